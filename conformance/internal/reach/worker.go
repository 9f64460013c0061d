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

	hand       *hand
	query      model.Query
	gather     func(model.State) bool
	successors []model.State
	hashes     []uint64
	arrivals   []arrival
	// unpublished is what it has yet to add to the search's figures.
	unpublished struct{ distinct, generated, queue int64 }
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
	w := &worker{Search: s, ctx: ctx, m: mod.NewMachine(ctx), hand: s.table.newHand()}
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
	if w.publish(); err != nil {
		w.stop(w.ctx, &Finding{Path: path(w.current, nil)}, err)
	}
}

// publish is seldom called when there are several workers, since they would fight over the counters.
func (w *worker) publish() {
	u := &w.unpublished
	w.distinct.Add(u.distinct)
	w.generated.Add(u.generated)
	w.queue.Add(u.queue)
	u.distinct, u.generated, u.queue = 0, 0, 0
}

func (w *worker) count(unpublished *int64, n int) {
	if *unpublished += int64(n); len(w.workers) == 1 || *unpublished >= 1024 {
		w.publish()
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
	if w.count(&w.unpublished.queue, -1); depth == w.MaxDepth {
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
	w.count(&w.unpublished.generated, len(w.successors))
	w.arrivals = w.arrivals[:0]
	queued := len(w.next)
	w.level(depth)
	if w.hashes = w.hashes[:0]; !w.info.Reduced {
		for _, t := range w.successors {
			w.hashes = append(w.hashes, w.m.Hash(t))
		}
		if len(w.hashes) > 1 {
			w.hand.warm(w.hashes)
		}
	}
	for i, t := range w.successors {
		if i%1024 == 1023 {
			w.poll()
		}
		isNew := true
		if !w.info.Constrained || w.m.InModel(s, t) {
			isNew = w.insert(parent, i, depth)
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
	w.count(&w.unpublished.queue, len(w.next)-queued)
	if w.monitor.Remembers() {
		w.remember(parent, depth)
	}
}

// insert records the i'th successor.
func (w *worker) insert(parent *record, i, depth int) (isNew bool) {
	t := w.successors[i]
	r := record{state: t, parent: parent}
	if w.info.Reduced || w.DepthFirst || w.monitor.Remembers() {
		r.extra = &extra{depth: depth}
	}
	var hash uint64
	if w.info.Reduced {
		r.extra.key = w.m.Key(t)
		hash = r.extra.key.Hash()
	} else {
		hash = w.hashes[i]
	}
	stored, isNew := w.hand.insert(w.m, hash, r)
	switch {
	case isNew:
		w.count(&w.unpublished.distinct, 1)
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
			w.count(&w.unpublished.queue, 1)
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
