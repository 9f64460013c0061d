package search_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/internal/search"
	"github.com/tracefit/tracefit/conformance/trace"
)

// reference decides a log by trying every order and every choice. It shares no code with the search.
type reference struct {
	*machine
	log       []event
	order     ordering
	maxHidden int
	complete  bool
	tried     map[[4]int]bool
}

func (b *reference) optional(i int) bool { return b.order.timed() && b.log[i].end == unknown }

func (b *reference) before(i, j int) bool {
	x, y := b.log[i], b.log[j]
	switch {
	case b.order == byFile:
		return i < j
	case i < j && x.node == y.node && x.node != unknown && !b.optional(i):
		return true
	case b.order == byVector:
		for name, c := range x.vector {
			if c > y.vector[name] {
				return false
			}
		}
		return i != j
	}
	return b.order.clocked() && x.clock < y.clock || b.order.timed() && x.end != unknown && x.end < y.start
}

func (b *reference) accepts() bool {
	b.tried = map[[4]int]bool{}
	return slices.ContainsFunc(b.initial, func(s int) bool { return b.enter(s, 0, 0, 0) })
}

func (b *reference) enter(s, placed, hidden, waiting int) bool {
	switch s {
	case b.answer:
		waiting = 0
	case b.request:
		waiting = 1
	}
	key := [4]int{s, placed, hidden, waiting}
	if s == b.bad || b.tried[key] {
		return false
	}
	b.tried[key] = true
	done := true
	for i, e := range b.log {
		if placed>>i&1 == 1 {
			continue
		}
		done = done && b.optional(i)
		ready := true
		for j := range b.log {
			if placed>>j&1 == 1 && b.before(i, j) || placed>>j&1 == 0 && b.before(j, i) && !b.optional(j) {
				ready = false
			}
		}
		if ready && slices.ContainsFunc(b.after(s, e), func(t int) bool { return b.enter(t, placed|1<<i, 0, waiting) }) {
			return true
		}
	}
	if done && (waiting == 0 || !b.complete) {
		return true
	}
	step := event{action: actions - 1, arg: unknown, high: unknown, low: unknown}
	return hidden < b.maxHidden && slices.ContainsFunc(b.after(s, step), func(t int) bool { return b.enter(t, placed, hidden+1, waiting) })
}

func (m *machine) after(s int, e event) (next []int) {
	fits := func(seen, is int) bool { return seen == unknown || seen == is }
	if e.action == unknown {
		next = append(next, s)
	}
	for a := range actions {
		for v := range args {
			if fits(e.action, a) && fits(e.arg, v) {
				next = append(next, m.next[s][a][v]...)
			}
		}
	}
	return slices.DeleteFunc(next, func(t int) bool { return !fits(e.high, t/2) || !fits(e.low, t%2) })
}

func randomCase(r *rand.Rand, order ordering, hidden bool) *reference {
	b := &reference{machine: newMachine(r), order: order, complete: r.IntN(3) == 0}
	if b.log = b.walk(r, 2+r.IntN(11), hidden); len(b.log) < 2 {
		return randomCase(r, order, hidden)
	}
	if hidden {
		b.maxHidden = []int{1, 2, 2 * states}[r.IntN(3)]
	}
	if r.IntN(3) > 0 {
		b.log = damage(r, b.log)
		// Hidden steps explain most single faults away.
		for i := 0; hidden && i < 2 && len(b.log) > 2; i++ {
			b.log = damage(r, b.log)
		}
	}
	strip(r, b.log)
	if !slices.ContainsFunc(b.log, event.tells) {
		return randomCase(r, order, hidden)
	}
	nameless := order != byNode && r.IntN(3) == 0
	for i := range b.log {
		if nameless {
			b.log[i].node = unknown
		}
		if order.timed() && r.IntN(8) == 0 {
			b.log[i].end = unknown
		}
	}
	if order != byFile && r.IntN(2) == 0 {
		interleave(r, b.log)
	}
	return b
}

