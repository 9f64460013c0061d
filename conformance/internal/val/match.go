package val

import (
	"math/bits"
	"slices"
	"strconv"
)

// Match reports whether seen, which may be or contain plain JSON, can stand
// for the exact value v. An array matches a set or a sequence, an object a
// record or a function by its printed keys, a string a string or a model value.
func Match(seen, v Value) bool {
	if !IsLoose(seen) {
		return seen.Equal(v)
	}
	if seen.o.alloy {
		return matchRelation(seen, v)
	}
	k := v.Kind()
	switch seen.o.kind {
	case KindText:
		return seen.n == v.n && (k == KindString || k == KindModel || k == KindText) && seen.o.text() == v.o.text()
	case KindArray:
		if k == KindSet {
			return matchUnordered(Items(seen), Items(v))
		}
		return IsSeq(v) && slices.EqualFunc(Items(seen), Items(v), Match)
	case KindSet:
		return k == KindSet && matchUnordered(Items(seen), Items(v))
	}
	return v.Kind() == KindFunc && seen.o.size == v.o.size && matchPairs(seen, v)
}

func matchPairs(seen, f Value) bool {
	used := make([]bool, f.o.size)
	for i, x := range Items(f) {
		key, j := KeyAt(f, i), i
		// Both domains are sorted, so keys usually line up.
		if hint := KeyAt(seen, i); !Match(hint, key) {
			if j = Index(seen, key); j < 0 {
				j = looseIndex(seen, key)
			}
		}
		if j < 0 || used[j] || !Match(Items(seen)[j], x) {
			return false
		}
		used[j] = true
	}
	return true
}

// KeyText returns the name that a function's key has in a JSON object.
func KeyText(key Value) string {
	if s, ok := key.Text(); ok {
		return s
	}
	if n, ok := key.Int(); ok {
		return strconv.FormatInt(n, 10)
	}
	return key.String()
}

// matchKey parses the name, since a writer may space or order a compound key differently.
func matchKey(name, key Value) bool {
	v, err := Parse(name.o.text())
	return err == nil && Match(key, v)
}

// FindMatch returns the position of the first of the sorted exact values that seen matches, or -1.
func FindMatch(sorted []Value, seen Value) int {
	if !IsLoose(seen) {
		return Find(sorted, seen)
	}
	if seen.o.kind == KindText && len(sorted) > 16 {
		for _, k := range []Kind{KindString, KindModel} {
			o := *seen.o
			o.kind = k
			if i := Find(sorted, Value{n: seen.n, o: &o}); i >= 0 {
				return i
			}
		}
		return -1
	}
	return slices.IndexFunc(sorted, func(v Value) bool { return Match(seen, v) })
}

// matchUnordered reports whether each member is stood for by an item of its
// own, and any item left over repeats a member.
func matchUnordered(items, members []Value) bool {
	if len(items) < len(members) {
		return false
	}
	if slices.EqualFunc(items, members, Match) || matchGreedily(items, members) {
		return true
	}
	buckets := make(map[uint64][]int, len(members))
	for m, v := range members {
		h := looseHash(v)
		buckets[h] = append(buckets[h], m)
	}
	fits := make([][]int, len(members))
	for i, item := range items {
		found := false
		for _, m := range buckets[looseHash(item)] {
			if Match(item, members[m]) {
				fits[m], found = append(fits[m], i), true
			}
		}
		if !found {
			return false
		}
	}
	// One item can fit several members, as [1,2] fits {1,2} and <<1,2>>, so this is bipartite matching.
	owner, visited := make([]int, len(items)), make([]int, len(items))
	var assign func(m, round int) bool
	assign = func(m, round int) bool {
		for _, i := range fits[m] {
			if visited[i] == round {
				continue
			}
			visited[i] = round
			if owner[i] == 0 || assign(owner[i]-1, round) {
				owner[i] = m + 1
				return true
			}
		}
		return false
	}
	for m := range members {
		if !assign(m, m+1) {
			return false
		}
	}
	return true
}

// matchGreedily gives each item the first free member that it fits. That settles
// most small sets with no allocation, but false proves nothing.
func matchGreedily(items, members []Value) bool {
	if len(items) != len(members) || len(members) > 32 {
		return false
	}
	free := uint64(1)<<len(members) - 1
	for _, item := range items {
		left := free
		for left != 0 && !Match(item, members[bits.TrailingZeros64(left)]) {
			left &= left - 1
		}
		if left == 0 {
			return false
		}
		free &^= left & -left
	}
	return true
}

// looseHash ignores all that Match ignores: keys, order and repetition.
func looseHash(v Value) uint64 {
	if !v.isCollection() {
		return v.Hash()
	}
	hashes := make([]uint64, 0, 8)
	for _, x := range Items(v) {
		hashes = append(hashes, looseHash(x))
	}
	slices.Sort(hashes)
	var sum uint64
	for _, h := range slices.Compact(hashes) {
		sum += Mix(h)
	}
	return sum
}

// Firm settles plain JSON where there is no spec value to match it against, as
// in a header's constants: an array is a set, an object a record, a string a string.
func Firm(v Value) Value {
	if !IsLoose(v) {
		return v
	}
	if v.o.kind == KindText {
		return String(v.o.text())
	}
	items := make([]Value, v.Len())
	for i, x := range Items(v) {
		items[i] = Firm(x)
	}
	if v.o.kind == KindSet || v.o.kind == KindArray {
		return Set(items)
	}
	f := emptySeq
	for i, x := range items {
		f = f.With(Firm(KeyAt(v, i)), x)
	}
	return f
}
