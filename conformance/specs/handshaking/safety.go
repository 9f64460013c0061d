package handshaking

import (
	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/specs/internal/bitset"
)

type property = conformance.Property[*state]

// invariant is the body of \A g \in GOOD_NODES, or for TypeOK of \A g \in Nodes.
type invariant struct {
	name     string
	allNodes bool
	holds    func(m *model, g int, v *node) bool
}

var invariants = [...]invariant{
	{"TypeOK", true, func(m *model, _ int, v *node) bool {
		for _, msg := range v.messages {
			if !m.nodes.Has(msg.from) || !msg.peers.SubsetOf(m.nodes) || msg.kind == badMsg && !m.bad.Has(msg.from) {
				return false
			}
		}
		return v.within(m.nodes, blacklist, connections, peers, recvAck, recvConn, recvMeta, sentAck, sentConn, sentMeta, inProgress)
	}},
	{"NoSelfInteractions", false, func(_ *model, g int, v *node) bool {
		for x := range setVariables {
			if v.has(x, g) {
				return false
			}
		}
		return !v.senders().Has(g)
	}},
	{"GoodNodesOnlyConnectWithPeers", false, func(_ *model, _ int, v *node) bool {
		return v.within(v.sets[peers], connections)
	}},
	{"GoodNodesDoNotExceedMaxConnections", false, func(m *model, _ int, v *node) bool {
		return v.sets[connections].Len()+v.sets[inProgress].Len() <= m.Max
	}},
	{"GoodNodesOnlyExchangeMessagesWithPeers", false, func(_ *model, _ int, v *node) bool {
		return v.within(v.sets[peers], recvConn, sentConn, recvMeta, sentMeta, recvAck, sentAck)
	}},
	{"GoodNodesNeverHaveMessagesFromBlacklistedPeers", false, func(_ *model, _ int, v *node) bool {
		return !v.senders().Intersects(v.sets[blacklist])
	}},
	{"GoodNodesHaveExlcusiveInProgressAndConnections", false, func(_ *model, _ int, v *node) bool {
		return !v.sets[inProgress].Intersects(v.sets[connections])
	}},
	{"GoodNodesOnlyConnectToNodesWithWhomTheyHaveExchangedAllMessages", false, func(_ *model, _ int, v *node) bool {
		return v.sets[connections] == v.common(recvConn, sentConn, recvMeta, sentMeta, recvAck, sentAck)
	}},
	{"GoodNodesOnlyExchangeMetaMessagesAfterSendingAndReceivingConnectionMessages", false, func(_ *model, _ int, v *node) bool {
		return v.within(v.common(recvConn, sentConn), recvMeta, sentMeta)
	}},
	{"GoodNodesOnlyExchangeAckMessagesAfterSendingAndReceivingConnectionAndMetaMessages", false, func(_ *model, _ int, v *node) bool {
		return v.within(v.common(recvConn, sentConn, recvMeta, sentMeta), recvAck, sentAck)
	}},
}

// within reports whether the union of the variables is a subset of set.
func (v *node) within(set bitset.Set, xs ...variable) bool {
	var union bitset.Set
	for _, x := range xs {
		union = union.Union(v.sets[x])
	}
	return union.SubsetOf(set)
}

// common is the intersection of the variables.
func (v *node) common(first variable, rest ...variable) bitset.Set {
	set := v.sets[first]
	for _, x := range rest {
		set = set.Intersect(v.sets[x])
	}
	return set
}

func (inv *invariant) keptBy(m *model, g int, v *node) bool {
	return !inv.allNodes && !m.good.Has(g) || inv.holds(m, g, v)
}

func (m *model) keepsInvariants(g int, v *node) bool {
	for i := range invariants {
		if !invariants[i].keptBy(m, g, v) {
			return false
		}
	}
	return true
}

func (m *model) safety() []property {
	var properties []property
	var safety []string
	for _, inv := range invariants {
		properties = append(properties, property{Name: inv.name, Invariant: func(s *state) bool {
			if s.suspects.Empty() {
				return true
			}
			for g := range s.suspects.All() {
				if !inv.keptBy(m, g, s.nodes[g]) {
					return false
				}
			}
			return true
		}})
		if !inv.allNodes {
			safety = append(safety, inv.name)
		}
	}
	return append(properties,
		property{Name: "Safety", Includes: safety},
		property{Name: "IndInv", Includes: []string{"TypeOK", "Safety"}})
}
