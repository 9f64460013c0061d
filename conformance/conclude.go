package conformance

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/tracefit/tracefit/conformance/internal/limit"
	"github.com/tracefit/tracefit/conformance/internal/model"
	"github.com/tracefit/tracefit/conformance/internal/search"
	"github.com/tracefit/tracefit/conformance/internal/temporal"
	"github.com/tracefit/tracefit/conformance/internal/val"
	"github.com/tracefit/tracefit/conformance/trace"
	"github.com/tracefit/tracefit/conformance/value"
)

// conclude turns what the search found into a verdict.
func (c *checking) conclude(s *search.Summary) Result {
	r := c.result
	if stopped := limit.Stopped(c.ctx, s.Err); stopped != "" {
		s.Err, s.Stopped = nil, stopped
	}
	if s.Err != nil {
		r.Verdict, r.Err = Error, s.Err
		return r
	}
	if c.model != nil {
		if err := c.describe(&r, s); err != nil {
			return Result{File: r.File, Verdict: Error, Events: r.Events, Err: err}
		}
	}
	switch {
	case s.Rejection != nil && !s.Cut:
		r.Verdict = Violation
		if s.Rejected > 1 {
			r.Notes = append(r.Notes, fmt.Sprintf("%d of %d instances do not conform; this is the first", s.Rejected, s.Instances))
		}
	case s.Stopped != "" || s.Cut:
		r.Verdict, r.Err = Undecided, c.undecided(s)
	default:
		r.Verdict, r.Open = Conforms, slices.Sorted(slices.Values(s.Open))
	}
	return r
}

func (c *checking) undecided(s *search.Summary) error {
	why := cmp.Or(s.Stopped, fmt.Sprintf("the limit of %s in a row was reached", count(cmp.Or(c.opts.MaxHidden, 3), "hidden step")))
	if s.At != nil && s.At.Line > 0 {
		why += fmt.Sprintf(" near %s:%d", s.At.File, s.At.Line)
	}
	switch {
	case s.Branches > 0:
		why += fmt.Sprintf("; %s branched most, with %s", s.Branchiest, count(s.Branches, "alternative"))
	case s.Branchiest != "":
		why += "; the search was trying " + s.Branchiest
	}
	return errors.New(why)
}

func (c *checking) describe(r *Result, s *search.Summary) (err error) {
	defer model.Recover(&err)
	e := search.NewExplainer(c.model)
	for _, taken := range s.Path {
		r.Steps = append(r.Steps, visit(e, taken))
	}
	if c.opts.Coverage {
		r.Coverage = newCoverage(c.model.Info(), s.Coverage)
	}
	if rej := s.Rejection; rej != nil {
		r.Failure = c.failure(rej)
		r.Failure.Instance = s.Instance
		if rej.To != nil {
			r.Steps = append(r.Steps, visit(e, search.Taken{Item: rej.Item, From: rej.From, To: rej.To}))
		}
	}
	return nil
}

func visit(e *search.Explainer, t search.Taken) Visit {
	v := Visit{Action: "Init", state: func() map[string]value.Value { return e.Values(t.To) }}
	if t.Item != nil {
		v.Index, v.File, v.Line, v.Node, v.Hidden = t.Index, t.File, t.Line, t.Node, t.Hidden()
	}
	if t.From != nil {
		v.Action = e.Identify(t.From, t.To, t.Item, nil).String()
	}
	return v
}

func (c *checking) failure(rej *search.Rejection) *Failure {
	it := rej.Item
	f := &Failure{Kind: FailedStep, Index: it.Index, File: it.File, Line: it.Line, Node: it.Node, timeline: rej.Timeline}
	what := fmt.Sprintf("event %d", it.Index)
	switch {
	case it.Kind == trace.KindLoop:
		what = fmt.Sprintf("the step back to state %d", it.Loop)
	case c.source.States:
		what = fmt.Sprintf("state %d", it.Index)
	case it.Kind == trace.KindInit:
		what, f.Index = "the initial state", 0
	default:
		f.Event = it.String()
	}
	switch {
	case rej.Breach != nil && rej.AtEnd:
		f.breach(rej.Breach, "by the run that ends with "+what)
		return f
	case rej.Breach != nil:
		f.breach(rej.Breach, "at "+what)
		return f
	case rej.From == nil:
		f.Kind, f.Message = FailedInit, "no initial state of "+c.spec.Name()+" fits "+strings.Replace(what, "the initial state", "the log's init", 1)
	case it.HasStart:
		f.Kind, f.Message = FailedLinearizability, what+" cannot be placed: no order of the operations before its end lets "+c.spec.Name()+" take it"
	case it.Kind == trace.KindStep && c.source.States:
		f.Message = what + " cannot follow the one before it in " + c.spec.Name()
	default:
		f.Message = what + " is not a step of " + c.spec.Name()
	}
	f.refusal(rej.Refusal)
	return f
}

func (f *Failure) breach(b *temporal.Breach, where string) {
	if f.Kind, f.Property = FailedProperty, b.Name; b.Invariant {
		f.Kind = FailedInvariant
	}
	f.Message = fmt.Sprintf("%s %s is broken %s", f.Kind, b, where)
}

// refusal fills in why a step was refused, and ends the message with the likeliest cause.
func (f *Failure) refusal(r *search.Refusal) {
	f.Diff, f.Nearest, f.Possible = r.Diff.String(), r.Nearest, r.Possible
	for _, g := range r.Guards {
		guard := Guard{Action: g.Action, Text: g.Text, File: g.Pos.File, Line: g.Pos.Line, Column: g.Pos.Column}
		for _, v := range g.Values {
			guard.Values = append(guard.Values, v.Name+" = "+val.Brief(v.Value))
		}
		f.Guards = append(f.Guards, guard)
	}
	if len(f.Guards) > 0 {
		f.Message += fmt.Sprintf("; %s requires: %s", f.Guards[0].Action, strings.Join(strings.Fields(f.Guards[0].Text), " "))
	} else if r.Diff.Len() > 0 {
		f.Message += "; the spec differs on " + r.Diff.First()
	}
}

func newCoverage(info *model.Info, found *search.Coverage) *Coverage {
	c := &Coverage{Actions: map[string]int{}}
	if found == nil {
		found = &search.Coverage{}
	}
	for _, a := range info.Actions {
		c.Actions[a.Name] = found.Actions[a.Name]
	}
	for id, n := range found.Guards {
		g := Guard{Action: id.Action, Text: id.Text, File: id.Pos.File, Line: id.Pos.Line, Column: id.Pos.Column}
		c.Guards = append(c.Guards, GuardCount{g, n[1], n[0]})
	}
	slices.SortFunc(c.Guards, func(a, b GuardCount) int {
		return cmp.Or(cmp.Compare(a.Action, b.Action), cmp.Compare(a.File, b.File), a.Line-b.Line, a.Column-b.Column, cmp.Compare(a.Text, b.Text))
	})
	return c
}
