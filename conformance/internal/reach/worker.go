package reach

import (
	"context"

	"github.com/tracefit/tracefit/conformance/internal/model"
	"github.com/tracefit/tracefit/conformance/internal/temporal"
)

// worker expands states on one goroutine.
type worker struct {
	*Search
	ctx      context.Context
	m        model.Machine
	runner   model.Runner // nil for most machines
	monitor  *temporal.Monitor
	recycler model.Recycler // nil unless states seen before can be given back

	query      model.Query
	gather     func(model.State) bool
	successors []model.State
	arrivals   []arrival
	// next holds the records to expand later, and current the one being expanded.
	next    []*record
	current *record
}

// arrival is a successor within the constraints, with the record of its state.
type arrival struct {
	state model.State
	*record
}

func (s *Search) newWorker(ctx context.Context, mod model.Model) *worker {
	w := &worker{Search: s, ctx: ctx, m: mod.NewMachine(ctx)}
	w.monitor = temporal.New(w.m, s.info.Properties, true)
	if w.runner, _ = w.m.(model.Runner); w.runner != nil {
		w.runner.Attach(s)
	}
	if !w.monitor.Remembers() {
		w.recycler, _ = w.m.(model.Recycler)
	}
	w.gather = func(t model.State) bool {
		if w.successors = append(w.successors, t); len(w.successors)%1024 == 0 {
			w.poll()
		}
		return true
	}
	s.workers = append(s.workers, w)
	return w
}

func (w *worker) guard(f func()) {
	var err error
	func() {
		defer model.Recover(&err)
		f()
	}()
	if err != nil {
		w.stop(w.ctx, &Finding{Path: path(w.current, nil)}, err)
	}
}

func (w *worker) poll() {
	if w.ctx.Err() != nil {
		panic(context.Cause(w.ctx))
	}
}

func (w *worker) found(f *Finding) {
	w.stop(w.ctx, f, errFound)
	w.poll()
}

func (w *worker) level(depth int) {
	if w.runner != nil {
		w.runner.SetLevel(depth)
	}
}

func (w *worker) start() {
	w.level(0)
	w.m.Init(&w.query, w.gather)
	w.admit(nil, 1)
}

func (w *worker) depthFirst() {
	for len(w.next) > 0 && !w.exited.Load() {
		r := w.next[len(w.next)-1]
		w.next = w.next[:len(w.next)-1]
		w.expand(r, r.extra.depth)
	}
}

func (w *worker) expand(r *record, depth int) {
	if w.poll(); w.exited.Load() {
		return
	}
	if w.queue.Add(-1); depth == w.MaxDepth {
		w.bounded.Store(true)
		return
	}
	w.current, w.successors = r, w.successors[:0]
	w.level(depth)
	w.m.Next(r.state, &w.query, w.gather)
	if w.Deadlock && len(w.successors) == 0 {
		w.found(&Finding{Deadlock: true, Stuck: true, Path: path(r, nil)})
	}
	w.admit(r, depth+1)
}

// admit checks and records the successors of parent, which is nil for the initial states.
func (w *worker) admit(parent *record, depth int) {
	var s model.State
	if parent != nil {
		s = parent.state
	}
	w.generated.Add(int64(len(w.successors)))
	w.arrivals = w.arrivals[:0]
	queued := len(w.next)
	w.level(depth)
	for i, t := range w.successors {
		if i%1024 == 1023 {
			w.poll()
		}
		isNew := true
		if !w.info.Constrained || w.m.InModel(s, t) {
			isNew = w.insert(parent, t, depth)
		}
		var breach *temporal.Breach
		if isNew {
			breach = w.monitor.Invariants(s, t)
		}
		if breach == nil {
			breach = w.monitor.Edge(s, t)
		}
		if breach != nil {
			w.found(&Finding{Breach: breach, Path: path(parent, t)})
		}
		if !isNew && w.recycler != nil {
			w.recycler.Recycle(t)
		}
	}
	w.queue.Add(int64(len(w.next) - queued))
	if w.monitor.Remembers() {
		w.remember(parent, depth)
	}
}

func (w *worker) insert(parent *record, t model.State, depth int) (isNew bool) {
	r := record{state: t, parent: parent}
	if w.info.Reduced || w.DepthFirst || w.monitor.Remembers() {
		r.extra = &extra{depth: depth}
	}
	var hash uint64
	if w.info.Reduced {
		r.extra.key = w.m.Key(t)
		hash = r.extra.key.Hash()
	} else {
		hash = w.m.Hash(t)
	}
	stored, isNew := w.table.insert(w.m, hash, r)
	switch {
	case isNew:
		w.distinct.Add(1)
		w.reached(stored, depth)
		w.next = append(w.next, stored)
	case w.DepthFirst && w.MaxDepth > 0:
		// A shorter way here brings more states within the bound.
		for twin := stored; twin != nil; twin = twin.extra.twin {
			if depth < twin.extra.depth {
				twin.extra.depth, w.next = depth, append(w.next, twin)
			}
		}
	}
	if w.monitor.Remembers() {
		w.arrivals = append(w.arrivals, arrival{t, stored})
	}
	return isNew
}

// remember follows the properties that need memory over each step just taken, and over a stutter.
func (w *worker) remember(parent *record, depth int) {
	var s model.State
	var before *temporal.Memory
	if parent != nil {
		s, before = parent.state, parent.extra.memory
	}
	for _, a := range w.arrivals {
		after, breach := w.monitor.Follow(before, s, a.state)
		if breach != nil {
			w.found(&Finding{Breach: breach, Path: path(parent, a.state)})
		}
		r := a.record
		if r.extra.memory == nil {
			r.extra.memory = after
		}
		for !r.extra.memory.Equal(after) && r.extra.twin != nil {
			r = r.extra.twin
		}
		if !r.extra.memory.Equal(after) {
			r.extra.twin = &record{a.state, parent, &extra{depth: depth, memory: after}}
			w.next = append(w.next, r.extra.twin)
			w.queue.Add(1)
		}
	}
	if parent != nil {
		w.level(depth - 1)
		if _, breach := w.monitor.Follow(before, s, s); breach != nil {
			w.found(&Finding{Breach: breach, Path: path(parent, nil), Stuck: len(w.successors) == 0})
		}
	}
}

func (w *worker) postcondition() {
	w.current = nil
	if name := w.runner.Postcondition(); name != "" {
		w.found(&Finding{Postcondition: name, Path: path(w.deepest, nil), Stuck: w.deepest != nil})
	}
}
