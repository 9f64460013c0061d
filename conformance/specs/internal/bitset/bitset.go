// Package bitset provides immutable sets of small non-negative integers.
//
// Members below 64 live in one word and cost no allocation. The rest live in a
// string, so that a Set of any size is comparable with == and can key a map.
// Memory grows with the largest member: store indices, not identifiers.
package bitset

import (
	"cmp"
	"encoding/binary"
	"iter"
	"math/bits"
	"strconv"
)

// Set is an immutable set. The zero value is empty, and == is set equality.
type Set struct {
	low  uint64
	high string // little-endian words for 64 and up; the last is never zero
}

// scratch keeps the words of a set under construction on the stack.
type scratch [64]byte

// Of returns the set of the given members. It panics if one is negative.
func Of(members ...int) Set {
	var low uint64
	var buf scratch
	high := buf[:0]
	for _, m := range members {
		if m < 0 {
			panic("bitset: negative member " + strconv.Itoa(m))
		}
		if m < 64 {
			low |= 1 << m
			continue
		}
		for len(high) < m/64*8 {
			high = binary.LittleEndian.AppendUint64(high, 0)
		}
		high[m/8-8] |= 1 << (m % 8)
	}
	return Set{low, string(high)}
}

// Range returns from..to, both included, as in TLA+. It is empty if to < from.
func Range(from, to int) Set {
	if to < from {
		return Set{}
	}
	return below(to + 1).Minus(below(from))
}

func below(n int) Set {
	if n < 0 {
		panic("bitset: negative member " + strconv.Itoa(n))
	}
	if n <= 64 {
		return Set{low: 1<<n - 1}
	}
	var buf scratch
	high := buf[:0]
	for n -= 64; n > 0; n -= 64 {
		high = binary.LittleEndian.AppendUint64(high, 1<<min(n, 64)-1)
	}
	return Set{^uint64(0), string(high)}
}

func (s Set) words() int { return 1 + len(s.high)/8 }

func (s Set) word(i int) uint64 {
	if i == 0 {
		return s.low
	}
	if i >= s.words() {
		return 0
	}
	return binary.LittleEndian.Uint64([]byte(s.high[i*8-8 : i*8]))
}

// Has reports whether m is a member. A negative number never is.
func (s Set) Has(m int) bool {
	if uint(m) < 64 {
		return s.low>>m&1 != 0
	}
	return m > 0 && m/8-8 < len(s.high) && s.high[m/8-8]>>(m%8)&1 != 0
}

// Add returns s with m. It panics if m is negative.
func (s Set) Add(m int) Set {
	if uint(m) < 64 {
		return Set{s.low | 1<<m, s.high}
	}
	if s.Has(m) {
		return s
	}
	return s.Union(Of(m))
}

// Remove returns s without m.
func (s Set) Remove(m int) Set {
	if uint(m) < 64 {
		return Set{s.low &^ (1 << m), s.high}
	}
	if !s.Has(m) {
		return s
	}
	return s.Minus(Of(m))
}

// Union returns the members of either set.
func (s Set) Union(t Set) Set {
	switch {
	case t.high == "":
		return Set{s.low | t.low, s.high}
	case s.high == "":
		return Set{s.low | t.low, t.high}
	}
	return Set{s.low | t.low, combine(s, t, func(a, b uint64) uint64 { return a | b })}
}

// Intersect returns the members of both sets.
func (s Set) Intersect(t Set) Set {
	if s.high == "" || t.high == "" {
		return Set{low: s.low & t.low}
	}
	return Set{s.low & t.low, combine(s, t, func(a, b uint64) uint64 { return a & b })}
}

// Minus returns the members of s that are not in t.
func (s Set) Minus(t Set) Set {
	if s.high == "" || t.high == "" {
		return Set{s.low &^ t.low, s.high}
	}
	return Set{s.low &^ t.low, combine(s, t, func(a, b uint64) uint64 { return a &^ b })}
}

func combine(s, t Set, op func(a, b uint64) uint64) string {
	var buf scratch
	high, used := buf[:0], 0
	for i := 1; i < max(s.words(), t.words()); i++ {
		w := op(s.word(i), t.word(i))
		high = binary.LittleEndian.AppendUint64(high, w)
		if w != 0 {
			used = len(high)
		}
	}
	switch high = high[:used]; {
	case string(high) == s.high:
		return s.high
	case string(high) == t.high:
		return t.high
	}
	return string(high)
}

// SubsetOf reports whether every member of s is in t.
func (s Set) SubsetOf(t Set) bool {
	for i := range s.words() {
		if s.word(i)&^t.word(i) != 0 {
			return false
		}
	}
	return true
}

// Intersects reports whether the sets share a member.
func (s Set) Intersects(t Set) bool {
	for i := range s.words() {
		if s.word(i)&t.word(i) != 0 {
			return true
		}
	}
	return false
}

// Empty reports whether s has no members.
func (s Set) Empty() bool { return s.low == 0 && s.high == "" }

// Len returns the number of members.
func (s Set) Len() int {
	n := bits.OnesCount64(s.low)
	for i := 1; i < s.words(); i++ {
		n += bits.OnesCount64(s.word(i))
	}
	return n
}

// Min returns the least member, or -1 if s is empty.
func (s Set) Min() int {
	for i := range s.words() {
		if w := s.word(i); w != 0 {
			return i*64 + bits.TrailingZeros64(w)
		}
	}
	return -1
}

// Max returns the greatest member, or -1 if s is empty.
func (s Set) Max() int {
	last := s.words() - 1
	return last*64 + bits.Len64(s.word(last)) - 1
}

// Equal is ==, under the name that go-cmp looks for.
func (s Set) Equal(t Set) bool { return s == t }

// Compare orders sets as the binary numbers that their members spell.
func (s Set) Compare(t Set) int {
	for i := max(s.words(), t.words()) - 1; i >= 0; i-- {
		if c := cmp.Compare(s.word(i), t.word(i)); c != 0 {
			return c
		}
	}
	return 0
}

// Hash returns a well-mixed hash that is the same in every process.
func (s Set) Hash() uint64 { return s.HashWith(0) }

// HashWith folds s into the running hash h, so that calls can be chained.
func (s Set) HashWith(h uint64) uint64 {
	h = mix(h*0x9e3779b97f4a7c15 + mix(s.low+0x632be59bd9b4e019))
	for i := 1; i < s.words(); i++ {
		h = mix(h + s.word(i))
	}
	return h
}

// mix is the SplitMix64 finalizer.
func mix(x uint64) uint64 {
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// All yields the members in ascending order.
func (s Set) All() iter.Seq[int] {
	return func(yield func(int) bool) {
		for i := range s.words() {
			for w := s.word(i); w != 0; w &= w - 1 {
				if !yield(i*64 + bits.TrailingZeros64(w)) {
					return
				}
			}
		}
	}
}

// Members returns the members in ascending order.
func (s Set) Members() []int {
	members := make([]int, 0, s.Len())
	for m := range s.All() {
		members = append(members, m)
	}
	return members
}

// String prints s as TLA+ does: {1, 2}.
func (s Set) String() string {
	text := []byte{'{'}
	for m := range s.All() {
		if len(text) > 1 {
			text = append(text, ", "...)
		}
		text = strconv.AppendInt(text, int64(m), 10)
	}
	return string(append(text, '}'))
}
