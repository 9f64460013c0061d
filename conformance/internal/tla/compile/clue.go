package compile

import (
	"github.com/tracefit/tracefit/conformance/internal/tla/resolve"
	"github.com/tracefit/tracefit/conformance/internal/tla/sets"
	"github.com/tracefit/tracefit/conformance/internal/tla/syntax"
	"github.com/tracefit/tracefit/conformance/internal/val"
)

// A clue saves \E x \in S from trying every element. If it returns true, any x that
// satisfies the body fits one of the patterns. The body is still evaluated for each
// element left, so a clue decides only what is skipped. It is told the size of S.
type clue func(f *frame, size float64) ([]*sets.Pattern, bool)

// A source gives what is known of the value of some expression.
type source func(*frame) *sets.Pattern

// A search looks for the conjuncts that pin one bound name down.
type search struct {
	goal
	name     *resolve.Def
	usedOnce bool
	opened   bool // the search has passed through a name, whose expression may be used elsewhere too
	*progress
}

type progress struct {
	budget int
	asked  bool // some clue draws on the query
}

func (s *search) spent() bool {
	s.budget--
	return s.budget < 0
}

func (s *search) inside() *search {
	inner := *s
	inner.opened = true
	return &inner
}

func (c env) unknowns(bounds []resolve.Binder, l level) env {
	for _, b := range bounds {
		for _, d := range b.Names {
			c = c.bind(d, &binding{kind: unknown, level: l})
		}
	}
	return c
}

// clueFor returns a clue, or nil, for the first of the bound names.
func (c env) clueFor(bounds []resolve.Binder, body *resolve.Expr, g goal) (found clue, asked bool) {
	if bounds[0].Tuple {
		return nil, false
	}
	s := &search{goal: g, name: bounds[0].Names[0], progress: &progress{budget: 2000}}
	s.usedOnce = occurrences(body, s.name) == 1
	found = c.unknowns(bounds[:1], sought|unsettled).unknowns(bounds[1:], unsettled).clueIn(body, s, g.need)
	return found, s.asked
}

func occurrences(e *resolve.Expr, name *resolve.Def) (n int) {
	if e.Def == name {
		n++
	}
	e.Children(func(child *resolve.Expr) { n += occurrences(child, name) })
	for _, d := range e.Defs {
		n += 2 * occurrences(d.Body, name) // a definition can be used many times
	}
	if e.Kind == syntax.Lambda {
		n += 2 * occurrences(e.Def.Body, name)
	}
	return n
}

func (c env) clueIn(e *resolve.Expr, s *search, need bool) clue {
	if s.spent() {
		return nil
	}
	if l := c.level(e); l&(s.unsettling()|targeted) == 0 && (!s.initial || l&stateLevel == 0) {
		// A conjunct that the name does not enter into is false for all elements or for none.
		holds := c.test(e)
		return s.quietly(func(f *frame, _ float64) ([]*sets.Pattern, bool) { return nil, !holds(f) })
	}
	var clues []clue
	switch {
	case e.Kind == syntax.And:
		var before level
		for i, g := range c.needed(e.Args, goal{need: need}) {
			if g.need {
				clues = append([]clue{c.clueIn(e.Args[i], s, true)}, clues...) // logged arguments say the most
			} else if before&(effectful|volatile|asserting) == 0 { // skipping an element would skip those too
				clues = append(clues, c.clueIn(e.Args[i], s, false))
			}
			before |= c.level(e.Args[i])
		}
	case e.Kind == syntax.Or:
		return c.clueInEach(e.Args, s, need)
	case e.Kind == syntax.If:
		return c.clueInEach(e.Args[1:], s, need)
	case e.Kind == syntax.Case:
		return c.clueInEach(arms(e), s, need)
	case e.Kind == syntax.Exists:
		return c.unknowns(e.Bounds, unsettled).clueIn(e.Args[0], s, need)
	case e.Is("=") && c.level(e)&sought != 0:
		for i, side := range e.Args {
			if c.level(side)&sought == 0 {
				continue
			}
			if from := c.sourceOf(e.Args[1-i], s); from != nil {
				clues = append(clues, s.quietly(c.solve(side, s, from)))
			}
		}
	default:
		if need && c.isTarget(e) {
			if d, b := c.callee(e); c.defLevel(d, b)&targeted == 0 {
				clues = c.cluesInArguments(e, s)
			}
			need = false
		}
		if in, body, _ := c.open(e, never); body != nil {
			if e.Kind != syntax.Let {
				s = s.inside()
			}
			clues = append(clues, in.clueIn(body, s, need))
		}
	}
	return firstOf(clues)
}

