package bitset

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestAgreesWithPredicates(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	const limit = 700
	draw := func() []int {
		members := make([]int, rng.IntN(12))
		top := []int{4, 64, 66, 130, limit}[rng.IntN(5)]
		for i := range members {
			members[i] = rng.IntN(top)
		}
		return members
	}
	for range 500 {
		a, b, x, y := draw(), draw(), rng.IntN(140), rng.IntN(140)
		s, u := Of(a...), Of(b...)
		check := func(op string, got Set, in func(int) bool) {
			var want []int
			for m := -1; m < limit; m++ {
				if in(m) {
					want = append(want, m)
				}
				if got.Has(m) != in(m) {
					t.Fatalf("%s of %v, %v, %d, %d: wrong about %d", op, a, b, x, y, m)
				}
			}
			least, greatest := -1, -1
			if len(want) > 0 {
				least, greatest = want[0], want[len(want)-1]
			}
			if got != Of(want...) || got.Hash() != Of(want...).Hash() || !slices.Equal(got.Members(), want) ||
				got.Len() != len(want) || got.Empty() != (want == nil) || got.Min() != least || got.Max() != greatest {
				t.Fatalf("%s of %v, %v, %d, %d = %v, want %v", op, a, b, x, y, got, want)
			}
		}
		check("Of", s, func(m int) bool { return slices.Contains(a, m) })
		check("Union", s.Union(u), func(m int) bool { return s.Has(m) || u.Has(m) })
		check("Intersect", s.Intersect(u), func(m int) bool { return s.Has(m) && u.Has(m) })
		check("Minus", s.Minus(u), func(m int) bool { return s.Has(m) && !u.Has(m) })
		check("Add", s.Add(x), func(m int) bool { return s.Has(m) || m == x })
		check("Remove", s.Remove(s.Max()), func(m int) bool { return s.Has(m) && m != s.Max() })
		check("Range", Range(x, y), func(m int) bool { return x <= m && m <= y })
		if s.SubsetOf(u) != s.Minus(u).Empty() || s.Intersects(u) == s.Intersect(u).Empty() ||
			(s.Compare(u) == 0) != s.Equal(u) || s.Compare(u) != -u.Compare(s) || (s.Hash() == u.Hash()) != (s == u) {
			t.Fatalf("relations of %v and %v disagree", s, u)
		}
	}
}

func TestSubsetsComeSmallestFirst(t *testing.T) {
	var got []string
	for s := range Of(1, 5, 70).Subsets() {
		got = append(got, s.String())
	}
	want := []string{"{}", "{1}", "{5}", "{70}", "{1, 5}", "{1, 70}", "{5, 70}", "{1, 5, 70}"}
	if !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	for s := range Range(1, 200).SubsetsSized(100, 300) {
		if s != Range(1, 100) {
			t.Errorf("the first subset of size 100 is %v", s)
		}
		break
	}
}

func TestSmallSetsDoNotAllocate(t *testing.T) {
	total := 0
	allocs := testing.AllocsPerRun(10, func() {
		s := Of(1, 63).Union(Range(3, 9)).Add(20).Remove(4).Minus(Of(5)).Intersect(Range(0, 63))
		for sub := range s.SubsetsSized(1, 2) {
			total += sub.Len()
		}
	})
	if allocs != 0 || total == 0 {
		t.Errorf("%v allocations for %d members", allocs, total)
	}
}
