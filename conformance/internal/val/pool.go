package val

import (
	"slices"
	"unsafe"
)

const (
	maxPooled    = 32 // items in a collection worth looking up
	maxPoolSlots = 1 << 18
)

// A Pool builds small exact collections, and returns one that it built before when it can.
// A search makes the same few values again and again; sharing them saves allocating them,
// and lets equal values be compared by address. The zero Pool is ready for one goroutine to use.
type Pool struct {
	slots  []Value
	misses int
}

// slot returns where a value of this hash is kept. It may hold any other value.
func (p *Pool) slot(hash uint64) *Value {
	if p.misses >= 2*len(p.slots) && len(p.slots) < maxPoolSlots {
		old := p.slots
		p.slots, p.misses = make([]Value, max(256, 4*len(old))), 0
		for _, v := range old {
			if v.o != nil {
				*p.slot(v.n) = v
			}
		}
	}
	return &p.slots[hash&uint64(len(p.slots)-1)]
}

// block is an object and its items in one allocation.
type block[A any] struct {
	object
	items A
}

func newBlock[A any]() *object {
	b := new(block[A])
	b.data = unsafe.Pointer(&b.items)
	return &b.object
}

// store makes a collection of n items, for the caller to fill in.
func (p *Pool) store(slot *Value, k Kind, hash uint64, keys unsafe.Pointer, n int) []Value {
	var o *object
	switch {
	case n == 1:
		o = newBlock[[1]Value]()
	case n == 2:
		o = newBlock[[2]Value]()
	case n == 3:
		o = newBlock[[3]Value]()
	case n == 4:
		o = newBlock[[4]Value]()
	case n <= 6:
		o = newBlock[[6]Value]()
	default:
		o = &object{data: unsafe.Pointer(&make([]Value, n)[0])}
	}
	o.kind, o.size, o.keys = k, uint32(n), keys
	*slot = Value{n: hash, o: o}
	p.misses++
	return Items(*slot)
}

func equalAll(a, b []Value) bool {
	for i, x := range a {
		if !x.Equal(b[i]) {
			return false
		}
	}
	return true
}

// like reports whether v has this hash, kind and domain.
func (v Value) like(hash uint64, k Kind, keys unsafe.Pointer, n int) bool {
	if v.n != hash || v.o == nil || v.o.kind != k || int(v.o.size) != n {
		return false
	}
	return v.o.keys == keys || v.o.keys != nil && keys != nil && equalAll(Keys(v), unsafe.Slice((*Value)(keys), n))
}

func (p *Pool) collection(k Kind, hash uint64, keys unsafe.Pointer, items []Value) Value {
	slot := p.slot(hash)
	if !slot.like(hash, k, keys, len(items)) || !equalAll(Items(*slot), items) {
		copy(p.store(slot, k, hash, keys, len(items)), items)
	}
	return *slot
}

// Set is the function Set, but does not keep the slice.
func (p *Pool) Set(elems []Value) Value {
	if !ascending(elems) {
		slices.SortFunc(elems, Compare)
		elems = slices.CompactFunc(elems, Value.Equal)
	}
	return p.SortedSet(elems)
}

// SortedSet is the function SortedSet, but does not keep the slice.
func (p *Pool) SortedSet(elems []Value) Value {
	if len(elems) == 0 || len(elems) > maxPooled {
		return SortedSet(slices.Clone(elems))
	}
	hash := uint64(setSalt)
	for _, e := range elems {
		hash += Mix(e.Hash())
	}
	return p.collection(KindSet, hash, nil, elems)
}

// Func is SortedFunc, or Seq if keys is nil, but does not keep items.
func (p *Pool) Func(keys, items []Value) Value {
	n := len(items)
	if n == 0 || n > maxPooled {
		return SortedFunc(keys, slices.Clone(items))
	}
	hash := uint64(funcSalt)
	if keys == nil || Same(keys[0], Int(1)) && Same(keys[n-1], Int(int64(n))) {
		for i, x := range items {
			hash += mixPair(Mix(uint64(i+1)), x.Hash())
		}
		return p.collection(KindFunc, hash, nil, items)
	}
	for i, x := range items {
		hash += mixPair(keys[i].Hash(), x.Hash())
	}
	return p.collection(KindFunc, hash, unsafe.Pointer(&keys[0]), items)
}

// Replace is the function Replace.
func (p *Pool) Replace(f Value, i int, x Value) Value {
	old := Items(f)
	if len(old) > maxPooled || Same(old[i], x) {
		return Replace(f, i, x)
	}
	key := KeyAt(f, i).Hash()
	hash := f.n - mixPair(key, old[i].Hash()) + mixPair(key, x.Hash())
	slot := p.slot(hash)
	if slot.like(hash, KindFunc, f.o.keys, len(old)) {
		if items := Items(*slot); items[i].Equal(x) && equalAll(items[:i], old) && equalAll(items[i+1:], old[i+1:]) {
			return *slot
		}
	}
	items := p.store(slot, KindFunc, hash, f.o.keys, len(old))
	copy(items, old)
	items[i] = x
	return *slot
}

// Add is set.Add(x).
func (p *Pool) Add(set, x Value) Value {
	old := Items(set)
	if len(old) >= maxPooled {
		return set.Add(x)
	}
	if Find(old, x) >= 0 {
		return set
	}
	hash := set.n + Mix(x.Hash())
	slot := p.slot(hash)
	if slot.like(hash, KindSet, nil, len(old)+1) && isWithout(old, Items(*slot), Find(Items(*slot), x)) {
		return *slot
	}
	i, _ := slices.BinarySearchFunc(old, x, Compare)
	items := p.store(slot, KindSet, hash, nil, len(old)+1)
	copy(items, old[:i])
	items[i] = x
	copy(items[i+1:], old[i:])
	return *slot
}

// isWithout reports whether fewer is more without its i'th item.
func isWithout(fewer, more []Value, i int) bool {
	return i >= 0 && equalAll(fewer[:i], more) && equalAll(fewer[i:], more[i+1:])
}

// Remove is set.Remove(x).
func (p *Pool) Remove(set, x Value) Value {
	old := Items(set)
	i := Find(old, x)
	switch {
	case i < 0:
		return set
	case len(old) == 1:
		return emptySet
	case len(old) > maxPooled:
		return set.Remove(x)
	}
	hash := set.n - Mix(x.Hash())
	slot := p.slot(hash)
	if !slot.like(hash, KindSet, nil, len(old)-1) || !isWithout(Items(*slot), old, i) {
		items := p.store(slot, KindSet, hash, nil, len(old)-1)
		copy(items, old[:i])
		copy(items[i:], old[i+1:])
	}
	return *slot
}
