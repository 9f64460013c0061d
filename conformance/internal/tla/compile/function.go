package compile

import (
	"github.com/tracefit/tracefit/conformance/internal/tla/library"
	"github.com/tracefit/tracefit/conformance/internal/tla/resolve"
	"github.com/tracefit/tracefit/conformance/internal/tla/sets"
	"github.com/tracefit/tracefit/conformance/internal/tla/syntax"
	"github.com/tracefit/tracefit/conformance/internal/val"
)

// domainOf returns the domain of a function constructor as one expression.
func domainOf(e *resolve.Expr) *resolve.Expr {
	if len(e.Bounds) == 1 {
		return e.Bounds[0].Set
	}
	product := &resolve.Expr{Kind: syntax.Product, Span: e.Span}
	for _, b := range e.Bounds {
		product.Args = append(product.Args, b.Set)
	}
	return product
}

// keyBinder binds a function constructor's names to one key.
func (c env) keyBinder(e *resolve.Expr) (env, *binder) {
	if len(e.Bounds) == 1 {
		return c.binder(e.Bounds[0])
	}
	whole := &binder{at: &e.Span, slot: c.unit.newSlot()}
	for _, b := range e.Bounds {
		var part *binder
		c, part = c.binder(b)
		whole.parts = append(whole.parts, part)
	}
	return c, whole
}

func (c env) function(e *resolve.Expr) code {
	set := domainOf(e)
	domain := c.value(set)
	in, bind := c.keyBinder(e)
	body := in.value(e.Args[0])
	return func(f *frame) val.Value {
		keys := val.Items(sets.Need(&set.Span, domain(f)))
		f.m.Spend(len(keys))
		base := len(f.m.stack)
		for _, key := range keys {
			bind.assign(f, key)
			v := body(f)
			f.m.stack = append(f.m.stack, v)
		}
		return f.m.pool.Func(keys, f.m.collect(base))
	}
}

// unlistedFunction returns the constructor of a function that is applied without being
// built: one defined as f[x \in S] == ..., or one whose domain is infinite.
func (c env) unlistedFunction(e *resolve.Expr) (in env, constructor *resolve.Expr, d *resolve.Def, b *binding) {
	in, e = c.peel(e)
	if e.Kind == syntax.Apply {
		if d, b = in.callee(e); d.Function {
			if in.scope = nil; b != nil {
				in.scope = b.scope
			}
			return in, d.Body, d, b
		}
	}
	if e.Kind == syntax.FuncCons && in.level(domainOf(e))&endless != 0 {
		return in, e, nil, nil
	}
	return in, nil, nil, nil
}

func (c env) isUnlistedFunction(e *resolve.Expr) bool {
	_, constructor, _, _ := c.unlistedFunction(e)
	return constructor != nil
}

func outsideDomain(at *syntax.Span, key val.Value, domain string) {
	panic(syntax.Errorf(*at, "%s is not in the domain of %s", val.Brief(key), domain))
}

func noSuchKey(at *syntax.Span, fun, key val.Value) {
	outsideDomain(at, key, val.Brief(library.Func(at, fun)))
}

func lookUp(at *syntax.Span, fun, key val.Value) val.Value {
	if i := val.Locate(fun, key); i >= 0 {
		return val.Items(fun)[i]
	}
	noSuchKey(at, fun, key)
	return fun
}

func (c env) index(e *resolve.Expr) operand {
	at := &e.Span
	if in, constructor, d, b := c.unlistedFunction(e.Args[0]); d != nil {
		return c.applyDefined(e, d, b)
	} else if constructor != nil {
		key := c.value(e.Args[1])
		bind, point := in.point(constructor)
		return operand{func(f *frame) val.Value {
			f.slots[bind.slot] = key(f)
			return point.run(f)
		}, point.lazy}
	}
	key, isLiteral := c.literal(e.Args[1])
	if in, record := c.peel(e.Args[0]); isLiteral && record.Kind == syntax.Record && in.level(record)&endless != 0 {
		// A record of infinite sets cannot be built, but each field can be had.
		keys, fields := in.fields(record)
		if i := val.Find(keys, key); i >= 0 {
			return in.operand(fields[i])
		}
	}
	if in, tuple := c.peel(e.Args[0]); tuple.Kind == syntax.Tuple && e.Args[1].Kind == syntax.Number {
		if i := e.Args[1].Int - 1; i >= 0 && i < int64(len(tuple.Args)) && isName(tuple.Args[i]) {
			return in.operand(tuple.Args[i])
		}
	}
	if i, primed, ok := c.variable(e.Args[0]); ok {
		return operand{run: c.indexVariable(e, i, c.side(i, primed))}
	}
	fun := c.value(e.Args[0])
	if isLiteral {
		return operand{run: func(f *frame) val.Value { return lookUp(at, fun(f), key) }}
	}
	arg := c.value(e.Args[1])
	return operand{run: func(f *frame) val.Value { return lookUp(at, fun(f), arg(f)) }}
}

