package model

// Property is an invariant or a temporal formula. Exactly one of the two is set.
type Property struct {
	Name      string
	Invariant *Atom
	// Formulas must all hold: a property quantified over a constant set has one per element.
	Formulas []*Formula
	// Labels, if set, name each formula's element in messages.
	Labels []string
	// Touched, if set, yields each formula whose atoms, all state predicates, may differ between s and t.
	Touched func(s, t State, yield func(int))
}

// Atom is a state predicate or an action.
type Atom struct {
	// Step marks an action, such as [A]_v or <<A>>_v. It must give the right answer on a stuttering step too.
	Step bool
	// Data is for the Machine's own use.
	Data any
}

// Op is a temporal operator.
type Op uint8

// The operators. Implication, ~>, WF and SF are written with these.
const (
	OpAtom Op = iota
	OpNot
	OpAnd // true when it has no arguments
	OpOr  // false when it has no arguments
	OpAlways
	OpEventually
)

// Formula is a temporal formula. The engine checks all of it on traces, and
// its safety part when exploring: Init /\ [][Next]_v and [](P => []Q) as well as []P.
type Formula struct {
	Op   Op
	Atom *Atom
	Args []*Formula
}
