// Package drive is what replay and fuzzing share: it keeps the states of a spec
// that fit all that a driven implementation has logged and shown.
package drive

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"slices"

	"github.com/tracefit/tracefit/conformance/emit"
	"github.com/tracefit/tracefit/conformance/internal/limit"
	"github.com/tracefit/tracefit/conformance/internal/model"
	"github.com/tracefit/tracefit/conformance/internal/search"
	"github.com/tracefit/tracefit/conformance/internal/statediff"
	"github.com/tracefit/tracefit/conformance/internal/temporal"
	"github.com/tracefit/tracefit/conformance/internal/val"
	"github.com/tracefit/tracefit/conformance/trace"
)

// Fault is the error of an implementation that has parted from the spec.
type Fault struct {
	// Text is one line, and Diff compares a state that the spec allows (-) with the observed one (+).
	Text, Diff string
	// Unlogged says that the state changed although no step was taken.
	Unlogged bool
}

func (f *Fault) Error() string { return f.Text }

// maxStates bounds the states that may fit at once.
const maxStates = 10_000

// Follower follows one run at a time. Its methods panic if the spec fails.
type Follower struct {
	Spec    *Pinned
	Machine model.Machine
	// Probe, if set, is told of the guards of each step followed, and Took of the step.
	Probe func(model.Guard)
	Took  func(model.Step)
	// Lenient lets a step that was asked for, but not logged, turn out to be any other.
	Lenient bool

	resolver *search.Resolver
	monitor  *temporal.Monitor
	eye      eye

	start   model.State
	nodes   []search.Node
	inbox   *inbox
	history []record
	// Logged counts the steps that the implementation logged, and Seen the observations made.
	Logged, Seen int
	// Over says that the log declared the run complete.
	Over bool
}

// NewFollower returns a Follower for a spec that has been bound.
func NewFollower(ctx context.Context, spec *Pinned) *Follower {
	m := spec.Model.NewMachine(ctx)
	return &Follower{Spec: spec, Machine: m, resolver: search.NewResolver(spec.Model), monitor: temporal.New(m, spec.Model.Info().Properties, false)}
}

// Start begins a run in an initial state, and returns the log for the implementation.
func (f *Follower) Start(s model.State) (*emit.Log, error) {
	f.start, f.inbox, f.history = s, newInbox(), []record{{event: &trace.Event{Kind: trace.KindInit}}}
	f.Logged, f.Seen, f.Over = 0, 0, false
	memory, breach := f.monitor.Step(nil, nil, s)
	if f.nodes = []search.Node{{State: s, Memory: memory}}; breach != nil {
		return nil, &Fault{Text: "the initial state breaks " + breach.String()}
	}
	return f.inbox.log, nil
}

// State returns one of the states that fit.
func (f *Follower) State() model.State { return f.nodes[0].State }

// Ambiguous reports whether several states fit an implementation that has logged nothing.
func (f *Follower) Ambiguous() bool { return len(f.nodes) > 1 && f.Logged == 0 }

// Has reports whether s is among the states that fit.
func (f *Follower) Has(s model.State) bool {
	return slices.ContainsFunc(f.nodes, func(n search.Node) bool { return f.Machine.Equal(n.State, s) })
}

// Allows reports whether the step can be taken in every state that fits.
func (f *Follower) Allows(step model.Step) bool {
	for _, n := range f.nodes {
		enabled := false
		f.Machine.Next(n.State, &model.Query{Action: step.Action, Args: step.Args}, func(model.State) bool {
			enabled = true
			return false
		})
		if !enabled {
			return false
		}
	}
	return true
}

// Possible names the actions that the spec allows now.
func (f *Follower) Possible() []string {
	return search.NewExplainer(f.Spec.Model).Explain(f.State(), &search.Item{Event: &trace.Event{}}).Possible
}

// Values returns a state's variables by name.
func (f *Follower) Values(s model.State) map[string]val.Value {
	names := f.Spec.Model.Info().Variables
	values := make(map[string]val.Value, len(names))
	for i, v := range model.Values(f.Machine, len(names), s) {
		values[names[i]] = v
	}
	return values
}

// Advance follows what has happened since the last call: the steps logged or,
// if there are none, those claimed. The state must then agree with observed.
// It calls visit, if set, after each step, and returns how many there were.
func (f *Follower) Advance(claimed []model.Step, observed []slog.Attr, visit func()) (steps int, err error) {
	events, err := f.inbox.take()
	if err != nil {
		return 0, err
	}
	seen, err := f.eye.read(observed)
	if err != nil {
		return 0, err
	}
	known, err := f.resolver.Known(seen)
	if err != nil {
		return 0, fmt.Errorf("the driver's Observe: %w", err)
	}
	f.Seen += len(seen)
	logged := slices.ContainsFunc(events, isStep)
	if !logged {
		for _, step := range slices.Backward(claimed) {
			events = slices.Insert(events, 0, Event(step))
		}
	}
	last := -1
	for i, e := range events {
		if isStep(e) {
			last = i
		}
	}
	if last < 0 {
		if err := f.look(seen, known, true); err != nil {
			return 0, err
		}
	}
	for i, e := range events {
		switch {
		case f.Over:
			err = errors.New("the implementation logged an event after it declared the run complete")
		case e.Kind == trace.KindComplete:
			err = f.complete(e)
		case e.Kind == trace.KindInit:
			err = f.restate(e)
		case i == last:
			err = f.step(e, seen, known, f.Lenient && !logged)
		default:
			err = f.step(e, nil, nil, false)
		}
		if err != nil {
			return steps, err
		}
		if isStep(e) {
			if steps++; logged {
				f.Logged++
			}
			if visit != nil {
				visit()
			}
		}
	}
	return steps, nil
}

