package chord_test

import (
	"context"
	"fmt"
	"log"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/specs/chord"
	"github.com/tracefit/tracefit/conformance/trace"
)

// A node whose list ends in the last identifier drops a dead successor, which only the repair allows.
func Example() {
	for _, spec := range []*conformance.Spec{chord.Spec, chord.Fixed} {
		for t, err := range trace.Open("../../../traces/chord/fixed/wrap_to_ideal.xml", trace.Options{}) {
			if err != nil {
				log.Fatal(err)
			}
			fmt.Println(spec.Name(), conformance.Check(context.Background(), spec, t, conformance.CheckOptions{}).Verdict)
		}
	}
	// Output:
	// chord violation
	// chord-fixed conforms
}
