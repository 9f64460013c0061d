package conformance

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/tracefit/tracefit/conformance/internal/drive"
	"github.com/tracefit/tracefit/conformance/internal/limit"
	"github.com/tracefit/tracefit/conformance/internal/model"
	"github.com/tracefit/tracefit/conformance/internal/tour"
	"github.com/tracefit/tracefit/conformance/trace"
)

// GenerateOptions size the work of [Generate]. The zero value is ready to use.
type GenerateOptions struct {
	Options
	// MaxStates is the largest graph to cover in full, with at most 20 times as
	// many transitions. A larger one is sampled. The default is 20,000, and
	// then a graph is also sampled if its cover exceeds 2,000 traces or 100,000 steps.
	MaxStates int
	// Walks is the number of traces in a sample. The default is 100.
	Walks int
	// Length is the most steps in a trace, unless a transition lies deeper. The
	// default is 100 for a sample and 1,000 otherwise.
	Length int
	// Seed chooses the sample.
	Seed uint64
}

// Generated is a set of behaviours of a spec.
type Generated struct {
	// Traces carry their constants, and each step's action, arguments and state.
	Traces []*trace.Trace
	// States and Transitions count the distinct ones in Traces. A transition is
	// a state, an action with its arguments, and a next state.
	States, Transitions int
	// Sampled says that the graph was too large to cover.
	Sampled bool
}

// Generate returns a small set of traces that takes every transition of the
// spec's state graph, within the configuration's constraints, or else a seeded
// sample. It checks no property. The same options give the same traces.
func Generate(ctx context.Context, spec *Spec, opts GenerateOptions) (g Generated, err error) {
	defer model.Recover(&err)
	if min(opts.MaxStates, opts.Walks, opts.Length) < 0 {
		return g, errors.New("the numbers of states, walks and steps cannot be negative")
	}
	ctx, stop := limit.Watch(ctx, opts.Timeout, opts.MaxMemory, nil)
	defer stop()
	pinned := &drive.Pinned{Spec: spec.impl}
	m, err := (&Spec{pinned}).bind(ctx, opts.Options, nil, model.Binding{Exploring: true})
	if err != nil {
		return g, err
	}
	var behaviours [][]tour.Hop
	graph := tour.New(ctx, m)
	if graph.Fill(cmp.Or(opts.MaxStates, 20_000)) {
		behaviours = graph.Cover(cmp.Or(opts.Length, 1000))
	}
	if behaviours == nil || opts.MaxStates == 0 && unwieldy(behaviours) {
		graph, g.Sampled = tour.New(ctx, m), true
		behaviours = graph.Sample(m.Info().Actions, opts.Seed, cmp.Or(opts.Walks, 100), cmp.Or(opts.Length, 100))
	}
	if len(behaviours) == 0 {
		return Generated{}, fmt.Errorf("%s has no initial state", spec.Name())
	}
	g.States, g.Transitions = graph.States(), graph.Transitions
	for i, hops := range behaviours {
		g.Traces = append(g.Traces, generatedTrace(fmt.Sprintf("%s-%0*d", spec.Name(), len(fmt.Sprint(len(behaviours))), i+1), pinned, hops))
	}
	return g, nil
}

// unwieldy reports a cover that is no small set. Where steps cannot be undone, even a modest graph needs very many traces.
func unwieldy(behaviours [][]tour.Hop) bool {
	steps := 0
	for _, hops := range behaviours {
		steps += len(hops) - 1
	}
	return len(behaviours) > 2000 || steps > 100_000
}

// generatedTrace builds its events on demand, since they are far larger than the states that they show.
func generatedTrace(name string, spec *drive.Pinned, hops []tour.Hop) *trace.Trace {
	event := func(m model.Machine, i int) (e *trace.Event, err error) {
		defer model.Recover(&err)
		e = &trace.Event{Kind: trace.KindInit}
		if i > 0 {
			e = drive.Event(hops[i].Step)
		}
		e.State = drive.Whole(spec.Model, m, hops[i].To)
		return e, nil
	}
	return &trace.Trace{File: name, Spec: spec.Name(), Constants: spec.Constants, States: true, Repeatable: true,
		Events: func(yield func(*trace.Event, error) bool) {
			m := spec.Model.NewMachine(context.Background())
			for i := range hops {
				if e, err := event(m, i); !yield(e, err) || err != nil {
					return
				}
			}
		}}
}
