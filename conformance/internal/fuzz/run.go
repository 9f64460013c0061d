package fuzz

import (
	"errors"
	"fmt"
	"log/slog"
	"runtime"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/internal/drive"
	"github.com/tracefit/tracefit/conformance/internal/limit"
	"github.com/tracefit/tracefit/conformance/internal/model"
	"github.com/tracefit/tracefit/conformance/trace"
)

// Class is how a run failed. Reports begin with it.
type Class string

// The classes of failure.
const (
	Violation  Class = "violation"
	JobNotDone Class = "job not done"
	Crash      Class = "crash"
	Undecided  Class = "undecided"
	Broken     Class = "error"
)

// Run is what happened under a schedule.
type Run struct {
	// Schedule has just the choices that were taken, each by its exact key.
	Schedule Schedule
	Acts     []Act
	// Steps counts the steps of the spec, and Evidence the events and observations after the start.
	Steps, Evidence int
	// Class is empty if all went well, and Err says what did not.
	Class Class
	Err   error
	// Refused is the driver's reason for not taking the initial state.
	Refused error

	// Spec is bound as in the run. History is the run as a log, until the target's next run.
	Spec    *drive.Pinned
	Config  *trace.Config
	History func() *trace.Trace
	// Start returns the initial state.
	Start func() []trace.Observation

	features map[uint64]struct{}
}

// Act is a move or a call of the driver, with the steps of the spec that it caused.
type Act struct {
	move  string
	picks *picker
	call  model.Step
	Steps []*trace.Event
}

func (a Act) String() string {
	switch {
	case a.call.Action != nil:
		return a.call.String()
	case len(a.picks.picks) > 0:
		return fmt.Sprint(a.move, " ", a.picks.picks)
	}
	return a.move
}

// runner is a run in progress.
type runner struct {
	*Run
	t *Target
	w *world
	// deferred are the calls that the implementation has yet to finish, and ahead the state after them.
	deferred []model.Step
	ahead    model.State
	// inDriver tells a crash of the implementation from a failure of the spec.
	inDriver bool
	reported int

	previous, path uint64
	counts         map[uint64]uint
}

// Run follows a schedule, checking each step, until it ends or fails.
func (t *Target) Run(s Schedule) (run *Run) {
	s.model = uint8(int(s.model) % len(t.worlds))
	w := t.worlds[s.model]
	s.start = uint16(int(s.start) % len(w.starts))
	run = &Run{Schedule: Schedule{model: s.model, start: s.start}, Spec: w.Spec, Config: w.config, History: w.History, features: map[uint64]struct{}{}}
	run.Start = func() []trace.Observation { return drive.Whole(w.Spec.Model, w.Machine, w.starts[s.start]) }
	r := &runner{Run: run, t: t, w: w, counts: map[uint64]uint{}}
	w.Probe, w.Took = r.guard, r.took
	defer func() {
		if p := recover(); p != nil {
			r.panicked(p)
		}
		r.attribute()
	}()
	if r.fail(r.reset(w.starts[s.start])) || r.Refused != nil {
		return run
	}
	atStart := w.Seen
	for _, c := range s.choices {
		if w.Over || r.fail(r.choose(c, s.swarm)) {
			break
		}
		r.Evidence = w.Logged + w.Seen - atStart
	}
	if r.Class == "" {
		r.survey()
	}
	return run
}

func (r *runner) reset(start model.State) error {
	log, err := r.w.Start(start)
	if err != nil {
		return err
	}
	from := conformance.Start{Constants: r.w.Spec.Constants, State: r.w.Values(start), Log: log}
	switch err := r.drive(func() error { return r.t.driver.Reset(from) }); {
	case refusal(err):
		r.Refused = err
		return nil
	case err != nil:
		return fmt.Errorf("the driver's Reset: %w", err)
	}
	return r.advance(nil, true)
}

func refusal(err error) bool {
	return errors.Is(err, conformance.ErrDeclined) || errors.Is(err, conformance.ErrImpossible)
}

func (r *runner) drive(call func() error) error {
	r.inDriver = true
	err := call()
	r.inDriver = false
	return err
}

func (r *runner) advance(claimed []model.Step, look bool) error {
	var observed []slog.Attr
	if look {
		r.inDriver = true
		observed = r.t.driver.Observe()
		r.inDriver = false
	}
	steps, err := r.w.Advance(claimed, observed, nil)
	if steps > 0 {
		r.deferred, r.ahead = nil, nil
	}
	return err
}

