package handshaking

import (
	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/specs/internal/bitset"
)

type step = conformance.Step[*state]

// actions lists the alternatives of Next, in its order.
func (m *model) actions() []conformance.Action[*state] {
	gn, gMsg := []string{"g", "n"}, []string{"g", "msg"}
	return []conformance.Action[*state]{
		{Name: "InitPeers", Params: []string{"n", "ps"}, Do: m.initPeers},
		{Name: "InitiateConnection", Params: gn, Do: m.initiateConnection},
		{Name: "RespondToConnectionMessage", Params: gMsg, Do: m.onMessage(m.respondToConnectionMessage)},
		{Name: "ExchangeMeta", Params: gMsg, Do: m.onMessage(m.exchangeMeta)},
		{Name: "ExchangeAck", Params: gMsg, Do: m.onMessage(m.exchangeAck)},
		{Name: "Nack", Params: []string{"g", "msg", "ps"}, Do: m.onMessage(m.nack)},
		{Name: "HandleNack", Params: gMsg, Do: m.onMessage(m.handleNack)},
		{Name: "Disconnect", Params: gn, Do: m.disconnect},
		{Name: "HandleDisconnect", Params: gMsg, Do: m.onMessage(m.handleDisconnect)},
		{Name: "HandleBad", Params: gMsg, Do: m.onMessage(m.handleBad)},
		{Name: "BadNodeSendsGoodNodeMessage", Params: gMsg, Do: m.badNodeSendsGoodNodeMessage},
		{Name: "Timeout", Params: gn, Do: m.timeout},
	}
}

// onMessage is \E g \in GOOD_NODES : \E msg \in messages[g] : body.
func (m *model) onMessage(body func(x *step, s *state, g int, msg message)) func(*step, *state) {
	return func(x *step, s *state) {
		for g := range conformance.Exists(x, "g", m.goodNodes) {
			if x.Guard(`messages[g] /= {}`, len(s.nodes[g].messages) > 0) {
				m.eachMessage(x, s, g, body)
			}
		}
	}
}

func (m *model) eachMessage(x *step, s *state, g int, body func(x *step, s *state, g int, msg message)) {
	for msg := range conformance.Exists(x, "msg", m.inbox(s.nodes[g])) {
		body(x, s, g, msg)
	}
}

func (m *model) canStartConnectionAttempt(x *step, g *node) bool {
	return x.Guard("Can_start_connection_attempt(g)", g.sets[connections].Len()+g.sets[inProgress].Len() < m.Max)
}

func peerSaturatedWith(x *step, s *state, g, n int) bool {
	return x.Guard(`\A nn \in Nodes : Cardinality(peers[nn]) + Cardinality(blacklist[nn]) >= MIN_PEERS`, s.unsaturated.Empty()) &&
		x.Guard(`n \in peers[g]`, s.nodes[g].has(peers, n))
}

// leave is the spec's disconnect(g, n), which every way to the blacklist shares.
func (v *node) leave(n int) {
	v.add(n, blacklist)
	v.remove(n, connections, recvConn, sentConn, recvMeta, sentMeta, recvAck, sentAck, inProgress)
}

func (m *model) exitHandshaking(s *state, g, n int) *state {
	t := s.draft()
	v := t.edit(g)
	v.leave(n)
	v.purge(n)
	v.remove(n, peers)
	return m.finish(t)
}

// drops is the condition of BadOrAdd.
func (m *model) drops(s *state, g, n int) bool { return m.bad.Has(n) || s.nodes[n].has(blacklist, g) }

// badOrAdd sends msg to n.
func (m *model) badOrAdd(t *draft, n int, msg message) {
	if !m.drops(&t.state, msg.from, n) {
		t.edit(n).put(msg)
	}
}

// reply starts a step in which g takes msg and answers it.
func (m *model) reply(s *state, g int, msg message, answer kind) *draft {
	t := s.draft()
	t.edit(g).take(msg)
	m.badOrAdd(t, msg.from, message{kind: answer, from: g})
	return t
}

