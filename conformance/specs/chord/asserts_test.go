package chord

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tracefit/tracefit/conformance"
)

// This file has a subtest for each assert of chord.als, under its name.

// theorems counts, for each assert, the cases that met its premise.
type theorems struct {
	met    map[string]int
	broken map[string]string
}

func newTheorems() *theorems { return &theorems{map[string]int{}, map[string]string{}} }

func (th *theorems) check(name string, holds bool, where func() string) {
	th.met[name]++
	if !holds && th.broken[name] == "" {
		th.broken[name] = where()
	}
}

func (th *theorems) report(t *testing.T, names ...string) {
	for _, name := range names {
		t.Run(name, func(t *testing.T) {
			t.Logf("%d cases", th.met[name])
			if th.met[name] == 0 {
				t.Error("no case meets the premise")
			}
			if th.broken[name] != "" {
				t.Error("false in", th.broken[name])
			}
		})
	}
}

func includedIn(n1, nb, n2 node) bool {
	if n1 < n2 {
		return n1 <= nb && nb <= n2
	}
	return n1 <= nb || nb <= n2
}

// TestIdentifierSpace is exhaustive at the model's scope of 10.
func TestIdentifierSpace(t *testing.T) {
	for name, holds := range map[string]func(n1, n2, n3, nb node) bool{
		"AnyBetweenAny":    func(n1, n2, _, _ node) bool { return n1 == n2 || between(n1, n2, n1) },
		"AnyIncludedInAny": func(n1, n2, _, _ node) bool { return includedIn(n1, n2, n1) },
		"Untitled": func(n1, n2, _, nb node) bool {
			return includedIn(n1, nb, n2) == (between(n1, nb, n2) || n1 == nb || nb == n2)
		},
		"IncludedReversesBetween": func(n1, n2, _, nb node) bool { return n1 == n2 || between(n1, nb, n2) != includedIn(n2, nb, n1) },
		"ChainedIntervals": func(n1, n2, n3, nb node) bool {
			return n1 == n3 || !between(n1, n2, n3) || !includedIn(n1, nb, n2) || !includedIn(n2, nb, n3) || nb == n2
		},
		"LocationOfUnskippedNode": func(n1, n2, n3, nb node) bool {
			return n1 == n2 || n2 == n3 || n1 == n3 || between(n1, nb, n2) || between(n2, nb, n3) ||
				nb == n1 || nb == n2 || nb == n3 || between(n3, nb, n1)
		},
	} {
		t.Run(name, func(t *testing.T) {
			for i := range node(10_000) {
				if !holds(i%10, i/10%10, i/100%10, i/1000) {
					t.Fatalf("false for nb, n3, n2, n1 = the digits of %04d", i)
				}
			}
		})
	}
}

// cases calls visit with every topology at small sizes, and a sample at the model's scopes and beyond.
func cases(t *testing.T, spec *conformance.Spec, samples int, visit func(world, *state)) {
	sizes := [][2]int{{4, 2}, {4, 4}, {5, 3}, {5, 4}, {6, 4}, {6, 5}}
	if long {
		sizes, samples = append(sizes, [2]int{7, 4}), 20*samples
	}
	for _, size := range sizes {
		w := sized(t, spec, size[0], size[1])
		for s := range w.topologies(size[0], size[1]) {
			visit(w, s)
		}
	}
	sample(t, spec, samples, visit)
}

func sample(t *testing.T, spec *conformance.Spec, samples int, visit func(world, *state)) {
	r := rand.New(rand.NewPCG(1, 2))
	for _, size := range [][2]int{{6, 4}, {9, 4}, {12, 4}, {10, 6}} {
		w, sp := sized(t, spec, size[0], size[1]), mustSpace(t, size[0], size[1])
		for range samples {
			visit(w, randomState(r, sp))
		}
	}
}

func TestInvariantEnsures(t *testing.T) {
	th := newTheorems()
	cases(t, Spec, 2000, func(w world, s *state) {
		where := func() string { return w.show(s) }
		th.check("InvariantEnsuresOrderedSuccessorLists", s.orderedSuccessorLists(), where)
		th.check("InvariantEnsuresNoDuplicates", s.noDuplicates(), where)
		th.check("InvariantEnsuresPrincipalsInRing", s.principalsAreRingMembers(), where)
		th.check("InvariantEnsuresOneOrderedRing", s.oneOrderedRing(), where)
		th.check("InvariantEnsuresConnectedAppendages", s.connectedAppendages(), where)
	})
	th.report(t, "InvariantEnsuresOrderedSuccessorLists", "InvariantEnsuresNoDuplicates", "InvariantEnsuresPrincipalsInRing",
		"InvariantEnsuresOneOrderedRing", "InvariantEnsuresConnectedAppendages")
}

// Invariant and the principals depend on members and lists alone, and those change
// with the actor's status and saved alone. So each topology is tried with each of these.
func TestStepsPreserveInvariant(t *testing.T) {
	editions(t, func(t *testing.T, spec *conformance.Spec) {
		th := newTheorems()
		cases(t, spec, 100, func(w world, s *state) {
			try := func(s *state, action string, n node) {
				for _, s1 := range w.after(s, action, n) {
					where := func() string { return action + w.show(s) + "\nto" + w.show(s1) }
					th.check(action+"PreservesInvariant", s1.invariant(), where)
					if s1.principals < s.principals {
						th.check("LossOfPrincipal", action == "Fail" && lossOfPrincipal(s, s1), where)
					}
				}
			}
			for n := range s.sp.last + 1 {
				try(s, "Fail", n)
				try(s, "Join", n)
				try(s, "StabilizeFromSuccessor", n)
				for i, m := range s.members {
					if between(m, n, s.succ[i].nodes[0]) {
						try(s.withStatus(i, stabilizing, n), "StabilizeFromPredecessor", m)
					}
				}
				try(s.withStatus(0, rectifying, n), "Rectify", s.members[0])
			}
		})
		th.report(t, "FailPreservesInvariant", "JoinPreservesInvariant", "StabilizeFromSuccessorPreservesInvariant",
			"StabilizeFromPredecessorPreservesInvariant", "RectifyPreservesInvariant", "LossOfPrincipal")
	})
}

