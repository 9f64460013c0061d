package handshaking_test

import (
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/conformtest"
	"github.com/tracefit/tracefit/conformance/specs/handshaking"
	"github.com/tracefit/tracefit/conformance/trace"
)

const traces = "../../../traces/handshake/"

var editions = map[string]*conformance.Spec{"Handshaking": handshaking.Spec, "Handshaking-fixed": handshaking.Fixed}

func config(t *testing.T, file string) *trace.Config {
	t.Helper()
	cfg, err := trace.ReadConfig(traces + "models/" + file)
	if err != nil {
		t.Fatal(err)
	}
	return cfg
}

// The repaired rows also check every invariant, which their models name.
func TestCountsAreTLCs(t *testing.T) {
	table, err := os.ReadFile(traces + "counts.tsv")
	if err != nil {
		t.Fatal(err)
	}
	for _, line := range strings.Split(strings.TrimSpace(string(table)), "\n")[1:] {
		row := strings.Fields(line)
		t.Run(row[1], func(t *testing.T) {
			if row[1] == "fixed-3good.cfg" && os.Getenv("TRACEFIT_LONG") == "" {
				t.Skip("set TRACEFIT_LONG=1 to explore a second large model")
			}
			opts := conformance.ExploreOptions{Options: conformance.Options{Config: config(t, row[1])}}
			opts.MaxDepth, _ = strconv.Atoi(row[2]) // "-" is no limit
			got := conformance.Explore(t.Context(), editions[row[0]], opts)
			if got.Verdict != conformance.Conforms || strconv.Itoa(got.Distinct) != row[3] || strconv.Itoa(got.Depth) != row[4] {
				t.Errorf("want %s states and depth %s, got:\n%v", row[3], row[4], got)
			}
		})
	}
}

func TestGraphIsTLCs(t *testing.T) {
	graph, err := trace.ReadGraph(traces + "published/handshaking-graph.dot")
	if err != nil {
		t.Fatal(err)
	}
	got := conformance.DiffGraph(t.Context(), handshaking.Spec, graph, conformance.Options{Config: config(t, "hs-2good.cfg")})
	if got.Verdict != conformance.Conforms || got.States != 24 {
		t.Error(got)
	}
}

func TestExploringFindsThePublishedDefect(t *testing.T) {
	opts := conformance.Options{Constants: config(t, "hs-3good.cfg").Constants}
	got := conformance.Explore(t.Context(), handshaking.Spec, conformance.ExploreOptions{Options: opts})
	if got.Verdict != conformance.Violation || got.Failure.Property != "GoodNodesNeverHaveMessagesFromBlacklistedPeers" || len(got.Steps) != 13 {
		t.Error(got)
	}
}

// The suite's replay test requires every action of the repair's own traces.
func TestGoldenTracesTakeEveryAction(t *testing.T) {
	conformtest.Golden(t, traces+"manifest.toml", handshaking.Spec, handshaking.Fixed).RequireActions(t)
}