func (m *model) initiateConnection(x *step, s *state) {
	for g := range conformance.Exists(x, "g", m.goodNodes) {
		for n := range conformance.Exists(x, "n", m.anyNode) {
			if v := s.nodes[g]; m.canStartConnectionAttempt(x, v) &&
				peerSaturatedWith(x, s, g, n) &&
				x.Guard(`n \notin blacklist[g]`, !v.has(blacklist, n)) &&
				x.Guard(`n \notin connections[g]`, !v.has(connections, n)) &&
				x.Guard(`n \notin recv_conn[g]`, !v.has(recvConn, n)) &&
				x.Guard(`n \notin sent_conn[g]`, !v.has(sentConn, n)) &&
				x.Guard(`n \notin recv_meta[g]`, !v.has(recvMeta, n)) &&
				x.Guard(`n \notin sent_meta[g]`, !v.has(sentMeta, n)) &&
				x.Guard(`n \notin recv_ack[g]`, !v.has(recvAck, n)) &&
				x.Guard(`n \notin sent_ack[g]`, !v.has(sentAck, n)) &&
				x.Guard(`n \notin in_progress[g]`, !v.has(inProgress, n)) &&
				x.Guard(`n \notin { m.from : m \in messages[g] }`, !v.senders().Has(n)) {
				t := s.draft()
				m.badOrAdd(t, n, message{kind: connMsg, from: g})
				t.edit(g).add(n, sentConn, inProgress)
				x.Next(m.finish(t))
			}
		}
	}
}

func (m *model) respondToConnectionMessage(x *step, s *state, g int, msg message) {
	v, n := s.nodes[g], msg.from
	if x.Guard(`msg.type = "conn"`, msg.kind == connMsg) &&
		m.canStartConnectionAttempt(x, v) &&
		peerSaturatedWith(x, s, g, n) {
		switch {
		case !v.has(sentConn, n) && !v.has(recvConn, n):
			t := m.reply(s, g, msg, connMsg)
			t.edit(g).add(n, peers, recvConn, sentConn, inProgress)
			x.Next(m.finish(t))
		case v.has(sentConn, n) && !v.has(recvConn, n):
			t := m.reply(s, g, msg, metaMsg)
			t.edit(g).add(n, peers, recvConn, sentMeta)
			x.Next(m.finish(t))
		default:
			x.Next(m.exitHandshaking(s, g, n))
		}
	}
}

func (m *model) exchangeMeta(x *step, s *state, g int, msg message) {
	v, n := s.nodes[g], msg.from
	if x.Guard(`msg.type = "meta"`, msg.kind == metaMsg) &&
		peerSaturatedWith(x, s, g, n) &&
		x.Guard(`n \in recv_conn[g]`, v.has(recvConn, n)) &&
		x.Guard(`n \in sent_conn[g]`, v.has(sentConn, n)) &&
		x.Guard(`n \notin recv_meta[g]`, !v.has(recvMeta, n)) &&
		x.Guard(`n \notin recv_ack[g]`, !v.has(recvAck, n)) &&
		x.Guard(`n \notin sent_ack[g]`, !v.has(sentAck, n)) &&
		x.Guard(`n \in in_progress[g]`, v.has(inProgress, n)) {
		var t *draft
		if v.has(sentMeta, n) {
			t = m.reply(s, g, msg, ackMsg)
			m.recvMetaAcked(m, t, g, n)
			t.edit(g).add(n, sentAck)
		} else {
			t = m.reply(s, g, msg, metaMsg)
			t.edit(g).add(n, recvMeta, sentMeta)
		}
		x.Next(m.finish(t))
	}
}

