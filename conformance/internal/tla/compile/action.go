package compile

import (
	"math/bits"
	"slices"

	"github.com/tracefit/tracefit/conformance/internal/tla/resolve"
	"github.com/tracefit/tracefit/conformance/internal/tla/sets"
	"github.com/tracefit/tracefit/conformance/internal/tla/syntax"
	"github.com/tracefit/tracefit/conformance/internal/val"
)

// A goal says how an action is to be run.
type goal struct {
	generating bool   // variables are being assigned
	initial    bool   // and they are the unprimed ones
	final      bool   // to make the state that the query asks about
	stepping   bool   // in the step that the query asks about, and not under ENABLED
	need       bool   // the operator that the event names must take part in this subformula
	probe      bool   // guards report to the query
	detail     bool   // and so do the parts of one that is false
	name       string // of the innermost action, for those reports
}

func (g goal) caching() caching {
	if g.initial {
		return unlessState
	}
	return unlessNext
}

// assigning is the level of the expressions that may assign a variable.
func (g goal) assigning() level {
	if g.initial {
		return stateLevel
	}
	return actionLevel
}

func stop(*frame) bool   { return false }
func goBack(*frame) bool { return true }

// action compiles e as a generator that calls then for each way of making e true.
func (c env) action(e *resolve.Expr, g goal, then test) test {
	c.enter(e)
	defer c.leave()
	g.generating = true
	l := c.level(e)
	if g.need && l&targeted == 0 {
		return goBack
	}
	if l&(g.assigning()|targeted) == 0 || c.primed {
		if in, body, o := c.open(e, g.caching()); g.probe && body != nil && !isLibrary(e) {
			return clearing(o, in.action(body, g, then))
		} else if !g.probe || e.Kind != syntax.And {
			return c.detailedGuard(e, g, then)
		}
	}
	switch e.Kind {
	case syntax.And:
		return c.conjunction(e.Args, g, then)
	case syntax.Or:
		return c.disjunction(e.Args, g, then)
	case syntax.If:
		return c.branch(e.Args[0], e.Args[1], e.Args[2], g, then)
	case syntax.Case:
		return cases(c, e, func(in env, arm *resolve.Expr) test { return in.action(arm, g, then) })
	case syntax.Exists:
		return not(c.loops(e, &g, false, func(in env) test { return in.action(e.Args[0], g, then) }))
	case syntax.Forall:
		return c.forEvery(e, g, then)
	case syntax.Square:
		return c.disjunction([]*resolve.Expr{e.Args[0], applyCore("UNCHANGED", e.Args[1])}, g, then)
	case syntax.Angle:
		return c.action(e.Args[0], g, c.guard(e, not(c.unchanged(e.Args[1])), g, then))
	case syntax.Let:
		in, body, o := c.open(e, g.caching())
		return clearing(o, in.action(body, g, then))
	case syntax.Apply:
		if run := c.applyAction(e, g, then); run != nil {
			return run
		}
	}
	return c.guard(e, c.test(e), g, then)
}

func isLibrary(e *resolve.Expr) bool {
	return e.Kind == syntax.Apply && e.Def.Library && e.Def.Span.File != nil && e.Def.Span.File.BuiltIn
}

func applyCore(name string, args ...*resolve.Expr) *resolve.Expr {
	return &resolve.Expr{Kind: syntax.Apply, Span: args[0].Span, Def: resolve.Core(name), Args: args}
}

func (c env) guard(e *resolve.Expr, holds test, g goal, then test) test {
	if g.probe {
		report := c.reporter(e, g)
		return func(f *frame) bool { return report.pass(f, holds(f), then) }
	}
	return func(f *frame) bool { return !holds(f) || then(f) }
}

// needed tells each conjunct whether it alone can supply the operator that the event names.
func (c env) needed(conjuncts []*resolve.Expr, g goal) []goal {
	goals, suppliers := make([]goal, len(conjuncts)), 0
	for i, e := range conjuncts {
		goals[i] = g
		if goals[i].need = g.need && c.level(e)&targeted != 0; goals[i].need {
			suppliers++
		}
	}
	for i := range goals {
		goals[i].need = goals[i].need && suppliers == 1
	}
	return goals
}

func (c env) conjunction(conjuncts []*resolve.Expr, g goal, then test) test {
	goals := c.needed(conjuncts, g)
	for i, e := range slices.Backward(conjuncts) {
		then = c.action(e, goals[i], then)
	}
	return then
}

