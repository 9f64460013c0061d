package conformance

import (
	"context"
	"fmt"
	"slices"

	"github.com/tracefit/tracefit/conformance/internal/model"
	"github.com/tracefit/tracefit/conformance/internal/val"
	"github.com/tracefit/tracefit/conformance/value"
)

// machine runs an encoding on one goroutine.
type machine[S any] struct {
	*encoding[S]
	x Step[S]
}

func (e *encoding[S]) NewMachine(ctx context.Context) model.Machine {
	m := &machine[S]{encoding: e}
	m.x.ctx, m.x.variables, m.x.checking = ctx, e.info.Variables, e.checking
	m.x.positions = map[[4]uintptr]model.Pos{}
	return m
}

func (m *machine[S]) Init(q *model.Query, yield func(model.State) bool) {
	x := &m.x
	x.query, x.yield, x.stopped = q, yield, false
	x.action, x.given, x.unbound, x.args, x.depth = initAction, nil, 0, nil, 0
	m.def.Init(x)
}

func (m *machine[S]) Next(state model.State, q *model.Query, yield func(model.State) bool) {
	x, s := &m.x, state.(S)
	x.query, x.yield, x.stopped = q, yield, false
	var before uint64
	if m.mutable {
		before = m.def.Hash(s)
	}
	if q.Action == nil {
		for i := 0; i < len(m.def.Actions) && !x.stopped; i++ {
			m.do(i, s, nil)
		}
	} else {
		for _, i := range m.members[q.Action.ID] {
			if args, ok := m.arguments(q, i); ok && !x.stopped {
				m.do(i, s, args)
			}
		}
	}
	// Such a change would corrupt every other branch of the search.
	if m.mutable && before != m.def.Hash(s) {
		name := "an action"
		if q.Action != nil {
			name = q.Action.Name
		}
		panic(fmt.Errorf("%s: %s changed a map or slice of the state that it was given; clone it first", m.name, name))
	}
}

// arguments translates a query's arguments for action i, and reports whether it has all those parameters.
func (m *machine[S]) arguments(q *model.Query, i int) ([]value.Value, bool) {
	if q.Action.ID == i || q.Args == nil {
		return q.Args, true
	}
	params := m.def.Actions[i].Params
	args := make([]value.Value, len(params))
	for from, v := range q.Args {
		if to := slices.Index(params, q.Action.Params[from]); to >= 0 {
			args[to] = v
		} else if v.Kind() != value.KindInvalid {
			return nil, false
		}
	}
	return args, true
}

func (m *machine[S]) do(i int, s S, given []value.Value) {
	x := &m.x
	x.action, x.given, x.unbound, x.args, x.depth = m.info.Actions[i], given, 0, nil, 0
	for p, v := range given {
		if v.Kind() != value.KindInvalid {
			x.unbound |= 1 << p
		}
	}
	if x.query.Step != nil || x.query.Probe != nil {
		x.args = make([]value.Value, len(x.action.Params))
	}
	m.def.Actions[i].Do(x, s)
}

func (m *machine[S]) Hash(s model.State) uint64 { return val.Mix(m.def.Hash(s.(S))) }

func (m *machine[S]) Equal(a, b model.State) bool { return m.def.Equal(a.(S), b.(S)) }

func (m *machine[S]) Get(s model.State, variable int, path []value.Value) (value.Value, bool) {
	v, used := m.def.Variables[variable].Get(s.(S), path)
	if v.Kind() == value.KindInvalid {
		return v, false
	}
	return val.Walk(v, path[used:])
}

func (m *machine[S]) Holds(a *model.Atom, s, t model.State) bool {
	switch atom := a.Data.(*goAtom[S]); {
	case a.Step:
		return atom.step(s.(S), t.(S)) && !m.Equal(s, t)
	case s != nil && atom.preserved != nil:
		return atom.preserved(s.(S), t.(S))
	default:
		return atom.state(t.(S))
	}
}

func (m *machine[S]) Key(s model.State) value.Value {
	return val.Seq(model.Values(m, len(m.def.Variables), s))
}

func (m *machine[S]) InModel(s, t model.State) bool {
	for _, holds := range m.constraints {
		if !holds(t.(S)) {
			return false
		}
	}
	for _, holds := range m.actionConstraints {
		if s != nil && !holds(s.(S), t.(S)) {
			return false
		}
	}
	return true
}
