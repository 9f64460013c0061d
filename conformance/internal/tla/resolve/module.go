package resolve

import (
	"slices"

	"github.com/tracefit/tracefit/conformance/internal/tla/syntax"
)

// A Source is a module that a Finder found.
type Source struct {
	Module *syntax.Module
	// Library marks a built-in module, in which a body of NATIVE declares a Native operator.
	Library bool
	// Partial marks a built-in module that leaves definitions out. Where it is in scope,
	// an unknown name is an error only if something evaluates it.
	Partial bool
}

// A Finder returns the module that an EXTENDS or INSTANCE names.
type Finder func(name syntax.Ident) (Source, error)

// maxModules bounds the expansion of instances within instances.
const maxModules = 20000

// Resolve resolves a root module.
func Resolve(root *syntax.Module, find Finder) (p *Program, err error) {
	defer syntax.Catch(&err)
	p = &Program{Name: root.Name.Name, modules: map[string]*scope{}}
	r := &resolver{program: p, find: find, library: map[string]*scope{}}
	p.root = r.module(Source{Module: root}, core, &instantiation{extended: map[string]*scope{}})
	for i, d := range p.Shadows {
		d.Index = len(p.Variables) + i
	}
	for _, name := range p.root.order {
		if d := p.root.names[name].def; d != nil && d.Kind == Global && !d.Library {
			p.Operators = append(p.Operators, d)
		}
	}
	return p, nil
}

type resolver struct {
	program *Program
	find    Finder
	library map[string]*scope // built-in modules have no parameters, so one copy serves all
	open    []*syntax.Module
	count   int
}

// An instantiation is the root module or one INSTANCE, with the modules that it extends.
type instantiation struct {
	extended   map[string]*scope
	substitute func(syntax.Ident) *Def // nil for the root
	nested     *[]*Def                 // collects the definitions when they are not global
	mapping    *Mapping                // nil for the root
}

// A context is where a unit or an expression is written.
type context struct {
	*resolver
	*scope
	in     *instantiation
	source Source
	at     *Def
	// mapping is that of the module being read. In a WITH clause, in is already the next one's.
	mapping *Mapping
}

func (r *resolver) module(src Source, outer *scope, in *instantiation) *scope {
	m := src.Module
	if slices.Contains(r.open, m) {
		panic(syntax.Errorf(m.Name.Span, "module %s extends or instantiates itself", m.Name.Name))
	}
	if r.count++; r.count > maxModules {
		panic(syntax.Errorf(m.Name.Span, "more than %d module instances", maxModules))
	}
	r.open = append(r.open, m)
	defer func() { r.open = r.open[:len(r.open)-1] }()

	c := context{resolver: r, scope: newScope(outer), in: in, source: src, mapping: in.mapping}
	for _, id := range m.Extends {
		if in.extended[id.Name] == nil {
			in.extended[id.Name] = c.load(id, in)
		}
		c.include(in.extended[id.Name], false, true)
	}
	c.units(m.Units)
	if src.Partial {
		c.partial = m.Name.Name
	}
	if r.program.modules[m.Name.Name] == nil {
		r.program.modules[m.Name.Name] = c.scope
	}
	return c.scope
}

func (c context) load(id syntax.Ident, in *instantiation) *scope {
	if e, _ := c.scope.find("module " + id.Name); e.module != nil {
		return c.module(Source{Module: e.module.source}, e.module.outer, in)
	}
	src, err := c.resolver.find(id)
	if located, ok := err.(*syntax.Error); ok {
		panic(located)
	} else if err != nil {
		panic(syntax.Errorf(id.Span, "%v", err))
	}
	if !src.Library {
		return c.module(src, core, in)
	}
	if c.library[id.Name] == nil {
		c.library[id.Name] = c.module(src, core, &instantiation{extended: map[string]*scope{}})
	}
	return c.library[id.Name]
}

func (c context) units(units []*syntax.Unit) {
	awaited := map[string]*Def{}
	for _, u := range units {
		switch u.Kind {
		case syntax.Constants, syntax.Variables:
			for _, id := range u.Params {
				c.define(id, entry{def: c.parameter(id, u.Kind)})
			}
		case syntax.Recursive:
			for _, id := range u.Params {
				d := c.newOperator(id)
				d.Params, d.Recursive, awaited[id.Name] = blanks(id.Arity), true, d
				c.define(id, entry{def: d})
			}
		case syntax.Operator, syntax.Function:
			c.operator(u, awaited[u.Name.Name])
			delete(awaited, u.Name.Name)
		case syntax.Instance:
			c.instantiate(u)
		case syntax.Assume, syntax.Theorem:
			c.statement(u)
		case syntax.Submodule:
			c.put("module "+u.Module.Name.Name, entry{module: &submodule{u.Module, c.scope}})
		}
	}
	for _, name := range c.order {
		if d := awaited[name]; d != nil {
			panic(syntax.Errorf(d.Span, "%s is declared RECURSIVE but never defined", name))
		}
	}
}

