package chord

import (
	"testing"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/conformtest"
	"github.com/tracefit/tracefit/conformance/suites"
	"github.com/tracefit/tracefit/conformance/suites/internal/suitetest"
)

const manifest = "../../../traces/chord/manifest.toml"

func model(t testing.TB, nodes, size string) conformance.Options {
	return conformance.Options{Constants: conformtest.Constants(t, "Node="+nodes, "size="+size, "IdealStart=TRUE")}
}

func fuzzOptions(t testing.TB) conformtest.FuzzOptions {
	return conformtest.FuzzOptions{
		Models:    []conformance.Options{model(t, "5", "3"), model(t, "8", "4"), model(t, "12", "5")},
		Manifest:  manifest,
		Steps:     200,
		Schedules: 40,
	}
}

func TestReplayGolden(t *testing.T) {
	conformtest.ReplayGolden(t, manifest, Suite.Spec, Suite.NewDriver).RequireActions(t)
}

func TestReplayGenerated(t *testing.T) {
	for _, opts := range []conformance.Options{model(t, "4", "3"), model(t, "7", "4")} {
		conformtest.ReplayGenerated(t, Suite.Spec, Suite.NewDriver,
			conformance.GenerateOptions{Options: opts, Seed: 1, MaxStates: 2000, Walks: 30, Length: 60}).RequireActions(t)
	}
}

func TestLive(t *testing.T) {
	conformtest.Simulate(t, Suite.Spec, Suite.NewDriver, fuzzOptions(t)).RequireActions(t)
}

func TestLinearizable(t *testing.T) {
	suitetest.Run(t, Suite, suites.RunOptions{}).RequireActions(t)
}

func TestLinearizableSmallestRing(t *testing.T) {
	suitetest.Run(t, Suite, suites.RunOptions{Nodes: 4})
}

func FuzzChord(f *testing.F) { conformtest.Fuzz(f, Suite.Spec, Suite.NewDriver, fuzzOptions(f)) }
