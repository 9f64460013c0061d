package sets

import (
	"math"
	"slices"

	"github.com/tracefit/tracefit/conformance/internal/tla/syntax"
	"github.com/tracefit/tracefit/conformance/internal/val"
)

type infinite uint8

// The built-in infinite sets.
const (
	Nat infinite = iota
	Int
	String
	Any
)

// Set returns the set itself.
func (s infinite) Set(at *syntax.Span) val.Value { return wrap(at, s) }

func (s infinite) bound() float64                      { return math.Inf(1) }
func (s infinite) each(Env, func(val.Value) bool) bool { panic("sets: enumerating an infinite set") }

func (s infinite) has(_ Env, x val.Value) bool {
	switch s {
	case Nat:
		n, small := x.Int()
		return small && n >= 0 || !small && x.Kind() == val.KindInt && val.Big(x).Sign() >= 0
	case Int:
		return x.Kind() == val.KindInt
	case String:
		return x.Kind() == val.KindString
	}
	return true
}

type interval struct{ lo, hi int64 }

// Range returns lo..hi.
func Range(at *syntax.Span, lo, hi int64) val.Value {
	if hi < lo {
		return empty
	}
	return wrap(at, interval{lo, hi})
}

func (s interval) bound() float64 { return float64(uint64(s.hi-s.lo)) + 1 }

func (s interval) has(_ Env, x val.Value) bool {
	n, ok := x.Int()
	return ok && s.lo <= n && n <= s.hi
}

func (s interval) each(env Env, yield func(val.Value) bool) bool {
	for i := range s.hi - s.lo + 1 {
		if env.Spend(1); !yield(val.Int(s.lo + i)) {
			return false
		}
	}
	return true
}

// powerset is the subsets of the given size, or all of them if that is negative.
type powerset struct {
	of   val.Value
	size int
}

// Powerset returns SUBSET of.
func Powerset(at *syntax.Span, of val.Value) val.Value { return wrap(at, powerset{of, -1}) }

// Choose returns the subsets that have k elements.
func Choose(env Env, at *syntax.Span, k int64, of val.Value) val.Value {
	if of = Force(env, of); k < 0 || k > int64(of.Len()) {
		return empty
	}
	return wrap(at, powerset{of, int(k)})
}

func (s powerset) bound() float64 {
	if s.size < 0 {
		return finite(math.Exp2(Bound(s.of)), s.of)
	}
	ways, n := 1.0, s.of.Len()
	for i := range min(s.size, n-s.size) {
		ways = math.Round(ways * float64(n-i) / float64(i+1))
	}
	return finite(ways)
}

func (s powerset) has(env Env, x val.Value) bool {
	return x.Kind() == val.KindSet && (s.size < 0 || x.Len() == s.size) && Includes(env, s.of, x)
}

// each goes by size and then by contents, which is ascending order.
func (s powerset) each(env Env, yield func(val.Value) bool) bool {
	items := val.Items(Force(env, s.of))
	chosen := make([]val.Value, 0, len(items))
	var pick func(from, left int) bool
	pick = func(from, left int) bool {
		if left == 0 {
			env.Spend(1)
			return yield(val.SortedSet(slices.Clone(chosen)))
		}
		for i := from; i+left <= len(items); i++ {
			chosen = append(chosen, items[i])
			more := pick(i+1, left-1)
			if chosen = chosen[:len(chosen)-1]; !more {
				return false
			}
		}
		return true
	}
	for k := range len(items) + 1 {
		if (s.size < 0 || k == s.size) && !pick(0, k) {
			return false
		}
	}
	return true
}

// functions is [S -> T], a record set or a product: each key has its range, or all share one.
type functions struct {
	keys   []val.Value
	ranges []val.Value
}

// Functions returns [domain -> to].
func Functions(env Env, at *syntax.Span, domain, to val.Value) val.Value {
	return Records(at, val.Items(Force(env, domain)), []val.Value{to})
}

// Records returns the functions that take each of the sorted keys into its range.
func Records(at *syntax.Span, keys, ranges []val.Value) val.Value {
	s := functions{keys, ranges}
	for i := range keys {
		if Bound(s.rangeOf(i)) == 0 {
			return empty
		}
	}
	return wrap(at, s)
}

// Product returns the Cartesian product.
func Product(at *syntax.Span, factors []val.Value) val.Value {
	return Records(at, val.Items(val.Range(1, int64(len(factors)))), factors)
}

func (s functions) rangeOf(i int) val.Value { return s.ranges[min(i, len(s.ranges)-1)] }

func (s functions) bound() float64 {
	n := 1.0
	for i := range s.keys {
		n *= Bound(s.rangeOf(i))
	}
	return finite(n, s.ranges...)
}

func (s functions) has(env Env, x val.Value) bool {
	if x.Kind() != val.KindFunc || x.Len() != len(s.keys) {
		return false
	}
	for i, y := range val.Items(x) {
		if !val.KeyAt(x, i).Equal(s.keys[i]) || !Has(env, s.rangeOf(i), y) {
			return false
		}
	}
	return true
}

