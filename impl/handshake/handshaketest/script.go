package handshaketest

import (
	"fmt"
	"slices"

	"github.com/tracefit/tracefit/impl/handshake/internal/core"
)

// Message is a message of the handshake, in the spec's words.
type Message struct {
	Type, From string
	Peers      []string // a nack's offer
}

func (m Message) core() core.Message {
	out := core.Message{Offer: peersOf(convert[core.ID](m.Peers))}
	for k := core.Conn; k <= core.Disconnect; k++ {
		if k.String() == m.Type {
			out.Kind = k
		}
	}
	return out
}

func (m Message) is(from core.ID, other core.Message) bool {
	offer := convert[string](core.IDs(other.Offer))
	return m.From == string(from) && m.Type == other.Kind.String() &&
		slices.Equal(slices.Sorted(slices.Values(m.Peers)), slices.Sorted(slices.Values(offer)))
}

// InFlight lists the messages of the handshake that are on their way to a node,
// less those that it will drop because it has blacklisted their sender.
func (s *Sim) InFlight(node string) []Message {
	id := core.ID(node)
	if s.isBad(id) {
		return nil
	}
	var messages []Message
	banned := s.nodes[id].Status().Blacklist
	add := func(from core.ID, m core.Message) {
		if m.Kind <= core.Disconnect && !slices.Contains(banned, from) {
			messages = append(messages, Message{m.Kind.String(), string(from), convert[string](core.IDs(m.Offer))})
		}
	}
	for _, e := range s.ends() {
		for _, payload := range e.inbox {
			if e.node == id {
				add(e.other().node, core.Decode(payload))
			}
		}
	}
	for _, f := range s.forged {
		if f.to == id {
			add(f.from, f.message)
		}
	}
	return messages
}

func (s *Sim) goodNode(node string) (*core.Node, error) {
	if n := s.nodes[core.ID(node)]; n != nil {
		return n, nil
	}
	return nil, fmt.Errorf("%s is not a good node", node)
}

// current returns node's open end of a link to peer, or nil.
func (s *Sim) current(node, peer string) *end {
	return s.find(func(e *end) bool { return e.node == core.ID(node) && e.other().node == core.ID(peer) && !e.closed })
}

// Call makes node open a handshake with peer.
func (s *Sim) Call(node, peer string) error {
	n, err := s.goodNode(node)
	if err != nil {
		return err
	}
	if !n.Call(core.ID(peer)) {
		return fmt.Errorf("%s will not call %s", node, peer)
	}
	s.execute(core.ID(node))
	l := s.links[len(s.links)-1]
	l.granted = true
	s.receive(l.caller, core.Message{Kind: core.Welcome}.Encode())
	return nil
}

// Forge makes the bad node m.From send m to node.
func (s *Sim) Forge(node string, m Message) {
	f := forgery{core.ID(m.From), core.ID(node), m.core()}
	if s.findForgery(node, m) < 0 {
		s.forged = append(s.forged, f)
	}
	s.logStep("BadNodeSendsGoodNodeMessage", s.journal.Node("g", f.to), s.journal.Message(f.from, f.message))
}

func (s *Sim) findForgery(node string, m Message) int {
	return slices.IndexFunc(s.forged, func(f forgery) bool { return f.to == core.ID(node) && m.is(f.from, f.message) })
}

// Deliver hands node a message that is in flight, ahead of any others.
func (s *Sim) Deliver(node string, m Message) error {
	e := s.current(node, m.From)
	if i := s.findForgery(node, m); i >= 0 {
		payload := s.forged[i].message.Encode()
		s.forged = slices.Delete(s.forged, i, i+1)
		if e == nil {
			e = s.dial(core.ID(m.From), 0, core.ID(node)).callee
		}
		s.receive(e, payload)
		return nil
	}
	if e != nil {
		for i, payload := range e.inbox {
			if m.is(e.other().node, core.Decode(payload)) {
				e.inbox = slices.Delete(e.inbox, i, i+1)
				s.receive(e, payload)
				return nil
			}
		}
	}
	return fmt.Errorf("no %s from %s is on its way to %s", m.Type, m.From, node)
}

// Decline is Deliver to a node whose policy is to turn the sender down and offer the given peers.
func (s *Sim) Decline(node string, m Message, offer []string) error {
	s.decline, s.offer = func() bool { return true }, convert[core.ID](offer)
	defer func() { s.decline, s.offer = nil, nil }()
	return s.Deliver(node, m)
}

// Disconnect makes node hang up on peer.
func (s *Sim) Disconnect(node, peer string) error {
	n, err := s.goodNode(node)
	if err != nil {
		return err
	}
	if !n.Disconnect(core.ID(peer)) {
		return fmt.Errorf("%s is not connected to %s", node, peer)
	}
	s.execute(core.ID(node))
	return nil
}

// Abandon tells node that peer has given up on it.
func (s *Sim) Abandon(node, peer string) error {
	e := s.current(node, peer)
	if e == nil || s.isBad(e.node) {
		return fmt.Errorf("%s has no link to %s", node, peer)
	}
	s.receive(e, core.Message{Kind: core.Abort}.Encode())
	return nil
}
