// Package bootstrap joins impl/bootstrap to the spec Bootstrap-fixed.
package bootstrap

import (
	"github.com/tracefit/tracefit/conformance"
	spec "github.com/tracefit/tracefit/conformance/specs/bootstrap"
	"github.com/tracefit/tracefit/conformance/suites"
)

// Suite runs one node against 25 peers, of which 8 lie or stall, until it has their 1,000 blocks.
var Suite = suites.Suite{
	Name:      "bootstrap",
	Summary:   "a node downloads the chain that a quorum of its peers support",
	Spec:      spec.Fixed,
	NewDriver: func() conformance.Driver { return new(driver) },
	Run:       run,
}
