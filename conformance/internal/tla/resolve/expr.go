package resolve

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/tracefit/tracefit/conformance/internal/suggest"
	"github.com/tracefit/tracefit/conformance/internal/tla/syntax"
)

func unsupported(at syntax.Span, why string) *Expr {
	return &Expr{Kind: syntax.Unsupported, Span: at, Name: why}
}

func (c context) exprs(list []*syntax.Expr) []*Expr {
	out := make([]*Expr, len(list))
	for i, e := range list {
		out[i] = c.expr(e)
	}
	return out
}

func (c context) expr(e *syntax.Expr) *Expr {
	out := &Expr{Kind: e.Kind, Span: e.Span, Name: e.Name, Int: e.Int, Fields: e.Fields, Mapping: c.mapping}
	switch e.Kind {
	case syntax.Apply:
		return c.reference(e, append(slices.Clip(e.Prefix), e), nil)
	case syntax.At:
		if c.at == nil {
			panic(syntax.Errorf(e.Span, "@ means something only in the new value of an EXCEPT"))
		}
		out.Kind, out.Def = syntax.Apply, c.at
	case syntax.Label:
		out = c.expr(e.Args[0])
		out.labels = append(out.labels, e.Name)
		return out
	case syntax.Lambda:
		panic(syntax.Errorf(e.Span, "a LAMBDA can only be the argument of an operator that takes an operator"))
	case syntax.Let:
		in := *c.in
		in.nested = &out.Defs
		c.scope, c.in = newScope(c.scope), &in
		c.units(e.Defs)
	}
	inner := c
	if e.Bounds != nil {
		var ids []syntax.Ident
		for _, b := range e.Bounds {
			ids = append(ids, b.Names...)
		}
		var defs []*Def
		inner, defs = c.bind(ids)
		for _, b := range e.Bounds {
			binder := Binder{Names: defs[:len(b.Names)], Tuple: b.Tuple}
			if defs = defs[len(b.Names):]; b.Set != nil {
				binder.Set = c.expr(b.Set)
			}
			out.Bounds = append(out.Bounds, binder)
		}
	}
	out.Args = inner.exprs(e.Args)
	for _, u := range e.Updates {
		inner.at = &Def{Kind: Bound, Name: "@"}
		out.Updates = append(out.Updates, Update{c.exprs(u.Path), inner.at, inner.expr(u.Value)})
	}
	return out
}

// argument resolves what is passed for a parameter of the given arity.
func (c context) argument(e *syntax.Expr, arity int) *Expr {
	if arity == 0 {
		return c.expr(e)
	}
	d := &Def{Kind: Inline, Name: "LAMBDA", Span: e.Span}
	switch {
	case e.Kind == syntax.Lambda && len(e.Params) == arity:
		c, d.Params = c.bind(e.Params)
		d.Body = c.expr(e.Args[0])
	case e.Kind == syntax.Apply && len(e.Args) == 0:
		d.Params = blanks(arity)
		var args []*Expr
		for _, p := range d.Params {
			args = append(args, &Expr{Kind: syntax.Apply, Span: e.Span, Def: p})
		}
		d.Body = c.reference(e, append(slices.Clip(e.Prefix), e), args)
	default:
		panic(syntax.Errorf(e.Span, "expected an operator of %s here", count(arity, "argument")))
	}
	return &Expr{Kind: syntax.Lambda, Span: e.Span, Def: d}
}

func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// reference resolves I(a)!J!Op(b). When an operator is passed by name, given holds its arguments.
func (c context) reference(e *syntax.Expr, steps []*syntax.Expr, given []*Expr) *Expr {
	return c.step(e, c.scope, steps, given)
}

