package scheduler_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/conformtest"
	"github.com/tracefit/tracefit/conformance/internal/sharedtest"
	"github.com/tracefit/tracefit/conformance/specs/scheduler"
	"github.com/tracefit/tracefit/conformance/tla"
)

func TestEncodingsEqualTheirModules(t *testing.T) {
	specs := sharedtest.Dir(t, "specs")
	published, repaired := filepath.Join(specs, "scheduler.tla"), filepath.Join(traces, "schedulerFixed.tla")
	for _, c := range []struct {
		name           string
		spec           *conformance.Spec
		module, config string
		constants      []string
		walks          int
	}{
		{"published", scheduler.Spec, published, "reference/sched-2-2-2.cfg", nil, 0},
		{"published past its window", scheduler.Spec, published, "reference/sched-1-1-1.cfg", []string{"ultimateHeight=4"}, 0},
		{"published with no window", scheduler.Spec, published, "reference/sched-1-1-1.cfg", []string{"numRequests=0"}, 0},
		{"published with model values", scheduler.Spec, published, "reference/sched-1-1-1.cfg", []string{"PeerIDs={a, b}"}, 0},
		{"repaired", scheduler.Fixed, repaired, "models/fixed-2-2-2.cfg", nil, 0},
		{"repaired past its window", scheduler.Fixed, repaired, "models/fixed-1-5-2.cfg", nil, 0},
		{"repaired with enough heights to guess", scheduler.Fixed, repaired, "models/fixed-2-2-2.cfg", []string{"ultimateHeight=9"}, 10},
	} {
		t.Run(c.name, func(t *testing.T) {
			module, err := tla.Load(c.module, tla.Options{Path: []string{specs}})
			if err != nil {
				t.Fatal(err)
			}
			opts := model(t, c.config)
			opts.Constants = conformtest.Constants(t, c.constants...)
			t.Log(conformtest.Diff(t, c.spec, module, conformance.DiffOptions{Options: opts, Walks: c.walks, Length: 30, Seed: 1}))
		})
	}
}

func TestAnAlteredModuleDiffers(t *testing.T) {
	source, err := os.ReadFile(sharedtest.Dir(t, "specs", "scheduler.tla"))
	if err != nil {
		t.Fatal(err)
	}
	for from, to := range map[string]string{"!.height = sc.height + 1": "!.height = sc.height", ">= numRequests": "> numRequests"} {
		if !strings.Contains(string(source), from) {
			t.Fatalf("the module does not contain %s", from)
		}
		path := filepath.Join(t.TempDir(), "scheduler.tla")
		if err := os.WriteFile(path, []byte(strings.Replace(string(source), from, to, 1)), 0o666); err != nil {
			t.Fatal(err)
		}
		altered, err := tla.Load(path, tla.Options{})
		if err != nil {
			t.Fatal(err)
		}
		got := conformance.Diff(t.Context(), scheduler.Spec, altered, conformance.DiffOptions{Options: model(t, "reference/sched-2-2-2.cfg")})
		if got.Verdict != conformance.Violation {
			t.Errorf("with %s for %s: %s", to, from, got)
		}
	}
}