// indexVariable compiles x[key], which is most of what specs do, as one closure.
func (c env) indexVariable(e *resolve.Expr, i int, s side) code {
	key := c.value(e.Args[1])
	return func(f *frame) val.Value {
		fun, k := f.m.vars[s&1][i], key(f)
		if j := val.Locate(fun, k); j >= 0 {
			return val.Items(fun)[j]
		}
		if fun.Kind() == val.KindInvalid {
			f.m.undefined(&e.Args[0].Span, s, i)
		}
		return lookUp(&e.Span, fun, k)
	}
}

// point compiles a function constructor's value at the key that is in the binder's slot.
func (c env) point(e *resolve.Expr) (*binder, operand) {
	in, bind := c.keyBinder(e)
	set := domainOf(e)
	key := func(f *frame) val.Value { return f.slots[bind.slot] }
	inDomain, body := c.member(set, key), in.operand(e.Args[0])
	return bind, operand{func(f *frame) val.Value {
		if !inDomain(f) {
			outsideDomain(&e.Span, key(f), "this function")
		}
		bind.assign(f, key(f))
		return body.run(f)
	}, body.lazy}
}

// points remembers a function's values by the hashes of their keys.
type points map[uint64]struct{ key, value val.Value }

const maxPoints = 1 << 20

// applyDefined compiles f[key] for f[x \in S] == .... Values are remembered for as long as the
// variables that f reads stay the same or, if f reads bound names too, for one outermost application.
func (c env) applyDefined(e *resolve.Expr, d *resolve.Def, b *binding) operand {
	r := c.routine(routineKey{def: d, applied: true}, b, func(in env, r *routine) {
		bind, point := in.point(d.Body)
		r.body, r.keySlot = point, bind.slot
	})
	site, key, inside := c.callTo(r, e, b, nil, always), c.value(e.Args[1]), c.unit.hops(r.unit)
	slight := !d.Recursive && b == nil && c.weight(d) < 40 // quicker to evaluate than to look up
	return operand{func(f *frame) val.Value {
		k := key(f)
		var known points
		switch {
		case slight || r.uses.impure:
		case inside >= 0:
			known = f.outer(inside).points
		case r.uses.closed():
			entry := f.m.cached(r)
			if entry.points == nil || len(entry.points) >= maxPoints {
				entry.points = points{}
			}
			known = entry.points
		case d.Recursive:
			known = points{}
		}
		if p := known[k.Hash()]; p.key.Equal(k) {
			return p.value
		}
		g := site.enter(f)
		g.points, g.slots[r.keySlot] = known, k
		v := r.body.run(g)
		f.m.pop(r.unit)
		if known != nil && len(known) < maxPoints {
			known[k.Hash()] = struct{ key, value val.Value }{k, v}
		}
		return v
	}, !r.done || r.body.lazy}
}

func (c env) except(e *resolve.Expr) code {
	base := c.value(e.Args[0])
	var updates []func(*frame, val.Value) val.Value
	for _, u := range e.Updates {
		updates = append(updates, c.update(u, u.Path))
	}
	return func(f *frame) val.Value {
		v := base(f)
		for _, update := range updates {
			v = update(f, v)
		}
		return v
	}
}

// update compiles !path = value. A key outside the domain changes nothing.
func (c env) update(u resolve.Update, path []*resolve.Expr) func(*frame, val.Value) val.Value {
	at, key := &path[0].Span, c.value(path[0])
	if len(path) > 1 {
		rest := c.update(u, path[1:])
		return func(f *frame, fun val.Value) val.Value {
			i := val.Index(library.Func(at, fun), key(f))
			if i < 0 {
				return fun
			}
			return f.m.pool.Replace(fun, i, rest(f, val.Items(fun)[i]))
		}
	}
	in, slot := c.bindSlot(u.At)
	value := in.value(u.Value)
	return func(f *frame, fun val.Value) val.Value {
		i := val.Index(library.Func(at, fun), key(f))
		if i < 0 {
			return fun
		}
		f.slots[slot] = val.Items(fun)[i]
		return f.m.pool.Replace(fun, i, value(f))
	}
}
