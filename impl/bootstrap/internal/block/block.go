// Package block defines blocks and their hashes.
package block

import (
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"slices"
)

// Hash is a SHA-256 digest.
type Hash [sha256.Size]byte

// String returns the hash in hexadecimal.
func (h Hash) String() string { return hex.EncodeToString(h[:]) }

// Compare orders hashes by their bytes.
func (h Hash) Compare(other Hash) int { return bytes.Compare(h[:], other[:]) }

// Header describes a block and links it to the one before.
type Header struct {
	Level       int64 // one more than the predecessor's
	Predecessor Hash
	Context     Hash  // the application's state after the block
	Fitness     int64 // greater than the predecessor's
	OpsHash     Hash
}

// Hash digests the fields in order, with integers as eight big-endian bytes.
func (h Header) Hash() Hash {
	b := make([]byte, 0, 2*8+3*sha256.Size)
	b = binary.BigEndian.AppendUint64(b, uint64(h.Level))
	b = append(append(b, h.Predecessor[:]...), h.Context[:]...)
	b = binary.BigEndian.AppendUint64(b, uint64(h.Fitness))
	return sha256.Sum256(append(b, h.OpsHash[:]...))
}

// Block is a header with its operations, which are distinct and in the order of their hashes.
type Block struct {
	Header Header
	Ops    [][]byte
}

// Genesis returns a block of level 0.
func Genesis(context Hash) Block {
	return Block{Header: Header{Context: context, OpsHash: OpsHash(nil)}}
}

// Next returns the block that follows b, with the given gain in fitness. It
// sorts a copy of ops and drops repeats.
func (b Block) Next(context Hash, gain int64, ops ...[]byte) Block {
	ops = slices.Clone(ops)
	slices.SortFunc(ops, func(x, y []byte) int { return Hash(sha256.Sum256(x)).Compare(sha256.Sum256(y)) })
	ops = slices.CompactFunc(ops, bytes.Equal)
	return Block{Ops: ops, Header: Header{
		Level:       b.Header.Level + 1,
		Predecessor: b.Header.Hash(),
		Context:     context,
		Fitness:     b.Header.Fitness + gain,
		OpsHash:     OpsHash(IDs(ops)),
	}}
}

// IDs returns the hash of each operation.
func IDs(ops [][]byte) []Hash {
	ids := make([]Hash, len(ops))
	for i, op := range ops {
		ids[i] = sha256.Sum256(op)
	}
	return ids
}

// OpsHash digests the hashes of a block's operations.
func OpsHash(ids []Hash) Hash {
	b := make([]byte, 0, len(ids)*sha256.Size)
	for _, id := range ids {
		b = append(b, id[:]...)
	}
	return sha256.Sum256(b)
}

// Point names a block.
type Point struct {
	Hash  Hash
	Level int64
}

// Source is a chain that can be read.
type Source interface {
	// Head returns the highest block.
	Head() Block
	// Block returns the block at a level, and false if there is none.
	Block(level int64) (Block, bool)
}
