package conformance

import (
	"context"
	"errors"
	"sync"

	"github.com/tracefit/tracefit/conformance/internal/search"
	"github.com/tracefit/tracefit/conformance/trace"
)

// Checker checks a log one event at a time, so that a test can fail while the
// system still runs. It is safe for concurrent use.
//
// Events with times or clocks are judged only when their instance is declared
// complete, or by Finish, since a later event may belong before an earlier one.
type Checker struct {
	mu       sync.Mutex
	checking *checking
	run      *search.Run
	lines    int
	result   *Result
}

// NewChecker returns a Checker, on which the caller must call Finish.
func NewChecker(ctx context.Context, spec *Spec, opts CheckOptions) (*Checker, error) {
	c := newChecking(ctx, spec, "log", search.Source{}, opts)
	checker := &Checker{checking: c}
	err := c.bind(nil)
	if err == nil {
		checker.run, err = c.newRun(c.source, 1)
	}
	if err != nil {
		c.stop()
		return nil, err
	}
	return checker, nil
}

// Add checks the next event, which must not change afterwards. It returns an
// error, holding the report, as soon as the verdict cannot be Conforms.
func (c *Checker) Add(ev *trace.Event) error {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.result != nil && c.result.Verdict == Conforms {
		return errors.New("conformance: Add after Finish")
	}
	if c.result == nil {
		if c.lines++; ev.Line == 0 {
			numbered := *ev
			numbered.Line, ev = c.lines, &numbered
		}
		err := c.run.Add(ev, c.checking.result.File)
		c.checking.read.Store(int64(c.run.Events))
		if err == nil && c.run.Failed() == nil {
			return nil
		}
		summary := c.run.Stop()
		summary.Merge(&search.Summary{Err: err})
		c.end(summary)
	}
	return errors.New(c.result.String())
}

// Finish judges the log. Later calls return the same result.
func (c *Checker) Finish() Result {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.result != nil {
		return *c.result
	}
	if err := c.checking.vacuous(c.run); err != nil {
		c.end(&search.Summary{Err: err})
	} else {
		c.end(c.run.Finish(c.checking.opts.Complete))
	}
	return *c.result
}

func (c *Checker) end(summary *search.Summary) {
	c.checking.result.Events = c.run.Events
	result := c.checking.conclude(summary)
	c.result = &result
	c.checking.stop()
}
