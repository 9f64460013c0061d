package bootstrap

import (
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"slices"

	"github.com/tracefit/tracefit/conformance/specs/internal/bitset"
)

// digest is a hash, a context or an operation. In the finite model it holds an integer.
type digest [sha256.Size]byte

func smallDigest(n int64) (d digest) {
	binary.BigEndian.PutUint64(d[:], uint64(n))
	return d
}

func (d *digest) int() int64 { return int64(binary.BigEndian.Uint64(d[:])) }

// mix folds x into a fingerprint. Fingerprints only speed up hashing and inequality.
func mix(h, x uint64) uint64 {
	h = (h ^ x ^ h>>29) * 0x9e3779b97f4a7c15
	return (h ^ h>>32) * 0xbf58476d1ce4e5b9
}

func (d *digest) print() uint64 { return mix(1, uint64(d.int())) }

// place is an element of HashLevels. Level 0 stands for none.
type place struct {
	hash  digest
	level int64
}

func (p *place) print() uint64       { return mix(p.hash.print(), uint64(p.level)) }
func (p *place) equal(q *place) bool { return *p == *q }

type fields struct {
	level, fitness                int64
	predecessor, context, opsHash digest
}

// header carries its hash, so it serves for Headers and HeadersWithHash alike.
type header struct {
	fields
	hash digest
}

func (c *codec) newHeader(f fields) *header {
	if c.small {
		return &header{f, smallDigest(100*(f.context.int()+1) + f.level)}
	}
	b := make([]byte, 0, 2*8+3*sha256.Size)
	b = binary.BigEndian.AppendUint64(b, uint64(f.level))
	b = append(append(b, f.predecessor[:]...), f.context[:]...)
	b = binary.BigEndian.AppendUint64(b, uint64(f.fitness))
	return &header{f, sha256.Sum256(append(b, f.opsHash[:]...))}
}

func (h *header) place() place  { return place{h.hash, h.level} }
func (h *header) print() uint64 { return h.hash.print() }
func (h *header) equal(g *header) bool {
	return h == g || h != nil && g != nil && h.hash == g.hash && h.fields == g.fields
}

// request is an element of BlockOpHashes: the hash and the ops_hash of a header.
type request header

func (r *request) print() uint64 { return r.hash.print() }
func (r *request) equal(q *request) bool {
	return r == q || r.hash == q.hash && r.opsHash == q.opsHash
}

// operation is an element of Operations: all the operations of one block.
type operation struct {
	blockHash, opsHash digest
	ops                []digest // ascending
}

// newOperation keeps and sorts ops.
func (c *codec) newOperation(blockHash digest, ops []digest) *operation {
	slices.SortFunc(ops, func(a, b digest) int { return bytes.Compare(a[:], b[:]) })
	o := &operation{blockHash: blockHash, ops: slices.Compact(ops)}
	if !c.small {
		b := make([]byte, 0, 8*sha256.Size)
		for i := range o.ops {
			b = append(b, o.ops[i][:]...)
		}
		o.opsHash = sha256.Sum256(b)
	} else if len(ops) > 0 {
		o.opsHash = ops[0]
	}
	return o
}

func (o *operation) print() uint64 { return mix(o.blockHash.print(), o.opsHash.print()) }
func (o *operation) equal(p *operation) bool {
	return o == p || o.blockHash == p.blockHash && slices.Equal(o.ops, p.ops)
}

type kind uint8

const (
	currentBranchMsg kind = iota
	blockHeaderMsg
	operationMsg
	advertiseMsg
	swapRequestMsg
	swapAckMsg
	disconnectMsg
)

var kindNames = [...]string{"Current_branch", "Block_header", "Operation", "Advertise", "Swap_request", "Swap_ack", "Disconnect"}

// message is an element of Incoming.
type message struct {
	kind      kind
	from      int
	header    *header // also a locator's current_head
	history   []place
	operation *operation
	peers     bitset.Set // one, in a swap request
}

func (m *message) print() uint64 {
	switch m.kind {
	case currentBranchMsg, blockHeaderMsg:
		return mix(m.header.print(), uint64(m.kind))
	case operationMsg:
		return m.operation.print()
	}
	return m.peers.HashWith(uint64(m.kind))
}

func (m *message) equal(o *message) bool {
	return m == o || m != nil && o != nil && m.kind == o.kind && m.from == o.from && m.peers == o.peers &&
		m.header.equal(o.header) && slices.Equal(m.history, o.history) &&
		(m.kind != operationMsg || m.operation.equal(o.operation))
}

// points yields recv_branch[n], given the Current_branch message from n, which may be nil.
func (m *message) points(yield func(place) bool) {
	if m == nil || m.header.level == 0 || !yield(m.header.place()) {
		return
	}
	for _, p := range m.history {
		if !yield(p) {
			return
		}
	}
}

func (m *message) lists(p *place) bool {
	return m != nil && p.level > 0 && (m.header.level == p.level && m.header.hash == p.hash || slices.Contains(m.history, *p))
}
