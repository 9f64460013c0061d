package bootstrap_test

import (
	"path/filepath"
	"strconv"
	"testing"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/conformtest"
	"github.com/tracefit/tracefit/conformance/internal/sharedtest"
	"github.com/tracefit/tracefit/conformance/specs/bootstrap"
	"github.com/tracefit/tracefit/conformance/trace"
)

const folder = "../../../traces/bootstrap"

func model(t *testing.T, name string) conformance.Options {
	return conformance.Options{Config: conformtest.Config(t, filepath.Join(folder, name))}
}

func TestCountsAreTLCs(t *testing.T) {
	for _, row := range sharedtest.Table(t, filepath.Join(folder, "counts.tsv")) {
		t.Run(row["model"], func(t *testing.T) {
			e := conformtest.Explore(t, bootstrap.Fixed, conformance.ExploreOptions{Options: model(t, row["model"])})
			if strconv.Itoa(e.Distinct) != row["distinct"] || strconv.Itoa(e.Depth) != row["depth"] {
				t.Errorf("got %d states at depth %d, want %v", e.Distinct, e.Depth, row)
			}
		})
	}
}

func TestGraphsAreTLCs(t *testing.T) {
	for _, name := range []string{"alone", "slow", "churn"} {
		t.Run(name, func(t *testing.T) {
			graph, err := trace.ReadGraph(filepath.Join(folder, "exports", name+".dot.gz"))
			if err != nil {
				t.Fatal(err)
			}
			if c := conformance.DiffGraph(t.Context(), bootstrap.Fixed, graph, model(t, name+".cfg")); c.Verdict != conformance.Conforms {
				t.Error(c)
			}
		})
	}
}

func TestGoldenTracesTakeEveryAction(t *testing.T) {
	conformtest.Golden(t, filepath.Join(folder, "manifest.toml"), bootstrap.Fixed).RequireActions(t)
}
