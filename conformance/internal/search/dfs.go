package search

import (
	"slices"

	"github.com/tracefit/tracefit/conformance/internal/model"
	"github.com/tracefit/tracefit/conformance/trace"
)

// Sizes of a forgetful search. Tests shrink them.
var (
	// lookahead is how many events must be waiting before one is placed, when the file is not their order.
	lookahead = 512
	// history is how many steps the search can take back.
	history = 512
	// patience is how many steps it may take without getting further.
	patience = 50_000
)

type status uint8

const (
	paused    status = iota // it needs more events
	accepted                // the stack is a behaviour that fits
	exhausted               // no behaviour fits
	gaveUp                  // it forgot choices or ran out of patience, so it cannot tell
)

type stage uint8

const (
	fresh stage = iota
	tryingEvents
	tryingHidden
	spent
)

// frame is a node on the current path, with its untried alternatives.
type frame struct {
	Node
	via    *Item // what led here
	trying *Item
	// first and rest are the states that trying leads to. resume, if not 0, continues that list.
	first      model.State
	rest       []model.State
	resume     int
	hidden     int32 // hidden steps since the last event
	nextHidden int32
	stage      stage
	pushed     bool
}

// visit is a node at a position of the schedule.
type visit struct {
	Node
	position []int32
	hidden   int32
	key      uint64
}

// dfs is a depth-first search that can pause for more events.
type dfs struct {
	*Stepper
	sched *schedule
	stack []frame
	// forgetful lets it drop choices that it has not tried. keepAll forbids dropping anything.
	forgetful, keepAll, forgot bool
	// patience, if not 0, limits stalled: the steps taken since furthest last grew.
	patience, stalled, furthest int
	ticks                       uint

	dead     map[uint64][]visit
	deadUpTo int     // no dead end has more events placed
	cuts     []visit // states that lay beyond MaxHidden

	// finish judges a path on which every event is placed.
	finish   func(d *dfs) bool
	deadEnds deadEnds
	coverage *Coverage
}

func newDFS(st *Stepper, sched *schedule, init *Item, finish func(*dfs) bool) *dfs {
	d := &dfs{Stepper: st, sched: sched, finish: finish, deadUpTo: -1}
	d.stack = append(slices.Grow(st.spareStack, min(sched.added+2, 2*history+1)), frame{trying: init, stage: spent})
	st.spareStack = nil
	if st.Coverage {
		d.coverage = newCoverage()
	}
	return d
}

// release gives the stack to the next search. A log may have many short instances.
func (d *dfs) release() {
	if clear(d.stack); cap(d.stack) <= 4*history {
		d.spareStack = d.stack[:0]
	}
	d.stack = nil
}

// run searches until it has an answer or, unless final is set, runs short of events.
func (d *dfs) run(final bool) status {
	if len(d.stack) == 1 && d.ticks == 0 {
		d.fill(&d.stack[0])
	}
	for len(d.stack) > 0 {
		if d.ticks++; d.ticks%64 == 0 {
			d.poll()
		}
		switch f := &d.stack[len(d.stack)-1]; {
		case f.first != nil:
			t := f.first
			if f.first = nil; len(f.rest) > 0 {
				f.first, f.rest = f.rest[0], f.rest[1:]
			}
			d.push(f, t)
		case f.resume > 0:
			d.fill(f)
		case f.stage == fresh:
			if !final && (d.sched.owed == 0 || !d.sched.sequential() && d.sched.owed < lookahead) {
				return paused
			}
			if final && d.sched.owed == 0 && d.finish(d) {
				return accepted
			}
			f.stage = tryingEvents
		case f.stage == tryingEvents:
			if f.trying = d.sched.candidate(f.trying); f.trying == nil {
				f.stage = tryingHidden
			} else {
				d.fill(f)
			}
		case f.stage == tryingHidden && int(f.nextHidden) < len(d.hidden):
			f.trying = d.hidden[f.nextHidden]
			f.nextHidden++
			d.fill(f)
		default:
			d.pop(f)
		}
		if d.patience > 0 && d.stalled > d.patience {
			return gaveUp
		}
	}
	if d.forgot {
		return gaveUp
	}
	return exhausted
}

// fill fetches the next few states for a frame. An exact search asks for two,
// to learn whether there is a choice to remember at all.
func (d *dfs) fill(f *frame) {
	limit := max(2, 3*f.resume)
	if f.resume == 0 && (d.forgetful || !d.sched.sequential()) {
		limit = 1
	}
	d.stalled++
	var states []model.State
	if states, f.resume = d.successors(f.State, f.trying, f.resume, limit); len(states) > 0 {
		f.first, f.rest = states[0], nil
	}
	if len(states) > 1 {
		f.rest = slices.Clone(states[1:])
	}
}

