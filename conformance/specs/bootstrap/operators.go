package bootstrap

import (
	"slices"

	"github.com/tracefit/tracefit/conformance/specs/internal/bitset"
)

// The operators that BootstrapFixed.tla defines ahead of its actions, in its order.

func (m *spec) running(s *state) bool { return s.currentHead.equal(m.initChain.header) }

func (s *state) tip() *header { return s.chain.header }

func (m *spec) fresh(s *state) bitset.Set { return m.all.Minus(s.seated).Minus(s.banned) }

func (m *spec) major(s *state, ps bitset.Set) bool {
	numPeers := s.seated.Len()
	return numPeers >= m.MinPeers && 3*ps.Len() > 2*numPeers
}

func (s *state) listers(p *place) (ps bitset.Set) {
	for n := range s.seated.All() {
		if s.branches[n].lists(p) {
			ps = ps.Add(n)
		}
	}
	return ps
}

func (s *state) holders(h *header) (ps bitset.Set) {
	for n, held := range s.recvHeader.all {
		if held.equal(h) && s.connections.Has(n) {
			ps = ps.Add(n)
		}
	}
	return ps
}

func (s *state) listed() (ps []place) {
	for n := range s.seated.All() {
		for p := range s.branches[n].points {
			if !slices.Contains(ps, p) {
				ps = append(ps, p)
			}
		}
	}
	return ps
}

func (m *spec) unbeaten(s *state, level int64) bool {
	return !slices.ContainsFunc(s.listed(), func(p place) bool {
		return p.level > level && m.major(s, s.listers(&p).Union(s.silent))
	})
}

func (s *state) earliestLevel() int64 { return s.target.level - int64(s.pendingHeaders.len()) }

func (s *state) isEarliest(h *digest) bool { return s.earliest != nil && *s.earliest == *h }

func (s *state) fits(hd *header) bool {
	return hd.level == s.earliestLevel() &&
		hd.fitness > s.tip().fitness &&
		(s.pendingHeaders == nil || hd.fitness < s.pendingHeaders.header.fitness) &&
		(hd.level != s.tip().level+1 || hd.predecessor == s.tip().hash)
}

func (s *state) solicited(n int, msg *message) bool {
	switch msg.kind {
	case currentBranchMsg:
		return s.sentGetBranch.Has(n) && s.silent.Has(n)
	case blockHeaderMsg:
		return s.sentGetHeaders.find(func(to int, p *place) bool { return to == n && p.hash == msg.header.hash }) != nil
	case operationMsg:
		return s.sentGetOps.find(func(to int, r *request) bool { return to == n && r.hash == msg.operation.blockHash }) != nil
	}
	return false
}

func (m *spec) sound(s *state, n int, msg *message) bool {
	switch hd, op := msg.header, msg.operation; msg.kind {
	case currentBranchMsg:
		above := hd.level
		for _, p := range msg.history {
			if p.level >= above {
				return false
			}
			above = p.level
		}
		return true
	case blockHeaderMsg:
		return s.sentGetHeaders.find(func(to int, p *place) bool { return to == n && *p == hd.place() }) != nil &&
			(!s.isEarliest(&hd.hash) || s.fits(hd))
	default:
		return len(op.ops) <= m.MaxOps && s.sentGetOps.find(func(to int, r *request) bool {
			return to == n && r.hash == op.blockHash && r.opsHash == op.opsHash
		}) != nil
	}
}

// drop is Drop(msg). A peer has one message at most.
func (s *state) drop(n int) *state {
	t := s.clone()
	t.messages = s.messages.clear(n)
	return t
}

func (s *state) hangUp(n int) *state {
	t := s.drop(n)
	t.sentGetHeaders, t.sentGetOps = s.sentGetHeaders.clear(n), s.sentGetOps.clear(n)
	return t
}

func (m *spec) suspend(s *state, n int) *state {
	t, to := s.hangUp(n), *s.seats
	to.greylist, to.connections = s.greylist.Add(n), s.connections.Remove(n)
	if s.silent.Has(n) {
		to.sentGetBranch = s.sentGetBranch.Remove(n)
	}
	t.setSeats(to)
	t.scores = s.scores.with(n, max(s.scores.of[n]-m.DecrScore, 0))
	return t
}

// replace also sets banned, which the module leaves to its callers.
func (s *state) replace(n int, ps, banned bitset.Set) *state {
	t := s.hangUp(n)
	t.recvHeader, t.recvOperation = s.recvHeader.clear(n), s.recvOperation.clear(n)
	t.setSeats(seats{
		banned:        banned,
		greylist:      s.greylist.Remove(n),
		connections:   s.connections.Remove(n).Union(ps),
		sentGetBranch: s.sentGetBranch.Remove(n),
		known:         s.known.Union(ps),
		branches:      replaced(s.branches, n, nil),
	})
	return t
}

func (m *spec) incrScore(s *state, n int) *scores {
	return s.scores.with(n, min(s.scores.of[n]+m.IncrScore, m.MaxScore))
}