func (c env) disjunction(disjuncts []*resolve.Expr, g goal, then test) test {
	var ways []test
	for _, e := range disjuncts {
		if !g.need || c.level(e)&targeted != 0 {
			ways = append(ways, c.action(e, g, then))
		}
	}
	if len(ways) == 1 {
		return ways[0]
	}
	return func(f *frame) bool {
		for _, way := range ways {
			if !way(f) {
				return false
			}
		}
		return true
	}
}

// branch compiles IF. A nil otherwise stands for TRUE.
func (c env) branch(cond, yes, otherwise *resolve.Expr, g goal, then test) test {
	holds, a, b := c.test(cond), c.action(yes, g, then), then
	if otherwise != nil {
		b = c.action(otherwise, g, then)
	}
	switch {
	case g.need && (otherwise == nil || c.level(otherwise)&targeted == 0):
		return c.guard(cond, holds, g, a)
	case g.need && c.level(yes)&targeted == 0:
		return c.guard(applyCore("~", cond), not(holds), g, b)
	}
	return func(f *frame) bool {
		if holds(f) {
			return a(f)
		}
		return b(f)
	}
}

// applyAction returns nil if the application is a mere guard.
func (c env) applyAction(e *resolve.Expr, g goal, then test) test {
	switch {
	case e.Is("="), e.Is(`\in`), e.Is(`\subseteq`):
		if i, primed, ok := c.variable(e.Args[0]); ok && primed != g.initial {
			return c.assignment(e, i, g, then)
		}
		return nil
	case e.Is("UNCHANGED") && !g.initial:
		return c.keepUnchanged(e, g, then)
	case e.Is("=>"):
		return c.branch(e.Args[0], e.Args[1], nil, g, then)
	case e.Is(`\cdot`):
		return c.compose(e, g, then)
	}
	d, b := c.callee(e)
	if d.Function || d.Body == nil && (b == nil || b.kind != deferred) {
		return nil
	}
	inner := g
	if d.Kind == resolve.Global && !g.initial && !d.Stands && !d.Library && c.level(e)&actionLevel != 0 {
		inner.name = d.Name
	}
	var body test
	if g.stepping && c.isTarget(e) {
		body = c.target(e, g, then, func(then test) test {
			inner.need = false
			return c.enterAction(e, inner, then)
		})
	} else {
		body = c.enterAction(e, inner, then)
	}
	if g.stepping {
		return c.labelled(e, body)
	}
	return body
}

func (c env) enterAction(e *resolve.Expr, g goal, then test) test {
	if in, body, o := c.open(e, g.caching()); body != nil {
		return clearing(o, in.action(body, g, then))
	}
	d, b := c.callee(e)
	if takesOperators(d) {
		return c.guard(e, c.test(e), g, then)
	}
	g.need = false
	r := c.routine(routineKey{def: d, goal: g, target: c.levels.target}, b, func(in env, r *routine) {
		r.action = in.bindParameters(d).action(d.Body, g, resume)
	})
	site := c.callTo(r, e, b, e.Args, g.caching())
	return func(f *frame) bool {
		inner := site.enter(f)
		inner.then = func() bool { return then(f) }
		more := r.action(inner)
		f.m.pop(r.unit)
		return more
	}
}

// resume continues with whatever follows the frame's action.
func resume(f *frame) bool { return f.then() }

// target compiles an application of the operator that the event names. Arguments
// that involve the next state are compared once the body has made it.
func (c env) target(e *resolve.Expr, g goal, then test, body func(then test) test) test {
	args := make([]code, len(e.Args))
	late := false
	for i, a := range e.Args {
		if a.Kind != syntax.Lambda {
			args[i], late = c.value(a), late || c.level(a)&actionLevel != 0
		}
	}
	// If the operator occurs within itself, a mismatch here need not be the last word.
	d, b := c.callee(e)
	decisive := g.need && c.defLevel(d, b)&targeted == 0
	report := c.reporter(e, g)
	compare := func(rest test) test {
		return func(f *frame) bool {
			m := f.m
			for i, seen := range m.query.Args {
				if seen.Kind() == val.KindInvalid || args[i] != nil && val.Match(seen, args[i](f)) {
					continue
				}
				if !decisive {
					return rest(f)
				}
				return report == nil || report.pass(f, false, rest)
			}
			took := m.took
			m.took = true
			more := rest(f)
			m.took = took
			return more
		}
	}
	if late {
		return body(compare(then))
	}
	return compare(body(then))
}

