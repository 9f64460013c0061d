package temporal

import (
	"slices"

	"github.com/tracefit/tracefit/conformance/internal/model"
)

type formula = model.Formula

// A judge evaluates atoms, as a model.Machine does.
type judge interface {
	Holds(a *model.Atom, s, t model.State) bool
}

var dual = map[model.Op]model.Op{
	model.OpAnd: model.OpOr, model.OpOr: model.OpAnd,
	model.OpAlways: model.OpEventually, model.OpEventually: model.OpAlways,
}

// normalize pushes negation down to the atoms.
func normalize(f *formula, negate bool) *formula {
	switch {
	case f.Op == model.OpNot:
		return normalize(f.Args[0], !negate)
	case f.Op == model.OpAtom && negate:
		return &formula{Op: model.OpNot, Args: []*formula{f}}
	case f.Op == model.OpAtom:
		return f
	}
	out := &formula{Op: f.Op}
	if negate {
		out.Op = dual[f.Op]
	}
	for _, a := range f.Args {
		out.Args = append(out.Args, normalize(a, negate))
	}
	return out
}

// conjuncts splits a normal formula as finely as it can.
func conjuncts(f *formula) []*formula {
	var out []*formula
	switch f.Op {
	case model.OpAnd:
		for _, a := range f.Args {
			out = append(out, conjuncts(a)...)
		}
	case model.OpAlways:
		for _, a := range conjuncts(f.Args[0]) {
			out = append(out, &formula{Op: model.OpAlways, Args: []*formula{a}})
		}
	default:
		out = append(out, f)
	}
	return out
}

// safety weakens a normal formula by taking each <> as true. It returns nil if nothing is left.
func safety(f *formula) *formula {
	switch f.Op {
	case model.OpAtom, model.OpNot:
		return f
	case model.OpEventually:
		return nil
	}
	out := &formula{Op: f.Op}
	for _, a := range f.Args {
		if weak := safety(a); weak != nil {
			out.Args = append(out.Args, weak)
		} else if f.Op != model.OpAnd {
			return nil
		}
	}
	if f.Op == model.OpAnd && out.Args == nil {
		return nil
	}
	return out
}

func contains(f *formula, p func(*formula) bool) bool {
	return p(f) || slices.ContainsFunc(f.Args, func(a *formula) bool { return contains(a, p) })
}

func isEventually(f *formula) bool { return f.Op == model.OpEventually }

// plain reports whether f has no temporal operator, and only actions or only state predicates.
func plain(f *formula, actions bool) bool {
	return !contains(f, func(g *formula) bool {
		return g.Op == model.OpAlways || g.Op == model.OpEventually || g.Op == model.OpAtom && g.Atom.Step != actions
	})
}

// holds evaluates an atom at the step from s to t.
func holds(m judge, a *model.Atom, s, t model.State) bool {
	if !a.Step {
		s = nil
	}
	return m.Holds(a, s, t)
}

// eval evaluates a plain formula. With s and t the same, it evaluates any
// formula on the behaviour that stutters there for ever.
func eval(m judge, f *formula, s, t model.State) bool {
	switch f.Op {
	case model.OpAtom:
		return holds(m, f.Atom, s, t)
	case model.OpNot:
		return !eval(m, f.Args[0], s, t)
	}
	decisive := f.Op == model.OpOr
	for _, a := range f.Args {
		if eval(m, a, s, t) == decisive {
			return decisive
		}
	}
	return !decisive
}

// onLasso evaluates f at each position of the behaviour that returns from the last state to states[loop].
func onLasso(m judge, f *formula, states []model.State, loop int) []bool {
	n := len(states)
	out := make([]bool, n)
	switch f.Op {
	case model.OpAtom:
		for i, s := range states {
			t := s
			if f.Atom.Step && i+1 < n {
				t = states[i+1]
			} else if f.Atom.Step {
				t = states[loop]
			}
			out[i] = holds(m, f.Atom, s, t)
		}
	case model.OpNot:
		for i, b := range onLasso(m, f.Args[0], states, loop) {
			out[i] = !b
		}
	case model.OpAnd, model.OpOr:
		decisive := f.Op == model.OpOr
		out = slices.Repeat([]bool{!decisive}, n)
		for _, a := range f.Args {
			for i, b := range onLasso(m, a, states, loop) {
				if b == decisive {
					out[i] = decisive
				}
			}
		}
	default:
		decisive, inner := f.Op == model.OpEventually, onLasso(m, f.Args[0], states, loop)
		ahead := slices.Contains(inner[loop:], decisive)
		for i := n - 1; i >= 0; i-- {
			ahead = ahead || inner[i] == decisive
			out[i] = ahead == decisive
		}
	}
	return out
}
