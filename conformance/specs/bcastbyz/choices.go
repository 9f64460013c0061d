package bcastbyz

import (
	"github.com/tracefit/tracefit/conformance/specs/internal/bitset"
	"github.com/tracefit/tracefit/conformance/specs/internal/vector"
)

// choices are what a trace has not told so far: who is faulty, who got INIT,
// and which messages a step received. Each has exponentially many values, too
// many to guess and far too many to refute one by one. So while a trace is being
// checked, one state stands for all of them, until an event settles the matter.
// Exploring never leaves a choice open.
//
// The state's own fields hold a stand-in for each open choice.
type choices struct {
	role bitset.Set // may be correct or faulty; the stand-ins have the right numbers
	pc   bitset.Set // may be at V0 or V1; the stand-in is V1
	rcvd bitset.Set // may have received more than the state's rcvd says
	// inboxes bounds that, for each member of rcvd.
	inboxes vector.Vector[inbox]
}

// inbox bounds the untold messages of a process, which steps at most twice.
type inbox struct {
	first     size       // how many its first step received; none if that step told
	sentFirst bitset.Set // sent, before that step
	sentLast  bitset.Set // sent, before the last step that did not tell
	second    bool       // that was its second step
}

func (i inbox) Hash() uint64       { return i.sentFirst.HashWith(i.sentLast.Hash()) }
func (i inbox) Equal(j inbox) bool { return i == j }

func (c *choices) hashWith(h uint64) uint64 {
	return c.role.HashWith(c.pc.HashWith(c.rcvd.HashWith(h ^ c.inboxes.Hash())))
}

func (c *choices) equal(d *choices) bool {
	if c == nil || d == nil {
		return c == d
	}
	return c.role == d.role && c.pc == d.pc && c.rcvd == d.rcvd &&
		c.inboxes.Len() == d.inboxes.Len() && (c.inboxes.Len() == 0 || c.inboxes.Equal(d.inboxes))
}

// tidy closes the roles of s once counting decides them, and returns nil if nothing is open.
func (c choices) tidy(s *state) *choices {
	if !c.role.Intersects(s.corr) || !c.role.Intersects(s.faulty) {
		c.role = bitset.Set{}
	}
	if c.rcvd.Empty() {
		c.inboxes = vector.Vector[inbox]{}
		if c.role.Empty() && c.pc.Empty() {
			return nil
		}
	}
	kept := c // only this copy escapes
	return &kept
}

func (s *state) choices() choices {
	if s.open == nil {
		return choices{}
	}
	return *s.open
}

func (s *state) maybeCorr() bitset.Set { return s.corr.Union(s.choices().role) }

func (s *state) surelyCorr() bitset.Set { return s.corr.Minus(s.choices().role) }

// assumeCorrect settles that p, a member of maybeCorr, is correct.
func (s *state) assumeCorrect(p int) *state {
	if s.open != nil {
		s, _ = s.assumeRoles(bitset.Of(p), bitset.Set{})
	}
	return s
}

// assumeFaulty settles that the processes are faulty, if they can be.
func (s *state) assumeFaulty(processes bitset.Set) (*state, bool) {
	return s.assumeRoles(bitset.Set{}, processes)
}

// assumeRoles settles the roles of two disjoint sets of processes, if they can have them.
func (s *state) assumeRoles(corr, faulty bitset.Set) (*state, bool) {
	c, named := s.choices(), corr.Union(faulty)
	if !named.Intersects(c.role) {
		return s, corr.SubsetOf(s.corr) && faulty.SubsetOf(s.faulty)
	}
	if !corr.Minus(c.role).SubsetOf(s.corr) || !faulty.Minus(c.role).SubsetOf(s.faulty) {
		return s, false
	}
	t := *s
	t.faulty = s.faulty.Minus(c.role).Union(faulty)
	c.role = c.role.Minus(named)
	missing := s.faulty.Len() - t.faulty.Len()
	if missing < 0 || missing > c.role.Len() {
		return s, false
	}
	t.faulty = t.faulty.Union(bitset.Of(c.role.Members()[c.role.Len()-missing:]...))
	t.corr = s.corr.Union(s.faulty).Minus(t.faulty)
	t.open = c.tidy(&t)
	return &t, true
}

// assumeAt settles that those of the processes whose pc is open are at l.
func (s *state) assumeAt(processes bitset.Set, l location) *state {
	t, c := *s, s.choices()
	processes = processes.Intersect(c.pc)
	t.at[v1] = t.at[v1].Minus(processes)
	t.at[l] = t.at[l].Union(processes)
	c.pc = c.pc.Minus(processes)
	t.open = c.tidy(&t)
	return &t
}

// mostReceived is the greatest cardinality that rcvd[p] can have once senders are added.
func (s *state) mostReceived(p int, senders bitset.Set) int {
	told := s.rcvd.Get(p).Union(senders)
	if s.open == nil || !s.open.rcvd.Has(p) {
		return told.Len()
	}
	box := s.open.inboxes.Get(p)
	return told.Len() + min(box.first.most, box.sentFirst.Union(s.faulty).Minus(told).Len())
}

// leftOpen returns the choices that are open after the step.
func (r reception) leftOpen() *choices {
	c := r.s.choices()
	c.pc = c.pc.Remove(r.self)
	if r.sample {
		if c.rcvd.Empty() {
			c.inboxes = vector.New(r.s.rcvd.Len(), inbox{})
		}
		box := c.inboxes.Get(r.self)
		box.sentLast, box.second = r.s.sent, r.s.pc(r.self) == se
		if !box.second {
			box.first, box.sentFirst = r.passes, r.s.sent
		}
		c.rcvd, c.inboxes = c.rcvd.Add(r.self), c.inboxes.Set(r.self, box)
	}
	return c.tidy(r.s)
}

// assumeReceived settles the open rcvd[p], if its steps can have left it so.
// The quorum is the cardinality that accepting takes.
func (s *state) assumeReceived(p int, senders bitset.Set, quorum int) (*state, bool) {
	box, told := s.open.inboxes.Get(p), s.rcvd.Get(p)
	untold := senders.Minus(told)
	s, ok := s.assumeFaulty(untold.Minus(box.sentLast))
	if !ok || !told.SubsetOf(senders) ||
		senders.Intersect(box.sentFirst.Union(s.faulty)).Len() < box.first.least ||
		!box.second && untold.Len() > box.first.most ||
		s.pc(p) == ac && senders.Len() < quorum {
		return s, false
	}
	t, c := *s, *s.open
	t.rcvd = t.rcvd.Set(p, senders)
	c.rcvd, c.inboxes = c.rcvd.Remove(p), c.inboxes.Set(p, inbox{})
	t.open = c.tidy(&t)
	return &t, true
}
