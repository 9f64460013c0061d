package handshaking

import (
	"slices"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/specs/internal/bitset"
)

// The three domains that involve SUBSET list, where the event shows the next
// state, only the members that could lead to it.

func (m *model) among(set bitset.Set) conformance.Domain[int] {
	d := m.anyNode
	d.All, d.Has = set.All(), set.Has
	return d
}

// inbox is messages[g].
func (m *model) inbox(g *node) conformance.Domain[message] {
	d := m.messages
	d.All, d.Has = slices.Values(g.messages), g.holds
	return d
}

// peerSets is PeerSets(n).
func (m *model) peerSets(x *step, n int) conformance.Domain[bitset.Set] {
	others, d := m.nodes.Remove(n), m.sets
	has := func(ps bitset.Set) bool { return ps.SubsetOf(others) && ps.Len() >= m.MinPeers }
	d.Has = has
	d.All = func(yield func(bitset.Set) bool) {
		seen, observed := x.Observed("peers", m.anyNode.Encode(n))
		if !observed {
			others.SubsetsSized(m.MinPeers, others.Len())(yield)
		} else if ps, ok := m.decodeSet(seen); ok && has(ps) {
			yield(ps)
		}
	}
	return d
}

// offers is SUBSET (peers[g] \ {n}).
func (m *model) offers(x *step, s *state, g, n int) conformance.Domain[bitset.Set] {
	known, d := s.nodes[g].sets[peers].Remove(n), m.sets
	d.Has = func(ps bitset.Set) bool { return ps.SubsetOf(known) }
	d.All = func(yield func(bitset.Set) bool) {
		if m.drops(s, g, n) {
			yield(bitset.Set{}) // every offer leads to the same state
			return
		}
		seen, observed := m.observedMessages(x, n)
		if !observed {
			known.Subsets()(yield)
		}
		for _, msg := range seen {
			if msg.kind == nackMsg && msg.from == g && msg.peers.SubsetOf(known) && !yield(msg.peers) {
				return
			}
		}
	}
	return d
}

// badMessages is Bad_messages, as sent to g.
func (m *model) badMessages(x *step, g int) conformance.Domain[message] {
	d := m.messages
	d.Has = func(msg message) bool { return m.bad.Has(msg.from) }
	d.All = func(yield func(message) bool) {
		seen, observed := m.observedMessages(x, g)
		if !observed {
			m.everyBadMessage(yield)
		}
		for _, msg := range seen {
			if m.bad.Has(msg.from) && !yield(msg) {
				return
			}
		}
	}
	return d
}

func (m *model) everyBadMessage(yield func(message) bool) {
	for n := range m.bad.All() {
		for _, k := range [...]kind{connMsg, metaMsg, ackMsg, disconnectMsg, badMsg} {
			if !yield(message{kind: k, from: n}) {
				return
			}
		}
	}
	for n := range m.bad.All() {
		for ps := range m.nodes.Subsets() {
			if !yield(message{nackMsg, n, ps}) {
				return
			}
		}
	}
}

// observedMessages returns the well-formed messages that the event shows in messages'[n].
func (m *model) observedMessages(x *step, n int) (messages []message, observed bool) {
	seen, observed := x.Observed("messages", m.anyNode.Encode(n))
	if observed && isSet(seen) {
		for v := range seen.All() {
			if msg, ok := m.decodeMessage(v); ok {
				messages = append(messages, msg)
			}
		}
	}
	return messages, observed
}
