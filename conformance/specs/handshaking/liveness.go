package handshaking

import (
	"slices"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/specs/internal/bitset"
)

type formula = conformance.Formula[*state]

func (m *model) liveness() []property {
	properties := []property{
		m.forPairs("OnceBlacklistedAlwaysBlacklisted", m.nodes, changes(nil, blacklist), func(g, n int) formula {
			blacklisted := conformance.Is(func(s *state) bool { return s.nodes[g].has(blacklist, n) })
			return conformance.LeadsTo(blacklisted, conformance.Always(blacklisted))
		}),
		{Name: "PeerSaturationIsMonotonicIncreasing", Step: m.peerSaturationIsMonotonicIncreasing},
		{Name: "GoodNodesEventuallyExceedMinConnections",
			Formula: conformance.Always(conformance.Eventually(conformance.Is(func(s *state) bool { return s.lonely.Empty() })))},

		m.forPairs("GoodNodesAlwaysRespondToAckMessagesOrBlacklist", m.good,
			changes([]kind{ackMsg}, sentAck, connections, blacklist), func(g, h int) formula {
				return respondsOrBlacklists(g, h, ackMsg, sentAck,
					func(s *state) bool { return s.sent(g, h, ackMsg) },
					func(s *state) bool { return s.connected(g, h) })
			}),
		m.forPairs("GoodNodesAlwaysRespondToMetaMessagesOrBlacklist", m.good,
			changes([]kind{metaMsg, ackMsg}, sentMeta, blacklist), func(g, h int) formula {
				return respondsOrBlacklists(g, h, metaMsg, sentMeta,
					func(s *state) bool { return s.sent(g, h, metaMsg) },
					func(s *state) bool { return s.sent(g, h, ackMsg) })
			}),
		m.forPairs("GoodNodesAlwaysRespondToConnectionMessagesOrBlacklist", m.good,
			changes([]kind{connMsg, metaMsg}, sentConn, peers, blacklist), func(g, h int) formula {
				return respondsOrBlacklists(g, h, connMsg, sentConn,
					func(s *state) bool { return s.sent(g, h, connMsg) && s.nodes[g].has(peers, h) },
					func(s *state) bool { return s.sent(g, h, metaMsg) })
			}),
		m.forPairs("ConnectionsBetweenGoodNodesAreEventuallyBidirectionalOrClosed", m.good,
			changes(nil, connections), func(g, h int) formula {
				either := conformance.Is(func(s *state) bool { return s.nodes[h].has(connections, g) || s.nodes[g].has(connections, h) })
				both := conformance.Is(func(s *state) bool { return s.connected(g, h) })
				return conformance.LeadsTo(either, conformance.Or(both, conformance.Always(conformance.Not(either))))
			}),
	}
	all := property{Name: "Liveness"}
	for _, p := range properties {
		all.Includes = append(all.Includes, p.Name)
	}
	return append(properties, all)
}

func (s *state) sent(from, to int, k kind) bool {
	return s.nodes[to].holds(message{kind: k, from: from})
}

func (s *state) connected(g, h int) bool {
	return s.nodes[h].has(connections, g) && s.nodes[g].has(connections, h)
}

func (m *model) peerSaturationIsMonotonicIncreasing(s, t *state) bool {
	for g, after := range t.nodes {
		if before := s.nodes[g]; before != after && m.good.Has(g) &&
			!before.within(after.sets[blacklist].Union(after.sets[peers]), blacklist, peers) {
			return false
		}
	}
	return true
}

// hasMinConnections is the body of GoodNodesEventuallyExceedMinConnections.
func (m *model) hasMinConnections(v *node) bool {
	return v.sets[peers].Minus(v.sets[blacklist]).Len() < m.Min || v.sets[connections].Len() >= m.Min
}

// respondsOrBlacklists is the shape of the three properties about a message of
// kind k from h: one answer is due if g has yet to send its own, and another if it has.
func respondsOrBlacklists(g, h int, k kind, own variable, answerFirst, answerSecond func(*state) bool) formula {
	leadsTo := func(alreadySent bool, answer func(*state) bool) formula {
		return conformance.LeadsTo(
			conformance.Is(func(s *state) bool { return s.sent(h, g, k) && s.nodes[g].has(own, h) == alreadySent }),
			conformance.Is(func(s *state) bool { return answer(s) || s.nodes[g].has(blacklist, h) }))
	}
	return conformance.Or(leadsTo(false, answerFirst), leadsTo(true, answerSecond))
}

// changes returns a function that finds the peers whose standing at a node
// differs, as far as the given kinds of message and variables go.
func changes(kinds []kind, xs ...variable) func(before, after *node) bitset.Set {
	return func(before, after *node) bitset.Set {
		var changed bitset.Set
		for _, x := range xs {
			if a, b := before.sets[x], after.sets[x]; a != b {
				changed = changed.Union(a.Minus(b)).Union(b.Minus(a))
			}
		}
		for _, pair := range [...][2]*node{{before, after}, {after, before}} {
			for _, msg := range pair[0].messages {
				if slices.Contains(kinds, msg.kind) && !pair[1].holds(msg) {
					changed = changed.Add(msg.from)
				}
			}
		}
		return changed
	}
}

// forPairs is \A g \in GOOD_NODES, h \in others : body(g, h). The body may read
// what g holds about h, and what h holds about g, as far as changed covers it.
func (m *model) forPairs(name string, others bitset.Set, changed func(before, after *node) bitset.Set, body func(g, h int) formula) property {
	p, size := property{Name: name}, m.nodes.Len()
	index := slices.Repeat([]int{-1}, size*size)
	for g := range m.good.All() {
		for h := range others.All() {
			index[g*size+h] = len(p.Each)
			p.Each = append(p.Each, body(g, h))
		}
	}
	p.Touched = func(s, t *state, yield func(int)) {
		for g, after := range t.nodes {
			if s.nodes[g] == after {
				continue
			}
			for h := range changed(s.nodes[g], after).All() {
				for _, i := range [...]int{index[g*size+h], index[h*size+g]} {
					if i >= 0 {
						yield(i)
					}
				}
			}
		}
	}
	return p
}
