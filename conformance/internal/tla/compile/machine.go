package compile

import (
	"context"
	"math/rand/v2"
	"slices"
	"strings"
	"unsafe"

	"github.com/tracefit/tracefit/conformance/internal/model"
	"github.com/tracefit/tracefit/conformance/internal/tla/resolve"
	"github.com/tracefit/tracefit/conformance/internal/tla/sets"
	"github.com/tracefit/tracefit/conformance/internal/tla/syntax"
	"github.com/tracefit/tracefit/conformance/internal/val"
)

type side uint8

const (
	now side = iota
	next
)

// states are the values of the variables, unprimed and primed. One without a value yet is the zero Value.
type states [2][]val.Value

// A machine evaluates a Model on one goroutine.
type machine struct {
	vars  states
	fuel  int
	model *Model
	ctx   context.Context
	width int // the number of variables

	frames      []*frame
	depth, load int
	stack       []val.Value // the elements of the collections being built
	pool        val.Pool
	using       *resolve.Expr // the spec's use of the built-in definition being evaluated
	caches      []*cache
	making      []val.Value   // the state being generated
	nothing     []val.Value   // a state that stays blank
	spare       [][]val.Value // blank states
	recycled    []*val.Value
	orders      [64]ordering
	symmetric

	query      *model.Query
	yield      func(model.State) bool
	informed   bool // the query knows arguments or state
	patterns   []*sets.Pattern
	took       bool // the query's action has taken part
	passed     int  // guards, on the way here
	stride     int  // what the next one adds to that
	label      *label
	labelFrame *frame

	run    model.Run
	level  int
	behind int // 1 while a step is tested, since level is then that of its second state
	rand   *rand.Rand
	seeded bool
}

// NewMachine implements model.Model.
func (mod *Model) NewMachine(ctx context.Context) model.Machine { return mod.newMachine(ctx) }

func (mod *Model) newMachine(ctx context.Context) *machine {
	m := &machine{model: mod, ctx: ctx, width: len(mod.info.Variables), level: 1}
	m.making, m.nothing = m.blank(), m.blank()
	m.begin(m.nothing, m.nothing)
	return m
}

// A state is a pointer to the first of its values, which makes it one allocation that fits in an interface.
func (m *machine) values(s model.State) []val.Value { return unsafe.Slice(s.(*val.Value), m.width) }

// begin starts afresh, whatever became of the last evaluation.
func (m *machine) begin(s, t []val.Value) {
	m.vars, m.depth, m.load, m.stack, m.seeded, m.behind = states{s, t}, 0, 0, m.stack[:0], false, 0
}

var everything model.Query

func (m *machine) generate(r *root[bool], q *model.Query, yield func(model.State) bool) {
	clear(m.making)
	m.query, m.yield, m.informed, m.patterns = q, yield, q.Args != nil || q.Known != nil, nil
	m.took, m.passed, m.label = q.Action == nil || q.Action == m.model.whole, 0, nil
	if m.stride = 1; q.Detail {
		m.stride = 1 << 20
	}
	r.run(m)
	m.informed = false
}

func (m *machine) Init(q *model.Query, yield func(model.State) bool) {
	if q == nil {
		q = &everything
	}
	if m.width > 0 {
		m.begin(m.making, m.nothing)
		m.generate(m.model.generator(generatorKey{initial: true, probe: q.Probe != nil, detail: q.Detail}), q, yield)
	}
}

func (m *machine) Next(s model.State, q *model.Query, yield func(model.State) bool) {
	if q == nil {
		q = &everything
	}
	m.begin(m.values(s), m.making)
	m.generate(m.model.generator(generatorKey{target: q.Action, probe: q.Probe != nil, detail: q.Detail}), q, yield)
}

// emit yields the state that has been made.
func (m *machine) emit(at *syntax.Span, s side) bool {
	if !m.took {
		return true
	}
	m.requireAssigned(at, s)
	if m.query.Step != nil && s == next {
		*m.query.Step = m.step()
	}
	var values []val.Value
	if n := len(m.recycled); n > 0 {
		values, m.recycled = m.values(m.recycled[n-1]), m.recycled[:n-1]
	} else {
		values = make([]val.Value, m.width)
	}
	copy(values, m.making)
	return m.yield(&values[0])
}

