// Package protocol defines the messages between a bootstrapping node and its
// peers, their encoding, and an honest peer's answers.
package protocol

import (
	"github.com/tracefit/tracefit/impl/bootstrap/internal/block"
	"github.com/tracefit/tracefit/impl/internal/wire"
)

// Kind is the type of a message.
type Kind byte

// A node sends the first three kinds, and its peers the rest.
const (
	GetCurrentBranch Kind = iota + 1
	GetBlockHeader
	GetOperations
	CurrentBranch
	BlockHeader
	Operations
	Advertise
	SwapRequest
	SwapAck
	Disconnect
)

// IsRequest reports whether a node sends this kind.
func (k Kind) IsRequest() bool { return k <= GetOperations }

// Message is any message. Its kind says which fields count.
type Message struct {
	Kind    Kind
	Point   block.Point   // GetBlockHeader, GetOperations; the hash alone for Operations
	Header  block.Header  // CurrentBranch, BlockHeader
	History []block.Point // CurrentBranch: ancestors of Header, highest first
	Ops     [][]byte      // Operations
	Peers   []string      // Advertise; exactly one for SwapRequest
}

// The limits of the encoding.
const (
	MaxFrame   = 1 << 20
	MaxWindow  = 32 // requests for operations that a server must be able to queue answers to
	MaxPeers   = 256
	MaxAddress = 262 // a host name, a colon and a port
	maxHistory = 256
)

// Limits are the options of every connection.
var Limits = wire.Options{MaxFrame: MaxFrame, MaxQueued: (MaxWindow + 1) * MaxFrame}

// Encode returns the message as the payload of one frame.
func (m Message) Encode() []byte {
	e := new(wire.Encoder).Byte(byte(m.Kind))
	switch m.Kind {
	case GetBlockHeader, GetOperations:
		encodePoint(e, m.Point)
	case CurrentBranch:
		encodeHeader(e, m.Header).Count(len(m.History))
		for _, p := range m.History {
			encodePoint(e, p)
		}
	case BlockHeader:
		encodeHeader(e, m.Header)
	case Operations:
		e.Fixed(m.Point.Hash[:]).Count(len(m.Ops))
		for _, op := range m.Ops {
			e.Bytes(op)
		}
	case Advertise, SwapRequest:
		e.Count(len(m.Peers))
		for _, p := range m.Peers {
			e.Text(p)
		}
	}
	return e.Payload()
}

func encodePoint(e *wire.Encoder, p block.Point) { e.Fixed(p.Hash[:]).Uint(uint64(p.Level)) }

func encodeHeader(e *wire.Encoder, h block.Header) *wire.Encoder {
	return e.Uint(uint64(h.Level)).Fixed(h.Predecessor[:]).Fixed(h.Context[:]).Uint(uint64(h.Fitness)).Fixed(h.OpsHash[:])
}

// Decode is the reverse of Encode. The message shares the payload's memory.
func Decode(payload []byte) (Message, error) {
	d := wire.NewDecoder(payload)
	m := Message{Kind: Kind(d.Byte())}
	switch m.Kind {
	case GetCurrentBranch, SwapAck, Disconnect:
	case GetBlockHeader, GetOperations:
		m.Point = decodePoint(d)
	case CurrentBranch:
		m.Header = decodeHeader(d)
		for range d.Count(maxHistory) {
			m.History = append(m.History, decodePoint(d))
		}
	case BlockHeader:
		m.Header = decodeHeader(d)
	case Operations:
		d.Fixed(m.Point.Hash[:])
		m.Ops = decodeOps(d)
	case Advertise, SwapRequest:
		for range d.Count(MaxPeers) {
			m.Peers = append(m.Peers, d.Text(MaxAddress))
		}
		if m.Kind == SwapRequest && len(m.Peers) != 1 {
			d.Fail("a swap request names %d peers", len(m.Peers))
		}
	default:
		d.Fail("unknown kind %d", m.Kind)
	}
	return m, d.Finish()
}

func decodeNatural(d *wire.Decoder) int64 {
	n := int64(d.Uint())
	if n < 0 {
		d.Fail("integer out of range")
	}
	return n
}

func decodePoint(d *wire.Decoder) (p block.Point) {
	d.Fixed(p.Hash[:])
	if p.Level = decodeNatural(d); p.Level == 0 {
		d.Fail("a point at level 0")
	}
	return p
}

func decodeHeader(d *wire.Decoder) (h block.Header) {
	h.Level = decodeNatural(d)
	d.Fixed(h.Predecessor[:])
	d.Fixed(h.Context[:])
	h.Fitness = decodeNatural(d)
	d.Fixed(h.OpsHash[:])
	return h
}

// decodeOps insists on the one order that a block's hash commits to.
func decodeOps(d *wire.Decoder) (ops [][]byte) {
	var last block.Hash
	for i := range d.Count(MaxFrame) {
		op := d.Bytes(MaxFrame)
		id := block.IDs([][]byte{op})[0]
		if i > 0 && id.Compare(last) <= 0 {
			d.Fail("operations repeat or are out of order")
			return nil
		}
		ops, last = append(ops, op), id
	}
	return ops
}
