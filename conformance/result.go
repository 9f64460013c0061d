package conformance

import (
	"errors"
	"io"

	"github.com/tracefit/tracefit/conformance/value"
)

// Verdict is the answer of a search. The zero value is none, so that a result
// that was never filled in cannot pass.
type Verdict string

// The verdicts.
const (
	// Conforms means that some behaviour of the spec fits every event and keeps every property.
	Conforms Verdict = "conforms"
	// Violation means that the search was complete and none does.
	Violation Verdict = "violation"
	// Error means bad input, a spec that failed, or a trace with nothing in it.
	Error Verdict = "error"
	// Undecided means that a limit cut the search.
	Undecided Verdict = "undecided"
)

// Result is the outcome of checking one trace. Its String method gives the full report.
type Result struct {
	File    string
	Verdict Verdict
	// Events counts a log's steps, or an export's states.
	Events int
	// Failure is set for a Violation. With another verdict, it is the furthest point that an unfinished search reached.
	Failure *Failure
	// Err says what went wrong for Error, and which limit was reached for Undecided.
	Err error
	// Open names the liveness properties that a run not declared complete has yet to meet.
	Open []string
	// Notes are remarks that do not change the verdict.
	Notes []string
	// Steps are the last steps of the behaviour found, or of the one that got furthest.
	Steps []Visit
	// Coverage is set if it was asked for.
	Coverage *Coverage

	states bool
}

// FailureKind says what sort of thing went wrong.
type FailureKind string

// The kinds of failure. The last two arise only in Explore.
const (
	FailedInit            FailureKind = "init"
	FailedStep            FailureKind = "step"
	FailedInvariant       FailureKind = "invariant"
	FailedProperty        FailureKind = "property"
	FailedLinearizability FailureKind = "linearizability"
	FailedDeadlock        FailureKind = "deadlock"
	FailedPostcondition   FailureKind = "postcondition"
)

// Failure says where a trace and its spec part, and why.
type Failure struct {
	Kind FailureKind
	// Index counts an export's states, or a log's steps, from 1. It is 0 for a log's initial state.
	Index int
	File  string
	Line  int
	// Message says it all in one line.
	Message string
	// Event is the event at Index, in words. Node and Instance are its fields.
	Event, Node, Instance string
	// Property names the invariant or property that is broken.
	Property string
	// Guards are the refusals that got furthest, the likeliest cause first.
	Guards []Guard
	// Diff compares the nearest state that the spec allows (-), reached by the step Nearest, with the observed one (+).
	// It is empty if no state was observed, or if Nearest leads to just that state.
	Diff, Nearest string
	// Possible names the actions that the spec allowed at that point.
	Possible []string

	timeline func(io.Writer) error
}

// WriteTimeline draws the operations around a failure of linearizability, as porcupine's HTML page.
func (f *Failure) WriteTimeline(w io.Writer) error {
	if f.timeline == nil {
		return errors.New("only a history with start and end times has a timeline")
	}
	return f.timeline(w)
}

// Guard is a condition in a spec.
type Guard struct {
	Action string
	// Text is the guard's name in a Go encoding, and its source in a .tla file.
	Text         string
	File         string
	Line, Column int
	// Values, in a Failure, are the values in the guard, each as "name = value".
	Values []string
}

// Visit is one step of a behaviour, and the state that it leads to.
type Visit struct {
	// Index, File, Line and Node are those of the step's event. A hidden step has none.
	Index  int
	File   string
	Line   int
	Node   string
	Hidden bool
	// Action is the step with its arguments, as the spec took it, or "Init".
	Action string

	state func() map[string]value.Value
}

// State returns the variables after the step. It is not safe for concurrent use.
func (v Visit) State() map[string]value.Value {
	if v.state == nil {
		return nil
	}
	return v.state()
}

// Coverage says what a behaviour exercised of its spec.
type Coverage struct {
	// Actions counts the steps by action, with 0 for those never taken.
	Actions map[string]int
	// Guards lists those that were evaluated, for the steps taken and for the
	// other actions in the same states. Of an action's steps past the 500th, every 100th is looked at.
	Guards []GuardCount
}

// GuardCount says how often a guard held and how often it did not.
type GuardCount struct {
	Guard
	True, False int
}
