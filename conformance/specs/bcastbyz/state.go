package bcastbyz

import (
	"github.com/tracefit/tracefit/conformance/specs/internal/bitset"
	"github.com/tracefit/tracefit/conformance/specs/internal/vector"
)

// location is a value of pc.
type location uint8

const (
	v0 location = iota
	v1
	se
	ac
)

// state holds the variables. Every message is <<p, "ECHO">>, so a set of
// messages is kept as the set of their senders.
type state struct {
	corr, faulty bitset.Set
	at           [ac + 1]bitset.Set        // pc, as the processes at each location
	rcvd         vector.Vector[bitset.Set] // by process; element 0 is unused
	sent         bitset.Set
	open         *choices // nil if the fields above say it all
}

func (s *state) pc(p int) location {
	l := v0
	for l < ac && !s.at[l].Has(p) {
		l++
	}
	return l
}

// move sets pc[p], in a state that is not yet shared.
func (s *state) move(p int, to location) {
	from := s.pc(p)
	s.at[from] = s.at[from].Remove(p)
	s.at[to] = s.at[to].Add(p)
}

// available is sent \cup ByzMsgs.
func (s *state) available() bitset.Set { return s.sent.Union(s.faulty) }

func (s *state) hash() uint64 {
	h := s.corr.HashWith(s.rcvd.Hash())
	for _, set := range s.at[v1:] {
		h = set.HashWith(h)
	}
	if s.open != nil {
		h = s.open.hashWith(h)
	}
	return h
}

func (s *state) equal(t *state) bool {
	return s.at == t.at && s.sent == t.sent && s.corr == t.corr && s.faulty == t.faulty &&
		s.rcvd.Equal(t.rcvd) && s.open.equal(t.open)
}
