package bootstrap_test

import (
	"context"
	"fmt"
	"io"
	"os"
	"testing"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/conformtest"
	"github.com/tracefit/tracefit/conformance/suites"
	"github.com/tracefit/tracefit/conformance/suites/bootstrap"
	"github.com/tracefit/tracefit/conformance/suites/internal/suitetest"
)

const (
	folder   = "../../../traces/bootstrap/"
	manifest = folder + "manifest.toml"
)

var suite = bootstrap.Suite

func Example() {
	report, err := bootstrap.Suite.Record(context.Background(), suites.RunOptions{Nodes: 3, Events: 900}, io.Discard)
	fmt.Println(report.Job, err)
	// Output: fetched 102 blocks from 3 peers, banned 0 <nil>
}

func TestReplayGolden(t *testing.T) {
	conformtest.ReplayGolden(t, manifest, suite.Spec, suite.NewDriver).RequireActions(t)
}

func TestReplayGenerated(t *testing.T) {
	for _, name := range []string{"alone", "slow", "churn", "liar"} {
		t.Run(name, func(t *testing.T) {
			opts := conformance.GenerateOptions{Options: conformance.Options{Config: conformtest.Config(t, folder+name+".cfg")}}
			if os.Getenv("TRACEFIT_LONG") == "" {
				opts.MaxStates, opts.Walks, opts.Length = 1, 25, 50
			}
			conformtest.ReplayGenerated(t, suite.Spec, suite.NewDriver, opts)
		})
	}
}

// openModels have real hashes and peers that may send anything.
func openModels(t testing.TB) (models []conformance.Options) {
	for _, c := range [][]string{
		{`NODES={"a"}`, `INIT_CONNECTIONS={"a"}`, "MIN_PEERS=1", "MAX_PEERS=1"},
		{`NODES={"a","b","c","d"}`, `INIT_CONNECTIONS={"a","b","c"}`, "MIN_PEERS=2", "MAX_PEERS=3"},
		{`NODES={"a","b","c","d","e","f"}`, `INIT_CONNECTIONS={"a","b","c","d"}`, "MIN_PEERS=3", "MAX_PEERS=5"},
	} {
		c = append(c, "MAX_OPS=2", "WINDOW=2", "MAX_SCORE=4", "INCR_SCORE=1", "DECR_SCORE=2")
		models = append(models, conformance.Options{Constants: conformtest.Constants(t, c...)})
	}
	return models
}

func TestLive(t *testing.T) {
	opts := conformtest.FuzzOptions{Models: openModels(t), Schedules: 100 * suitetest.Seeds(t, 3)}
	conformtest.Simulate(t, suite.Spec, suite.NewDriver, opts).RequireActions(t)
}

func TestLinearizable(t *testing.T) {
	suitetest.Run(t, suite, suites.RunOptions{})
}

func FuzzBootstrap(f *testing.F) {
	conformtest.Fuzz(f, suite.Spec, suite.NewDriver, conformtest.FuzzOptions{Models: openModels(f), Manifest: manifest, Schedules: 50})
}
