package syntax

// A Module is a parsed module. Nested modules are among its units.
type Module struct {
	Name    Ident
	Extends []Ident
	Units   []*Unit
}

// An Ident is a declared name. Operator symbols have their canonical spelling.
type Ident struct {
	Name  string
	Arity int // for declarations such as F(_, _)
	Span  Span
}

// UnitKind tells the declarations and definitions apart.
type UnitKind uint8

// The kinds of Unit, with the fields that each uses.
const (
	Constants UnitKind = iota // Params
	Variables                 // Params
	Recursive                 // Params
	Operator                  // Name(Params) == Body
	Function                  // Name[...] == ..., with Body a FuncCons
	Instance                  // [Name(Params) ==] INSTANCE Target WITH With
	Assume                    // [Name ==] Body
	Theorem                   // [Name ==] Body; Body is nil for ASSUME ... PROVE
	Submodule                 // Module
)

// A Unit is one declaration or definition, in a module or a LET.
type Unit struct {
	Kind   UnitKind
	Local  bool
	Name   Ident
	Params []Ident
	Body   *Expr
	Target Ident
	With   []Substitution
	Module *Module
}

// A Substitution is Name <- Value.
type Substitution struct {
	Name  Ident
	Value *Expr
}

// Kind tells expressions apart.
type Kind uint8

// The kinds of Expr, with the fields that each uses.
const (
	Number      Kind = iota // Int
	Unsupported             // what parses but cannot be evaluated; Name says why
	String                  // Name
	Apply                   // Prefix!Name(Args): names, and prefix, infix and postfix operators
	At                      // @
	And                     // Args
	Or                      // Args
	If                      // Args: condition, then, else
	Case                    // Args: guard, value, ..., and OTHER's value if the count is odd
	Let                     // Defs, Args[0]
	Forall                  // Bounds, Args[0]
	Exists                  // Bounds, Args[0]
	Hide                    // \EE or \AA: Name, Bounds, Args[0]
	Choose                  // Bounds[0], Args[0]
	SetOf                   // {Args}
	Filter                  // {Bounds[0] : Args[0]}
	Map                     // {Args[0] : Bounds}
	Tuple                   // <<Args>>
	Product                 // Args joined by \X
	FuncCons                // [Bounds |-> Args[0]]
	FuncSet                 // [Args[0] -> Args[1]]
	Index                   // Args[0][Args[1]]; r.f is r["f"], and f[a, b] is f[<<a, b>>]
	Record                  // [Fields |-> Args]
	RecordSet               // [Fields : Args]
	Except                  // [Args[0] EXCEPT Updates]
	Square                  // [Args[0]]_Args[1]
	Angle                   // <<Args[0]>>_Args[1]
	Fair                    // Name is WF_ or SF_; Args: action, subscript
	Lambda                  // LAMBDA Params : Args[0]
	Label                   // Name :: Args[0]
)

// An Expr is an expression.
type Expr struct {
	Kind    Kind
	Span    Span
	Name    string
	Int     int64
	Args    []*Expr
	Prefix  []*Expr // the steps before the last "!", each an Apply
	Bounds  []Bound
	Fields  []string
	Params  []Ident
	Defs    []*Unit
	Updates []Update
}

// A Bound is x \in Set or <<x, y>> \in Set. In x, y \in S each name has its own Bound. Set is nil when unbounded.
type Bound struct {
	Names []Ident
	Tuple bool
	Set   *Expr
}

// An Update is !Path = Value in an EXCEPT.
type Update struct {
	Path  []*Expr
	Value *Expr
}
