package conformtest

import (
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"sync"
	"testing"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/emit"
	"github.com/tracefit/tracefit/conformance/internal/model"
	"github.com/tracefit/tracefit/conformance/trace"
	"github.com/tracefit/tracefit/conformance/value"
)

// Recorder checks a test's events as they are written.
type Recorder struct {
	t      testing.TB
	spec   *conformance.Spec
	opts   conformance.CheckOptions
	log    *emit.Log
	header trace.Trace
	ctx    context.Context
	cancel context.CancelCauseFunc

	mu      sync.Mutex
	checker *conformance.Checker
	result  *conformance.Result
}

// Record returns a Recorder for the events of one run. The first that does not
// conform fails the test at once, and the rest is judged when the test ends. A
// run with no events fails. Constants come from opts, and then from the log's header.
//
// Events with times or clocks are judged only when their instance is complete,
// or at the end. Writers share a lock, so to find races between them use a [trace.Recorder].
func Record(t testing.TB, spec *conformance.Spec, opts conformance.CheckOptions) *Recorder {
	t.Helper()
	r := &Recorder{t: t, spec: spec, opts: opts, header: trace.Trace{File: "log"}}
	r.ctx, r.cancel = context.WithCancelCause(t.Context())
	r.log = emit.To(&watchedSink{r, trace.NewSink(&r.header, r.add)})
	t.Cleanup(func() {
		t.Helper()
		r.Finish()
	})
	return r
}

// Log returns the log to give to the system.
func (r *Recorder) Log() *emit.Log { return r.log }

// Context ends at the first failure, and with the test, so that the system can stop.
func (r *Recorder) Context() context.Context { return r.ctx }

// watchedSink fails the test on a line that cannot be read.
type watchedSink struct {
	r    *Recorder
	sink io.Writer
}

func (w *watchedSink) Write(line []byte) (int, error) {
	n, err := w.sink.Write(line)
	if err != nil {
		w.r.mu.Lock()
		defer w.r.mu.Unlock()
		w.r.end(err)
	}
	return n, err
}

func (r *Recorder) add(e *trace.Event) error {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.result != nil {
		return errors.New("the recording has ended")
	}
	if err := r.begin(); err != nil {
		return err
	}
	if r.checker.Add(e) != nil {
		r.end(nil)
	}
	return nil
}

// begin waits for the first event, since the header may bring constants.
func (r *Recorder) begin() error {
	if r.checker != nil {
		return nil
	}
	// The test's own context has ended by the time of its cleanup.
	ctx := context.WithoutCancel(r.ctx)
	opts := r.opts
	opts.Constants = map[string]value.Value{}
	for _, name := range model.Unwrap(r.spec).Outline().Constants {
		if v, ok := r.header.Constants[name]; ok && !configures(opts.Config, name) {
			opts.Constants[name] = v
		}
	}
	maps.Copy(opts.Constants, r.opts.Constants)
	var err error
	r.checker, err = conformance.NewChecker(ctx, r.spec, opts)
	return err
}

func configures(cfg *trace.Config, name string) bool {
	if cfg == nil {
		return false
	}
	_, given := cfg.Constants[name]
	return given || slices.ContainsFunc(cfg.Overrides, func(o trace.Override) bool { return o.Name == name })
}

// end settles the result, once. It may run on any goroutine, so it never calls Fatal.
func (r *Recorder) end(err error) {
	r.t.Helper()
	if r.result != nil {
		return
	}
	result := conformance.Result{File: r.header.File, Verdict: conformance.Error, Err: errors.New("no events were recorded")}
	if r.checker != nil {
		result = r.checker.Finish()
	}
	if err != nil {
		result.Verdict, result.Err, result.Failure = conformance.Error, err, nil
	}
	if r.result = &result; result.Verdict != conformance.Conforms {
		r.t.Error(headed(result.Verdict, result))
		r.cancel(fmt.Errorf("the recorded log's verdict is %s", result.Verdict))
	}
}

// Finish judges the run, and fails the test unless it conforms. Stop the system
// first: later events are not checked. Further calls return the same result.
func (r *Recorder) Finish() conformance.Result {
	r.t.Helper()
	lost := r.log.Err()
	r.mu.Lock()
	defer r.mu.Unlock()
	r.end(lost)
	return *r.result
}
