package bcast

import (
	"fmt"
	"testing"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/conformtest"
	"github.com/tracefit/tracefit/conformance/suites"
	"github.com/tracefit/tracefit/conformance/suites/internal/suitetest"
)

const manifest = "../../../traces/bcast/manifest.toml"

func group(t testing.TB, n, tolerated, faulty int) conformance.Options {
	constants := conformtest.Constants(t, fmt.Sprint("N=", n), fmt.Sprint("T=", tolerated), fmt.Sprint("F=", faulty))
	return conformance.Options{Constants: constants}
}

func schedules(t testing.TB) conformtest.FuzzOptions {
	return conformtest.FuzzOptions{
		Models:    []conformance.Options{group(t, 4, 1, 1), group(t, 4, 1, 0), group(t, 5, 1, 1), group(t, 7, 2, 2)},
		Manifest:  manifest,
		Steps:     60,
		Schedules: 50 * suitetest.Seeds(t, 2),
	}
}

func TestReplayGolden(t *testing.T) {
	conformtest.ReplayGolden(t, manifest, Suite.Spec, Suite.NewDriver)
}

func TestReplayGenerated(t *testing.T) {
	conformtest.ReplayGenerated(t, Suite.Spec, Suite.NewDriver, conformance.GenerateOptions{Options: group(t, 3, 0, 0)})
	conformtest.ReplayGenerated(t, Suite.Spec, Suite.NewDriver,
		conformance.GenerateOptions{Options: group(t, 4, 1, 1), MaxStates: 2000, Walks: 200, Length: 12})
}

func TestLive(t *testing.T) {
	conformtest.Simulate(t, Suite.Spec, Suite.NewDriver, schedules(t))
}

func TestLinearizable(t *testing.T) {
	suitetest.Run(t, Suite, suites.RunOptions{Nodes: 7, Events: 1500})
}

func TestLinearizableFullSize(t *testing.T) {
	suitetest.Run(t, Suite, suites.RunOptions{Events: 1})
}

func TestRunsTakeEveryAction(t *testing.T) {
	t.Setenv("TRACEFIT_SEEDS", "1")
	conformtest.Simulate(t, Suite.Spec, Suite.NewDriver, schedules(t)).RequireActions(t)
	// Over TCP, whether a slow node gets a quorum in one go is up to the scheduler.
	suitetest.Run(t, Suite, suites.RunOptions{Nodes: 4, Events: 2000}).RequireActions(t, "UponAcceptNotSentBefore")
}

func FuzzBcast(f *testing.F) {
	conformtest.Fuzz(f, Suite.Spec, Suite.NewDriver, schedules(f))
}
