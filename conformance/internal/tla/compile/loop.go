package compile

import (
	"sync/atomic"

	"github.com/tracefit/tracefit/conformance/internal/tla/library"
	"github.com/tracefit/tracefit/conformance/internal/tla/resolve"
	"github.com/tracefit/tracefit/conformance/internal/tla/sets"
	"github.com/tracefit/tracefit/conformance/internal/tla/syntax"
	"github.com/tracefit/tracefit/conformance/internal/val"
)

// A binder puts an element in its slot and, for <<x, y>> \in S, its components in theirs.
type binder struct {
	at    *syntax.Span
	slot  int
	parts []*binder
}

func (c env) binder(b resolve.Binder) (env, *binder) {
	out := &binder{at: &b.Names[0].Span}
	if !b.Tuple {
		c, out.slot = c.bindSlot(b.Names[0])
		return c, out
	}
	out.slot = c.unit.newSlot()
	for i := range b.Names {
		var part *binder
		c, part = c.binder(resolve.Binder{Names: b.Names[i : i+1]})
		out.parts = append(out.parts, part)
	}
	return c, out
}

func (b *binder) assign(f *frame, x val.Value) {
	if f.slots[b.slot] = x; b.parts != nil {
		b.destructure(f, x)
	}
}

func (b *binder) destructure(f *frame, x val.Value) {
	if !val.IsSeq(x) || x.Len() != len(b.parts) {
		panic(syntax.Errorf(*b.at, "expected a tuple of %d, found %s", len(b.parts), val.Brief(x)))
	}
	for i, item := range val.Items(x) {
		b.parts[i].assign(f, item)
	}
}

// over runs body on each element of a set until it returns stopOn, and reports whether it did.
func (b *binder) over(f *frame, set val.Value, body test, stopOn bool) bool {
	if items, ok := sets.Listed(f.m, set); ok {
		return b.overItems(f, items, body, stopOn)
	}
	return !sets.Each(f.m, set, func(x val.Value) bool {
		b.assign(f, x)
		return body(f) != stopOn
	})
}

func (b *binder) overItems(f *frame, items []val.Value, body test, stopOn bool) bool {
	f.m.Spend(len(items))
	for _, x := range items {
		if b.assign(f, x); body(f) == stopOn {
			return true
		}
	}
	return false
}

func (b *binder) overRange(f *frame, lo, hi int64, body test, stopOn bool) bool {
	for i := range hi - lo + 1 {
		f.m.Spend(1)
		if b.assign(f, val.Int(lo+i)); body(f) == stopOn {
			return true
		}
	}
	return false
}

// fewElements is the size up to which trying every element beats following a clue.
const fewElements = 8

// A loop runs through the domain of one bound name. Ranges and DOMAINs are never built.
type loop struct {
	at     *syntax.Span
	bind   *binder
	lo, hi func(*frame) int64
	keysOf code
	set    code

	clue     clue
	asked    bool         // the clue may draw on the query
	failures atomic.Int32 // of the clue, which may be evaluated before the guards that protect it
	explain  func(f *frame, wanted []*sets.Pattern)
}

func (c env) loop(e *resolve.Expr, b resolve.Binder) (env, *loop) {
	l := &loop{at: &e.Span}
	switch set := b.Set; {
	case set == nil:
		l.set = unbounded(e)
	case c.is(set, ".."):
		l.at, l.lo, l.hi = &set.Span, c.integer(set.Args[0]), c.integer(set.Args[1])
	case set.Is("DOMAIN") && !c.isUnlistedFunction(set.Args[0]):
		l.at, l.keysOf = &set.Span, c.value(set.Args[0])
	default:
		l.at, l.set = &set.Span, c.operand(set).run
	}
	c, l.bind = c.binder(b)
	return c, l
}

func unbounded(e *resolve.Expr) code {
	if e.Kind == syntax.Choose {
		return failing(e.Span, "cannot evaluate a CHOOSE that has no set; give the definition a model value in the configuration (Name = Name)")
	}
	return failing(e.Span, `cannot evaluate a quantifier that has no set; write x \in S`)
}

