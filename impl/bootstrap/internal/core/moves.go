package core

import (
	"cmp"
	"slices"

	"github.com/tracefit/tracefit/impl/bootstrap/internal/block"
	"github.com/tracefit/tracefit/impl/bootstrap/internal/protocol"
)

// Action is a kind of move, under the name that it has in the log.
type Action string

// The kinds of move.
const (
	Receive              Action = "Receive"
	SendGetCurrentBranch Action = "SendGetCurrentBranch"
	SendGetBlockHeaders  Action = "SendGetBlockHeaders"
	SendGetOperations    Action = "SendGetOperations"
	HandleAdvertise      Action = "HandleAdvertise"
	HandleSwapRequest    Action = "HandleSwapRequest"
	HandleSwapAck        Action = "HandleSwapAck"
	HandleCurrentBranch  Action = "HandleCurrentBranch"
	HandleBlockHeader    Action = "HandleBlockHeader"
	HandleOperation      Action = "HandleOperation"
	ChooseTarget         Action = "ChooseTarget"
	EnqueueHeader        Action = "EnqueueHeader"
	EnqueueOperations    Action = "EnqueueOperations"
	ApplyBlock           Action = "ApplyBlock"
	AdoptHead            Action = "AdoptHead"
	Timeout              Action = "Timeout"
	Greylist             Action = "Greylist"
	BanNode              Action = "BanNode"
	Readmit              Action = "Readmit"
)

// Move is one thing that a node can do.
type Move struct {
	Action Action
	Peer   string      // if the move concerns one
	Point  block.Point // the block that is requested or chosen
}

// Moves yields all that the node can do now, the most urgent first. Do makes the rest stale.
func (n *Node) Moves(yield func(Move) bool) {
	_ = n.adopted || n.peerMoves(yield) && n.chainMoves(yield) && n.requestMoves(yield)
}

// Next returns the most urgent move.
func (n *Node) Next() (Move, bool) {
	for m := range n.Moves {
		return m, true
	}
	return Move{}, false
}

func (n *Node) peerMoves(yield func(Move) bool) bool {
	for _, p := range n.peers {
		var a Action
		switch {
		case p.inbox != nil:
			a = n.judge(p)
		case len(p.requests) > 0 && p.requests[0].due <= n.now:
			a = Timeout
		case p.seat == greylisted && p.score == 0:
			a = BanNode
		case p.seat == greylisted && p.readmitAt <= n.now:
			a = Readmit
		}
		if a != "" && !yield(Move{Action: a, Peer: p.name}) {
			return false
		}
		unpolled := p.seat == connected && p.head == nil && p.owes(protocol.CurrentBranch, block.Hash{}) < 0
		if unpolled && !yield(Move{Action: SendGetCurrentBranch, Peer: p.name}) {
			return false
		}
	}
	return true
}

func (n *Node) chainMoves(yield func(Move) bool) bool {
	if len(n.headers) == 0 && n.missing.Level == 0 {
		if best, ok := n.winner(); ok && !yield(Move{Action: ChooseTarget, Point: best}) {
			return false
		}
		return n.tip.hash != n.target.Hash || !n.confirmed(n.tip) || !n.unbeaten(n.tip.Level) || yield(Move{Action: AdoptHead})
	}
	if h, ok := n.heldHeader(); ok && n.links(h.Header) && !yield(Move{Action: EnqueueHeader}) {
		return false
	}
	if len(n.bodies) > 0 && !yield(Move{Action: ApplyBlock}) {
		return false
	}
	return len(n.bodies) == len(n.headers) || n.bodyHolder(n.pending(len(n.bodies)).hash) == nil ||
		yield(Move{Action: EnqueueOperations})
}

func (n *Node) requestMoves(yield func(Move) bool) bool {
	sources := n.sources()
	for _, p := range sources {
		// The head is adopted only when a quorum have sent its header.
		if !p.holds(n.target.Hash) && p.owes(protocol.BlockHeader, n.target.Hash) < 0 &&
			!yield(Move{SendGetBlockHeaders, p.name, n.target}) {
			return false
		}
	}
	offer := func(a Action, answer protocol.Kind, point block.Point) bool {
		if slices.ContainsFunc(n.peers, func(p *peer) bool { return p.owes(answer, point.Hash) >= 0 }) {
			return true
		}
		return !slices.ContainsFunc(sources, func(p *peer) bool { return !yield(Move{a, p.name, point}) })
	}
	if n.missing.Level > 0 {
		_, held := n.heldHeader()
		return held || n.missing == n.target || offer(SendGetBlockHeaders, protocol.BlockHeader, n.missing)
	}
	for i := len(n.bodies); i < min(n.cfg.Window, len(n.headers)); i++ {
		if h := n.pending(i); n.bodyHolder(h.hash) == nil && !offer(SendGetOperations, protocol.Operations, h.point()) {
			return false
		}
	}
	return true
}

// sources returns the connected peers that list the target: the best scores first, then the least busy.
func (n *Node) sources() (sources []*peer) {
	for _, p := range n.peers {
		if p.seat == connected && p.lists(n.target) {
			sources = append(sources, p)
		}
	}
	slices.SortStableFunc(sources, func(a, b *peer) int {
		return cmp.Or(b.score-a.score, len(a.requests)-len(b.requests), cmp.Compare(a.lastAsk, b.lastAsk))
	})
	return sources
}

// heldHeader returns the missing header, if some peer has sent it.
func (n *Node) heldHeader() (hashed, bool) {
	for _, p := range n.peers {
		if h, ok := p.headers[n.missing.Hash]; ok {
			return h, true
		}
	}
	return hashed{}, false
}

func (n *Node) bodyHolder(h block.Hash) *peer {
	for _, p := range n.peers {
		if _, ok := p.bodies[h]; ok {
			return p
		}
	}
	return nil
}
