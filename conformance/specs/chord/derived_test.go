package chord

import (
	"maps"
	"math/rand/v2"
	"slices"
	"testing"
)

// literal computes the model's predicates quantifier by quantifier, to hold the quick ones to.
type literal struct {
	succ map[node][]node
	prdc map[node]node
	size int
}

func literalOf(s *state) literal {
	l := literal{map[node][]node{}, map[node]node{}, s.sp.size}
	for i, m := range s.members {
		l.succ[m], l.prdc[m] = s.succ[i].nodes, s.local(i).prdc
	}
	return l
}

func (l literal) all(p func(m node) bool) bool {
	for m := range l.succ {
		if !p(m) {
			return false
		}
	}
	return true
}

func (l literal) bestSucc(m node) (node, bool) {
	for _, n := range l.succ[m] {
		if l.succ[n] != nil {
			return n, true
		}
	}
	return 0, false
}

func (l literal) reaches(from, to node) bool {
	for range l.succ {
		var ok bool
		if from, ok = l.bestSucc(from); !ok || from == to {
			return ok
		}
	}
	return false
}

func (l literal) inRing(m node) bool { return l.reaches(m, m) }

func (l literal) principal(p node) bool {
	return l.all(func(m node) bool {
		extended := append([]node{m}, l.succ[m]...)
		for j := range l.succ[m] {
			if between(extended[j], p, extended[j+1]) {
				return false
			}
		}
		return true
	})
}

func (l literal) invariant() bool {
	principals := slices.DeleteFunc(slices.Collect(maps.Keys(l.succ)), func(p node) bool { return !l.principal(p) })
	return len(principals) >= l.size && l.all(func(m node) bool { _, ok := l.bestSucc(m); return ok })
}

func (l literal) ordered(m node) bool {
	list := l.succ[m]
	for j := range list {
		for k := j + 1; k < len(list); k++ {
			if !between(m, list[j], list[k]) || slices.ContainsFunc(list[k+1:], func(n node) bool { return !between(list[j], list[k], n) }) {
				return false
			}
		}
	}
	return true
}

func (l literal) oneOrderedRing() bool {
	return !l.all(func(m node) bool { return !l.inRing(m) }) && l.all(func(m1 node) bool {
		m2, _ := l.bestSucc(m1)
		return !l.inRing(m1) || l.all(func(mb node) bool {
			return !l.inRing(mb) || l.reaches(m1, mb) && (m1 == m2 || !between(m1, mb, m2))
		})
	})
}

func (l literal) ideal() bool {
	return l.invariant() && l.all(l.inRing) && l.all(func(m node) bool {
		at := m
		for _, n := range l.succ[m] {
			if l.succ[at] == nil || l.succ[at][0] != n {
				return false
			}
			at = n
		}
		return l.all(func(m2 node) bool { return (l.succ[m][0] == m2) == (l.prdc[m2] == m) })
	})
}

// The states are reached by single updates, and many break Invariant, so every predicate is seen false too.
func TestPredicatesAreTheModels(t *testing.T) {
	r, seen := rand.New(rand.NewPCG(3, 4)), map[string][2]bool{}
	for range 600 {
		nodes := 4 + r.IntN(5)
		sp := mustSpace(t, nodes, 2+r.IntN(3))
		s := randomState(r, sp)
		for range 8 {
			l := literalOf(s)
			for name, both := range map[string][2]bool{
				"Invariant":             {s.invariant(), l.invariant()},
				"OrderedSuccessorLists": {s.orderedSuccessorLists(), l.all(l.ordered)},
				"NoDuplicates": {s.noDuplicates(), l.all(func(m node) bool {
					return len(slices.Compact(slices.Sorted(slices.Values(append([]node{m}, l.succ[m]...))))) == sp.size
				})},
				"PrincipalsAreRingMembers": {s.principalsAreRingMembers(), l.all(func(m node) bool { return !l.principal(m) || l.inRing(m) })},
				"OneOrderedRing":           {s.oneOrderedRing(), l.oneOrderedRing()},
				"ConnectedAppendages": {s.connectedAppendages(), l.all(func(a node) bool {
					return !l.all(func(m node) bool { return !l.inRing(m) || !l.reaches(a, m) })
				})},
				"Ideal": {s.ideal(), l.ideal()},
			} {
				if both[0] != both[1] {
					t.Fatalf("%s is %v, but by the model's text %v, in %+v", name, both[0], both[1], l)
				}
				seen[name] = [2]bool{seen[name][0] || !both[0], seen[name][1] || both[0]}
			}
			if fresh := newState(newTopology(sp, s.members, s.succ), s.allLocals()); !fresh.equal(s) || fresh.hash() != s.hash() {
				t.Fatalf("%+v differs from itself built afresh", l)
			}
			list := make([]node, sp.size-1)
			for j := range list {
				list[j] = node(r.IntN(nodes))
			}
			s = s.withList(r.IntN(len(s.members)), list)
		}
	}
	for name, outcomes := range seen {
		if outcomes != [2]bool{true, true} {
			t.Errorf("%s was not seen both false and true: %v", name, outcomes)
		}
	}
}

func TestInitPrunesNothingThatSatisfiesInvariant(t *testing.T) {
	const nodes, size = 4, 3
	want := 0
	var count func(l literal, m node)
	count = func(l literal, m node) {
		if m == nodes {
			if l.invariant() {
				want++
			}
			return
		}
		count(l, m+1)
		for list := range node(nodes * nodes) {
			l.succ[m] = []node{list / nodes, list % nodes}
			count(l, m+1)
		}
		delete(l.succ, m)
	}
	count(literal{succ: map[node][]node{}, size: size}, 0)
	if got := len(slices.Collect(sized(t, Spec, nodes, size).topologies(nodes, size))); got != want || want == 0 {
		t.Errorf("Init offers %d topologies, and brute force finds %d", got, want)
	}
}

func TestLossOfPrincipalCanFail(t *testing.T) {
	s := mustSpace(t, 6, 4).idealRing([]node{0, 1, 2, 3, 4, 5})
	skipping := s.withList(0, []node{2, 3, 4})
	if !lossOfPrincipal(s, s.without(1)) || lossOfPrincipal(s, skipping) || lossOfPrincipal(s, skipping.without(5)) {
		t.Error("LossOfPrincipal must allow a principal to fail, and forbid one to be skipped")
	}
}
