package tla_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/tla"
	"github.com/tracefit/tracefit/conformance/trace"
)

func Example() {
	spec, err := tla.Load("testdata/example/Lease.tla", tla.Options{})
	if err != nil {
		log.Fatal(err)
	}
	ctx := context.Background()
	fmt.Println(conformance.Explore(ctx, spec, conformance.ExploreOptions{}).Distinct, "states")

	events := `{"action":"Acquire","args":{"c":"ann"}}
{"action":"Acquire","args":{"c":"bob"}}`
	for t, err := range trace.Read(strings.NewReader(events), "run.jsonl", trace.Options{}) {
		if err != nil {
			log.Fatal(err)
		}
		result := conformance.Check(ctx, spec, t, conformance.CheckOptions{})
		guard := result.Failure.Guards[0]
		fmt.Println(result.Verdict, "at line", result.Failure.Line)
		fmt.Printf("%d:%d: %s, with %s\n", guard.Line, guard.Column, guard.Text, strings.Join(guard.Values, ", "))
	}
	// Output:
	// 3 states
	// violation at line 2
	// 7:18: holders = {}, with holders = {ann}
}
