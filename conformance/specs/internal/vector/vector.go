// Package vector is a persistent array of fixed length, for the state of an
// encoding: an update copies one path of a tree and shares the rest.
//
// The tree's shape depends only on the length and each node carries the hash
// of its contents, so equal vectors hash alike however they were built.
package vector

import (
	"fmt"
	"iter"
	"math/bits"
)

const (
	slotBits = 3
	width    = 1 << slotBits
	slotMask = width - 1
)

// Element is an immutable value. Equal elements must hash alike; the hash need
// not be well mixed, so a small integer can be its own.
type Element[T any] interface {
	Hash() uint64
	Equal(T) bool
}

// Vector is an immutable array indexed from 0. The zero Vector is empty.
// A Vector is itself an Element, so vectors nest.
type Vector[T Element[T]] struct {
	root *node[T]
	len  int
}

// node has either kids, with nil past the vector's end, or items.
type node[T Element[T]] struct {
	hash  uint64
	kids  *[width]*node[T]
	items []T
}

// New returns n copies of fill. It builds two nodes per level, whatever n is.
func New[T Element[T]](n int, fill T) Vector[T] {
	if n <= 0 {
		return Vector[T]{}
	}
	leaf := func(size int) *node[T] {
		l := newLeaf[T](size)
		for i := range l.items {
			l.items[i] = fill
			l.hash += term(i, fill.Hash())
		}
		return l
	}
	branch := func(size int, full, last *node[T]) *node[T] {
		b := newBranch[T]()
		for i := range size {
			b.kids[i] = full
			if i == size-1 {
				b.kids[i] = last
			}
			b.hash += term(i, b.kids[i].hash)
		}
		return b
	}
	last := leaf((n-1)&slotMask + 1)
	if n > width {
		full := leaf(width)
		for rest := (n - 1) >> slotBits; rest > 0; rest >>= slotBits {
			last = branch(rest&slotMask+1, full, last)
			full = branch(width, full, full)
		}
	}
	return Vector[T]{last, n}
}

// Of returns a vector that holds a copy of items.
func Of[T Element[T]](items ...T) Vector[T] {
	if len(items) == 0 {
		return Vector[T]{}
	}
	return Vector[T]{build(items, rootShift(len(items))), len(items)}
}

func build[T Element[T]](items []T, shift int) *node[T] {
	if shift == 0 {
		l := newLeaf[T](len(items))
		for i, x := range items {
			l.items[i] = x
			l.hash += term(i, x.Hash())
		}
		return l
	}
	b := newBranch[T]()
	for i := 0; len(items) > 0; i++ {
		size := min(len(items), 1<<shift)
		b.kids[i] = build(items[:size], shift-slotBits)
		b.hash += term(i, b.kids[i].hash)
		items = items[size:]
	}
	return b
}

// Len returns the number of elements.
func (v Vector[T]) Len() int { return v.len }

// Get returns element i. Like a slice, it panics if i is out of range.
func (v Vector[T]) Get(i int) T {
	v.checkIndex(i)
	n := v.root
	for shift := rootShift(v.len); shift > 0; shift -= slotBits {
		n = n.kids[i>>shift&slotMask]
	}
	return n.items[i&slotMask]
}

// Set returns v with element i replaced. It allocates nothing if x is there already.
func (v Vector[T]) Set(i int, x T) Vector[T] {
	v.checkIndex(i)
	return Vector[T]{v.root.set(i, x, rootShift(v.len)), v.len}
}

func (n *node[T]) set(i int, x T, shift int) *node[T] {
	slot := i >> shift & slotMask
	if shift == 0 {
		old := n.items[slot]
		if old.Equal(x) {
			return n
		}
		l := newLeaf[T](len(n.items))
		copy(l.items, n.items)
		l.items[slot] = x
		l.hash = n.hash - term(slot, old.Hash()) + term(slot, x.Hash())
		return l
	}
	old := n.kids[slot]
	kid := old.set(i, x, shift-slotBits)
	if kid == old {
		return n
	}
	b := newBranch[T]()
	*b.kids = *n.kids
	b.kids[slot] = kid
	b.hash = n.hash - term(slot, old.hash) + term(slot, kid.hash)
	return b
}

