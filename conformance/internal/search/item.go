// Package search looks for a behaviour of a spec that fits a list of events.
//
// One depth-first search (dfs.go) serves every kind of order (schedule.go). It
// remembers only dead ends, so a good log costs little more than its steps.
// Where the input can be read again it also forgets all but its latest choices,
// and asks for a second, exact pass if it then fails. Timed histories that it
// cannot explain quickly go to porcupine (linear.go).
package search

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/tracefit/tracefit/conformance/internal/model"
	"github.com/tracefit/tracefit/conformance/internal/suggest"
	"github.com/tracefit/tracefit/conformance/internal/val"
	"github.com/tracefit/tracefit/conformance/trace"
)

// Item is an event whose names have been looked up in the spec.
type Item struct {
	*trace.Event
	File string
	// Index counts a log's steps, or an export's states, from 1.
	Index int
	// Act is nil when any action, or a stutter, will do.
	Act   *model.Action
	Given []val.Value
	Known []model.Known

	hidden bool
	whole  bool // Known fixes every variable, so at most one state fits
	place       // where the event stands in its session's order
}

// Errorf returns an error placed at the item's line.
func (it *Item) Errorf(format string, args ...any) error {
	return &trace.Error{File: it.File, Line: it.Line, Err: fmt.Errorf(format, args...)}
}

// optional reports an operation that never returned, and so may never have happened.
func (it *Item) optional() bool { return it.HasStart && !it.HasEnd }

// Resolver turns events into items.
type Resolver struct {
	model     model.Model
	variables []string
	actions   map[string]*model.Action
	// Spare room for items' small slices, which would otherwise take two allocations an event.
	given []val.Value
	known []model.Known
}

func carve[T any](spare *[]T, n int) []T {
	if len(*spare) < n {
		*spare = make([]T, max(n, 64))
	}
	part := (*spare)[:n:n]
	*spare = (*spare)[n:]
	return part
}

// NewResolver returns a Resolver for one goroutine.
func NewResolver(m model.Model) *Resolver {
	return &Resolver{model: m, variables: m.Info().Variables, actions: map[string]*model.Action{}}
}

// Resolve looks up an event's action, parameters and variables.
func (r *Resolver) Resolve(ev *trace.Event, file string, index int) (*Item, error) {
	it := &Item{Event: ev, File: file, Index: index}
	err := r.action(it)
	if err == nil {
		it.Known, err = r.Known(ev.State)
	}
	if err == nil && (ev.HasStart || ev.HasEnd) {
		err = checkTimes(ev)
	}
	if err != nil {
		return nil, it.Errorf("%w", err)
	}
	it.whole = r.whole(it.Known)
	return it, nil
}

func checkTimes(ev *trace.Event) error {
	switch {
	case !ev.HasStart:
		return errors.New("the event has an end but no start")
	case ev.HasEnd && ev.End < ev.Start:
		return fmt.Errorf("the event ends at %d, before its start at %d", ev.End, ev.Start)
	case ev.Start > math.MaxInt64-2:
		return fmt.Errorf("start %d is too large", ev.Start)
	}
	return nil
}

func (r *Resolver) action(it *Item) error {
	if it.Kind == trace.KindInit || it.Kind == trace.KindComplete {
		return nil
	}
	if it.Action != "" {
		var cached bool
		if it.Act, cached = r.actions[it.Action]; !cached {
			it.Act, _ = r.model.Action(it.Action)
			r.actions[it.Action] = it.Act
		}
	}
	switch {
	case it.Act == nil && it.Label:
		return nil
	case it.Act == nil && it.Action != "" && it.Action != "Next":
		return fmt.Errorf("the spec has no action %s%s", it.Action, suggest.Hint(it.Action, r.model.Info().Names))
	case len(it.Args) == 0:
		return nil
	case it.Act == nil:
		return errors.New("the event has args but no action that takes them")
	}
	it.Given = carve(&r.given, len(it.Act.Params))
	for position, arg := range it.Args {
		if arg.Name != "" {
			position = slices.Index(it.Act.Params, arg.Name)
		}
		switch {
		case position >= 0 && position < len(it.Given):
			it.Given[position] = arg.Value
		case it.Label:
			// TLC labels a step with the variables bound around the action, too.
		case position < 0:
			return fmt.Errorf("%s has no parameter %s%s", it.Act, arg.Name, suggest.Hint(arg.Name, it.Act.Params))
		default:
			return fmt.Errorf("%s takes %d arguments, but the event gives %d", it.Act, len(it.Given), len(it.Args))
		}
	}
	return nil
}

// Known looks up the variables of observations.
func (r *Resolver) Known(state []trace.Observation) ([]model.Known, error) {
	if len(state) == 0 {
		return nil, nil
	}
	known := carve(&r.known, len(state))
	for i, o := range state {
		v := slices.Index(r.variables, o.Variable)
		if v < 0 {
			return nil, fmt.Errorf("the spec has no variable %s%s", o.Variable, suggest.Hint(o.Variable, r.variables))
		}
		known[i] = model.Known{Variable: v, Path: o.Path, Value: o.Value}
	}
	return known, nil
}

func (r *Resolver) whole(known []model.Known) bool {
	if len(known) != len(r.variables) {
		return false
	}
	seen := make([]bool, len(known))
	for _, k := range known {
		if seen[k.Variable] || len(k.Path) > 0 || val.IsLoose(k.Value) {
			return false
		}
		seen[k.Variable] = true
	}
	return true
}
