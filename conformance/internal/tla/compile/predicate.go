package compile

import (
	"github.com/tracefit/tracefit/conformance/internal/tla/library"
	"github.com/tracefit/tracefit/conformance/internal/tla/resolve"
	"github.com/tracefit/tracefit/conformance/internal/tla/sets"
	"github.com/tracefit/tracefit/conformance/internal/tla/syntax"
	"github.com/tracefit/tracefit/conformance/internal/val"
)

// test compiles e, which must be Boolean.
func (c env) test(e *resolve.Expr) test {
	var t test
	c.enter(e)
	defer c.leave()
	u := c.measure(func() {
		if c.isPredicate(e) {
			t = c.predicate(e)
		} else {
			t = through(c, e, env.test)
		}
	})
	switch {
	case t == nil:
		return truth(e, c.value(e))
	case u == usesNothing:
		return truth(e, once(c.unit, func(f *frame) val.Value { return val.Bool(t(f)) }))
	}
	return t
}

func truth(e *resolve.Expr, run code) test {
	return func(f *frame) bool {
		v := run(f)
		b, ok := v.Bool()
		if !ok {
			library.Mismatch(&e.Span, "TRUE or FALSE", v)
		}
		return b
	}
}

func not(t test) test { return func(f *frame) bool { return !t(f) } }

var predicates = map[string]bool{
	"~": true, "=>": true, "<=>": true, "=": true, "#": true, `\in`: true, `\notin`: true, `\subseteq`: true,
	"<": true, ">": true, "<=": true, ">=": true, "ENABLED": true, "UNCHANGED": true, `\cdot`: true,
}

// isPredicate reports whether e has one of the forms that predicate compiles.
func (c env) isPredicate(e *resolve.Expr) bool {
	switch e.Kind {
	case syntax.And, syntax.Or:
		return len(e.Args) > 1 || c.isPredicate(e.Args[0])
	case syntax.Forall, syntax.Exists, syntax.Square, syntax.Angle:
		return true
	case syntax.Apply:
		return predicates[e.Def.Name] && c.is(e, e.Def.Name)
	}
	return false
}

func (c env) predicate(e *resolve.Expr) test {
	switch e.Kind {
	case syntax.And, syntax.Or:
		return c.junction(e)
	case syntax.Forall:
		return not(c.loops(e, nil, false, func(in env) test { return in.test(e.Args[0]) }))
	case syntax.Exists:
		return c.loops(e, &goal{}, true, func(in env) test { return in.test(e.Args[0]) })
	case syntax.Square:
		same, action := c.unchanged(e.Args[1]), c.test(e.Args[0])
		return func(f *frame) bool { return same(f) || action(f) }
	case syntax.Angle:
		same, action := c.unchanged(e.Args[1]), c.test(e.Args[0])
		return func(f *frame) bool { return !same(f) && action(f) }
	}
	switch e.Def.Name {
	case "~":
		return not(c.test(e.Args[0]))
	case "=>":
		a, b := c.test(e.Args[0]), c.test(e.Args[1])
		return func(f *frame) bool { return !a(f) || b(f) }
	case "<=>":
		a, b := c.test(e.Args[0]), c.test(e.Args[1])
		return func(f *frame) bool { return a(f) == b(f) }
	case "=", "#":
		return c.equality(e, e.Def.Name == "=")
	case `\in`:
		return c.membership(e)
	case `\notin`:
		return not(c.membership(e))
	case `\subseteq`:
		a, b := c.set(e.Args[0]), c.set(e.Args[1])
		return func(f *frame) bool {
			sub := a(f)
			return sets.Includes(f.m, b(f), sub)
		}
	case "ENABLED":
		return c.enabled(e.Args[0], e.Mapping)
	case "UNCHANGED":
		return c.unchanged(e.Args[0])
	case `\cdot`:
		return not(c.action(e, goal{}, stop))
	}
	return c.comparison(e)
}

