package bootstrap

import (
	"fmt"
	"sync"

	"github.com/tracefit/tracefit/impl/bootstrap/internal/block"
)

type (
	// Hash is a SHA-256 digest.
	Hash = block.Hash
	// Header has the fields Level, Predecessor, Context, Fitness and OpsHash, and the method Hash.
	Header = block.Header
	// Block has the fields Header and Ops. Its method Next(context, gain, ops...)
	// makes the block that follows it, whose fitness is greater by gain.
	Block = block.Block
)

// Genesis returns a block of level 0. The context stands for the application's first state.
func Genesis(context Hash) Block { return block.Genesis(context) }

// Store holds one chain. It must be safe for concurrent use if it is served.
type Store interface {
	// Head returns the highest block.
	Head() Block
	// Block returns the block at a level, and false if there is none.
	Block(level int64) (Block, bool)
	// Append applies the block that follows the head. An error ends Sync.
	Append(Block) error
}

// NewStore returns a store in memory that starts at the given block.
func NewStore(first Block) Store { return &memoryStore{blocks: []Block{first}} }

type memoryStore struct {
	mu     sync.RWMutex
	blocks []Block
}

func (s *memoryStore) Head() Block {
	s.mu.RLock()
	defer s.mu.RUnlock()
	return s.blocks[len(s.blocks)-1]
}

func (s *memoryStore) Block(level int64) (Block, bool) {
	s.mu.RLock()
	defer s.mu.RUnlock()
	if i := level - s.blocks[0].Header.Level; i >= 0 && i < int64(len(s.blocks)) {
		return s.blocks[i], true
	}
	return Block{}, false
}

func (s *memoryStore) Append(b Block) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	head := s.blocks[len(s.blocks)-1].Header
	if h := b.Header; h.Level != head.Level+1 || h.Predecessor != head.Hash() || h.Fitness <= head.Fitness {
		return fmt.Errorf("bootstrap: block %s at level %d does not follow the head at level %d", h.Hash(), h.Level, head.Level)
	}
	s.blocks = append(s.blocks, b)
	return nil
}
