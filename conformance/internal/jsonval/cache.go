package jsonval

import "hash/maphash"

// A Cache remembers what recently seen texts stood for, in bounded memory. The
// zero Cache is empty and ready.
type Cache[T any] struct {
	slots  []slot[T]
	misses int
}

type slot[T any] struct {
	text  string
	value T
}

const (
	fewestSlots = 64
	mostSlots   = 4096
	longestText = 128
)

var cacheSeed = maphash.MakeSeed()

// Get returns what was stored for text, or stores what build makes of it.
// Failed builds are not kept.
func (c *Cache[T]) Get(text []byte, build func(text string) (T, bool)) T {
	if len(text) == 0 || len(text) > longestText {
		v, _ := build(string(text))
		return v
	}
	hash := maphash.Bytes(cacheSeed, text)
	if c.slots != nil {
		if s := &c.slots[hash&uint64(len(c.slots)-1)]; s.text == string(text) {
			return s.value
		}
	}
	// Starting small keeps short logs cheap.
	if c.misses++; c.misses > len(c.slots) && len(c.slots) < mostSlots {
		c.slots, c.misses = make([]slot[T], max(fewestSlots, 8*len(c.slots))), 0
	}
	kept := string(text)
	v, ok := build(kept)
	if ok {
		c.slots[hash&uint64(len(c.slots)-1)] = slot[T]{kept, v}
	}
	return v
}
