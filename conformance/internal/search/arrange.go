package search

import (
	"cmp"
	"slices"
)

// arrange builds the schedule of a whole history. Times and clocks outrank
// the file: a node whose lines contradict them is sorted by them.
func arrange(o order, items []*Item) (*schedule, error) {
	names := map[string]int{}
	for _, it := range items {
		it.setRank(o, names)
	}
	if s, misfit := fill(o, items); misfit == nil && len(s.anonymous) <= 64 {
		return s, nil
	}
	slots := map[string][]int{}
	for i, it := range items {
		slots[it.node(o)] = append(slots[it.node(o)], i)
	}
	for node, at := range slots {
		own := make([]*Item, len(at))
		for i, slot := range at {
			own[i] = items[slot]
		}
		if _, misfit := fill(o, own); misfit != nil || node == "" {
			slices.SortStableFunc(own, func(a, b *Item) int { return cmp.Or(cmp.Compare(a.Start, b.Start), cmp.Compare(a.rank, b.rank)) })
		}
		for i, slot := range at {
			items[slot] = own[i]
		}
	}
	s, misfit := fill(o, items)
	if misfit != nil {
		return nil, misfit.Errorf("the clock of node %s goes backwards here", misfit.node(o))
	}
	return s, nil
}

// fill returns the first item that does not fit. It gives up on nameless
// events out of order, each of which would take a chain of its own.
func fill(o order, items []*Item) (*schedule, *Item) {
	s := newSchedule(o)
	for i, it := range items {
		if !s.add(it) || len(s.anonymous) > 64 && it.node(o) == "" && o.precedes(it, items[i-1]) && !o.vector {
			return s, it
		}
	}
	return s, nil
}

func (it *Item) setRank(o order, names map[string]int) {
	switch {
	case o.vector:
		it.rank, it.clocks = 0, nil
		for name, n := range it.Vector {
			i, ok := names[name]
			if !ok {
				i, names[name] = len(names), len(names)
			}
			if i >= len(it.clocks) {
				it.clocks = append(it.clocks, make([]int64, len(names)-len(it.clocks))...)
			}
			it.clocks[i] = n
			it.rank += n
		}
	case o.lamport:
		it.rank = it.Clock
	case !o.timed:
		// Nodes tend to advance together.
		it.rank = int64(it.Line)
	}
}
