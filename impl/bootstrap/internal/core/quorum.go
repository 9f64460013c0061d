package core

import (
	"slices"

	"github.com/tracefit/tracefit/impl/bootstrap/internal/block"
)

// quorum counts greylisted peers in the total, so that a liar gains nothing when honest peers time out.
func (n *Node) quorum(votes int) bool {
	total := n.count((*peer).seated)
	return total >= n.cfg.MinPeers && 3*votes > 2*total
}

func (n *Node) confirmed(h hashed) bool {
	return n.quorum(n.count(func(p *peer) bool { return p.seat == connected && p.holds(h.hash) }))
}

// unbeaten reports whether no block above a level can get a quorum, however the silent peers vote.
func (n *Node) unbeaten(level int64) bool {
	for _, point := range n.listedAbove(level) {
		if n.quorum(n.count(func(p *peer) bool { return p.seated() && (p.head == nil || p.lists(point)) })) {
			return false
		}
	}
	return true
}

func (n *Node) listedAbove(level int64) (points []block.Point) {
	for _, p := range n.peers {
		for _, point := range p.branch {
			if point.Level > level && !slices.Contains(points, point) {
				points = append(points, point)
			}
		}
	}
	return points
}

// winner returns the highest block that has a quorum, once no late vote can change that.
func (n *Node) winner() (best block.Point, ok bool) {
	for _, point := range n.listedAbove(n.tip.Level) {
		if point.Level > best.Level && n.quorum(n.count(func(p *peer) bool { return p.seat == connected && p.lists(point) })) {
			best = point
		}
	}
	return best, best.Level > 0 && n.unbeaten(best.Level)
}
