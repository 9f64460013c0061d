// Package chord joins the Chord implementation to the spec chord-fixed.
package chord

import (
	"github.com/tracefit/tracefit/conformance"
	spec "github.com/tracefit/tracefit/conformance/specs/chord"
	"github.com/tracefit/tracefit/conformance/suites"
)

// Suite runs a ring over TCP through joins and crashes, and drives its simulator.
var Suite = suites.Suite{
	Name:      "chord",
	Summary:   "Chord ring maintenance and key lookup under churn",
	Spec:      spec.Fixed,
	Published: spec.Spec,
	NewDriver: func() conformance.Driver { return new(driver) },
	Run:       run,
}
