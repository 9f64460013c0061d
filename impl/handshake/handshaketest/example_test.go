package handshaketest_test

import (
	"errors"
	"fmt"

	"github.com/tracefit/tracefit/impl/handshake/handshaketest"
)

func Example() {
	sim := handshaketest.NewSim(handshaketest.SimConfig{Good: []string{"a", "b"}, Min: 1, Max: 2, MinPeers: 1})
	err := errors.Join(
		sim.Discover("a", []string{"b"}),
		sim.Discover("b", []string{"a"}),
		sim.Call("a", "b"),
		sim.Deliver("b", handshaketest.Message{Type: "conn", From: "a"}),
	)
	fmt.Println(sim.Sets("b")["in_progress"], sim.InFlight("a"), err)
	// Output: [a] [{conn b []}] <nil>
}
