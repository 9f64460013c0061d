// Package core is the Chord protocol with no I/O, clock or randomness.
//
// A step of ring maintenance reads one other node and may notify it. To make
// that atomic, both nodes stand still for its duration: the asker refuses other
// askers until its step is over, and the asked node does the same from its
// Answer until the Release, which also carries the notification. Nobody waits
// for a lock, so there is no deadlock; a refused step is tried at a later tick.
package core

import "slices"

// Attempts is how many requests in a row must go unanswered before a peer counts as dead.
const Attempts = 3

// Config is what the nodes of one ring agree on, and the node's own name.
type Config struct {
	Self       Peer
	Successors int // length of a successor list
	LastID     ID  // the identifier after which the ring wraps to zero
}

// Core is one node. It is not safe for concurrent use.
type Core struct {
	cfg     Config
	member  bool
	state   State
	changes uint64
	seq     uint64
	query   *query // this node's step in progress
	holder  *hold  // the peer's step that this node stands still for
	fingers fingers
}

// query is a step that waits for a peer.
type query struct {
	action   Action
	peer     Peer
	failures int
	// The step's first peer is dead, and peer is the one to notify instead.
	fallback bool
}

type hold struct {
	peer ID
	seq  uint64
}

// New returns a node that is not yet a member.
func New(cfg Config) *Core { return &Core{cfg: cfg} }

// Restore makes the node a member with the given state.
func (c *Core) Restore(s State) { c.member, c.state = true, s }

// Self returns the node's own name.
func (c *Core) Self() Peer { return c.cfg.Self }

// Member reports whether the node has joined and not stopped.
func (c *Core) Member() bool { return c.member }

// State returns what the node knows of the ring.
func (c *Core) State() State { return c.state }

// Changes counts the changes to the successor list.
func (c *Core) Changes() uint64 { return c.changes }

// Held reports whether the node stands still for a peer's step.
func (c *Core) Held() bool { return c.holder != nil }

// Asking reports whether a step of the node's own is waiting for a peer.
func (c *Core) Asking() bool { return c.query != nil }

func (c *Core) busy() bool { return c.query != nil || c.holder != nil }

// Tick starts the step that is due, unless the node is busy.
func (c *Core) Tick() Output {
	if !c.member || c.busy() {
		return Output{}
	}
	self, s := c.cfg.Self.ID, c.state
	switch s.Status {
	case Stabilizing:
		if !Between(self, s.Candidate.ID, s.Successors[0].ID) {
			return Output{} // only a restored state; the next notification replaces it
		}
		return c.ask(query{action: StabilizeFromPredecessor, peer: s.Candidate})
	case Rectifying:
		if s.Candidate.ID == s.Predecessor.ID || Between(s.Predecessor.ID, s.Candidate.ID, self) {
			return c.adoptPredecessor()
		}
		return c.ask(query{action: Rectify, peer: s.Predecessor})
	}
	return c.ask(query{action: StabilizeFromSuccessor, peer: s.Successors[0]})
}

// Join tries to enter the ring just after member.
func (c *Core) Join(member Peer) Output {
	if c.member || c.busy() {
		return Output{}
	}
	return c.ask(query{action: Join, peer: member})
}

// Stop leaves the ring without telling anyone. It does nothing while the node is Held.
func (c *Core) Stop() Output {
	if c.holder != nil {
		return Output{}
	}
	was := c.member
	c.member, c.query, c.state = false, nil, State{}
	if !was {
		return Output{}
	}
	return Output{Step: Fail}
}

// Receive handles a message.
func (c *Core) Receive(m Message) Output {
	switch m.Kind {
	case Ask:
		return send(c.answer(m))
	case Find:
		return send(c.route(m))
	case Release:
		c.release(m)
	case Answer, Busy, Gone:
		return c.replied(m)
	}
	return Output{}
}

// Unanswered says that the request numbered seq timed out or lost its connection.
func (c *Core) Unanswered(seq uint64) Output {
	if c.query == nil || seq != c.seq {
		return Output{}
	}
	q := *c.query
	if q.failures++; q.failures < Attempts {
		return c.ask(q)
	}
	c.query = nil
	return c.peerDead(q)
}

// Abandon gives up the step in progress, which then has no effect.
func (c *Core) Abandon() { c.query = nil }

