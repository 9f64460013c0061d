package bcastbyz

import (
	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/specs/internal/bitset"
	"github.com/tracefit/tracefit/conformance/value"
)

var locations = [...]value.Value{v0: value.String("V0"), v1: value.String("V1"), se: value.String("SE"), ac: value.String("AC")}

// untold is shown for an open choice. An observation must never match the
// stand-in, since that would leave the choice open for another to contradict.
var untold = value.Model("<not yet observed>")

func (m *model) variables() []conformance.Variable[*state] {
	return []conformance.Variable[*state]{
		{Name: "Corr", Get: func(s *state, _ []value.Value) (value.Value, int) { return s.rolesValue(s.corr), 0 }},
		{Name: "Faulty", Get: func(s *state, _ []value.Value) (value.Value, int) { return s.rolesValue(s.faulty), 0 }},
		{Name: "pc", Get: m.overProc(func(s *state, p int) value.Value {
			if s.open != nil && s.open.pc.Has(p) {
				return untold
			}
			return locations[s.pc(p)]
		})},
		{Name: "rcvd", Get: m.overProc(func(s *state, p int) value.Value {
			if s.open != nil && s.open.rcvd.Has(p) {
				return untold
			}
			return m.messagesValue(s.rcvd.Get(p))
		})},
		{Name: "sent", Get: func(s *state, _ []value.Value) (value.Value, int) { return m.messagesValue(s.sent), 0 }},
	}
}

// overProc reads a function with domain Proc, and builds only the element that a path asks for.
func (m *model) overProc(at func(*state, int) value.Value) func(*state, []value.Value) (value.Value, int) {
	return func(s *state, path []value.Value) (value.Value, int) {
		if len(path) > 0 {
			if p, ok := m.process(path[0]); ok {
				return at(s, p), 1
			}
		}
		items := make([]value.Value, m.N)
		for i := range items {
			items[i] = at(s, i+1)
		}
		return value.Seq(items...), 0
	}
}

func (s *state) rolesValue(processes bitset.Set) value.Value {
	if !s.choices().role.Empty() {
		return untold
	}
	return setValue(processes, value.Int[int])
}

func (m *model) messagesValue(senders bitset.Set) value.Value {
	return setValue(senders, func(p int) value.Value { return m.echoes[p] })
}

func setValue(set bitset.Set, element func(int) value.Value) value.Value {
	items := make([]value.Value, 0, set.Len())
	for p := range set.All() {
		items = append(items, element(p))
	}
	return value.Set(items...)
}
