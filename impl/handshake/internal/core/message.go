package core

import "github.com/tracefit/tracefit/impl/internal/wire"

// Limits on what one message may carry.
const (
	MaxMetadata = 4 << 10
	MaxOffer    = 100
	MaxText     = 255
	// MaxFrame fits the largest valid message, a full offer.
	MaxFrame = 8 + MaxOffer*2*(MaxText+2)
)

// ID names a node.
type ID string

// Peer is a node and where it listens.
type Peer struct {
	ID   ID
	Addr string
}

// Kind is a message's type, and its first byte on the wire.
type Kind byte

// The first six kinds are the handshake; the rest manage the link under it.
const (
	Bad        Kind = iota // anything that does not decode
	Conn                   // opens a handshake, or answers the opening
	Meta                   // carries the sender's metadata
	Ack                    // accepts the peer
	Nack                   // declines the peer, and offers others
	Disconnect             // ends a connection
	Welcome                // lets the caller speak first
	Abort                  // the sender has blacklisted the receiver
	Ping                   // keeps a connection alive
)

var kindNames = [...]string{"bad", "conn", "meta", "ack", "nack", "disconnect", "welcome", "abort", "ping"}

func (k Kind) String() string {
	if int(k) >= len(kindNames) {
		k = Bad
	}
	return kindNames[k]
}

// Message is one frame's content.
type Message struct {
	Kind     Kind
	Metadata []byte // Meta only
	Offer    []Peer // Nack only
}

// Encode returns the message's payload.
func (m Message) Encode() []byte {
	e := new(wire.Encoder).Byte(byte(m.Kind))
	switch m.Kind {
	case Meta:
		e.Bytes(m.Metadata)
	case Nack:
		e.Count(len(m.Offer))
		for _, p := range m.Offer {
			e.Text(string(p.ID)).Text(p.Addr)
		}
	}
	return e.Payload()
}

// Decode parses a payload. Whatever is not a valid message has kind Bad.
func Decode(payload []byte) Message {
	d := wire.NewDecoder(payload)
	m := Message{Kind: Kind(d.Byte())}
	switch m.Kind {
	case Meta:
		m.Metadata = d.Bytes(MaxMetadata)
	case Nack:
		for range d.Count(MaxOffer) {
			p := Peer{ID: ID(d.Text(MaxText)), Addr: d.Text(MaxText)}
			if p.ID == "" {
				d.Fail("a peer with no ID")
			}
			m.Offer = append(m.Offer, p)
		}
	}
	if d.Finish() != nil || m.Kind > Ping {
		return Message{Kind: Bad}
	}
	return m
}
