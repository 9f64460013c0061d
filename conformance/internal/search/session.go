package search

import (
	"slices"

	"github.com/tracefit/tracefit/conformance/internal/model"
	"github.com/tracefit/tracefit/conformance/internal/temporal"
	"github.com/tracefit/tracefit/conformance/trace"
)

// Source says how a session's events arrive.
type Source struct {
	// Repeatable events can be sent again to a new session, so this one may forget.
	Repeatable bool
	// Merged events come from several files, whose order says nothing.
	Merged bool
	// States is set for an export, which may end in a lasso.
	States bool
}

// Outcome is how a session ended. Without Retry or Rejection, the events conform.
type Outcome struct {
	// Retry asks for the events again, with Source.Repeatable off.
	Retry bool
	// Rejection is the furthest point reached. With Cut, MaxHidden may be to blame.
	Rejection *Rejection
	Cut       bool

	// Open names the liveness properties that the run has not yet met.
	Open     []string
	Path     []Taken
	Coverage *Coverage
}

// Taken is a step of a behaviour.
type Taken struct {
	*Item
	From, To model.State
}

// Hidden reports a step that no event stands for.
func (t Taken) Hidden() bool { return t.hidden }

// Session checks the events of one instance. Its methods panic with an error
// on bad input, on a failure of the spec, and when the Stepper's context ends.
type Session struct {
	st     *Stepper
	source Source
	init   *Item
	order  order
	first  *Item
	last   *Item
	// ending is the KindComplete or KindLoop event, if there was one.
	ending      *Item
	lassoBreach *temporal.Breach

	// waiting holds the events until search starts.
	waiting  []*Item
	search   *dfs
	outcome  *Outcome
	reported bool
}

// NewSession starts a session. file names the trace, in case it says nothing of the initial state.
func (st *Stepper) NewSession(source Source, file string) *Session {
	return &Session{st: st, source: source, init: &Item{Event: &trace.Event{Kind: trace.KindInit}, File: file}}
}

// Add takes the next event.
func (s *Session) Add(it *Item) {
	switch {
	case s.ending != nil && !s.source.Merged && (it.Kind != trace.KindComplete || s.ending.Kind != it.Kind):
		panic(it.Errorf("the run was declared over on line %d, but goes on here", s.ending.Line))
	case it.Kind == trace.KindInit:
		if s.first != nil && !s.source.Merged {
			panic(it.Errorf("init must come before the first step, which is on line %d", s.first.Line))
		}
		init := *it
		if s.init.Known != nil {
			init.Known, init.whole = slices.Concat(s.init.Known, it.Known), false
		}
		s.init = &init
	case it.Kind != trace.KindStep:
		s.ending = it
	default:
		s.step(it)
	}
}

func (s *Session) step(it *Item) {
	o := order{timed: it.HasStart, lamport: it.HasClock, vector: it.Vector != nil, nodes: s.source.Merged}
	if s.first == nil {
		s.first, s.order = it, o
	} else if o != s.order {
		panic(it.Errorf("this event is ordered by %s, but the one at %s:%d by %s; give every event the same fields",
			o, s.first.File, s.first.Line, s.order))
	}
	s.last = it
	streams := o.sequential() || s.source.Repeatable && (o == order{timed: true} || o == order{lamport: true})
	switch {
	case s.outcome != nil:
	case s.search != nil:
		s.feed(it)
	case !streams || !o.sequential() && len(s.waiting) < 2*lookahead:
		s.waiting = append(s.waiting, it)
	default:
		s.start(newSchedule(o), s.source.Repeatable && !s.source.States)
		for _, w := range append(s.waiting, it) {
			if s.outcome == nil {
				s.feed(w)
			}
		}
		s.waiting = nil
	}
}

func (o order) String() string {
	switch {
	case o.timed && (o.lamport || o.vector):
		return "a start and a clock"
	case o.timed:
		return "a start"
	case o.lamport:
		return "a Lamport clock"
	case o.vector:
		return "a vector clock"
	}
	return "its place in the file"
}

func (s *Session) start(sched *schedule, forgetful bool) {
	s.search = newDFS(s.st, sched, s.init, s.finish)
	s.search.forgetful, s.search.keepAll = forgetful, s.source.States
	if forgetful {
		// Events that have yet to arrive could have been placed earlier.
		s.search.patience, s.search.forgot = patience, !sched.sequential()
	}
}

