package bootstrap_test

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/conformtest"
	"github.com/tracefit/tracefit/conformance/specs/bootstrap"
	"github.com/tracefit/tracefit/conformance/trace"
)

const folder = "../../../traces/bootstrap"

func model(t *testing.T, name string) conformance.Options {
	return conformance.Options{Config: conformtest.Config(t, filepath.Join(folder, name))}
}

func TestCountsAreTLCs(t *testing.T) {
	table, err := os.ReadFile(filepath.Join(folder, "counts.tsv"))
	rows := strings.Split(strings.TrimSpace(string(table)), "\n")[1:]
	if err != nil || len(rows) == 0 {
		t.Fatalf("%d rows, error %v", len(rows), err)
	}
	for _, row := range rows {
		name, want, _ := strings.Cut(row, "\t")
		t.Run(name, func(t *testing.T) {
			e := conformtest.Explore(t, bootstrap.Fixed, conformance.ExploreOptions{Options: model(t, name)})
			if got := strconv.Itoa(e.Distinct) + "\t" + strconv.Itoa(e.Depth); got != want {
				t.Errorf("got states and depth %q, want %q", got, want)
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
