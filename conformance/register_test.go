package conformance_test

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/trace"
)

type register struct {
	Value int `tla:"v"`
}

type registerStep = conformance.Step[register]

// defineRegister returns a spec that change may alter first.
func defineRegister(change func(*conformance.Definition[register])) *conformance.Spec {
	return conformance.Define("Register", func(c struct {
		Max int `default:"4"`
	}) (conformance.Definition[register], error) {
		values := conformance.Range(0, c.Max)
		def := conformance.Definition[register]{
			Init: func(x *registerStep) { x.Next(register{}) },
			Actions: []conformance.Action[register]{
				{Name: "Write", Params: []string{"n"}, Within: []string{"Op"}, Do: func(x *registerStep, _ register) {
					for n := range conformance.Exists(x, "n", values) {
						x.Next(register{n})
					}
				}},
				{Name: "Read", Params: []string{"n"}, Within: []string{"Op"}, Do: func(x *registerStep, s register) {
					for n := range conformance.Exists(x, "n", values) {
						if x.Guard("v = n", s.Value == n) {
							x.Next(s)
						}
					}
				}},
			},
		}
		if change != nil {
			change(&def)
		}
		return def, nil
	})
}

var registerSpec = defineRegister(nil)

func withAction(name string, do func(*registerStep, register), params ...string) *conformance.Spec {
	return defineRegister(func(d *conformance.Definition[register]) {
		d.Actions = append(d.Actions, conformance.Action[register]{Name: name, Params: params, Do: do})
	})
}

func withProperty(p conformance.Property[register]) *conformance.Spec {
	return defineRegister(func(d *conformance.Definition[register]) { d.Properties = append(d.Properties, p) })
}

func is(n int) conformance.Formula[register] {
	return conformance.Is(func(s register) bool { return s.Value == n })
}

// read returns the trace of a file with these lines.
func read(t testing.TB, lines ...string) *trace.Trace {
	t.Helper()
	path := filepath.Join(t.TempDir(), "run.jsonl")
	if err := os.WriteFile(path, []byte(strings.Join(lines, "\n")+"\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	for tr, err := range trace.Open(path, trace.Options{}) {
		if err != nil {
			t.Fatal(err)
		}
		return tr
	}
	return nil
}

// expect requires a report to contain each of the given parts.
func expect(t testing.TB, report fmt.Stringer, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(report.String(), part) {
			t.Errorf("the report lacks %q:\n%v", part, report)
		}
	}
}

func ExampleCheck() {
	log := `{"action":"Write","args":{"n":2}}
{"action":"Read","args":{"n":1}}`
	for t, err := range trace.Read(strings.NewReader(log), "run.jsonl", trace.Options{}) {
		if err != nil {
			panic(err)
		}
		result := conformance.Check(context.Background(), registerSpec, t, conformance.CheckOptions{})
		fmt.Println(result.Verdict, "on line", result.Failure.Line)
		fmt.Println(result.Failure.Message)
	}
	// Output:
	// violation on line 2
	// event 2 is not a step of Register; Read requires: v = n
}

func ExampleDefine() {
	type state struct{ Count int }
	type constants struct {
		Max int `default:"3"`
	}
	counter := conformance.Define("Counter", func(c constants) (conformance.Definition[state], error) {
		add := func(x *conformance.Step[state], s state) {
			for n := range conformance.Exists(x, "n", conformance.Range(1, 2)) {
				if x.Guard("Count < Max", s.Count < c.Max) {
					x.Next(state{s.Count + n})
				}
			}
		}
		return conformance.Definition[state]{
			Init:       func(x *conformance.Step[state]) { x.Next(state{}) },
			Actions:    []conformance.Action[state]{{Name: "Add", Params: []string{"n"}, Do: add}},
			Properties: []conformance.Property[state]{{Name: "Bounded", Invariant: func(s state) bool { return s.Count <= c.Max }}},
		}, nil
	})
	fmt.Println(conformance.Explore(context.Background(), counter, conformance.ExploreOptions{}))
	// Output:
	// Counter: violation: invariant Bounded is broken at state 3
	//   found:    5 distinct states, depth 3
	//
	// State 1: Init
	// /\ Count = 0
	//
	// State 2: Add(n=2)
	// /\ Count = 2
	//
	// State 3: Add(n=2)
	// /\ Count = 4
}
