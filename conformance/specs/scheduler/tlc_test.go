package scheduler_test

import (
	"path/filepath"
	"strconv"
	"testing"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/conformtest"
	"github.com/tracefit/tracefit/conformance/internal/sharedtest"
	"github.com/tracefit/tracefit/conformance/specs/scheduler"
	"github.com/tracefit/tracefit/conformance/trace"
)

const traces = "../../../traces/fastsync"

func model(t *testing.T, path ...string) conformance.Options {
	t.Helper()
	return conformance.Options{Config: conformtest.Config(t, filepath.Join(traces, filepath.Join(path...)))}
}

func TestCountsAreTLCs(t *testing.T) {
	for _, table := range []struct {
		spec         *conformance.Spec
		file, models string
	}{
		{scheduler.Spec, "reference/counts.tsv", "reference"},
		{scheduler.Fixed, "counts.tsv", "models"},
	} {
		rows := sharedtest.Table(t, filepath.Join(traces, table.file))
		if len(rows) == 0 {
			t.Fatalf("%s has no rows", table.file)
		}
		for _, row := range rows {
			config, distinct, depth := row["config"], row["distinct"], row["depth"]
			t.Run(config, func(t *testing.T) {
				if n, _ := strconv.Atoi(distinct); n > 1_000_000 {
					sharedtest.Long(t)
				}
				opts := model(t, table.models, config)
				opts.MaxMemory = 4 << 30
				got := conformtest.Explore(t, table.spec, conformance.ExploreOptions{Options: opts})
				if strconv.Itoa(got.Distinct) != distinct || depth != "-" && strconv.Itoa(got.Depth) != depth {
					t.Errorf("%d states to depth %d, TLC has %s to depth %s", got.Distinct, got.Depth, distinct, depth)
				}
			})
		}
	}
}

func TestGraphIsTLCs(t *testing.T) {
	graph, err := trace.ReadGraph(filepath.Join(traces, "reference/scheduler-graph.dot.gz"))
	if err != nil {
		t.Fatal(err)
	}
	opts := model(t, "reference/sched-1-1-1.cfg")
	if c := conformance.DiffGraph(t.Context(), scheduler.Spec, graph, opts); c.Verdict != conformance.Conforms || c.States != len(graph.States) {
		t.Errorf("published: %v", c)
	}
	if c := conformance.DiffGraph(t.Context(), scheduler.Fixed, graph, opts); c.Verdict != conformance.Violation {
		t.Errorf("the repair does not differ from the published graph: %v", c)
	}
}

func TestShortestStallIsTLCs(t *testing.T) {
	got := conformance.Explore(t.Context(), scheduler.Spec, conformance.ExploreOptions{Options: model(t, "models/stall.cfg")})
	if got.Failure == nil || got.Failure.Property != "NextHeightIsScheduled" || got.Failure.Index != 13 {
		t.Errorf("got %v, want NextHeightIsScheduled broken at state 13", got)
	}
}

func TestGoldenTracesTakeEveryAction(t *testing.T) {
	conformtest.Golden(t, filepath.Join(traces, "manifest.toml"), scheduler.Spec, scheduler.Fixed).RequireActions(t)
}