func (d *dfs) push(f *frame, t model.State) {
	d.stalled++
	it := f.trying
	if f.pushed {
		d.branched(it, f.State, t)
	}
	f.pushed = true
	node, breach := d.advance(f.Node, t)
	// A step that need not happen and changes nothing is no help, unless it ends a row of hidden ones.
	if breach != nil || (it.hidden || it.optional() && f.hidden == 0) && d.same(node, f.Node) {
		return
	}
	next := frame{Node: node, via: it}
	switch {
	case it.hidden:
		if next.hidden = f.hidden + 1; int(next.hidden) > d.MaxHidden {
			d.cut(node)
			return
		}
	case it.Kind == trace.KindStep:
		d.sched.move(it, +1)
	}
	if d.sched.placed <= d.deadUpTo && d.isDead(node, next.hidden) {
		d.unplace(it)
		return
	}
	if d.sched.placed > d.furthest {
		d.furthest, d.stalled = d.sched.placed, 0
	}
	if d.stack = append(d.stack, next); len(d.stack)%history == 0 && !d.keepAll {
		d.trim()
	}
}

func (d *dfs) unplace(it *Item) {
	if it != nil && it.chain != nil {
		d.sched.move(it, -1)
	}
}

func (d *dfs) pop(f *frame) {
	d.deadEnds.note(d)
	if f.State != nil {
		if d.dead == nil {
			d.dead = map[uint64][]visit{}
		}
		v := d.visit(f.Node, f.hidden)
		d.dead[v.key] = append(d.dead[v.key], v)
		d.deadUpTo = max(d.deadUpTo, d.sched.placed)
	}
	d.unplace(f.via)
	*f = frame{}
	d.stack = d.stack[:len(d.stack)-1]
}

func (d *dfs) visit(n Node, hidden int32) visit {
	return visit{n, d.sched.position(), hidden, d.sched.hash + d.m.Hash(n.State)}
}

func (d *dfs) isDead(n Node, hidden int32) bool {
	for _, v := range d.dead[d.sched.hash+d.m.Hash(n.State)] {
		if v.hidden <= hidden && d.sched.at(v.position) && d.same(v.Node, n) {
			return true
		}
	}
	return false
}

func (d *dfs) cut(n Node) {
	if d.forgetful {
		d.forgot = true
	} else if !d.isDead(n, int32(d.MaxHidden)) {
		d.cuts = append(d.cuts, d.visit(n, 0))
	}
}

// wasCut reports, after an exhausted search, whether MaxHidden kept it from any state.
func (d *dfs) wasCut() bool {
	return slices.ContainsFunc(d.cuts, func(c visit) bool {
		return !slices.ContainsFunc(d.dead[c.key], func(v visit) bool {
			return slices.Equal(v.position, c.position) && d.same(v.Node, c.Node)
		})
	})
}

// trim drops the bottom of the stack as far as it may, which is what keeps memory constant.
func (d *dfs) trim() {
	n := 0
	for ; n < len(d.stack)-max(history, d.Window+1); n++ {
		f := &d.stack[n]
		if f.first != nil || f.resume > 0 || f.State != nil && (len(d.hidden) > 0 || !d.sched.sequential()) {
			if !d.forgetful {
				break
			}
			d.forgot = true
		}
	}
	if n == 0 {
		return
	}
	d.cover(d.stack[:n+1])
	for _, f := range d.stack[1 : n+1] {
		if f.via.chain != nil {
			d.sched.drop(f.via)
		}
	}
	d.stack = slices.Delete(d.stack, 0, n)
	// The new bottom's event is dropped, so it must not be taken back.
	bottom := *d.stack[0].via
	bottom.chain = nil
	d.stack[0].via = &bottom
	if d.forgetful || d.deadUpTo < d.sched.placed-len(d.stack) {
		d.dead, d.deadUpTo = nil, -1
	}
}

// cover adds the steps along frames to the coverage.
func (d *dfs) cover(frames []frame) {
	for i := 1; d.coverage != nil && i < len(frames); i++ {
		d.poll()
		d.coverage.step(d.Explainer, frames[i-1].State, frames[i].State, frames[i].via)
	}
}

// path returns the last steps of the current behaviour.
func (d *dfs) path() []Taken {
	var path []Taken
	for i := max(1, len(d.stack)-d.Window); i < len(d.stack); i++ {
		path = append(path, Taken{d.stack[i].via, d.stack[i-1].State, d.stack[i].State})
	}
	return path
}

// deadEnds keeps a few of the furthest points at which the search failed.
type deadEnds struct {
	placed int
	ends   []deadEnd
}

type deadEnd struct {
	Node
	// blocked is the event that could not follow. It is nil if all were placed.
	blocked *Item
	path    []Taken
}

const maxDeadEnds = 8

func (e *deadEnds) note(d *dfs) {
	f, placed := &d.stack[len(d.stack)-1], d.sched.added-d.sched.owed
	if d.sched.sequential() || !d.sched.timed {
		placed = d.sched.placed
	}
	if placed > e.placed {
		e.placed, e.ends = placed, e.ends[:0]
	}
	if placed < e.placed || len(e.ends) == maxDeadEnds || f.State == nil && len(e.ends) > 0 {
		return
	}
	end := deadEnd{Node: f.Node, blocked: f.trying, path: d.path()}
	if f.State != nil {
		if end.blocked = d.sched.candidate(nil); d.sched.owed == 0 {
			end.blocked = nil
		} else if end.blocked == nil {
			panic(d.Current.Errorf("the clocks and times around here contradict each other: no event can come next"))
		}
	}
	e.ends = append(e.ends, end)
}