// Hash returns the hash of the contents, in constant time.
func (v Vector[T]) Hash() uint64 {
	if v.root == nil {
		return 0
	}
	return v.root.hash
}

// Equal compares contents. It skips shared nodes; a hash can only tell it "no".
func (v Vector[T]) Equal(w Vector[T]) bool {
	return v.len == w.len && v.root.equal(w.root)
}

func (n *node[T]) equal(m *node[T]) bool {
	if n == m {
		return true
	}
	if n.hash != m.hash {
		return false
	}
	if n.kids != nil {
		for i, kid := range n.kids {
			// The runs of one node that New makes are compared once.
			repeated := i > 0 && kid == n.kids[i-1] && m.kids[i] == m.kids[i-1]
			if !repeated && !kid.equal(m.kids[i]) {
				return false
			}
		}
	}
	for i, x := range n.items {
		if !x.Equal(m.items[i]) {
			return false
		}
	}
	return true
}

// All yields each index and element, in order.
func (v Vector[T]) All() iter.Seq2[int, T] {
	return func(yield func(int, T) bool) { v.root.walk(nil, 0, rootShift(v.len), yield) }
}

// Changed yields, in order, each index and element of v that differs from
// old's. It skips shared nodes. The two must have the same length.
func (v Vector[T]) Changed(old Vector[T]) iter.Seq2[int, T] {
	if v.len != old.len {
		panic(fmt.Sprintf("vector: comparing lengths %d and %d", v.len, old.len))
	}
	return func(yield func(int, T) bool) { v.root.walk(old.root, 0, rootShift(v.len), yield) }
}

// walk yields the elements of n that old, which may be nil, does not have.
func (n *node[T]) walk(old *node[T], base, shift int, yield func(int, T) bool) bool {
	if n == old {
		return true
	}
	if n.kids != nil {
		for i, kid := range n.kids {
			var oldKid *node[T]
			if old != nil {
				oldKid = old.kids[i]
			}
			if !kid.walk(oldKid, base+i<<shift, shift-slotBits, yield) {
				return false
			}
		}
	}
	for i, x := range n.items {
		if (old == nil || !x.Equal(old.items[i])) && !yield(base+i, x) {
			return false
		}
	}
	return true
}

func (v Vector[T]) checkIndex(i int) {
	if uint(i) >= uint(v.len) {
		panic(fmt.Sprintf("vector: index %d out of range with length %d", i, v.len))
	}
}

// rootShift is the number of index bits below the root of a tree of n elements.
func rootShift(n int) int {
	return (bits.Len(uint(n-1)|1) - 1) / slotBits * slotBits
}

// newLeaf and newBranch allocate a node together with its array.
func newLeaf[T Element[T]](size int) *node[T] {
	if size <= width/2 {
		l := new(struct {
			node[T]
			array [width / 2]T
		})
		l.items = l.array[:size]
		return &l.node
	}
	l := new(struct {
		node[T]
		array [width]T
	})
	l.items = l.array[:size]
	return &l.node
}

func newBranch[T Element[T]]() *node[T] {
	b := new(struct {
		node[T]
		array [width]*node[T]
	})
	b.kids = &b.array
	return &b.node
}

// term is what one slot adds to its node's hash. A sum lets Set replace one term.
func term(slot int, hash uint64) uint64 {
	hi, lo := bits.Mul64(hash^0x9e3779b97f4a7c15, 0xd1342543de82ef95+uint64(slot)*0x5851f42d4c957f2e)
	hi, lo = bits.Mul64(hi^lo, 0xaf251af3b0f025b5)
	return hi ^ lo
}
