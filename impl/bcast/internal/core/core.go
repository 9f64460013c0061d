// Package core is one node of Srikanth and Toueg's reliable broadcast, with no
// I/O, clock or randomness. A host feeds it with Receive and then calls Step
// until nothing is left to do. Receiving several messages before stepping lets
// one step answer them all.
package core

import "slices"

// Rule is the reason for a step.
type Rule int

const (
	// EchoInit echoes because the origin's INIT arrived.
	EchoInit Rule = iota + 1
	// Relay echoes because N-2T nodes did, of which at least one is correct.
	Relay
	// RelayAndAccept echoes and accepts at once.
	RelayAndAccept
	// Accept accepts because N-T nodes echoed. At least N-2T of them are
	// correct, which makes every other correct node relay.
	Accept
	// IgnoreRepeat notes the first repeated echo after the node's own.
	IgnoreRepeat
)

// Step is one decision about one broadcast.
type Step struct {
	Rule    Rule
	ID      ID
	Payload []byte
	Counted []int // senders of the echoes that arrived since the last step
}

// Echo returns the message that the host must send to every node, this one
// included, if the step calls for one.
func (s Step) Echo() (Message, bool) {
	m := Message{Kind: Echo, Origin: s.ID.Origin, Seq: s.ID.Seq, Payload: s.Payload}
	return m, s.Rule == EchoInit || s.Rule == Relay || s.Rule == RelayAndAccept
}

// Accepts reports whether the host must deliver the payload.
func (s Step) Accepts() bool { return s.Rule == Accept || s.Rule == RelayAndAccept }

// Config describes the group.
type Config struct {
	N, T int
	// MaxUnconfirmed bounds, for each sender and origin, the broadcasts known
	// only because that sender echoed them first. Counting by the pair keeps a
	// faulty sender or origin from using up the share of correct ones.
	MaxUnconfirmed int
}

// Core holds one node's view of every broadcast.
type Core struct {
	config      Config
	open        map[ID]*broadcast
	accepted    map[ID]struct{}
	due         []*broadcast
	unconfirmed map[account]int
}

type account struct{ sender, origin int }

type broadcast struct {
	id      ID
	payload []byte // kept only while a step is due: every message carries it
	heard   []int
	counted int // how many of heard earlier steps reported
	sponsor int // the sender charged for this entry until it is confirmed

	gotInit, echoed, queued, repeated, repeatNoted bool
}

// New returns a node that has heard nothing.
func New(config Config) *Core {
	return &Core{
		config:      config,
		open:        map[ID]*broadcast{},
		accepted:    map[ID]struct{}{},
		unconfirmed: map[account]int{},
	}
}

// Receive records a message from an authenticated sender. It returns false if
// it refused the message as forged or over the sender's allowance.
func (c *Core) Receive(from int, m Message) bool {
	if m.Kind == Init && m.Origin != from {
		return false
	}
	id := m.ID()
	if _, done := c.accepted[id]; done {
		return true
	}
	b := c.open[id]
	if b == nil {
		b = &broadcast{id: id}
		if m.Kind == Echo {
			charged := account{from, id.Origin}
			if c.unconfirmed[charged] >= c.config.MaxUnconfirmed {
				return false
			}
			c.unconfirmed[charged]++
			b.sponsor = from
		}
		c.open[id] = b
	}
	switch {
	case m.Kind == Init:
		b.gotInit = true
	case !slices.Contains(b.heard, from):
		b.heard = append(b.heard, from)
	case b.echoed:
		b.repeated = true
	}
	if !b.queued && c.rule(b) != 0 {
		b.queued, b.payload = true, m.Payload
		c.due = append(c.due, b)
	}
	return true
}

// rule returns the rule that applies to b, or 0.
func (c *Core) rule(b *broadcast) Rule {
	n, t := c.config.N, c.config.T
	quorum := len(b.heard) >= n-t
	switch {
	case b.echoed && quorum:
		return Accept
	case b.echoed && b.repeated && !b.repeatNoted:
		return IgnoreRepeat
	case b.echoed:
		return 0
	case b.gotInit:
		return EchoInit
	case quorum:
		return RelayAndAccept
	case len(b.heard) >= n-2*t:
		return Relay
	}
	return 0
}

// Status reports what the node has done about a broadcast.
func (c *Core) Status(id ID) (echoed, accepted bool) {
	_, accepted = c.accepted[id]
	return accepted || c.open[id] != nil && c.open[id].echoed, accepted
}

// Due reports whether Step has something to do.
func (c *Core) Due() bool { return len(c.due) > 0 }

// Step takes the step that has waited longest. Due must be true.
func (c *Core) Step() Step {
	b := c.due[0]
	c.due[0] = nil
	c.due = c.due[1:]

	step := Step{Rule: c.rule(b), ID: b.id, Payload: b.payload}
	if step.Rule == IgnoreRepeat {
		b.repeatNoted = true
	} else {
		step.Counted = b.heard[b.counted:]
		b.counted = len(b.heard)
		b.echoed = true
	}
	if b.sponsor != 0 {
		c.unconfirmed[account{b.sponsor, b.id.Origin}]--
		b.sponsor = 0
	}
	switch {
	case step.Accepts():
		delete(c.open, b.id)
		c.accepted[b.id] = struct{}{}
	case c.rule(b) != 0:
		c.due = append(c.due, b)
	default:
		b.queued, b.payload = false, nil
	}
	return step
}
