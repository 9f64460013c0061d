package temporal

import "github.com/tracefit/tracefit/conformance/internal/model"

// residual is what a formula still asks of the future: a Boolean function of
// its temporal subformulas, kept as a decision diagram so that each function
// has one address and a formula has finitely many residuals.
type residual struct {
	owed    int // the obligation tested here, an index into automaton.owed
	no, yes *residual
	// next remembers the transitions seen so far.
	next *decision
}

// decision asks about one atom, or gives the next residual.
type decision struct {
	atom   *model.Atom
	kids   [2]*decision
	result *residual
}

const terminal = 1 << 30

var (
	broken    = &residual{owed: terminal}
	fulfilled = &residual{owed: terminal}
)

func constant(b bool) *residual {
	if b {
		return fulfilled
	}
	return broken
}

// automaton follows one formula along a behaviour, building its states as it meets them.
type automaton struct {
	root *formula
	// owed lists the obligations: [] and <> subformulas, and actions, which are judged one step late.
	owed   []*formula
	index  map[*formula]int
	unique map[residual]*residual
	ites   map[[3]*residual]*residual
	start  residual
}

func (a *automaton) node(owed int, no, yes *residual) *residual {
	if no == yes {
		return no
	}
	key := residual{owed: owed, no: no, yes: yes}
	r := a.unique[key]
	if r == nil {
		r = &residual{owed: owed, no: no, yes: yes}
		a.unique[key] = r
	}
	return r
}

func (a *automaton) ite(c, yes, no *residual) *residual {
	switch {
	case c == fulfilled || yes == no:
		return yes
	case c == broken:
		return no
	}
	key := [3]*residual{c, yes, no}
	if r := a.ites[key]; r != nil {
		return r
	}
	top := min(c.owed, yes.owed, no.owed)
	var lo, hi [3]*residual
	for i, r := range key {
		if lo[i], hi[i] = r, r; r.owed == top {
			lo[i], hi[i] = r.no, r.yes
		}
	}
	a.ites[key] = a.node(top, a.ite(lo[0], lo[1], lo[2]), a.ite(hi[0], hi[1], hi[2]))
	return a.ites[key]
}

func (a *automaton) owe(f *formula) *residual {
	i, ok := a.index[f]
	if !ok {
		i = len(a.owed)
		a.index[f], a.owed = i, append(a.owed, f)
	}
	return a.node(i, broken, fulfilled)
}

// step returns the residual after the step from s to t. r is nil at the initial state.
func (a *automaton) step(m judge, r *residual, s, t model.State) *residual {
	if r == fulfilled {
		return r
	}
	if r == nil {
		r = &a.start
	}
	d := r.next
	for d != nil && d.atom != nil {
		d = d.kids[bit(holds(m, d.atom, s, t))]
	}
	if d != nil {
		return d.result
	}
	return a.learn(m, r, s, t)
}

func bit(b bool) int {
	if b {
		return 1
	}
	return 0
}

// learn works out a transition, and records the atoms that it asked about.
func (a *automaton) learn(m judge, r *residual, s, t model.State) *residual {
	if a.index == nil {
		a.index, a.unique, a.ites = map[*formula]int{}, map[residual]*residual{}, map[[3]*residual]*residual{}
	}
	slot, answers := &r.next, map[*model.Atom]bool{}
	p := progression{a, map[*residual]*residual{}, func(atom *model.Atom) bool {
		b, asked := answers[atom]
		if !asked {
			b = holds(m, atom, s, t)
			if answers[atom] = b; *slot == nil {
				*slot = &decision{atom: atom}
			}
			slot = &(*slot).kids[bit(b)]
		}
		return b
	}}
	var result *residual
	if r == &a.start {
		result = p.now(a.root)
	} else {
		result = p.advance(r)
	}
	*slot = &decision{result: result}
	return result
}

// progression rewrites formulas in the light of one step.
type progression struct {
	*automaton
	done map[*residual]*residual
	ask  func(*model.Atom) bool
}

func (p progression) advance(r *residual) *residual {
	if r.owed == terminal {
		return r
	}
	if p.done[r] == nil {
		var c *residual
		if f := p.owed[r.owed]; f.Op == model.OpAtom {
			c = constant(p.ask(f.Atom))
		} else {
			c = p.now(f)
		}
		p.done[r] = p.ite(c, p.advance(r.yes), p.advance(r.no))
	}
	return p.done[r]
}

// now returns what f, asserted of the behaviour from the current state on, leaves for later.
func (p progression) now(f *formula) *residual {
	switch f.Op {
	case model.OpAtom:
		if f.Atom.Step {
			return p.owe(f)
		}
		return constant(p.ask(f.Atom))
	case model.OpNot:
		return p.ite(p.now(f.Args[0]), broken, fulfilled)
	case model.OpAlways:
		return p.ite(p.now(f.Args[0]), p.owe(f), broken)
	case model.OpEventually:
		return p.ite(p.now(f.Args[0]), fulfilled, p.owe(f))
	}
	and := f.Op == model.OpAnd
	r := constant(and)
	for _, arg := range f.Args {
		switch {
		case r == constant(!and):
			return r
		case and:
			r = p.ite(r, p.now(arg), broken)
		default:
			r = p.ite(r, fulfilled, p.now(arg))
		}
	}
	return r
}

// settled reports whether r is met by stuttering in s for ever.
func (a *automaton) settled(m judge, r *residual, s model.State) bool {
	for r.owed != terminal {
		if eval(m, a.owed[r.owed], s, s) {
			r = r.yes
		} else {
			r = r.no
		}
	}
	return r == fulfilled
}
