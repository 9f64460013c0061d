package compile

import (
	"slices"

	"github.com/tracefit/tracefit/conformance/internal/model"
	"github.com/tracefit/tracefit/conformance/internal/tla/resolve"
	"github.com/tracefit/tracefit/conformance/internal/tla/sets"
	"github.com/tracefit/tracefit/conformance/internal/tla/syntax"
	"github.com/tracefit/tracefit/conformance/internal/val"
)

const (
	maxInlined = 300 // the weight above which an operator is called
	minCached  = 12  // the weight from which a state function is worth remembering
)

// A routine is a definition compiled to run in a frame of its own. Its parameters take the first slots.
type routine struct {
	def    *resolve.Def
	unit   *unit
	serial int
	body   operand
	action test
	uses   uses
	done   bool
	// tangled marks a routine that calls an unfinished one other than itself, and so misses that one's uses.
	tangled bool
	keySlot int     // where a function finds its argument
	cache   int     // its place in machine.caches
	shared  operand // how a definition without parameters is read
}

type routineKey struct {
	def     *resolve.Def
	primed  bool
	world   int
	shadows *shadowing
	applied bool // a function at one point, not the whole of it
	goal    goal
	target  *model.Action
}

// An argument is evaluated in the caller's frame.
type argument struct {
	run, primed code
	keep        bool
}

// routine returns the routine for a key, compiling it with body the first time.
func (c env) routine(key routineKey, b *binding, body func(env, *routine)) *routine {
	table, in := c.globals, c
	key.primed, key.shadows, in.scope, in.world = c.primed, c.shadows, nil, 0
	var outer *unit
	if b != nil {
		if b.routines == nil {
			b.routines = map[routineKey]*routine{}
		}
		table, in.scope, outer = b.routines, b.scope, b.unit
		key.world, in.world = c.world, c.world
	}
	r := table[key]
	if r == nil {
		in = in.newUnit(outer)
		r = &routine{def: key.def, unit: in.unit, serial: c.serial, cache: c.caches}
		table[key], c.compiling = r, append(c.compiling, r)
		c.caches++
		outerUses := c.uses
		r.uses = in.measure(func() {
			c.nextSerial()
			body(in, r)
		})
		c.uses, c.compiling, r.done = outerUses, c.compiling[:len(c.compiling)-1], true
		if r.tangled {
			c.assumeWorst(r, b)
		}
	}
	if r.done {
		c.uses.add(r.uses)
		return r
	}
	c.uses.oldest = min(c.uses.oldest, r.serial)
	for _, inner := range c.compiling[slices.Index(c.compiling, r)+1:] {
		inner.tangled = true
	}
	// What the unfinished routine reads is not known yet, and callers decide by it what to keep.
	c.uses.add(c.usesOfLevel(c.defLevel(r.def, b) &^ stateLevel))
	return r
}

func (c env) usesOfLevel(l level) uses {
	u := usesNothing
	if l&actionLevel != 0 || l&stateLevel != 0 && c.primed {
		u.next = ^mask(0)
	}
	if l&stateLevel != 0 {
		u.now = ^mask(0)
	}
	u.impure = l&(effectful|volatile) != 0
	return u
}

func (c env) assumeWorst(r *routine, b *binding) {
	r.uses.add(c.usesOfLevel(c.defLevel(r.def, b)))
	if b == nil {
		r.uses.oldest = usesNothing.oldest
	}
}

func (c env) bindParameters(d *resolve.Def) env {
	for _, p := range d.Params {
		c = c.bind(p, &binding{kind: parameter, slot: c.unit.newSlot(), primed: c.primed, level: stateLevel})
	}
	return c
}

// A call is a place from which a routine is entered.
type call struct {
	*routine
	at   *syntax.Span
	hops int // to the frame that encloses the routine, or -1
	args []argument
}

func (c env) callTo(r *routine, e *resolve.Expr, b *binding, args []*resolve.Expr, policy caching) *call {
	site := &call{routine: r, at: &e.Span, hops: c.unit.hops(r.unit.outer)}
	primes := len(args) > 0 && c.defLevel(r.def, b)&(actionLevel|enabling) != 0
	for _, a := range args {
		var arg argument
		arg.keep = policy.allows(c.measure(func() { arg.run = c.operand(a).run }))
		if primes {
			arg.primed = c.prime(a).run
		}
		site.args = append(site.args, arg)
	}
	return site
}

