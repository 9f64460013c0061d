package reach

import (
	"sync"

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

const (
	shardBits = 8
	chunkSize = 128
)

// table is the set of states reached. It keeps the states themselves, since equal hashes prove nothing.
type table struct {
	shards [1 << shardBits]shard
}

// shard is an open-addressed table. A slot holds half a hash and a record's
// number plus one, and no pointer, so the garbage collector skips it.
type shard struct {
	mu     sync.Mutex
	slots  []uint64
	chunks []*[chunkSize]record
	n      uint32
	_      [64]byte // keeps the locks in separate cache lines
}

// insert returns the record of r's state, and whether it is new.
func (t *table) insert(m model.Machine, hash uint64, r record) (*record, bool) {
	s := &t.shards[hash>>(64-shardBits)]
	s.mu.Lock()
	defer s.mu.Unlock()
	if int(s.n)*3 >= len(s.slots)*2 {
		s.grow()
	}
	tag, mask := uint32(hash), uint32(len(s.slots)-1)
	i := tag & mask
	for ; s.slots[i] != 0; i = (i + 1) & mask {
		if uint32(s.slots[i]>>32) != tag {
			continue
		}
		n := uint32(s.slots[i]) - 1
		if old := &s.chunks[n/chunkSize][n%chunkSize]; r.keyed() && r.extra.key.Equal(old.extra.key) || !r.keyed() && m.Equal(old.state, r.state) {
			return old, false
		}
	}
	if s.n%chunkSize == 0 {
		s.chunks = append(s.chunks, new([chunkSize]record))
	}
	added := &s.chunks[s.n/chunkSize][s.n%chunkSize]
	s.n++
	*added, s.slots[i] = r, uint64(tag)<<32|uint64(s.n)
	return added, true
}

func (r *record) keyed() bool { return r.extra != nil && r.extra.key.Kind() != val.KindInvalid }

func (s *shard) grow() {
	old := s.slots
	s.slots = make([]uint64, max(16, 2*len(old)))
	mask := uint32(len(s.slots) - 1)
	for _, slot := range old {
		if slot != 0 {
			i := uint32(slot>>32) & mask
			for s.slots[i] != 0 {
				i = (i + 1) & mask
			}
			s.slots[i] = slot
		}
	}
}
