package conformance

import "github.com/tracefit/tracefit/conformance/internal/model"

// Property is something that every behaviour must keep. Set one of Invariant,
// Step, Formula, Each and Includes.
type Property[S any] struct {
	Name string
	// Optional leaves the property unchecked unless a configuration names it.
	// CONSTRAINT may name an Invariant, and ACTION_CONSTRAINT a Step.
	Optional bool

	// Invariant must hold in every state.
	Invariant func(S) bool
	// Preserved may speed up the checking of traces. It must equal Invariant(t),
	// and may assume Invariant(s), so it need look only at what the step changed.
	Preserved func(s, t S) bool

	// Step must hold of every step that changes the state: [][Step]_vars.
	Step func(s, t S) bool

	// Formula is a temporal formula. Its liveness part is decided on a lasso and on a complete run.
	Formula Formula[S]
	// Each is a formula quantified over a constant set: one per element.
	Each []Formula[S]
	// Touched may speed up Each, if that uses only [Is] atoms. It must yield the
	// index of every formula with an atom whose value differs between s and t.
	Touched func(s, t S, yield func(int))

	// Includes makes this the conjunction of the named properties, for a configuration to name. It is always optional.
	Includes []string
}

// Formula is a temporal formula about behaviours with states S.
type Formula[S any] struct{ f *model.Formula }

// Is holds of a behaviour whose first state satisfies p.
func Is[S any](p func(S) bool) Formula[S] {
	return Formula[S]{&model.Formula{Atom: &model.Atom{Data: &goAtom[S]{state: p}}}}
}

// Does holds of a behaviour whose first step changes the state and satisfies a: <<a>>_vars.
func Does[S any](a func(s, t S) bool) Formula[S] {
	return Formula[S]{&model.Formula{Atom: &model.Atom{Step: true, Data: &goAtom[S]{step: a}}}}
}

// Not is ~f.
func Not[S any](f Formula[S]) Formula[S] { return apply(model.OpNot, f) }

// And is the conjunction of the formulas.
func And[S any](fs ...Formula[S]) Formula[S] { return apply(model.OpAnd, fs...) }

// Or is the disjunction of the formulas. With none it is FALSE.
func Or[S any](fs ...Formula[S]) Formula[S] { return apply(model.OpOr, fs...) }

// Implies is f => g.
func Implies[S any](f, g Formula[S]) Formula[S] { return Or(Not(f), g) }

// Always is []f.
func Always[S any](f Formula[S]) Formula[S] { return apply(model.OpAlways, f) }

// Eventually is <>f.
func Eventually[S any](f Formula[S]) Formula[S] { return apply(model.OpEventually, f) }

// LeadsTo is f ~> g.
func LeadsTo[S any](f, g Formula[S]) Formula[S] { return Always(Implies(f, Eventually(g))) }

func apply[S any](op model.Op, fs ...Formula[S]) Formula[S] {
	out := &model.Formula{Op: op}
	for _, f := range fs {
		out.Args = append(out.Args, f.f)
	}
	return Formula[S]{out}
}

// goAtom is a state predicate, with its optional shortcut, or else an action.
type goAtom[S any] struct {
	state     func(S) bool
	preserved func(s, t S) bool
	step      func(s, t S) bool
}

// compile returns nil for a property that is not exactly one kind.
func (p *Property[S]) compile(exploring bool) *model.Property {
	out, kinds := &model.Property{Name: p.Name}, 0
	if p.Invariant != nil {
		atom := &goAtom[S]{state: p.Invariant}
		if !exploring {
			atom.preserved = p.Preserved
		}
		out.Invariant = &model.Atom{Data: atom}
		kinds++
	}
	if p.Step != nil {
		out.Formulas = append(out.Formulas, Always(Not(Does(func(s, t S) bool { return !p.Step(s, t) }))).f)
		kinds++
	}
	if p.Formula.f != nil {
		out.Formulas = append(out.Formulas, p.Formula.f)
		kinds++
	}
	for _, f := range p.Each {
		out.Formulas = append(out.Formulas, f.f)
	}
	if p.Each != nil {
		kinds++
	}
	if p.Touched != nil {
		out.Touched = func(s, t model.State, yield func(int)) { p.Touched(s.(S), t.(S), yield) }
	}
	if kinds != 1 {
		return nil
	}
	return out
}