// effective is the model's four Effective...IsEnabled predicates for an idle member.
type effective struct{ fromSuccessor, fromPredecessor, rectifyFromSucc, rectifyFromPrdc bool }

func effectiveAt(s *state, i int) effective {
	m, list := s.members[i], s.succ[i].nodes
	succ1, alive := s.find(list[0])
	if !alive {
		return effective{fromSuccessor: true}
	}
	wouldAdopt := func(r int) bool {
		_, alive := s.find(s.local(r).prdc)
		return between(s.local(r).prdc, m, s.members[r]) || !alive
	}
	better := between(m, s.local(succ1).prdc, list[0])
	prdc, prdcAlive := s.find(s.local(succ1).prdc)
	return effective{
		fromSuccessor:   !slices.Equal(list[1:], s.succ[succ1].nodes[:len(list)-1]),
		fromPredecessor: better && prdcAlive,
		rectifyFromSucc: !better && wouldAdopt(succ1),
		rectifyFromPrdc: better && (!prdcAlive || wouldAdopt(prdc)),
	}
}

// everyPrdc calls visit with s under every assignment of predecessors to the members from i on.
func everyPrdc(s *state, i int, visit func(*state)) {
	if i == len(s.members) {
		visit(s)
		return
	}
	for n := range s.sp.last + 1 {
		everyPrdc(s.withLocal(i, local{prdc: n}), i+1, visit)
	}
}

// The last assert is false as written, since any other node may be Rectifying
// (see published/rectify_changes_nothing.xml). All are tested from states with no status.
func TestProgress(t *testing.T) {
	editions(t, func(t *testing.T, spec *conformance.Spec) {
		th := newTheorems()
		visit := func(w world, s *state) {
			where, enabled := func() string { return w.show(s) }, false
			for i, m := range s.members {
				e := effectiveAt(s, i)
				if e == (effective{}) {
					continue
				}
				enabled = true
				for _, s1 := range w.after(s, "StabilizeFromSuccessor", m) {
					checkEffects(w, th, e, i, s, s1)
				}
			}
			if s.ideal() {
				th.check("IdealImpliesNoChangeEnabled", !enabled, where)
			} else {
				th.check("NonIdealImpliesChangeEnabled", enabled, where)
			}
		}
		sizes := [][2]int{{3, 2}, {4, 3}, {4, 4}}
		if long {
			sizes = append(sizes, [2]int{5, 4})
		}
		for _, size := range sizes {
			w := sized(t, spec, size[0], size[1])
			for s := range w.topologies(size[0], size[1]) {
				everyPrdc(s, 0, func(s *state) { visit(w, s) })
			}
		}
		sample(t, spec, 1000, visit)
		th.report(t, "NonIdealImpliesChangeEnabled", "IdealImpliesNoChangeEnabled", "EffectiveStabilizeFromSuccChangesState",
			"EffectiveStabilizeFromPrdcChangesState", "EffectiveRectifyFromSuccChangesState", "EffectiveRectifyFromPrdcChangesState")
	})
}

// checkEffects follows member i from s1, which its StabilizeFromSuccessor led to from s.
func checkEffects(w world, th *theorems, e effective, i int, s, s1 *state) {
	where := func() string { return w.show(s) }
	listChanged := func(t *state) bool { return !slices.Equal(s.succ[i].nodes, t.succ[i].nodes) }
	rectifies := func(name string, t *state, r int) {
		for _, u := range w.after(t, "Rectify", s.members[r]) {
			th.check(name, s.local(r).prdc != u.local(r).prdc, where)
		}
	}
	if e.fromSuccessor {
		th.check("EffectiveStabilizeFromSuccChangesState", listChanged(s1), where)
	}
	if e.rectifyFromSucc {
		rectifies("EffectiveRectifyFromSuccChangesState", s1, int(s.bestSucc[i]))
	}
	for _, s2 := range w.after(s1, "StabilizeFromPredecessor", s.members[i]) {
		if e.fromPredecessor {
			th.check("EffectiveStabilizeFromPrdcChangesState", listChanged(s2), where)
		}
		for r := range s.members {
			if e.rectifyFromPrdc {
				rectifies("EffectiveRectifyFromPrdcChangesState", s2, r)
			}
		}
	}
}

// settles reports whether the ring becomes ideal when its members take turns.
func settles(w world, s *state) bool {
	for range 4 * len(s.members) {
		for _, m := range s.members {
			for _, action := range []string{"Rectify", "StabilizeFromSuccessor", "StabilizeFromPredecessor"} {
				if next := w.after(s, action, m); next != nil {
					s = next[0]
				}
			}
		}
		if s.ideal() {
			return true
		}
	}
	return false
}

func TestOnlyTheRepairAlwaysSettles(t *testing.T) {
	sample(t, Fixed, 200, func(w world, s *state) {
		if !settles(w, s) {
			t.Fatal("never ideal from", w.show(s))
		}
	})
	stuck := 0
	sample(t, Spec, 20, func(w world, s *state) {
		if !settles(w, s) {
			stuck++
		}
	})
	if stuck == 0 {
		t.Error("the published model settles from every sampled state, so its defects are not encoded")
	}
}
