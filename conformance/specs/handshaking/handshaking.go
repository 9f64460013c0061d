// Package handshaking encodes Handshaking.tla, TezEdge's spec of the Tezos peer
// handshake, as published and as repaired.
//
// The constants are BAD_NODES, GOOD_NODES, MIN, MAX and MIN_PEERS. The spec's
// actions take no parameters, so an event's arguments are named after the
// variables that they quantify over: g, n, msg and ps.
package handshaking

import (
	"fmt"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/specs/internal/bitset"
	"github.com/tracefit/tracefit/conformance/value"
)

// Spec is Handshaking as published, defects included.
var Spec = define("Handshaking", edition{
	keepOffer:     (*model).offerToSender,
	recvMetaAcked: (*model).recvMetaFromSentMeta,
	onDisconnect:  func(*node, int) {},
})

// Fixed is Handshaking with three repairs: the receiver of a nack learns the
// peers on offer, ExchangeMeta changes no other node's recv_meta, and Disconnect
// drops the peer's messages. No guard differs.
var Fixed = define("Handshaking-fixed", edition{
	keepOffer:     (*model).offerToReceiver,
	recvMetaAcked: (*model).recvMetaInPlace,
	onDisconnect:  (*node).purge,
	overrides:     map[string]func(*step){"fixed_exit_handshaking_with_peers": nil, "fixed_exchange_meta": nil, "fixed_send_disconnect_msg": nil},
})

// edition holds the three updates in which the repair differs.
type edition struct {
	keepOffer     func(m *model, t *draft, g, n int, ps bitset.Set)
	recvMetaAcked func(m *model, t *draft, g, n int)
	onDisconnect  func(g *node, n int)
	// overrides names them as the module's configurations do.
	overrides map[string]func(*step)
}

type constants struct {
	Bad      value.Value `tla:"BAD_NODES" example:"{}"`
	Good     value.Value `tla:"GOOD_NODES" example:"{1, 2, 3}"`
	Min      int         `tla:"MIN" example:"1"`
	Max      int         `tla:"MAX" example:"2"`
	MinPeers int         `tla:"MIN_PEERS" example:"2"`
}

// model is the spec under given constants. Nodes are indexes into the sorted set Nodes.
type model struct {
	constants
	edition
	nodes, good, bad   bitset.Set
	anyNode, goodNodes conformance.Domain[int]
	// The codecs of the domains that depend on the state.
	sets     conformance.Domain[bitset.Set]
	messages conformance.Domain[message]
}

func define(name string, e edition) *conformance.Spec {
	return conformance.Define(name, func(c constants) (conformance.Definition[*state], error) {
		if err := c.assume(); err != nil {
			return conformance.Definition[*state]{}, err
		}
		m := newModel(c, e)
		return conformance.Definition[*state]{
			Init:       func(x *step) { x.Next(m.initial()) },
			Actions:    m.actions(),
			Properties: append(m.safety(), m.liveness()...),
			Aliases:    e.overrides,
			Variables:  m.variables(),
			Hash:       func(s *state) uint64 { return s.hash },
			Equal:      (*state).equal,
		}, nil
	})
}

func (c constants) assume() error {
	if c.Bad.Kind() != value.KindSet || c.Good.Kind() != value.KindSet {
		return fmt.Errorf("BAD_NODES and GOOD_NODES must be sets, found %v and %v", c.Bad, c.Good)
	}
	n := c.Bad.Union(c.Good).Len()
	for _, a := range []struct {
		text  string
		holds bool
	}{
		{`BAD_NODES \cap GOOD_NODES = {}`, c.Bad.Intersect(c.Good).Len() == 0},
		{`MIN \in Nat /\ MIN > 0`, c.Min > 0},
		{`MAX \in Nat /\ MIN <= MAX /\ MAX < Cardinality(BAD_NODES \cup GOOD_NODES)`, c.Min <= c.Max && c.Max < n},
		{`Cardinality(GOOD_NODES) > MIN`, c.Good.Len() > c.Min},
		{`IF N = 3 THEN MAX /= 1 ELSE MAX /= 2 /\ MAX /= N - 2`, n == 3 && c.Max != 1 || n != 3 && c.Max != 2 && c.Max != n-2},
		{`MIN_PEERS \in Nat /\ MIN <= MIN_PEERS`, c.Min <= c.MinPeers},
	} {
		if !a.holds {
			return fmt.Errorf("ASSUME %s is false with %d good and %d bad nodes, MIN = %d, MAX = %d and MIN_PEERS = %d",
				a.text, c.Good.Len(), c.Bad.Len(), c.Min, c.Max, c.MinPeers)
		}
	}
	return nil
}

func newModel(c constants, e edition) *model {
	all := c.Bad.Union(c.Good)
	m := &model{constants: c, edition: e, nodes: bitset.Range(0, all.Len()-1), anyNode: conformance.Indexes(all)}
	for n := range m.nodes.All() {
		if c.Good.Has(m.anyNode.Encode(n)) {
			m.good = m.good.Add(n)
		}
	}
	m.bad = m.nodes.Minus(m.good)
	m.goodNodes = m.among(m.good)
	m.sets = conformance.Domain[bitset.Set]{Encode: m.encodeSet, Decode: m.decodeSet}
	m.messages = conformance.Domain[message]{Encode: m.encodeMessage, Decode: m.decodeMessage}
	return m
}
