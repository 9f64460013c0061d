package compile

import (
	"github.com/tracefit/tracefit/conformance/internal/tla/resolve"
	"github.com/tracefit/tracefit/conformance/internal/tla/sets"
	"github.com/tracefit/tracefit/conformance/internal/tla/syntax"
	"github.com/tracefit/tracefit/conformance/internal/val"
)

// value compiles e to code whose result is an ordinary value.
func (c env) value(e *resolve.Expr) code {
	o := c.operand(e)
	if !o.lazy {
		return o.run
	}
	return func(f *frame) val.Value { return sets.Force(f.m, o.run(f)) }
}

func (c env) values(list []*resolve.Expr) []code {
	codes := make([]code, len(list))
	for i, e := range list {
		codes[i] = c.value(e)
	}
	return codes
}

func runAll(f *frame, codes []code) []val.Value {
	items := make([]val.Value, len(codes))
	for i, run := range codes {
		items[i] = run(f)
	}
	return items
}

// set compiles e to code whose result is a set, in either form.
func (c env) set(e *resolve.Expr) code {
	run := c.operand(e).run
	if e.Kind == syntax.SetOf || e.Kind == syntax.Map || e.Kind == syntax.Filter {
		return run
	}
	return func(f *frame) val.Value { return sets.Need(&e.Span, run(f)) }
}

func (c env) operand(e *resolve.Expr) (o operand) {
	if v, ok := c.literal(e); ok {
		return operand{run: constant(v)}
	}
	c.enter(e)
	defer c.leave()
	u := c.measure(func() { o = c.evaluate(e) })
	if kept := isName(e) && e.Def.Kind != resolve.Native && c.called(e); u == usesNothing && !kept {
		o.run = once(c.unit, o.run)
	}
	return o
}

func (c env) evaluate(e *resolve.Expr) operand {
	if c.isPredicate(e) {
		holds := c.predicate(e)
		return operand{run: func(f *frame) val.Value { return val.Bool(holds(f)) }}
	}
	lazy := false
	run := through(c, e, func(in env, e *resolve.Expr) code {
		o := in.operand(e)
		lazy = lazy || o.lazy
		return o.run
	})
	if run != nil {
		return operand{run, lazy}
	}
	switch e.Kind {
	case syntax.Apply:
		return c.apply(e)
	case syntax.Choose:
		run = c.choose(e)
	case syntax.SetOf:
		items := c.values(e.Args)
		run = func(f *frame) val.Value { return f.m.pool.Set(f.gather(items)) }
	case syntax.Tuple:
		items := c.values(e.Args)
		run = func(f *frame) val.Value { return f.m.pool.Func(nil, f.gather(items)) }
	case syntax.Record:
		keys, fields := c.fields(e)
		items := c.values(fields)
		run = func(f *frame) val.Value { return f.m.pool.Func(keys, f.gather(items)) }
	case syntax.Filter:
		return c.filter(e)
	case syntax.Map:
		images := c.images(e, env.value)
		run = func(f *frame) val.Value { return f.m.pool.Set(images(f)) }
	case syntax.Product, syntax.FuncSet, syntax.RecordSet:
		return operand{c.functionSet(e), true}
	case syntax.FuncCons:
		run = c.function(e)
	case syntax.Index:
		return c.index(e)
	case syntax.Except:
		run = c.except(e)
	case syntax.Unsupported:
		run = failing(e.Span, "%s", e.Name)
	default:
		run = temporalHere(e)
	}
	return operand{run: run}
}

func temporalHere(e *resolve.Expr) code {
	return failing(e.Span, "a temporal formula has no value in a state or a step; it belongs under PROPERTY or SPECIFICATION")
}

// through compiles the forms that pass on the result of a part: IF, CASE, LET and
// inlined applications. It returns nil for any other.
func through[T any](c env, e *resolve.Expr, compile func(env, *resolve.Expr) func(*frame) T) func(*frame) T {
	switch e.Kind {
	case syntax.If:
		cond, then, otherwise := c.test(e.Args[0]), compile(c, e.Args[1]), compile(c, e.Args[2])
		return func(f *frame) T {
			if cond(f) {
				return then(f)
			}
			return otherwise(f)
		}
	case syntax.Case:
		return cases(c, e, compile)
	case syntax.And, syntax.Or:
		if len(e.Args) == 1 {
			return compile(c, e.Args[0])
		}
	case syntax.Let, syntax.Apply:
		if !c.called(e) {
			in, body, o := c.open(e, always)
			return blaming(e, clearing(o, compile(in, body)))
		}
	}
	return nil
}

// blaming notes where a spec uses an operator that a built-in module defines, for the errors within it.
func blaming[T any](e *resolve.Expr, body func(*frame) T) func(*frame) T {
	if !isLibrary(e) || e.Span.File.BuiltIn {
		return body
	}
	return func(f *frame) T {
		outer := f.m.using
		f.m.using = e
		v := body(f)
		f.m.using = outer
		return v
	}
}

// blame, when deferred, moves an error from a built-in module to the place that uses it.
func (m *machine) blame() {
	if m.using == nil {
		return
	}
	r := recover()
	if err, ok := r.(*syntax.Error); ok && err.Span.File != nil && err.Span.File.BuiltIn {
		r = syntax.Errorf(m.using.Span, "in %s: %s", m.using.Def.Name, err.Msg)
	}
	m.using = nil
	panic(r)
}

func cases[T any](c env, e *resolve.Expr, compile func(env, *resolve.Expr) func(*frame) T) func(*frame) T {
	var guards []test
	var arms []func(*frame) T
	for i, a := range e.Args {
		if i%2 == 0 && i+1 < len(e.Args) {
			guards = append(guards, c.test(a))
		} else {
			arms = append(arms, compile(c, a))
		}
	}
	return func(f *frame) T {
		for i, guard := range guards {
			if guard(f) {
				return arms[i](f)
			}
		}
		if len(arms) == len(guards) {
			panic(syntax.Errorf(e.Span, "no condition of this CASE is true, and it has no OTHER"))
		}
		return arms[len(guards)](f)
	}
}

func (c env) apply(e *resolve.Expr) operand {
	d, b := c.callee(e)
	switch {
	case b != nil && b.kind != operator:
		return c.read(e, b)
	case d.Kind == resolve.Variable:
		return operand{run: c.readVariable(e, d.Index)}
	case d.Kind == resolve.Native:
		return c.native(e, d.Name)
	case d.Kind == resolve.Constant:
		return operand{run: failing(e.Span, "the constant %s has no value", d.Name)}
	}
	return c.callOperator(e, d, b)
}

// side returns the state that a variable is read from, and notes the read.
func (c env) side(variable int, primed bool) side {
	// Caches are keyed by the spec's own variables, and know no shadows.
	c.uses.impure = c.uses.impure || variable >= len(c.model.spec.Program.Variables)
	if primed {
		c.uses.next |= bit(variable)
		return next
	}
	c.uses.now |= bit(variable)
	return now
}

func (c env) readVariable(e *resolve.Expr, i int) code {
	s := c.side(i, c.primed)
	return func(f *frame) val.Value {
		v := f.m.vars[s&1][i]
		if v.Kind() == val.KindInvalid {
			f.m.undefined(&e.Span, s, i)
		}
		return v
	}
}

// prime compiles e'.
func (c env) prime(e *resolve.Expr) operand {
	if c.primed {
		c.uses.impure = true
		return operand{run: failing(e.Span, "this expression is primed twice")}
	}
	c.primed = true
	return c.operand(e)
}
