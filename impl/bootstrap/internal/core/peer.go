package core

import (
	"slices"

	"github.com/tracefit/tracefit/impl/bootstrap/internal/block"
	"github.com/tracefit/tracefit/impl/bootstrap/internal/protocol"
)

type seat uint8

const (
	unseated seat = iota
	connected
	greylisted // disconnected for a while, but still counted in a quorum's total
	banned
)

type peer struct {
	name      string
	seat      seat
	score     int
	readmitAt int64
	lastAsk   int64

	inbox    *letter
	requests []request // unanswered, oldest first

	head    *hashed // nil until the peer has sent its branch
	branch  []block.Point
	headers map[block.Hash]hashed
	bodies  map[block.Hash]body
}

// letter is a message with its hashes worked out. Point names the header of a branch or header message.
type letter struct {
	protocol.Message
	ids []block.Hash
}

type request struct {
	answer  protocol.Kind
	point   block.Point
	opsHash block.Hash
	due     int64
}

func (p *peer) seated() bool { return p.seat == connected || p.seat == greylisted }

func (p *peer) lists(point block.Point) bool { return slices.Contains(p.branch, point) }

func (p *peer) holds(h block.Hash) bool { _, ok := p.headers[h]; return ok }

// owes returns the position of the request that such a message would answer, or -1.
func (p *peer) owes(answer protocol.Kind, h block.Hash) int {
	return slices.IndexFunc(p.requests, func(r request) bool {
		return r.answer == answer && (answer == protocol.CurrentBranch || r.point.Hash == h)
	})
}

// settle takes the message in the inbox as the answer to its request.
func (p *peer) settle() *letter {
	in := p.inbox
	i := p.owes(in.Kind, in.Point.Hash)
	p.inbox, p.requests = nil, slices.Delete(p.requests, i, i+1)
	return in
}

func (p *peer) forget() {
	p.head, p.branch = nil, nil
	p.headers, p.bodies = map[block.Hash]hashed{}, map[block.Hash]body{}
}

// judge decides what to do about the message in a peer's inbox.
func (n *Node) judge(p *peer) Action {
	in := p.inbox
	switch in.Kind {
	case protocol.Advertise:
		return HandleAdvertise
	case protocol.SwapRequest:
		return HandleSwapRequest
	case protocol.SwapAck:
		return HandleSwapAck
	}
	i := p.owes(in.Kind, in.Point.Hash)
	if i < 0 {
		return Greylist
	}
	switch asked := p.requests[i]; {
	case in.Kind == protocol.CurrentBranch && descending(in.Header.Level, in.History):
		return HandleCurrentBranch
	case in.Kind == protocol.BlockHeader && in.Point == asked.point && (in.Point != n.missing || n.links(in.Header)):
		return HandleBlockHeader
	case in.Kind == protocol.Operations && len(in.ids) <= n.cfg.MaxOps && block.OpsHash(in.ids) == asked.opsHash:
		return HandleOperation
	}
	return BanNode
}

// descending keeps a peer from voting for two blocks at one level.
func descending(level int64, history []block.Point) bool {
	for _, p := range history {
		if p.Level >= level {
			return false
		}
		level = p.Level
	}
	return true
}
