package core

import (
	"github.com/tracefit/tracefit/impl/bootstrap/internal/block"
	"github.com/tracefit/tracefit/impl/bootstrap/internal/protocol"
)

// Do makes a move that Moves has just yielded.
func (n *Node) Do(m Move) Effects {
	n.effects = Effects{}
	p := n.byName[m.Peer]
	switch m.Action {
	case SendGetCurrentBranch:
		n.ask(p, protocol.GetCurrentBranch, request{answer: protocol.CurrentBranch})
	case SendGetBlockHeaders:
		n.ask(p, protocol.GetBlockHeader, request{answer: protocol.BlockHeader, point: m.Point})
	case SendGetOperations:
		h := n.pending(int(m.Point.Level - n.tip.Level - 1))
		n.ask(p, protocol.GetOperations, request{answer: protocol.Operations, point: m.Point, opsHash: h.OpsHash})
	case HandleCurrentBranch:
		p.takeBranch(p.settle())
	case HandleBlockHeader:
		in := p.settle()
		p.headers[in.Point.Hash] = hashed{in.Header, in.Point.Hash}
		n.reward(p)
	case HandleOperation:
		in := p.settle()
		p.bodies[in.Point.Hash] = body{in.Ops, in.ids}
		n.reward(p)
	case HandleAdvertise:
		for _, name := range p.inbox.Peers {
			if q := n.byName[name]; q.seat == unseated && n.count((*peer).seated) < n.cfg.MaxPeers {
				n.connect(q)
			}
		}
		p.inbox = nil
	case HandleSwapRequest:
		if successor := n.byName[p.inbox.Peers[0]]; successor.seat == unseated {
			n.evict(p, unseated)
			n.connect(successor)
		}
		p.inbox = nil
	case HandleSwapAck:
		n.evict(p, unseated)
	case Timeout, Greylist:
		n.hangUp(p, greylisted)
		p.score, p.readmitAt = max(p.score-n.cfg.Penalty, 0), n.now+n.cfg.Cooldown
	case BanNode:
		n.evict(p, banned)
	case Readmit:
		n.connect(p)
	case ChooseTarget:
		n.target, n.missing = m.Point, m.Point
	case EnqueueHeader:
		n.enqueueHeader()
	case EnqueueOperations:
		n.enqueueBody()
	case ApplyBlock:
		n.apply()
	case AdoptHead:
		n.head, n.adopted = n.tip, true
	}
	return n.effects
}

func (n *Node) ask(p *peer, kind protocol.Kind, r request) {
	n.asks++
	r.due = n.now + n.cfg.Timeout
	p.requests, p.lastAsk = append(p.requests, r), n.asks
	n.effects.To, n.effects.Request = p.name, protocol.Message{Kind: kind, Point: r.point}
}

func (p *peer) takeBranch(in *letter) {
	p.head = &hashed{in.Header, in.Point.Hash}
	p.headers[p.head.hash] = *p.head
	if p.head.Level > 0 {
		p.branch = append([]block.Point{in.Point}, in.History...)
	}
}

func (n *Node) reward(p *peer) { p.score = min(p.score+n.cfg.Reward, n.cfg.MaxScore) }

func (n *Node) connect(p *peer) {
	p.seat = connected
	n.effects.Dial = append(n.effects.Dial, p.name)
}

// hangUp frees the peer's requests for others to serve.
func (n *Node) hangUp(p *peer, to seat) {
	p.seat, p.inbox, p.requests = to, nil, nil
	n.effects.HangUp = p.name
}

func (n *Node) evict(p *peer, to seat) {
	n.hangUp(p, to)
	p.forget()
}

func (n *Node) enqueueHeader() {
	h, _ := n.heldHeader()
	n.headers = append(n.headers, h)
	n.memory++
	n.missing = block.Point{}
	if h.Level > n.tip.Level+1 {
		n.missing = block.Point{Hash: h.Predecessor, Level: h.Level - 1}
	}
	for _, p := range n.peers {
		// The target and a peer's own head stay, as votes.
		if h.hash != n.target.Hash && (p.head == nil || p.head.hash != h.hash) {
			delete(p.headers, h.hash)
		}
	}
}

func (n *Node) enqueueBody() {
	h := n.pending(len(n.bodies)).hash
	p := n.bodyHolder(h)
	n.bodies = append(n.bodies, p.bodies[h])
	n.memory += len(p.bodies[h].ops)
	delete(p.bodies, h)
}

func (n *Node) apply() {
	b := n.bodies[0]
	n.tip = n.pending(0)
	n.headers, n.bodies = n.headers[:len(n.headers)-1], n.bodies[1:]
	n.memory -= 1 + len(b.ops)
	n.effects.Apply = &block.Block{Header: n.tip.Header, Ops: b.ops}
}
