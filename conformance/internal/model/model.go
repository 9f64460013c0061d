// Package model is what the engine needs of a spec. Go encodings and loaded
// .tla files both satisfy it.
//
// A Machine reports a failure of the spec by panicking with an error, and the
// engine turns any panic into the verdict "error". That keeps error results
// out of the hottest calls.
package model

import (
	"context"
	"io"

	"github.com/tracefit/tracefit/conformance/internal/val"
	"github.com/tracefit/tracefit/conformance/trace"
)

// Spec is a spec whose constants are not yet known. conformance.Spec wraps one.
type Spec interface {
	Name() string
	// Outline describes the spec as far as is possible without constants.
	Outline() Outline
	// Bind gives the spec its constants and checks its assumptions.
	Bind(ctx context.Context, b Binding) (Model, error)
}

// Wrap makes a *conformance.Spec, and Unwrap undoes that. Package conformance
// sets them, so that loaders need no exported constructor.
var (
	Wrap   func(Spec) any
	Unwrap func(any) Spec
)

// Outline lists a spec's names.
type Outline struct {
	Constants []string
	// Examples holds sample values of constants, for listing the spec.
	Examples map[string]val.Value
	// Config is the spec's own configuration, such as the .cfg beside a .tla file, or nil.
	Config *trace.Config
}

// Binding is what a spec is bound to.
type Binding struct {
	// Config is never nil. Its Constants include those of flags and of the log's header.
	// Those of a header may be plain JSON, in which case an array is a set, an
	// object a record and a string a string, unless the spec knows better.
	Config *trace.Config
	// OwnProperties asks for the spec's own properties, because the user gave no configuration.
	OwnProperties bool
	// Checking is set when states serve only to explain a trace.
	Checking bool
	// Comparing is set for Diff, whose two specs share a configuration. A Go
	// encoding then leaves to the other spec the constraints that it does not know.
	Comparing bool
	// Exploring is set for Explore, and DepthFirst for its --dfs.
	Exploring, DepthFirst bool
	Workers               int
	// Output receives what the spec prints. It is never nil and is safe for concurrent use.
	Output io.Writer
}

// Model is a spec with its constants. It is safe for concurrent use.
type Model interface {
	Info() *Info
	// Action resolves the action that an event names: any operator that takes part in a step.
	Action(name string) (*Action, bool)
	// NewMachine returns an evaluator for one goroutine. Long evaluations poll
	// ctx, and panic with context.Cause(ctx) once it is done. States may pass between machines.
	NewMachine(ctx context.Context) Machine
}

// Info describes a Model.
type Info struct {
	Variables []string
	// Actions are the alternatives of Next, split as finely as they have names.
	// Together they cover every step. Step.Action points to one of them.
	Actions []*Action
	// Names lists all that Action resolves, for suggestions.
	Names []string
	// Properties are those to check. A conjunction may be split into several of one name.
	Properties []*Property
	// Unchosen names the properties that the spec has but that are not being checked.
	Unchosen []string
	// Reduced says that there is a VIEW or SYMMETRY, so that Explore must call Machine.Key.
	Reduced bool
	// Constrained says that Explore must call Machine.InModel.
	Constrained bool
	// Sequential says that the spec watches its own search, so that Explore must use one worker.
	Sequential bool
}

// Action is a named step with parameters.
type Action struct {
	Name   string
	Params []string
	Pos    Pos
	// ID is for the Model's own use.
	ID int
}

// State is an immutable state, opaque to the engine. It is never nil.
type State any

// Machine evaluates a Model. The engine never calls it from inside a yield
// function, except for Hash, Equal and Get.
type Machine interface {
	// Init yields the initial states until yield returns false.
	Init(q *Query, yield func(State) bool)
	// Next yields the successors of s until yield returns false. It may yield a
	// state twice. For one s and q the order is always the same.
	Next(s State, q *Query, yield func(State) bool)

	Hash(s State) uint64
	Equal(a, b State) bool
	// Get returns the value at a path into Info.Variables[variable], and false if there is none.
	Get(s State, variable int, path []val.Value) (val.Value, bool)

	// Holds evaluates an atom of a property. A state predicate is evaluated in t; s is
	// then nil, or a state in which it held, so that unchanged variables need no second look.
	// An action is evaluated on the step from s to t.
	Holds(a *Atom, s, t State) bool

	// Key returns what identifies s under VIEW and SYMMETRY.
	Key(s State) val.Value
	// InModel applies CONSTRAINT to t and, unless s is nil, ACTION_CONSTRAINT to the step.
	InModel(s, t State) bool
}

// Query narrows Init or Next, and takes their reports. The zero Query asks for everything.
type Query struct {
	// Action, if set, must take part in the step, with arguments that match Args.
	Action *Action
	// Args has one entry per parameter of Action, or is nil. Unknown ones are
	// the zero Value, and known ones may be plain JSON.
	Args []val.Value
	// Known is what is known of the state to be yielded. It is only a hint: the
	// machine must yield every state that fits it, and the engine drops any others.
	Known []Known
	// Step, if set, is filled in before each yield.
	Step *Step
	// Probe, if set, is told of each guard. Evaluation may then be slow.
	Probe func(Guard)
	// Detail asks that Probe be told also of the parts of a compound guard that is false.
	Detail bool
}

// Known is an observation whose variable has been resolved. Path and Value may be plain JSON.
type Known struct {
	Variable int
	Path     []val.Value
	Value    val.Value
}

// Step says how a successor came about.
type Step struct {
	// Action is one of Info.Actions, even when Query.Action is another operator.
	Action *Action
	// Args are that action's arguments, in a fresh slice. One that this step does not bind is the zero Value.
	Args []val.Value
	// Pos, if set, is where the step was made. It is more exact than Action.Pos.
	Pos Pos
}

// Guard is one evaluation of a guard: a conjunct, a condition, or the test that
// an argument or an observed value lies in its domain.
type Guard struct {
	// Action is the innermost named action around it, or "Init".
	Action string
	// Text is the guard's name or source text.
	Text string
	Pos  Pos
	OK   bool
	// Depth counts the guards passed on the way to this one. The refusal that got furthest is reported.
	Depth int
	// Values returns the names and values in the guard. It may be nil, and is valid only during the Probe call.
	Values func() []trace.Arg
}

// Pos is a place in a source file. Column may be 0.
type Pos struct {
	File         string
	Line, Column int
}

// Runner is a Machine for specs that watch or steer their own exploration, as TLC trace specs do.
type Runner interface {
	// Attach is called once, before Init or Next.
	Attach(r Run)
	// SetLevel gives the depth of the state about to be expanded or tested. Initial states have depth 1.
	SetLevel(level int)
	// Postcondition returns the name of a POSTCONDITION that is false, or "".
	// It is called on the machine that ran Init, after the search.
	Postcondition() string
}

// Recycler is a Machine that can reuse the memory of a state.
type Recycler interface {
	// Recycle takes back a state that this machine yielded and that nothing refers to.
	Recycle(s State)
}

// Run is a search in progress. It is safe for concurrent use.
type Run interface {
	Stats() Stats
	// Exit ends the search early, with no violation.
	Exit()
}

// Stats are the figures of TLCGet("stats") and TLCGet("queue").
type Stats struct {
	Generated, Distinct, Queue, Diameter int
}
