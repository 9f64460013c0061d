package reach

import (
	"sync"
	"sync/atomic"

	"github.com/tracefit/tracefit/conformance/internal/model"
	"github.com/tracefit/tracefit/conformance/internal/temporal"
	"github.com/tracefit/tracefit/conformance/internal/val"
)

// record is a state that was reached, and how.
type record struct {
	state  model.State
	parent *record
	extra  *extra
}

// extra is what only some searches need.
type extra struct {
	key   val.Value // under VIEW or SYMMETRY
	depth int
	// A state reached with several memories has a record for each, linked by twin.
	memory *temporal.Memory
	twin   *record
}

func (r *record) keyed() bool { return r.extra != nil && r.extra.key.Kind() != val.KindInvalid }

func (r *record) same(m model.Machine, o *record) bool {
	if r.keyed() {
		return r.extra.key.Equal(o.extra.key)
	}
	return m.Equal(r.state, o.state)
}

const chunkSize = 256

// table is the set of states reached. It keeps the states themselves, since equal hashes prove nothing.
//
// It is open-addressed. A slot holds half a hash and a record's number plus one,
// and no pointer, so the garbage collector skips it. Workers claim slots by
// compare-and-swap and fill chunks of their own, so they write to no common cache line.
type table struct {
	slots []atomic.Uint64
	// chunks has room for as many records as may be in slots.
	chunks []*[chunkSize]record

	growing sync.Mutex
	claimed uint32
	hands   []*hand
}

// A hand is one worker's access to a table. It is locked while in use, and growth locks them all.
type hand struct {
	*table
	mu        sync.Mutex
	free, end uint32 // the unused records of its chunk
	_         [64]byte
}

// newHand must not be called while others are in use.
func (t *table) newHand() *hand {
	t.hands = append(t.hands, &hand{table: t})
	return t.hands[len(t.hands)-1]
}

func (t *table) record(n uint32) *record { return &t.chunks[n/chunkSize][n%chunkSize] }

func tagOf(hash uint64) uint32 { return uint32(hash ^ hash>>32) }

// warm reads the first slot of each hash, so that the cache misses overlap.
func (h *hand) warm(hashes []uint64) {
	h.mu.Lock()
	for i := 0; i < len(hashes) && len(h.slots) > 0; i++ {
		h.slots[tagOf(hashes[i])&uint32(len(h.slots)-1)].Load()
	}
	h.mu.Unlock()
}

// insert returns the record of r's state, and whether it is new.
func (h *hand) insert(m model.Machine, hash uint64, r record) (*record, bool) {
	if h.free == h.end {
		h.claim()
	}
	h.mu.Lock()
	defer h.mu.Unlock()
	tag, mask := tagOf(hash), uint32(len(h.slots)-1)
	for i := tag & mask; ; i = (i + 1) & mask {
		slot := h.slots[i].Load()
		if slot == 0 {
			added := h.record(h.free)
			if *added = r; h.slots[i].CompareAndSwap(0, uint64(tag)<<32|uint64(h.free+1)) {
				h.free++
				return added, true
			}
			slot = h.slots[i].Load()
		}
		if uint32(slot>>32) == tag {
			if old := h.record(uint32(slot) - 1); r.same(m, old) {
				return old, false
			}
		}
	}
}

func (h *hand) claim() {
	h.growing.Lock()
	defer h.growing.Unlock()
	c := h.claimed
	if h.claimed++; int(c) == len(h.chunks) {
		h.grow()
	}
	h.chunks[c], h.free, h.end = new([chunkSize]record), c*chunkSize, (c+1)*chunkSize
}

func (t *table) grow() {
	for _, h := range t.hands {
		h.mu.Lock()
		defer h.mu.Unlock()
	}
	slots := make([]atomic.Uint64, max(2*chunkSize, 2*len(t.slots)))
	mask := uint32(len(slots) - 1)
	for from := range t.slots {
		if slot := t.slots[from].Load(); slot != 0 {
			i := uint32(slot>>32) & mask
			for slots[i].Load() != 0 {
				i = (i + 1) & mask
			}
			slots[i].Store(slot)
		}
	}
	t.slots, t.chunks = slots, append(t.chunks, make([]*[chunkSize]record, len(slots)*2/3/chunkSize-len(t.chunks))...)
}
