package bcast_test

import (
	"bytes"
	"context"
	"fmt"
	"log"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/suites"
	"github.com/tracefit/tracefit/conformance/suites/bcast"
	"github.com/tracefit/tracefit/conformance/trace"
)

func Example() {
	ctx := context.Background()
	var lines bytes.Buffer
	report, err := bcast.Suite.Record(ctx, suites.RunOptions{Nodes: 4, Events: 1}, &lines)
	if err != nil {
		log.Fatal(err)
	}
	for tr, err := range trace.Read(&lines, "run", trace.Options{}) {
		if err != nil {
			log.Fatal(err)
		}
		result := conformance.Check(ctx, bcast.Suite.Spec, tr, conformance.CheckOptions{})
		fmt.Println(result.Verdict, "despite", report.Faults["equivocation"], "equivocations")
	}
	// Output: conforms despite 3 equivocations
}