// each runs body on each element until it returns stopOn, and reports whether it did.
func (l *loop) each(f *frame, body test, stopOn bool) bool {
	most := sets.MaxVisited // elements to run through without more ado
	if l.explain != nil || l.asked && f.m.informed {
		most = -1
	} else if l.clue != nil {
		most = fewElements
	}
	var set val.Value
	switch {
	case l.set != nil:
		if set = l.set(f); set.Kind() == val.KindSet && set.Len() <= most {
			return l.bind.overItems(f, val.Items(set), body, stopOn)
		}
		sets.Need(l.at, set)
	case l.keysOf != nil:
		fun := library.Func(l.at, l.keysOf(f))
		if fun.Len() > most {
			set = val.Domain(fun)
		} else if keys := val.Keys(fun); keys != nil {
			return l.bind.overItems(f, keys, body, stopOn)
		} else {
			return l.bind.overRange(f, 1, int64(fun.Len()), body, stopOn)
		}
	default:
		lo, hi := l.lo(f), l.hi(f)
		if hi < lo && most >= 0 {
			return false
		}
		if most >= 0 && uint64(hi-lo) < uint64(most) {
			return l.bind.overRange(f, lo, hi, body, stopOn)
		}
		set = sets.Range(l.at, lo, hi)
	}
	if sets.Bound(set) > float64(most) {
		set = l.narrow(f, set)
	}
	return l.bind.over(f, set, body, stopOn)
}

func (l *loop) narrow(f *frame, set val.Value) val.Value {
	narrowed := set
	var wanted []*sets.Pattern
	known := false
	if l.clue != nil && (l.failures.Load() < 100 || sets.Bound(set) > 1000 || l.asked && f.m.informed) {
		if !f.m.try(func() { wanted, known = l.clue(f, sets.Bound(set)) }) {
			l.failures.Add(1)
		}
	}
	if known && len(wanted) == 1 {
		narrowed = sets.Narrow(f.m, set, wanted[0])
	} else if known {
		parts := make([]val.Value, len(wanted))
		for i, p := range wanted {
			parts[i] = sets.Narrow(f.m, set, p)
		}
		narrowed = sets.Union(l.at, parts)
	}
	if l.explain != nil && sets.Bound(narrowed) == 0 {
		l.explain(f, wanted)
	}
	return narrowed
}

// loops compiles nested loops over e's bounds, which report whether the body returned
// stopOn. With a goal, only elements that may satisfy e's body matter.
func (c env) loops(e *resolve.Expr, g *goal, stopOn bool, body func(env) test) test {
	var nest func(in env, bounds []resolve.Binder) test
	nest = func(in env, bounds []resolve.Binder) test {
		inner, l := in.loop(e, bounds[0])
		if g != nil {
			l.clue, l.asked = in.clueFor(bounds, e.Args[0], *g)
			if g.probe {
				l.explain = in.explainDomain(bounds[0], *g)
			}
		}
		var rest test
		if len(bounds) == 1 {
			rest = body(inner)
		} else if rest = nest(inner, bounds[1:]); !stopOn {
			rest = not(rest)
		}
		return func(f *frame) bool { return l.each(f, rest, stopOn) }
	}
	return nest(c, e.Bounds)
}

func (c env) choose(e *resolve.Expr) code {
	b := e.Bounds[0]
	if b.Set == nil {
		return unbounded(e)
	}
	set := c.set(b.Set)
	in, bind := c.binder(b)
	fits := in.test(e.Args[0])
	return func(f *frame) val.Value {
		s, found := set(f), false
		if sets.Bound(s) > maxListed && s.Kind() == val.KindOpaque {
			found = bind.over(f, s, fits, true)
		} else {
			found = bind.overItems(f, f.m.inTLCOrder(sets.Force(f.m, s)), fits, true)
		}
		if !found {
			panic(syntax.Errorf(e.Span, "CHOOSE found no element of %s that satisfies its condition", val.Brief(s)))
		}
		return f.slots[bind.slot]
	}
}
