package search

import (
	"cmp"
	"math"

	"github.com/tracefit/tracefit/conformance/internal/val"
)

// order says what orders a session's events, besides each node's own order. With none, it is the file.
type order struct{ timed, lamport, vector, nodes bool }

func (o order) sequential() bool { return o == order{} }

// place is an event's position in a schedule.
type place struct {
	chain *chain
	seq   int // the order of arrival
	// deadline is the event's end, or that of a later event of its node if that is earlier.
	deadline int64
	rank     int64   // candidates are tried in this order
	clocks   []int64 // the vector clock, by node number
	after    *Item   // for an optional event, the previous event of its node
	placed   bool
}

// precedes reports whether times or clocks put a before b.
func (o order) precedes(a, b *Item) bool {
	return o.timed && a.HasEnd && a.End < b.Start || o.lamport && a.Clock < b.Clock ||
		o.vector && a.rank != b.rank && covers(b.clocks, a.clocks)
}

func covers(b, a []int64) bool {
	for i, n := range a {
		if n > 0 && (i >= len(b) || b[i] < n) {
			return false
		}
	}
	return true
}

// chain is a run of events that must keep their order.
type chain struct {
	items []*Item // those not yet dropped
	next  int     // items[:next] are placed
	count int32   // how many are placed, dropped ones included
	last  *Item
	slot  int // its place in schedule.active, while it has a head
}

func (c *chain) head() *Item {
	if c.next == len(c.items) {
		return nil
	}
	return c.items[c.next]
}

// schedule knows which events may come next. It splits the partial order into
// chains, so that a position in it is one count per chain.
type schedule struct {
	order
	chains, anonymous []*chain
	// active lists the chains that have a head. Most nodes of a long run have none.
	active []*chain
	byNode map[string]*chain
	added  int
	// placed counts the events placed, and owed those that still must be.
	placed, owed int
	hash         uint64
	// The greatest start and clock ever placed.
	maxStart, maxClock int64
}

func newSchedule(o order) *schedule {
	return &schedule{order: o, maxStart: math.MinInt64, maxClock: math.MinInt64}
}

func (s *schedule) newChain() *chain {
	s.chains = append(s.chains, &chain{})
	return s.chains[len(s.chains)-1]
}

func (s *schedule) chainFor(it *Item) *chain {
	switch node := it.node(s.order); {
	case s.sequential():
		if s.chains == nil {
			s.newChain()
		}
		return s.chains[0]
	case it.optional():
		if c := s.byNode[node]; c != nil {
			it.after = c.last
		}
		return s.newChain()
	case node != "":
		if s.byNode == nil {
			s.byNode = map[string]*chain{}
		}
		c := s.byNode[node]
		if c == nil {
			c = s.newChain()
			s.byNode[node] = c
		}
		return c
	}
	// Joining a chain that it must follow anyway adds no constraint.
	for _, c := range s.anonymous {
		if s.chainable(c.last, it) {
			return c
		}
	}
	s.anonymous = append(s.anonymous, s.newChain())
	return s.anonymous[len(s.anonymous)-1]
}

// chainable reports whether b follows a, with no clock going backwards.
func (o order) chainable(a, b *Item) bool { return o.precedes(a, b) && o.monotone(a, b) }

func (o order) monotone(a, b *Item) bool {
	return (!o.lamport || a.Clock <= b.Clock) && (!o.vector || covers(b.clocks, a.clocks))
}

// node returns who took the step. Of merged logs, each file is a node unless it says otherwise.
func (it *Item) node(o order) string {
	if it.Node == "" && o.nodes {
		return it.File
	}
	return it.Node
}

// add appends an event. It returns false if the event should have come before
// one that was placed already, or before an earlier one of its own node.
func (s *schedule) add(it *Item) bool {
	it.after = nil
	c := s.chainFor(it)
	it.chain, it.seq, it.placed, it.deadline = c, s.added, false, math.MaxInt64
	s.added++
	if it.HasEnd {
		it.deadline = min(it.End, math.MaxInt64-2)
	}
	if it.deadline < s.maxStart || s.lamport && it.Clock < s.maxClock || c.last != nil && !s.monotone(c.last, it) {
		return false
	}
	for i := len(c.items) - 1; s.timed && i >= 0 && c.items[i].deadline > it.deadline; i-- {
		if c.items[i].deadline = it.deadline; it.deadline < c.items[i].Start {
			return false
		}
	}
	if c.head() == nil {
		s.activate(c)
	}
	c.items, c.last = append(c.items, it), it
	if !it.optional() {
		s.owed++
	}
	return true
}

// compare is the order in which to try candidates: the most urgent first.
func compare(a, b *Item) int {
	switch {
	case a.deadline != b.deadline:
		return cmp.Compare(a.deadline, b.deadline)
	case a.rank != b.rank:
		return cmp.Compare(a.rank, b.rank)
	}
	return a.seq - b.seq
}

// candidate returns the first event that may come next and is tried later than prev, which may be nil.
func (s *schedule) candidate(prev *Item) *Item {
	if s.sequential() {
		if prev != nil || s.chains == nil {
			return nil
		}
		return s.chains[0].head()
	}
	for {
		var best *Item
		deadline := int64(math.MaxInt64)
		for _, c := range s.active {
			h := c.items[c.next]
			if deadline = min(deadline, h.deadline); best == nil || compare(h, best) < 0 {
				if prev == nil || compare(h, prev) > 0 && h.Start <= deadline {
					best = h
				}
			}
		}
		if best == nil || best.Start <= deadline && s.ready(best) {
			return best
		}
		prev = best
	}
}

// ready tests what a deadline does not: clocks, and the node of an optional event.
func (s *schedule) ready(it *Item) bool {
	if it.after != nil && !it.after.placed {
		return false
	}
	if !s.lamport && !s.vector {
		return true
	}
	for _, c := range s.chains {
		if h := c.head(); h != nil && !h.optional() && s.precedes(h, it) {
			return false
		}
		if it.optional() && c.next > 0 && s.precedes(it, c.items[c.next-1]) {
			return false
		}
	}
	return true
}

func (s *schedule) activate(c *chain) { c.slot, s.active = len(s.active), append(s.active, c) }

// move places an event (by +1) or takes it back (by -1).
func (s *schedule) move(it *Item, by int) {
	it.placed = by > 0
	c := it.chain
	if c.head() == nil {
		s.activate(c)
	}
	c.next += by
	c.count += int32(by)
	if c.head() == nil {
		moved := s.active[len(s.active)-1]
		s.active[c.slot], moved.slot = moved, c.slot
		s.active = s.active[:len(s.active)-1]
	}
	s.placed += by
	s.hash ^= val.Mix(uint64(it.seq))
	if !it.optional() {
		s.owed -= by
	}
	s.maxStart, s.maxClock = max(s.maxStart, it.Start), max(s.maxClock, it.Clock)
}

// drop forgets the oldest placed event of a chain.
func (s *schedule) drop(it *Item) {
	c := it.chain
	c.items[0], c.items = nil, c.items[1:]
	c.next--
}

func (s *schedule) position() []int32 {
	counts := make([]int32, len(s.chains))
	for i, c := range s.chains {
		counts[i] = c.count
	}
	return counts
}

// at reports whether the schedule is at a position, which may date from when it had fewer chains.
func (s *schedule) at(position []int32) bool {
	for i, c := range s.chains {
		if i < len(position) && c.count != position[i] || i >= len(position) && c.count != 0 {
			return false
		}
	}
	return true
}