func (c env) cluesInArguments(e *resolve.Expr, s *search) (clues []clue) {
	for i, arg := range e.Args {
		s.asked = true
		clues = append(clues, c.solve(arg, s.inside(), func(f *frame) *sets.Pattern {
			if i >= len(f.m.query.Args) {
				return nil
			}
			return sets.Exactly(f.m.query.Args[i])
		}))
	}
	return clues
}

func arms(e *resolve.Expr) (list []*resolve.Expr) {
	for i, a := range e.Args {
		if i%2 == 1 || i == len(e.Args)-1 {
			list = append(list, a)
		}
	}
	return list
}

// quietly holds a clue back while a refusal is being explained, so that the false conjunct is reached and quoted.
func (s *search) quietly(found clue) clue {
	if found == nil || !s.probe {
		return found
	}
	return func(f *frame, size float64) ([]*sets.Pattern, bool) {
		if size <= 1000 {
			return nil, false
		}
		return found(f, size)
	}
}

// firstOf combines the clues of conjuncts, preferring one that leaves the least open.
func firstOf(all []clue) clue {
	var clues []clue
	for _, found := range all {
		if found != nil {
			clues = append(clues, found)
		}
	}
	switch len(clues) {
	case 0:
		return nil
	case 1:
		return clues[0]
	}
	return func(f *frame, size float64) (best []*sets.Pattern, known bool) {
		for _, found := range clues {
			patterns, ok := found(f, size)
			whole := ok
			for _, p := range patterns {
				_, isWhole := p.Whole()
				whole = whole && isWhole
			}
			if whole {
				return patterns, true
			} else if ok && !known {
				best, known = patterns, true
			}
		}
		return best, known
	}
}

// clueInEach combines the clues of alternatives, all of which must have one.
func (c env) clueInEach(ways []*resolve.Expr, s *search, need bool) clue {
	var clues []clue
	for _, e := range ways {
		if need && c.level(e)&targeted == 0 {
			continue
		}
		found := c.clueIn(e, s, need)
		if found == nil {
			return nil
		}
		clues = append(clues, found)
	}
	return func(f *frame, size float64) (all []*sets.Pattern, known bool) {
		for _, found := range clues {
			patterns, ok := found(f, size)
			if !ok {
				return nil, false
			}
			all = append(all, patterns...)
		}
		return all, true
	}
}

// settled compiles e if it can be evaluated before the loop begins, and otherwise returns nil.
func (c env) settled(e *resolve.Expr, s *search) code {
	if c.level(e)&s.unsettling() != 0 {
		return nil
	}
	return c.value(e)
}

func (s *search) unsettling() level {
	l := unsettled | effectful | volatile | asserting | temporalLevel
	if s.generating {
		l |= actionLevel
	}
	return l
}

func (c env) sourceOf(e *resolve.Expr, s *search) source {
	if i, primed, ok := c.variable(e); ok && s.generating && primed != s.initial {
		side, final := c.side(i, primed), s.final
		s.asked = s.asked || final
		return func(f *frame) *sets.Pattern {
			if v := f.m.vars[side][i]; v.Kind() != val.KindInvalid || !final {
				return sets.Exactly(v)
			}
			return f.m.known(i)
		}
	}
	if run := c.settled(e, s); run != nil {
		return func(f *frame) *sets.Pattern { return sets.Exactly(run(f)) }
	}
	return nil
}
