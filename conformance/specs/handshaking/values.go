package handshaking

import (
	"slices"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/specs/internal/bitset"
	"github.com/tracefit/tracefit/conformance/value"
)

var (
	kindNames = []string{"conn", "meta", "ack", "nack", "disconnect", "bad"}

	typeField, fromField, peersField = value.String("type"), value.String("from"), value.String("peers")
)

func (m *model) variables() []conformance.Variable[*state] {
	set := func(name string, x variable) conformance.Variable[*state] {
		return m.perNode(name, func(v *node) value.Value { return m.encodeSet(v.sets[x]) })
	}
	return []conformance.Variable[*state]{
		set("blacklist", blacklist),
		set("connections", connections),
		m.perNode("messages", m.encodeMessages),
		set("peers", peers),
		set("recv_ack", recvAck),
		set("recv_conn", recvConn),
		set("recv_meta", recvMeta),
		set("sent_ack", sentAck),
		set("sent_conn", sentConn),
		set("sent_meta", sentMeta),
		set("in_progress", inProgress),
	}
}

// perNode is a function on Nodes that builds only the entry asked for.
func (m *model) perNode(name string, entry func(*node) value.Value) conformance.Variable[*state] {
	return conformance.Variable[*state]{Name: name, Get: func(s *state, path []value.Value) (value.Value, int) {
		if len(path) > 0 {
			if n, ok := m.anyNode.Decode(path[0]); ok {
				return entry(s.nodes[n]), 1
			}
		}
		return value.Func(func(yield func(value.Value, value.Value) bool) {
			for n, v := range s.nodes {
				if !yield(m.anyNode.Encode(n), entry(v)) {
					return
				}
			}
		}), 0
	}}
}

func (m *model) encodeSet(set bitset.Set) value.Value {
	members := make([]value.Value, 0, 32)
	for n := range set.All() {
		members = append(members, m.anyNode.Encode(n))
	}
	return value.Set(members...)
}

func isSet(v value.Value) bool { return v.Kind() == value.KindSet || v.Kind() == value.KindArray }

func (m *model) decodeSet(v value.Value) (set bitset.Set, ok bool) {
	if !isSet(v) {
		return set, false
	}
	for member := range v.All() {
		n, ok := m.anyNode.Decode(member)
		if !ok {
			return set, false
		}
		set = set.Add(n)
	}
	return set, true
}

func (m *model) encodeMessages(v *node) value.Value {
	members := make([]value.Value, len(v.messages))
	for i, msg := range v.messages {
		members[i] = m.encodeMessage(msg)
	}
	return value.Set(members...)
}

func (m *model) encodeMessage(msg message) value.Value {
	fields := map[string]value.Value{"type": value.String(kindNames[msg.kind]), "from": m.anyNode.Encode(msg.from)}
	if msg.kind == nackMsg {
		fields["peers"] = m.encodeSet(msg.peers)
	}
	return value.Record(fields)
}

func (m *model) decodeMessage(v value.Value) (msg message, ok bool) {
	if v.Kind() != value.KindFunc && v.Kind() != value.KindObject {
		return msg, false
	}
	kindValue, hasKind := v.At(typeField)
	from, hasFrom := v.At(fromField)
	if !hasKind || !hasFrom || kindValue.Kind() == value.KindModel {
		return msg, false
	}
	name, _ := kindValue.Text()
	k := slices.Index(kindNames, name)
	if msg.from, ok = m.anyNode.Decode(from); !ok || k < 0 {
		return msg, false
	}
	if msg.kind = kind(k); msg.kind != nackMsg {
		return msg, v.Len() == 2
	}
	offer, _ := v.At(peersField)
	msg.peers, ok = m.decodeSet(offer)
	return msg, ok && v.Len() == 3
}
