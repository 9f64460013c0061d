package search

import (
	"context"
	"fmt"
	"slices"

	"github.com/tracefit/tracefit/conformance/internal/model"
	"github.com/tracefit/tracefit/conformance/internal/suggest"
	"github.com/tracefit/tracefit/conformance/internal/temporal"
	"github.com/tracefit/tracefit/conformance/trace"
)

// Config is how a trace is to be searched.
type Config struct {
	// Hidden actions may occur between events, at most MaxHidden in a row.
	Hidden    []string
	MaxHidden int
	// Window is how many steps of the behaviour to report.
	Window   int
	Coverage bool
}

// Node is a point of a search: a state, and what the properties still ask of what follows.
type Node struct {
	State  model.State // nil before the initial state
	Memory *temporal.Memory
}

// Stepper takes steps of a spec on one goroutine, for any number of sessions.
type Stepper struct {
	Config
	*Explainer
	ctx     context.Context
	m       model.Machine
	monitor *temporal.Monitor
	hidden  []*Item

	// Current is the item last tried, for placing an error.
	Current  *Item
	branches map[*model.Action]*branching

	spareStack []frame

	query  model.Query
	gather func(model.State) bool
	batch  struct {
		states            []model.State
		skip, limit, seen int
		more              bool
	}
}

// branching counts the alternatives tried for one action, with a sample.
type branching struct {
	count    int
	item     *Item
	from, to model.State
}

// NewStepper returns a Stepper that stops, by panicking, when ctx ends.
func NewStepper(ctx context.Context, mod model.Model, cfg Config) (*Stepper, error) {
	st := &Stepper{Config: cfg, Explainer: NewExplainer(mod), ctx: ctx, m: mod.NewMachine(ctx), branches: map[*model.Action]*branching{}}
	st.monitor = temporal.New(st.m, mod.Info().Properties, false)
	st.gather = st.offer
	for _, name := range cfg.Hidden {
		act, ok := mod.Action(name)
		if !ok {
			return nil, fmt.Errorf("hidden action: the spec has no action %s%s", name, suggest.Hint(name, mod.Info().Names))
		}
		st.hidden = append(st.hidden, &Item{Event: &trace.Event{Action: name}, Act: act, hidden: true})
	}
	return st, nil
}

func (st *Stepper) poll() {
	if st.ctx.Err() != nil {
		panic(context.Cause(st.ctx))
	}
}

// successors lists the states that can follow s and fit the item, leaving out
// the first skip and stopping at limit. It returns the skip for the next call,
// or 0 if there are no more. The list is valid until the next call.
func (st *Stepper) successors(s model.State, it *Item, skip, limit int) (states []model.State, resume int) {
	if !it.hidden {
		st.Current = it
	}
	b := &st.batch
	b.states, b.skip, b.limit, b.seen, b.more = b.states[:0], skip, limit, 0, false
	if it.whole {
		b.limit = 1
	}
	st.query = model.Query{Action: it.Act, Args: it.Given, Known: it.Known}
	switch {
	case s == nil:
		st.m.Init(&st.query, st.gather)
	case it.Act != nil || st.offer(s):
		st.m.Next(s, &st.query, st.gather)
	}
	if !b.more || it.whole {
		return b.states, 0
	}
	return b.states, b.seen
}

func (st *Stepper) offer(t model.State) bool {
	b := &st.batch
	if !model.Fits(st.m, t, st.query.Known) {
		return true
	}
	if b.seen++; b.seen <= b.skip {
		return true
	}
	// Two ways to one state are no ambiguity. Longer lists are left to the search's memory.
	if len(b.states) < 4 && slices.ContainsFunc(b.states, func(u model.State) bool { return st.m.Equal(t, u) }) {
		return true
	}
	b.states = append(b.states, t)
	b.more = len(b.states) >= b.limit
	return !b.more
}

// advance checks the properties on the step from a node to t.
func (st *Stepper) advance(from Node, t model.State) (Node, *temporal.Breach) {
	mem, breach := st.monitor.Step(from.Memory, from.State, t)
	return Node{t, mem}, breach
}

func (st *Stepper) same(a, b Node) bool {
	return a.Memory.Equal(b.Memory) && st.m.Equal(a.State, b.State)
}

func (st *Stepper) branched(it *Item, from, to model.State) {
	b := st.branches[it.Act]
	if b == nil {
		b = &branching{}
		st.branches[it.Act] = b
	}
	b.count, b.item, b.from, b.to = b.count+1, it, from, to
}

// Branchiest names the action for which the search tried most alternatives, and how many.
func (st *Stepper) Branchiest() (name string, count int) {
	var most branching
	if most.item = st.Current; most.item == nil {
		return "Init", 0
	}
	for _, b := range st.branches {
		if b.count > most.count {
			most = *b
		}
	}
	switch {
	case most.item.Kind == trace.KindInit:
		return "Init", most.count
	case most.item.Act != nil:
		return most.item.Act.Name, most.count
	case most.to != nil:
		if step := st.Identify(most.from, most.to, most.item, nil); step.Action != nil {
			return step.Action.Name, most.count
		}
	}
	return "Next", most.count
}
