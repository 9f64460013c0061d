package val

import (
	"iter"
	"slices"
	"sort"
	"unsafe"
)

func pairHash(k, v Value) uint64 { return mixPair(k.Hash(), v.Hash()) }
func mixPair(k, v uint64) uint64 { return Mix(k*3 + v) }

var emptySeq = collection(KindFunc, funcSalt, false, nil, nil)

func mapping(k Kind, keys, items []Value) Value {
	hash, loose := uint64(funcSalt), k != KindFunc
	for i, x := range items {
		key := Int(int64(i + 1))
		if keys != nil {
			key = keys[i]
		}
		hash += pairHash(key, x)
		loose = loose || x.o.loose || key.o.loose
	}
	return collection(k, hash, loose, keys, items)
}

// Seq returns a sequence. It keeps the slice.
func Seq(items []Value) Value {
	if len(items) == 0 {
		return emptySeq
	}
	return mapping(KindFunc, nil, items)
}

// SortedFunc returns the function from keys, which are strictly ascending, to
// items. It keeps both slices, so many functions can share one domain.
func SortedFunc(keys, items []Value) Value {
	n := len(keys)
	if n == 0 || Same(keys[0], Int(1)) && Same(keys[n-1], Int(int64(n))) {
		return Seq(items)
	}
	return mapping(KindFunc, keys, items)
}

// Func returns the function from keys to items, and false if a key repeats.
// It sorts and keeps both slices.
func Func(keys, items []Value) (Value, bool) {
	if !sortPairs(keys, items) {
		return Value{}, false
	}
	return SortedFunc(keys, items), true
}

// Array returns a JSON array. It keeps the slice.
func Array(items []Value) Value { return mapping(KindArray, nil, items) }

// Object returns a JSON object, whose keys come from Text, and false if a key
// repeats. It sorts and keeps both slices.
func Object(keys, items []Value) (Value, bool) {
	if !sortPairs(keys, items) {
		return Value{}, false
	}
	return mapping(KindObject, keys, items), true
}

type pairs struct{ keys, items []Value }

func (p pairs) Len() int           { return len(p.keys) }
func (p pairs) Less(i, j int) bool { return Compare(p.keys[i], p.keys[j]) < 0 }
func (p pairs) Swap(i, j int) {
	p.keys[i], p.keys[j] = p.keys[j], p.keys[i]
	p.items[i], p.items[j] = p.items[j], p.items[i]
}

func sortPairs(keys, items []Value) (distinct bool) {
	if ascending(keys) {
		return true
	}
	sort.Sort(pairs{keys, items})
	return ascending(keys)
}

// Index returns the position of key in the domain of the function f, or -1.
func Index(f, key Value) int {
	if f.o.keys != nil {
		return Find(Keys(f), key)
	}
	if key.o == intObject && key.n-1 < uint64(f.o.size) {
		return int(key.n - 1)
	}
	return -1
}

// Replace returns the function f with its i'th value changed to x.
func Replace(f Value, i int, x Value) Value {
	old := Items(f)
	if Same(old[i], x) {
		return f
	}
	items := make([]Value, len(old))
	copy(items, old)
	items[i] = x
	key := KeyAt(f, i)
	return collection(f.o.kind, f.n-pairHash(key, old[i])+pairHash(key, x), f.o.loose || x.o.loose, Keys(f), items)
}

// Domain returns the domain of the function f as a set.
func Domain(f Value) Value {
	if f.o.keys == nil {
		return Range(1, int64(f.o.size))
	}
	return SortedSet(Keys(f))
}

// With returns the function v with key mapped to x, adding key to the domain
// if need be. It panics if v is not a function.
func (v Value) With(key, x Value) Value {
	v.must(KindFunc, "With")
	if i := Index(v, key); i >= 0 {
		return Replace(v, i, x)
	}
	if v.o.keys == nil && Same(key, Int(int64(v.o.size)+1)) {
		return collection(KindFunc, v.n+pairHash(key, x), v.o.loose || x.o.loose, nil, inserted(Items(v), v.Len(), x))
	}
	keys := Items(Domain(v))
	i, _ := slices.BinarySearchFunc(keys, key, Compare)
	return SortedFunc(inserted(keys, i, key), inserted(Items(v), i, x))
}

// Pairs yields the keys and values of a function, record, sequence, array or
// object, in order. It yields nothing for other values.
func (v Value) Pairs() iter.Seq2[Value, Value] {
	// This much is inlined, which keeps the caller's loop off the heap.
	return func(yield func(Value, Value) bool) { v.pairs(yield) }
}

func (v Value) pairs(yield func(Value, Value) bool) {
	if v.Kind() == KindSet {
		return
	}
	for i := range v.Len() {
		if !yield(KeyAt(v, i), Items(v)[i]) {
			return
		}
	}
}

// At applies a function, record or sequence to a key, and reports whether the
// key is in its domain. Either may be plain JSON; an array counts from 1.
func (v Value) At(key Value) (Value, bool) {
	if k := v.Kind(); k != KindFunc && k != KindArray && k != KindObject {
		return Value{}, false
	}
	i := Index(v, key)
	if i < 0 {
		i = looseIndex(v, key)
	}
	if i < 0 {
		return Value{}, false
	}
	return Items(v)[i], true
}

func looseIndex(f, key Value) int {
	switch {
	case f.o.kind == KindObject:
		if i := Index(f, Text(KeyText(key))); i >= 0 || !key.isCollection() {
			return i
		}
		return slices.IndexFunc(Keys(f), func(k Value) bool { return matchKey(k, key) })
	case IsLoose(key):
		return FindMatch(Keys(f), key)
	case f.o.loose:
		return slices.IndexFunc(Keys(f), func(k Value) bool { return Match(k, key) })
	}
	return -1
}

// Walk applies v to each key of path in turn.
func Walk(v Value, path []Value) (Value, bool) {
	for _, key := range path {
		var ok bool
		if v, ok = v.At(key); !ok {
			return Value{}, false
		}
	}
	return v, true
}

// Locate is Index for any value, and gives -1 unless that is a function.
func Locate(f, key Value) int {
	o := f.o
	switch {
	case o == nil || o.kind != KindFunc:
		return -1
	case o.keys == nil:
		if key.o == intObject && key.n-1 < uint64(o.size) {
			return int(key.n - 1)
		}
		return -1
	case o.size <= 16:
		for i, k := range unsafe.Slice((*Value)(o.keys), o.size) {
			if Same(k, key) {
				return i
			}
		}
	}
	return Find(Keys(f), key)
}
