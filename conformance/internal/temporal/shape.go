package temporal

import (
	"encoding/binary"
	"slices"

	"github.com/tracefit/tracefit/conformance/internal/model"
)

// A follower watches one formula. Those of a quantified property differ only in
// their atoms, so they share one automaton, whose atoms are numbers.
type follower struct {
	*automaton
	atoms
	Breach
}

// atoms gives meaning to the numbered atoms of a shape.
type atoms struct {
	m    model.Machine
	list []*model.Atom
}

func (as *atoms) Holds(a *model.Atom, s, t model.State) bool {
	return as.m.Holds(as.list[a.Data.(int)], s, t)
}

// shapes holds an automaton for each shape of formula.
type shapes map[string]*automaton

func (known shapes) follow(m model.Machine, b Breach, f *formula) follower {
	var list []*model.Atom
	var key []byte
	var number func(f *formula) *formula
	number = func(f *formula) *formula {
		out := &formula{Op: f.Op}
		key = binary.AppendUvarint(append(key, byte(f.Op)), uint64(len(f.Args)))
		if f.Op == model.OpAtom {
			i := slices.Index(list, f.Atom)
			if i < 0 {
				i, list = len(list), append(list, f.Atom)
			}
			out.Atom = &model.Atom{Step: f.Atom.Step, Data: i}
			key = binary.AppendUvarint(key, uint64(2*i+bit(f.Atom.Step)))
		}
		for _, a := range f.Args {
			out.Args = append(out.Args, number(a))
		}
		return out
	}
	if root := number(f); known[string(key)] == nil {
		known[string(key)] = &automaton{root: root}
	}
	return follower{known[string(key)], atoms{m, list}, b}
}
