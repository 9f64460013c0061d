package handshaking

import (
	"cmp"
	"slices"

	"github.com/tracefit/tracefit/conformance/specs/internal/bitset"
)

// variable indexes the ten variables that map each node to a set of nodes.
type variable int

const (
	blacklist variable = iota
	connections
	peers
	recvAck
	recvConn
	recvMeta
	sentAck
	sentConn
	sentMeta
	inProgress
	setVariables
)

type kind uint8

const (
	connMsg kind = iota
	metaMsg
	ackMsg
	nackMsg
	disconnectMsg
	badMsg
)

type message struct {
	kind  kind
	from  int
	peers bitset.Set // nacks only
}

func (a message) compare(b message) int {
	return cmp.Or(cmp.Compare(a.from, b.from), cmp.Compare(a.kind, b.kind), a.peers.Compare(b.peers))
}

// node is one node's entry in every variable. It changes only inside a draft.
type node struct {
	sets     [setVariables]bitset.Set
	messages []message // sorted, and shared between states
	hash     uint64
}

func (v *node) has(in variable, n int) bool { return v.sets[in].Has(n) }

func (v *node) add(n int, to ...variable) {
	for _, x := range to {
		v.sets[x] = v.sets[x].Add(n)
	}
}

func (v *node) remove(n int, from ...variable) {
	for _, x := range from {
		v.sets[x] = v.sets[x].Remove(n)
	}
}

func (v *node) holds(msg message) bool { return slices.Contains(v.messages, msg) }

func (v *node) holdsKind(k kind, from int) bool {
	for i := range v.messages {
		if msg := &v.messages[i]; msg.from == from && msg.kind == k {
			return true
		}
	}
	return false
}

func (v *node) senders() bitset.Set {
	var senders bitset.Set
	for _, msg := range v.messages {
		senders = senders.Add(msg.from)
	}
	return senders
}

func (v *node) put(msg message) {
	if i, found := slices.BinarySearchFunc(v.messages, msg, message.compare); !found {
		v.messages = slices.Insert(slices.Clip(v.messages), i, msg)
	}
}

func (v *node) take(msg message) { v.drop(func(other message) bool { return other == msg }) }

// purge drops every message from n.
func (v *node) purge(n int) { v.drop(func(msg message) bool { return msg.from == n }) }

func (v *node) drop(match func(message) bool) {
	var kept []message
	for _, msg := range v.messages {
		if !match(msg) {
			kept = append(kept, msg)
		}
	}
	v.messages = kept
}

// rehash mixes in the node's index, so that a state's hash can be the sum of its nodes'.
func (v *node) rehash(index int) {
	h := uint64(index)
	for x, set := range &v.sets {
		if !set.Empty() {
			h = set.HashWith(h<<4 ^ h>>60 + uint64(x))
		}
	}
	for _, msg := range v.messages {
		h = msg.peers.HashWith(h + uint64(msg.from+1)<<8 + uint64(msg.kind))
	}
	v.hash = h
}

// state is immutable. All but nodes is derived, and kept up to date so that no
// guard or invariant has to visit every node.
type state struct {
	nodes []*node
	hash  uint64
	// unsaturated nodes know fewer than MIN_PEERS others.
	unsaturated bitset.Set
	// suspects break some invariant.
	suspects bitset.Set
	// lonely good nodes have MIN usable peers, but fewer connections.
	lonely bitset.Set
}

func (s *state) equal(t *state) bool {
	return s.hash == t.hash && slices.EqualFunc(s.nodes, t.nodes, func(a, b *node) bool {
		return a == b || a.sets == b.sets && slices.Equal(a.messages, b.messages)
	})
}

// draft is a next state under construction. It shares the nodes that it does not edit.
type draft struct {
	state
	edited bitset.Set
}

func (s *state) draft() *draft {
	t := &draft{state: *s}
	t.nodes = slices.Clone(s.nodes)
	return t
}

func (t *draft) edit(n int) *node {
	if !t.edited.Has(n) {
		v := *t.nodes[n]
		t.nodes[n], t.edited = &v, t.edited.Add(n)
	}
	return t.nodes[n]
}

// finish brings what is derived up to date.
func (m *model) finish(t *draft) *state {
	for n := range t.edited.All() {
		v := t.nodes[n]
		t.hash -= v.hash
		v.rehash(n)
		t.hash += v.hash
		t.unsaturated = mark(t.unsaturated, n, v.sets[peers].Len()+v.sets[blacklist].Len() < m.MinPeers)
		t.suspects = mark(t.suspects, n, !m.keepsInvariants(n, v))
		t.lonely = mark(t.lonely, n, m.good.Has(n) && !m.hasMinConnections(v))
	}
	return &t.state
}

func mark(set bitset.Set, n int, in bool) bitset.Set {
	if in {
		return set.Add(n)
	}
	return set.Remove(n)
}

func (m *model) initial() *state {
	t := &draft{edited: m.nodes}
	for range m.nodes.Len() {
		t.nodes = append(t.nodes, &node{})
	}
	return m.finish(t)
}
