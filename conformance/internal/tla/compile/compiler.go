// Package compile turns a resolved TLA+ program into closures, and runs them as a model.Model.
//
// Names become slots in a frame. Operators are inlined, so arguments, primes and
// operator parameters are settled at compile time; only recursive and very large operators get
// frames of their own. Arguments and LET definitions are evaluated at most once, on
// first use, and constant expressions once for all workers.
//
// An expression compiles to a value, a test or an action. An action is a
// generator: it assigns variables, calls what follows it, and takes the assignments back.
//
// Evaluation fails by panicking with a *syntax.Error.
package compile

import (
	"math"
	"sync"
	"sync/atomic"

	"github.com/tracefit/tracefit/conformance/internal/tla/resolve"
	"github.com/tracefit/tracefit/conformance/internal/tla/sets"
	"github.com/tracefit/tracefit/conformance/internal/tla/syntax"
	"github.com/tracefit/tracefit/conformance/internal/val"
)

type (
	code = func(*frame) val.Value
	// A test is a predicate. An action has the same type, and returns false to stop the search.
	test = func(*frame) bool
)

// An operand is code that, if lazy, may return a set in the form of package sets.
type operand struct {
	run  code
	lazy bool
}

const (
	maxNodes   = 5_000_000 // compiled for one formula, after inlining
	maxNesting = 20_000    // of expressions, after inlining
)

// A compiler serves one Model. Formulas are compiled on first use, under mu.
type compiler struct {
	mu        sync.Mutex
	model     *Model
	levels    *analysis
	weights   map[*resolve.Def]int
	globals   map[routineKey]*routine
	compiling []*routine

	uses           uses
	serial         int // numbers bindings, worlds and caches in order of creation
	caches         int
	nodes, nesting int
}

// An env is the place at which an expression is compiled.
type env struct {
	*compiler
	scope  *scope
	unit   *unit
	primed bool
	// world changes inside ENABLED and \cdot, where the variables stand for other states.
	world   int
	shadows *shadowing
}

// A unit is the layout of a frame.
type unit struct {
	outer   *unit
	size    int
	nesting int // of the compiler when the unit began
	height  int // the deepest nesting of closures in it, which stands for the Go stack it needs
}

func (c env) newUnit(outer *unit) env {
	c.unit = &unit{outer: outer, nesting: c.nesting, height: 1}
	return c
}

func (u *unit) newSlot() int {
	u.size++
	return u.size - 1
}

// hops counts the frames between this unit's and an enclosing unit's, or returns -1.
func (u *unit) hops(to *unit) int {
	for n := 0; u != nil; n, u = n+1, u.outer {
		if u == to {
			return n
		}
	}
	return -1
}

// A mask has a bit for each variable. Beyond 64, variables share bits.
type mask uint64

func bit(variable int) mask { return 1 << (variable % 64) }

// uses is what the code compiled so far depends on.
type uses struct {
	now, next mask
	oldest    int // the least serial of a binding read
	impure    bool
}

var usesNothing = uses{oldest: math.MaxInt}

func (u *uses) add(v uses) {
	*u = uses{u.now | v.now, u.next | v.next, min(u.oldest, v.oldest), u.impure || v.impure}
}

func (u uses) closed() bool { return u.oldest == math.MaxInt }

// measure returns what the code compiled by compile depends on, apart from its own bindings.
func (c env) measure(compile func()) uses {
	outer, first := c.uses, c.serial
	c.uses = usesNothing
	compile()
	u := c.uses
	if u.oldest >= first {
		u.oldest = math.MaxInt
	}
	c.uses = outer
	c.uses.add(u)
	return u
}

func (c *compiler) nextSerial() int {
	c.serial++
	return c.serial - 1
}

// enter counts a node against the limits. The caller defers leave.
func (c env) enter(e *resolve.Expr) {
	c.descend(e)
	c.unit.height = max(c.unit.height, c.nesting-c.unit.nesting)
}

// descend is enter for a walk that makes no code.
func (c *compiler) descend(e *resolve.Expr) {
	c.nodes++
	c.nesting++
	if c.nesting > maxNesting {
		panic(syntax.Errorf(e.Span, "definitions nest more than %d deep here; does a replacement in the configuration use what it replaces?", maxNesting))
	}
	if c.nodes > maxNodes {
		panic(syntax.Errorf(e.Span, "this formula has more than %d terms once its definitions are expanded", maxNodes))
	}
}

func (c *compiler) leave() { c.nesting-- }

// A root is a formula compiled to run in a frame of its own.
type root[T any] struct {
	unit *unit
	body func(*frame) T
	uses uses
}

// A formula is an expression outside any frame: what its scope binds needs no slots.
type formula struct {
	scope *scope
	expr  *resolve.Expr
}

// compileRoot compiles a formula. It must not be called from within compilation.
func compileRoot[T any](c *compiler, levels *analysis, at *scope, compile func(env) func(*frame) T) *root[T] {
	c.mu.Lock()
	defer c.mu.Unlock()
	finished, nodes, nesting := false, c.nodes, c.nesting
	defer func() {
		c.nodes, c.nesting = nodes, nesting
		if !finished {
			clear(c.globals) // some are half made
		}
	}()
	c.levels, c.nodes, c.nesting, c.compiling = levels, 0, 0, nil
	in := env{compiler: c, scope: at}.newUnit(nil)
	r := &root[T]{unit: in.unit}
	r.uses = in.measure(func() { r.body = compile(in) })
	finished = true
	return r
}

func (r *root[T]) run(m *machine) T {
	defer m.blame()
	v := r.body(m.push(r.unit, nil))
	m.pop(r.unit)
	return v
}

// once shares the value of constant code among all machines. It runs the code in a
// frame of its own, so the result may be called with any frame.
func once(u *unit, run code) code {
	var cell atomic.Pointer[val.Value]
	return func(f *frame) val.Value {
		if v := cell.Load(); v != nil {
			return *v
		}
		v := run(f.m.push(u, nil))
		f.m.pop(u)
		sets.Keep(v)
		cell.CompareAndSwap(nil, &v) // the first wins, so that a random constant has one value
		return *cell.Load()
	}
}

func constant(v val.Value) code { return func(*frame) val.Value { return v } }

// failing returns code that reports an error if it is ever evaluated.
func failing(at syntax.Span, format string, args ...any) code {
	return func(*frame) val.Value { panic(syntax.Errorf(at, format, args...)) }
}
