package conformtest_test

import (
	"os"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/conformtest"
	"github.com/tracefit/tracefit/conformance/internal/toy"
	"github.com/tracefit/tracefit/conformance/tla"
)

func clients(t testing.TB, n string) conformance.Options {
	return conformance.Options{Constants: conformtest.Constants(t, "N="+n)}
}

func network(s toy.Server) func() conformance.Driver {
	return func() conformance.Driver { return &toy.Network{Server: s} }
}

func server(s toy.Server) func() conformance.Driver {
	return func() conformance.Driver {
		fresh := s
		return &fresh
	}
}

func sizes(t testing.TB) conformtest.FuzzOptions {
	return conformtest.FuzzOptions{Models: []conformance.Options{clients(t, "2"), clients(t, "4")}, Schedules: 30, Steps: 60}
}

// FuzzLock passes unless a parent test plants a bug.
func FuzzLock(f *testing.F) {
	opts := sizes(f)
	if _, err := os.Stat("testdata/Lock.tla"); err == nil {
		opts.Manifest = "testdata/manifest.toml"
	}
	if os.Getenv("TOY_CORPUS_ONLY") != "" {
		opts.Schedules, opts.Steps, opts.Seed = 2, 3, 1
	}
	conformtest.Fuzz(f, toy.Spec, network(toy.Server{Bug: toy.Bug(os.Getenv("TOY_BUG"))}), opts)
}

func TestSimulateShrinksEachBug(t *testing.T) {
	for _, c := range []struct {
		name   string
		driver func() conformance.Driver
		want   []string
	}{
		{"none", network(toy.Server{}), nil},
		{"none, plain driver", server(toy.Server{Quiet: true}), nil},
		{"stale release", network(toy.Server{Bug: toy.StaleRelease}), []string{"violation: ", "shrunk to 7 moves and 6 steps", "N = 2", "refused:  c holds the lock"}},
		{"lost waiter", server(toy.Server{Bug: toy.LostWaiter, Quiet: true}), []string{"violation: ", "shrunk to 4 moves and 4 steps", "4. Grant(c="}},
		{"unlogged change", network(toy.Server{Bug: toy.LongLease}), []string{"violation: no step was logged", "shrunk to 3 moves", "3. wait [700]"}},
		{"crash", network(toy.Server{Bug: toy.Panic}), []string{"crash: ", "nobody holds the lock", "toy.go:", "shrunk to 5 moves"}},
		{"job", network(toy.Server{Bug: toy.Starve}), []string{"job not done: a free lock", "shrunk to 2 moves"}},
		{"sees nothing", server(toy.Server{Quiet: true, Blind: true}), []string{"error: the driver observed nothing"}},
		{"takes no step", func() conformance.Driver { return &idle{} }, []string{"error: no run took a step"}},
		{"keeps state between runs", func() conformance.Driver { return &flaky{} }, []string{"violation: ", "does not always fail"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			expect(t, failures(t, func(t testing.TB) { conformtest.Simulate(t, toy.Spec, c.driver, sizes(t)).RequireActions(t) }), c.want...)
		})
	}
}

type idle struct{ toy.Server }

func (*idle) Do(conformance.Call) error { return conformance.ErrDeclined }

// flaky ignores the tenth call of its life.
type flaky struct {
	toy.Server
	calls int
}

func (f *flaky) Do(c conformance.Call) error {
	if f.calls++; f.calls == 10 {
		return nil
	}
	return f.Server.Do(c)
}

func TestSimulateLoadedSpec(t *testing.T) {
	spec, err := tla.Load("testdata/Lock.tla", tla.Options{})
	if err != nil {
		t.Fatal(err)
	}
	conformtest.Simulate(t, spec, server(toy.Server{}), conformtest.FuzzOptions{Schedules: 5}).RequireActions(t)
	expect(t, failures(t, func(t testing.TB) {
		conformtest.Simulate(t, spec, server(toy.Server{Bug: toy.LostWaiter}), conformtest.FuzzOptions{})
	}), "shrunk to 4 moves")
}

func TestFailureRepeatsAndIsSaved(t *testing.T) {
	dir, bug := t.TempDir(), "TOY_BUG="+string(toy.StaleRelease)
	report := regexp.MustCompile(`(?s)violation: .*TRACEFIT_SCHEDULE=(\S+) go test -run '(\S+)' \S+/conformtest`)
	out, _ := child(t, dir, []string{bug}, "-test.run=FuzzLock")
	first := report.FindStringSubmatch(out)
	if first == nil {
		t.Fatalf("the bug was not found:\n%s", out)
	}
	schedule, run := "TRACEFIT_SCHEDULE="+first[1], "-test.run="+first[2]
	out, _ = child(t, dir, []string{bug, schedule, "TRACEFIT_SAVE=kept/manifest.toml"}, run)
	expect(t, out, first[0], "saved as the regression case", "saved as the golden trace")

	conformtest.Golden(t, filepath.Join(dir, "kept", "manifest.toml"), toy.Spec)
	out, _ = child(t, dir, []string{bug, "TOY_CORPUS_ONLY=1"}, run)
	expect(t, out, "--- FAIL: FuzzLock/violation-")
	for _, env := range [][]string{nil, {schedule}} {
		if out, passed := child(t, dir, env, run); !passed {
			t.Errorf("with the bug mended and %v:\n%s", env, out)
		}
	}
	out, _ = child(t, dir, []string{"TRACEFIT_SCHEDULE=2" + first[1][1:]}, run)
	expect(t, out, `error: the schedule is in format "2"`)
	out, _ = child(t, dir, []string{schedule[:len(schedule)-3]}, run)
	expect(t, out, "cut short")
}
