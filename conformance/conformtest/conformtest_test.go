package conformtest_test

import (
	"log/slog"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/conformtest"
	"github.com/tracefit/tracefit/conformance/emit"
	"github.com/tracefit/tracefit/conformance/internal/toy"
	"github.com/tracefit/tracefit/conformance/tla"
)

func take(log *emit.Log, c int, actions ...string) {
	for _, action := range actions {
		log.Step(action).Args(slog.Int("c", c)).Emit()
	}
}

func TestRecordFailsWhileTheSystemRuns(t *testing.T) {
	stopped := false
	expect(t, failures(t, func(t testing.TB) {
		rec := conformtest.Record(t, toy.Spec, conformance.CheckOptions{})
		rec.Log().Header("Lock", []slog.Attr{slog.Int("N", 2)}, nil)
		take(rec.Log(), 1, "Request", "Grant")
		running := rec.Context().Err() == nil
		take(rec.Log(), 2, "Request", "Grant")
		stopped = running && rec.Context().Err() != nil
		take(rec.Log(), 2, "Release")
	}), "violation:\nlog:5: violation: event 4", "the lock is free")
	if !stopped {
		t.Error("the context did not end at the bad event")
	}
}

func TestRecord(t *testing.T) {
	for want, system := range map[string]func(*emit.Log){
		"":                         func(log *emit.Log) { take(log, 1, "Request") },
		"no events were recorded":  func(*emit.Log) {},
		"did you mean Request?":    func(log *emit.Log) { take(log, 1, "Requst") },
		"log:2: error: in args":    func(log *emit.Log) { take(log, 1, "Request"); log.Step("Grant").Args(slog.Float64("c", 1.5)).Emit() },
		"event 1 cannot be placed": func(log *emit.Log) { log.Step("Grant").Between(1, 2).Emit() },
	} {
		got := failures(t, func(t testing.TB) {
			system(conformtest.Record(t, toy.Spec, conformance.CheckOptions{Options: clients(t, "2")}).Log())
		})
		if !strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("want %q, got %q", want, got)
		}
	}
}

func TestCoverageAddsUp(t *testing.T) {
	var c conformtest.Coverage
	run := func(actions ...string) {
		rec := conformtest.Record(t, toy.Spec, conformance.CheckOptions{Options: clients(t, "1"), Coverage: true})
		take(rec.Log(), 1, actions...)
		c.Add(rec.Finish())
	}
	expect(t, failures(t, func(t testing.TB) { c.RequireActions(t) }), "no run was counted")
	run("Request")
	expect(t, failures(t, func(t testing.TB) { c.RequireActions(t) }), "never taken: Grant, Release")
	expect(t, failures(t, func(t testing.TB) { c.RequireActions(t, "Grant", "Release") }))
	expect(t, failures(t, func(t testing.TB) { c.RequireActions(t, "Grnt") }), "did you mean Grant?")
	expect(t, failures(t, func(t testing.TB) { c.RequireGuards(t) }), `"c is idle" was never false`, `"c waits" was never true`)
	run("Request", "Grant", "Release")
	c.RequireGuards(t)
	if n := c.Actions()["Request"]; n != 2 {
		t.Errorf("Request counts %d, not 2", n)
	}
}

func TestHelpersReportInFull(t *testing.T) {
	module, err := tla.Load("testdata/Lock.tla", tla.Options{})
	if err != nil {
		t.Fatal(err)
	}
	good, bad := clients(t, "3"), conformance.Options{Config: conformtest.Config(t, "testdata/two.cfg")}
	conformtest.Check(t, toy.Spec, "testdata/served.out", conformance.CheckOptions{Options: good})
	conformtest.Diff(t, toy.Spec, module, conformance.DiffOptions{Options: good})
	if e := conformtest.Explore(t, toy.Spec, conformance.ExploreOptions{Options: good}); e.Distinct != 20 {
		t.Errorf("%d states, not 20", e.Distinct)
	}
	for want, body := range map[string]func(testing.TB){
		"served.out:": func(t testing.TB) {
			conformtest.Check(t, toy.Spec, "testdata/served.out", conformance.CheckOptions{Options: bad})
		},
		"gone.out":   func(t testing.TB) { conformtest.Check(t, toy.Spec, "gone.out", conformance.CheckOptions{}) },
		"Grant(c=2)": func(t testing.TB) { conformtest.Explore(t, toy.Spec, conformance.ExploreOptions{Options: bad}) },
		"NAME=VALUE": func(t testing.TB) { conformtest.Constants(t, "N") },
	} {
		expect(t, failures(t, body), want)
	}
}

func TestReplayGenerated(t *testing.T) {
	opts := conformance.GenerateOptions{Options: clients(t, "3"), Length: 8}
	conformtest.ReplayGenerated(t, toy.Spec, server(toy.Server{FIFO: true}), opts).RequireActions(t)
	expect(t, failures(t, func(t testing.TB) {
		conformtest.ReplayGenerated(t, toy.Spec, server(toy.Server{Bug: toy.LostWaiter}), opts)
	}), "violation:")
	expect(t, failures(t, func(t testing.TB) {
		conformtest.ReplayGenerated(t, toy.Spec, func() conformance.Driver { return &idle{} }, opts)
	}), "not followed:")
}

// TestGolden and TestReplayGolden pass, unless TestGoldenFailures alters what they read.
func TestGolden(t *testing.T) { conformtest.Golden(t, "testdata/manifest.toml", toy.Spec) }

func TestReplayGolden(t *testing.T) {
	conformtest.ReplayGolden(t, "testdata/manifest.toml", toy.Spec, server(toy.Server{Eager: os.Getenv("TOY_EAGER") != ""}))
}

func TestGoldenFailures(t *testing.T) {
	listed, err := os.ReadFile("testdata/manifest.toml")
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct{ test, old, new, want string }{
		{"TestGolden", `"conforms"`, `"violation"`, "manifest.toml:1: the verdict is conforms, not violation"},
		{"TestGolden", `"invariant"`, "'step'\nindex = 99\nmessage = 'zzz'", `the kind is invariant, not step; the index is`},
		{"TestGolden", `"TwoNeverHolds"`, `"Other"`, `the property is "TwoNeverHolds", not Other`},
		{"TestGolden", `"Lock"`, `"Lok"`, "did you mean Lock?"},
		{"TestGolden", `"served.out"`, `"gone.out"`, "manifest.toml:1: "},
		{"TestGolden", string(listed), "", "lists no trace"},
		{"TestReplayGolden", "replay = true", "", "has no trace of Lock with replay = true"},
		{"TestReplayGolden", "", "", "not followed:"},
	} {
		dir := t.TempDir()
		if err := os.CopyFS(filepath.Join(dir, "testdata"), os.DirFS("testdata")); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(filepath.Join(dir, "testdata", "manifest.toml"), []byte(strings.Replace(string(listed), c.old, c.new, 1)), 0o600); err != nil {
			t.Fatal(err)
		}
		out, _ := child(t, dir, []string{"TOY_EAGER=1"}, "-test.run=^"+c.test+"$")
		expect(t, out, "--- FAIL", c.want)
	}
}
