package handshaking_test

import (
	"context"
	"fmt"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/specs/handshaking"
	"github.com/tracefit/tracefit/conformance/value"
)

func Example() {
	constants := map[string]value.Value{
		"GOOD_NODES": value.Set(value.String("a"), value.String("b")), "BAD_NODES": value.Set(),
		"MIN": value.Int(1), "MAX": value.Int(1), "MIN_PEERS": value.Int(1),
	}
	found := conformance.Explore(context.Background(), handshaking.Fixed,
		conformance.ExploreOptions{Options: conformance.Options{Constants: constants}})
	fmt.Println(found.Distinct, "states, depth", found.Depth)
	// Output: 24 states, depth 9
}
