// Package equiv compares two descriptions of one state graph, state by state.
package equiv

import (
	"context"
	"fmt"
	"slices"

	"github.com/tracefit/tracefit/conformance/internal/model"
	"github.com/tracefit/tracefit/conformance/internal/val"
	"github.com/tracefit/tracefit/conformance/trace"
)

// Side is a spec or a stored graph.
type Side interface {
	// Successors lists the states after s, or the initial ones if s is nil.
	// It stops at limit, if that is not 0, and then reports that there may be more.
	Successors(s model.State, limit int) (next []Successor, more bool)
	// Reaches reports whether a successor of s has these values, by the named action if the side has one such.
	Reaches(s model.State, action string, values val.Value) (model.State, bool)
	// InModel applies the side's constraints.
	InModel(s, t model.State) bool
	// Invariants evaluates those that the side has, by name.
	Invariants(s model.State) map[string]bool
}

// Successor is a state with the values of its variables, as a sequence in the order of their names.
type Successor struct {
	State  model.State
	Values val.Value
	// Label is the action that a stored graph gives for the step.
	Label string
}

type specSide struct {
	ctx   context.Context
	model model.Model
	m     model.Machine
	// order lists the variables by name.
	order []int
}

// Spec returns the side of a model, and its variables.
func Spec(ctx context.Context, mod model.Model) (Side, []string) {
	variables := mod.Info().Variables
	s, names := &specSide{ctx: ctx, model: mod, m: mod.NewMachine(ctx)}, slices.Sorted(slices.Values(variables))
	for _, name := range names {
		s.order = append(s.order, slices.Index(variables, name))
	}
	return s, names
}

func (p *specSide) values(s model.State) val.Value {
	values := make([]val.Value, len(p.order))
	for i, variable := range p.order {
		values[i], _ = p.m.Get(s, variable, nil)
	}
	return val.Seq(values)
}

func (p *specSide) each(s model.State, q *model.Query, yield func(model.State) bool) {
	if s == nil {
		p.m.Init(q, yield)
	} else {
		p.m.Next(s, q, yield)
	}
}

func (p *specSide) Successors(s model.State, limit int) (next []Successor, more bool) {
	p.each(s, &model.Query{}, func(t model.State) bool {
		next = append(next, Successor{State: t, Values: p.values(t)})
		more = len(next) == limit
		return !more && p.ctx.Err() == nil
	})
	return next, more
}

func (p *specSide) Reaches(s model.State, action string, values val.Value) (found model.State, ok bool) {
	var q model.Query
	if action != "" {
		q.Action, _ = p.model.Action(action)
	}
	for i, v := range val.Items(values) {
		q.Known = append(q.Known, model.Known{Variable: p.order[i], Value: v})
	}
	p.each(s, &q, func(t model.State) bool {
		if model.Fits(p.m, t, q.Known) {
			found = t
		}
		return found == nil
	})
	return found, found != nil
}

func (p *specSide) InModel(s, t model.State) bool {
	return !p.model.Info().Constrained || p.m.InModel(s, t)
}

func (p *specSide) Invariants(s model.State) map[string]bool {
	holds := map[string]bool{}
	for _, property := range p.model.Info().Properties {
		if old, seen := holds[property.Name]; property.Invariant != nil && (old || !seen) {
			holds[property.Name] = p.m.Holds(property.Invariant, nil, s)
		}
	}
	return holds
}

type graphSide struct {
	graph  *trace.Graph
	values []val.Value
}

// Graph returns the side of a stored graph, whose states must have exactly the given variables.
func Graph(g *trace.Graph, variables []string) (Side, error) {
	side := &graphSide{graph: g}
	for _, s := range g.States {
		values := make([]val.Value, len(variables))
		var names []string
		for _, o := range s.State {
			if i := slices.Index(variables, o.Variable); i >= 0 {
				values[i] = o.Value
			}
			names = append(names, o.Variable)
		}
		if slices.Sort(names); !slices.Equal(names, variables) {
			return nil, &trace.Error{File: g.File, Line: s.Line, Err: fmt.Errorf("the state has the variables %v, but the spec has %v", names, variables)}
		}
		side.values = append(side.values, val.Seq(values))
	}
	return side, nil
}

func (g *graphSide) Successors(s model.State, _ int) (next []Successor, more bool) {
	if s != nil {
		for _, e := range g.graph.States[s.(int)].Edges {
			next = append(next, Successor{e.To, g.values[e.To], e.Action})
		}
		return next, false
	}
	for i, state := range g.graph.States {
		if state.Initial {
			next = append(next, Successor{State: i, Values: g.values[i]})
		}
	}
	return next, false
}

func (g *graphSide) Reaches(s model.State, _ string, values val.Value) (model.State, bool) {
	next, _ := g.Successors(s, 0)
	if i := slices.IndexFunc(next, func(n Successor) bool { return n.Values.Equal(values) }); i >= 0 {
		return next[i].State, true
	}
	return nil, false
}

func (*graphSide) InModel(_, _ model.State) bool { return true }

func (*graphSide) Invariants(model.State) map[string]bool { return nil }
