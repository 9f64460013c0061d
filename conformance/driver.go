package conformance

import (
	"errors"
	"log/slog"

	"github.com/tracefit/tracefit/conformance/emit"
	"github.com/tracefit/tracefit/conformance/value"
)

// Driver lets [Replay] and the fuzzer steer an implementation. It is called
// from one goroutine, and must do the same whenever it gets the same calls. If
// it is an [io.Closer], the helpers that made it close it.
//
// The harness learns what happened from Observe, from the events written to
// [Start.Log], or from both. A driver that gives neither cannot pass.
type Driver interface {
	// Reset starts a new run, and forgets any earlier one.
	Reset(Start) error
	// Do makes the implementation take one step of the spec, with as many real
	// steps as that needs. If it logs events, they say which steps were taken:
	// where one real step covers the next few of a trace, Do is not called for those.
	//
	// It may return [ErrImpossible], [ErrDeclined] or [ErrDeferred], wrapped
	// with a reason. Any other error means that the driver itself failed.
	Do(Call) error
	// Observe returns what can be seen of the state now, written as for
	// [emit.Step.State]: each key is a variable or a path into one, such as
	// "pc[2]". An attribute may also hold a [value.Value].
	Observe() []slog.Attr
}

// What a [Driver] may say of a step, or in Reset of an initial state. With the
// first two it must leave the implementation as it was, or log what it did.
var (
	// ErrImpossible says that the spec allows something that cannot be built.
	// Replay reports a violation, and the fuzzer tries something else.
	ErrImpossible = errors.New("no real node can take this step")
	// ErrDeclined says that the implementation would choose otherwise here, which is no violation.
	ErrDeclined = errors.New("the implementation makes another choice")
	// ErrDeferred says that the step is the first part of a real step, which a
	// later Do finishes. States are compared after that one.
	ErrDeferred = errors.New("the step is taken together with a later one")
)

// Start is where a run begins.
type Start struct {
	// Constants are those that were given to the spec. [value.To] reads them.
	Constants map[string]value.Value
	// State is an initial state of the spec, by variable.
	State map[string]value.Value
	// Log takes the implementation's events, which are checked in the order
	// written. It may be nil, which is off. Headers are ignored.
	Log *emit.Log
}

// Call is a step of the spec for an implementation to take.
type Call struct {
	Action string
	// Args are the action's arguments, by parameter.
	Args map[string]value.Value
	// Before and After are the spec's states around the step, by variable. They
	// show the choices that no argument names, such as which message is lost.
	// Never copy from them into what is observed: that would compare the spec with itself.
	Before, After map[string]value.Value
}

// Simulator is a Driver that also has moves of its own, below the level of the
// spec: deliver, drop or repeat a message, fire a timer, crash, forge. The
// fuzzer mixes them with calls of Do. A move must log each step of the spec
// that it causes, which may be none or several.
type Simulator interface {
	Driver
	// Moves lists what can happen now.
	Moves() []Move
}

// Move is one thing that can happen in a [Simulator].
type Move struct {
	// Name identifies the move, and its first word is its kind. Name it by what
	// it does, as in "deliver ECHO 1->2", not by a place in a queue: shrinking
	// removes earlier moves and then looks for this one by name.
	Name string
	// Weight is how likely the move is beside the others. Zero counts as 1.
	Weight float64
	// Do makes the move. For details too many to list as moves it calls pick,
	// which returns a number from 0 to n-1 and shrinks towards 0. An error
	// fails the run: return one if the implementation did not do its job.
	Do func(pick func(n int) int) error
}
