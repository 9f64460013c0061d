package conformance

import (
	"context"
	"errors"
	"fmt"

	"github.com/tracefit/tracefit/conformance/internal/drive"
	"github.com/tracefit/tracefit/conformance/internal/limit"
	"github.com/tracefit/tracefit/conformance/internal/model"
	"github.com/tracefit/tracefit/conformance/internal/search"
	"github.com/tracefit/tracefit/conformance/trace"
	"github.com/tracefit/tracefit/conformance/value"
)

// Replayed is the outcome of [Replay]. Its String method gives the full report.
type Replayed struct {
	File string
	// Verdict is Conforms if all that the implementation did is allowed, even if it left the trace.
	Verdict Verdict
	// Steps counts the trace's steps, and Followed those that the implementation took.
	Steps, Followed int
	// Choice, if not empty, says where the implementation made another choice that the spec allows.
	Choice string
	// Failure is set for a Violation. Its Index and Line are those of the trace.
	Failure *Failure
	// Unfit says that the Failure is the trace's own: it is no behaviour of the spec, so nothing was replayed.
	Unfit bool
	// Err says what went wrong for Error, and why there is no verdict for Undecided.
	Err error
	// Coverage counts the steps that the implementation took, and the guards on their way.
	Coverage *Coverage

	// unseen counts the steps for which there is only the driver's word.
	unseen int
}

// String returns the report: a line that starts with the file and gives the verdict, then the reasons.
func (r Replayed) String() string {
	var out report
	progress := fmt.Sprintf("followed %d of %s", r.Followed, count(r.Steps, "step"))
	switch f := r.Failure; {
	case r.Err != nil:
		out.problem(r.File, r.Verdict, r.Err)
	case f != nil:
		out.line("%s: %s: %s", position(f.File, f.Line), r.Verdict, f.Message)
		if out.failure(f); !r.Unfit {
			out.field("replay:", progress)
		}
	default:
		out.line("%s: %s (%s)", r.File, r.Verdict, progress)
	}
	out.field("choice:", r.Choice)
	if r.unseen > 0 && r.Verdict == Conforms {
		out.field("note:", "nothing was logged or observed after "+count(r.unseen, "step"))
	}
	return out.String()
}

func init() {
	drive.Bind = func(ctx context.Context, spec, opts any, brought map[string]value.Value) (*drive.Pinned, error) {
		pinned := &drive.Pinned{Spec: spec.(*Spec).impl}
		_, err := (&Spec{pinned}).bind(ctx, opts.(Options), brought, model.Binding{})
		return pinned, err
	}
}

// Replay walks an implementation along a trace, and compares it with the spec
// after each step, properties included. It works out each step's action and
// arguments from the states around it, and tries each that fits until the
// driver takes one. A log is read in file order, and a lasso once round.
//
// Replay stops where the implementation makes another choice that the spec allows.
func Replay(ctx context.Context, spec *Spec, t *trace.Trace, d Driver, opts Options) Replayed {
	ctx, stop := limit.Watch(ctx, opts.Timeout, opts.MaxMemory, nil)
	defer stop()
	w := &walk{ctx: ctx, driver: d, states: t.States, result: Replayed{File: t.File, Verdict: Conforms}}
	w.covered = search.Coverage{Actions: map[string]int{}, Guards: map[search.GuardID][2]int{}}
	t, err := repeatable(t)
	if err == nil {
		err = w.run(spec, t, opts)
	}
	r := w.result
	if w.Follower != nil {
		r.Coverage = newCoverage(w.Spec.Model.Info(), &w.covered)
	}
	fault, isFault := errors.AsType[*drive.Fault](err)
	_, limited := errors.AsType[limit.Reached](err)
	switch stopped := limit.Stopped(ctx, err); {
	case err == nil:
	case stopped != "":
		r.Verdict, r.Err = Undecided, errors.New(stopped)
	case limited:
		r.Verdict, r.Err = Undecided, err
	case isFault:
		r.Verdict, r.Failure = Violation, w.explain(fault)
	case errors.Is(err, ErrImpossible):
		r.Verdict, r.Failure = Violation, w.impossible(err)
	default:
		r.Verdict, r.Err = Error, err
	}
	if errors.Is(err, drive.ErrUnfit) {
		if checked := Check(ctx, &Spec{w.Spec}, t, CheckOptions{Options: opts}); checked.Verdict == Violation {
			r.Verdict, r.Err, r.Failure, r.Unfit = Violation, nil, checked.Failure, true
			r.Failure.Message = "the trace itself does not conform: " + r.Failure.Message
		}
	}
	return r
}

// repeatable reads a stream into memory, since a trace that does not fit is read again for the reason.
func repeatable(t *trace.Trace) (*trace.Trace, error) {
	if t.Repeatable {
		return t, nil
	}
	var events []*trace.Event
	for e, err := range t.Events {
		if err != nil {
			return nil, err
		}
		events = append(events, e)
	}
	kept := *t
	kept.Events, kept.Repeatable = trace.Of(events...).Events, true
	return &kept, nil
}

// place names the trace's event at which the walk stands.
func (w *walk) place(f *Failure) (what string) {
	scene := w.script[min(w.next, len(w.script)-1)]
	f.Index, f.File, f.Line = scene.Index, scene.File, scene.Line
	switch {
	case w.next == 0:
		return "the initial state"
	case scene.Kind == trace.KindLoop:
		return fmt.Sprintf("the step back to state %d", scene.Loop)
	case w.states:
		return fmt.Sprintf("the step to state %d", scene.Index)
	}
	return fmt.Sprintf("event %d", scene.Index)
}

func (w *walk) impossible(err error) *Failure {
	f := &Failure{Kind: FailedInit}
	if w.next > 0 {
		f.Kind, f.Event = FailedStep, w.asked.String()
		f.Possible = w.Possible()
	}
	f.Message = fmt.Sprintf("%s: %v", w.place(f), err)
	return f
}

// explain has the checker say why the implementation's own run is no behaviour.
func (w *walk) explain(fault *drive.Fault) *Failure {
	f := Check(w.ctx, &Spec{w.Spec}, w.History(), CheckOptions{}).Failure
	if f == nil || fault.Unlogged {
		f = &Failure{Kind: FailedStep, Diff: fault.Diff, Possible: w.Possible()}
	}
	what := w.place(f)
	if w.next == 0 && f.Kind == FailedStep && fault.Unlogged {
		f.Kind, f.Possible = FailedInit, nil
	} else if w.next > 0 {
		what += ", " + w.asked.String()
	}
	f.Message = fmt.Sprintf("the implementation parts from %s at %s: %s", w.Spec.Name(), what, fault.Text)
	return f
}
