package bootstrap

import (
	"slices"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/specs/internal/bitset"
	"github.com/tracefit/tracefit/conformance/value"
)

// draftActions is how many of the actions, from the first, the draft names.
const draftActions = 13

func (m *spec) actions() []conformance.Action[*state] {
	// Every action starts with the conjunct running, and most go on with \E n.
	action := func(name string, do func(*step, *state), params ...string) conformance.Action[*state] {
		return conformance.Action[*state]{Name: name, Params: params, Do: func(x *step, s *state) {
			if x.Guard("no head has been adopted yet", m.running(s)) {
				do(x, s)
			}
		}}
	}
	peerAction := func(name string, do func(*step, *state, int), params ...string) conformance.Action[*state] {
		return action(name, func(x *step, s *state) {
			for n := range conformance.Exists(x, "n", m.nodes) {
				do(x, s, n)
			}
		}, append([]string{"n"}, params...)...)
	}
	return []conformance.Action[*state]{
		peerAction("SendGetCurrentBranch", m.sendGetCurrentBranch),
		peerAction("SendGetBlockHeaders", m.sendGetBlockHeaders, "p"),
		peerAction("SendGetOperations", m.sendGetOperations, "bh"),
		peerAction("HandleAdvertise", m.handleAdvertise, "ps"),
		peerAction("HandleSwapRequest", m.handleSwapRequest),
		peerAction("HandleSwapAck", m.handleSwapAck),
		peerAction("HandleCurrentBranch", m.handleCurrentBranch),
		peerAction("HandleBlockHeader", m.handleBlockHeader),
		peerAction("HandleOperation", m.handleOperation),
		action("ApplyBlock", m.applyBlock, "bh"),
		peerAction("Timeout", m.timeout),
		peerAction("Greylist", m.greylist),
		peerAction("BanNode", m.banNode),
		peerAction("Receive", m.receive, "msg"),
		action("ChooseTarget", m.chooseTarget, "p"),
		action("EnqueueHeader", m.enqueueHeader),
		action("EnqueueOperations", m.enqueueOperations),
		peerAction("Readmit", m.readmit),
		action("AdoptHead", m.adoptHead),
	}
}

func connected(x *step, s *state, n int) bool { return x.Guard("n is connected", s.connections.Has(n)) }

// waiting returns the message from n if it is of the given kind, and otherwise nil.
func waiting(x *step, s *state, n int, k kind) *message {
	msg := s.messages.any(n)
	if connected(x, s, n) && x.Guard("a message of this type waits from n", msg != nil && msg.kind == k) {
		return msg
	}
	return nil
}

// answer is waiting, for a message that must be a true answer to a request.
func (m *spec) answer(x *step, s *state, n int, k kind) *message {
	msg := waiting(x, s, n, k)
	if msg != nil && x.Guard("the message answers a request to n", s.solicited(n, msg)) &&
		x.Guard("the answer is sound", m.sound(s, n, msg)) {
		return msg
	}
	return nil
}

// among returns d, with members to try when the event names none. The action's guards test one that it names.
func among[T any](d conformance.Domain[T], members func(yield func(T) bool)) conformance.Domain[T] {
	d.All = members
	return d
}

func (m *spec) sendGetCurrentBranch(x *step, s *state, n int) {
	if connected(x, s, n) && x.Guard("n has not been asked for its branch", !s.sentGetBranch.Has(n)) {
		t, to := s.clone(), *s.seats
		to.sentGetBranch = s.sentGetBranch.Add(n)
		t.setSeats(to)
		x.Next(t)
	}
}

func (m *spec) sendGetBlockHeaders(x *step, s *state, n int) {
	if !x.Guard("there is a target", s.target != nil) || !connected(x, s, n) ||
		!x.Guard("n lists the target", s.branches[n].lists(s.target)) {
		return
	}
	for p := range conformance.Exists(x, "p", among(m.places, s.wanted)) {
		isTarget := p == *s.target
		// The target is asked of each peer, and any other header of one.
		counts := func(peer int) bool { return !isTarget || peer == n }
		if x.Guard("p is the target or the next header down", isTarget || s.isEarliest(&p.hash) && p.level == s.earliestLevel()) &&
			x.Guard("p has not been fetched", s.recvHeader.find(func(from int, h *header) bool { return h.hash == p.hash && counts(from) }) == nil) &&
			x.Guard("p has not been requested", s.sentGetHeaders.find(func(to int, q *place) bool { return *q == p && counts(to) }) == nil) {
			t := s.clone()
			t.sentGetHeaders = s.sentGetHeaders.add(n, new(p))
			x.Next(t)
		}
	}
}

func (s *state) wanted(yield func(place) bool) {
	if s.earliest == nil || s.pendingHeaders == nil || yield(place{*s.earliest, s.earliestLevel()}) {
		yield(*s.target)
	}
}

