package search

import (
	"cmp"
	"context"
	"hash/maphash"
	"sync"

	"github.com/tracefit/tracefit/conformance/internal/model"
	"github.com/tracefit/tracefit/conformance/trace"
)

// Run checks one pass over a trace. It gives each instance a session, and
// spreads the sessions over workers once it has seen that there are instances.
type Run struct {
	ctx      context.Context
	model    model.Model
	config   Config
	source   Source
	resolver *Resolver
	// Only, if set, names the instances to check.
	Only map[string]bool
	// Events counts a log's steps or an export's states.
	Events int
	// Blank counts the steps that give neither an action nor any state, and FirstBlank is the first.
	Blank      int
	FirstBlank *Item

	workers    []*worker
	maxWorkers int
	queues     []queue
	seed       maphash.Seed
	wg         sync.WaitGroup
}

type queue struct {
	batch []*Item
	ch    chan []*Item
}

const batchSize = 256

// NewRun starts a run, which must be ended with Finish. With one worker, Add does all its work before it returns.
func NewRun(ctx context.Context, m model.Model, cfg Config, source Source, file string, workers int) (*Run, error) {
	r := &Run{ctx: ctx, model: m, config: cfg, source: source, resolver: NewResolver(m), maxWorkers: workers}
	st, err := NewStepper(ctx, m, cfg)
	r.workers = []*worker{newWorker(st, source, file)}
	return r, err
}

// Add takes the next event. An error means that the event does not fit the spec's names.
func (r *Run) Add(ev *trace.Event, file string) error {
	if ev.Kind == trace.KindStep || ev.Kind == trace.KindInit && r.source.States {
		r.Events++
	}
	everywhere := ev.Instance == "" && (ev.Kind == trace.KindInit || ev.Kind == trace.KindComplete)
	if r.Only != nil && !r.Only[ev.Instance] && !everywhere {
		return nil
	}
	it, err := r.resolver.Resolve(ev, file, r.Events)
	if err != nil {
		return err
	}
	if ev.Kind == trace.KindStep && ev.Action == "" && it.Known == nil {
		r.Blank, r.FirstBlank = r.Blank+1, cmp.Or(r.FirstBlank, it)
	}
	if ev.Instance != "" && r.queues == nil && r.maxWorkers > 1 {
		r.spread()
	}
	switch {
	case r.queues == nil:
		r.workers[0].take([]*Item{it})
	case everywhere:
		for i := range r.queues {
			r.send(i, it)
		}
	case ev.Instance == "":
		r.send(0, it)
	default:
		r.send(int(maphash.String(r.seed, ev.Instance)%uint64(len(r.queues))), it)
	}
	return nil
}

func (r *Run) spread() {
	r.seed = maphash.MakeSeed()
	first := r.workers[0]
	for len(r.workers) < r.maxWorkers {
		// The first stepper has vetted the configuration.
		st, _ := NewStepper(r.ctx, r.model, r.config)
		w := newWorker(st, r.source, first.file)
		w.inits, w.over = append(w.inits, first.inits...), first.over
		r.workers = append(r.workers, w)
	}
	for _, w := range r.workers {
		ch := make(chan []*Item, 4)
		r.queues = append(r.queues, queue{ch: ch})
		r.wg.Go(func() {
			for batch := range ch {
				w.take(batch)
			}
		})
	}
}

func (r *Run) send(worker int, it *Item) {
	q := &r.queues[worker]
	if q.batch = append(q.batch, it); len(q.batch) == batchSize {
		q.ch <- q.batch
		q.batch = make([]*Item, 0, batchSize)
	}
}

// Failed returns the summary so far if it can no longer end well. It needs a run with one worker.
func (r *Run) Failed() *Summary {
	if s := &r.workers[0].summary; s.Err != nil || s.Stopped != "" || s.Rejection != nil {
		return s
	}
	return nil
}

// Stop ends the run without judging what is unfinished.
func (r *Run) Stop() *Summary { return r.end(func(*worker) {}) }

// Finish ends the run. complete declares it over even if no event did.
func (r *Run) Finish(complete bool) *Summary {
	if first := r.workers[0]; r.source.States && r.queues == nil && len(first.sessions) == 0 {
		first.guard(func() { first.session("") })
	}
	return r.end(func(w *worker) { w.finish(complete) })
}

func (r *Run) end(last func(*worker)) *Summary {
	for _, q := range r.queues {
		q.ch <- q.batch
		close(q.ch)
	}
	r.wg.Wait()
	for _, w := range r.workers[1:] {
		r.wg.Go(func() { last(w) })
	}
	last(r.workers[0])
	r.wg.Wait()
	total := &r.workers[0].summary
	for _, w := range r.workers[1:] {
		total.Merge(&w.summary)
	}
	return total
}
