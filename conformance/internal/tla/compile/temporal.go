package compile

import (
	"slices"
	"sync/atomic"

	"github.com/tracefit/tracefit/conformance/internal/model"
	"github.com/tracefit/tracefit/conformance/internal/tla/resolve"
	"github.com/tracefit/tracefit/conformance/internal/tla/sets"
	"github.com/tracefit/tracefit/conformance/internal/tla/syntax"
	"github.com/tracefit/tracefit/conformance/internal/val"
)

// An atom is compiled when first evaluated, since a search never looks at most of a liveness
// property. Its conjuncts are kept apart, so that each is skipped while its variables stand still.
type atom struct {
	model *Model
	parts []formula
	roots atomic.Pointer[[]*root[bool]]
}

func (a *atom) compiled() []*root[bool] {
	if roots := a.roots.Load(); roots != nil {
		return *roots
	}
	var roots []*root[bool]
	for _, part := range a.parts {
		roots = append(roots, a.model.compileTest(part))
	}
	a.roots.Store(&roots)
	return roots
}

func (c env) atom(e *resolve.Expr) *model.Atom {
	a := &atom{model: c.model}
	c.conjuncts(e, func(env, *resolve.Expr) bool { return len(a.parts) < 1000 }, func(in env, part *resolve.Expr) {
		a.parts = append(a.parts, formula{in.scope, part})
	})
	return &model.Atom{Step: c.level(e)&actionLevel != 0, Data: a}
}

// conjuncts visits the conjuncts of e, looking inside the names and lists that split allows.
func (c env) conjuncts(e *resolve.Expr, split func(env, *resolve.Expr) bool, visit func(env, *resolve.Expr)) {
	in, inner := c.peel(e)
	if inner.Kind != syntax.And || !split(in, inner) {
		visit(c, e)
		return
	}
	c.descend(e)
	defer c.leave()
	for _, a := range inner.Args {
		in.conjuncts(a, split, visit)
	}
}

func isTemporal(c env, e *resolve.Expr) bool { return c.level(e)&temporalLevel != 0 }

func op(o model.Op, args ...*model.Formula) *model.Formula { return &model.Formula{Op: o, Args: args} }

func implies(a, b *model.Formula) *model.Formula { return op(model.OpOr, op(model.OpNot, a), b) }

// temporal translates a temporal formula. Quantifiers are expanded, so m evaluates their domains.
func (c env) temporal(m *machine, e *resolve.Expr) *model.Formula {
	if !isTemporal(c, e) {
		return &model.Formula{Op: model.OpAtom, Atom: c.atom(e)}
	}
	c.descend(e)
	defer c.leave()
	if in, body, _ := c.open(e, never); body != nil {
		return in.temporal(m, body)
	}
	switch e.Kind {
	case syntax.Forall:
		return op(model.OpAnd, c.instances(m, e, e.Bounds)...)
	case syntax.Exists:
		return op(model.OpOr, c.instances(m, e, e.Bounds)...)
	case syntax.Fair:
		step := &resolve.Expr{Kind: syntax.Angle, Span: e.Span, Args: e.Args}
		enabled := applyCore("ENABLED", step)
		enabled.Mapping = e.Mapping
		disabled := c.temporal(m, applyCore("~", enabled))
		excused := op(model.OpAlways, op(model.OpEventually, disabled))
		if e.Name == "SF_" {
			excused = op(model.OpEventually, op(model.OpAlways, disabled))
		}
		return op(model.OpOr, excused, op(model.OpAlways, op(model.OpEventually, c.temporal(m, step))))
	case syntax.Hide:
		panic(syntax.Errorf(e.Span, "the temporal quantifier %s is not supported; give a refinement mapping with INSTANCE ... WITH", e.Name))
	}
	var a []*model.Formula
	if e.Kind == syntax.And || e.Kind == syntax.Or || e.Kind == syntax.If || e.Kind == syntax.Apply && e.Def.Kind == resolve.Native {
		for _, arg := range e.Args {
			a = append(a, c.temporal(m, arg))
		}
	}
	switch {
	case len(a) == 1 && (e.Kind == syntax.And || e.Kind == syntax.Or):
		return a[0]
	case e.Kind == syntax.And:
		return op(model.OpAnd, a...)
	case e.Kind == syntax.Or:
		return op(model.OpOr, a...)
	case e.Kind == syntax.If:
		return op(model.OpAnd, implies(a[0], a[1]), op(model.OpOr, a[0], a[2]))
	case e.Is("~"):
		return op(model.OpNot, a...)
	case e.Is("=>"):
		return implies(a[0], a[1])
	case e.Is("<=>"):
		return op(model.OpAnd, implies(a[0], a[1]), implies(a[1], a[0]))
	case e.Is("[]"):
		return op(model.OpAlways, a...)
	case e.Is("<>"):
		return op(model.OpEventually, a...)
	case e.Is("~>"):
		return op(model.OpAlways, implies(a[0], op(model.OpEventually, a[1])))
	case e.Is("-+->"):
		panic(syntax.Errorf(e.Span, "the operator -+-> is not supported"))
	}
	panic(syntax.Errorf(e.Span, "a temporal formula is not supported inside this kind of expression"))
}