func (m *spec) sendGetOperations(x *step, s *state, n int) {
	if !x.Guard("the pending headers reach the chain", s.earliest == nil && s.pendingHeaders != nil) ||
		!connected(x, s, n) || !x.Guard("n lists the target", s.branches[n].lists(s.target)) {
		return
	}
	window := func(yield func(*header) bool) {
		i := len(s.pendingOperations)
		for l := s.pendingHeaders.skip(i); l != nil && i < m.Window && yield(l.header); l, i = l.rest, i+1 {
		}
	}
	for bh := range conformance.Exists(x, "bh", among(m.hashes, func(yield func(digest) bool) {
		window(func(h *header) bool { return yield(h.hash) })
	})) {
		var r *request
		for h := range window {
			if h.hash == bh {
				r = (*request)(h)
				break
			}
		}
		if x.Guard("bh is a pending header in the window, without operations", r != nil) &&
			x.Guard("its operations have not been fetched", s.recvOperation.find(func(_ int, op *operation) bool { return op.blockHash == r.hash }) == nil) &&
			x.Guard("its operations have not been requested", s.sentGetOps.find(func(_ int, q *request) bool { return q.equal(r) }) == nil) {
			t := s.clone()
			t.sentGetOps = s.sentGetOps.add(n, r)
			x.Next(t)
		}
	}
}

func (m *spec) handleAdvertise(x *step, s *state, n int) {
	msg := waiting(x, s, n, advertiseMsg)
	if msg == nil {
		return
	}
	offered := msg.peers.Intersect(m.fresh(s))
	size := min(offered.Len(), m.MaxPeers-s.seated.Len())
	for ps := range conformance.Exists(x, "ps", conformance.Domain[bitset.Set]{
		All: offered.SubsetsSized(size, size), Has: anything[bitset.Set], Encode: m.peersValue, Decode: m.decodePeers,
	}) {
		if x.Guard("ps are advertised, and neither seated nor banned", ps.SubsetOf(offered)) &&
			x.Guard("ps are as many as there are seats for", ps.Len() == size) {
			t, to := s.drop(n), *s.seats
			to.connections, to.known = s.connections.Union(ps), s.known.Union(ps)
			t.setSeats(to)
			x.Next(t)
		}
	}
}

func (m *spec) handleSwapRequest(x *step, s *state, n int) {
	switch msg := waiting(x, s, n, swapRequestMsg); {
	case msg == nil:
	case msg.peers.SubsetOf(m.fresh(s)):
		x.Next(s.replace(n, msg.peers, s.banned))
	default:
		x.Next(s.drop(n))
	}
}

func (m *spec) handleSwapAck(x *step, s *state, n int) {
	if waiting(x, s, n, swapAckMsg) != nil {
		x.Next(s.replace(n, bitset.Set{}, s.banned))
	}
}

func (m *spec) handleCurrentBranch(x *step, s *state, n int) {
	if msg := m.answer(x, s, n, currentBranchMsg); msg != nil {
		t, to := s.drop(n), *s.seats
		to.branches = replaced(s.branches, n, msg)
		t.setSeats(to)
		t.recvHeader = s.recvHeader.clear(n).add(n, msg.header)
		x.Next(t)
	}
}

func (m *spec) handleBlockHeader(x *step, s *state, n int) {
	if msg := m.answer(x, s, n, blockHeaderMsg); msg != nil {
		t := s.drop(n)
		t.scores = m.incrScore(s, n)
		t.sentGetHeaders = s.sentGetHeaders.remove(func(to int, p *place) bool { return to == n && p.hash == msg.header.hash })
		t.recvHeader = s.recvHeader.add(n, msg.header)
		x.Next(t)
	}
}

func (m *spec) handleOperation(x *step, s *state, n int) {
	if msg := m.answer(x, s, n, operationMsg); msg != nil {
		t := s.drop(n)
		t.scores = m.incrScore(s, n)
		t.sentGetOps = s.sentGetOps.remove(func(to int, r *request) bool { return to == n && r.hash == msg.operation.blockHash })
		t.recvOperation = s.recvOperation.add(n, msg.operation)
		x.Next(t)
	}
}

func (m *spec) applyBlock(x *step, s *state) {
	if !x.Guard("operations are pending", len(s.pendingOperations) > 0) {
		return
	}
	hd, op := s.pendingHeaders.header, s.pendingOperations[0]
	for bh := range conformance.Exists(x, "bh", among(m.hashes, func(yield func(digest) bool) { yield(hd.hash) })) {
		if x.Guard("bh is the first pending header", bh == hd.hash) &&
			x.Guard("the operations are the header's", hd.opsHash == op.opsHash && hd.hash == op.blockHash) {
			t := s.clone()
			t.chain = s.chain.push(hd, op)
			t.pendingHeaders, t.pendingOperations = s.pendingHeaders.rest, s.pendingOperations[1:]
			t.memSize -= 1 + len(op.ops)
			x.Next(t)
		}
	}
}

func (m *spec) timeout(x *step, s *state, n int) {
	if connected(x, s, n) &&
		x.Guard("n may stall", m.world == nil || m.world.stalling.Has(n)) &&
		x.Guard("no message waits from n", s.messages.any(n) == nil) &&
		x.Guard("n owes an answer", s.sentGetBranch.Has(n) && s.silent.Has(n) || s.sentGetHeaders.any(n) != nil || s.sentGetOps.any(n) != nil) {
		x.Next(m.suspend(s, n))
	}
}

