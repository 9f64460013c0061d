package bcasttest_test

import (
	"context"
	"fmt"

	"github.com/tracefit/tracefit/impl/bcast/bcasttest"
)

func ExampleRun() {
	report, err := bcasttest.Run(context.Background(), bcasttest.Options{Nodes: 7, Seed: 1})
	fmt.Println(len(report.Byzantine), "Byzantine nodes,", report.Broadcasts, "broadcasts delivered, error:", err)
	// Output: 2 Byzantine nodes, 12 broadcasts delivered, error: <nil>
}
