package core

import (
	"maps"
	"slices"

	"github.com/tracefit/tracefit/impl/bootstrap/internal/block"
	"github.com/tracefit/tracefit/impl/bootstrap/internal/protocol"
)

// View is a picture of a node, for tests.
type View struct {
	Head            block.Header
	Target, Missing block.Point   // level 0 for none
	Pending         []block.Block // lowest first
	Filled          int           // how many of Pending have their operations
	Memory          int
	Peers           []PeerView
}

// PeerView is what a node knows of one peer.
type PeerView struct {
	Name                          string
	Connected, Greylisted, Banned bool
	Score                         int
	Polled                        bool
	Head                          *block.Header
	Branch                        []block.Point
	Headers                       []block.Header
	Bodies                        map[block.Hash][][]byte
	HeadersOwed                   []block.Point
	BodiesOwed                    map[block.Hash]block.Hash // block hash to operations hash
	Inbox                         *protocol.Message
}

// View takes time in proportion to the pending headers.
func (n *Node) View() View {
	v := View{Head: n.head.Header, Target: n.target, Missing: n.missing, Filled: len(n.bodies), Memory: n.memory}
	for i := range n.headers {
		v.Pending = append(v.Pending, block.Block{Header: n.pending(i).Header})
	}
	for i, b := range n.bodies {
		v.Pending[i].Ops = b.ops
	}
	for _, p := range n.peers {
		v.Peers = append(v.Peers, p.view())
	}
	return v
}

func (p *peer) view() PeerView {
	v := PeerView{
		Name: p.name, Connected: p.seat == connected, Greylisted: p.seat == greylisted, Banned: p.seat == banned,
		Score: p.score, Branch: p.branch, Bodies: map[block.Hash][][]byte{}, BodiesOwed: map[block.Hash]block.Hash{},
	}
	if p.head != nil {
		v.Polled, v.Head = true, &p.head.Header
	}
	if p.inbox != nil {
		v.Inbox = &p.inbox.Message
	}
	for _, h := range slices.SortedFunc(maps.Keys(p.headers), block.Hash.Compare) {
		v.Headers = append(v.Headers, p.headers[h].Header)
	}
	for h, b := range p.bodies {
		v.Bodies[h] = b.ops
	}
	for _, r := range p.requests {
		switch r.answer {
		case protocol.CurrentBranch:
			v.Polled = true
		case protocol.BlockHeader:
			v.HeadersOwed = append(v.HeadersOwed, r.point)
		default:
			v.BodiesOwed[r.point.Hash] = r.opsHash
		}
	}
	return v
}
