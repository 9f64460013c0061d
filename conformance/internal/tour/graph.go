// Package tour finds behaviours of a spec that between them take its transitions.
package tour

import (
	"context"
	"slices"

	"github.com/tracefit/tracefit/conformance/internal/model"
	"github.com/tracefit/tracefit/conformance/internal/val"
)

// Hop is a step with the state that it leads to. A behaviour is a list of them, whose first has no step.
type Hop struct {
	model.Step
	To model.State
}

// Graph is the part of a state graph that has been seen. A transition is a
// state, an action with its arguments, and a next state.
type Graph struct {
	ctx         context.Context
	machine     model.Machine
	constrained bool

	nodes  []node
	byHash map[uint64][]int
	// initial counts the initial states, which come first in nodes.
	initial int
	// Transitions counts the edges.
	Transitions int
}

type node struct {
	state model.State
	edges []edge
	// The edge nodes[parent].edges[via] ends a shortest path to here.
	parent, via int
}

type edge struct {
	model.Step
	to int
}

// New returns an empty graph of m. Its methods panic if the spec fails or ctx is done.
func New(ctx context.Context, m model.Model) *Graph {
	return &Graph{ctx: ctx, machine: m.NewMachine(ctx), constrained: m.Info().Constrained, byHash: map[uint64][]int{}}
}

// States counts the distinct states.
func (g *Graph) States() int { return len(g.nodes) }

func (g *Graph) poll() {
	if g.ctx.Err() != nil {
		panic(context.Cause(g.ctx))
	}
}

func (g *Graph) intern(s model.State, parent, via int) int {
	h := g.machine.Hash(s)
	for _, i := range g.byHash[h] {
		if g.machine.Equal(g.nodes[i].state, s) {
			return i
		}
	}
	g.byHash[h], g.nodes = append(g.byHash[h], len(g.nodes)), append(g.nodes, node{state: s, parent: parent, via: via})
	return len(g.nodes) - 1
}

// link adds a transition, unless it is known, and returns where it leads.
func (g *Graph) link(from int, h Hop) int {
	to := g.intern(h.To, from, len(g.nodes[from].edges))
	n := &g.nodes[from]
	if !slices.ContainsFunc(n.edges, func(e edge) bool {
		return e.to == to && e.Action == h.Action && slices.EqualFunc(e.Args, h.Args, sameArg)
	}) {
		n.edges = append(n.edges, edge{h.Step, to})
		g.Transitions++
	}
	return to
}

func sameArg(a, b val.Value) bool {
	return a.Kind() == b.Kind() && (a.Kind() == val.KindInvalid || a.Equal(b))
}

// hops lists the steps from s, or the initial states if s is nil. It stops after the first most, and says whether that was all.
func (g *Graph) hops(s model.State, action *model.Action, most int) (hops []Hop, all bool) {
	g.poll()
	var step model.Step
	collect := func(t model.State) bool {
		hops = append(hops, Hop{step, t})
		return len(hops) <= most
	}
	if s == nil {
		g.machine.Init(&model.Query{}, collect)
	} else {
		g.machine.Next(s, &model.Query{Action: action, Step: &step}, collect)
	}
	all = len(hops) <= most
	return slices.DeleteFunc(hops, func(h Hop) bool { return g.constrained && !g.machine.InModel(s, h.To) }), all
}

// stepsPerState scales the limit on states to one on steps, which SUBSET can make far more numerous.
const stepsPerState = 20

// Fill explores breadth-first, and reports whether the whole graph is within maxStates.
func (g *Graph) Fill(maxStates int) bool {
	budget := stepsPerState * min(maxStates, 1<<26)
	starts, all := g.hops(nil, nil, budget)
	for _, h := range starts {
		g.intern(h.To, -1, 0)
	}
	g.initial = len(g.nodes)
	for i := 0; all && i < len(g.nodes) && len(g.nodes) <= maxStates; i++ {
		var hops []Hop
		if hops, all = g.hops(g.nodes[i].state, nil, budget-g.Transitions); all {
			for _, h := range hops {
				g.link(i, h)
			}
		}
	}
	return all && len(g.nodes) <= maxStates
}
