package conformtest

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"os"
	"testing"
	"time"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/internal/fuzz"
	"github.com/tracefit/tracefit/conformance/trace"
)

// FuzzOptions say where runs start and how long they are. The zero value suits a spec without constants.
type FuzzOptions struct {
	// Models give the spec its constants. A run starts in one of the first 256
	// initial states of one of them. Put the smallest first.
	Models []conformance.Options
	// Manifest names golden traces. Those of this spec with replay = true seed
	// the corpus, and add their constants and initial states.
	Manifest string
	// Steps is the length of a random schedule. The default is 100.
	Steps int
	// Schedules is how many seeded schedules plain go test runs. The default is 100.
	Schedules int
	// Seed chooses those schedules.
	Seed uint64
}

// Fuzz makes f a fuzz target in which the input is a schedule. Each part of it
// chooses a step that the spec allows or, if the driver is a
// [conformance.Simulator], one of its moves. The implementation is compared with
// the spec after each, and new behaviour of the spec counts as new coverage.
// Without -fuzz it runs seeded schedules as well as the corpus.
//
// A failure is shrunk, and printed with the command that repeats it. If
// $TRACEFIT_SAVE names a manifest, it is also saved there as a golden trace, and
// under testdata/fuzz as a regression case.
func Fuzz(f *testing.F, spec *conformance.Spec, newDriver func() conformance.Driver, opts FuzzOptions) {
	f.Helper()
	search := newSearch(f, spec, newDriver, opts)
	search.Steer = true
	found := &finding{test: f.Name(), search: search, corpus: true}
	fuzzing := flagSet("test.fuzz")
	switch {
	case repeat(f, found):
		f.Skip("only $" + scheduleVariable + " was run")
	case flagSet("test.fuzzworker"):
	case fuzzing:
		for range 16 {
			f.Add(search.Random().Bytes())
		}
		// The engine would pass a driver that does nothing, however long it ran.
		found.find(f, min(cmp.Or(opts.Schedules, 100), 20), nil)
	default:
		found.find(f, cmp.Or(opts.Schedules, 100), nil)
	}
	for _, seed := range search.Seeds {
		f.Add(seed.Bytes())
	}
	f.Fuzz(func(t *testing.T, input []byte) {
		t.Helper()
		schedule, err := fuzz.Decode(input)
		if err != nil && fuzzing {
			t.Skip(err)
		}
		must(t, err)
		run := search.Run(search.Clip(schedule))
		if run.Signal(); run.Class == "" {
			return
		}
		var deadline time.Time
		if fuzzing {
			// The engine kills a worker that spends ten seconds on one input.
			deadline = time.Now().Add(4 * time.Second)
		}
		t.Fatal(found.shrunk(run, deadline))
	})
}

func flagSet(name string) bool {
	f := flag.Lookup(name)
	return f != nil && f.Value.String() != "" && f.Value.String() != "false"
}

// Simulate runs seeded random schedules of a simulator's own moves, or of the
// spec's steps if the driver has none, and compares the implementation with the
// spec after each. A failure is shrunk and printed as by [Fuzz]. It returns the
// coverage of the runs that showed something new.
func Simulate(t testing.TB, spec *conformance.Spec, newDriver func() conformance.Driver, opts FuzzOptions) *Coverage {
	t.Helper()
	search := newSearch(t, spec, newDriver, opts)
	search.MovesOnly = true
	found, covered := &finding{test: t.Name(), search: search}, &Coverage{}
	if repeat(t, found) {
		t.Skip("only $" + scheduleVariable + " was run")
	}
	found.find(t, cmp.Or(opts.Schedules, 100), func(run *fuzz.Run) {
		t.Helper()
		r := check(run, conformance.CheckOptions{Coverage: true})
		require(t, r.Verdict, r)
		covered.Add(r)
	})
	return covered
}

func newSearch(t testing.TB, spec *conformance.Spec, newDriver func() conformance.Driver, opts FuzzOptions) *fuzz.Search {
	t.Helper()
	if opts.Steps < 0 || opts.Schedules < 0 {
		must(t, errors.New("the options Steps and Schedules cannot be negative"))
	}
	target := fuzz.NewTarget(context.Background(), spec, newDriver, cmp.Or(opts.Steps, 100))
	t.Cleanup(func() {
		if err := target.Close(); err != nil {
			t.Errorf("error: closing the driver: %v", err)
		}
	})
	if len(opts.Models) == 0 && opts.Manifest == "" {
		opts.Models = []conformance.Options{{}}
	}
	for _, m := range opts.Models {
		must(t, target.AddModel(m))
	}
	if opts.Manifest != "" {
		entries, err := replayable(opts.Manifest, spec)
		must(t, err)
		for _, e := range entries {
			m, err := replayOptions(e, spec)
			must(t, at(e, err))
			for tr, err := range trace.Open(e.Path(e.File), trace.Options{}) {
				must(t, err)
				must(t, target.AddTrace(tr, m))
			}
		}
	}
	return target.NewSearch(opts.Seed)
}

const scheduleVariable, saveVariable = "TRACEFIT_SCHEDULE", "TRACEFIT_SAVE"

// repeat runs the schedule that a failure printed, if there is one, and ends the test if it still fails.
func repeat(t testing.TB, found *finding) bool {
	t.Helper()
	text := os.Getenv(scheduleVariable)
	if text == "" {
		return false
	}
	schedule, err := fuzz.Parse(text)
	must(t, err)
	run := found.search.Run(schedule)
	if run.Class != "" {
		t.Fatal(found.report(run))
	}
	t.Logf("the schedule passes, with %d of its %d moves still possible", len(run.Acts), schedule.Len())
	return true
}