// enter pushes the routine's frame. The caller pops it.
func (s *call) enter(f *frame) *frame {
	m := f.m
	var up *frame
	if s.hops >= 0 {
		up = f.outer(s.hops)
	}
	if m.load > maxLoad {
		panic(syntax.Errorf(*s.at, "recursion too deep: %s was called with %d calls unfinished; does it reach its base case?", s.def.Name, m.depth))
	}
	m.Spend(4)
	g := m.push(s.unit, up)
	g.caller, g.args = f, s.args
	clear(g.slots[:len(s.args)])
	return g
}

func (s *call) run(f *frame) val.Value {
	v := s.body.run(s.enter(f))
	f.m.pop(s.unit)
	return v
}

func takesOperators(d *resolve.Def) bool {
	return slices.ContainsFunc(d.Params, func(p *resolve.Def) bool { return len(p.Params) > 0 })
}

// called reports whether an application is compiled as a call, or as a read of a kept value, and not inlined.
func (c env) called(e *resolve.Expr) bool {
	if e.Kind != syntax.Apply {
		return false
	}
	d, b := c.callee(e)
	if b != nil {
		return b.kind != operator || d.Recursive
	}
	if isLibrary(e) && d == e.Def && d.Kind == resolve.Global && len(d.Params) > 0 {
		return false
	}
	if d.Kind != resolve.Global || d.Recursive || d.Function {
		return d.Kind != resolve.Inline
	}
	l, weight := c.defLevel(d, nil), c.weight(d)
	if len(d.Params) == 0 {
		return weight > maxInlined || l&(stateLevel|volatile) == 0 || weight >= minCached && l&(actionLevel|volatile|effectful) == 0
	}
	return weight > maxInlined && l&(actionLevel|enabling) == 0 && !takesOperators(d) &&
		!slices.ContainsFunc(e.Args, c.isUnlistedFunction)
}

func (c env) callOperator(e *resolve.Expr, d *resolve.Def, b *binding) operand {
	if takesOperators(d) {
		return operand{run: failing(e.Span, "a RECURSIVE operator that takes an operator is not supported")}
	}
	before := c.uses
	r := c.routine(routineKey{def: d}, b, func(in env, r *routine) { r.body = in.bindParameters(d).operand(d.Body) })
	site := c.callTo(r, e, b, e.Args, always)
	switch {
	case !r.done:
		return operand{site.run, true}
	case len(d.Params) > 0 || b != nil:
		return operand{site.run, r.body.lazy}
	case c.defLevel(d, nil)&(stateLevel|volatile) == 0:
		// As in TLC, a constant definition is evaluated once even if it prints or is random.
		if c.uses = before; r.shared.run == nil {
			r.shared = operand{once(r.unit, r.body.run), r.body.lazy}
		}
		return r.shared
	case r.uses.impure:
		return operand{site.run, r.body.lazy}
	}
	return operand{func(f *frame) val.Value {
		entry := f.m.cached(r)
		if entry.value.Kind() == val.KindInvalid {
			v := site.run(f)
			sets.Keep(v)
			entry = f.m.cached(r) // the call may have used the entry for other states
			entry.value = v
		}
		return entry.value
	}, r.body.lazy}
}

// A cache holds what a routine gave while the variables that it reads had certain values.
type cache struct {
	variables []int // indexes into now, then into next
	nowCount  int
	key       []val.Value
	value     val.Value
	points    points
}

// cached returns the routine's cache, emptied if a variable that it reads has changed.
func (m *machine) cached(r *routine) *cache {
	for r.cache >= len(m.caches) {
		m.caches = append(m.caches, nil)
	}
	c := m.caches[r.cache]
	if c == nil {
		c = &cache{variables: m.model.variablesIn(r.uses.now)}
		c.nowCount = len(c.variables)
		c.variables = append(c.variables, m.model.variablesIn(r.uses.next)...)
		c.key, m.caches[r.cache] = make([]val.Value, len(c.variables)), c
	}
	state := m.vars[now]
	for i, v := range c.variables {
		if i == c.nowCount {
			state = m.vars[next]
		}
		if !val.Same(c.key[i], state[v]) {
			c.key[i], c.value, c.points = state[v], val.Value{}, nil
		}
	}
	return c
}
