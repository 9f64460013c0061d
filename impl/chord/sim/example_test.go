package sim_test

import (
	"fmt"
	"log"

	"github.com/tracefit/tracefit/impl/chord"
	"github.com/tracefit/tracefit/impl/chord/sim"
)

// A node drops a dead successor, and pads its list round the end of the ring.
func Example() {
	ring, err := sim.New(sim.Config{LastID: 3, Successors: 2}, map[chord.ID]sim.State{
		0: {Successors: []chord.ID{1, 2}, Predecessor: 3},
		1: {Successors: []chord.ID{2, 3}, Predecessor: 0},
		2: {Successors: []chord.ID{3, 0}, Predecessor: 1},
		3: {Successors: []chord.ID{0, 1}, Predecessor: 2},
	})
	if err != nil {
		log.Fatal(err)
	}
	ring.Crash(2)
	ring.Tick(1)
	if err := ring.Drain(); err != nil {
		log.Fatal(err)
	}
	fmt.Println(ring.State(1).Successors, ring.State(3).Rectifying)
	// Output: [3 0] true
}
