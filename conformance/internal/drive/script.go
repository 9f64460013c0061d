package drive

import (
	"errors"
	"fmt"
	"slices"

	"github.com/tracefit/tracefit/conformance/internal/model"
	"github.com/tracefit/tracefit/conformance/internal/search"
	"github.com/tracefit/tracefit/conformance/trace"
)

// Scene is an event of a trace with the state of the spec that it leads to.
type Scene struct {
	*search.Item
	State model.State
}

// ErrUnfit says that no behaviour was found that fits a trace in file order.
var ErrUnfit = errors.New("no behaviour of the spec fits the trace in file order")

// maxReadings bounds the states kept for an event that leaves part of the state open.
const maxReadings = 256

// Script reads a trace as one behaviour of the spec, initial state first. A lasso goes once round its loop.
func (f *Follower) Script(t *trace.Trace) ([]Scene, error) {
	items, err := f.items(t)
	if err != nil {
		return nil, err
	}
	type reading struct {
		state    model.State
		previous *reading
	}
	layer := []*reading{{}}
	for _, it := range items {
		most := maxReadings
		if len(it.Known) == len(f.Spec.Model.Info().Variables) && t.States {
			most = 1
		}
		var next []*reading
		for _, from := range layer {
			offer := func(s model.State) bool {
				if model.Fits(f.Machine, s, it.Known) && !slices.ContainsFunc(next, func(r *reading) bool { return f.Machine.Equal(r.state, s) }) {
					next = append(next, &reading{s, from})
				}
				return len(next) < most
			}
			q := &model.Query{Action: it.Act, Args: it.Given, Known: it.Known}
			switch {
			case len(next) >= most:
			case from.state == nil:
				f.Machine.Init(q, offer)
			case it.Act != nil || offer(from.state):
				f.Machine.Next(from.state, q, offer)
			}
		}
		if layer = next; layer == nil {
			return nil, it.Errorf("%w", ErrUnfit)
		}
	}
	script := make([]Scene, len(items))
	for i, r := len(items)-1, layer[0]; i >= 0; i, r = i-1, r.previous {
		script[i] = Scene{items[i], r.state}
	}
	return script, nil
}

func (f *Follower) items(t *trace.Trace) ([]*search.Item, error) {
	items := []*search.Item{{Event: &trace.Event{Kind: trace.KindInit}, File: t.File}}
	var first *trace.Event
	offset := 0
	if t.States {
		offset = 1
	}
	for e, err := range t.Events {
		if err != nil {
			return nil, err
		}
		it, err := f.resolver.Resolve(e, t.File, len(items)+offset)
		if err != nil {
			return nil, err
		}
		if first == nil {
			first = e
		}
		switch {
		case e.Instance != first.Instance:
			return nil, it.Errorf("the log has several instances, and a driver runs one")
		case e.Kind == trace.KindInit && len(items) > 1:
			return nil, it.Errorf("init must come before the first step")
		case e.Kind == trace.KindInit:
			it.Index, it.Known = offset, slices.Concat(items[0].Known, it.Known)
			items[0] = it
		case e.Kind == trace.KindLoop && (e.Loop < 1 || e.Loop > len(items)):
			return nil, it.Errorf("there is no state %d to go back to", e.Loop)
		case e.Kind == trace.KindLoop:
			it.Index, it.Known = it.Index-1, items[e.Loop-1].Known
			items = append(items, it)
		case e.Kind == trace.KindStep:
			items = append(items, it)
		}
	}
	if first == nil {
		return nil, &trace.Error{File: t.File, Err: errors.New("the trace has no events")}
	}
	return items, nil
}

// maxCandidates bounds the ways in which one action is tried for one step.
const maxCandidates = 16

// Candidates lists the actions and arguments that lead from s to the scene.
// A stutter that names no action has none.
func (f *Follower) Candidates(s model.State, to Scene) (steps []model.Step) {
	actions := []*model.Action{to.Act}
	if to.Act == nil {
		if f.Machine.Equal(s, to.State) {
			return nil
		}
		actions = f.Spec.Model.Info().Actions
	}
	known := model.Exactly(model.Values(f.Machine, len(f.Spec.Model.Info().Variables), to.State))
	tried := map[string]bool{}
	for _, action := range actions {
		var step model.Step
		found := 0
		f.Machine.Next(s, &model.Query{Action: action, Args: to.Given, Known: known, Step: &step}, func(t model.State) bool {
			if f.Machine.Equal(t, to.State) {
				found++
				if name := fmt.Sprint(step.Action.Name, Event(step).Args); !tried[name] {
					tried[name], steps = true, append(steps, step)
				}
			}
			return found < maxCandidates
		})
	}
	return steps
}
