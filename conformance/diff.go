package conformance

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/tracefit/tracefit/conformance/internal/equiv"
	"github.com/tracefit/tracefit/conformance/internal/model"
	"github.com/tracefit/tracefit/conformance/internal/val"
	"github.com/tracefit/tracefit/conformance/trace"
	"github.com/tracefit/tracefit/conformance/value"
)

// DiffOptions say how to compare two specs.
type DiffOptions struct {
	// Options apply to both specs. Without a Config, both take their constants
	// from the first .cfg that lies beside either.
	Options
	// OtherConfig, if set, replaces Config for the second spec.
	OtherConfig *trace.Config
	// Walks, if not 0, compares along that many random behaviours and not in
	// every state. Each has at most Length states; the default is 100.
	Walks, Length int
	Seed          uint64
}

// Comparison is the outcome of comparing a spec with another or with a graph. Its String method gives the full report.
type Comparison struct {
	Spec, Other string
	// Verdict is Conforms if no difference was found, and Violation if one was.
	Verdict Verdict
	// States and Steps count what was compared. Sampled says that those were only some.
	States, Steps int
	Sampled       bool
	// Difference says what differs at the end of Path.
	Difference string
	Path       []Visit
	Err        error
}

// Diff reports whether two specs have the same initial states, the same steps
// from each reachable state, and the same values for the invariants that both check.
// It is how a Go encoding is held to its .tla source.
func Diff(ctx context.Context, spec, other *Spec, opts DiffOptions) Comparison {
	result := Comparison{Spec: spec.Name(), Other: other.Name(), Sampled: opts.Walks > 0}
	if result.Spec == result.Other {
		result.Spec, result.Other = "the first "+result.Spec, "the second "+result.Other
	}
	return result.run(ctx, opts.Options, func(c *equiv.Comparer) ([]string, *equiv.Difference, error) {
		specs, options := [2]*Spec{spec, other}, [2]Options{opts.Options, opts.Options}
		options[1].Config = cmp.Or(opts.OtherConfig, opts.Config)
		var variables [2][]string
		for i, s := range specs {
			var borrowed map[string]value.Value
			if cfg := specs[1-i].config(options[1-i]); cfg != nil && (i == 1 || s.config(options[0]) == nil) {
				borrowed = cfg.Constants
			}
			m, err := s.bind(c.Ctx, options[i], borrowed, model.Binding{Exploring: true, Comparing: true})
			if err != nil {
				return nil, nil, err
			}
			c.Sides[i], variables[i] = equiv.Spec(c.Ctx, m)
		}
		switch {
		case !slices.Equal(variables[0], variables[1]):
			what := fmt.Sprintf("%s has the variables %v, but %s has %v", c.Names[0], variables[0], c.Names[1], variables[1])
			return nil, &equiv.Difference{What: what}, nil
		case opts.Walks > 0:
			return variables[0], c.Walks(opts.Walks, cmp.Or(opts.Length, 100), opts.Seed), nil
		}
		return variables[0], c.All(), nil
	})
}

// DiffGraph reports whether a spec has exactly the states and edges of a graph
// that TLC dumped. An edge's label is checked if the spec has an action of that name.
func DiffGraph(ctx context.Context, spec *Spec, graph *trace.Graph, opts Options) Comparison {
	result := Comparison{Spec: spec.Name(), Other: graph.File}
	return result.run(ctx, opts, func(c *equiv.Comparer) ([]string, *equiv.Difference, error) {
		m, err := spec.bind(c.Ctx, opts, nil, model.Binding{Exploring: true})
		if err != nil {
			return nil, nil, err
		}
		if m.Info().Reduced {
			return nil, nil, errors.New("a graph dumped under VIEW or SYMMETRY leaves states out, so it cannot be compared")
		}
		var variables []string
		c.Sides[0], variables = equiv.Spec(c.Ctx, m)
		if c.Sides[1], err = equiv.Graph(graph, variables); err != nil {
			return nil, nil, err
		}
		c.Stored = true
		d := c.All()
		if reached := int(c.States.Load()); d == nil && reached != len(graph.States) {
			d = &equiv.Difference{What: fmt.Sprintf("%s has %s, of which %s reaches only %d", graph.File, count(len(graph.States), "state"), spec.Name(), reached)}
		}
		return variables, d, nil
	})
}

func (r Comparison) run(ctx context.Context, opts Options, compare func(*equiv.Comparer) ([]string, *equiv.Difference, error)) Comparison {
	c := &equiv.Comparer{Names: [2]string{r.Spec, r.Other}}
	ctx, stop := opts.watch(ctx, func() int { return int(c.States.Load()) })
	defer stop()
	c.Ctx = ctx
	variables, d, err := func() (_ []string, _ *equiv.Difference, err error) {
		defer model.Recover(&err)
		return compare(c)
	}()
	r.States, r.Steps = int(c.States.Load()), c.Steps
	if err == nil && d == nil && r.States == 0 {
		err = errors.New("there is no initial state, so nothing was compared")
	}
	if r.Verdict, r.Err = verdictOf(ctx, err, d != nil); d == nil {
		return r
	}
	r.Difference = d.What
	for i, values := range d.Path {
		state := map[string]value.Value{}
		for v, name := range variables {
			state[name] = val.Items(values)[v]
		}
		r.Path = append(r.Path, Visit{Index: i + 1, state: func() map[string]value.Value { return maps.Clone(state) }})
	}
	return r
}

// String returns the report: the verdict, then a shortest way to any difference.
func (r Comparison) String() string {
	var out report
	switch counts := count(r.States, "state") + ", " + count(r.Steps, "step"); {
	case r.Err != nil:
		out.problem(r.Spec, r.Verdict, r.Err)
	case r.Verdict == Violation:
		out.line("different: %s", r.Difference)
		out.behaviour(r.Path)
	case r.Sampled:
		out.line("equal as far as sampled: %s and %s (%s)", r.Spec, r.Other, counts)
	default:
		out.line("equal: %s and %s (%s)", r.Spec, r.Other, counts)
	}
	return out.String()
}
