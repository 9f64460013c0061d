package conformance

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/tracefit/tracefit/conformance/internal/limit"
	"github.com/tracefit/tracefit/conformance/internal/model"
	"github.com/tracefit/tracefit/conformance/internal/reach"
	"github.com/tracefit/tracefit/conformance/internal/search"
	"github.com/tracefit/tracefit/conformance/internal/val"
	"github.com/tracefit/tracefit/conformance/trace"
	"github.com/tracefit/tracefit/conformance/value"
)

// ExploreOptions say how to explore a spec.
type ExploreOptions struct {
	Options
	// MaxDepth, if not 0, is the depth of the last states to visit. Initial states have depth 1.
	MaxDepth int
	// DepthFirst searches on one goroutine, newest state first. Counterexamples may then be longer than need be.
	DepthFirst bool
}

// Exploration is the outcome of exploring a spec. Its String method gives the full report.
type Exploration struct {
	Spec string
	// Verdict is Conforms if every state within MaxDepth keeps the safety part of every property.
	Verdict Verdict
	// Distinct counts the states found, and Depth is that of the deepest.
	Distinct, Depth int
	// Bounded says that MaxDepth, or the spec itself, ended the search with states left to expand.
	Bounded bool
	// Failure is set for a Violation, and Err for Error and Undecided.
	Failure *Failure
	Err     error
	// Steps is a shortest behaviour that leads to the failure or the error.
	Steps []Visit
	// Unchecked names the properties whose liveness part was not checked.
	Unchecked []string
}

// Explore visits every reachable state of the spec, breadth first. As in TLC,
// a configuration makes deadlock a violation unless it says CHECK_DEADLOCK FALSE.
func Explore(ctx context.Context, spec *Spec, opts ExploreOptions) Exploration {
	cfg := spec.config(opts.Options)
	s := &reach.Search{Options: reach.Options{
		Workers: opts.workers(), MaxDepth: opts.MaxDepth, DepthFirst: opts.DepthFirst, Deadlock: cfg != nil && !cfg.AllowDeadlock,
	}}
	ctx, stop := opts.watch(ctx, func() int { return s.Stats().Distinct })
	defer stop()
	var found *reach.Finding
	m, err := spec.bind(ctx, opts.Options, nil, model.Binding{Exploring: true, DepthFirst: opts.DepthFirst, Workers: s.Workers})
	if opts.MaxDepth < 0 {
		err = fmt.Errorf("the greatest depth is %d, but cannot be negative", opts.MaxDepth)
	}
	if err == nil {
		found, err = s.Run(ctx, m)
	}
	stats := s.Stats()
	x := Exploration{Spec: spec.Name(), Distinct: stats.Distinct, Depth: stats.Diameter, Bounded: s.Bounded() || s.Exited(), Unchecked: s.Unchecked()}
	if x.Verdict, x.Err = verdictOf(ctx, err, found != nil); found != nil && x.Verdict != Undecided {
		if err := x.describe(m, found); err != nil {
			x.Verdict, x.Err = Error, errors.Join(x.Err, err)
		}
	}
	return x
}

// verdictOf judges a search that ended with err.
func verdictOf(ctx context.Context, err error, violated bool) (Verdict, error) {
	switch stopped := limit.Stopped(ctx, err); {
	case stopped != "":
		return Undecided, errors.New(stopped)
	case err != nil:
		return Error, err
	case violated:
		return Violation, nil
	}
	return Conforms, nil
}

func (x *Exploration) describe(m model.Model, found *reach.Finding) (err error) {
	defer model.Recover(&err)
	e := search.NewExplainer(m)
	var last model.State
	for i, s := range found.Path {
		e.SetLevel(i)
		v := visit(e, search.Taken{From: last, To: s})
		v.Index, last = i+1, s
		x.Steps = append(x.Steps, v)
	}
	if x.Verdict != Violation {
		return nil
	}
	x.Failure = &Failure{Index: len(found.Path)}
	switch f := x.Failure; {
	case found.Deadlock:
		f.Kind, f.Message = FailedDeadlock, fmt.Sprintf("deadlock: state %d has no successor", f.Index)
	case found.Breach != nil:
		f.breach(found.Breach, fmt.Sprintf("at state %d", f.Index))
	default:
		f.Kind, f.Property = FailedPostcondition, found.Postcondition
		f.Message = fmt.Sprintf("postcondition %s is false; the deepest state is state %d", f.Property, f.Index)
	}
	if found.Stuck {
		e.SetLevel(len(found.Path))
		x.Failure.refusal(e.Explain(last, &search.Item{Event: &trace.Event{}}))
	}
	return nil
}

// String returns the report: the verdict and the counts, then any counterexample.
func (x Exploration) String() string {
	var out report
	counts := fmt.Sprintf("%s, depth %d", count(x.Distinct, "distinct state"), x.Depth)
	switch {
	case x.Err != nil:
		out.problem(x.Spec, x.Verdict, x.Err)
	case x.Failure != nil:
		out.line("%s: %s: %s", x.Spec, x.Verdict, x.Failure.Message)
		out.failure(x.Failure)
	default:
		out.line("%s: ok (%s)", x.Spec, counts)
	}
	if x.Verdict != Conforms && x.Distinct > 0 {
		out.field("found:", counts)
	} else if x.Bounded {
		out.field("note:", "the search ended with states left to expand")
	}
	if len(x.Unchecked) > 0 {
		out.field("note:", "liveness was not checked for "+strings.Join(x.Unchecked, ", "))
	}
	out.behaviour(x.Steps)
	return out.String()
}

// behaviour prints the first and last states whole, and of the others what
// changed. Of a very long one, as a trace spec gives, it prints only the end.
func (r *report) behaviour(steps []Visit) {
	const most, tail = 100, 5
	if len(steps) > most {
		r.line("")
		r.line("(%s left out)", count(len(steps)-tail, "state"))
		steps = steps[len(steps)-tail:]
	}
	var before map[string]value.Value
	for i, v := range steps {
		r.line("")
		r.line("%s", strings.TrimSpace(fmt.Sprintf("State %d: %s", v.Index, v.Action)))
		state := v.State()
		for _, name := range slices.Sorted(maps.Keys(state)) {
			if i == len(steps)-1 || !state[name].Equal(before[name]) {
				r.line("/\\ %s = %s", name, val.Cut(state[name], 4000))
			}
		}
		before = state
	}
}
