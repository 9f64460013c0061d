// Command tracefit tells whether a running system does what its TLA+ or Alloy spec says.
package main

import (
	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/cli"
	"github.com/tracefit/tracefit/conformance/specs/bcastbyz"
	bootstrapspec "github.com/tracefit/tracefit/conformance/specs/bootstrap"
	chordspec "github.com/tracefit/tracefit/conformance/specs/chord"
	"github.com/tracefit/tracefit/conformance/specs/handshaking"
	"github.com/tracefit/tracefit/conformance/specs/scheduler"
	"github.com/tracefit/tracefit/conformance/suites"
	"github.com/tracefit/tracefit/conformance/suites/bcast"
	"github.com/tracefit/tracefit/conformance/suites/bootstrap"
	"github.com/tracefit/tracefit/conformance/suites/chord"
	"github.com/tracefit/tracefit/conformance/suites/fastsync"
	"github.com/tracefit/tracefit/conformance/suites/handshake"
)

func main() {
	cli.App{
		Specs: []*conformance.Spec{
			bcastbyz.Spec, scheduler.Spec, scheduler.Fixed, handshaking.Spec, handshaking.Fixed,
			bootstrapspec.Fixed, chordspec.Spec, chordspec.Fixed,
		},
		Suites: []suites.Suite{bcast.Suite, fastsync.Suite, handshake.Suite, bootstrap.Suite, chord.Suite},
	}.Main()
}