func (c *Core) ask(q query) Output {
	c.seq++
	c.query = &q
	return send(Message{Kind: Ask, From: c.cfg.Self, To: q.peer, Seq: c.seq})
}

func (c *Core) answer(ask Message) Message {
	switch {
	case !c.member || ask.To.ID != c.cfg.Self.ID:
		return c.reply(ask, Gone)
	case c.busy():
		return c.reply(ask, Busy)
	}
	c.holder = &hold{ask.From.ID, ask.Seq}
	m := c.reply(ask, Answer)
	m.Successors, m.Predecessor = c.state.Successors, c.state.Predecessor
	return m
}

func (c *Core) release(m Message) {
	if c.holder == nil || *c.holder != (hold{m.From.ID, m.Seq}) {
		return
	}
	c.holder = nil
	if m.Notify {
		c.state.Status, c.state.Candidate = Rectifying, m.From
	}
}

func (c *Core) replied(m Message) Output {
	if c.query == nil || m.Seq != c.seq {
		if m.Kind == Answer {
			return send(c.reply(m, Release)) // too late to use, but its sender is holding
		}
		return Output{}
	}
	q := *c.query
	c.query = nil
	switch m.Kind {
	case Busy:
		return Output{}
	case Gone:
		return c.peerDead(q)
	}
	release := c.reply(m, Release)
	var step Action
	step, release.Notify = c.peerAnswered(q, m)
	return Output{Step: step, Send: []Message{release}}
}

// peerAnswered completes a step whose peer is alive and holding still.
func (c *Core) peerAnswered(q query, m Message) (step Action, notify bool) {
	self := c.cfg.Self.ID
	switch {
	case q.fallback:
		c.finishWithoutPeer(q.action)
		return q.action, true
	case q.action == Rectify:
		c.idle()
		return Rectify, false
	case q.action == Join:
		if !Between(m.From.ID, self, m.Successors[0].ID) {
			return "", false
		}
		c.Restore(State{Successors: m.Successors, Predecessor: m.From})
		return Join, false
	}
	c.setSuccessors(slices.Concat([]Peer{m.From}, m.Successors[:c.cfg.Successors-1]))
	if q.action == StabilizeFromSuccessor && Between(self, m.Predecessor.ID, m.From.ID) {
		c.state.Status, c.state.Candidate = Stabilizing, m.Predecessor
		return q.action, false
	}
	c.idle()
	return q.action, true
}

// peerDead continues a step whose peer is dead.
func (c *Core) peerDead(q query) Output {
	switch {
	case q.action == Join:
		return Output{}
	case q.action == Rectify:
		return c.adoptPredecessor()
	case q.fallback:
		c.finishWithoutPeer(q.action)
		return Output{Step: q.action}
	case q.action == StabilizeFromSuccessor:
		return c.ask(query{action: q.action, peer: c.withoutFirst()[0], fallback: true})
	}
	return c.ask(query{action: q.action, peer: c.state.Successors[0], fallback: true})
}

// finishWithoutPeer ends a stabilization that found its peer dead.
func (c *Core) finishWithoutPeer(action Action) {
	if action == StabilizeFromSuccessor {
		c.setSuccessors(c.withoutFirst())
	}
	c.idle()
}

// withoutFirst drops the first successor. The padding is the very next
// identifier, so that the list skips no node that it did not skip before.
func (c *Core) withoutFirst() []Peer {
	list := c.state.Successors
	var pad Peer
	if last := list[len(list)-1].ID; last != c.cfg.LastID {
		pad.ID = last + 1
	}
	return slices.Concat(list[1:], []Peer{pad})
}

func (c *Core) adoptPredecessor() Output {
	c.state.Predecessor = c.state.Candidate
	c.idle()
	return Output{Step: Rectify}
}

func (c *Core) setSuccessors(list []Peer) {
	if !slices.Equal(list, c.state.Successors) {
		c.state.Successors = list
		c.changes++
	}
}

func (c *Core) idle() { c.state.Status, c.state.Candidate = Idle, Peer{} }

func (c *Core) reply(to Message, kind Kind) Message {
	return Message{Kind: kind, From: c.cfg.Self, To: to.From, Seq: to.Seq}
}

func send(m Message) Output { return Output{Send: []Message{m}} }
