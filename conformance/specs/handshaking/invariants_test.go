package handshaking

import (
	"slices"
	"testing"

	"github.com/tracefit/tracefit/conformance/value"
)

// No behaviour breaks most of the invariants, so these states are made up.
func TestEveryInvariantCanFail(t *testing.T) {
	ids := []value.Value{value.Int(0), value.Int(1), value.Int(2), value.Int(3)}
	m := newModel(constants{Bad: value.Set(), Good: value.Set(ids...), Min: 1, Max: 1, MinPeers: 1}, edition{})
	damage := []func(v *node){
		func(v *node) { v.put(message{kind: badMsg, from: 1}) },
		func(v *node) { v.add(0, peers) },
		func(v *node) { v.add(1, connections) },
		func(v *node) { v.add(1, inProgress); v.add(2, inProgress) },
		func(v *node) { v.add(1, sentConn) },
		func(v *node) { v.add(1, blacklist); v.put(message{kind: ackMsg, from: 1}) },
		func(v *node) { v.add(1, connections, inProgress) },
		func(v *node) { v.add(1, peers, recvConn, sentConn, recvMeta, sentMeta, recvAck, sentAck) },
		func(v *node) { v.add(1, peers, sentConn, sentMeta) },
		func(v *node) { v.add(1, peers, recvConn, sentConn, sentMeta, sentAck) },
	}
	for i, p := range slices.DeleteFunc(m.safety(), func(p property) bool { return p.Invariant == nil }) {
		broken := m.initial().draft()
		damage[i](broken.edit(0))
		if !p.Invariant(m.initial()) || p.Invariant(m.finish(broken)) {
			t.Errorf("%s must hold at first, and not after the damage", p.Name)
		}
	}

	knowing := m.initial().draft()
	knowing.edit(0).add(1, blacklist)
	s := m.finish(knowing)
	for _, p := range m.liveness() {
		if p.Step != nil && (!p.Step(m.initial(), s) || p.Step(s, m.initial())) {
			t.Errorf("%s must allow blacklisting a peer, and not forgetting it", p.Name)
		}
	}
}
