package compile

import (
	"github.com/tracefit/tracefit/conformance/internal/tla/resolve"
	"github.com/tracefit/tracefit/conformance/internal/tla/syntax"
	"github.com/tracefit/tracefit/conformance/internal/val"
)

// A scope is a list of bindings, innermost first.
type scope struct {
	outer *scope
	def   *resolve.Def
	*binding
}

func (s *scope) find(d *resolve.Def) *binding {
	for ; s != nil; s = s.outer {
		if s.def == d {
			return s.binding
		}
	}
	return nil
}

type bindingKind uint8

const (
	inSlot    bindingKind = iota // a quantified name or @
	parameter                    // of a routine: a slot filled on first use
	fixed                        // a value known at compile time
	deferred                     // an argument or a LET definition without parameters
	operator                     // a LAMBDA or a LET definition with parameters
	unknown                      // a name without a value yet, while looking for clues
)

type binding struct {
	kind   bindingKind
	serial int
	unit   *unit
	slot   int
	primed bool // a parameter of a routine that was compiled primed
	value  val.Value

	def      *resolve.Def // an operator, or a LET definition
	expr     *resolve.Expr
	scope    *scope
	opening  *opening
	variants map[variantKey]*variant
	routines map[routineKey]*routine

	level    level
	levelsBy *analysis // the analysis that found level
}

// caching says when a deferred binding may keep its value.
type caching uint8

const (
	always      caching = iota
	unlessNext          // in an action, primed variables come and go
	unlessState         // as do all variables in an initial predicate
	never
)

func (p caching) allows(u uses) bool {
	return p == always || p == unlessNext && u.next == 0 || p == unlessState && u.now|u.next == 0
}

// An opening is a LET or an inlined application, with the slots to clear on entering it.
type opening struct {
	caching caching
	world   int
	slots   []int
}

func clearing[T any](o *opening, body func(*frame) T) func(*frame) T {
	if len(o.slots) == 0 {
		return body
	}
	slots := o.slots
	return func(f *frame) T {
		for _, i := range slots {
			f.slots[i] = val.Value{}
		}
		return body(f)
	}
}

func (c env) bind(d *resolve.Def, b *binding) env {
	b.serial, b.unit = c.nextSerial(), c.unit
	c.scope = &scope{c.scope, d, b}
	return c
}

func (c env) bindSlot(d *resolve.Def) (env, int) {
	slot := c.unit.newSlot()
	return c.bind(d, &binding{kind: inSlot, slot: slot}), slot
}

func (c env) within(s *scope) env {
	c.scope = s
	return c
}

// callee returns the definition that an application applies, once the configuration
// has had its say, and the scope in which its body is read.
func (c env) callee(e *resolve.Expr) (*resolve.Def, *binding) {
	if c.shadows.has(e.Def) {
		return e.Def.Shadow, nil
	}
	d := c.model.replaced(e)
	if d.Kind != resolve.Bound && d.Kind != resolve.Nested {
		return d, nil
	}
	b := c.scope.find(d)
	if b != nil && b.def != nil {
		d = b.def
	}
	return d, b
}

// is reports whether e applies the native operator of that name.
func (c env) is(e *resolve.Expr, native string) bool {
	return e.Is(native) && c.model.replaced(e) == e.Def
}

// open looks inside a LET, or an application of a definition that is not recursive.
// It returns the body and its env, or nil.
func (c env) open(e *resolve.Expr, policy caching) (env, *resolve.Expr, *opening) {
	o := &opening{caching: policy, world: c.world}
	if e.Kind == syntax.Let {
		for _, d := range e.Defs {
			b := &binding{kind: operator, def: d}
			if len(d.Params) == 0 {
				b.kind, b.expr, b.opening = deferred, d.Body, o
			}
			c = c.bind(d, b)
		}
		s := c.scope
		for range e.Defs {
			s.scope, s = c.scope, s.outer
		}
		return c, e.Args[0], o
	}
	if e.Kind != syntax.Apply {
		return c, nil, nil
	}
	d, b := c.callee(e)
	in := c
	switch {
	case d.Recursive || d.Function:
		return c, nil, nil
	case b != nil && b.kind == deferred:
		return c.within(b.scope), b.expr, o
	case b != nil && b.kind == operator:
		in.scope = b.scope
	case d.Kind == resolve.Global:
		in.scope = nil
	case d.Kind != resolve.Inline:
		return c, nil, nil
	}
	for i, p := range d.Params {
		if arg := e.Args[i]; arg.Kind == syntax.Lambda {
			in = in.bind(p, &binding{kind: operator, def: arg.Def, scope: c.scope})
		} else {
			in = in.bind(p, &binding{kind: deferred, expr: arg, scope: c.scope, opening: o})
		}
	}
	return in, d.Body, o
}