func (s functions) each(env Env, yield func(val.Value) bool) bool {
	n := len(s.keys)
	choices, at := make([][]val.Value, n), make([]int, n)
	for i := range choices {
		if choices[i] = val.Items(Force(env, s.rangeOf(i))); len(choices[i]) == 0 {
			return true
		}
	}
	for {
		items := make([]val.Value, n)
		for i := range items {
			items[i] = choices[i][at[i]]
		}
		if env.Spend(n + 1); !yield(val.SortedFunc(s.keys, items)) {
			return false
		}
		i := n - 1
		for ; i >= 0 && at[i] == len(choices[i])-1; i-- {
			at[i] = 0
		}
		if i < 0 {
			return true
		}
		at[i]++
	}
}

type sequences struct{ of val.Value }

// Sequences returns Seq(of).
func Sequences(at *syntax.Span, of val.Value) val.Value {
	if Bound(of) == 0 {
		return val.Set([]val.Value{val.Seq(nil)})
	}
	return wrap(at, sequences{of})
}

func (s sequences) bound() float64                      { return math.Inf(1) }
func (s sequences) each(Env, func(val.Value) bool) bool { panic("sets: enumerating an infinite set") }

func (s sequences) has(env Env, x val.Value) bool {
	return val.IsSeq(x) && !slices.ContainsFunc(val.Items(x), func(y val.Value) bool { return !Has(env, s.of, y) })
}

type union []val.Value

// Union returns the union of the parts. It keeps the slice.
func Union(at *syntax.Span, parts []val.Value) val.Value {
	if slices.ContainsFunc(parts, func(p val.Value) bool { return asLazy(p) != nil }) {
		return wrap(at, union(parts))
	}
	var items []val.Value
	for _, p := range parts {
		if items = append(items, val.Items(p)...); len(items) > 2*MaxBuilt {
			items = val.Items(val.Set(items))
			Room(at, len(items))
		}
	}
	return val.Set(items)
}

func (s union) bound() float64 {
	n := 0.0
	for _, p := range s {
		n += Bound(p)
	}
	return finite(n, s...)
}

func (s union) has(env Env, x val.Value) bool {
	for _, p := range s {
		if Has(env, p, x) {
			return true
		}
	}
	return false
}

func (s union) each(env Env, yield func(val.Value) bool) bool {
	if len(s) > 16 && s.bound() <= MaxBuilt { // sorting beats looking in every earlier part
		parts := make([]val.Value, len(s))
		for i, p := range s {
			parts[i] = Force(env, p)
		}
		return Each(env, Union(nil, parts), yield)
	}
	for i, p := range s {
		if !Each(env, p, func(x val.Value) bool { return s[:i].has(env, x) || yield(x) }) {
			return false
		}
	}
	return true
}

// subset is the elements that pass a test.
type subset struct {
	of   val.Value
	pass func(Env, val.Value) bool
}

// Filter returns the elements that pass. The test may run later, and on any goroutine.
func Filter(at *syntax.Span, of val.Value, pass func(Env, val.Value) bool) val.Value {
	set := wrap(at, subset{of, pass})
	Keep(set) // so that no element is tested twice to list it
	return set
}

func (s subset) bound() float64                { return Bound(s.of) }
func (s subset) has(env Env, x val.Value) bool { return Has(env, s.of, x) && s.pass(env, x) }

func (s subset) each(env Env, yield func(val.Value) bool) bool {
	return Each(env, s.of, func(x val.Value) bool { return !s.pass(env, x) || yield(x) })
}

// Intersect returns a \cap b.
func Intersect(env Env, at *syntax.Span, a, b val.Value) val.Value {
	x, y := asLazy(a), asLazy(b)
	if x != nil && y != nil {
		i, ok := x.shape.(interval)
		if j, both := y.shape.(interval); ok && both {
			return Range(at, max(i.lo, j.lo), min(i.hi, j.hi))
		}
	}
	if x != nil && y == nil || (x == nil) == (y == nil) && Bound(b) < Bound(a) {
		a, b = b, a
	}
	return sift(env, at, a, b, true)
}

// Minus returns a \ b.
func Minus(env Env, at *syntax.Span, a, b val.Value) val.Value { return sift(env, at, a, b, false) }

func sift(env Env, at *syntax.Span, a, b val.Value, common bool) val.Value {
	if Bound(a) <= 16 {
		a = Force(env, a)
	}
	if asLazy(a) != nil {
		return Filter(at, a, func(env Env, x val.Value) bool { return Has(env, b, x) == common })
	}
	var kept []val.Value
	for i, x := range val.Items(a) {
		if Has(env, b, x) == common {
			if kept == nil {
				kept = make([]val.Value, 0, a.Len()-i)
			}
			kept = append(kept, x)
		}
	}
	if len(kept) == a.Len() {
		return a
	}
	return val.SortedSet(kept)
}

// Join returns a \cup b.
func Join(env Env, at *syntax.Span, a, b val.Value) val.Value {
	if Bound(a) <= 16 && Bound(b) <= 16 {
		a, b = Force(env, a), Force(env, b)
	}
	if asLazy(a) == nil && asLazy(b) == nil {
		a = a.Union(b)
		Room(at, a.Len())
		return a
	}
	var parts union
	for _, side := range []val.Value{a, b} {
		if l := asLazy(side); l != nil {
			if u, ok := l.shape.(union); ok {
				parts = append(parts, u...)
				continue
			}
		}
		parts = append(parts, side)
	}
	return wrap(at, parts)
}
