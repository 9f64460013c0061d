package compile

import (
	"slices"

	"github.com/tracefit/tracefit/conformance/internal/tla/resolve"
	"github.com/tracefit/tracefit/conformance/internal/tla/sets"
	"github.com/tracefit/tracefit/conformance/internal/tla/syntax"
	"github.com/tracefit/tracefit/conformance/internal/val"
)

// at narrows a source to a function's value at a key.
func (from source) at(key code) source {
	return func(f *frame) *sets.Pattern {
		if p := from(f); p != nil {
			return p.At(key(f))
		}
		return nil
	}
}

func (from source) clue() clue {
	return func(f *frame, _ float64) ([]*sets.Pattern, bool) {
		if p := from(f); p != nil {
			return []*sets.Pattern{p}, true
		}
		return nil, false
	}
}

// solve works back from what is known of e's value to the sought name within it.
func (c env) solve(e *resolve.Expr, s *search, from source) clue {
	if s.spent() || c.level(e)&sought == 0 {
		return nil
	}
	var clues []clue
	switch {
	case e.Kind == syntax.Apply && e.Def == s.name:
		return from.clue()
	case e.Kind == syntax.Tuple:
		for i, a := range e.Args {
			clues = append(clues, c.solve(a, s, from.at(constant(val.Int(int64(i+1))))))
		}
	case e.Kind == syntax.Record:
		for i, a := range e.Args {
			clues = append(clues, c.solve(a, s, from.at(constant(c.model.intern(e.Fields[i])))))
		}
	case e.Kind == syntax.Except:
		return c.solveExcept(e, s, from)
	case e.Kind == syntax.FuncCons:
		return c.solveAtOnePoint(e, s, from)
	case e.Kind == syntax.Index:
		// A component of a tuple that is written out.
		in, tuple := c.peel(e.Args[0])
		if i := e.Args[1].Int; tuple.Kind == syntax.Tuple && e.Args[1].Kind == syntax.Number && i >= 1 && i <= int64(len(tuple.Args)) {
			return in.solve(tuple.Args[i-1], s.inside(), from)
		}
	case c.is(e, "Append"):
		return c.solve(e.Args[1], s, func(f *frame) *sets.Pattern {
			p := from(f)
			if seq, ok := p.Whole(); ok {
				return p.At(val.Int(int64(seq.Len())))
			}
			return nil
		})
	case c.is(e, "+"):
		for i, term := range e.Args {
			if other := c.settled(e.Args[1-i], s); other != nil {
				clues = append(clues, c.solve(term, s, difference(from, other)))
			}
		}
	case e.Is(`\cup`):
		clues = []clue{c.solveUnion(e.Args[0], e.Args[1], s, from), c.solveUnion(e.Args[1], e.Args[0], s, from)}
	default:
		if in, body, _ := c.open(e, never); body != nil {
			return in.solve(body, s.inside(), from)
		}
	}
	return firstOf(clues)
}

func difference(sum source, term code) source {
	return func(f *frame) *sets.Pattern {
		whole, _ := sum(f).Whole()
		a, ok := whole.Int()
		if !ok {
			return nil
		}
		if b, ok := term(f).Int(); ok {
			return sets.Exactly(val.Int(a - b))
		}
		return nil
	}
}

// solveUnion solves rest \cup e.
func (c env) solveUnion(rest, e *resolve.Expr, s *search, from source) clue {
	if e.Kind == syntax.SetOf && len(e.Args) == 1 {
		old := c.settled(rest, s)
		if old == nil {
			return nil
		}
		// If the set has an element that was not there, that is the one added.
		return c.solve(e.Args[0], s, func(f *frame) *sets.Pattern {
			set, _ := from(f).Whole()
			if set.Kind() != val.KindSet && set.Kind() != val.KindArray {
				return nil
			}
			had := val.Items(sets.Need(&rest.Span, old(f)))
			for _, x := range val.Items(set) {
				if val.FindMatch(had, x) < 0 {
					return sets.Exactly(x)
				}
			}
			return nil
		})
	}
	in, name := c.peel(e)
	if name.Kind != syntax.Apply || name.Def != s.name || in.level(name)&sought == 0 {
		return nil
	}
	// If this is the name's only use, all subsets that give the same union make the same step.
	largest := e == name && s.usedOnce && !s.opened
	return source(func(f *frame) *sets.Pattern {
		if set, ok := from(f).Whole(); ok {
			return &sets.Pattern{Value: set, Within: true, Largest: largest}
		}
		return nil
	}).clue()
}

// solveExcept solves [base EXCEPT ![k] = v] for v or, if it is the only update, for k.
func (c env) solveExcept(e *resolve.Expr, s *search, from source) clue {
	base := c.settled(e.Args[0], s)
	if base == nil {
		return nil
	}
	var clues []clue
	for i, u := range e.Updates {
		if !c.distinctFields(u, e.Updates[i+1:]) {
			continue
		}
		old, at := base, from
		var keys []code
		for _, step := range u.Path {
			key := c.settled(step, s)
			if key == nil {
				if len(e.Updates) == 1 {
					clues = append(clues, c.solve(step, s, changedKey(old, at)))
				}
				break
			}
			outer := old
			keys, at = append(keys, key), at.at(key)
			old = func(f *frame) val.Value { return lookUp(&step.Span, outer(f), key(f)) }
		}
		if len(keys) == len(u.Path) {
			in := c.bind(u.At, &binding{kind: unknown, level: unsettled})
			clues = append(clues, in.solve(u.Value, s, at))
		}
	}
	return firstOf(clues)
}

// distinctFields reports whether no later update can overwrite u.
func (c env) distinctFields(u resolve.Update, later []resolve.Update) bool {
	return !slices.ContainsFunc(later, func(v resolve.Update) bool {
		a, b := u.Path[0], v.Path[0]
		return a.Kind != syntax.String || b.Kind != syntax.String || a.Name == b.Name
	})
}

// changedKey gives a key at which what is known differs from the old function.
func changedKey(old code, from source) source {
	return func(f *frame) *sets.Pattern {
		if p := from(f); p != nil {
			for key, x := range old(f).Pairs() {
				if !p.At(key).Fits(x) {
					return sets.Exactly(key)
				}
			}
		}
		return nil
	}
}

// solveAtOnePoint solves [i \in S |-> IF i = k THEN v ELSE ...], which is EXCEPT spelt out.
func (c env) solveAtOnePoint(e *resolve.Expr, s *search, from source) clue {
	body := e.Args[0]
	if len(e.Bounds) != 1 || e.Bounds[0].Tuple || body.Kind != syntax.If {
		return nil
	}
	cond, value, i := body.Args[0], body.Args[1], e.Bounds[0].Names[0]
	if cond.Is("#") {
		value = body.Args[2]
	} else if !cond.Is("=") {
		return nil
	}
	side := slices.IndexFunc(cond.Args, func(a *resolve.Expr) bool { return a.Def == i })
	if side < 0 {
		return nil
	}
	in := c.unknowns(e.Bounds, unsettled)
	if key := in.settled(cond.Args[1-side], s); key != nil {
		return in.solve(value, s, from.at(key))
	}
	return nil
}
