package drive

import (
	"slices"

	"github.com/tracefit/tracefit/conformance/internal/model"
	"github.com/tracefit/tracefit/conformance/trace"
)

// record is an event of the run, with what was observed after it.
type record struct {
	event *trace.Event
	seen  []trace.Observation
}

// History returns the run so far as a log, which a checker judges as the Follower did.
func (f *Follower) History() *trace.Trace {
	events := make([]*trace.Event, len(f.history))
	for i, r := range f.history {
		e := *r.event
		if i == 0 {
			e.State = Whole(f.Spec.Model, f.Machine, f.start)
		}
		e.State, e.Line = overlay(e.State, r.seen), i+1
		events[i] = &e
	}
	t := trace.Of(events...)
	t.File, t.Spec, t.Constants = "run", f.Spec.Name(), f.Spec.Constants
	return t
}

// Len counts the events of the run so far.
func (f *Follower) Len() int { return len(f.history) - 1 }

// Steps returns the events of the run, but for the first so many.
func (f *Follower) Steps(from int) (steps []*trace.Event) {
	for _, r := range f.history[min(from+1, len(f.history)):] {
		steps = append(steps, r.event)
	}
	return steps
}

// Whole returns the observation of every variable of a state.
func Whole(mod model.Model, m model.Machine, s model.State) []trace.Observation {
	names := mod.Info().Variables
	state := make([]trace.Observation, len(names))
	for i, v := range model.Values(m, len(names), s) {
		state[i] = trace.Observation{Variable: names[i], Value: v}
	}
	return state
}

// overlay joins observations. A log cannot hold a key twice, so the newer one wins.
func overlay(older, newer []trace.Observation) []trace.Observation {
	if len(newer) == 0 {
		return older
	}
	keys := map[string]bool{}
	for _, o := range newer {
		keys[o.Key()] = true
	}
	return append(slices.DeleteFunc(slices.Clone(older), func(o trace.Observation) bool { return keys[o.Key()] }), newer...)
}
