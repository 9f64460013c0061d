package temporal

import (
	"math/rand/v2"
	"testing"

	"github.com/tracefit/tracefit/conformance/internal/model"
)

// bits is a machine whose states are sets of bits. An atom tests one, or that a step turns one on.
type bits struct{ model.Machine }

func (bits) Equal(a, b model.State) bool { return a == b }

func (bits) Holds(a *model.Atom, s, t model.State) bool {
	on := func(s model.State) bool { return s.(int)>>a.Data.(int)&1 == 1 }
	return on(t) && (!a.Step || !on(s))
}

func randomFormula(r *rand.Rand, depth int) *formula {
	op := model.Op(r.IntN(6))
	if depth == 0 || op == model.OpAtom {
		return &formula{Atom: &model.Atom{Step: r.IntN(4) == 0, Data: r.IntN(3)}}
	}
	f := &formula{Op: op, Args: []*formula{randomFormula(r, depth-1)}}
	if op == model.OpAnd || op == model.OpOr {
		f.Args = append(f.Args, randomFormula(r, depth-1))
	}
	return f
}

// lasso is an infinite behaviour, on which truth is the textbook definition.
type lasso struct {
	states []model.State
	loop   int
}

func (l lasso) at(i int) model.State {
	if i >= len(l.states) {
		i = l.loop + (i-l.loop)%(len(l.states)-l.loop)
	}
	return l.states[i]
}

func (l lasso) truth(f *formula, i int) bool {
	switch f.Op {
	case model.OpAtom:
		if f.Atom.Step {
			return bits{}.Holds(f.Atom, l.at(i), l.at(i+1))
		}
		return bits{}.Holds(f.Atom, nil, l.at(i))
	case model.OpNot:
		return !l.truth(f.Args[0], i)
	case model.OpAnd:
		return l.truth(f.Args[0], i) && l.truth(f.Args[1], i)
	case model.OpOr:
		return l.truth(f.Args[0], i) || l.truth(f.Args[1], i)
	}
	for j := i; j <= i+len(l.states); j++ {
		if l.truth(f.Args[0], j) == (f.Op == model.OpEventually) {
			return f.Op == model.OpEventually
		}
	}
	return f.Op == model.OpAlways
}

func follow(mon *Monitor, states []model.State) (mem *Memory, broken bool) {
	var s model.State
	for _, t := range states {
		var b *Breach
		if mem, b = mon.Step(mem, s, t); b != nil {
			return nil, true
		}
		s = t
	}
	return mem, false
}

func TestMonitorAgreesWithTheDefinition(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	outcomes := map[bool]int{}
	for range 1500 {
		f := randomFormula(r, 4)
		properties := []*model.Property{{Name: "P", Formulas: []*formula{f}}}
		// One monitor serves several behaviours, so that remembered transitions are tested too.
		mon, safe := New(bits{}, properties, false), New(bits{}, properties, true)
		for range 6 {
			var l lasso
			for range 1 + r.IntN(5) {
				l.states = append(l.states, r.IntN(8))
			}
			l.loop = r.IntN(len(l.states))
			mem, broken := follow(mon, l.states)
			if got, want := !broken && mon.Lasso(l.states, l.loop) == nil, l.truth(f, 0); got != want {
				t.Fatalf("on the lasso %v, got %t", l, got)
			}
			if _, unsafe := follow(safe, l.states); unsafe && l.truth(f, 0) {
				t.Fatalf("the safety part is broken by %v, which keeps the whole", l)
			}
			l.loop = len(l.states) - 1
			want := l.truth(f, 0)
			if got := !broken && mon.Open(mem, l.states[l.loop]) == nil; got != want {
				t.Fatalf("on the complete run %v, got %t", l.states, got)
			}
			outcomes[want]++
		}
	}
	if outcomes[true] < 1000 || outcomes[false] < 1000 {
		t.Errorf("the cases are one-sided: %v", outcomes)
	}
}

func TestMemoryIsCopiedOnWrite(t *testing.T) {
	const n = 3 * chunkSize
	var first *Memory
	for i := range n {
		first = first.with(nil, n, i, fulfilled)
	}
	second := first.with(first, n, 1, broken).with(first, n, n-1, broken)
	if first.get(1) != fulfilled || first.get(n-1) != fulfilled || second.get(1) != broken || second.get(n-1) != broken || first.Equal(second) {
		t.Error("an update showed through, or was lost")
	}
}