func (s *Session) feed(it *Item) {
	if s.order.lamport {
		it.rank = it.Clock
	}
	if !s.search.sched.add(it) {
		s.settle(gaveUp)
	} else if result := s.search.run(false); result != paused {
		s.settle(result)
	}
}

// Finish returns the outcome. complete declares the run over even if no event did.
func (s *Session) Finish(complete bool) *Outcome {
	if complete && s.ending == nil {
		s.ending = &Item{Event: &trace.Event{Kind: trace.KindComplete}, File: s.init.File}
	}
	switch {
	case s.outcome != nil:
	case s.search != nil:
		s.settle(s.search.run(true))
	default:
		s.decide()
	}
	return s.outcome
}

// decide checks a history that is all in memory.
func (s *Session) decide() {
	if s.order.timed && !s.order.lamport && !s.order.vector {
		// Most histories are explained almost in the order that they ended, at a fraction of porcupine's cost.
		s.start(s.arrange(), true)
		if s.search.patience = min(patience, 4*len(s.waiting)+16); s.search.run(true) == accepted {
			s.settle(accepted)
			return
		}
		s.search = nil
		if s.outcome = s.linearize(); s.outcome != nil {
			return
		}
	}
	s.start(s.arrange(), false)
	s.settle(s.search.run(true))
}

func (s *Session) arrange() *schedule {
	sched, err := arrange(s.order, s.waiting)
	if err != nil {
		panic(err)
	}
	return sched
}

func (s *Session) settle(result status) {
	d := s.search
	defer d.release()
	s.search, s.outcome = nil, &Outcome{}
	switch result {
	case gaveUp:
		s.outcome.Retry = true
	case accepted:
		d.cover(d.stack)
		s.outcome.Path, s.outcome.Coverage = d.path(), d.coverage
		s.outcome.Open = s.open(d.stack[len(d.stack)-1].Node)
	default:
		s.outcome.Cut, s.outcome.Coverage = d.wasCut(), d.coverage
		s.outcome.Rejection, s.outcome.Path = s.reject(d.deadEnds.ends)
		if d.coverage != nil {
			for _, t := range s.outcome.Path {
				d.coverage.step(d.Explainer, t.From, t.To, t.Item)
			}
		}
	}
}

func (s *Session) open(n Node) (names []string) {
	if s.ending == nil {
		for _, b := range s.st.monitor.Open(n.Memory, n.State) {
			names = append(names, b.String())
		}
	}
	return names
}

// finish judges a path on which every event is placed.
func (s *Session) finish(d *dfs) bool {
	if s.ending == nil || s.ending.Kind != trace.KindLoop {
		return s.unmet(d.stack[len(d.stack)-1].Node) == nil
	}
	var states []model.State
	loop := -1
	for _, f := range d.stack {
		if f.State != nil {
			if states = append(states, f.State); !f.via.hidden && s.number(f.via) == s.ending.Loop {
				loop = len(states) - 1
			}
		}
	}
	if d.stack[0].State != nil {
		panic(s.ending.Errorf("a loop needs a trace of states, and this log is too long to treat as one"))
	}
	if loop < 0 {
		panic(s.ending.Errorf("there is no state %d to go back to", s.ending.Loop))
	}
	s.ending.Known, s.ending.whole = model.Exactly(model.Values(d.m, len(d.info.Variables), states[loop])), true
	if back, _ := d.successors(states[len(states)-1], s.ending, 0, 1); len(back) == 0 {
		return false
	}
	s.lassoBreach = d.monitor.Lasso(states, loop)
	return s.lassoBreach == nil
}

// number returns the number of the state that an event leads to, counting from 1.
func (s *Session) number(it *Item) int {
	if it.Kind == trace.KindInit {
		return 1
	}
	return it.seq + 2
}

// unmet returns a property that is broken if a complete run ends at n.
func (s *Session) unmet(n Node) *temporal.Breach {
	if s.ending != nil {
		if open := s.st.monitor.Open(n.Memory, n.State); open != nil {
			return open[0]
		}
	}
	return nil
}
