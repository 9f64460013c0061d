package conformtest

import (
	"fmt"
	"io"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/internal/manifest"
	"github.com/tracefit/tracefit/conformance/trace"
)

// ReplayGolden replays the spec's traces that a manifest marks with replay =
// true, each as a subtest. The implementation must follow each to its end.
func ReplayGolden(t *testing.T, manifestPath string, spec *conformance.Spec, newDriver func() conformance.Driver) *Coverage {
	t.Helper()
	entries, err := replayable(manifestPath, spec)
	must(t, err)
	covered := &Coverage{}
	for _, e := range entries {
		t.Run(subtestName(manifestPath, e), func(t *testing.T) {
			opts, err := replayOptions(e, spec)
			must(t, at(e, err))
			for tr, err := range trace.Open(e.Path(e.File), trace.Options{}) {
				must(t, err)
				r := replay(t, spec, tr, newDriver, opts)
				if covered.add("", r.Coverage); r.Choice != "" {
					t.Fatalf("not followed:\n%s", r)
				}
			}
		})
	}
	return covered
}

func replayable(manifestPath string, spec *conformance.Spec) (entries []manifest.Entry, err error) {
	all, err := manifest.Load(manifestPath)
	if err != nil {
		return nil, err
	}
	for _, e := range all {
		if e.Replay && strings.EqualFold(strings.TrimSuffix(filepath.Base(e.Spec), ".tla"), spec.Name()) {
			entries = append(entries, e)
		}
	}
	if entries == nil {
		return nil, fmt.Errorf("%s has no trace of %s with replay = true", manifestPath, spec.Name())
	}
	return entries, nil
}

// replayOptions leaves out the properties of a counterexample's model: an
// implementation that reaches a goal, or follows a lasso, is meant to break them.
func replayOptions(e manifest.Entry, spec *conformance.Spec) (conformance.Options, error) {
	if e.Verdict == string(conformance.Violation) {
		e.Properties = "own"
	}
	return entryOptions(e, spec)
}

// replay ends the test unless the implementation follows the trace, or leaves it as the spec allows.
func replay(t testing.TB, spec *conformance.Spec, tr *trace.Trace, newDriver func() conformance.Driver, opts conformance.Options) conformance.Replayed {
	t.Helper()
	d := newDriver()
	r := conformance.Replay(t.Context(), spec, tr, d, opts)
	if c, ok := d.(io.Closer); ok {
		if err := c.Close(); err != nil {
			t.Errorf("error: closing the driver: %v", err)
		}
	}
	switch {
	case r.Unfit:
		// That is no finding about the implementation.
		require(t, conformance.Error, r)
	case r.Verdict != conformance.Undecided || r.Choice == "":
		require(t, r.Verdict, r)
	}
	return r
}

// ReplayGenerated replays the traces of [conformance.Generate]. The
// implementation may make other choices, but must take some step. The test's
// log says how much it followed.
func ReplayGenerated(t testing.TB, spec *conformance.Spec, newDriver func() conformance.Driver, opts conformance.GenerateOptions) *Coverage {
	t.Helper()
	g, err := conformance.Generate(t.Context(), spec, opts)
	must(t, err)
	covered := &Coverage{}
	var whole, steps, followed int
	var choice string
	for _, tr := range g.Traces {
		r := replay(t, spec, tr, newDriver, opts.Options)
		covered.add("", r.Coverage)
		if steps, followed = steps+r.Steps, followed+r.Followed; r.Choice == "" {
			whole++
		} else if choice == "" {
			choice = "\nthe first other choice is in " + r.File + ", " + r.Choice
		}
	}
	scope := "all"
	if g.Sampled {
		scope = "a sample of"
	}
	summary := fmt.Sprintf("%s %d transitions: followed %d of %d steps, and %d of %d traces to the end%s",
		scope, g.Transitions, followed, steps, whole, len(g.Traces), choice)
	taken := 0
	for _, n := range covered.Actions() {
		taken += n
	}
	if followed == 0 || taken == 0 {
		t.Fatalf("not followed: %s", summary)
	}
	t.Log(summary)
	return covered
}
