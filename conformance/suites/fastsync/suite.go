// Package fastsync joins impl/fastsync to the spec scheduler-fixed.
package fastsync

import (
	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/specs/scheduler"
	"github.com/tracefit/tracefit/conformance/suites"
)

// Suite syncs a chain from honest and faulty peers. RunOptions.Nodes counts the
// peers. The chain has 10,000 blocks, or as many as RunOptions.Events needs.
var Suite = suites.Suite{
	Name:      "fastsync",
	Summary:   "Tendermint's fast sync: download and verify a chain from slow, short, lying or vanishing peers",
	Spec:      scheduler.Fixed,
	Published: scheduler.Spec,
	NewDriver: func() conformance.Driver { return new(driver) },
	Run:       run,
}
