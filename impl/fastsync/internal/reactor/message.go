package reactor

import (
	"github.com/tracefit/tracefit/impl/fastsync/chain"
	"github.com/tracefit/tracefit/impl/internal/wire"
)

// MaxFrame leaves room for a block's other fields beside the largest payload.
const MaxFrame = chain.MaxPayload + 256

// Type says what a message is.
type Type byte

// The messages. A syncing node sends the requests, and its peers the rest.
const (
	StatusRequest Type = iota + 1
	StatusResponse
	BlockRequest
	BlockResponse
	NoBlockResponse
)

// Message is one frame. Only a BlockResponse has a Block.
type Message struct {
	Type   Type
	Height int
	Block  *chain.Block
}

// Encode returns the message's frame.
func (m Message) Encode() []byte {
	e := new(wire.Encoder).Byte(byte(m.Type)).Int(m.Height)
	if m.Type == BlockResponse {
		e.Int(m.Block.Height).Fixed(m.Block.Parent[:]).Bytes(m.Block.Payload).Fixed(m.Block.Signature[:])
	}
	return e.Payload()
}

// Decode reads a frame, which the message's block keeps.
func Decode(frame []byte) (Message, error) {
	d := wire.NewDecoder(frame)
	m := Message{Type: Type(d.Byte()), Height: d.Int()}
	switch m.Type {
	case StatusRequest, StatusResponse, BlockRequest, NoBlockResponse:
	case BlockResponse:
		m.Block = &chain.Block{Height: d.Int()}
		d.Fixed(m.Block.Parent[:])
		m.Block.Payload = d.Bytes(chain.MaxPayload)
		d.Fixed(m.Block.Signature[:])
	default:
		d.Fail("unknown type %d", m.Type)
	}
	return m, d.Finish()
}

// Answer returns an honest peer's answer to m, and false if m is not a request.
func Answer(c *chain.Chain, m Message) (Message, bool) {
	switch m.Type {
	case StatusRequest:
		return Message{Type: StatusResponse, Height: c.Height()}, true
	case BlockRequest:
		if b := c.Block(m.Height); b != nil {
			return Message{Type: BlockResponse, Height: m.Height, Block: b}, true
		}
		return Message{Type: NoBlockResponse, Height: m.Height}, true
	}
	return Message{}, false
}
