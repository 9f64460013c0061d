package chord

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/trace"
	"github.com/tracefit/tracefit/conformance/value"
)

func check(t *testing.T, spec *conformance.Spec, text string) conformance.Result {
	t.Helper()
	for tr, err := range trace.Read(strings.NewReader(text), "input", trace.Options{}) {
		if err != nil {
			t.Fatal(err)
		}
		return conformance.Check(t.Context(), spec, tr, conformance.CheckOptions{})
	}
	t.Fatal("no trace")
	return conformance.Result{}
}

// Alloy numbers atoms in their order, so here they are numbered otherwise.
func TestReferenceInstancesWhateverTheirAtomsAreCalled(t *testing.T) {
	files, _ := filepath.Glob(traces + "reference/*.xml")
	if len(files) != 11 {
		t.Fatalf("%d instances, want 11", len(files))
	}
	shuffle := strings.NewReplacer("Node$0", "Node$3", "Node$3", "Node$1", "Node$1", "Node$0", "Time$0", "Time$1", "Time$1", "Time$0")
	for _, file := range files {
		data, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		for _, text := range []string{string(data), shuffle.Replace(string(data))} {
			r := check(t, Spec, text)
			if strings.HasPrefix(filepath.Base(file), "ok_") {
				if r.Verdict != conformance.Conforms {
					t.Errorf("%s: %v", file, r)
				}
			} else if r.Verdict != conformance.Violation || r.Failure.Index != 2 {
				t.Errorf("%s: want a violation at state 2, got %v", file, r)
			}
		}
	}
}

// At these sizes each member has one list, so the count is a product:
// a member has a prdc, and no status or one of two with a saved node.
func TestExplore(t *testing.T) {
	editions(t, func(t *testing.T, spec *conformance.Spec) {
		for size, want := range map[int]int{2: 10 * 10, 3: 21 * 21 * 21} {
			constants := map[string]value.Value{"Node": value.Int(size), "size": value.Int(size)}
			e := conformance.Explore(t.Context(), spec, conformance.ExploreOptions{Options: conformance.Options{Constants: constants}})
			if e.Verdict != conformance.Conforms || e.Distinct != want {
				t.Errorf("%d nodes: want %d states, got %v", size, want, e)
			}
		}
	})
}

func TestLogs(t *testing.T) {
	const (
		lists = `"members":[1,5,9,Z],"succ":{"1":[5,9],"5":[9,Z],"9":[Z,1],"Z":[1,5]}`
		rest  = `,"prdc":{"1":Z,"5":1,"9":5,"Z":9},"status":{},"saved":{}`
		huge  = `{"tracefit":1,"constants":{"Node":18446744073709551616,"size":3},"init":{`
		ideal = huge + lists + rest + "}}\n"
		named = `{"tracefit":1,"constants":{"Node":["a","b","c","d"],"size":3`
		abc   = `},"init":{"members":["a","b","c"],"succ[a]":["c","b"]}}` + "\n" + `{"action":"Join","args":["d"]}`
		wrap  = `{"action":"Fail","args":[9]}` + "\n" + `{"action":"StabilizeFromSuccessor","args":[5],"state":{"succ[5]":[Z,0]}}` + "\n"
	)
	for _, test := range []struct {
		name string
		spec *conformance.Spec
		log  string
		want conformance.Verdict
		says string
	}{
		{"wrap at 2^64", Fixed, ideal + wrap, conformance.Conforms, ""},
		{"no wrap as published", Spec, ideal + wrap, conformance.Violation, "ring/next"},
		{"complete but not ideal", Fixed, ideal + wrap + `{"complete":true}`, conformance.Violation, "EventuallyIdeal"},
		{"stutter", Fixed, ideal + `{"state":{"members":[1,5,9,Z],"status":{}}}`, conformance.Conforms, ""},
		{"joiner inferred from members", Fixed, ideal + `{"action":"Join","state":{"members":[1,5,7,9,Z]}}`, conformance.Conforms, ""},
		{"joiner inferred from a path", Fixed, ideal + `{"action":"Join","state":{"prdc[7]":5}}`, conformance.Conforms, ""},
		{"joiner inferred from a function", Fixed, ideal + `{"action":"Join","state":{"prdc":{"1":Z,"5":1,"7":5,"9":5,"Z":9}}}`, conformance.Conforms, ""},
		{"joiner unknown", Fixed, ideal + `{"action":"Join"}`, conformance.Error, "must give it"},
		{"join in the wrong place", Fixed, ideal + `{"action":"Join","args":[7,1]}`, conformance.Violation, "between[m, j, m.succ[0]]"},
		{"base too small", Fixed, ideal + `{"action":"Fail","args":[1]}` + "\n" + `{"action":"Fail","args":[9]}`, conformance.Violation, "Base.size"},
		{"initial state left out", Fixed, huge + lists + "}}\n" + wrap, conformance.Error, "all of prdc"},
		{"initial list too short", Fixed, strings.Replace(ideal, "[5,9]", "[5]", 1) + wrap, conformance.Violation, "list of Base.size - 1"},
		{"initial state breaks Invariant", Fixed, strings.Replace(ideal, `"1":[5,9]`, `"1":[Z,1]`, 1) + wrap, conformance.Violation, "Invariant"},
		{"saved without status", Fixed, strings.Replace(ideal, `"saved":{}`, `"saved":{"1":5}`, 1) + wrap, conformance.Violation, "saved"},
		{"named in the given order", Fixed, named + `,"NodeOrder":["a","c","d","b"]` + abc, conformance.Conforms, ""},
		{"named in ascending order", Fixed, named + abc, conformance.Violation, "succ"},
		{"incomplete order", Fixed, named + `,"NodeOrder":["a","c","b","b"]` + abc, conformance.Error, "each member of Node once"},
	} {
		t.Run(test.name, func(t *testing.T) {
			r := check(t, test.spec, strings.ReplaceAll(test.log, "Z", "18446744073709551615"))
			if r.Verdict != test.want || !strings.Contains(r.String(), test.says) {
				t.Errorf("want %v, mentioning %q; got %v", test.want, test.says, r)
			}
		})
	}
}
