package conformtest

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"runtime/debug"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/internal/drive"
	"github.com/tracefit/tracefit/conformance/internal/fuzz"
	"github.com/tracefit/tracefit/conformance/internal/manifest"
	"github.com/tracefit/tracefit/conformance/internal/model"
	"github.com/tracefit/tracefit/conformance/internal/printable"
	"github.com/tracefit/tracefit/conformance/internal/textin"
	"github.com/tracefit/tracefit/conformance/internal/val"
	"github.com/tracefit/tracefit/conformance/trace"
)

// finding reports and saves the failures of one test.
type finding struct {
	test   string
	search *fuzz.Search
	// corpus says that the test is a fuzz target, which reads testdata/fuzz.
	corpus bool
}

func (f *finding) find(t testing.TB, schedules int, novel func(*fuzz.Run)) {
	t.Helper()
	run, err := f.search.Find(schedules, novel)
	if run != nil {
		t.Fatal(f.shrunk(run, time.Time{}))
	}
	for _, action := range slices.Sorted(maps.Keys(f.search.Unlisted)) {
		t.Logf("the steps of %s could not be listed, so only moves take it: %v", action, f.search.Unlisted[action])
	}
	must(t, err)
}

// check judges a run's log. It must be the target's latest.
func check(run *fuzz.Run, opts conformance.CheckOptions) conformance.Result {
	return conformance.Check(context.Background(), model.Wrap(run.Spec).(*conformance.Spec), run.History(), opts)
}

func (f *finding) shrunk(run *fuzz.Run, deadline time.Time) string {
	whole := describe(run, "after")
	if small := f.search.Shrink(run, deadline); small != nil {
		return f.report(small)
	}
	return whole + "\nThe same schedule does not always fail, so it was not shrunk. Does the driver depend on time, goroutines, " +
		"the order of a map, or an earlier run?"
}

func (f *finding) report(run *fuzz.Run) string {
	text := describe(run, "shrunk to")
	var names []string
	for name := range strings.SplitSeq(f.test, "/") {
		names = append(names, "^"+strings.ReplaceAll(regexp.QuoteMeta(name), "'", ".")+"$")
	}
	pkg := "."
	if info, ok := debug.ReadBuildInfo(); ok && strings.Contains(info.Path, "/") {
		pkg = strings.TrimSuffix(info.Path, ".test")
	}
	text += fmt.Sprintf("\nto repeat it:\n  %s=%s go test -run '%s' %s\n", scheduleVariable, run.Schedule, strings.Join(names, "/"), pkg)
	manifestPath := os.Getenv(saveVariable)
	if manifestPath == "" {
		return text + fmt.Sprintf("to keep it, also set %s=testdata/manifest.toml", saveVariable)
	}
	saved, err := f.save(run, manifestPath)
	if err != nil {
		saved = append(saved, "not saved: "+err.Error())
	}
	return text + strings.Join(saved, "\n")
}

// describe tells a run in the spec's words.
func describe(run *fuzz.Run, how string) string {
	history := run.History()
	lines := []string{
		fmt.Sprintf("%s: %v", run.Class, run.Err),
		fmt.Sprintf("%s %s and %s of the spec:", how, plural(len(run.Acts), "move"), plural(run.Steps, "step")),
	}
	var start []string
	for _, name := range slices.Sorted(maps.Keys(history.Constants)) {
		start = append(start, name+" = "+val.Brief(history.Constants[name]))
	}
	if start != nil {
		lines = append(lines, "  with "+strings.Join(start, ", "))
	}
	start = nil
	for _, o := range run.Start() {
		start = append(start, o.Variable+" = "+val.Brief(o.Value))
	}
	lines = append(lines, "  from "+strings.Join(start, ", "))
	for i, act := range run.Acts {
		lines = append(lines, fmt.Sprintf("%4d. %s", i+1, act))
		for _, step := range act.Steps {
			if len(act.Steps) > 1 || step.String() != act.String() {
				lines = append(lines, "        "+step.String())
			}
		}
	}
	if fault, ok := errors.AsType[*drive.Fault](run.Err); ok {
		if failure := check(run, conformance.CheckOptions{}).Failure; failure != nil && !fault.Unlogged {
			lines = append(lines, failure.String())
		} else if fault.Diff != "" {
			lines = append(lines, "- the spec's state\n+ what was observed\n"+strings.TrimRight(fault.Diff, "\n"))
		}
	}
	return printable.Text(strings.Join(lines, "\n"))
}

func plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// save keeps the schedule, which fails until the implementation is mended, and its log, which the spec must always reject.
func (f *finding) save(run *fuzz.Run, manifestPath string) (saved []string, err error) {
	input := run.Schedule.Bytes()
	name := fmt.Sprintf("%s-%.4x", strings.ReplaceAll(string(run.Class), " ", "-"), sha256.Sum256(input))
	if f.corpus {
		path := filepath.Join("testdata", "fuzz", f.test, name)
		if err := create(path, func(w io.Writer) error {
			_, err := fmt.Fprintf(w, "go test fuzz v1\n[]byte(%q)\n", input)
			return err
		}); err != nil {
			return nil, err
		}
		saved = append(saved, "saved as the regression case "+path)
	}
	r := check(run, conformance.CheckOptions{})
	if r.Verdict != conformance.Violation {
		return saved, errors.New("its log is no violation, so it makes no golden trace")
	}
	e := manifest.Entry{File: "found/" + name + ".jsonl", Spec: run.Spec.Name(), Origin: "tracefit, a shrunk failure of " + f.test,
		Verdict: string(r.Verdict), Kind: string(r.Failure.Kind), Index: r.Failure.Index, Property: r.Failure.Property, Manifest: manifestPath}
	if cfg := run.Config; cfg != nil && cfg.File != "" {
		if e.Model, err = relative(filepath.Dir(manifestPath), cfg.File); err != nil {
			return saved, err
		}
	}
	if err := create(e.Path(e.File), func(w io.Writer) error { return trace.Write(w, run.History(), trace.JSONL) }); err != nil {
		return saved, err
	}
	// A model may have been built in Go, which an entry cannot say.
	results, err := checkEntry(context.Background(), e, model.Wrap(run.Spec.Spec).(*conformance.Spec))
	if err == nil && (len(results) != 1 || compare(e, results[0]) != nil) {
		err = fmt.Errorf("%s needs a .cfg with the run's constants and properties, so list it by hand", e.Path(e.File))
	}
	if err != nil {
		return saved, err
	}
	if err := manifest.Append(manifestPath, e); err != nil {
		return saved, err
	}
	return append(saved, "saved as the golden trace "+e.Path(e.File)), nil
}

func create(path string, write func(io.Writer) error) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	return textin.WriteFile(path, write)
}

func relative(dir, path string) (string, error) {
	dir, dirErr := filepath.Abs(dir)
	path, pathErr := filepath.Abs(path)
	rel, err := filepath.Rel(dir, path)
	return filepath.ToSlash(rel), errors.Join(dirErr, pathErr, err)
}
