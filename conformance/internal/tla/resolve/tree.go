// Package resolve binds every name in a module, and in the modules it uses, to its definition.
//
// INSTANCE is expanded here: the instantiated module is resolved afresh with its
// constants and variables bound to the substitutions. An instance with parameters, or in a
// LET, becomes a LET of its definitions. An operator passed as an argument becomes a LAMBDA.
// The compiler therefore sees only definitions, applications and LETs.
package resolve

import "github.com/tracefit/tracefit/conformance/internal/tla/syntax"

// A Program is a root module with everything that it extends and instantiates.
type Program struct {
	Name      string
	Constants []*Def
	Variables []*Def
	// Shadows are the Shadow of each Def that has one. Their places follow those of Variables.
	Shadows []*Def
	Assumes []*Expr
	// Operators are the root's definitions, its own and inherited, in source order.
	Operators []*Def

	root    *scope
	modules map[string]*scope
}

// DefKind says what a name stands for.
type DefKind uint8

// The kinds of Def.
const (
	Constant DefKind = iota
	Variable
	Native // an operator that the evaluator supplies
	Global // an operator defined at the top of a module
	Nested // an operator defined by a LET
	Inline // an operator that is applied where it is written: a LAMBDA, or an instance's parameters
	Bound  // a parameter, a quantified name or @
)

// A Def is anything that has a name.
type Def struct {
	Kind      DefKind
	Name      string
	Span      syntax.Span // of the name; the same for every instance of one definition
	Params    []*Def
	Body      *Expr
	Index     int  // a Variable's place in the state
	Recursive bool // declared RECURSIVE, or a function that mentions itself
	Function  bool // defined as f[x \in S] == ...
	Library   bool // from a built-in module
	Stands    bool // stands in for a constant or variable of an instantiated module
	// Shadow is, for a stand-in of a variable, that variable as it is before the substitution.
	Shadow *Def
}

// A Mapping holds the stand-ins for the variables of one INSTANCE.
type Mapping struct{ Variables []*Def }

// An Expr is a syntax.Expr with its names bound. At and Label do not occur.
type Expr struct {
	Kind    syntax.Kind
	Span    syntax.Span
	Name    string
	Int     int64
	Def     *Def // what an Apply applies, or a Lambda's definition
	Args    []*Expr
	Bounds  []Binder
	Fields  []string
	Defs    []*Def
	Updates []Update

	Mapping *Mapping // of the instance in whose module the expression is written; nil in the root

	Module    string // where an Apply is written
	Qualified bool   // written I!Op
	labels    []string
}

// A Binder is x \in Set or <<x, y>> \in Set. Set is nil when unbounded.
type Binder struct {
	Names []*Def
	Tuple bool
	Set   *Expr
}

// An Update is !Path = Value, in which At is @.
type Update struct {
	Path  []*Expr
	At    *Def
	Value *Expr
}

// Is reports whether e applies the built-in operator of that name.
func (e *Expr) Is(native string) bool {
	return e.Kind == syntax.Apply && e.Def.Kind == Native && e.Def.Name == native
}

// Children calls visit on each expression directly within e, but not on the bodies of the operators that it applies or defines.
func (e *Expr) Children(visit func(*Expr)) {
	for _, b := range e.Bounds {
		if b.Set != nil {
			visit(b.Set)
		}
	}
	for _, a := range e.Args {
		visit(a)
	}
	for _, u := range e.Updates {
		for _, key := range u.Path {
			visit(key)
		}
		visit(u.Value)
	}
}

// Lookup returns what a name means in the root module, or nil. The name may be qualified: I!Op.
func (p *Program) Lookup(name string) *Def { return p.root.lookupPath(name) }

// LookupIn returns what a name means in another module, and whether it is LOCAL there.
func (p *Program) LookupIn(module, name string) (def *Def, local bool) {
	s := p.modules[module]
	if s == nil {
		return nil, false
	}
	return s.lookupPath(name), s.names[name].local
}
