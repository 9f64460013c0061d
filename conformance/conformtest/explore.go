package conformtest

import (
	"testing"

	"github.com/tracefit/tracefit/conformance"
)

// Explore requires the spec to keep its properties in every state.
func Explore(t testing.TB, spec *conformance.Spec, opts conformance.ExploreOptions) conformance.Exploration {
	t.Helper()
	e := conformance.Explore(t.Context(), spec, opts)
	require(t, e.Verdict, e)
	return e
}

// Diff requires two specs, such as a Go encoding and its .tla source, to have the same states and steps.
func Diff(t testing.TB, spec, other *conformance.Spec, opts conformance.DiffOptions) conformance.Comparison {
	t.Helper()
	c := conformance.Diff(t.Context(), spec, other, opts)
	require(t, c.Verdict, c)
	return c
}
