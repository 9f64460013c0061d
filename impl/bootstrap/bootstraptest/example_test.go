package bootstraptest_test

import (
	"fmt"

	"github.com/tracefit/tracefit/impl/bootstrap"
	"github.com/tracefit/tracefit/impl/bootstrap/bootstraptest"
)

// A peer with one strike to spare never answers.
func Example() {
	sim := bootstraptest.NewSim(bootstraptest.Config{
		Known: []string{"a"}, Initial: []string{"a"}, Head: bootstrap.Genesis(bootstrap.Hash{}),
		MinPeers: 1, MaxPeers: 1, Window: 1, MaxScore: 2, Penalty: 1, Timeout: 1, Cooldown: 1,
	}, nil)
	for moves := sim.Moves(); len(moves) > 0; moves = sim.Moves() {
		fmt.Println(moves[0].Action)
		sim.Do(moves[0])
		sim.Tick()
	}
	// Output:
	// SendGetCurrentBranch
	// Timeout
	// Readmit
	// SendGetCurrentBranch
	// Timeout
	// BanNode
}