// Recycle implements model.Recycler. Most successors have been seen before, so this saves most allocation.
func (m *machine) Recycle(s model.State) { m.recycled = append(m.recycled, s.(*val.Value)) }

func (m *machine) requireAssigned(at *syntax.Span, s side) {
	for _, v := range m.vars[s] {
		if v.Kind() == val.KindInvalid {
			m.incomplete(at, s)
		}
	}
}

func (m *machine) incomplete(at *syntax.Span, s side) {
	var names []string
	for i, v := range m.vars[s] {
		if v.Kind() == val.KindInvalid {
			names = append(names, m.model.variableName(i))
		}
	}
	list := strings.Join(names, ", ")
	if s == now {
		panic(syntax.Errorf(*at, "the initial predicate leaves these variables undefined: %s", list))
	}
	name := m.model.whole.Name
	if m.label != nil {
		name, at = m.label.action.Name, m.label.at
	}
	panic(syntax.Errorf(*at, "a step of %s leaves these variables undefined: %s; give each a value or list it under UNCHANGED", name, list))
}

func (m *machine) undefined(at *syntax.Span, s side, variable int) {
	name := m.model.variableName(variable)
	if s == next {
		name += "'"
	}
	if &m.vars[s][0] == &m.nothing[0] {
		panic(syntax.Errorf(*at, "%s has no value here, where the formula may not depend on it", name))
	}
	panic(syntax.Errorf(*at, `%s is read before it has a value; an earlier conjunct must say %[1]s = ... or %[1]s \in ...`, name))
}

// known returns what the query knows of a variable.
func (m *machine) known(variable int) *sets.Pattern {
	if len(m.query.Known) == 0 {
		return nil
	}
	if m.patterns == nil {
		m.patterns = make([]*sets.Pattern, m.width)
	}
	if m.patterns[variable] == nil {
		for _, k := range m.query.Known {
			if k.Variable != variable {
				continue
			}
			if m.patterns[variable] == nil {
				m.patterns[variable] = &sets.Pattern{}
			}
			m.patterns[variable].Learn(k.Path, k.Value)
		}
	}
	return m.patterns[variable]
}

func (m *machine) Hash(s model.State) uint64 {
	var h uint64
	for _, v := range m.values(s) {
		h = val.Mix(h ^ v.Hash())
	}
	return h
}

func (m *machine) Equal(a, b model.State) bool {
	return slices.EqualFunc(m.values(a), m.values(b), val.Value.Equal)
}

func (m *machine) Get(s model.State, variable int, path []val.Value) (val.Value, bool) {
	return val.Walk(m.values(s)[variable], path)
}

func (m *machine) Holds(a *model.Atom, s, t model.State) bool {
	if a.Step {
		m.begin(m.values(s), m.values(t))
		m.behind = 1
	} else {
		m.begin(m.values(t), m.nothing)
	}
	changed := ^mask(0)
	if s != nil && !a.Step {
		changed = 0
		for i, v := range m.values(s) {
			if !v.Equal(m.vars[now][i]) {
				changed |= bit(i)
			}
		}
	}
	for _, part := range a.Data.(*atom).compiled() {
		if (s == nil || a.Step || part.uses.now&changed != 0 || part.uses.impure) && !part.run(m) {
			return false
		}
	}
	return true
}

func (m *machine) InModel(s, t model.State) bool {
	for _, a := range m.model.constraints {
		if a.Step && s != nil && !m.Holds(a, s, t) || !a.Step && !m.Holds(a, nil, t) {
			return false
		}
	}
	return true
}

func (m *machine) Attach(r model.Run) { m.run = r }
func (m *machine) SetLevel(level int) { m.level = level }

func (m *machine) Postcondition() string {
	for _, p := range m.model.postconditions {
		m.begin(m.nothing, m.nothing)
		if !p.holds.run(m) {
			return p.name
		}
	}
	return ""
}

func (m *machine) random() *rand.Rand {
	if !m.seeded {
		var seed uint64
		for _, v := range m.vars[now] {
			for _, b := range []byte(v.String()) { // hashes differ between processes
				seed = val.Mix(seed ^ uint64(b))
			}
		}
		m.rand, m.seeded = rand.New(rand.NewPCG(seed, 0)), true
	}
	return m.rand
}
