package handshake

import (
	"strings"
	"testing"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/conformtest"
	"github.com/tracefit/tracefit/conformance/suites"
	"github.com/tracefit/tracefit/conformance/suites/internal/suitetest"
	"github.com/tracefit/tracefit/conformance/trace"
)

const (
	traces   = "../../../traces/handshake/"
	manifest = traces + "manifest.toml"
)

func config(t testing.TB, model string) conformance.Options {
	return conformance.Options{Config: conformtest.Config(t, traces+"models/"+model+".cfg")}
}

// models cover a full mesh, sparse peer lists, bad nodes, and ids of all three kinds.
func models(t testing.TB) []conformance.Options {
	var list []conformance.Options
	for _, constants := range [][]string{
		{"GOOD_NODES={1,2,3}", "BAD_NODES={}", "MIN=1", "MAX=2", "MIN_PEERS=1"},
		{"GOOD_NODES={a,b}", "BAD_NODES={z}", "MIN=1", "MAX=2", "MIN_PEERS=1"},
		{`GOOD_NODES={"a","b","c","D 4"}`, `BAD_NODES={"y","z"}`, "MIN=1", "MAX=3", "MIN_PEERS=2"},
		{"GOOD_NODES={1,2,3,4,5}", "BAD_NODES={0}", "MIN=2", "MAX=3", "MIN_PEERS=3"},
	} {
		list = append(list, conformance.Options{Constants: conformtest.Constants(t, constants...)})
	}
	return list
}

func TestReplayGolden(t *testing.T) {
	conformtest.ReplayGolden(t, manifest, Suite.Spec, Suite.NewDriver).RequireActions(t)
}

func TestReplayGenerated(t *testing.T) {
	for _, model := range []string{"fixed-2good", "fixed-3sparse", "fixed-2good-1bad"} {
		t.Run(model, func(t *testing.T) {
			conformtest.ReplayGenerated(t, Suite.Spec, Suite.NewDriver,
				conformance.GenerateOptions{Options: config(t, model), Seed: 1, MaxStates: 1000, Walks: 60, Length: 30})
		})
	}
}

func TestPublishedSpecHasAStepThatNoNodeCanTake(t *testing.T) {
	for tr, err := range trace.Open(traces+"published/nonlocal-meta.out", trace.Options{}) {
		if err != nil {
			t.Fatal(err)
		}
		got := Suite.Replay(t.Context(), tr, config(t, "hs-3good"))
		if got.Verdict != conformance.Violation || got.Failure.Index != 12 {
			t.Fatalf("want a violation at state 12, got:\n%v", got)
		}
		for _, want := range []string{"no real node can take", "node 2 takes ExchangeMeta", "recv_meta[3]"} {
			if !strings.Contains(got.String(), want) {
				t.Errorf("the report lacks %q:\n%v", want, got)
			}
		}
		return
	}
	t.Fatal("no trace")
}

func TestLive(t *testing.T) {
	opts := conformtest.FuzzOptions{Models: models(t), Schedules: 25 * suitetest.Seeds(t, 3)}
	conformtest.Simulate(t, Suite.Spec, Suite.NewDriver, opts).RequireActions(t)
}

func TestLinearizable(t *testing.T) {
	suitetest.Run(t, Suite, suites.RunOptions{}).RequireActions(t)
}

func TestLinearizableWithFewNodes(t *testing.T) {
	suitetest.Run(t, Suite, suites.RunOptions{Nodes: 3, Events: 100})
}

func FuzzHandshake(f *testing.F) {
	conformtest.Fuzz(f, Suite.Spec, Suite.NewDriver, conformtest.FuzzOptions{Models: models(f), Manifest: manifest})
}
