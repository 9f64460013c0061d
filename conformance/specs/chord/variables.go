package chord

import (
	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/value"
)

var statusValues = [...]value.Value{stabilizing: value.String("Stabilizing"), rectifying: value.String("Rectifying")}

func (sp *space) variables() []conformance.Variable[*state] {
	return []conformance.Variable[*state]{
		sp.subset("members", func(*state, int) bool { return true }),
		sp.function("succ", func(s *state, i int) value.Value { return s.succ[i].value }),
		sp.function("prdc", func(s *state, i int) value.Value { return sp.encode(s.local(i).prdc) }),
		sp.function("status", func(s *state, i int) value.Value { return statusValues[s.local(i).status] }),
		sp.function("saved", func(s *state, i int) (v value.Value) {
			if l := s.local(i); l.status != idle {
				v = sp.encode(l.saved)
			}
			return v
		}),
		sp.function("bestSucc", func(s *state, i int) (v value.Value) {
			if best := s.bestSucc[i]; best != none {
				v = sp.encode(s.members[best])
			}
			return v
		}),
		sp.subset("principals", (*state).principal),
	}
}

func (sp *space) subset(name string, has func(*state, int) bool) conformance.Variable[*state] {
	return conformance.Variable[*state]{Name: name, Get: func(s *state, _ []value.Value) (value.Value, int) {
		var set []value.Value
		for i, m := range s.members {
			if has(s, i) {
				set = append(set, sp.encode(m))
			}
		}
		return value.Set(set...), 0
	}}
}

// function is a variable defined on the members for which at returns a value.
func (sp *space) function(name string, at func(*state, int) value.Value) conformance.Variable[*state] {
	return conformance.Variable[*state]{Name: name, Get: func(s *state, path []value.Value) (value.Value, int) {
		if len(path) > 0 {
			if n, ok := sp.decode(path[0]); ok {
				if i, member := s.find(n); member {
					return at(s, i), 1
				}
			}
			return value.Value{}, 0
		}
		return value.Func(func(yield func(value.Value, value.Value) bool) {
			for i, m := range s.members {
				if v := at(s, i); v.Kind() != value.KindInvalid && !yield(sp.encode(m), v) {
					return
				}
			}
		}), 0
	}}
}
