package handshaking

import (
	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/specs/internal/bitset"
)

type formula = conformance.Formula[*state]

func (m *model) liveness() []property {
	properties := []property{
		{Name: "OnceBlacklistedAlwaysBlacklisted", Step: m.onceBlacklistedAlwaysBlacklisted},
		{Name: "PeerSaturationIsMonotonicIncreasing", Step: m.peerSaturationIsMonotonicIncreasing},
		{Name: "GoodNodesEventuallyExceedMinConnections",
			Formula: conformance.Always(conformance.Eventually(conformance.Is(func(s *state) bool { return s.lonely.Empty() })))},

		m.forPairs("GoodNodesAlwaysRespondToAckMessagesOrBlacklist",
			reading(1<<ackMsg, sentAck, connections, blacklist), reading(1<<ackMsg, connections), func(g, h int) formula {
				return respondsOrBlacklists(g, h, ackMsg, sentAck,
					func(s *state) bool { return s.sent(g, h, ackMsg) },
					func(s *state) bool { return s.connected(g, h) })
			}),
		m.forPairs("GoodNodesAlwaysRespondToMetaMessagesOrBlacklist",
			reading(1<<metaMsg, sentMeta, blacklist), reading(1<<metaMsg|1<<ackMsg), func(g, h int) formula {
				return respondsOrBlacklists(g, h, metaMsg, sentMeta,
					func(s *state) bool { return s.sent(g, h, metaMsg) },
					func(s *state) bool { return s.sent(g, h, ackMsg) })
			}),
		m.forPairs("GoodNodesAlwaysRespondToConnectionMessagesOrBlacklist",
			reading(1<<connMsg, sentConn, peers, blacklist), reading(1<<connMsg|1<<metaMsg), func(g, h int) formula {
				return respondsOrBlacklists(g, h, connMsg, sentConn,
					func(s *state) bool { return s.sent(g, h, connMsg) && s.nodes[g].has(peers, h) },
					func(s *state) bool { return s.sent(g, h, metaMsg) })
			}),
		m.forPairs("ConnectionsBetweenGoodNodesAreEventuallyBidirectionalOrClosed",
			reading(0, connections), reading(0, connections), func(g, h int) formula {
				if g > h {
					return conformance.And[*state]() // the same formula as for h and g
				}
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
	return s.nodes[to].holdsKind(k, from)
}

func (s *state) connected(g, h int) bool {
	return s.nodes[h].has(connections, g) && s.nodes[g].has(connections, h)
}

// onceBlacklistedAlwaysBlacklisted stands for Blacklisted(g, n) ~> []Blacklisted(g, n).
// No action shrinks a blacklist, so the two agree on every behaviour, and a
// condition on steps needs no memory for each pair.
func (m *model) onceBlacklistedAlwaysBlacklisted(s, t *state) bool {
	for g, after := range t.nodes {
		if before := s.nodes[g]; before != after && m.good.Has(g) && !before.within(after.sets[blacklist], blacklist) {
			return false
		}
	}
	return true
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

// kinds has one bit for each kind of message.
type kinds uint8

func (ks kinds) has(k kind) bool { return ks>>k&1 == 1 }

// reads is what a formula about a pair looks at in one of its two nodes.
type reads struct {
	messages  kinds
	variables []variable
}

func reading(messages kinds, variables ...variable) reads { return reads{messages, variables} }

// changed returns the peers about which a node reads differently after a step.
func (r *reads) changed(before, after *node) bitset.Set {
	var changed bitset.Set
	for _, msg := range before.messages {
		if r.messages.has(msg.kind) && !after.holdsKind(msg.kind, msg.from) {
			changed = changed.Add(msg.from)
		}
	}
	for _, msg := range after.messages {
		if r.messages.has(msg.kind) && !before.holdsKind(msg.kind, msg.from) {
			changed = changed.Add(msg.from)
		}
	}
	for _, x := range r.variables {
		if a, b := before.sets[x], after.sets[x]; a != b {
			changed = changed.Union(a.Minus(b)).Union(b.Minus(a))
		}
	}
	return changed
}

// forPairs is \A g, h \in GOOD_NODES : body(g, h), where body reads atG of what g
// holds about h, and atH of what h holds about g.
func (m *model) forPairs(name string, atG, atH reads, body func(g, h int) formula) property {
	p, good := property{Name: name}, m.good.Members()
	rank := make([]int, m.nodes.Len())
	for i, g := range good {
		rank[g] = i
		for _, h := range good {
			p.Each = append(p.Each, body(g, h))
		}
	}
	p.Touched = func(s, t *state, yield func(int)) {
		for i, n := range good {
			before, after := s.nodes[n], t.nodes[n]
			if before == after {
				continue
			}
			for h := range atG.changed(before, after).Intersect(m.good).All() {
				yield(i*len(good) + rank[h])
			}
			for g := range atH.changed(before, after).Intersect(m.good).All() {
				yield(rank[g]*len(good) + i)
			}
		}
	}
	return p
}
