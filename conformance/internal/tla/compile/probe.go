package compile

import (
	"slices"

	"github.com/tracefit/tracefit/conformance/internal/model"
	"github.com/tracefit/tracefit/conformance/internal/tla/resolve"
	"github.com/tracefit/tracefit/conformance/internal/tla/sets"
	"github.com/tracefit/tracefit/conformance/internal/tla/syntax"
	"github.com/tracefit/tracefit/conformance/internal/val"
	"github.com/tracefit/tracefit/conformance/trace"
)

const maxTerms = 8

// A reporter tells the query's Probe about one guard. The nil reporter tells nobody.
type reporter struct {
	guard model.Guard
	terms []term
}

// A term is a part of a guard whose value helps to explain it.
type term struct {
	text string
	run  code
}

func position(s syntax.Span) model.Pos {
	if s.File == nil {
		return model.Pos{}
	}
	line, column := s.Position()
	return model.Pos{File: s.File.Name, Line: line, Column: column}
}

func (c env) reporter(e *resolve.Expr, g goal) *reporter {
	if !g.probe {
		return nil
	}
	r := &reporter{guard: model.Guard{Action: g.name, Text: e.Span.Text(), Pos: position(e.Span)}}
	if e.Is("~") && e.Span == e.Args[0].Span { // the condition of an IF whose ELSE is wanted
		r.guard.Text, e = "~("+r.guard.Text+")", e.Args[0]
	}
	if e.Is("UNCHANGED") {
		r.addVariables(c, e.Args[0])
	} else {
		r.addTerms(c, e, false)
	}
	return r
}

// addVariables adds those of the variables that changed.
func (r *reporter) addVariables(c env, subscript *resolve.Expr) {
	variables, _ := c.pieces(subscript)
	for _, i := range variables {
		for s, mark := range []string{"", "'"} {
			r.terms = append(r.terms, term{c.model.variableName(i) + mark, func(f *frame) val.Value {
				if after := f.m.vars[next][i]; after.Kind() == val.KindInvalid || after.Equal(f.m.vars[now][i]) {
					return val.Value{}
				}
				return f.m.vars[s][i]
			}})
		}
	}
}

// addTerms adds the largest parts of e that have a value worth showing, and the bound names within them.
func (r *reporter) addTerms(c env, e *resolve.Expr, onlyNames bool) {
	if e.Kind == syntax.Let || e.Kind == syntax.Except || e.Kind == syntax.Lambda || len(r.terms) == maxTerms {
		return
	}
	_, isLiteral := c.literal(e)
	writtenOut := isLiteral && (!isName(e) || e.Def.Library) || e.Kind == syntax.SetOf || e.Kind == syntax.Tuple
	wanted := !writtenOut && !c.isPredicate(e) && (!onlyNames || isName(e) && e.Def.Kind == resolve.Bound) && !c.isTarget(e)
	if wanted && c.level(e)&(unsettled|effectful|volatile) == 0 {
		onlyNames = true
		if text := e.Span.Text(); !slices.ContainsFunc(r.terms, func(t term) bool { return t.text == text }) {
			r.terms = append(r.terms, term{text, c.operand(e).run})
		}
	}
	in := c.unknowns(e.Bounds, unsettled)
	e.Children(func(child *resolve.Expr) { r.addTerms(in, child, onlyNames) })
}

// pass reports the guard and, if it holds, goes on.
func (r *reporter) pass(f *frame, holds bool, then test) bool {
	if r == nil {
		return !holds || then(f)
	}
	return r.tell(f, holds, then)
}

func (r *reporter) tell(f *frame, holds bool, then test, first ...trace.Arg) bool {
	m, guard := f.m, r.guard
	guard.OK, guard.Depth = holds, m.passed
	guard.Values = func() []trace.Arg {
		values := slices.Clone(first)
		for _, t := range r.terms {
			var v val.Value
			m.try(func() { // a term that the guard never reached may have no value
				if x := t.run(f); x.Kind() != val.KindOpaque || sets.Bound(x) <= 100 {
					v = sets.Force(m, x)
				}
			})
			if v.Kind() != val.KindInvalid {
				values = append(values, trace.Arg{Name: t.text, Value: v})
			}
		}
		return values
	}
	if m.query.Probe(guard); !holds {
		return true
	}
	stride := m.stride
	m.passed += stride
	more := then(f)
	m.passed -= stride
	return more
}

// explainDomain returns what reports that no element of a quantifier's domain will do.
func (c env) explainDomain(b resolve.Binder, g goal) func(*frame, []*sets.Pattern) {
	if b.Set == nil {
		return nil
	}
	name := b.Names[0]
	r := &reporter{guard: model.Guard{Action: g.name, Text: name.Name + ` \in ` + b.Set.Span.Text(), Pos: position(name.Span)}}
	r.addTerms(c, b.Set, false)
	return func(f *frame, wanted []*sets.Pattern) {
		var values []trace.Arg
		if len(wanted) > 0 {
			if v, ok := wanted[0].Whole(); ok {
				values = append(values, trace.Arg{Name: name.Name, Value: v})
			}
		}
		r.tell(f, false, nil, values...)
	}
}

// detailedGuard compiles a guard that, when false, goes on to report the part of it that got furthest.
func (c env) detailedGuard(e *resolve.Expr, g goal, then test) test {
	holds := c.test(e)
	if !g.detail {
		return c.guard(e, holds, g, then)
	}
	var parts test
	soleCause := 1 // a part that alone makes the guard false counts as a step further
	switch {
	case e.Kind == syntax.Or:
		parts, soleCause = c.disjunction(e.Args, g, goBack), 0
	case e.Kind == syntax.Exists:
		parts, soleCause = c.loops(e, nil, false, func(in env) test { return in.action(e.Args[0], g, goBack) }), 0
	case e.Kind == syntax.If:
		parts = c.branch(e.Args[0], e.Args[1], e.Args[2], g, goBack)
	case e.Is("=>"):
		parts = c.branch(e.Args[0], e.Args[1], nil, g, goBack)
	case e.Kind == syntax.Forall:
		parts = c.loops(e, nil, false, func(in env) test {
			holds, report := in.test(e.Args[0]), in.action(e.Args[0], g, goBack)
			return func(f *frame) bool { return holds(f) || !report(f) }
		})
	default:
		return c.guard(e, holds, g, then)
	}
	report := c.reporter(e, g)
	return func(f *frame) bool {
		if holds(f) {
			return report.tell(f, true, then)
		}
		report.tell(f, false, nil)
		// No progress within a false guard outweighs passing it.
		m := f.m
		passed, stride := m.passed, m.stride
		m.stride = max(1, stride/32)
		m.passed += soleCause * m.stride
		m.try(func() { parts(f) })
		m.passed, m.stride = passed, stride
		return true
	}
}
