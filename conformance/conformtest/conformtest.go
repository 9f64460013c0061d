// Package conformtest runs tracefit inside go test.
//
// [Record] checks a system's events while it runs. [Check], [Explore] and [Diff]
// fail a test with the full report. [Golden] runs the traces of a manifest,
// [ReplayGolden] and [ReplayGenerated] walk an implementation along traces, and
// [Fuzz] and [Simulate] search for a schedule that breaks it. [Coverage] keeps a
// test that does nothing from passing.
//
// Every failure begins with its class: "violation", "undecided", "error",
// "job not done", "not followed", "not covered" or "crash".
package conformtest

import (
	"fmt"
	"strings"
	"testing"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/trace"
	"github.com/tracefit/tracefit/conformance/value"
)

// require ends the test unless the verdict is Conforms.
func require(t testing.TB, verdict conformance.Verdict, report fmt.Stringer) {
	t.Helper()
	if verdict != conformance.Conforms {
		t.Fatal(headed(verdict, report))
	}
}

// headed starts the report on a line of its own, where editors find its file and line.
func headed(verdict conformance.Verdict, report fmt.Stringer) string {
	return fmt.Sprintf("%s:\n%s", verdict, report)
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatalf("error: %v", err)
	}
}

// Config reads a TLC configuration.
func Config(t testing.TB, path string) *trace.Config {
	t.Helper()
	cfg, err := trace.ReadConfig(path)
	must(t, err)
	return cfg
}

// Constants reads assignments as the command line takes them, such as "N=4" and "Peers={a, b}".
func Constants(t testing.TB, assignments ...string) map[string]value.Value {
	t.Helper()
	constants := map[string]value.Value{}
	for _, a := range assignments {
		name, text, ok := strings.Cut(a, "=")
		name = strings.TrimSpace(name)
		if _, twice := constants[name]; !ok || twice {
			t.Fatalf("error: %q is not NAME=VALUE with a name of its own", a)
		}
		v, err := value.Parse(text)
		if err != nil {
			t.Fatalf("error: constant %s: %v", name, err)
		}
		constants[name] = v
	}
	return constants
}

// Check requires every trace in a file to conform. It returns the result of the last.
func Check(t testing.TB, spec *conformance.Spec, path string, opts conformance.CheckOptions) (last conformance.Result) {
	t.Helper()
	for tr, err := range trace.Open(path, trace.Options{}) {
		must(t, err)
		last = conformance.Check(t.Context(), spec, tr, opts)
		require(t, last.Verdict, last)
	}
	return last
}