func (b *reference) check(t *testing.T, repeatable bool) conformance.Result {
	var events []*trace.Event
	for i, e := range b.log {
		events = append(events, e.traced(b.order, i+1))
	}
	log := trace.Of(events...)
	log.Repeatable = repeatable
	opts := conformance.CheckOptions{Complete: b.complete, MaxHidden: b.maxHidden, Window: 1}
	if b.maxHidden > 0 {
		opts.Hidden = []string{actionName(actions - 1)}
	}
	if b.order == byNode {
		return conformance.CheckMerged(t.Context(), b.spec(), []*trace.Trace{log}, opts)
	}
	return conformance.Check(t.Context(), b.spec(), log, opts)
}

// allowed lists the right verdicts. Where a bound on hidden steps made no difference, the search may or may not know that.
func (b *reference) allowed() []conformance.Verdict {
	unbounded := *b
	unbounded.maxHidden = 2 * states
	switch {
	case b.accepts():
		return []conformance.Verdict{conformance.Conforms}
	case b.maxHidden == 0 || b.maxHidden == unbounded.maxHidden:
		return []conformance.Verdict{conformance.Violation}
	case unbounded.accepts():
		return []conformance.Verdict{conformance.Undecided}
	}
	return []conformance.Verdict{conformance.Violation, conformance.Undecided}
}

func TestSearchesAgreeWithBruteForce(t *testing.T) {
	cases := 300
	if os.Getenv("TRACEFIT_LONG") != "" {
		cases = 3000
	}
	sizes := map[string][2]int{"usual": {}, "tiny windows": {1, 100}, "small windows": {3, 100}, "tiny sets": {2, 2}}
	for order := byFile; order <= byTimeAndLamport; order++ {
		for name, size := range sizes {
			for _, hidden := range []bool{false, true} {
				t.Run(fmt.Sprintf("%v/%s/hidden=%t", order, name, hidden), func(t *testing.T) {
					if size[0] > 0 {
						search.Shrink(t, size[0], size[1])
					}
					seen := map[conformance.Verdict]int{}
					for seed := range uint64(cases) {
						b := randomCase(rand.New(rand.NewPCG(seed, uint64(size[0]))), order, hidden)
						got, want := b.check(t, seed%3 > 0), b.allowed()
						if seen[got.Verdict]++; !slices.Contains(want, got.Verdict) {
							t.Fatalf("seed %d: want %v, got %v\nspec %+v\nlog %+v", seed, want, got, *b.machine, b.log)
						}
					}
					if seen[conformance.Conforms] < cases/10 || seen[conformance.Violation] < cases/10 {
						t.Errorf("the cases are too one-sided to show much: %v", seen)
					}
				})
			}
		}
	}
}

func TestRejectionIsAtTheDeepestPoint(t *testing.T) {
	search.Shrink(t, 2, 100)
	rejected := 0
	for seed := range uint64(1000) {
		b := randomCase(rand.New(rand.NewPCG(seed, 7)), byFile, false)
		b.complete = false
		got := b.check(t, seed%2 == 0)
		if got.Verdict != conformance.Violation {
			continue
		}
		rejected++
		for len(b.log) > 0 && !b.accepts() {
			b.log = b.log[:len(b.log)-1]
		}
		want := len(b.log) + 1
		if !b.accepts() {
			want = 0
		}
		if got.Failure.Index != want {
			t.Fatalf("seed %d: the first event that nothing explains is %d, but got %v", seed, want, got)
		}
	}
	if rejected < 100 {
		t.Errorf("only %d rejections", rejected)
	}
}

func TestStrippingKeepsALogConforming(t *testing.T) {
	for seed := range uint64(300) {
		r := rand.New(rand.NewPCG(seed, 9))
		b := &reference{machine: newMachine(r), order: ordering(seed % 6)}
		b.bad = unknown
		if b.log = b.walk(r, 25, false); len(b.log) == 0 {
			continue
		}
		for round := 0; round < 3 && slices.ContainsFunc(b.log, event.tells); round++ {
			if got := b.check(t, true); got.Verdict != conformance.Conforms {
				t.Fatalf("seed %d, stripped %d times: %v", seed, round, got)
			}
			strip(r, b.log)
		}
	}
}
