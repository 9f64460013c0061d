package equiv

import (
	"context"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"sync/atomic"

	"github.com/tracefit/tracefit/conformance/internal/model"
	"github.com/tracefit/tracefit/conformance/internal/val"
)

// Difference is the first place where two sides part.
type Difference struct {
	// What says, in words, what one side has and the other lacks.
	What string
	// Path holds the values of the states that lead there. The last is the disputed state.
	Path []val.Value
}

// Comparer compares two sides. Its methods panic as a model.Machine does.
type Comparer struct {
	Ctx   context.Context
	Sides [2]Side
	Names [2]string
	// Stored says that the second side is a graph, which leaves out states beyond the first side's constraints.
	Stored bool

	States atomic.Int64
	Steps  int
}

// pair is one state as each side has it.
type pair struct {
	states [2]model.State
	values val.Value
	parent *pair
}

func (p *pair) differ(last val.Value, format string, args ...any) *Difference {
	d := &Difference{What: fmt.Sprintf(format, args...), Path: []val.Value{last}}
	for ; p.parent != nil; p = p.parent {
		d.Path = append(d.Path, p.values)
	}
	slices.Reverse(d.Path)
	return d
}

// index finds pairs by their values.
type index map[uint64][]*pair

func (x index) find(values val.Value) *pair {
	for _, p := range x[values.Hash()] {
		if p.values.Equal(values) {
			return p
		}
	}
	return nil
}

func (x index) add(p *pair) { x[p.values.Hash()] = append(x[p.values.Hash()], p) }

// All compares the sides in every reachable state, breadth first.
func (c *Comparer) All() *Difference {
	seen := index{}
	for queue := []*pair{{}}; len(queue) > 0; queue = queue[1:] {
		next, d := c.expand(queue[0], 0)
		if d != nil {
			return d
		}
		for _, p := range next {
			if seen.find(p.values) == nil {
				if d := c.enter(p); d != nil {
					return d
				}
				seen.add(p)
				queue = append(queue, p)
			}
		}
	}
	return nil
}

// sampleSize is the most successors of one state that a walk compares.
const sampleSize = 2000

// Walks compares the sides along random behaviours.
func (c *Comparer) Walks(walks, length int, seed uint64) *Difference {
	random := rand.New(rand.NewPCG(seed, 0))
	starts, d := c.expand(&pair{}, sampleSize)
	for range walks {
		next := starts
		for i := 0; d == nil && i < length && len(next) > 0; i++ {
			p := next[random.IntN(len(next))]
			if d = c.enter(p); d == nil {
				next, d = c.expand(p, sampleSize)
			}
		}
	}
	return d
}

func (c *Comparer) enter(p *pair) *Difference {
	c.States.Add(1)
	a, b := c.Sides[0].Invariants(p.states[0]), c.Sides[1].Invariants(p.states[1])
	for _, name := range slices.Sorted(maps.Keys(a)) {
		if other, both := b[name]; both && other != a[name] {
			return p.parent.differ(p.values, "invariant %s is %v in %s but %v in %s", name, val.Bool(a[name]), c.Names[0], val.Bool(other), c.Names[1])
		}
	}
	return nil
}

// expand returns the successors that the sides share, unless one has a successor that the other lacks.
func (c *Comparer) expand(from *pair, limit int) ([]*pair, *Difference) {
	var all []*pair
	var partial [2]bool
	byValues := index{}
	for i, side := range c.Sides {
		var next []Successor
		if next, partial[i] = side.Successors(from.states[i], limit); c.Ctx.Err() != nil {
			panic(context.Cause(c.Ctx))
		}
		for _, n := range next {
			p := byValues.find(n.Values)
			if p == nil {
				p = &pair{values: n.Values, parent: from}
				byValues.add(p)
				all = append(all, p)
			}
			if p.states[i] = n.State; n.Label != "" && p.states[0] != nil {
				if _, ok := c.Sides[0].Reaches(from.states[0], n.Label, n.Values); !ok {
					return nil, from.differ(n.Values, "%s takes the last step by %s, but %s only by another action", c.Names[1], n.Label, c.Names[0])
				}
			}
		}
	}
	var shared []*pair
	for _, p := range all {
		if c.Stored && p.states[0] != nil && !c.Sides[0].InModel(from.states[0], p.states[0]) {
			continue
		}
		for i, side := range c.Sides {
			if p.states[i] == nil && partial[i] {
				p.states[i], _ = side.Reaches(from.states[i], "", p.values)
			}
			if p.states[i] == nil && from.parent == nil {
				return nil, from.differ(p.values, "%s has an initial state that %s lacks", c.Names[1-i], c.Names[i])
			} else if p.states[i] == nil {
				return nil, from.differ(p.values, "%s allows the last step, but %s does not", c.Names[1-i], c.Names[i])
			}
		}
		if from.parent != nil {
			c.Steps++
		}
		if c.Sides[0].InModel(from.states[0], p.states[0]) && c.Sides[1].InModel(from.states[1], p.states[1]) {
			shared = append(shared, p)
		}
	}
	return shared, nil
}
