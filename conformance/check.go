package conformance

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"runtime"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/tracefit/tracefit/conformance/internal/limit"
	"github.com/tracefit/tracefit/conformance/internal/model"
	"github.com/tracefit/tracefit/conformance/internal/search"
	"github.com/tracefit/tracefit/conformance/internal/suggest"
	"github.com/tracefit/tracefit/conformance/trace"
	"github.com/tracefit/tracefit/conformance/value"
)

// CheckOptions say how to check a trace.
type CheckOptions struct {
	Options
	// Hidden names actions that may occur between events without being logged.
	Hidden []string
	// MaxHidden is the most hidden steps in a row; the default is 3. If more
	// could have explained the trace, the verdict is Undecided.
	MaxHidden int
	// Complete declares the run over, so that liveness properties are decided.
	Complete bool
	// Coverage asks for Result.Coverage. It makes a check several times slower.
	Coverage bool
	// Window is the most steps to return in Result.Steps; the default is 5.
	Window int
}

// Check searches for a behaviour of the spec that fits the trace and keeps
// every property. When ctx ends, it stops with the verdict Undecided.
func Check(ctx context.Context, spec *Spec, t *trace.Trace, opts CheckOptions) Result {
	return check(ctx, spec, []*trace.Trace{t}, search.Source{Repeatable: t.Repeatable, States: t.States}, opts)
}

// CheckMerged checks the logs of one run's nodes together. Events are ordered
// by their times or clocks if they have them, and by each node's own order.
// Events that name no node belong to their file.
func CheckMerged(ctx context.Context, spec *Spec, logs []*trace.Trace, opts CheckOptions) Result {
	for _, t := range logs {
		if t.States {
			return Result{File: t.File, Verdict: Error, Err: &trace.Error{File: t.File, Err: errors.New("only logs can be merged, and this is a trace of states")}}
		}
	}
	return check(ctx, spec, logs, search.Source{Merged: true}, opts)
}

// checking is one check of one trace.
type checking struct {
	ctx    context.Context
	stop   func()
	spec   *Spec
	model  model.Model
	opts   CheckOptions
	source search.Source
	read   atomic.Int64
	result Result
}

func newChecking(ctx context.Context, spec *Spec, file string, source search.Source, opts CheckOptions) *checking {
	c := &checking{spec: spec, opts: opts, source: source, result: Result{File: file, states: source.States}}
	c.ctx, c.stop = opts.watch(ctx, func() int { return int(c.read.Load()) })
	return c
}

// watch applies the limits, and reports progress until stop is called.
func (o Options) watch(ctx context.Context, done func() int) (_ context.Context, stop func()) {
	var tick func()
	if o.Progress != nil {
		tick = func() { o.Progress(done()) }
	}
	return limit.Watch(ctx, o.Timeout, o.MaxMemory, tick)
}

func (o Options) workers() int {
	if o.Workers > 0 {
		return o.Workers
	}
	return runtime.GOMAXPROCS(0)
}

func (c *checking) bind(brought map[string]value.Value) (err error) {
	if c.opts.MaxHidden < 0 {
		return fmt.Errorf("the bound on hidden steps is %d, but cannot be negative", c.opts.MaxHidden)
	}
	c.model, err = c.spec.bind(c.ctx, c.opts.Options, brought, model.Binding{Checking: true})
	declared := c.spec.impl.Outline().Constants
	for _, name := range slices.Sorted(maps.Keys(brought)) {
		if !slices.Contains(declared, name) && !c.source.States {
			c.result.Notes = append(c.result.Notes, fmt.Sprintf("the header's constant %s is not one of %s%s", name, c.spec.Name(), suggest.Hint(name, declared)))
		}
	}
	return err
}

func (c *checking) newRun(source search.Source, workers int) (*search.Run, error) {
	o := c.opts
	cfg := search.Config{Hidden: o.Hidden, MaxHidden: cmp.Or(o.MaxHidden, 3), Window: cmp.Or(o.Window, 5), Coverage: o.Coverage}
	return search.NewRun(c.ctx, c.model, cfg, source, c.result.File, workers)
}

