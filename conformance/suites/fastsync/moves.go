package fastsync

import (
	"fmt"
	"slices"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/value"
	"github.com/tracefit/tracefit/impl/fastsync/fastsynctest"
)

// Moves starts the reactor, and from then on runs its tasks and its peers in any order.
func (d *driver) Moves() []conformance.Move {
	sim := d.network
	switch {
	case sim == nil && d.canStart():
		return []conformance.Move{{Name: "start", Do: d.start}}
	case sim == nil || sim.Done():
		return nil
	}
	var moves []conformance.Move
	add := func(weight float64, name string, do func(pick func(int) int)) {
		moves = append(moves, conformance.Move{Name: name, Weight: weight, Do: func(pick func(int) int) error {
			do(pick)
			return sim.Verify()
		}})
	}
	add(6, "request", func(func(int) int) { sim.Request() })
	add(8, "process", func(func(int) int) { sim.Process() })
	add(1, "tick", func(func(int) int) { sim.Tick() })
	for peer := range d.ids {
		for _, height := range sim.Asked(peer) {
			what := fmt.Sprintf("block %d from peer %d", height, peer)
			if height == fastsynctest.StatusQuery {
				what = fmt.Sprintf("status from peer %d", peer)
			}
			add(6, "answer "+what, func(func(int) int) { sim.Answer(peer, height, fastsynctest.Honest) })
			for fault := fastsynctest.Silent; fault < fastsynctest.Faults; fault++ {
				add(0.15, fmt.Sprint(fault, " ", what), func(func(int) int) { sim.Answer(peer, height, fault) })
			}
		}
		if sim.Connected(peer) {
			add(0.3, fmt.Sprint("grow peer ", peer), func(func(int) int) { sim.Grow(peer) })
			add(0.1, fmt.Sprint("disconnect peer ", peer), func(func(int) int) { sim.Disconnect(peer) })
		}
	}
	return append(moves, conformance.Move{Name: "settle", Weight: 0.5, Do: func(func(int) int) error { return sim.Settle() }})
}

// canStart requires a window that the reactor can work with, and no gap among the peers' ids.
func (d *driver) canStart() bool {
	return !d.driven && d.scheduler.Config().Window > 1 &&
		!slices.ContainsFunc(d.ids, func(id value.Value) bool { return id.Kind() == value.KindInvalid })
}

// start keeps the chain one block short of ultimateHeight, to leave a peer room to boast.
func (d *driver) start(pick func(int) int) (err error) {
	config := d.scheduler.Config()
	height := max(config.Start, config.MaxHeight-1)
	heights := make([]int, len(d.ids))
	for i := range heights {
		heights[i] = height
		if pick(2) == 1 {
			heights[i] -= pick(height + 1)
		}
	}
	d.network, err = fastsynctest.NewSimulator(d.scheduler, fastsynctest.NewChain(0, height), heights)
	return err
}
