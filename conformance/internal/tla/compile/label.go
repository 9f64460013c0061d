package compile

import (
	"slices"

	"github.com/tracefit/tracefit/conformance/internal/model"
	"github.com/tracefit/tracefit/conformance/internal/tla/resolve"
	"github.com/tracefit/tracefit/conformance/internal/tla/syntax"
	"github.com/tracefit/tracefit/conformance/internal/val"
)

// A split is the alternatives of an action. An operator is split further only if all its
// alternatives have names: Timeout stays whole even though one of its cases is a call to a helper.
type split struct {
	sites   []*resolve.Expr // the applications that name the alternatives
	unnamed bool            // some alternative has no name
	idle    bool            // some alternative only leaves variables unchanged
	forks   bool            // through a disjunction
}

func (s *split) add(t split) {
	for _, site := range t.sites {
		if !slices.Contains(s.sites, site) {
			s.sites = append(s.sites, site)
		}
	}
	s.unnamed, s.idle, s.forks = s.unnamed || t.unnamed, s.idle || t.idle, s.forks || t.forks
}

func (s split) several() bool {
	return s.forks && slices.ContainsFunc(s.sites, func(e *resolve.Expr) bool { return e.Def != s.sites[0].Def })
}

// A labeller finds the names by which steps are reported.
type labeller struct {
	env
	splits map[*resolve.Def]split
}

func (l labeller) split(e *resolve.Expr) (s split) {
	if l.level(e)&actionLevel == 0 || e.Is("UNCHANGED") {
		return split{idle: true}
	}
	switch e.Kind {
	case syntax.Or, syntax.If, syntax.Case:
		ways := e.Args
		switch e.Kind {
		case syntax.If:
			ways = ways[1:]
		case syntax.Case:
			ways = arms(e)
		}
		for _, way := range ways {
			s.add(l.split(way))
		}
		s.forks = s.forks || e.Kind == syntax.Or
		return s
	case syntax.Exists, syntax.Let, syntax.Angle:
		return l.split(e.Args[0])
	case syntax.And:
		return l.splitConjunction(e)
	case syntax.Apply:
		if d := l.model.replaced(e); d.Kind == resolve.Inline {
			return l.split(d.Body)
		} else if isAction(d) && l.defLevel(d, nil)&actionLevel != 0 {
			return l.splitOperator(e, d)
		}
	}
	return split{unnamed: true}
}

func isAction(d *resolve.Def) bool {
	return (d.Kind == resolve.Global || d.Kind == resolve.Nested) && !d.Stands && !d.Library && !d.Function
}

func (l labeller) splitOperator(e *resolve.Expr, d *resolve.Def) split {
	s, ok := l.splits[d]
	if !ok {
		l.splits[d] = split{unnamed: true} // for recursion
		s = l.split(d.Body)
		l.splits[d] = s
	}
	if s.unnamed || !s.several() {
		return split{sites: []*resolve.Expr{e}}
	}
	if s.idle {
		s.sites, s.idle = append(slices.Clip(s.sites), e), false
	}
	return s
}

// splitConjunction names a conjunction after its only conjunct that acts, or its only one that forks.
func (l labeller) splitConjunction(e *resolve.Expr) split {
	var acting, forking []split
	for _, a := range e.Args {
		s := l.split(a)
		if s.unnamed || len(s.sites) > 0 {
			acting = append(acting, s)
		}
		if s.several() {
			forking = append(forking, s)
		}
	}
	switch {
	case len(acting) == 0:
		return split{idle: true}
	case len(acting) == 1:
		return acting[0]
	case len(forking) == 1:
		return forking[0]
	}
	return split{unnamed: true}
}

// nameActions fills in the model's actions: all that events may name, and those by which steps are reported.
func (c env) nameActions(next *resolve.Expr, name string) {
	mod := c.model
	seen := map[*resolve.Def]bool{}
	var visit func(e *resolve.Expr)
	visit = func(e *resolve.Expr) {
		if e.Is("ENABLED") {
			return
		}
		e.Children(visit)
		if e.Kind != syntax.Apply && e.Kind != syntax.Lambda {
			return
		}
		d := mod.replaced(e)
		if d.Body == nil {
			return
		}
		if isAction(d) && c.defLevel(d, nil)&actionLevel != 0 {
			mod.declare(d)
			mod.declare(e.Def)
		}
		if !seen[d] {
			seen[d] = true
			visit(d.Body)
		}
	}
	visit(next)
	for s := c.scope; s != nil; s = s.outer {
		if s.expr != nil {
			visit(s.expr)
		}
	}

	in, body := c.peel(next)
	s := labeller{in, map[*resolve.Def]split{}}.split(body)
	for _, e := range s.sites {
		a := mod.declare(mod.replaced(e))
		if len(a.Params) != len(e.Args) { // two operators share the name
			s.unnamed = true
			continue
		}
		if mod.labels[e] = a; !slices.Contains(mod.info.Actions, a) {
			mod.info.Actions = append(mod.info.Actions, a)
		}
	}
	mod.whole = mod.declare(&resolve.Def{Name: name, Span: next.Span})
	if (s.unnamed || s.idle) && !slices.Contains(mod.info.Actions, mod.whole) {
		mod.info.Actions = append(mod.info.Actions, mod.whole)
	}
	slices.Sort(mod.info.Names)
}

func (mod *Model) declare(d *resolve.Def) *model.Action {
	a := mod.actions[d.Name]
	if a == nil {
		a = &model.Action{Name: d.Name, Pos: position(d.Span), ID: len(mod.actions)}
		for _, p := range d.Params {
			a.Params = append(a.Params, p.Name)
		}
		mod.actions[d.Name], mod.info.Names = a, append(mod.info.Names, d.Name)
	}
	return a
}

// A label is an application by which steps are reported.
type label struct {
	action *model.Action
	at     *syntax.Span
	args   []code
}

func (c env) labelled(e *resolve.Expr, body test) test {
	a := c.model.labels[e]
	if a == nil {
		return body
	}
	l := &label{a, &c.model.replaced(e).Span, make([]code, len(e.Args))}
	for i, arg := range e.Args {
		if arg.Kind != syntax.Lambda {
			l.args[i] = c.value(arg)
		}
	}
	return func(f *frame) bool {
		m := f.m
		outer, outerFrame := m.label, m.labelFrame
		m.label, m.labelFrame = l, f
		more := body(f)
		m.label, m.labelFrame = outer, outerFrame
		return more
	}
}

// step describes the step that is about to be yielded.
func (m *machine) step() model.Step {
	if m.label == nil {
		return model.Step{Action: m.model.whole, Args: make([]val.Value, len(m.model.whole.Params))}
	}
	args := make([]val.Value, len(m.label.args))
	for i, run := range m.label.args {
		if run != nil {
			m.try(func() { args[i] = run(m.labelFrame) })
		}
	}
	return model.Step{Action: m.label.action, Args: args}
}
