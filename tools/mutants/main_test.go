package main

import (
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"
	"time"
)

func TestClassify(t *testing.T) {
	for output, want := range map[string]outcome{
		"    a_test.go:9: violation:\n  log:3: violation: event 2": violation,
		"    a_test.go:9: job not done: no lock":                   jobNotDone,
		"    a_test.go:9: not followed:\n":                         jobNotDone,
		"    a_test.go:9: crash: the implementation panicked":      crashed,
		"panic: runtime error":                                     crashed,
		"    a_test.go:9: error:\n  a.out:3: violation: the trace": other,
		"    a_test.go:9: not covered: never taken: Grant":         other,
	} {
		if got := classify(output, false); got != want {
			t.Errorf("%q is %s, not %s", output, got, want)
		}
	}
	if got := classify("", true); got != hung || got.catches() || crashed.catches() {
		t.Errorf("a time-out is %s, and neither it nor a crash is a catch", got)
	}
}

const (
	emptyPage = "before\n<!-- mutants: summary -->\n<!-- end: summary -->\nafter\n"
	suiteFile = "conformance/suites/toy/mutants.toml"
)

// module writes a project with one suite, whose live test wants Limit to be 3.
func module(t *testing.T, list string) options {
	t.Helper()
	dir := t.TempDir()
	files := fstest.MapFS{}
	for name, text := range map[string]string{
		"go.mod": "module m\n\ngo 1.26\n", "page.md": emptyPage, suiteFile: list,
		"impl/impl.go": "package impl\n\nconst Limit = 3\nconst Spare = 1\n",
		"conformance/suites/toy/toy_test.go": `package toy
import ("testing"; "m/impl")
func TestReplay(*testing.T) {}
func TestLive(t *testing.T) { if impl.Limit != 3 { t.Fatal("violation: limit") } }
func TestLinearizable(*testing.T) {}
func FuzzToy(f *testing.F) { f.Add(0); f.Fuzz(func(t *testing.T, n int) { if n != 0 && impl.Spare == 2 { t.Fatal("violation: spare") } }) }
`} {
		files[name] = &fstest.MapFile{Data: []byte(text)}
	}
	if err := os.CopyFS(dir, files); err != nil {
		t.Fatal(err)
	}
	return options{root: dir, docs: "page.md", limit: time.Minute}
}

func entry(name, old, replacement string) string {
	return "[[mutant]]\nname = '" + name + "'\nbug = 'a | b'\nfile = 'impl/impl.go'\nold = '" + old + "'\nnew = '" + replacement + "'\n"
}

func expectPage(t *testing.T, opts options, wants ...string) {
	t.Helper()
	page, err := os.ReadFile(filepath.Join(opts.root, opts.docs))
	for _, want := range wants {
		if err != nil || !strings.Contains(string(page), want) {
			t.Errorf("want %q in (%v):\n%s", want, err, page)
		}
	}
}

func TestBadLists(t *testing.T) {
	for list, want := range map[string]string{
		entry("a", "const", "var"):                        "occurs 2 times",
		entry("a", "gone", "x"):                           "occurs 0 times",
		entry("a", "= 3", "= 4") + "survive = 'why'":      "line 7",
		entry("a", "= 3", "= 4") + entry("a", "= 1", "2"): "a name of its own",
		"": "no [[mutant]]",
	} {
		if _, err := loadSuites(module(t, list).root, ""); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", list, err, want)
		}
	}
}

// A change to an implementation must not leave a mutant that no longer applies.
func TestOurListsApply(t *testing.T) {
	suites, err := loadSuites("../..", "")
	if err != nil {
		t.Fatal(err)
	}
	for _, s := range suites {
		if len(s.Mutants) < 8 {
			t.Errorf("%s has only %d mutants", s.name, len(s.Mutants))
		}
	}
}

func TestPageKeepsOtherRows(t *testing.T) {
	opts := module(t, "")
	a := suite{name: "a", Mutants: []mutant{{Name: "one", Bug: "x | y"}, {Name: "two", Bug: "z", Survives: "It is harmless."}}}
	b := suite{name: "b", Mutants: []mutant{{Name: "one", Bug: "w"}}}
	for _, update := range []struct {
		suite
		result
	}{
		{a, result{mutant: a.Mutants[0], outcomes: [...]outcome{passed, passed, passed, passed}}},
		{b, result{mutant: b.Mutants[0], outcomes: [...]outcome{passed, passed, violation, passed}}},
		{a, result{mutant: a.Mutants[1], outcomes: [...]outcome{crashed, hung, passed, passed}}},
		{a, result{mutant: a.Mutants[0], outcomes: [...]outcome{jobNotDone, passed, passed, jobNotDone}, shrunk: true, repeats: true, moves: 4, steps: 3}},
	} {
		if err := updatePage(filepath.Join(opts.root, opts.docs), update.suite, update.result); err != nil {
			t.Fatal(err)
		}
	}
	expectPage(t, opts, "before\n", "after\n", "| 2 of 3 (66.7%) |", "left undone | 1 |", "linearizability check | 1 |", "| 4 moves, 3 steps", "| 1 of 1 |",
		"| `one` | x &#124; y | job | - | - | job | 0.0 | 4 | 3 | yes |\n| `two` | z | (crash) | (hang) |", "`two` survives: It is harmless.")
}

func TestSnapshotIgnoresLaterEdits(t *testing.T) {
	root := module(t, "").root
	s, err := takeSnapshot(root, t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	edited, added := filepath.Join(root, "impl", "impl.go"), filepath.Join(root, "impl", "new.go")
	if err := errors.Join(os.WriteFile(edited, nil, 0o600), os.WriteFile(added, nil, 0o600)); err != nil {
		t.Fatal(err)
	}
	flag, err := s.overlay(&mutant{File: "impl/impl.go", Old: "= 3", New: "= 4"})
	if err != nil {
		t.Fatal(err)
	}
	var overlay struct{ Replace map[string]string }
	index, _ := os.ReadFile(strings.TrimPrefix(flag, "-overlay="))
	if err := json.Unmarshal(index, &overlay); err != nil {
		t.Fatal(err)
	}
	source, _ := os.ReadFile(overlay.Replace[edited])
	if to, listed := overlay.Replace[added]; !listed || to != "" || !strings.Contains(string(source), "Limit = 4") {
		t.Errorf("got %v, with the source %q", overlay, source)
	}
}

func TestRun(t *testing.T) {
	if os.Getenv("TRACEFIT_LONG") == "" {
		t.Skip("builds several test binaries; set TRACEFIT_LONG=1")
	}
	opts := module(t, entry("limit", "= 3", "= 4")+entry("spare", "= 1", "= 2")+entry("typo", "= 3", "= x"))
	var out strings.Builder
	if _, err := run(t.Context(), opts, &out); err == nil || !strings.Contains(err.Error(), "typo: the tests do not compile") {
		t.Errorf("got %v\n%s", err, &out)
	}
	expectPage(t, opts, "| - | violation | - | - |", "| - | - | - | violation |", "2 of 2")
	if _, err := os.Stat(filepath.Join(opts.root, filepath.Dir(suiteFile), "testdata")); err == nil {
		t.Error("the mutant's failing input was left behind")
	}
	if err := os.WriteFile(filepath.Join(opts.root, "impl", "impl.go"), []byte("package impl\nconst Limit = 30\nconst Spare = 1\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	if _, err := run(t.Context(), opts, &out); err == nil || !strings.Contains(err.Error(), "fails with no mutant") {
		t.Errorf("got %v", err)
	}
}
