package bcastbyz_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/specs/bcastbyz"
	"github.com/tracefit/tracefit/conformance/trace"
)

func Example() {
	const lines = `{"tracefit":1,"constants":{"N":100,"T":33,"F":33}}
{"action":"UponV1","args":{"self":7}}
{"action":"UponNonFaulty","args":{"self":90}}
{"action":"UponAcceptSentBefore","args":{"self":7}}
`
	for tr, err := range trace.Read(strings.NewReader(lines), "run.jsonl", trace.Options{}) {
		if err != nil {
			log.Fatal(err)
		}
		result := conformance.Check(context.Background(), bcastbyz.Spec, tr, conformance.CheckOptions{})
		fmt.Println(result.Verdict, "at event", result.Failure.Index)
		fmt.Println(result.Failure.Guards[0].Text)
	}
	// Output:
	// violation at event 3
	// Cardinality(rcvd'[self]) >= N - T
}