// attribute gives the latest steps of the spec to the latest act.
func (r *runner) attribute() {
	steps := r.w.Steps(r.reported)
	r.reported += len(steps)
	for _, e := range steps {
		if e.Kind == trace.KindStep {
			r.Steps++
		}
	}
	if len(r.Acts) > 0 {
		last := &r.Acts[len(r.Acts)-1]
		last.Steps = append(last.Steps, steps...)
	}
}

func (r *runner) begin(c choice, a Act) {
	r.attribute()
	r.Schedule.choices, r.Acts = append(r.Schedule.choices, c), append(r.Acts, a)
}

func (r *runner) choose(c choice, swarm uint8) error {
	sim, ok := r.t.driver.(conformance.Simulator)
	if !ok || c.flags&flagAction != 0 || r.ahead != nil {
		return r.call(c)
	}
	r.inDriver = true
	moves := sim.Moves()
	r.inDriver = false
	i, key := c.move(moves, swarm, r.t.keys)
	if i < 0 {
		return nil
	}
	picks := newPicker(c.detail)
	r.begin(choice{flags: flagExact, key: key, detail: c.detail}, Act{move: moves[i].Name, picks: picks})
	r.path = hashText(0, kind(moves[i].Name))
	r.feature(r.path)
	jobErr := r.drive(func() error { return moves[i].Do(picks.pick) })
	if len(picks.picks) == 0 {
		r.Schedule.choices[len(r.Acts)-1].detail = 0
	}
	// A violation explains a job left undone, so it comes first.
	if err := r.advance(nil, true); err != nil || jobErr == nil || refusal(jobErr) {
		return err
	}
	return jobError{jobErr}
}

type jobError struct{ error }

func (r *runner) call(c choice) error {
	from := r.ahead
	if from == nil {
		from = r.w.State()
	}
	o, action := r.t.step(r.w, from, c)
	if o.to == nil || r.ahead == nil && r.w.Ambiguous() && !r.w.Allows(o.Step) {
		return nil
	}
	r.begin(choice{flags: flagAction | flagExact, action: action, key: o.key}, Act{call: o.Step})
	call := conformance.Call{Action: o.Action.Name, Args: drive.Args(o.Step), Before: r.w.Values(from), After: r.w.Values(o.to)}
	switch err := r.drive(func() error { return r.t.driver.Do(call) }); {
	case err == nil:
		return r.advance(append(r.deferred, o.Step), true)
	case errors.Is(err, conformance.ErrDeferred):
		r.deferred, r.ahead = append(r.deferred, o.Step), o.to
		return r.advance(nil, false)
	case refusal(err):
		err := r.advance(nil, r.ahead == nil)
		if err == nil && len(r.w.Steps(r.reported)) == 0 {
			r.Schedule.choices, r.Acts = r.Schedule.choices[:len(r.Acts)-1], r.Acts[:len(r.Acts)-1]
		}
		return err
	default:
		if fault := r.advance(nil, false); fault != nil {
			return fault
		}
		return fmt.Errorf("the driver's Do: %w", err)
	}
}

// fail classifies an error, and reports whether there was one.
func (r *runner) fail(err error) bool {
	if r.Err = err; err == nil {
		return false
	}
	r.Class = Broken
	if _, ok := errors.AsType[*drive.Fault](err); ok {
		r.Class = Violation
	} else if _, ok := errors.AsType[jobError](err); ok {
		r.Class = JobNotDone
	} else if _, ok := errors.AsType[limit.Reached](err); ok {
		r.Class = Undecided
	}
	return true
}

// panicked must be called by the deferred function, while the stack is still there.
func (r *runner) panicked(p any) {
	err, isErr := p.(error)
	_, crashed := p.(runtime.Error)
	misuse, misused := p.(usageError)
	switch {
	case misused:
		r.fail(errors.New(string(misuse)))
	case r.inDriver:
		r.Class, r.Err = Crash, fmt.Errorf("the implementation panicked: %v\n%s", p, drive.Stack())
	case isErr && !crashed:
		r.fail(err)
	default:
		r.fail(fmt.Errorf("the spec panicked: %v\n%s", p, drive.Stack()))
	}
	r.w.Machine = r.w.Spec.Model.NewMachine(r.t.ctx)
	if r.inDriver {
		// It may hold a lock, so it is neither reused nor closed.
		r.t.driver = r.t.newDriver()
	}
}
