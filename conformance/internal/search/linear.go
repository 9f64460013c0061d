package search

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"github.com/tracefit/tracefit/conformance/internal/model"
)

// segmentSize is about how many operations porcupine gets at once. It copies a
// bit per operation at every step, so a whole history would take quadratic memory.
var segmentSize = 128

// carried is one way to stand at a cut: the open operations that have taken effect, and the states that leaves.
type carried struct {
	placed []*Item
	nodes  []Node
}

// linearize decides a timed history with porcupine, a segment at a time,
// carrying every possible state across each cut. It returns nil if the events
// leave too much open to list the possible states.
func (s *Session) linearize() (outcome *Outcome) {
	var err error
	defer func() {
		if err != nil && !errors.Is(err, errTooOpen) {
			panic(err)
		}
	}()
	defer model.Recover(&err)
	byEnd := slices.SortedFunc(slices.Values(s.waiting), compare)
	byStart := slices.Clone(byEnd)
	slices.SortStableFunc(byStart, func(a, b *Item) int { return cmp.Compare(a.Start, b.Start) })
	previous := map[*chain]*Item{}
	for _, it := range s.waiting {
		if it.placed = false; !it.optional() {
			it.after, previous[it.chain] = previous[it.chain], it
		}
	}
	byEnd = slices.DeleteFunc(byEnd, (*Item).optional)

	sets := newNodeSets(s.st)
	start := sets.step(sets.intern([]Node{{}}), s.init)
	if start == nil {
		r, _ := s.reject([]deadEnd{{blocked: s.init}})
		return &Outcome{Rejection: r}
	}
	ways, cut := []carried{{nodes: start.nodes}}, false
	var open []*Item
	for {
		n := cutPoint(byEnd, byStart, len(open))
		seg := &segment{Session: s, closing: n, last: n == len(byEnd), sets: newNodeSets(s.st)}
		until := int64(math.MaxInt64 - 2)
		if !seg.last {
			until = byEnd[n-1].deadline
		}
		for ; len(byStart) > 0 && byStart[0].Start <= until; byStart = byStart[1:] {
			open = append(open, byStart[0])
		}
		open = slices.DeleteFunc(open, func(it *Item) bool { return it.deadline <= until })
		seg.ops, seg.until = slices.Concat(byEnd[:n], open), until
		ways = seg.run(ways)
		cut = cut || seg.sets.cut
		switch {
		case seg.accepted != nil:
			return &Outcome{Open: s.open(*seg.accepted), Coverage: s.namedCoverage()}
		case len(ways) == 0:
			out := &Outcome{Cut: cut, Coverage: s.namedCoverage()}
			out.Rejection, out.Path = seg.reject()
			return out
		}
		for _, it := range byEnd[:n] {
			it.placed = true
		}
		byEnd = byEnd[n:]
	}
}

// cutPoint returns how many operations to close: as few as possible should
// stay open, and none where the history has a quiet moment.
func cutPoint(byEnd, byStart []*Item, open int) int {
	best, fewest := len(byEnd), math.MaxInt
	if len(byEnd) <= 2*segmentSize {
		return best
	}
	for n := 1; n < len(byEnd) && (n <= 2*segmentSize || fewest == math.MaxInt); n++ {
		for ; len(byStart) > 0 && byStart[0].Start <= byEnd[n-1].deadline; byStart = byStart[1:] {
			open++
		}
		if open--; 2*n >= segmentSize && byEnd[n].deadline > byEnd[n-1].deadline && open < fewest {
			best, fewest = n, open
		}
	}
	return best
}

// namedCoverage counts the actions that events name. A search over sets of states follows no single behaviour.
func (s *Session) namedCoverage() *Coverage {
	if !s.st.Coverage {
		return nil
	}
	c := newCoverage()
	for _, it := range s.waiting {
		if it.Act != nil && !it.optional() {
			c.Actions[it.Act.Name]++
		}
	}
	return c
}