func (c env) junction(e *resolve.Expr) test {
	var parts []test
	for _, a := range e.Args {
		parts = append(parts, c.test(a))
	}
	if len(parts) == 1 {
		return parts[0]
	}
	decisive := e.Kind == syntax.Or
	return func(f *frame) bool {
		for _, part := range parts {
			if part(f) == decisive {
				return decisive
			}
		}
		return !decisive
	}
}

// equal is =. As in TLC, only a model value may be compared with a value of another kind.
func equal(at *syntax.Span, a, b val.Value) bool {
	if a.Equal(b) {
		return true
	}
	if a.Kind() != b.Kind() {
		incomparable(at, a, b)
	}
	return false
}

func incomparable(at *syntax.Span, a, b val.Value) {
	if a.Kind() != val.KindModel && b.Kind() != val.KindModel {
		panic(syntax.Errorf(*at, "cannot compare %s with %s: %s and %s", a.Kind(), b.Kind(), val.Brief(a), val.Brief(b)))
	}
}

func (c env) equality(e *resolve.Expr, want bool) test {
	at := &e.Span
	if y, ok := c.literal(e.Args[1]); ok {
		a := c.value(e.Args[0])
		return func(f *frame) bool { return equal(at, a(f), y) == want }
	}
	a, b := c.operand(e.Args[0]), c.operand(e.Args[1])
	if !a.lazy && !b.lazy {
		return func(f *frame) bool { return equal(at, a.run(f), b.run(f)) == want }
	}
	return func(f *frame) bool {
		x, y := a.run(f), b.run(f)
		if x.Kind() != val.KindOpaque && y.Kind() != val.KindOpaque {
			return equal(at, x, y) == want
		}
		return sets.Equal(f.m, at, x, y) == want
	}
}

func (c env) comparison(e *resolve.Expr) test {
	a, b, left, right := c.value(e.Args[0]), c.value(e.Args[1]), &e.Args[0].Span, &e.Args[1].Span
	switch e.Def.Name {
	case "<":
		return func(f *frame) bool { return library.Int(left, a(f)) < library.Int(right, b(f)) }
	case ">":
		return func(f *frame) bool { return library.Int(left, a(f)) > library.Int(right, b(f)) }
	case "<=":
		return func(f *frame) bool { return library.Int(left, a(f)) <= library.Int(right, b(f)) }
	}
	return func(f *frame) bool { return library.Int(left, a(f)) >= library.Int(right, b(f)) }
}

// A piece is a part of a subscript that is not a tuple.
type piece struct {
	env
	expr *resolve.Expr
}

// pieces splits the e of UNCHANGED e into variables and other expressions.
func (c env) pieces(e *resolve.Expr) (variables []int, others []piece) {
	if i, primed, ok := c.variable(e); ok && !primed {
		c.side(i, false)
		c.side(i, true)
		return []int{i}, nil
	}
	in, inner := c.peel(e)
	if opened, body, _ := in.open(inner, never); body != nil && c.nesting < maxNesting {
		c.enter(e)
		defer c.leave()
		if v, o := opened.pieces(body); len(v) > 0 {
			return v, o
		}
	}
	if inner.Kind != syntax.Tuple {
		return nil, []piece{{c, e}}
	}
	for _, a := range inner.Args {
		v, o := in.pieces(a)
		variables, others = append(variables, v...), append(others, o...)
	}
	return variables, others
}

func (p piece) unchanged() test {
	before, after := p.value(p.expr), p.prime(p.expr).run
	return func(f *frame) bool { return before(f).Equal(sets.Force(f.m, after(f))) }
}

// unchanged compiles e' = e as a test.
func (c env) unchanged(e *resolve.Expr) test {
	variables, others := c.pieces(e)
	var tests []test
	for _, p := range others {
		tests = append(tests, p.unchanged())
	}
	return func(f *frame) bool {
		s, t := f.m.vars[now], f.m.vars[next]
		for _, i := range variables {
			if t[i].Kind() == val.KindInvalid {
				f.m.undefined(&e.Span, next, i)
			}
			if !s[i].Equal(t[i]) {
				return false
			}
		}
		for _, same := range tests {
			if !same(f) {
				return false
			}
		}
		return true
	}
}
