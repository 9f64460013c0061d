package bcastbyz

import (
	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/specs/internal/bitset"
	"github.com/tracefit/tracefit/conformance/specs/internal/vector"
)

// init is Init. It starts from the state in which every choice is open, and
// fills in what the trace observes.
func (m *model) init(x *step) { m.initFrom(x, m.undecided()) }

func (m *model) initNoBcast(x *step) { m.initFrom(x, m.undecided().assumeAt(m.proc, v0)) }

func (m *model) undecided() *state {
	s := &state{corr: bitset.Range(1, m.N-m.F), rcvd: vector.New(m.N+1, bitset.Set{})}
	s.faulty, s.at[v1] = m.proc.Minus(s.corr), m.proc
	s.open = choices{role: m.proc, pc: m.proc}.tidy(s)
	return s
}

func (m *model) initFrom(x *step, s *state) {
	if s.open != nil {
		s = m.settle(x, s)
	}
	switch {
	case s == nil:
	case s.open == nil:
		x.Next(s)
	case m.mayLeaveOpen(x):
		m.cases(x, s)
	default:
		m.completions(x, s)
	}
}

// completions lists every way to make the open choices, V1 before V0.
func (m *model) completions(x *step, s *state) {
	role, pc := s.open.role, s.open.pc
	faulty := s.faulty.Intersect(role).Len()
	for uninformed := range conformance.Exists(x, "pc", conformance.Domain[bitset.Set]{All: pc.Subsets()}) {
		for faulty := range conformance.Exists(x, "Corr", conformance.Domain[bitset.Set]{All: role.SubsetsSized(faulty, faulty)}) {
			t := *s.assumeAt(uninformed, v0)
			t.faulty = s.faulty.Minus(role).Union(faulty)
			t.corr, t.open = m.proc.Minus(t.faulty), nil
			x.Next(&t)
		}
	}
}

// cases offers s, whose choices stay open. A property that asks about the
// initial state must assume the worst of s, so the narrower cases in which it
// asks less follow: some correct process lacks INIT, or every process does.
func (m *model) cases(x *step, s *state) {
	if !x.Next(s) {
		return
	}
	if s.allInformed() {
		for p := range s.maybeCorr().Intersect(s.open.pc.Union(s.at[v0])).All() {
			if !x.Next(s.assumeCorrect(p).assumeAt(bitset.Of(p), v0)) {
				return
			}
		}
	}
	if !s.open.pc.Empty() && s.at[v1] == s.open.pc {
		x.Next(s.assumeAt(s.open.pc, v0))
	}
}
