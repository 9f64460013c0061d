package chord

import (
	"fmt"
	"slices"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/impl/chord"
)

// maxJoiner is the last identifier that a move starts or looks up, however large the space.
const maxJoiner = 63

func (d *driver) Moves() []conformance.Move {
	var moves []conformance.Move
	add := func(weight float64, name string, do func()) {
		moves = append(moves, conformance.Move{Name: name, Weight: weight, Do: func(func(int) int) error { do(); return nil }})
	}
	for _, p := range d.ring.Packets() {
		add(6, "deliver "+p.String(), func() { d.ring.Deliver(p) })
		if d.ring.CanDelay(p) {
			add(0.4, "delay "+p.String(), func() { d.ring.Delay(p) })
			add(0.4, "lose "+p.String(), func() { d.ring.Lose(p) })
		}
	}
	now := d.picture()
	members := now.members()
	for _, id := range members {
		add(1, fmt.Sprint("tick ", id), func() { d.ring.Tick(id) })
		if now.mayFail(id, d.base) {
			add(0.25, fmt.Sprint("crash ", id), func() { d.ring.Crash(id) })
		}
	}
	for id := range min(d.names.last, maxJoiner) + 1 {
		if !slices.Contains(members, id) {
			moves = append(moves, conformance.Move{Name: fmt.Sprint("join ", id), Weight: 0.5, Do: func(pick func(int) int) error {
				d.join(id, members, pick)
				return nil
			}})
		}
	}
	return append(moves, conformance.Move{Name: "settle", Weight: 0.2, Do: func(func(int) int) error { return d.settle() }})
}

// join goes by a lookup, or now and then by a result that is out of date.
func (d *driver) join(id chord.ID, members []chord.ID, pick func(int) int) {
	contact := members[pick(len(members))]
	if _, before, ok := d.ring.Lookup(contact, id); ok && pick(4) < 3 {
		contact = before
	}
	d.ring.Join(id, contact)
}

func (d *driver) picture() picture {
	p := picture{}
	for _, id := range d.ring.Members() {
		s := d.ring.State(id)
		p[id] = pointers{s.Successors, s.Predecessor}
	}
	return p
}

// settle gives every member its turn until the ring is ideal, and then tries lookups.
func (d *driver) settle() error {
	if err := d.ring.Drain(); err != nil {
		return err
	}
	members := d.ring.Members()
	for round := 0; ; round++ {
		flaw := d.picture().flaw()
		if flaw == nil {
			break
		}
		if round > 4*len(members)+d.base {
			return fmt.Errorf("the ring is not ideal after %d rounds: %w", round, flaw)
		}
		for _, id := range members {
			if err := d.turn(id); err != nil {
				return err
			}
		}
	}
	for key := range min(d.names.last, maxJoiner) + 1 {
		from := members[int(key)*3%len(members)]
		if got, _, ok := d.ring.Lookup(from, key); !ok || got != owner(members, key) {
			return fmt.Errorf("node %d gives key %d to %d (found: %v), want %d", from, key, got, ok, owner(members, key))
		}
	}
	return nil
}

// turn is one period of a node: what is pending, a stabilization, and what that leaves pending.
func (d *driver) turn(id chord.ID) error {
	for _, always := range []bool{false, true, false} {
		if s := d.ring.State(id); always || s.Stabilizing || s.Rectifying {
			d.ring.Tick(id)
			if err := d.ring.Drain(); err != nil {
				return err
			}
		}
	}
	return nil
}