func isStep(e *trace.Event) bool { return e.Kind == trace.KindStep }

// Event describes a step as a log would.
func Event(step model.Step) *trace.Event {
	e := &trace.Event{Action: step.Action.Name}
	for i, v := range step.Args {
		if v.Kind() != val.KindInvalid {
			e.Args = append(e.Args, trace.Arg{Name: step.Action.Params[i], Value: v})
		}
	}
	return e
}

// Args returns a step's arguments by name.
func Args(step model.Step) map[string]val.Value {
	args := make(map[string]val.Value, len(step.Args))
	for _, a := range Event(step).Args {
		args[a.Name] = a.Value
	}
	return args
}

func (f *Follower) step(e *trace.Event, seen []trace.Observation, known []model.Known, lenient bool) error {
	it, err := f.resolver.Resolve(e, logName, len(f.history))
	if err != nil {
		return err
	}
	f.history = append(f.history, record{e, seen})
	q := model.Query{Action: it.Act, Args: it.Given, Known: slices.Concat(it.Known, known)}
	next, breach := f.successors(q, it.Act == nil)
	if next == nil && breach == nil && lenient {
		if next, breach = f.successors(model.Query{Known: known}, false); next != nil || breach != nil {
			f.history[len(f.history)-1].event = f.identify(next)
		}
	}
	switch {
	case len(next) > maxStates:
		return limit.Reached(fmt.Sprintf("more than %d states of the spec fit after %s; log or observe more", maxStates, e))
	case next != nil:
		f.nodes = next
		return nil
	case breach != nil:
		return &Fault{Text: fmt.Sprintf("%s breaks %s", e, breach)}
	}
	fault := &Fault{Text: fmt.Sprintf("the spec does not allow %s here", e)}
	f.Machine.Next(f.State(), &model.Query{Action: it.Act, Args: it.Given}, func(t model.State) bool {
		diff := f.diff(t, q.Known)
		fault.Text, fault.Diff = fmt.Sprintf("after %s the spec differs on %s", e, diff.First()), diff.String()
		return false
	})
	return fault
}

// identify names a step that nothing logged, if it can have led to just one state.
func (f *Follower) identify(next []search.Node) *trace.Event {
	if len(next) == 1 && len(f.nodes) == 1 {
		if step := search.NewExplainer(f.Spec.Model).Identify(f.State(), next[0].State, nil, nil); step.Action != nil {
			return Event(step)
		}
	}
	return &trace.Event{}
}

func (f *Follower) diff(s model.State, known []model.Known) statediff.Diff {
	return statediff.Compare(f.Machine, f.Spec.Model.Info().Variables, s, known)
}

func (f *Follower) successors(q model.Query, stutter bool) (next []search.Node, breach *temporal.Breach) {
	var step, first model.Step
	if q.Probe = f.Probe; f.Took != nil {
		q.Step = &step
	}
	byHash := map[uint64][]int{}
	for _, from := range f.nodes {
		var states []model.State
		offer := func(t model.State) bool {
			if model.Fits(f.Machine, t, q.Known) {
				if states = append(states, t); first.Action == nil {
					first = step
				}
			}
			return true
		}
		if stutter {
			offer(from.State)
		}
		f.Machine.Next(from.State, &q, func(t model.State) bool { return offer(t) && len(states) <= 10*maxStates })
		if len(states) > 10*maxStates {
			panic(limit.Reached(fmt.Sprintf("more than %d steps of the spec fit one event; log its arguments", 10*maxStates)))
		}
		for _, t := range states {
			memory, broken := f.monitor.Step(from.Memory, from.State, t)
			h := f.Machine.Hash(t)
			switch {
			case broken != nil:
				breach = broken
			case !slices.ContainsFunc(byHash[h], func(i int) bool { return next[i].Memory.Equal(memory) && f.Machine.Equal(next[i].State, t) }):
				byHash[h], next = append(byHash[h], len(next)), append(next, search.Node{State: t, Memory: memory})
			}
		}
		if len(next) > maxStates {
			break
		}
	}
	if f.Took != nil && first.Action != nil {
		f.Took(first)
	}
	return next, breach
}

// look compares an observation that follows no step. It belongs to the step before, as nothing has happened since.
func (f *Follower) look(seen []trace.Observation, known []model.Known, keep bool) error {
	fits := slices.DeleteFunc(slices.Clone(f.nodes), func(n search.Node) bool { return !model.Fits(f.Machine, n.State, known) })
	if last := &f.history[len(f.history)-1]; len(fits) == 0 || keep && len(fits) < len(f.nodes) {
		last.seen = overlay(last.seen, seen)
	}
	if len(fits) == 0 {
		diff := f.diff(f.State(), known)
		return &Fault{Text: "no step was logged, but the spec differs on " + diff.First(), Diff: diff.String(), Unlogged: true}
	}
	f.nodes = fits
	return nil
}

// restate checks the initial state that the implementation logs.
func (f *Follower) restate(e *trace.Event) error {
	if len(f.history) > 1 {
		return errors.New("the implementation logged an initial state after a step")
	}
	known, err := f.resolver.Known(e.State)
	if err != nil {
		return fmt.Errorf("%s: %w", logName, err)
	}
	return f.look(e.State, known, false)
}

func (f *Follower) complete(e *trace.Event) error {
	f.Over, f.history = true, append(f.history, record{event: e})
	var open []*temporal.Breach
	for _, n := range f.nodes {
		if open = f.monitor.Open(n.Memory, n.State); len(open) == 0 {
			return nil
		}
	}
	return &Fault{Text: "the run is complete, and breaks " + open[0].String()}
}
