// Package handshake joins the Tezos handshake implementation to the repaired
// Handshaking spec.
package handshake

import (
	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/specs/handshaking"
	"github.com/tracefit/tracefit/conformance/suites"
)

// Suite runs, replays and fuzzes impl/handshake against Handshaking-fixed.
var Suite = suites.Suite{
	Name:      "handshake",
	Summary:   "Tezos peer handshake with blacklisting, nacks and time-outs",
	Spec:      handshaking.Fixed,
	Published: handshaking.Spec,
	NewDriver: func() conformance.Driver { return new(driver) },
	Run:       run,
}