func (c context) parameter(id syntax.Ident, kind syntax.UnitKind) *Def {
	p := c.program
	if c.in.substitute != nil {
		d := c.in.substitute(id)
		if kind == syntax.Variables {
			d.Shadow = &Def{Kind: Variable, Name: id.Name, Span: id.Span}
			p.Shadows, c.mapping.Variables = append(p.Shadows, d.Shadow), append(c.mapping.Variables, d)
		}
		return d
	}
	d := &Def{Kind: Constant, Name: id.Name, Span: id.Span, Params: blanks(id.Arity)}
	if kind == syntax.Variables {
		d.Kind, d.Index = Variable, len(p.Variables)
		p.Variables = append(p.Variables, d)
	} else {
		p.Constants = append(p.Constants, d)
	}
	return d
}

func (c context) newOperator(id syntax.Ident) *Def {
	d := &Def{Kind: Global, Name: id.Name, Span: id.Span, Library: c.source.Library}
	if c.in.nested != nil {
		d.Kind = Nested
		*c.in.nested = append(*c.in.nested, d)
	}
	return d
}

// bind returns a context in which the names are parameters or quantified.
func (c context) bind(ids []syntax.Ident) (context, []*Def) {
	c.scope = newScope(c.scope)
	var defs []*Def
	for _, id := range ids {
		d := &Def{Kind: Bound, Name: id.Name, Span: id.Span, Params: blanks(id.Arity)}
		c.define(id, entry{def: d})
		defs = append(defs, d)
	}
	return c, defs
}

func (c context) operator(u *syntax.Unit, declared *Def) {
	d := declared
	if d == nil {
		d = c.newOperator(u.Name)
	} else if len(d.Params) != len(u.Params) {
		panic(syntax.Errorf(u.Name.Span, "%s is declared with %d parameters but defined with %d", d.Name, len(d.Params), len(u.Params)))
	}
	d.Span, d.Function = u.Name.Span, u.Kind == syntax.Function
	inner, params := c.bind(u.Params)
	d.Params = params
	if d.Function {
		inner.put(d.Name, entry{def: d})
	}
	if c.source.Library && u.Body.IsName() && u.Body.Name == "NATIVE" {
		d.Kind = Native
	} else {
		d.Body = inner.expr(u.Body)
	}
	if declared != nil {
		c.put(d.Name, entry{def: d, local: u.Local})
	} else {
		c.define(u.Name, entry{def: d, local: u.Local})
	}
}

func (c context) statement(u *syntax.Unit) {
	var body *Expr
	switch {
	case u.Kind == syntax.Assume:
		if body = c.expr(u.Body); c.in.substitute == nil {
			c.program.Assumes = append(c.program.Assumes, body)
		}
	case u.Name.Name == "":
	case u.Body == nil:
		body = unsupported(u.Name.Span, "an ASSUME ... PROVE theorem has no value")
	default:
		body = c.exprOrUnsupported(u.Body)
	}
	if _, taken := c.names[u.Name.Name]; u.Name.Name != "" && !taken {
		d := c.newOperator(u.Name)
		d.Body, d.Library = body, true // so that it is not listed among the spec's operators
		c.define(u.Name, entry{def: d})
	}
}

// exprOrUnsupported puts off a theorem's errors until something uses the theorem.
func (c context) exprOrUnsupported(e *syntax.Expr) (resolved *Expr) {
	var err error
	func() {
		defer syntax.Catch(&err)
		resolved = c.expr(e)
	}()
	if fault, ok := err.(*syntax.Error); ok {
		return unsupported(fault.Span, fault.Msg)
	}
	return resolved
}

func (c context) instantiate(u *syntax.Unit) {
	inst := &instance{names: newScope(nil)}
	at, params := c.bind(u.Params)
	in := &instantiation{extended: map[string]*scope{}, nested: c.in.nested, mapping: &Mapping{}}
	if inst.params = params; params != nil {
		in.nested = &inst.defs
	}
	at.in = in
	used := map[string]bool{}
	in.substitute = func(id syntax.Ident) *Def {
		used[id.Name] = true
		return at.substitution(u, id)
	}
	names := c.load(u.Target, in)
	for _, s := range u.With {
		if !used[s.Name.Name] {
			panic(syntax.Errorf(s.Name.Span, "module %s has no constant or variable %s", u.Target.Name, s.Name.Name))
		}
	}
	if u.Name.Name == "" {
		c.include(names, u.Local, false)
		if names.partial != "" {
			c.partial = names.partial
		}
		return
	}
	inst.names.include(names, false, false)
	c.define(u.Name, entry{instance: inst, local: u.Local})
}

// substitution returns the definition that stands for a parameter of an instantiated module.
func (c context) substitution(u *syntax.Unit, id syntax.Ident) *Def {
	value := &syntax.Expr{Kind: syntax.Apply, Name: id.Name, Span: u.Target.Span}
	if i := slices.IndexFunc(u.With, func(s syntax.Substitution) bool { return s.Name.Name == id.Name }); i >= 0 {
		value = u.With[i].Value
	} else if _, ok := c.scope.find(id.Name); !ok {
		panic(syntax.Errorf(u.Target.Span, "module %s declares %s, which is not defined here: add WITH %[2]s <- ...", u.Target.Name, id.Name))
	}
	d := c.newOperator(id)
	d.Stands = true
	if d.Body = c.argument(value, id.Arity); id.Arity > 0 {
		d.Params, d.Body = d.Body.Def.Params, d.Body.Def.Body
	}
	return d
}
