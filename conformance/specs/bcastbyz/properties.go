package bcastbyz

import (
	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/specs/internal/bitset"
)

func (m *model) properties() []conformance.Property[*state] {
	is := conformance.Is[*state]
	allAccept := is(func(s *state) bool { return s.corr.SubsetOf(s.at[ac]) })
	noneInformed := is(func(s *state) bool { return s.maybeCorr().SubsetOf(s.at[v0]) })
	return []conformance.Property[*state]{
		{Name: "TypeOK", Invariant: m.typeOK, Preserved: m.typeOKPreserved},
		{Name: "FCConstraints", Invariant: m.fcConstraints},
		{Name: "CorrLtl", Formula: conformance.Implies(is((*state).allInformed), conformance.Eventually(allAccept))},
		{Name: "RelayLtl", Formula: conformance.LeadsTo(conformance.Not(is(unforg)), allAccept)},
		// While the antecedent is open it counts as false. That loses nothing:
		// the first step of any behaviour shows some correct process to be at V1.
		{Name: "UnforgLtl", Formula: conformance.Implies(noneInformed, conformance.Always(is(unforg)))},

		// These hold only from InitNoBcast.
		{Name: "Unforg", Optional: true, Invariant: unforg},
		{Name: "IndInv_Unforg_NoBcast", Optional: true, Invariant: func(s *state) bool {
			return m.typeOK(s) && m.fcConstraints(s) && s.sent.Empty() && s.at[v0] == m.proc
		}},
		{Name: "IndInv_Unforg_NoBcast_TLC", Optional: true, Invariant: func(s *state) bool {
			return s.at[v0] == m.proc && s.corr.SubsetOf(m.proc) && s.corr.Len() >= m.N-m.T &&
				s.faulty == m.proc.Minus(s.corr) && s.at[ac].Empty() && s.sent.Empty() && s.receivedOnly(s.faulty)
		}},
	}
}

// allInformed is \A i \in Corr: pc[i] = "V1", or that it may yet turn out so.
func (s *state) allInformed() bool { return s.surelyCorr().SubsetOf(s.at[v1]) }

func unforg(s *state) bool { return !s.corr.Intersects(s.at[ac]) }

func (m *model) typeOK(s *state) bool { return m.setsOK(s) && s.receivedOnly(s.available()) }

// typeOKPreserved looks only at the elements of rcvd that changed.
func (m *model) typeOKPreserved(s, t *state) bool {
	available := t.available()
	if !s.available().SubsetOf(available) {
		return m.typeOK(t)
	}
	for _, senders := range t.rcvd.Changed(s.rcvd) {
		if !senders.SubsetOf(available) {
			return false
		}
	}
	return m.setsOK(t)
}

func (m *model) setsOK(s *state) bool {
	return s.at[v0].Union(s.at[v1]).Union(s.at[se]).Union(s.at[ac]) == m.proc &&
		s.corr.SubsetOf(m.proc) && s.faulty.SubsetOf(m.proc) && s.sent.SubsetOf(m.proc)
}

func (s *state) receivedOnly(allowed bitset.Set) bool {
	for _, senders := range s.rcvd.All() {
		if !senders.SubsetOf(allowed) {
			return false
		}
	}
	return true
}

// fcConstraints leaves out the conjuncts that a bit set cannot break: those on
// finiteness and on ByzMsgs, which is Faulty here.
func (m *model) fcConstraints(s *state) bool {
	return s.corr.Union(s.faulty) == m.proc && s.faulty == m.proc.Minus(s.corr) &&
		s.corr.Len() >= m.N-m.T && s.faulty.Len() <= m.T
}
