package bitset

import "iter"

// Subsets lazily yields every subset of s, smallest first.
func (s Set) Subsets() iter.Seq[Set] { return s.SubsetsSized(0, s.Len()) }

// SubsetsSized lazily yields the subsets with least..most members, smallest
// first and in lexicographic order within a size. Other sizes cost nothing.
func (s Set) SubsetsSized(least, most int) iter.Seq[Set] {
	return func(yield func(Set) bool) {
		var buf [64]int
		members := buf[:0]
		for m := range s.All() {
			members = append(members, m)
		}
		for size := max(least, 0); size <= min(most, len(members)); size++ {
			if !extend(Set{}, members, size, yield) {
				return
			}
		}
	}
}

// extend yields chosen together with each choice of n of the candidates.
func extend(chosen Set, candidates []int, n int, yield func(Set) bool) bool {
	if n == 0 {
		return yield(chosen)
	}
	for i, m := range candidates[:len(candidates)-n+1] {
		if !extend(chosen.Add(m), candidates[i+1:], n-1, yield) {
			return false
		}
	}
	return true
}
