package bcast

import (
	"fmt"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/impl/bcast/bcasttest"
)

// Moves delay, reorder, repeat and forge. Links between correct nodes lose
// nothing, and a crash is a Byzantine node that stays silent.
func (d *driver) Moves() []conformance.Move {
	var moves []conformance.Move
	add := func(name string, weight float64, do func() error) {
		moves = append(moves, conformance.Move{Name: name, Weight: weight, Do: func(func(int) int) error { return do() }})
	}
	// Each kind shares its weight, so that the many forgeries cannot crowd out progress.
	deliveries := func(kind string, weight float64, packets []bcasttest.Packet) {
		for _, p := range packets {
			add(kind+" "+p.String(), weight/float64(len(packets)), func() error {
				if !d.sim.Deliver(p) {
					return fmt.Errorf("%v could not be delivered", p)
				}
				return nil
			})
		}
	}
	deliveries("deliver", 10, d.sim.InFlight())
	deliveries("repeat", 2, d.sim.Arrived())
	forged, rival := d.forgeries()
	deliveries("forge", 3, forged)
	deliveries("equivocate", 2, rival)
	for _, node := range d.correct {
		if d.sim.View(node).Due {
			add(fmt.Sprintf("step %d", node), 3, func() error { d.sim.Step(node); return nil })
		}
	}
	add("settle", 0.2, d.sim.Settle)
	return moves
}

// forgeries lists what Byzantine nodes can make up, about the broadcast's payload and about its rival.
func (d *driver) forgeries() (forged, rival []bcasttest.Packet) {
	for _, from := range d.options.Byzantine {
		for _, to := range d.correct {
			forged = append(forged, bcasttest.Packet{From: from, To: to})
			rival = append(rival, bcasttest.Packet{From: from, To: to, Rival: true})
			if from == d.sim.Origin() {
				rival = append(rival, bcasttest.Packet{From: from, To: to, Init: true, Rival: true})
			} else {
				forged = append(forged, bcasttest.Packet{From: from, To: to, Init: true})
			}
		}
	}
	return forged, rival
}