// instances returns a quantifier's body for each value of its names.
func (c env) instances(m *machine, e *resolve.Expr, bounds []resolve.Binder) (list []*model.Formula) {
	if len(bounds) == 0 {
		return []*model.Formula{c.temporal(m, e.Args[0])}
	}
	b := bounds[0]
	if b.Set == nil || c.level(b.Set)&(stateLevel|actionLevel) != 0 {
		panic(syntax.Errorf(e.Span, "a quantifier around a temporal formula must range over a constant set"))
	}
	for x := range sets.Need(&b.Set.Span, m.evaluate(formula{c.scope, b.Set})).All() {
		in, parts := c, []val.Value{x}
		if b.Tuple {
			if !val.IsSeq(x) || x.Len() != len(b.Names) {
				panic(syntax.Errorf(b.Set.Span, "expected a tuple of %d, found %s", len(b.Names), val.Brief(x)))
			}
			parts = val.Items(x)
		}
		for i, d := range b.Names {
			in = in.bind(d, &binding{kind: fixed, value: parts[i]})
		}
		list = append(list, in.instances(m, e, bounds[1:])...)
	}
	return list
}

// specification takes Init /\ [][Next]_v apart. Fairness and other liveness conjuncts allow every finite run.
func (c env) specification(e *resolve.Expr) {
	mod := c.model
	if !isTemporal(c, e) {
		mod.init = append(mod.init, formula{c.scope, e})
		return
	}
	c.descend(e)
	defer c.leave()
	if in, body, _ := c.open(e, never); body != nil {
		in.specification(body)
		return
	}
	if e.Kind == syntax.And {
		for _, a := range e.Args {
			c.specification(a)
		}
		return
	}
	if e.Is("[]") {
		if in, step := c.peel(e.Args[0]); step.Kind == syntax.Square {
			if mod.next.expr != nil {
				panic(syntax.Errorf(e.Span, "a specification with two conjuncts of the form [][Next]_vars is not supported"))
			}
			mod.next = formula{in.scope, step.Args[0]}
			return
		}
	}
	if !c.isLiveness(e) {
		panic(syntax.Errorf(e.Span, "this conjunct of the specification is not supported: expected an initial predicate, [][Next]_vars, or a fairness or liveness condition"))
	}
}

// isLiveness reports whether e plainly rules out no finite run.
func (c env) isLiveness(e *resolve.Expr) bool {
	c.descend(e)
	defer c.leave()
	if in, body, _ := c.open(e, never); body != nil {
		return in.isLiveness(body)
	}
	switch {
	case e.Kind == syntax.Fair, e.Is("<>"), e.Is("~>"):
		return true
	case e.Kind == syntax.And:
		return !slices.ContainsFunc(e.Args, func(a *resolve.Expr) bool { return !c.isLiveness(a) })
	case e.Kind == syntax.Or:
		return slices.ContainsFunc(e.Args, c.isLiveness)
	case e.Kind == syntax.If:
		return c.isLiveness(e.Args[1]) && c.isLiveness(e.Args[2])
	case e.Kind == syntax.Forall, e.Kind == syntax.Exists, e.Is("[]"), e.Is("=>"):
		return c.isLiveness(e.Args[len(e.Args)-1])
	}
	v, _ := c.literal(e)
	return v.Equal(val.Bool(true))
}