// assignment compiles x' = e, x' \in S and x' \subseteq S, which are tests once x' has a value.
func (c env) assignment(e *resolve.Expr, i int, g goal, then test) test {
	s, report := c.side(i, !g.initial), c.reporter(e, g)
	if e.Is("=") {
		value := c.value(e.Args[1])
		return func(f *frame) bool {
			v := value(f)
			x := &f.m.vars[s&1][i]
			if x.Kind() != val.KindInvalid {
				return report.pass(f, equal(&e.Span, *x, v), then)
			}
			*x = v
			more := then(f)
			*x = val.Value{}
			return more
		}
	}
	domain := e.Args[1]
	if e.Is(`\subseteq`) {
		domain = applyCore("SUBSET", domain)
	}
	set := c.set(domain)
	return func(f *frame) bool {
		m, choices := f.m, set(f)
		x := &m.vars[s&1][i]
		if x.Kind() != val.KindInvalid {
			return report.pass(f, sets.Has(m, choices, *x), then)
		}
		if g.final && m.informed {
			choices = sets.Narrow(m, choices, m.known(i))
		}
		if report != nil && sets.Bound(choices) == 0 {
			return report.pass(f, false, then)
		}
		more := true
		if items, ok := sets.Listed(m, choices); ok {
			m.Spend(len(items))
			for j := 0; more && j < len(items); j++ {
				*x = items[j]
				more = then(f)
			}
		} else {
			more = sets.Each(m, choices, func(v val.Value) bool {
				*x = v
				return then(f)
			})
		}
		*x = val.Value{}
		return more
	}
}

func (c env) keepUnchanged(e *resolve.Expr, g goal, then test) test {
	variables, others := c.pieces(e.Args[0])
	for _, p := range slices.Backward(others) {
		then = c.guard(e, p.unchanged(), g, then)
	}
	report := c.reporter(e, g)
	for group := range slices.Chunk(variables, 64) {
		rest := then
		then = func(f *frame) bool {
			s, t := f.m.vars[now], f.m.vars[next]
			var assigned uint64
			same := true
			for j, i := range group {
				if t[i].Kind() == val.KindInvalid {
					t[i] = s[i]
					assigned |= 1 << j
				} else if same = s[i].Equal(t[i]); !same {
					break
				}
			}
			more := same && rest(f) || !same && report.pass(f, false, rest)
			for ; assigned != 0; assigned &= assigned - 1 {
				t[group[bits.TrailingZeros64(assigned)]] = val.Value{}
			}
			return more
		}
	}
	return then
}

// forEvery compiles \A as a conjunction. Each element has a frame, since the
// later ones run while the earlier still have choices to try.
func (c env) forEvery(e *resolve.Expr, g goal, then test) test {
	if slices.ContainsFunc(e.Bounds, func(b resolve.Binder) bool { return b.Set == nil }) {
		return truth(e, unbounded(e))
	}
	g.need = false
	set := domainOf(e)
	domain := c.value(set)
	in, bind := c.newUnit(c.unit).keyBinder(e)
	body, u := in.action(e.Args[0], g, resume), in.unit
	return func(f *frame) bool {
		var from func(items []val.Value) bool
		from = func(items []val.Value) bool {
			if len(items) == 0 {
				return then(f)
			}
			if f.m.Spend(1); f.m.load > maxLoad {
				panic(syntax.Errorf(e.Span, `this \A has too many elements for an action`))
			}
			inner := f.m.push(u, f)
			bind.assign(inner, items[0])
			inner.then = func() bool { return from(items[1:]) }
			more := body(inner)
			f.m.pop(u)
			return more
		}
		return from(val.Items(sets.Need(&set.Span, domain(f))))
	}
}

func (c env) newWorld() env {
	c.world = c.nextSerial() + 1
	return c
}

// compose compiles A \cdot B: A makes a middle state, from which B makes the next.
func (c env) compose(e *resolve.Expr, g goal, then test) test {
	goals := c.needed(e.Args, g)
	goals[0].final = false
	slot := c.unit.newSlot() // holds the two outer states
	outer := func(f *frame) states { return *val.Payload(f.slots[slot]).(*states) }
	second := c.newWorld().action(e.Args[1], goals[1], func(f *frame) bool { return f.m.between(outer(f), f, then) })
	first := c.newWorld().action(e.Args[0], goals[0], func(f *frame) bool {
		f.m.requireAssigned(&e.Args[0].Span, next)
		return f.m.between(states{f.m.vars[next], outer(f)[next]}, f, second)
	})
	c.uses.now, c.uses.next = ^mask(0), ^mask(0)
	return func(f *frame) bool {
		ends := f.m.vars
		f.slots[slot] = val.Opaque(&ends)
		return f.m.between(states{ends[now], make([]val.Value, len(ends[now]))}, f, first)
	}
}
