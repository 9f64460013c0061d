package core

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"
)

// Kind tells the protocol's two messages apart.
type Kind byte

const (
	// Init opens a broadcast. Only its origin may send it.
	Init Kind = 1
	// Echo vouches for a broadcast.
	Echo Kind = 2
)

// HeaderSize is the length of an encoded message without its payload.
const HeaderSize = 1 + 2 + 8

// MaxNodes is the greatest node number that the encoding can carry.
const MaxNodes = 1<<16 - 1

// ID names a broadcast. The digest is part of the name, so the payloads of an
// origin that equivocates are separate broadcasts whose echoes never add up.
type ID struct {
	Origin int
	Seq    uint64
	Digest [sha256.Size]byte
}

// String is the name of the broadcast's instance in the log.
func (id ID) String() string {
	return fmt.Sprintf("%d/%d/%x", id.Origin, id.Seq, id.Digest[:8])
}

// Message is what nodes exchange. Its sender is not part of it: that comes
// from the authenticated link.
type Message struct {
	Kind    Kind
	Origin  int
	Seq     uint64
	Payload []byte
}

// ID names the broadcast that m is about.
func (m Message) ID() ID {
	return ID{Origin: m.Origin, Seq: m.Seq, Digest: sha256.Sum256(m.Payload)}
}

// Encode returns the kind, origin, sequence number and payload, big-endian.
func (m Message) Encode() []byte {
	frame := make([]byte, 0, HeaderSize+len(m.Payload))
	frame = append(frame, byte(m.Kind))
	frame = binary.BigEndian.AppendUint16(frame, uint16(m.Origin))
	frame = binary.BigEndian.AppendUint64(frame, m.Seq)
	return append(frame, m.Payload...)
}

// Decode reverses Encode in a group of n nodes. The payload aliases frame.
func Decode(frame []byte, n int) (Message, error) {
	if len(frame) < HeaderSize {
		return Message{}, fmt.Errorf("message of %d bytes, expected at least %d", len(frame), HeaderSize)
	}
	m := Message{
		Kind:    Kind(frame[0]),
		Origin:  int(binary.BigEndian.Uint16(frame[1:])),
		Seq:     binary.BigEndian.Uint64(frame[3:]),
		Payload: frame[HeaderSize:],
	}
	if m.Kind != Init && m.Kind != Echo {
		return Message{}, fmt.Errorf("message of kind %d, expected INIT (1) or ECHO (2)", m.Kind)
	}
	if m.Origin < 1 || m.Origin > n {
		return Message{}, fmt.Errorf("message with origin %d, expected 1 to %d", m.Origin, n)
	}
	return m, nil
}
