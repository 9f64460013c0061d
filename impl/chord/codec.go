package chord

import (
	"github.com/tracefit/tracefit/impl/chord/internal/core"
	"github.com/tracefit/tracefit/impl/internal/wire"
)

const (
	version       = 1
	maxAddr       = 300
	maxSuccessors = 128
	maxFrame      = 64 << 10 // room for the longest list of the longest addresses
)

func encode(m core.Message) []byte {
	e := new(wire.Encoder).Byte(version).Byte(byte(m.Kind)).Uint(m.Seq).Uint(uint64(m.To.ID))
	encodePeers(e, m.From)
	switch m.Kind {
	case core.Answer:
		encodePeers(e.Count(len(m.Successors)), m.Successors...)
		encodePeers(e, m.Predecessor)
	case core.Release:
		e.Bool(m.Notify)
	case core.Find:
		e.Uint(uint64(m.Key))
	case core.Route:
		encodePeers(e.Count(len(m.Successors)), m.Successors...)
		encodePeers(e.Count(len(m.Fingers)), m.Fingers...)
	}
	return e.Payload()
}

func encodePeers(e *wire.Encoder, peers ...Peer) {
	for _, p := range peers {
		e.Uint(uint64(p.ID)).Text(p.Addr)
	}
}

// decode reads a message of a ring whose lists have the given length.
func decode(payload []byte, successors int) (core.Message, error) {
	d := wire.NewDecoder(payload)
	if v := d.Byte(); v != version {
		d.Fail("version %d, want %d", v, version)
	}
	m := core.Message{Kind: core.Kind(d.Byte()), Seq: d.Uint(), To: Peer{ID: ID(d.Uint())}, From: decodePeer(d)}
	if m.From.Addr == "" {
		d.Fail("the sender has no address")
	}
	switch m.Kind {
	case core.Ask, core.Busy, core.Gone:
	case core.Answer:
		m.Successors, m.Predecessor = decodeList(d, successors, successors), decodePeer(d)
	case core.Release:
		m.Notify = d.Bool()
	case core.Find:
		m.Key = ID(d.Uint())
	case core.Route:
		m.Successors, m.Fingers = decodeList(d, successors, successors), decodeList(d, 0, core.MaxFingers)
	default:
		d.Fail("unknown kind %d", m.Kind)
	}
	return m, d.Finish()
}

func decodePeer(d *wire.Decoder) Peer { return Peer{ID: ID(d.Uint()), Addr: d.Text(maxAddr)} }

func decodeList(d *wire.Decoder, least, most int) []Peer {
	var list []Peer
	for range d.Count(most) {
		list = append(list, decodePeer(d))
	}
	if len(list) < least {
		d.Fail("a list of %d peers, want %d", len(list), least)
	}
	return list
}
