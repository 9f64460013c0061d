package trace_test

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/tracefit/tracefit/conformance/trace"
)

// lampPath names one of TLC's exports of testdata/lamp/Lamp.tla.
func lampPath(name string) string { return filepath.Join("testdata", "lamp", name) }

func lamp(t testing.TB, name string) string {
	t.Helper()
	text, err := os.ReadFile(lampPath(name))
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestConsole(t *testing.T) {
	got, err := asLog(lamp(t, "invariant.out"), nil)
	const note = `"note":{"#tup":["up \"a\\b\"",{"#set":[1,2]}]}`
	want := `{"tracefit":1,"states":true,"init":{"level":{"#map":[["den",0],["hall",0]]},"note":{"#tup":[]}}}
{"label":"Raise","args":["hall",{"#tup":[1,"a>b"]}],"state":{"level":{"#map":[["den",0],["hall",1]]},` + note + `}}
{"label":"Raise","args":["den",{"#tup":[1,"a>b"]}],"state":{"level":{"#map":[["den",1],["hall",1]]},` + note + `}}
`
	if diff := cmp.Diff(want, got); err != nil || diff != "" {
		t.Error(err, diff)
	}
}

func TestEveryFormGivesTheSameTrace(t *testing.T) {
	endings := map[string]trace.Kind{"invariant": trace.KindStep, "initial": trace.KindInit, "lasso": trace.KindLoop, "stutter": trace.KindComplete}
	for name, ending := range endings {
		want := events(t, openOne(t, lampPath(name+".out")))
		if last := want[len(want)-1]; last.Kind != ending || ending == trace.KindLoop && (last.Loop != 1 || last.Action != "Reset") {
			t.Errorf("%s ends with %+v", name, last)
		}
		for _, path := range glob(t, lampPath(name+".*")) {
			tr := openOne(t, path)
			requireRoundTrips(t, tr)
			got := events(t, tr)
			for i, e := range got[:min(len(got), len(want))] {
				if strings.HasSuffix(path, ".ttrace") { // which has no labels
					e.Action, e.Label, e.Args = want[i].Action, want[i].Label, want[i].Args
				}
			}
			if !tr.States || !slices.EqualFunc(sorted(got), sorted(want), sameEvent) {
				t.Errorf("%s: got %v, want %v", path, got, want)
			}
		}
	}
}

// Each pair differs only in -difftrace, whose last state but one has two possible bases.
func TestDiffTrace(t *testing.T) {
	for _, name := range []string{"reverts", "stays", "deadlock", "simulated"} {
		want, _ := asLog(lamp(t, name+".out"), nil)
		if got, err := asLog(lamp(t, name+".diff"), nil); err != nil || got != want {
			t.Errorf("%s: %v\n%s", name, err, cmp.Diff(want, got))
		}
	}
}

func TestSeveralTraces(t *testing.T) {
	var text, want string
	for _, name := range []string{"lasso.out", "initial.out", "walk.tla", "invariant.tool", "stutter.ttrace", "lasso.tla", "stutter.out"} {
		one, err := asLog(lamp(t, name), nil)
		if err != nil {
			t.Fatal(err)
		}
		text, want = text+lamp(t, name)+"\n", want+one
	}
	for _, format := range []trace.Format{trace.JSONL, trace.ITF, trace.TLA} {
		var converted strings.Builder
		for tr, err := range trace.Read(strings.NewReader(text), "f", trace.Options{}) {
			if err != nil {
				t.Fatal(err)
			}
			if err := trace.Write(&converted, tr, format); err != nil {
				t.Fatal(err)
			}
		}
		if got, err := asLog(converted.String(), nil); err != nil || got != want {
			t.Errorf("%s: %v\n%s", format, err, cmp.Diff(want, got))
		}
	}
}

func TestGraph(t *testing.T) {
	g, err := trace.ReadGraph(lampPath("graph.dot"))
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for i, s := range g.States {
		for _, e := range s.Edges {
			got = append(got, fmt.Sprintf("%d %v %s %d", i, s.Initial, e.Action, e.To))
		}
	}
	want := []string{"0 true Raise 1", "0 true Raise 2", "1 false Raise 3", "2 false Raise 3", "3 false Reset 0"}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
	requireCover(t, lampPath("graph.dot"), g)
}

// A file cut anywhere gives an error, or whole states of the true trace.
func TestCutOffExports(t *testing.T) {
	for _, name := range []string{"invariant.out", "invariant.tool", "initial.out", "lasso.out", "lasso.tool", "stutter.out",
		"lasso.json", "lasso.tla", "lasso.ttrace", "walk.tla", "graph.dot"} {
		text := lamp(t, name)
		want, _ := asLog(text, nil)
		stride := 1 + len(text)/1500
		for cut := 0; cut < len(text); cut += stride {
			got, err := asLog(text[:cut], nil)
			switch {
			case err != nil:
			case !strings.HasPrefix(want, got) || got != want && !strings.HasPrefix(name, "invariant"):
				t.Fatalf("%s cut after %q gave\n%s", name, text[max(0, cut-60):cut], got)
			}
		}
	}
}

// With any one line garbled, an export gives an error or the same states.
func TestDamagedExports(t *testing.T) {
	states := func(text string) (all []string, err error) {
		for tr, err := range trace.Read(strings.NewReader(text), "f", trace.Options{}) {
			if err != nil {
				return nil, err
			}
			for _, e := range events(t, tr) {
				all = append(all, fmt.Sprint(e.Kind, e.Loop, e.State))
			}
		}
		return all, nil
	}
	for _, name := range []string{"invariant.out", "invariant.tool", "lasso.out", "lasso.tool", "stutter.out", "lasso.ttrace", "walk.tla", "graph.dot"} {
		lines := strings.SplitAfter(lamp(t, name), "\n")
		want, _ := states(strings.Join(lines, ""))
		for i, line := range lines {
			damaged := slices.Clone(lines)
			damaged[i] = "?" + line[min(len(line), 2):]
			if got, err := states(strings.Join(damaged, "")); err == nil && !slices.Equal(got, want) {
				t.Errorf("%s with line %d as %q gave %q", name, i+1, damaged[i], got)
			}
		}
	}
}

func TestITF(t *testing.T) {
	got, err := asLog(`{"params":["N"],"vars":["x","mbt::actionTaken"],"loop":0,"states":[
		{"#meta":{"index":0},"N":2,"x":{"#bigint":"1"},"mbt::actionTaken":"init"},
		{"N":2,"x":[{"#tup":[]}],"mbt::actionTaken":"Go"}]}`, nil)
	want := `{"tracefit":1,"constants":{"N":2},"states":true,"init":{"x":1}}
{"label":"Go","state":{"x":[{"#tup":[]}]}}
{"loop":1}
`
	if diff := cmp.Diff(want, got); err != nil || diff != "" {
		t.Error(err, diff)
	}
}

func TestBadExports(t *testing.T) {
	const first = "State 1: <Initial predicate>\n/\\ x = 1\n/\\ y = 2\n\n"
	for text, want := range map[string]string{
		"TLC2 Version 2\nModel checking completed. No error has been found.\n": "no trace found",
		"---- MODULE Spec ----\nVARIABLE x\n====\n":                            "no trace found",
		"State 1:\n/\\ x = 1\n\nState 2:\n/\\ x = 5\n":                         "not a trace",
		first + "State 3: <A>\n/\\ x = 1\n":                                    "f:5: expected state 2",
		first + "State 2: <A>\n/\\ x = 2\n":                                    "cut off inside state 2",
		first + "State 2: <A>\n/\\ x = {1,\n\n  ?}\n\n":                        "f:8: cannot read the value of x",
		first + "State 2: <A>\n/\\ z = 2\n\n":                                  "f:5: state 2 lacks the variable x",
		first + "Back to state 2: <A>\n":                                       "goes back to state 2",
		`{"vars":["x"],"states":[]}`:                                           "no trace found",
		`{"vars":["x","y"],"states":[{"x":1}]}`:                                "lacks the variable y",
		`{"vars":["x"],"states":[{"x":1}],"loop":1}`:                           "goes back to state 2",
		"{\"vars\":[\"x\"],\n\"states\":[\n{\"x\":1,\"x\":1}]}":                `f:3: the key "x" occurs twice`,
		`{"vars":["x"],"states":[{"x":1},{"x"`:                                 "cut off",
		`{"counterexample":{"state":[[2,{"x":1}]],"action":[]}}`:               "numbered 1 to 1",
		"digraph G {\n1 -> 2;\n}\n":                                            "does not define",
	} {
		_, err := asLog(text, nil)
		requireError(t, err, want)
	}
}

func TestWriteRefusesToLose(t *testing.T) {
	const whole = `{"tracefit":1,"spec":"S","constants":{"N":1},"init":{"x":[]}}` + "\n" + `{"action":"A","node":"n","args":{"v":1},"state":{"x":[1]}}` + "\n"
	for _, format := range []trace.Format{trace.ITF, trace.TLA} {
		var text strings.Builder
		if err := trace.Write(&text, openOne(t, writeFile(t, whole)), format); err != nil {
			t.Fatal(err)
		}
		if got, err := asLog(text.String(), nil); err != nil || strings.Replace(got, `"states":true,`, "", 1) != whole {
			t.Errorf("%s gave %s, %v", format, got, err)
		}
		for _, line := range []string{`{"action":"A"}`, `{"state":{"x[1]":1}}`, `{"state":{"x":[]},"clock":1}`} {
			requireError(t, trace.Write(io.Discard, openOne(t, writeFile(t, whole+line)), format), ":3: not a list of states")
		}
	}
	requireError(t, trace.Write(io.Discard, trace.Of(), "csv"), "unknown format")
}
