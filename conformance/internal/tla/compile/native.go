package compile

import (
	"slices"

	"github.com/tracefit/tracefit/conformance/internal/tla/library"
	"github.com/tracefit/tracefit/conformance/internal/tla/resolve"
	"github.com/tracefit/tracefit/conformance/internal/tla/sets"
	"github.com/tracefit/tracefit/conformance/internal/tla/syntax"
	"github.com/tracefit/tracefit/conformance/internal/val"
)

// native compiles an application of a native operator.
func (c env) native(e *resolve.Expr, name string) operand {
	if predicates[name] && c.model.replaced(e) != e.Def { // reached through a replacement in the configuration
		plain := *e
		plain.Def = c.model.replaced(e)
		return c.operand(&plain)
	}
	if o := c.nativeOnSets(e, name); o.run != nil {
		return o
	}
	if o := c.nativeOnRun(e, name); o.run != nil {
		return o
	}
	run := c.nativeWithOperator(e, name)
	if run == nil {
		run = c.nativeOnValues(e, name)
	}
	return operand{run: run}
}

var infiniteSets = map[string]func(*syntax.Span) val.Value{
	"Nat": sets.Nat.Set, "Int": sets.Int.Set, "STRING": sets.String.Set, "Any": sets.Any.Set,
}

func (c env) nativeOnSets(e *resolve.Expr, name string) operand {
	at := &e.Span
	switch name {
	case "'":
		return c.prime(e.Args[0])
	case "TRUE", "FALSE":
		return operand{run: constant(val.Bool(name == "TRUE"))}
	case "BOOLEAN":
		return operand{run: constant(val.Set([]val.Value{val.Bool(false), val.Bool(true)}))}
	case "Nat", "Int", "STRING", "Any":
		return operand{constant(infiniteSets[name](at)), true}
	case "..":
		lo, hi := c.integer(e.Args[0]), c.integer(e.Args[1])
		return operand{func(f *frame) val.Value { return sets.Range(at, lo(f), hi(f)) }, true}
	case "SUBSET":
		s := c.set(e.Args[0])
		return operand{func(f *frame) val.Value { return sets.Powerset(at, s(f)) }, true}
	case "kSubset":
		k, s := c.integer(e.Args[0]), c.set(e.Args[1])
		return operand{func(f *frame) val.Value { return sets.Choose(f.m, at, k(f), s(f)) }, true}
	case "Seq":
		s := c.set(e.Args[0])
		return operand{func(f *frame) val.Value { return sets.Sequences(at, s(f)) }, true}
	case "UNION":
		return c.bigUnion(e)
	case `\cup`, `\cap`, `\`:
		return c.setAlgebra(e, name)
	case "DOMAIN":
		if in, constructor, _, _ := c.unlistedFunction(e.Args[0]); constructor != nil {
			return in.operand(domainOf(constructor))
		}
	case "Cardinality":
		s := c.set(e.Args[0])
		return operand{run: func(f *frame) val.Value { return val.Int(sets.Count(f.m, s(f))) }}
	case "IsFiniteSet":
		s := c.set(e.Args[0])
		return operand{run: func(f *frame) val.Value { return val.Bool(sets.IsFinite(s(f))) }}
	case "SetToSeq":
		s := c.set(e.Args[0])
		return operand{run: func(f *frame) val.Value { return val.Seq(f.m.inTLCOrder(sets.Force(f.m, s(f)))) }}
	}
	return operand{}
}

func (c env) nativeOnValues(e *resolve.Expr, name string) code {
	at := &e.Span
	unary, binary, ternary := library.Unary[name], library.Binary[name], library.Ternary[name]
	switch {
	case unary != nil:
		a := c.value(e.Args[0])
		return func(f *frame) val.Value { return unary(at, a(f)) }
	case binary != nil:
		a, b := c.value(e.Args[0]), c.value(e.Args[1])
		return func(f *frame) val.Value { return binary(at, a(f), b(f)) }
	case ternary != nil:
		a := c.values(e.Args)
		return func(f *frame) val.Value { return ternary(at, a[0](f), a[1](f), a[2](f)) }
	case nativeLevels[name] == temporalLevel:
		return temporalHere(e)
	case slices.Contains([]string{"IOExec", "IOEnvExec", "IOExecTemplate", "IOEnvExecTemplate"}, name):
		return failing(e.Span, "%s is not supported: a spec may not run a program", name)
	case slices.Contains([]string{"JsonSerialize", "ndJsonSerialize", "IOSerialize", "Serialize", "CSVWrite", "CSVWriteRecord"}, name):
		return failing(e.Span, "%s is not supported: a spec may not write a file", name)
	case name == "Real" || name == "Infinity" || name == "/":
		return failing(e.Span, "real numbers are not supported")
	}
	return failing(e.Span, "%s is not supported", name)
}

// lambda compiles an operator argument, whose parameters get slots in this frame.
func lambda[T any](c env, e *resolve.Expr, compile func(env, *resolve.Expr) func(*frame) T) func(f *frame, a, b val.Value) T {
	c, first := c.bindSlot(e.Def.Params[0])
	second := first
	if len(e.Def.Params) > 1 {
		c, second = c.bindSlot(e.Def.Params[1])
	}
	body := compile(c, e.Def.Body)
	return func(f *frame, a, b val.Value) T {
		f.m.Spend(1)
		f.slots[second], f.slots[first] = b, a
		return body(f)
	}
}

func (c env) nativeWithOperator(e *resolve.Expr, name string) code {
	at := &e.Span
	switch name {
	case "SelectSeq":
		seq, keep := c.value(e.Args[0]), lambda(c, e.Args[1], env.test)
		return func(f *frame) val.Value {
			base := len(f.m.stack)
			for _, x := range library.Seq(at, seq(f)) {
				if keep(f, x, x) {
					f.m.stack = append(f.m.stack, x)
				}
			}
			return f.m.pool.Func(nil, f.m.collect(base))
		}
	case "SelectInSubSeq", "SelectLastInSubSeq":
		a, wanted, last := c.values(e.Args[:3]), lambda(c, e.Args[3], env.test), name == "SelectLastInSubSeq"
		return func(f *frame) val.Value {
			items := library.Seq(at, a[0](f))
			lo, hi := library.Bounds(at, len(items), a[1](f), a[2](f))
			for n := range hi - lo {
				i := lo + n
				if last {
					i = hi - 1 - n
				}
				if wanted(f, items[i], items[i]) {
					return val.Int(int64(i + 1))
				}
			}
			return val.Int(0)
		}
	case "SortSeq":
		seq, before := c.value(e.Args[0]), lambda(c, e.Args[1], env.test)
		return func(f *frame) val.Value {
			items := slices.Clone(library.Seq(at, seq(f)))
			slices.SortStableFunc(items, func(a, b val.Value) int {
				if before(f, a, b) {
					return -1
				}
				return 0
			})
			return val.Seq(items)
		}
	case "FoldLeft":
		combine, start, seq := lambda(c, e.Args[0], env.value), c.value(e.Args[1]), c.value(e.Args[2])
		return func(f *frame) val.Value {
			sofar := start(f)
			for _, x := range library.Seq(at, seq(f)) {
				sofar = combine(f, sofar, x)
			}
			return sofar
		}
	case "FoldSet":
		combine, start, set := lambda(c, e.Args[0], env.value), c.value(e.Args[1]), c.value(e.Args[2])
		return func(f *frame) val.Value {
			sofar := start(f)
			for _, x := range f.m.inTLCOrder(sets.Need(at, set(f))) {
				sofar = combine(f, x, sofar)
			}
			return sofar
		}
	}
	return nil
}
