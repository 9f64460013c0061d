package bcastbyz

import (
	"fmt"
	"testing"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/conformtest"
	"github.com/tracefit/tracefit/conformance/internal/sharedtest"
	"github.com/tracefit/tracefit/conformance/tla"
	"github.com/tracefit/tracefit/conformance/trace"
	"github.com/tracefit/tracefit/conformance/value"
)

const golden = "../../../traces/bcast/"

func configured(t *testing.T, name string) conformance.Options {
	return conformance.Options{Config: conformtest.Config(t, golden+"models/"+name)}
}

func TestCountsAreTLCs(t *testing.T) {
	for _, row := range sharedtest.Table(t, golden+"counts.tsv") {
		config, want := row["config"], row["distinct"]+" "+row["depth"]
		got := conformance.Explore(t.Context(), Spec, conformance.ExploreOptions{Options: configured(t, config)})
		if got.Verdict != conformance.Conforms || fmt.Sprint(got.Distinct, got.Depth) != want {
			t.Errorf("%s: want states and depth %s, got %v", config, want, got)
		}
	}
}

// The file draws 487 arrows, of which 343 are distinct.
func TestGraphIsTLCs(t *testing.T) {
	graph, err := trace.ReadGraph(golden + "published/bcast-graph.dot")
	if err != nil {
		t.Fatal(err)
	}
	got := conformance.DiffGraph(t.Context(), Spec, graph, configured(t, "bcast-3-0-0.cfg"))
	if got.Verdict != conformance.Conforms || got.States != 112 || got.Steps != 343 {
		t.Errorf("want 112 states and 343 steps in common, got %v", got)
	}
}

// TLC's shortest counterexample is exports/unforg.out.
func TestUnforgNeedsInitNoBcast(t *testing.T) {
	got := conformance.Explore(t.Context(), Spec, conformance.ExploreOptions{Options: configured(t, "unforg.cfg")})
	if got.Verdict != conformance.Violation || got.Failure.Property != "Unforg" || got.Failure.Index != 4 {
		t.Errorf("want Unforg broken in state 4, got %v", got)
	}
}

func TestInitNoBcastDoesNotSiftInit(t *testing.T) {
	options := configured(t, "no-bcast.cfg")
	options.Constants = map[string]value.Value{"N": value.Int(100), "T": value.Int(33), "F": value.Int(1)}
	got := conformance.Explore(t.Context(), Spec, conformance.ExploreOptions{Options: options})
	if got.Verdict != conformance.Conforms || got.Distinct != 100 {
		t.Errorf("want one state for each choice of the faulty process, got %v", got)
	}
}

func TestGoldenTracesTakeEveryAction(t *testing.T) {
	conformtest.Golden(t, golden+"manifest.toml", Spec).RequireActions(t)
}

func TestEqualsPublishedModule(t *testing.T) {
	module, err := tla.Load(sharedtest.Dir(t, "specs", "bcastByz.tla"), tla.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"bcast-3-0-0.cfg", "bcast-4-1-0.cfg", "bcast-4-1-1.cfg", "no-bcast.cfg"} {
		t.Log(conformtest.Diff(t, Spec, module, conformance.DiffOptions{Options: configured(t, name)}))
	}
}