func (m *spec) greylist(x *step, s *state, n int) {
	msg := s.messages.any(n)
	if connected(x, s, n) &&
		x.Guard("a message waits from n", msg != nil) &&
		x.Guard("the message has no handler of its own", msg.kind != advertiseMsg && msg.kind != swapRequestMsg && msg.kind != swapAckMsg) &&
		x.Guard("the message answers no request to n", !s.solicited(n, msg)) {
		x.Next(m.suspend(s, n))
	}
}

func (m *spec) banNode(x *step, s *state, n int) {
	var guilty bool
	if msg := s.messages.any(n); s.greylist.Has(n) {
		guilty = x.Guard("greylisted n has no score left", s.scores.of[n] == 0)
	} else {
		guilty = connected(x, s, n) && x.Guard("a false answer waits from n", msg != nil && s.solicited(n, msg) && !m.sound(s, n, msg))
	}
	if guilty {
		x.Next(s.replace(n, bitset.Set{}, s.banned.Add(n)))
	}
}

func (m *spec) receive(x *step, s *state, n int) {
	if !connected(x, s, n) || !x.Guard("no message waits from n", s.messages.any(n) == nil) {
		return
	}
	sendable := m.incoming
	if m.world != nil {
		msgs := m.world.sendable(s, n)
		sendable.All = slices.Values(msgs)
		sendable.Has = func(msg *message) bool { return slices.ContainsFunc(msgs, msg.equal) }
	} else if seen, ok := x.Observed("messages", m.nodes.Encode(n)); ok {
		sendable.All = m.messagesIn(seen)
	}
	for msg := range conformance.Exists(x, "msg", sendable) {
		if x.Guard("msg is from n", msg.from == n) {
			t := s.clone()
			t.messages = s.messages.add(n, msg)
			x.Next(t)
		}
	}
}

func (m *spec) messagesIn(set value.Value) func(yield func(*message) bool) {
	return func(yield func(*message) bool) {
		for v := range set.All() {
			if msg, ok := m.decodeMessage(v); ok && !yield(msg) {
				return
			}
		}
	}
}

func (m *spec) chooseTarget(x *step, s *state) {
	if !x.Guard("no download is under way", s.pendingHeaders == nil && s.earliest == nil) {
		return
	}
	for p := range conformance.Exists(x, "p", among(m.places, slices.Values(s.listed()))) {
		if x.Guard("p is above the chain", p.level > s.tip().level) &&
			x.Guard("more than two thirds of the peers list p", m.major(s, s.listers(&p).Intersect(s.connections))) &&
			x.Guard("no higher block can get a quorum", m.unbeaten(s, p.level)) {
			t := s.clone()
			t.target, t.earliest = &p, &p.hash
			x.Next(t)
		}
	}
}

func (m *spec) enqueueHeader(x *step, s *state) {
	h := s.recvHeader.find(func(_ int, h *header) bool { return s.isEarliest(&h.hash) })
	if !x.Guard("the next header down has been fetched", h != nil) ||
		!x.Guard("it fits between the chain and the pending headers", s.fits(h)) {
		return
	}
	t := s.clone()
	t.pendingHeaders = s.pendingHeaders.push(h, nil)
	t.earliest = &h.predecessor
	if h.level == s.tip().level+1 {
		t.earliest = nil
	}
	if h.hash != s.target.hash {
		t.recvHeader = s.recvHeader.remove(func(from int, held *header) bool { return held.equal(h) && !s.branches[from].header.equal(h) })
	}
	t.memSize++
	x.Next(t)
}

func (m *spec) enqueueOperations(x *step, s *state) {
	if !x.Guard("a pending header lacks its operations", len(s.pendingOperations) < s.pendingHeaders.len()) {
		return
	}
	hd := s.pendingHeaders.skip(len(s.pendingOperations)).header
	op := s.recvOperation.find(func(_ int, op *operation) bool { return op.blockHash == hd.hash })
	if x.Guard("its operations have been fetched", op != nil) {
		t := s.clone()
		t.pendingOperations = append(slices.Clip(s.pendingOperations), op)
		t.recvOperation = s.recvOperation.remove(func(_ int, held *operation) bool { return held.equal(op) })
		t.memSize += len(op.ops)
		x.Next(t)
	}
}

func (m *spec) readmit(x *step, s *state, n int) {
	if x.Guard("n is greylisted", s.greylist.Has(n)) && x.Guard("n has some score left", s.scores.of[n] > 0) {
		t, to := s.clone(), *s.seats
		to.greylist, to.connections = s.greylist.Remove(n), s.connections.Add(n)
		t.setSeats(to)
		x.Next(t)
	}
}

func (m *spec) adoptHead(x *step, s *state) {
	if x.Guard("the chain has reached the target", s.target != nil && s.target.hash == s.tip().hash) &&
		x.Guard("more than two thirds of the peers have sent its header", m.major(s, s.holders(s.tip()))) &&
		x.Guard("no higher block can get a quorum", m.unbeaten(s, s.tip().level)) {
		t := s.clone()
		t.currentHead = s.tip()
		x.Next(t)
	}
}
