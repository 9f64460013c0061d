package bootstrap_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"testing"
	"time"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/suites"
	"github.com/tracefit/tracefit/conformance/trace"
)

// BenchmarkCheck checks real logs of two lengths, and decodes the same lines with encoding/json.
func BenchmarkCheck(b *testing.B) {
	for _, events := range []int{10_000, 100_000} {
		b.Run(fmt.Sprint(events), func(b *testing.B) {
			var log bytes.Buffer
			if _, err := suite.Record(b.Context(), suites.RunOptions{Events: events}, &log); err != nil {
				b.Fatal(err)
			}
			var decoding time.Duration
			for b.Loop() {
				check(b, log.Bytes())
				b.StopTimer()
				decoding += decode(b, log.Bytes())
				b.StartTimer()
			}
			b.ReportMetric(float64(b.Elapsed())/float64(b.N*events), "ns/event")
			b.ReportMetric(float64(b.Elapsed())/float64(decoding), "check/json")
		})
	}
}

func check(b *testing.B, log []byte) {
	for tr, err := range trace.Read(bytes.NewReader(log), "log", trace.Options{}) {
		if err != nil {
			b.Fatal(err)
		}
		if r := conformance.Check(b.Context(), suite.Spec, tr, conformance.CheckOptions{}); r.Verdict != conformance.Conforms {
			b.Fatal(r)
		}
	}
}

func decode(b *testing.B, log []byte) time.Duration {
	start := time.Now()
	for line := range bytes.Lines(log) {
		var v any
		if err := json.Unmarshal(line, &v); err != nil {
			b.Fatal(err)
		}
	}
	return time.Since(start)
}
