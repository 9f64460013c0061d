// Package temporal checks properties along a behaviour, one step at a time.
//
// Most properties need no memory: invariants, conditions on the initial state,
// and conditions on each step. The rest are followed by automata, whose states
// form a Memory that travels with the spec's state through a search.
package temporal

import (
	"slices"

	"github.com/tracefit/tracefit/conformance/internal/model"
)

// Breach names a broken property.
type Breach struct {
	Name string
	// Label says which element of a quantified property, if that is known.
	Label     string
	Invariant bool
}

func (b *Breach) String() string {
	if b.Label == "" {
		return b.Name
	}
	return b.Name + " (" + b.Label + ")"
}

type part struct {
	Breach
	f *formula
}

// group is the followers of one property.
type group struct {
	touched func(s, t model.State, yield func(int))
	// starts[i]:starts[i+1] are the followers of the property's i'th formula.
	starts []int
}

// Monitor checks a model's properties on one goroutine.
type Monitor struct {
	m                          model.Machine
	invariants, initial, steps []part
	followers                  []follower
	shapes                     shapes
	groups                     []group
	// Unchecked names the properties whose liveness part is left out.
	Unchecked []string

	touched []int
	touch   func(int)
	// start is the last initial state, and startMemory its memory. A log's instances mostly start alike.
	start       model.State
	startMemory *Memory
}

// New returns a monitor, which ignores liveness if safetyOnly is set.
func New(m model.Machine, properties []*model.Property, safetyOnly bool) *Monitor {
	mon := &Monitor{m: m, shapes: shapes{}}
	mon.touch = func(i int) { mon.touched = append(mon.touched, i) }
	for _, p := range properties {
		if p.Invariant != nil {
			mon.invariants = append(mon.invariants, part{Breach{Name: p.Name, Invariant: true}, &formula{Atom: p.Invariant}})
			continue
		}
		g := group{starts: []int{len(mon.followers)}}
		if !safetyOnly {
			g.touched = p.Touched
		}
		for i, f := range p.Formulas {
			breach := Breach{Name: p.Name}
			if i < len(p.Labels) {
				breach.Label = p.Labels[i]
			}
			for _, c := range conjuncts(normalize(f, false)) {
				if safetyOnly && contains(c, isEventually) {
					if c = safety(c); !slices.Contains(mon.Unchecked, p.Name) {
						mon.Unchecked = append(mon.Unchecked, p.Name)
					}
				}
				if c != nil {
					mon.add(breach, c, g.touched != nil)
				}
			}
			g.starts = append(g.starts, len(mon.followers))
		}
		if g.starts[0] < len(mon.followers) {
			mon.groups = append(mon.groups, g)
		}
	}
	return mon
}

func (mon *Monitor) add(b Breach, f *formula, follow bool) {
	always := f.Op == model.OpAlways && !follow
	switch {
	case plain(f, false):
		mon.initial = append(mon.initial, part{b, f})
	case always && plain(f.Args[0], false):
		mon.invariants = append(mon.invariants, part{b, f.Args[0]})
	case always && plain(f.Args[0], true):
		mon.steps = append(mon.steps, part{b, f.Args[0]})
	default:
		mon.followers = append(mon.followers, mon.shapes.follow(mon.m, b, f))
	}
}

// Invariants checks the state t. s is nil, or a state in which all invariants held.
func (mon *Monitor) Invariants(s, t model.State) *Breach {
	for i := range mon.invariants {
		p := &mon.invariants[i]
		if p.f.Op == model.OpAtom {
			if !mon.m.Holds(p.f.Atom, s, t) {
				return &p.Breach
			}
		} else if !eval(mon.m, p.f, nil, t) {
			return &p.Breach
		}
	}
	return nil
}

// Edge checks the conditions on the step from s to t or, if s is nil, on the initial state t.
func (mon *Monitor) Edge(s, t model.State) *Breach {
	parts := mon.steps
	if s == nil {
		parts = mon.initial
	}
	for i := range parts {
		if !eval(mon.m, parts[i].f, s, t) {
			return &parts[i].Breach
		}
	}
	return nil
}

// Remembers reports whether any property needs a Memory.
func (mon *Monitor) Remembers() bool { return len(mon.followers) > 0 }

// Step checks everything about the step from s to t. At an initial state, s and mem are nil.
func (mon *Monitor) Step(mem *Memory, s, t model.State) (*Memory, *Breach) {
	if s == nil && mon.start != nil && mon.m.Equal(mon.start, t) {
		return mon.startMemory, nil
	}
	if b := mon.Invariants(s, t); b != nil {
		return nil, b
	}
	if b := mon.Edge(s, t); b != nil {
		return nil, b
	}
	mem, b := mon.Follow(mem, s, t)
	if s == nil && b == nil {
		mon.start, mon.startMemory = t, mem
	}
	return mem, b
}

// Follow advances the memory over the step from s to t.
func (mon *Monitor) Follow(mem *Memory, s, t model.State) (*Memory, *Breach) {
	next := mem
	advance := func(from, to int) *Breach {
		for i := from; i < to; i++ {
			f, old := &mon.followers[i], mem.get(i)
			r := f.step(&f.atoms, old, s, t)
			if r == broken {
				return &f.Breach
			}
			if r != old {
				next = next.with(mem, len(mon.followers), i, r)
			}
		}
		return nil
	}
	for _, g := range mon.groups {
		if g.touched == nil || s == nil {
			if b := advance(g.starts[0], g.starts[len(g.starts)-1]); b != nil {
				return nil, b
			}
			continue
		}
		// The others see a stutter, which no temporal formula can tell from nothing.
		mon.touched = mon.touched[:0]
		g.touched(s, t, mon.touch)
		for _, i := range mon.touched {
			if b := advance(g.starts[i], g.starts[i+1]); b != nil {
				return nil, b
			}
		}
	}
	return next, nil
}

// Open lists the properties that would be broken if the behaviour stayed in s for ever.
func (mon *Monitor) Open(mem *Memory, s model.State) []*Breach {
	var open []*Breach
	if b := mon.Edge(s, s); b != nil {
		open = append(open, b)
	}
	for i := range mon.followers {
		f := &mon.followers[i]
		if (open == nil || open[len(open)-1].Name != f.Name) && !f.settled(&f.atoms, mem.get(i), s) {
			open = append(open, &f.Breach)
		}
	}
	return open
}

// Lasso checks the behaviour that runs through states and then returns to states[loop] for ever.
func (mon *Monitor) Lasso(states []model.State, loop int) *Breach {
	if b := mon.Edge(states[len(states)-1], states[loop]); b != nil {
		return b
	}
	for i := range mon.followers {
		if f := &mon.followers[i]; !onLasso(&f.atoms, f.root, states, loop)[0] {
			return &f.Breach
		}
	}
	return nil
}
