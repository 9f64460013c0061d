package bootstrap

import (
	"slices"

	"github.com/tracefit/tracefit/conformance"
)

func (m *spec) properties() []conformance.Property[*state] {
	// ofSeats is an invariant that reads only the seats.
	ofSeats := func(name string, holds func(*state) bool) conformance.Property[*state] {
		return conformance.Property[*state]{Name: name, Invariant: holds,
			Preserved: func(s, t *state) bool { return s.seats == t.seats || holds(t) }}
	}
	return []conformance.Property[*state]{
		{Name: "TypeOK", Invariant: m.typeOK, Preserved: func(s, t *state) bool {
			return s.seats == t.seats && s.scores == t.scores && t.countsOK() || m.typeOK(t)
		}},
		ofSeats("ConnectionSafety", func(s *state) bool {
			return s.seated.Len() <= m.MaxPeers && !s.greylist.Intersects(s.connections)
		}),
		{Name: "MessageSafety", Invariant: func(s *state) bool {
			return s.messages.find(func(n int, _ *message) bool { return !s.connections.Has(n) }) == nil
		}},
		{Name: "CurrentHeadIsAlwaysMajor", Invariant: func(s *state) bool {
			return m.running(s) || 3*s.holders(s.currentHead).Len() > 2*s.connections.Len()
		}},
		{Name: "Safety", Includes: []string{"TypeOK", "ConnectionSafety", "CurrentHeadIsAlwaysMajor"}},
		{Name: "MonotonicFitness", Step: func(s, t *state) bool {
			return s.currentHead.equal(t.currentHead) || s.currentHead.fitness < t.currentHead.fitness
		}},
		{
			Name:      "ChainIsLinked",
			Invariant: func(s *state) bool { return m.linked(s.chain, nil) },
			Preserved: func(s, t *state) bool { return m.linked(t.chain, s.chain) },
		},
		ofSeats("BannedStayOut", func(s *state) bool { return !s.banned.Intersects(s.seated) }),
		{Name: "EventuallyBootstrapped", Formula: conformance.Eventually(conformance.Is(func(s *state) bool {
			return m.major(s, s.holders(s.currentHead))
		}))},
		{Name: "NeverBootstrapped", Optional: true, Invariant: m.running},
		{Name: "ChainIsHonest", Optional: true, Invariant: func(s *state) bool {
			l := s.chain
			for l != nil && l.header.context == smallDigest(honest) {
				l = l.rest
			}
			return l == nil
		}},
	}
}

// typeOK checks what the Go types and the decoding of messages do not settle.
func (m *spec) typeOK(s *state) bool {
	return s.seated.Union(s.banned).Union(s.sentGetBranch).SubsetOf(s.known) && s.known.SubsetOf(m.all) &&
		!slices.ContainsFunc(s.scores.of, func(score int) bool { return score < 0 || score > m.MaxScore }) && s.countsOK()
}

func (s *state) countsOK() bool {
	return s.memSize >= 0 && (s.target == nil || s.target.level > 0) &&
		s.sentGetHeaders.find(func(_ int, p *place) bool { return p.level <= 0 }) == nil
}

// linked checks the blocks above INIT_CHAIN, and stops early at a part known to be linked.
func (m *spec) linked(l, known *link) bool {
	for ; l != known && l.length > m.initChain.length; l = l.rest {
		hd, up := l.header, l.rest.header
		if hd.predecessor != up.hash || hd.level != up.level+1 || hd.fitness <= up.fitness || hd.opsHash != l.operation.opsHash {
			return false
		}
	}
	return true
}
