// Package chain keeps a hash-linked chain of signed blocks in memory.
//
// Links alone cannot expose a liar, who could build a well-linked chain of its
// own, so each block is also signed by the chain's producer.
package chain

import (
	"crypto/ed25519"
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
	"sync"
)

// MaxPayload is the most bytes that a block may carry.
const MaxPayload = 1 << 20

// ErrInvalid reports a block that does not continue the chain.
var ErrInvalid = errors.New("chain: invalid block")

// Hash is a block's SHA-256 hash.
type Hash [sha256.Size]byte

// Block is one link of a chain. It must not change once it is shared.
type Block struct {
	Height  int
	Parent  Hash
	Payload []byte
	// Signature is the producer's signature of the block's hash.
	Signature [ed25519.SignatureSize]byte
}

// Hash returns the hash of everything but the signature.
func (b *Block) Hash() (sum Hash) {
	h := sha256.New()
	h.Write(binary.BigEndian.AppendUint64(nil, uint64(b.Height)))
	h.Write(b.Parent[:])
	h.Write(b.Payload)
	h.Sum(sum[:0])
	return sum
}

// Chain holds only blocks that verify. It is safe for concurrent use.
type Chain struct {
	producer ed25519.PublicKey

	mu     sync.RWMutex
	blocks []*Block
	tip    Hash
}

// New returns a chain that holds the genesis block, at height 0, whose payload
// is the producer's key. Like package ed25519, it panics on a key of the wrong length.
func New(producer ed25519.PublicKey) *Chain {
	if len(producer) != ed25519.PublicKeySize {
		panic(fmt.Sprintf("chain: public key of %d bytes, want %d", len(producer), ed25519.PublicKeySize))
	}
	genesis := &Block{Payload: slices.Clone(producer)}
	return &Chain{producer: genesis.Payload, blocks: []*Block{genesis}, tip: genesis.Hash()}
}

// Height returns the height of the last block.
func (c *Chain) Height() int {
	c.mu.RLock()
	defer c.mu.RUnlock()
	return len(c.blocks) - 1
}

// Block returns the block at a height, or nil.
func (c *Chain) Block(height int) *Block {
	c.mu.RLock()
	defer c.mu.RUnlock()
	if height < 0 || height >= len(c.blocks) {
		return nil
	}
	return c.blocks[height]
}

// Prefix returns an independent chain of the blocks up to a height.
func (c *Chain) Prefix(height int) *Chain {
	c.mu.RLock()
	defer c.mu.RUnlock()
	height = max(0, min(height, len(c.blocks)-1))
	return &Chain{producer: c.producer, blocks: slices.Clone(c.blocks[:height+1]), tip: c.blocks[height].Hash()}
}

// Append verifies b and adds it. Its errors wrap [ErrInvalid].
func (c *Chain) Append(b *Block) error {
	hash := b.Hash()
	if !ed25519.Verify(c.producer, hash[:], b.Signature[:]) {
		return fmt.Errorf("%w: block %d is not signed by the producer", ErrInvalid, b.Height)
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.link(b, hash)
}

// Produce adds a new block, signed with the producer's private key.
func (c *Chain) Produce(key ed25519.PrivateKey, payload []byte) error {
	if len(key) != ed25519.PrivateKeySize || !c.producer.Equal(key.Public()) {
		return errors.New("chain: the key is not the producer's")
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	b := &Block{Height: len(c.blocks), Parent: c.tip, Payload: slices.Clone(payload)}
	hash := b.Hash()
	copy(b.Signature[:], ed25519.Sign(key, hash[:]))
	return c.link(b, hash)
}

func (c *Chain) link(b *Block, hash Hash) error {
	switch {
	case b.Height != len(c.blocks):
		return fmt.Errorf("%w: height %d, want %d", ErrInvalid, b.Height, len(c.blocks))
	case b.Parent != c.tip:
		return fmt.Errorf("%w: block %d has another parent", ErrInvalid, b.Height)
	case len(b.Payload) > MaxPayload:
		return fmt.Errorf("%w: payload of %d bytes, at most %d allowed", ErrInvalid, len(b.Payload), MaxPayload)
	}
	c.blocks, c.tip = append(c.blocks, b), hash
	return nil
}
