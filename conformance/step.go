package conformance

import (
	"context"
	"fmt"
	"iter"
	"runtime"
	"slices"
	"strings"

	"github.com/tracefit/tracefit/conformance/internal/model"
	"github.com/tracefit/tracefit/conformance/internal/val"
	"github.com/tracefit/tracefit/conformance/trace"
	"github.com/tracefit/tracefit/conformance/value"
)

// Step is how an action, or Init, talks to the search. An action reads like its spec:
//
//	for key := range conformance.Exists(x, "key", keys) {  // \E key \in Keys :
//		if x.Guard("key is free", !s.Held[key]) {          //   /\ ~held[key]
//			x.Next(s.holding(key))                         //   /\ held' = ...
//		}
//	}
//
// A Step is valid only during the call that it is passed to.
type Step[S any] struct {
	stepCore
	yield func(model.State) bool
}

// stepCore is the part of a Step that does not depend on the state's type.
type stepCore struct {
	ctx       context.Context
	variables []string
	query     *model.Query
	action    *model.Action
	given     []value.Value // the event's arguments, by parameter; nil if it has none
	unbound   uint64        // the given arguments that no Exists around this point has bound
	args      []value.Value // the bound arguments; nil unless the query wants them
	depth     int
	polls     uint
	positions map[[4]uintptr]model.Pos // looking one up is slow
	stopped   bool
	checking  bool
}

// Guard returns ok, and records it under a name: a rejection quotes the guard
// that refused the event, with its position, and coverage lists its outcomes.
func (x *Step[S]) Guard(name string, ok bool) bool {
	if x.query.Probe != nil {
		x.probe(name, ok, x.callerPos(), nil)
	}
	return ok
}

// Next offers t as a next state. It returns false when the search wants no
// more, as ranging over [Exists] notices by itself.
func (x *Step[S]) Next(t S) bool {
	switch {
	case x.stopped:
	case x.unbound != 0:
		x.refuseUnbound()
	default:
		if step := x.query.Step; step != nil {
			*step = model.Step{Action: x.action, Args: slices.Clone(x.args)}
			if x.query.Probe != nil {
				step.Pos = x.callerPos()
			}
		}
		x.stopped = !x.yield(t)
	}
	return !x.stopped
}

// Observed returns what the event says about the next state at a path into a
// variable. It may be plain JSON. It is a hint that lets an action skip choices
// that cannot fit: the search checks each state offered against the event anyway.
func (x *Step[S]) Observed(variable string, path ...value.Value) (value.Value, bool) {
	for _, k := range x.query.Known {
		n := len(k.Path)
		if x.variables[k.Variable] == variable && n <= len(path) && slices.EqualFunc(k.Path, path[:n], val.Match) {
			return val.Walk(k.Value, path[n:])
		}
	}
	return value.Value{}, false
}

// Observations yields each path into a variable that the event observes, with
// the value there. They are hints, as for [Step.Observed].
func (x *Step[S]) Observations(variable string) iter.Seq2[[]value.Value, value.Value] {
	return func(yield func([]value.Value, value.Value) bool) {
		for _, k := range x.query.Known {
			if x.variables[k.Variable] == variable && !yield(k.Path, k.Value) {
				return
			}
		}
	}
}

// Checking reports whether states serve only to check a trace, and will not be
// counted, compared or replayed. One state may then stand for all values of a
// choice that the trace has not told, until an event observes it. For such a
// choice a [Variable] must give a placeholder that no observation matches,
// which [Step.Observed] may hand back.
func (x *Step[S]) Checking() bool { return x.checking }

// Named reports whether the event names this very action. If not, the action
// may leave out steps that another, tried for the same event, covers.
func (x *Step[S]) Named() bool { return x.query.Action == x.action }