func isName(e *resolve.Expr) bool { return e.Kind == syntax.Apply && len(e.Args) == 0 }

// peel follows names without arguments, and lists of one item, to the expression that they stand for.
func (c env) peel(e *resolve.Expr) (env, *resolve.Expr) {
	for range maxNesting {
		if (e.Kind == syntax.And || e.Kind == syntax.Or) && len(e.Args) == 1 {
			e = e.Args[0]
			continue
		}
		if !isName(e) {
			break
		}
		in, body, _ := c.open(e, never)
		if body == nil {
			break
		}
		c, e = in, body
	}
	return c, e
}

// literal returns the value of e if that takes no evaluation.
func (c env) literal(e *resolve.Expr) (val.Value, bool) {
	switch c, e = c.peel(e); e.Kind {
	case syntax.Number:
		return val.Int(e.Int), true
	case syntax.String:
		return c.model.intern(e.Name), true
	case syntax.Apply:
		d, b := c.callee(e)
		if b != nil {
			return b.value, b.kind == fixed
		}
		if e.Is("TRUE") || e.Is("FALSE") {
			return val.Bool(e.Is("TRUE")), true
		}
		v, ok := c.model.constants[d]
		return v, ok
	}
	return val.Value{}, false
}

// variable returns the index of the variable that e is, and whether it is primed.
func (c env) variable(e *resolve.Expr) (index int, primed, ok bool) {
	primed = c.primed
	if c, e = c.peel(e); e.Is("'") && !primed {
		c, e = c.peel(e.Args[0])
		primed = true
	}
	if e.Kind != syntax.Apply {
		return 0, false, false
	}
	d, _ := c.callee(e)
	return d.Index, primed, d.Kind == resolve.Variable
}

type variantKey struct {
	primed bool
	world  int
	unit   *unit
}

// A variant is a deferred binding compiled for one kind of use.
type variant struct {
	operand
	uses uses
}

func (c env) read(e *resolve.Expr, b *binding) operand {
	if b.kind == deferred {
		return c.readDeferred(e, b)
	}
	c.uses.oldest = min(c.uses.oldest, b.serial)
	slot := b.slot
	if b.kind == inSlot {
		return operand{run: from(c.unit.hops(b.unit), func(f *frame) val.Value { return f.slots[slot] })}
	}
	run := func(f *frame) val.Value {
		v := f.slots[slot]
		if v.Kind() == val.KindInvalid {
			arg := &f.args[slot]
			if v = arg.run(f.caller); arg.keep {
				f.slots[slot] = v
			}
		}
		return v
	}
	if c.primed != b.primed {
		run = func(f *frame) val.Value { return f.args[slot].primed(f.caller) }
	}
	return operand{from(c.unit.hops(b.unit), run), true}
}

// from runs code in the frame that is some hops out.
func from(hops int, run code) code {
	if hops == 0 {
		return run
	}
	return func(f *frame) val.Value { return run(f.outer(hops)) }
}

func (c env) readDeferred(e *resolve.Expr, b *binding) operand {
	in := c.within(b.scope)
	if isName(b.expr) && b.expr.Def.Kind != resolve.Global && (b.def == nil || !b.def.Recursive) {
		return in.operand(b.expr)
	}
	if b.opening.caching != never {
		in.unit = b.unit
	}
	key := variantKey{c.primed, c.world, in.unit}
	v := b.variants[key]
	if v == nil {
		if b.variants == nil {
			b.variants = map[variantKey]*variant{}
		}
		v = &variant{operand{run: failing(e.Span, "%s is defined in terms of itself", e.Def.Name)}, uses{impure: true}}
		b.variants[key] = v
		*v = in.variant(b)
	}
	c.uses.add(v.uses)
	if v.uses == usesNothing {
		return v.operand
	}
	return operand{from(c.unit.hops(in.unit), v.run), v.lazy}
}

func (c env) variant(b *binding) (v variant) {
	v.uses = c.measure(func() { v.operand = c.operand(b.expr) })
	o := b.opening
	if v.uses == usesNothing || !o.caching.allows(v.uses) || c.world != o.world {
		return v
	}
	slot, run := c.unit.newSlot(), v.run
	o.slots = append(o.slots, slot)
	v.uses.oldest = min(v.uses.oldest, b.serial)
	v.run = func(f *frame) val.Value {
		x := f.slots[slot]
		if x.Kind() == val.KindInvalid {
			x = run(f)
			f.slots[slot] = x
		}
		return x
	}
	return v
}
