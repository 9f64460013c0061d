package scheduler_test

import (
	"path/filepath"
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
