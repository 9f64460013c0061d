// Package suitetest runs a suite's real implementation inside go test.
package suitetest

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"testing"

	"go.uber.org/goleak"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/conformtest"
	"github.com/tracefit/tracefit/conformance/suites"
)

// Seeds returns $TRACEFIT_SEEDS, or usual if that is not set.
func Seeds(t testing.TB, usual int) int {
	t.Helper()
	text := os.Getenv("TRACEFIT_SEEDS")
	if text == "" {
		return usual
	}
	n, err := strconv.Atoi(text)
	if err != nil || n < 1 {
		t.Fatalf("error: TRACEFIT_SEEDS is %q, but must be a positive number", text)
	}
	return n
}

// Run runs the suite once for each seed after opts.Seed, as subtests. Each log
// must conform, each job must be done, and no goroutine may be left, so the
// test must not run in parallel with others. With go test -artifacts, the logs are kept.
func Run(t *testing.T, s suites.Suite, opts suites.RunOptions) *conformtest.Coverage {
	t.Helper()
	covered := &conformtest.Coverage{}
	for range Seeds(t, 2) {
		opts.Seed++
		t.Run(fmt.Sprint("seed", opts.Seed), func(t *testing.T) { covered.Add(runOnce(t, s, opts)) })
	}
	return covered
}

func runOnce(t *testing.T, s suites.Suite, opts suites.RunOptions) (r conformance.Result) {
	log, err := os.Create(filepath.Join(t.ArtifactDir(), s.Name+".jsonl"))
	if err != nil {
		t.Fatalf("error: %v", err)
	}
	others := goleak.IgnoreCurrent()
	report, runErr := s.Record(t.Context(), opts, log)
	if errors.Is(runErr, suites.ErrJob) {
		t.Error(runErr)
	} else if runErr != nil {
		t.Errorf("error: %v", runErr)
	}
	if err := errors.Join(log.Close(), goleak.Find(others)); err != nil {
		t.Errorf("error: %v", err)
	}
	r = conformtest.Check(t, s.Spec, log.Name(), conformance.CheckOptions{Coverage: true})
	if r.Events < opts.Events && runErr == nil {
		t.Errorf("error: the run has %d events, not the %d asked for", r.Events, opts.Events)
	}
	t.Logf("%d events; %s; faults: %v", r.Events, report.Job, report.Faults)
	return r
}
