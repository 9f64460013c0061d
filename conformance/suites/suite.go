// Package suites joins implementations to their specs. Each package below it
// exports one [Suite], which the run and replay commands take.
package suites

import (
	"context"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/emit"
)

// Suite is an implementation with the spec that it conforms to.
type Suite struct {
	// Name is the implementation's name on the command line, and Summary one line about it.
	Name, Summary string
	Spec          *conformance.Spec
	// Published is the spec that Spec repairs, or nil. Replay falls back on it
	// for a trace that is no behaviour of Spec.
	Published *conformance.Spec
	// NewDriver returns a driver for replay. It may be a [conformance.Simulator].
	NewDriver func() conformance.Driver
	// Run runs the real implementation with faults injected, and returns once
	// all of it has stopped. It returns an error if the job was not done.
	Run func(ctx context.Context, opts RunOptions) (Report, error)
}

// RunOptions size a run. A zero Nodes or Events leaves the choice to the suite.
type RunOptions struct {
	Nodes int
	Seed  uint64
	// Events is the least number of events to produce.
	Events int
	// Log returns a new log, whose steps name the given node. It is safe for
	// concurrent use, and the logs share no lock. Their lines are merged in the
	// order of writing. The header, and Init and Complete, go to Log("") or any other.
	Log func(node string) *emit.Log
}

// Report says what a run did.
type Report struct {
	// Job is the work done, in a few words: "21 nodes delivered 40 payloads".
	Job string
	// Faults counts the faults injected, by kind.
	Faults map[string]int
}
