// Package trace reads and writes traces: logs of running systems, and exports
// of TLC, Alloy and Apalache.
package trace

import (
	"fmt"
	"iter"

	"github.com/tracefit/tracefit/conformance/value"
)

// Trace is one run: a list of events, or of states.
type Trace struct {
	// File names the source in messages.
	File string
	// Spec and Constants come from a log's header or an Alloy instance, and may be empty.
	Spec      string
	Constants map[string]value.Value
	// States is set for an export. Its first event is then a KindInit, and every event gives a whole state.
	States bool
	// Events yields the events in file order, and stops after an error. The
	// events and all they point to stay valid and unchanged afterwards.
	Events iter.Seq2[*Event, error]
	// Repeatable says that Events may be ranged over again, from the start.
	// The checker then keeps less in memory.
	Repeatable bool
}

// Kind says what an event tells.
type Kind uint8

// The kinds of event.
const (
	// KindStep is a step.
	KindStep Kind = iota
	// KindInit gives, in State, what is known of the initial state.
	KindInit
	// KindComplete declares the run, or one instance, over: it stutters for ever.
	KindComplete
	// KindLoop ends a lasso: a step leads from the last state back to state number Loop.
	KindLoop
)

// Event is one observation of a run. Every field is optional.
type Event struct {
	Kind Kind
	// Label says that Action is a step label of an export, which is ignored
	// if the spec has no action of that name.
	Label bool
	// HasStart, HasEnd and HasClock say which of Start, End and Clock are given.
	HasStart, HasEnd, HasClock bool
	// Line is where the event starts in its file, counting from 1.
	Line int

	Action string
	Args   []Arg
	// State is what is known of the state after the step.
	State []Observation

	// Node is who took the step. One node's events keep their order.
	Node string
	// Instance names one of many independent behaviours in one log.
	Instance string
	// The step took effect between Start and End. Without End it took effect
	// at any time after Start, or never.
	Start, End int64
	// Clock is a Lamport clock, and Vector a vector clock.
	Clock  int64
	Vector map[string]int64
	// Loop counts states from 1. See KindLoop.
	Loop int
}

// Arg is one argument of an action. Without a name, its place in Event.Args is its position.
type Arg struct {
	Name  string
	Value value.Value
}

// Observation gives everything at one path into the state.
type Observation struct {
	Variable string
	// Path holds the keys applied to the variable: 2 for pc[2], the JSON
	// string "height" for scheduler.height, and "n1" for peers[n1].
	Path  []value.Value
	Value value.Value
}

// Error is bad input, with its place.
type Error struct {
	File string
	Line int // 0 when the error concerns the whole file
	Err  error
}

func (e *Error) Error() string {
	switch {
	case e.Line == 0 && e.File == "":
		return e.Err.Error()
	case e.Line == 0:
		return fmt.Sprintf("%s: %v", e.File, e.Err)
	}
	return fmt.Sprintf("%s:%d: %v", e.File, e.Line, e.Err)
}

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Err }

// Graph is a state graph, as TLC's -dump dot writes it.
type Graph struct {
	File   string
	States []GraphState
}

// GraphState is one state of a Graph, with the steps that leave it.
type GraphState struct {
	Line    int
	Initial bool
	State   []Observation
	Edges   []Edge
}

// Edge is a step to Graph.States[To]. Action is TLC's label without arguments, and may be empty.
type Edge struct {
	To     int
	Action string
}
