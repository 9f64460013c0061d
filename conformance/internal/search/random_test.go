package search_test

import (
	"fmt"
	"maps"
	"math/rand/v2"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/trace"
	"github.com/tracefit/tracefit/conformance/value"
)

const (
	states  = 6 // seen as two variables
	actions = 3
	args    = 2
	nodes   = 3
)

// machine is a small random spec, as tables.
type machine struct {
	initial []int
	next    [states][actions][args][]int
	// bad breaks the invariant. Leaving request unanswered breaks a leads-to. Each may be no state.
	bad, request, answer int
}

func newMachine(r *rand.Rand) *machine {
	m := &machine{initial: r.Perm(states)[:1+r.IntN(2)], bad: r.IntN(4 * states), request: r.IntN(2 * states), answer: r.IntN(states)}
	for s := range states {
		for a := range actions {
			for v := range args {
				m.next[s][a][v] = r.Perm(states)[:[]int{0, 0, 1, 1, 1, 2}[r.IntN(6)]]
			}
		}
	}
	return m
}

type state struct{ High, Low int }

func split(s int) state       { return state{s / 2, s % 2} }
func (s state) joined() int   { return 2*s.High + s.Low }
func actionName(a int) string { return fmt.Sprint("A", a) }

func (m *machine) spec() *conformance.Spec {
	is := func(want int) conformance.Formula[state] {
		return conformance.Is(func(s state) bool { return s.joined() == want })
	}
	def := conformance.Definition[state]{
		Init: func(x *conformance.Step[state]) {
			for _, s := range m.initial {
				x.Next(split(s))
			}
		},
		Properties: []conformance.Property[state]{
			{Name: "Good", Invariant: func(s state) bool { return s.joined() != m.bad }},
			{Name: "Answered", Formula: conformance.LeadsTo(is(m.request), is(m.answer))},
		},
	}
	for a := range actions {
		def.Actions = append(def.Actions, conformance.Action[state]{Name: actionName(a), Params: []string{"v"}, Do: func(x *conformance.Step[state], s state) {
			for v := range conformance.Exists(x, "v", conformance.Range(0, args-1)) {
				for _, t := range m.next[s.joined()][a][v] {
					x.Next(split(t))
				}
			}
		}})
	}
	return conformance.Define("random", func(struct{}) (conformance.Definition[state], error) { return def, nil })
}

const unknown = -1

// event is an observation, any part of which may be unknown.
type event struct {
	action, arg, high, low, node int
	start, end, clock            int64
	vector                       map[string]int64
}

// tells reports whether the event says anything. A log of events that do not is an error.
func (e event) tells() bool { return e.action != unknown || e.high != unknown || e.low != unknown }

type ordering int

const (
	byFile ordering = iota
	byNode
	byLamport
	byVector
	byTime
	byTimeAndLamport
)

func (o ordering) String() string {
	return [...]string{"file", "node", "lamport", "vector", "time", "time+lamport"}[o]
}

func (o ordering) timed() bool   { return o == byTime || o == byTimeAndLamport }
func (o ordering) clocked() bool { return o == byLamport || o == byTimeAndLamport }

// walk logs a random behaviour in full. The last action is left out if it is hidden.
func (m *machine) walk(r *rand.Rand, length int, hidden bool) (log []event) {
	s, clock := m.initial[r.IntN(len(m.initial))], int64(0)
	var vectors [nodes]map[string]int64
	var started [nodes]int64
	for n := range vectors {
		vectors[n] = map[string]int64{}
	}
	for range 10 * length {
		a, v, n := r.IntN(actions), r.IntN(args), r.IntN(nodes)
		if len(m.next[s][a][v]) == 0 || len(log) == length {
			continue
		}
		if s = m.next[s][a][v][r.IntN(len(m.next[s][a][v]))]; hidden && a == actions-1 {
			continue
		}
		vectors[n] = maps.Clone(vectors[n])
		for name, c := range vectors[r.IntN(nodes)] {
			vectors[n][name] = max(c, vectors[n][name])
		}
		vectors[n][fmt.Sprint(n)]++
		now := int64(4*len(log) + 20)
		clock, started[n] = clock+int64(r.IntN(2)), max(started[n], now-int64(r.IntN(10)))
		log = append(log, event{a, v, s / 2, s % 2, n, started[n], now + int64(r.IntN(10)), clock, vectors[n]})
	}
	return log
}

// strip leaves parts of events out.
func strip(r *rand.Rand, log []event) {
	odds := 1 + r.IntN(5)
	for i := range log {
		e := &log[i]
		for _, part := range []*int{&e.arg, &e.high, &e.low} {
			if r.IntN(odds) == 0 {
				*part = unknown
			}
		}
		if r.IntN(3*odds) == 0 {
			e.action, e.arg = unknown, unknown
		}
	}
}

func damage(r *rand.Rand, log []event) []event {
	switch i := r.IntN(len(log)); r.IntN(4) {
	case 0:
		return append(log[:i], log[i+1:]...)
	case 1:
		log[i].action = r.IntN(actions)
	case 2:
		log[i].high = r.IntN(states / 2)
	default:
		j := r.IntN(len(log))
		log[i].action, log[i].arg, log[j].action, log[j].arg = log[j].action, log[j].arg, log[i].action, log[i].arg
	}
	return log
}

// interleave shuffles a log, keeping each node's own order.
func interleave(r *rand.Rand, log []event) {
	for range 3 * len(log) {
		if i := r.IntN(len(log)); i > 0 && (log[i].node != log[i-1].node || log[i].node == unknown) {
			log[i], log[i-1] = log[i-1], log[i]
		}
	}
}

func (e event) traced(o ordering, line int) *trace.Event {
	ev := &trace.Event{Line: line}
	if e.action != unknown {
		ev.Action = actionName(e.action)
	}
	if e.arg != unknown {
		ev.Args = []trace.Arg{{Name: "v", Value: value.Int(e.arg)}}
	}
	if e.high != unknown {
		ev.State = append(ev.State, trace.Observation{Variable: "High", Value: value.Int(e.high)})
	}
	if e.low != unknown {
		ev.State = append(ev.State, trace.Observation{Variable: "Low", Value: value.Int(e.low)})
	}
	if e.node != unknown {
		ev.Node = fmt.Sprint(e.node)
	}
	if o.clocked() {
		ev.HasClock, ev.Clock = true, e.clock
	}
	if o == byVector {
		ev.Vector = e.vector
	}
	if o.timed() {
		ev.HasStart, ev.Start = true, e.start
		if e.end != unknown {
			ev.HasEnd, ev.End = true, e.end
		}
	}
	return ev
}