func check(ctx context.Context, spec *Spec, logs []*trace.Trace, source search.Source, opts CheckOptions) Result {
	var files []string
	for _, t := range logs {
		files = append(files, t.File)
	}
	c := newChecking(ctx, spec, strings.Join(files, ", "), source, opts)
	defer c.stop()
	brought, err := headerConstants(logs)
	if err == nil {
		err = c.bind(brought)
	}
	if err != nil {
		return c.conclude(&search.Summary{Err: err})
	}
	summary, torn := c.pass(logs, source, nil)
	if summary.Retry != nil && summary.Err == nil && summary.Stopped == "" {
		only := map[string]bool{}
		for _, instance := range summary.Retry {
			only[instance] = true
		}
		source.Repeatable = false
		events := c.result.Events
		exact, _ := c.pass(logs, source, only)
		summary.Merge(exact)
		if c.result.Events < events && exact.Err == nil && exact.Stopped == "" {
			summary.Err = &trace.Error{File: c.result.File, Err: errors.New("the file shrank while it was being checked")}
		}
	}
	return c.concludeTorn(summary, torn)
}

func headerConstants(logs []*trace.Trace) (map[string]value.Value, error) {
	constants := map[string]value.Value{}
	for _, t := range logs {
		for name, v := range t.Constants {
			if old, ok := constants[name]; ok && !old.Equal(v) {
				return nil, &trace.Error{File: t.File, Err: fmt.Errorf("the header has %s = %v, but an earlier log has %v", name, v, old)}
			}
			constants[name] = v
		}
	}
	return constants, nil
}

// pass reads the logs once. It returns a torn last line apart, as what precedes that is still checked.
func (c *checking) pass(logs []*trace.Trace, source search.Source, only map[string]bool) (summary *search.Summary, torn error) {
	run, err := c.newRun(source, c.opts.workers())
	if err != nil {
		return &search.Summary{Err: err}, nil
	}
	run.Only = only
	for _, t := range logs {
		if err = c.feed(run, t); errors.Is(err, trace.ErrTorn) {
			torn, err = err, nil
		}
		if err != nil {
			break
		}
	}
	if c.result.Events = run.Events; err == nil && only == nil {
		if err = c.vacuous(run); err != nil && torn != nil {
			err = torn
		}
	}
	if err != nil {
		summary = run.Stop()
		summary.Merge(&search.Summary{Err: err})
		return summary, nil
	}
	return run.Finish(c.opts.Complete && torn == nil), torn
}

// vacuous refuses a trace that any spec would accept, and notes events that any step would fit.
func (c *checking) vacuous(run *search.Run) error {
	switch {
	case run.Events == 0:
		return &trace.Error{File: c.result.File, Err: errors.New("the trace has no events")}
	case run.Blank == run.Events:
		return run.FirstBlank.Errorf("no event gives an action or any state, so there is nothing to check; a model file can map other fields to those")
	case run.Blank > 0:
		c.result.Notes = append(c.result.Notes, fmt.Sprintf("%s with neither action nor state, the first at %s, may stand for any step",
			count(run.Blank, "event"), position(run.FirstBlank.File, run.FirstBlank.Line)))
	}
	return nil
}

func (c *checking) feed(run *search.Run, t *trace.Trace) error {
	for ev, err := range t.Events {
		if err == nil {
			err = run.Add(ev, t.File)
		}
		if err != nil {
			return err
		}
		if run.Events%64 == 0 {
			if c.read.Store(int64(run.Events)); c.ctx.Err() != nil {
				return context.Cause(c.ctx)
			}
		}
	}
	return nil
}

// concludeTorn reports a torn line as an error, unless a violation before it stands whatever the line said.
func (c *checking) concludeTorn(summary *search.Summary, torn error) Result {
	r := c.conclude(summary)
	switch {
	case torn == nil || r.Verdict == Error:
	case r.Verdict == Violation && summary.Ordered:
		r.Notes = append(r.Notes, torn.Error())
	case r.Verdict == Conforms:
		r.Verdict, r.Err = Error, fmt.Errorf("%w; the %s before it conform", torn, count(r.Events, "event"))
	default:
		r.Verdict, r.Err = Error, fmt.Errorf("%w; without it, no behaviour was found for the %s before it", torn, count(r.Events, "event"))
	}
	return r
}