func (c context) step(e *syntax.Expr, in *scope, steps []*syntax.Expr, given []*Expr) *Expr {
	step, rest := steps[0], steps[1:]
	name := step.Name
	if name == "-" && len(given) == 1 {
		name = "-."
	}
	found, ok := in.find(name)
	switch {
	case !ok:
		return c.unknown(step, in)
	case found.instance != nil:
		inst := found.instance
		if len(rest) == 0 {
			panic(syntax.Errorf(step.Span, "%s is an instance of a module: name one of its definitions, as in %[1]s!Name", name))
		}
		args := c.arguments(step, inst.params, nil)
		body := c.step(e, inst.names, rest, given)
		if inst.params == nil {
			return body
		}
		let := &Expr{Kind: syntax.Let, Span: e.Span, Defs: inst.defs, Args: []*Expr{body}}
		return &Expr{Kind: syntax.Apply, Span: e.Span, Args: args, Def: &Def{Kind: Inline, Name: name, Params: inst.params, Body: let}}
	}
	d := found.def
	if d.Function && d.Body == nil {
		d.Recursive = true
	}
	if len(rest) > 0 {
		if d = subexpression(d, rest); d == nil {
			return unsupported(e.Span, "this way of naming a subexpression is not supported")
		}
	}
	out := &Expr{Kind: syntax.Apply, Span: e.Span, Def: d, Args: c.arguments(step, d.Params, given),
		Mapping: c.mapping, Module: c.source.Module.Name.Name, Qualified: in != c.scope}
	if out.Is(`/\`) {
		out.Kind, out.Def = syntax.And, nil
	} else if out.Is(`\/`) {
		out.Kind, out.Def = syntax.Or, nil
	}
	return out
}

func (c context) arguments(step *syntax.Expr, params []*Def, given []*Expr) []*Expr {
	if n := len(step.Args) + len(given); n != len(params) {
		panic(syntax.Errorf(step.Span, "%s takes %s, not %d", step.Name, count(len(params), "argument"), n))
	}
	for i, a := range step.Args {
		given = append(given, c.argument(a, len(params[i].Params)))
	}
	return given
}

// homes names the standard module of the operators that are most often used without it.
var homes = map[string]string{
	"+": "Naturals", "-": "Naturals", "*": "Naturals", "<": "Naturals", ">": "Naturals", "<=": "Naturals", ">=": "Naturals",
	"..": "Naturals", "%": "Naturals", `\div`: "Naturals", "Nat": "Naturals", "-.": "Integers", "Int": "Integers",
	"Len": "Sequences", "Append": "Sequences", "Head": "Sequences", "Tail": "Sequences", "Seq": "Sequences", `\o`: "Sequences",
	"Cardinality": "FiniteSets", ":>": "TLC", "@@": "TLC",
}

func (c context) unknown(step *syntax.Expr, in *scope) *Expr {
	msg := step.Name + " is not defined"
	if home, ok := homes[step.Name]; ok {
		panic(syntax.Errorf(step.Span, "%s: add %s to EXTENDS", msg, home))
	}
	msg += suggest.Hint(step.Name, in.visible())
	if in.partial == "" {
		panic(syntax.Errorf(step.Span, "%s", msg))
	}
	return unsupported(step.Span, fmt.Sprintf("%s (if it belongs to a library module such as %s, the built-in one lacks it: put the module's file on the search path)", msg, in.partial))
}

// subexpression resolves Op!label, Op!2 and Op!: where no bound name is in the way.
func subexpression(d *Def, steps []*syntax.Expr) *Def {
	if d.Kind != Global || d.Body == nil {
		return nil
	}
	e := d.Body
	for _, step := range steps {
		n, err := strconv.Atoi(step.Name)
		switch {
		case len(step.Args) > 0:
			return nil
		case step.Name == ":":
		case err != nil:
			e = labelled(e, step.Name)
		case n >= 1 && n <= len(e.Args) && slices.Contains([]syntax.Kind{syntax.And, syntax.Or, syntax.Apply, syntax.If, syntax.Tuple, syntax.SetOf}, e.Kind):
			e = e.Args[n-1]
		default:
			return nil
		}
		if e == nil || e.Kind == syntax.Lambda {
			return nil
		}
	}
	return &Def{Kind: Global, Name: d.Name + "!" + steps[len(steps)-1].Name, Span: e.Span, Params: d.Params, Body: e}
}

func labelled(e *Expr, label string) *Expr {
	if slices.Contains(e.labels, label) {
		return e
	}
	if e.Bounds == nil && e.Defs == nil {
		for _, a := range e.Args {
			if found := labelled(a, label); found != nil {
				return found
			}
		}
	}
	return nil
}
