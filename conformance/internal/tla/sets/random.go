package sets

import (
	"math/rand/v2"
	"slices"

	"github.com/tracefit/tracefit/conformance/internal/tla/syntax"
	"github.com/tracefit/tracefit/conformance/internal/val"
)

// Draw returns a random element of a set whose Bound is not 0, without listing it where its form allows.
func Draw(env Env, set val.Value, r *rand.Rand) val.Value {
	env.Spend(1)
	if l := asLazy(set); l != nil {
		switch s := l.shape.(type) {
		case interval:
			if n := uint64(s.hi-s.lo) + 1; n > 0 {
				return val.Int(s.lo + int64(r.Uint64N(n)))
			}
		case functions:
			items := make([]val.Value, len(s.keys))
			for i := range items {
				items[i] = Draw(env, s.rangeOf(i), r)
			}
			return val.SortedFunc(s.keys, items)
		case powerset:
			if s.size < 0 {
				return val.SortedSet(slices.DeleteFunc(slices.Clone(val.Items(Force(env, s.of))), func(val.Value) bool { return r.IntN(2) == 0 }))
			}
		}
		if set = l.force(env); set.Len() == 0 {
			panic(syntax.Errorf(*l.at, "the set is empty"))
		}
	}
	return val.Items(set)[r.IntN(set.Len())]
}

// Sample returns a random subset of n elements, or the whole set if it has no more.
func Sample(env Env, at *syntax.Span, set val.Value, n int64, r *rand.Rand) val.Value {
	n = max(n, 0)
	Room(at, int(n))
	if !exact(set) || Bound(set) <= float64(2*n) {
		items := slices.Clone(val.Items(Force(env, set)))
		r.Shuffle(len(items), func(i, j int) { items[i], items[j] = items[j], items[i] })
		return val.Set(items[:min(int(n), len(items))])
	}
	var drawn []val.Value
	for len(drawn) < int(n) {
		for len(drawn) < int(n) {
			drawn = append(drawn, Draw(env, set, r))
		}
		drawn = slices.Clone(val.Items(val.Set(drawn)))
	}
	return val.Set(drawn)
}
