package conformance

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"strings"

	"github.com/tracefit/tracefit/conformance/internal/drive"
	"github.com/tracefit/tracefit/conformance/internal/model"
	"github.com/tracefit/tracefit/conformance/internal/search"
	"github.com/tracefit/tracefit/conformance/trace"
)

// walk is one replay.
type walk struct {
	*drive.Follower
	ctx    context.Context
	driver Driver
	script []drive.Scene
	states bool
	// The implementation stands at scene result.Followed. next is the one to ask
	// for, and deferred holds the steps in between.
	next     int
	deferred []model.Step
	asked    model.Step

	result  Replayed
	covered search.Coverage
}

func (w *walk) run(spec *Spec, t *trace.Trace, opts Options) (err error) {
	defer model.Recover(&err)
	pinned, err := drive.Bind(w.ctx, spec, opts, t.Constants)
	if err != nil {
		return err
	}
	w.Follower = drive.NewFollower(w.ctx, pinned)
	w.Lenient, w.Probe = true, w.covered.Guard
	w.Took = func(s model.Step) { w.covered.Actions[s.Action.Name]++ }
	if w.script, err = w.Script(t); err != nil {
		return err
	}
	r := &w.result
	r.Steps = len(w.script) - 1
	if err := w.reset(); err != nil {
		return err
	}
	atStart := w.Seen
	for w.next < len(w.script) && r.Choice == "" {
		if w.ctx.Err() != nil {
			return context.Cause(w.ctx)
		}
		if err := w.step(); err != nil {
			return err
		}
	}
	if w.deferred != nil && r.Choice == "" {
		r.Choice = "the trace ends in the middle of a real step, so its last steps were not compared"
	}
	moved := w.Len() > 0
	switch {
	case w.Logged > 0 || w.Seen > atStart || !moved && atStart > 0:
	case moved || r.Choice == "":
		return errors.New("the driver observed nothing and logged nothing, so nothing was compared")
	default:
		r.Verdict, r.Err = Undecided, errors.New("the implementation left the trace before anything was compared")
	}
	return nil
}

// guarded keeps a crash of the implementation from being blamed on the spec.
func guarded(call func() error) (err error) {
	defer func() {
		if p := recover(); p != nil {
			err = fmt.Errorf("the implementation panicked: %v\n%s", p, drive.Stack())
		}
	}()
	return call()
}

func (w *walk) reset() error {
	log, err := w.Start(w.script[0].State)
	if err != nil {
		return err
	}
	start := Start{Constants: w.Spec.Constants, State: w.Values(w.script[0].State), Log: log}
	switch err := guarded(func() error { return w.driver.Reset(start) }); {
	case errors.Is(err, ErrDeclined):
		w.leave(err.Error())
		return nil
	case errors.Is(err, ErrImpossible):
		return err
	case err != nil:
		return fmt.Errorf("the driver's Reset: %w", err)
	}
	moved, err := w.advance(nil, true)
	if err == nil && !moved {
		w.next = 1
	}
	return err
}

// step asks for the next scene in each way that leads there, until the driver takes one.
func (w *walk) step() error {
	from, to := w.script[w.next-1].State, w.script[w.next]
	var refused error
	var named model.Step
	for _, w.asked = range w.Candidates(from, to) {
		call := Call{Action: w.asked.Action.Name, Args: drive.Args(w.asked), Before: w.Values(from), After: w.Values(to.State)}
		err := guarded(func() error { return w.driver.Do(call) })
		declined := errors.Is(err, ErrDeclined)
		switch {
		case err == nil:
			_, err = w.advance(append(w.deferred, w.asked), true)
			return err
		case errors.Is(err, ErrDeferred):
			w.deferred = append(w.deferred, w.asked)
			moved, err := w.advance(nil, false)
			if err == nil && !moved {
				w.next++
			}
			return err
		case !declined && !errors.Is(err, ErrImpossible):
			return to.Errorf("the driver's Do, for %s: %w", w.asked, err)
		case refused == nil || declined:
			refused, named = err, w.asked
		}
		if moved, err := w.advance(nil, w.deferred == nil); moved || err != nil {
			return err
		}
	}
	switch w.asked = named; {
	case w.Machine.Equal(from, to.State):
		// To stutter, an implementation need do nothing.
		if w.next++; w.deferred == nil {
			w.result.Followed++
		}
	case refused == nil:
		return to.Errorf("no action of %s leads here, though its Next does", w.Spec.Name())
	case errors.Is(refused, ErrDeclined):
		w.leave(refused.Error())
	default:
		return refused
	}
	return nil
}

// advance follows what the implementation did, and finds where in the trace that leaves it.
func (w *walk) advance(claimed []model.Step, look bool) (moved bool, err error) {
	var observed []slog.Attr
	if look {
		if err := guarded(func() error { observed = w.driver.Observe(); return nil }); err != nil {
			return false, err
		}
	}
	last, passed, before, logged := len(w.script)-1, w.result.Followed, w.Len(), w.Logged
	steps, err := w.Advance(claimed, observed, func() { passed = w.pass(passed) })
	if err != nil || steps == 0 {
		return false, err
	}
	if w.deferred = nil; len(observed) == 0 && w.Logged == logged {
		w.result.unseen += steps
	}
	// One real step may run past the end of the trace, and several may make up one of its steps.
	at := -1
	if passed == last || passed >= w.next && w.Has(w.script[passed].State) {
		at = passed
	}
	for j := w.next; at < 0 && j <= min(last, w.next+steps); j++ {
		if w.Has(w.script[j].State) {
			at = j
		}
	}
	if at < 0 || w.Over && at < last {
		var taken []string
		for _, e := range w.Steps(before) {
			taken = append(taken, e.String())
		}
		w.result.Followed = max(passed, at)
		w.leave("the implementation took " + strings.Join(taken, ", then ") + ", which the spec allows, but which leads elsewhere")
		return true, nil
	}
	w.result.Followed, w.next = at, at+1
	return true, nil
}

// pass returns the scene that one step has led to from scene at, skipping stutters, or else at.
func (w *walk) pass(at int) int {
	for j := at + 1; j < len(w.script); j++ {
		if w.Has(w.script[j].State) {
			return j
		}
		if !w.Machine.Equal(w.script[j].State, w.script[at].State) {
			break
		}
	}
	return at
}

func (w *walk) leave(why string) {
	var at Failure
	what := w.place(&at)
	if w.next > 0 {
		what += ", " + w.asked.String()
	}
	if at.Line > 0 {
		what += fmt.Sprintf(" (line %d)", at.Line)
	}
	w.result.Choice = "at " + what + ": " + why
}
