package val

import (
	"iter"
	"slices"
	"unsafe"
)

const setSalt, funcSalt = 0x5e75e75e75e75e7, 0xf0cf0cf0cf0cf0c

func collection(k Kind, hash uint64, loose bool, keys, items []Value) Value {
	o := &object{kind: k, loose: loose, size: uint32(len(items))}
	if len(items) > 0 {
		o.data = unsafe.Pointer(&items[0])
	}
	if len(keys) > 0 {
		o.keys = unsafe.Pointer(&keys[0])
	}
	return Value{n: hash, o: o}
}

var emptySet = collection(KindSet, setSalt, false, nil, nil)

// Set returns the set of the given elements. It sorts and keeps the slice.
func Set(elems []Value) Value {
	if !ascending(elems) {
		slices.SortFunc(elems, Compare)
		elems = slices.CompactFunc(elems, Value.Equal)
	}
	return SortedSet(elems)
}

func ascending(vs []Value) bool {
	for i := 1; i < len(vs); i++ {
		if Compare(vs[i-1], vs[i]) >= 0 {
			return false
		}
	}
	return true
}

// SortedSet is Set for elements already in strictly ascending order.
func SortedSet(elems []Value) Value {
	if len(elems) == 0 {
		return emptySet
	}
	hash, loose := uint64(setSalt), false
	for _, e := range elems {
		hash += Mix(e.Hash())
		loose = loose || e.o.loose
	}
	return collection(KindSet, hash, loose, nil, elems)
}

// Range returns the set lo..hi.
func Range(lo, hi int64) Value {
	if hi < lo {
		return emptySet
	}
	elems := make([]Value, hi-lo+1)
	for i := range elems {
		elems[i] = Int(lo + int64(i))
	}
	return SortedSet(elems)
}

// Find returns the position of x in a sorted slice, or -1.
func Find(sorted []Value, x Value) int {
	// Comparing hashes beats a binary search, which has to follow pointers.
	if n := len(sorted); n <= 16 || n <= 128 && x.o != intObject {
		for i := range sorted {
			if sorted[i].Equal(x) {
				return i
			}
		}
		return -1
	}
	if i, ok := slices.BinarySearchFunc(sorted, x, Compare); ok {
		return i
	}
	return -1
}

func (v Value) must(k Kind, method string) {
	if v.Kind() != k {
		panic("value: " + method + " needs " + k.String() + ", not " + Brief(v))
	}
}

// Has reports whether the set v contains x. It panics if v is not a set.
func (v Value) Has(x Value) bool {
	v.must(KindSet, "Has")
	return Find(Items(v), x) >= 0
}

// Add returns the set v with x in it. It panics if v is not a set.
func (v Value) Add(x Value) Value {
	v.must(KindSet, "Add")
	old := Items(v)
	i, found := slices.BinarySearchFunc(old, x, Compare)
	if found {
		return v
	}
	return collection(KindSet, v.n+Mix(x.Hash()), v.o.loose || x.o.loose, nil, inserted(old, i, x))
}

func inserted(old []Value, i int, x Value) []Value {
	out := make([]Value, len(old)+1)
	copy(out, old[:i])
	out[i] = x
	copy(out[i+1:], old[i:])
	return out
}

// Remove returns the set v without x. It panics if v is not a set.
func (v Value) Remove(x Value) Value {
	v.must(KindSet, "Remove")
	old := Items(v)
	i := Find(old, x)
	if i < 0 {
		return v
	}
	return SortedSet(slices.Concat(old[:i], old[i+1:]))
}

// Union returns the union of two sets. It panics if either is not a set.
func (v Value) Union(w Value) Value {
	v.must(KindSet, "Union")
	w.must(KindSet, "Union")
	if v.o.size < w.o.size {
		v, w = w, v
	}
	a, b := Items(v), Items(w)
	switch len(b) {
	case 0:
		return v
	case 1:
		return v.Add(b[0])
	}
	out := make([]Value, 0, len(a)+len(b))
	for len(a) > 0 && len(b) > 0 {
		switch c := Compare(a[0], b[0]); {
		case c < 0:
			out, a = append(out, a[0]), a[1:]
		case c > 0:
			out, b = append(out, b[0]), b[1:]
		default:
			b = b[1:]
		}
	}
	if out = append(append(out, a...), b...); len(out) == v.Len() {
		return v
	}
	return SortedSet(out)
}

// Intersect returns the intersection of two sets. It panics if either is not a set.
func (v Value) Intersect(w Value) Value { return v.filter(w, true, "Intersect") }

// Minus returns the elements of v that are not in w. It panics if either is not a set.
func (v Value) Minus(w Value) Value { return v.filter(w, false, "Minus") }

func (v Value) filter(w Value, keepCommon bool, method string) Value {
	v.must(KindSet, method)
	w.must(KindSet, method)
	var out []Value
	for _, e := range Items(v) {
		if Find(Items(w), e) >= 0 == keepCommon {
			out = append(out, e)
		}
	}
	if len(out) == v.Len() {
		return v
	}
	return SortedSet(out)
}

// All yields the elements of a set or array, or a function's values, in order.
// It yields nothing for other values.
func (v Value) All() iter.Seq[Value] {
	return func(yield func(Value) bool) {
		for i := range v.Len() {
			if !yield(Items(v)[i]) {
				return
			}
		}
	}
}
