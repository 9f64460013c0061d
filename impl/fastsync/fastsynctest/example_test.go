package fastsynctest_test

import (
	"fmt"

	"github.com/tracefit/tracefit/impl/fastsync/fastsynctest"
	"github.com/tracefit/tracefit/impl/fastsync/scheduler"
)

func Example() {
	s, _ := scheduler.New(scheduler.Config{Peers: 2, MaxHeight: 10, Window: 2})
	sim, _ := fastsynctest.NewSimulator(s, fastsynctest.NewChain(1, 8), []int{8, 8})
	sim.Answer(0, fastsynctest.StatusQuery, fastsynctest.Boast)
	fmt.Println(sim.Settle(), sim.Connected(0), sim.Connected(1))
	// Output: <nil> false true
}