func (x *stepCore) probe(text string, ok bool, pos model.Pos, extra []trace.Arg) {
	x.query.Probe(model.Guard{Action: x.action.Name, Text: text, Pos: pos, OK: ok, Depth: x.depth, Values: func() []trace.Arg {
		var values []trace.Arg
		for i, v := range x.args {
			if v.Kind() != value.KindInvalid {
				values = append(values, trace.Arg{Name: x.action.Params[i], Value: v})
			}
		}
		return append(values, extra...)
	}})
	if ok {
		x.depth++
	}
}

// refuseUnbound keeps an argument from passing unchecked on a branch that never looks at it.
func (x *stepCore) refuseUnbound() {
	for i, name := range x.action.Params {
		if x.unbound>>i&1 == 1 && x.query.Probe != nil {
			x.probe("the step has an argument "+name, false, x.callerPos(), nil)
		}
	}
}

// callerPos returns the innermost position outside this file.
func (x *stepCore) callerPos() model.Pos {
	var pcs [4]uintptr
	n := runtime.Callers(2, pcs[:])
	pos, known := x.positions[pcs]
	if !known {
		_, self, _, _ := runtime.Caller(0)
		frames := runtime.CallersFrames(slices.Clone(pcs[:n]))
		for more := true; more && (pos.File == "" || pos.File == self); {
			var f runtime.Frame
			f, more = frames.Next()
			pos = model.Pos{File: f.File, Line: f.Line}
		}
		x.positions[pcs] = pos
	}
	return pos
}

// Exists binds the action's parameter name, like \E name \in d. If the event
// gives the argument, it yields just that, provided that it is in d. Otherwise
// it yields the members of d in order, so put the likeliest first.
// In Init, name only labels the choice.
func Exists[S, T any](x *Step[S], name string, d Domain[T]) iter.Seq[T] {
	return func(yield func(T) bool) { exists(&x.stepCore, name, d, yield) }
}

var initAction = &model.Action{Name: "Init"}

func exists[T any](x *stepCore, name string, d Domain[T], yield func(T) bool) {
	i := slices.Index(x.action.Params, name)
	switch {
	case x.stopped:
		return
	case i < 0 && x.action != initAction:
		panic(fmt.Errorf("%s: %s binds %s, which is not among its Params (%s)",
			x.callerPos(), x.action.Name, name, strings.Join(x.action.Params, ", ")))
	}
	var given value.Value
	if x.given != nil {
		given = x.given[i]
	}
	known, found := given.Kind() != value.KindInvalid, false
	if t, ok, sure := d.member(given); sure {
		if found = ok; ok {
			bindArg(x, i, &d, t, yield)
		}
	} else {
		found = enumerate(x, i, d, given, yield)
	}
	if !found && x.query.Probe != nil {
		if known {
			x.probe(name+" is in its domain", false, x.callerPos(), []trace.Arg{{Name: name, Value: given}})
		} else {
			x.probe("there is some "+name, false, x.callerPos(), nil)
		}
	}
}

func enumerate[T any](x *stepCore, i int, d Domain[T], given value.Value, yield func(T) bool) (found bool) {
	if d.All == nil {
		panic(fmt.Errorf("%s: %s cannot list the values of an argument, so the event must give it", x.callerPos(), x.action))
	}
	d.All(func(t T) bool {
		if x.polls++; x.polls%256 == 0 && x.ctx.Err() != nil {
			panic(context.Cause(x.ctx))
		}
		if given.Kind() != value.KindInvalid && !value.Match(given, d.encode(t)) {
			return true
		}
		found = true
		return bindArg(x, i, &d, t, yield)
	})
	return found
}

func bindArg[T any](x *stepCore, i int, d *Domain[T], t T, yield func(T) bool) bool {
	unbound, depth, record := x.unbound, x.depth, i >= 0 && x.args != nil
	if i >= 0 {
		x.unbound &^= 1 << i
	}
	if record {
		x.args[i] = d.encode(t)
	}
	x.depth++
	more := yield(t)
	if record {
		x.args[i] = value.Value{}
	}
	x.unbound, x.depth = unbound, depth
	return more && !x.stopped
}
