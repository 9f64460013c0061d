// Package bcast joins the reliable broadcast of impl/bcast to the spec bcastByz.
// Each broadcast is one instance of the spec.
package bcast

import (
	"cmp"
	"context"
	"fmt"
	"strconv"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/emit"
	"github.com/tracefit/tracefit/conformance/specs/bcastbyz"
	"github.com/tracefit/tracefit/conformance/suites"
	"github.com/tracefit/tracefit/impl/bcast/bcasttest"
)

// Suite runs 31 nodes by default, of which 10 are Byzantine.
var Suite = suites.Suite{
	Name:      "bcast",
	Summary:   "Srikanth-Toueg reliable broadcast among Byzantine peers",
	Spec:      bcastbyz.Spec,
	NewDriver: func() conformance.Driver { return new(driver) },
	Run:       run,
}

const (
	defaultNodes  = 31
	defaultEvents = 2000
	// maxNodes keeps the N*N connections within one process's means.
	maxNodes = 100
)

func run(ctx context.Context, opts suites.RunOptions) (suites.Report, error) {
	nodes, events := cmp.Or(opts.Nodes, defaultNodes), cmp.Or(opts.Events, defaultEvents)
	if nodes < 1 || nodes > maxNodes {
		return suites.Report{}, fmt.Errorf("bcast runs 1 to %d nodes, not %d", maxNodes, nodes)
	}
	report, err := bcasttest.Run(ctx, bcasttest.Options{
		Nodes: nodes, Seed: opts.Seed, Steps: events,
		Log: func(node int) *emit.Log {
			switch {
			case opts.Log == nil:
				return nil
			case node == 0:
				return opts.Log("")
			}
			return opts.Log(strconv.Itoa(node))
		},
	})
	byzantine := len(report.Byzantine)
	job := fmt.Sprintf("%d correct nodes each delivered %d payloads despite %d Byzantine",
		nodes-byzantine, report.Broadcasts+report.Relayed, byzantine)
	return suites.Report{Job: job, Faults: report.Faults}, err
}