// recvMetaFromSentMeta is the published recv_meta' = [sent_meta EXCEPT ![g] = @ \cup {n}].
func (m *model) recvMetaFromSentMeta(t *draft, g, n int) {
	for i, v := range t.nodes {
		if v.sets[recvMeta] != v.sets[sentMeta] {
			t.edit(i).sets[recvMeta] = v.sets[sentMeta]
		}
	}
	m.recvMetaInPlace(t, g, n)
}

func (*model) recvMetaInPlace(t *draft, g, n int) { t.edit(g).add(n, recvMeta) }

func (m *model) exchangeAck(x *step, s *state, g int, msg message) {
	v, n := s.nodes[g], msg.from
	if x.Guard(`msg.type = "ack"`, msg.kind == ackMsg) &&
		peerSaturatedWith(x, s, g, n) &&
		x.Guard(`n \in sent_conn[g]`, v.has(sentConn, n)) &&
		x.Guard(`n \in recv_conn[g]`, v.has(recvConn, n)) &&
		x.Guard(`n \in sent_meta[g]`, v.has(sentMeta, n)) &&
		x.Guard(`n \in recv_meta[g]`, v.has(recvMeta, n)) &&
		x.Guard(`n \notin recv_ack[g]`, !v.has(recvAck, n)) &&
		x.Guard(`n \in in_progress[g]`, v.has(inProgress, n)) {
		t := s.draft()
		next := t.edit(g)
		next.take(msg)
		next.add(n, connections, recvAck, sentAck)
		next.remove(n, inProgress)
		if !v.has(sentAck, n) {
			m.badOrAdd(t, n, message{kind: ackMsg, from: g})
		}
		x.Next(m.finish(t))
	}
}

func (m *model) nack(x *step, s *state, g int, msg message) {
	v, n := s.nodes[g], msg.from
	if x.Guard(`msg.type \in {"ack", "meta"}`, msg.kind == ackMsg || msg.kind == metaMsg) &&
		peerSaturatedWith(x, s, g, n) &&
		x.Guard(`Num_connections(g) >= MIN`, v.sets[connections].Len() >= m.Min) &&
		x.Guard(`n \notin connections[g]`, !v.has(connections, n)) &&
		x.Guard(`n \in sent_conn[g]`, v.has(sentConn, n)) &&
		x.Guard(`n \in recv_conn[g]`, v.has(recvConn, n)) {
		for ps := range conformance.Exists(x, "ps", m.offers(x, s, g, n)) {
			t := s.draft()
			t.edit(g).leave(n)
			t.edit(g).purge(n)
			m.badOrAdd(t, n, message{nackMsg, g, ps})
			x.Next(m.finish(t))
		}
	}
}

func (m *model) handleNack(x *step, s *state, g int, msg message) {
	v, n := s.nodes[g], msg.from
	if x.Guard(`msg.type = "nack"`, msg.kind == nackMsg) &&
		peerSaturatedWith(x, s, g, n) &&
		x.Guard(`n \notin connections[g]`, !v.has(connections, n)) &&
		x.Guard(`n \in sent_conn[g]`, v.has(sentConn, n)) &&
		x.Guard(`n \in recv_conn[g]`, v.has(recvConn, n)) {
		t := s.draft()
		t.edit(g).leave(n)
		t.edit(g).purge(n)
		m.keepOffer(m, t, g, n, msg.peers)
		x.Next(m.finish(t))
	}
}

// offerToSender is the published peers' = [peers EXCEPT ![n] = (@ \cup ps) \ {n}].
func (*model) offerToSender(t *draft, _, n int, ps bitset.Set) {
	known := &t.edit(n).sets[peers]
	*known = known.Union(ps).Remove(n)
}

func (*model) offerToReceiver(t *draft, g, n int, ps bitset.Set) {
	known := &t.edit(g).sets[peers]
	*known = known.Union(ps).Remove(g).Remove(n)
}

