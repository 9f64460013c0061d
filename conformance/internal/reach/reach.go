// Package reach visits every reachable state of a spec, and checks its safety properties.
//
// It counts as TLC does: a state outside the constraints is checked but not
// counted, and a property that needs memory is evaluated only after all of a
// state's successors are queued, which TLC trace specs rely on.
package reach

import (
	"context"
	"errors"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/tracefit/tracefit/conformance/internal/model"
	"github.com/tracefit/tracefit/conformance/internal/temporal"
)

// Options say how to search.
type Options struct {
	Workers int
	// MaxDepth, if not 0, leaves the states at that depth unexpanded.
	MaxDepth             int
	DepthFirst, Deadlock bool
}

// Finding is a violation. Exactly one of Breach, Deadlock and Postcondition is set.
type Finding struct {
	Breach        *temporal.Breach
	Deadlock      bool
	Postcondition string
	// Path leads to the violation or, for a postcondition, to a deepest state.
	Path []model.State
	// Stuck says that the last state has no successor.
	Stuck bool
}

// Search is one exploration.
type Search struct {
	Options
	info    *model.Info
	cancel  context.CancelCauseFunc
	table   table
	workers []*worker

	distinct, generated, queue, depth atomic.Int64
	exited, bounded                   atomic.Bool

	mu      sync.Mutex
	finding *Finding
	deepest *record
}

// errFound ends the other workers once one has a finding.
var errFound = errors.New("a violation was found")

// Stats returns the figures so far.
func (s *Search) Stats() model.Stats {
	return model.Stats{Generated: int(s.generated.Load()), Distinct: int(s.distinct.Load()), Queue: int(s.queue.Load()), Diameter: int(s.depth.Load())}
}

// Exit ends the search at the spec's request.
func (s *Search) Exit() { s.exited.Store(true) }

// Exited reports whether the spec ended the search before it was through.
func (s *Search) Exited() bool { return s.exited.Load() && s.queue.Load() > 0 }

// Bounded reports whether MaxDepth left states unexpanded.
func (s *Search) Bounded() bool { return s.bounded.Load() }

// Unchecked names the properties whose liveness part the search leaves out.
func (s *Search) Unchecked() []string {
	if s.workers == nil {
		return nil
	}
	return s.workers[0].monitor.Unchecked
}

// Run explores m. With an error, the finding holds only the path to the state that caused it, if any.
func (s *Search) Run(ctx context.Context, m model.Model) (*Finding, error) {
	ctx, s.cancel = context.WithCancelCause(ctx)
	defer s.cancel(nil)
	s.info = m.Info()
	first := s.newWorker(ctx, m)
	// Memories belong to one monitor, and a depth-first order to one stack.
	for len(s.workers) < s.Workers && !first.monitor.Remembers() && !s.DepthFirst && !s.info.Sequential {
		s.newWorker(ctx, m)
	}
	first.guard(first.start)
	if s.DepthFirst {
		first.guard(first.depthFirst)
	} else {
		s.breadthFirst(ctx)
	}
	if first.runner != nil && ctx.Err() == nil {
		first.guard(first.postcondition)
	}
	err := context.Cause(ctx)
	switch {
	case errors.Is(err, errFound):
		return s.finding, nil
	case err == nil && s.generated.Load() == 0 && len(s.info.Variables) > 0: // a module of constants has only assumptions
		return nil, errors.New("the spec has no initial state")
	}
	return s.finding, err
}

// share is how many states a worker takes at a time.
const share = 64

func (s *Search) breadthFirst(ctx context.Context) {
	for depth := 1; ctx.Err() == nil && !s.exited.Load(); depth++ {
		var level []*record
		for _, w := range s.workers {
			level, w.next = append(level, w.next...), w.next[:0]
		}
		if len(level) == 0 {
			return
		}
		var taken atomic.Int64
		work := func(w *worker) {
			w.guard(func() {
				for end := int(taken.Add(share)); end-share < len(level); end = int(taken.Add(share)) {
					for _, r := range level[end-share : min(end, len(level))] {
						w.expand(r, depth)
					}
				}
			})
		}
		var wg sync.WaitGroup
		for _, w := range s.workers[1:min(len(s.workers), len(level)/share+1)] {
			wg.Go(func() { work(w) })
		}
		work(s.workers[0])
		wg.Wait()
	}
}

// stop ends the search, unless something else has already.
func (s *Search) stop(ctx context.Context, f *Finding, cause error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if ctx.Err() == nil {
		s.finding = f
		s.cancel(cause)
	}
}

func (s *Search) reached(r *record, depth int) {
	if int64(depth) > s.depth.Load() {
		s.mu.Lock()
		defer s.mu.Unlock()
		s.deepest = r
		s.depth.Store(int64(depth))
	}
}

// path returns the states up to r, and then t unless that is nil.
func path(r *record, t model.State) []model.State {
	var states []model.State
	if t != nil {
		states = append(states, t)
	}
	for ; r != nil; r = r.parent {
		states = append(states, r.state)
	}
	slices.Reverse(states)
	return states
}
