package compile

import (
	"slices"
	"sync/atomic"

	"github.com/tracefit/tracefit/conformance/internal/tla/library"
	"github.com/tracefit/tracefit/conformance/internal/tla/resolve"
	"github.com/tracefit/tracefit/conformance/internal/tla/sets"
	"github.com/tracefit/tracefit/conformance/internal/tla/syntax"
	"github.com/tracefit/tracefit/conformance/internal/val"
)

const (
	// maxFiltered is the size of an unlisted S above which {x \in S : P} is not built at once.
	maxFiltered = 256
	// maxListed is the size up to which a set is listed for CHOOSE or for printing.
	maxListed = 1 << 18
)

func (c env) membership(e *resolve.Expr) test {
	x, set := c.value(e.Args[0]), e.Args[1]
	if !c.isStructured(set) {
		return c.member(set, x)
	}
	slot := c.unit.newSlot()
	has := c.member(set, func(f *frame) val.Value { return f.slots[slot] })
	return func(f *frame) bool {
		f.slots[slot] = x(f)
		return has(f)
	}
}

// isStructured reports whether membership in e is decided from its parts.
func (c env) isStructured(e *resolve.Expr) bool {
	switch e.Kind {
	case syntax.Filter, syntax.If, syntax.Case, syntax.Let, syntax.And, syntax.Or:
		return true
	case syntax.SetOf:
		return len(e.Args) <= 4
	}
	return e.Is(`\cup`) || e.Is(`\cap`) || e.Is(`\`) || e.Kind == syntax.Apply && !c.called(e)
}

// member compiles x \in e. If e is structured, x is cheap and may be run any number of times.
func (c env) member(e *resolve.Expr, x code) test {
	c.enter(e)
	defer c.leave()
	if has := through(c, e, func(in env, e *resolve.Expr) test { return in.member(e, x) }); has != nil {
		return has
	}
	switch {
	case e.Kind == syntax.Filter && e.Bounds[0].Set != nil:
		inBase := c.member(e.Bounds[0].Set, x)
		in, b := c.binder(e.Bounds[0])
		pass := in.test(e.Args[0])
		return func(f *frame) bool {
			if !inBase(f) {
				return false
			}
			b.assign(f, x(f))
			return pass(f)
		}
	case e.Kind == syntax.SetOf && len(e.Args) <= 4:
		items := c.values(e.Args)
		return func(f *frame) bool {
			v := x(f)
			for _, item := range items {
				if item(f).Equal(v) {
					return true
				}
			}
			return false
		}
	case e.Is(`\cup`):
		a, b := c.member(e.Args[0], x), c.member(e.Args[1], x)
		return func(f *frame) bool { return a(f) || b(f) }
	case e.Is(`\cap`), e.Is(`\`):
		a, b, common := c.member(e.Args[0], x), c.member(e.Args[1], x), e.Is(`\cap`)
		return func(f *frame) bool { return a(f) && b(f) == common }
	case c.is(e, ".."):
		lo, hi := c.integer(e.Args[0]), c.integer(e.Args[1])
		return func(f *frame) bool {
			n, ok := x(f).Int()
			from, to := lo(f), hi(f)
			return ok && from <= n && n <= to
		}
	case e.Is("DOMAIN") && !c.isUnlistedFunction(e.Args[0]):
		fun := c.value(e.Args[0])
		return func(f *frame) bool {
			key := x(f)
			return val.Index(library.Func(&e.Args[0].Span, fun(f)), key) >= 0
		}
	}
	set := c.operand(e).run
	return func(f *frame) bool {
		v, s := x(f), set(f)
		if s.Kind() == val.KindSet {
			return val.Find(val.Items(s), v) >= 0
		}
		return sets.Has(f.m, sets.Need(&e.Span, s), v)
	}
}

func (c env) integer(e *resolve.Expr) func(*frame) int64 {
	run := c.value(e)
	return func(f *frame) int64 { return library.Int(&e.Span, run(f)) }
}

// filter compiles {x \in S : P}. P has a frame of its own if S may be too large to sift now.
func (c env) filter(e *resolve.Expr) operand {
	if e.Bounds[0].Set == nil || c.isAscending(e.Bounds[0].Set) {
		in, l := c.loop(e, e.Bounds[0])
		keep := l.bind.keeping(in.test(e.Args[0]))
		return operand{run: func(f *frame) val.Value {
			base := len(f.m.stack)
			l.each(f, keep, false)
			return f.m.pool.SortedSet(f.m.collect(base))
		}}
	}
	set, in := c.set(e.Bounds[0].Set), c.newUnit(c.unit)
	var b *binder
	var pass test
	closed := c.measure(func() {
		in, b = in.binder(e.Bounds[0])
		pass = in.test(e.Args[0])
	}).closed()
	u, keep := in.unit, b.keeping(pass)
	return operand{func(f *frame) val.Value {
		s := set(f)
		if s.Kind() == val.KindSet || sets.Bound(s) <= maxFiltered {
			base := len(f.m.stack)
			b.over(f.m.push(u, f), s, keep, false)
			f.m.pop(u)
			if s.Kind() == val.KindSet {
				return f.m.pool.SortedSet(f.m.collect(base))
			}
			return f.m.pool.Set(f.m.collect(base))
		}
		var saved *frame
		if !closed {
			saved = f.copyFor(nil)
		}
		var last atomic.Pointer[frame] // a copy of saved for the machine that asked last
		return sets.Filter(&e.Span, s, func(on sets.Env, x val.Value) bool {
			m, up := on.(*machine), last.Load()
			if saved != nil && (up == nil || up.m != m) {
				up = saved.copyFor(m)
				last.Store(up)
			}
			g := m.push(u, up)
			b.assign(g, x)
			ok := pass(g)
			m.pop(u)
			return ok
		})
	}, true}
}

// isAscending reports whether a loop over e plainly needs no set built, and goes in ascending order.
func (c env) isAscending(e *resolve.Expr) bool {
	if e.Kind == syntax.Index {
		return c.level(e)&endless == 0 && !c.isUnlistedFunction(e.Args[0])
	}
	_, _, isVariable := c.variable(e)
	_, isLiteral := c.literal(e)
	return isVariable || isLiteral || c.is(e, "..") || e.Is("DOMAIN") && !c.isUnlistedFunction(e.Args[0]) ||
		isName(e) && c.scope.find(e.Def) != nil && c.scope.find(e.Def).kind == inSlot
}

// keeping returns a loop body that stacks the elements that pass.
func (b *binder) keeping(pass test) test {
	return func(f *frame) bool {
		if pass(f) {
			f.m.stack = append(f.m.stack, f.slots[b.slot])
			sets.Room(b.at, len(f.m.stack))
		}
		return true
	}
}

// images compiles the list of the values of e in {e : x \in S}.
func (c env) images(e *resolve.Expr, compile func(env, *resolve.Expr) code) func(*frame) []val.Value {
	each := c.loops(e, nil, false, func(in env) test {
		image := compile(in, e.Args[0])
		return func(f *frame) bool {
			v := image(f)
			f.m.stack = append(f.m.stack, v)
			sets.Room(&e.Span, len(f.m.stack))
			return true
		}
	})
	return func(f *frame) []val.Value {
		base := len(f.m.stack)
		each(f)
		return f.m.collect(base)
	}
}

// fields returns a record's field names in order, and the expressions to match.
func (c env) fields(e *resolve.Expr) ([]val.Value, []*resolve.Expr) {
	var keys []val.Value
	var exprs []*resolve.Expr
	for _, name := range slices.Sorted(slices.Values(e.Fields)) {
		keys, exprs = append(keys, c.model.intern(name)), append(exprs, e.Args[slices.Index(e.Fields, name)])
	}
	return keys, exprs
}

func (c env) sets(list []*resolve.Expr) []code {
	codes := make([]code, len(list))
	for i, e := range list {
		codes[i] = c.set(e)
	}
	return codes
}

func (c env) functionSet(e *resolve.Expr) code {
	if e.Kind == syntax.RecordSet {
		keys, exprs := c.fields(e)
		ranges := c.sets(exprs)
		return func(f *frame) val.Value { return sets.Records(&e.Span, keys, runAll(f, ranges)) }
	}
	parts := c.sets(e.Args)
	if e.Kind == syntax.Product {
		return func(f *frame) val.Value { return sets.Product(&e.Span, runAll(f, parts)) }
	}
	return func(f *frame) val.Value { return sets.Functions(f.m, &e.Span, parts[0](f), parts[1](f)) }
}

// setAlgebra compiles \cup, \cap and \.
func (c env) setAlgebra(e *resolve.Expr, name string) operand {
	at, left, right := &e.Span, &e.Args[0].Span, &e.Args[1].Span
	a := c.operand(e.Args[0])
	if single := e.Args[1]; single.Kind == syntax.SetOf && len(single.Args) == 1 && name != `\cap` {
		item, adding := c.value(single.Args[0]), name == `\cup`
		return operand{func(f *frame) val.Value {
			set, x := a.run(f), item(f)
			switch listed := set.Kind() == val.KindSet; {
			case listed && adding:
				return f.m.pool.Add(set, x)
			case listed:
				return f.m.pool.Remove(set, x)
			case adding:
				return sets.Join(f.m, at, sets.Need(left, set), val.SortedSet([]val.Value{x}))
			}
			return sets.Minus(f.m, at, sets.Need(left, set), val.SortedSet([]val.Value{x}))
		}, a.lazy}
	}
	b := c.operand(e.Args[1])
	if name == `\cup` {
		return operand{func(f *frame) val.Value {
			return sets.Join(f.m, at, sets.Need(left, a.run(f)), sets.Need(right, b.run(f)))
		}, a.lazy || b.lazy}
	}
	op, lazy := sets.Minus, a.lazy
	if name == `\cap` {
		op, lazy = sets.Intersect, a.lazy && b.lazy
	}
	return operand{func(f *frame) val.Value {
		return op(f.m, at, sets.Need(left, a.run(f)), sets.Need(right, b.run(f)))
	}, lazy}
}

// bigUnion compiles UNION. Written out in place, its members need not be listed.
func (c env) bigUnion(e *resolve.Expr) operand {
	var members func(*frame) []val.Value
	switch family := e.Args[0]; family.Kind {
	case syntax.SetOf:
		parts := c.sets(family.Args)
		members = func(f *frame) []val.Value { return runAll(f, parts) }
	case syntax.Map:
		images := c.images(family, env.set)
		members = func(f *frame) []val.Value { return slices.Clone(images(f)) }
	default:
		set := c.value(family)
		return operand{run: func(f *frame) val.Value {
			parts := val.Items(sets.Need(&family.Span, set(f)))
			for _, p := range parts {
				sets.Need(&family.Span, p)
			}
			return sets.Union(&e.Span, parts)
		}}
	}
	return operand{func(f *frame) val.Value { return sets.Union(&e.Span, members(f)) }, true}
}