func (m *model) handleBad(x *step, s *state, g int, msg message) {
	v, n, k := s.nodes[g], msg.from, msg.kind
	// All four disjuncts need PeerSaturatedWith, and have the same effect.
	if peerSaturatedWith(x, s, g, n) && (x.Guard(`msg.type = "bad"`, k == badMsg) ||

		x.Guard(`msg.type \notin {"conn", "nack"}`, k != connMsg && k != nackMsg) &&
			x.Guard(`n \notin recv_conn[g]`, !v.has(recvConn, n)) ||

		x.Guard(`msg.type \notin {"meta", "nack"}`, k != metaMsg && k != nackMsg) &&
			x.Guard(`n \in recv_conn[g]`, v.has(recvConn, n)) &&
			x.Guard(`n \in sent_conn[g]`, v.has(sentConn, n)) &&
			x.Guard(`n \notin recv_meta[g]`, !v.has(recvMeta, n)) ||

		x.Guard(`msg.type \notin {"ack", "nack"}`, k != ackMsg && k != nackMsg) &&
			x.Guard(`n \in sent_conn[g]`, v.has(sentConn, n)) &&
			x.Guard(`n \in recv_conn[g]`, v.has(recvConn, n)) &&
			x.Guard(`n \in sent_meta[g]`, v.has(sentMeta, n)) &&
			x.Guard(`n \in recv_meta[g]`, v.has(recvMeta, n)) &&
			x.Guard(`n \notin recv_ack[g]`, !v.has(recvAck, n))) {
		x.Next(m.exitHandshaking(s, g, n))
	}
}

func (m *model) disconnect(x *step, s *state) {
	for g := range conformance.Exists(x, "g", m.goodNodes) {
		for n := range conformance.Exists(x, "n", m.anyNode) {
			if x.Guard(`n \in connections[g]`, s.nodes[g].has(connections, n)) {
				t := s.draft()
				t.edit(g).leave(n)
				m.onDisconnect(t.edit(g), n)
				m.badOrAdd(t, n, message{kind: disconnectMsg, from: g})
				x.Next(m.finish(t))
			}
		}
	}
}

func (m *model) handleDisconnect(x *step, s *state, g int, msg message) {
	if n := msg.from; x.Guard(`msg.type = "disconnect"`, msg.kind == disconnectMsg) &&
		x.Guard(`n \in connections[g]`, s.nodes[g].has(connections, n)) {
		t := s.draft()
		t.edit(g).leave(n)
		t.edit(g).purge(n)
		x.Next(m.finish(t))
	}
}

func (m *model) badNodeSendsGoodNodeMessage(x *step, s *state) {
	for g := range conformance.Exists(x, "g", m.goodNodes) {
		for msg := range conformance.Exists(x, "msg", m.badMessages(x, g)) {
			if n := msg.from; x.Guard(`~Blacklisted(g, n)`, !s.nodes[g].has(blacklist, n)) &&
				peerSaturatedWith(x, s, g, n) {
				t := s.draft()
				t.edit(g).put(msg)
				x.Next(m.finish(t))
			}
		}
	}
}

func (m *model) timeout(x *step, s *state) {
	for g := range conformance.Exists(x, "g", m.goodNodes) {
		for n := range conformance.Exists(x, "n", m.anyNode) {
			if v := s.nodes[g]; x.Guard(`n \in in_progress[g]`, v.has(inProgress, n)) ||
				x.Guard(`n \in connections[g]`, v.has(connections, n)) &&
					x.Guard(`g \notin connections[n]`, !s.nodes[n].has(connections, g)) {
				x.Next(m.exitHandshaking(s, g, n))
			}
		}
	}
}

func (m *model) initPeers(x *step, s *state) {
	for n := range conformance.Exists(x, "n", m.anyNode) {
		if x.Guard(`peers[n] = {}`, s.nodes[n].sets[peers].Empty()) {
			for ps := range conformance.Exists(x, "ps", m.peerSets(x, n)) {
				t := s.draft()
				t.edit(n).sets[peers] = ps
				x.Next(m.finish(t))
			}
		}
	}
}
