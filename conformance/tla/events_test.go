package tla_test

import (
	"fmt"
	"io"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/internal/model"
	"github.com/tracefit/tracefit/conformance/internal/val"
	"github.com/tracefit/tracefit/conformance/tla"
	"github.com/tracefit/tracefit/conformance/trace"
)

func check(t testing.TB, spec *conformance.Spec, path string, opts conformance.Options) (r conformance.Result) {
	t.Helper()
	for tr, err := range trace.Open(path, trace.Options{}) {
		if err != nil {
			t.Fatal(err)
		}
		r = conformance.Check(t.Context(), spec, tr, conformance.CheckOptions{Options: opts})
	}
	return r
}

// Store's domains are infinite or huge here, so each verdict shows that nothing was enumerated.
func TestEventsNameOperators(t *testing.T) {
	spec := load(t, "testdata/events/Store.tla", tla.Options{})
	for _, c := range []struct {
		log  string
		want conformance.Verdict
		says string
	}{
		{`{"action":"Put","args":{"k":"a","v":7000},"state":{"data[a]":7000}}`, conformance.Conforms, ""},
		{`{"action":"Put","args":{"k":"a"},"state":{"data":{"a":5,"b":0}}}`, conformance.Conforms, ""},
		{`{"action":"Note","state":{"notes":[{"n":9}]}}`, conformance.Conforms, ""},
		{`{"action":"Post","args":[{"to":"a","body":[99,3]}]}` + "\n" + `{"action":"Take","args":[{"to":"a","body":[3,99]}],"state":{"mail":[]}}`, conformance.Conforms, ""},
		{`{"action":"Post","state":{"mail":[{"to":"b","body":[50]}]}}`, conformance.Conforms, ""},
		{`{"action":"Learn","args":["a"],"state":{"seen[a]":[1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22,23,24,25,26,27,28,29,30,31,32,33]}}`, conformance.Conforms, ""},
		{`{"action":"Hear","args":["a"],"state":{"seen[a]":[2]}}`, conformance.Conforms, ""},
		// ["a"] may be a set or a tuple, and only a later event tells.
		{`{"action":"Group","args":[["a"]]}` + "\n" + `{"action":"Put","args":["a",1],"state":{"notes[1][1]":"a"}}`, conformance.Conforms, ""},
		{`{"action":"Group","args":[["a"]]}` + "\n" + `{"action":"Put","args":["a",1],"state":{"notes[1]":{"#set":["a"]}}}`, conformance.Conforms, ""},
		{`{"action":"Erase","args":["a"]}`, conformance.Violation, "Store.tla:11:16 data[k] # 0 [data[k] = 0 k = a]"},
		{`{"action":"Put","args":["z",1]}`, conformance.Violation, `k \in Keys [k = "z" Keys = {a, b}]`},
		{`{"action":"Put","args":["a",-1]}`, conformance.Violation, `v \in Values [v = -1]`},
		{`{"action":"Post","args":[{"to":"a","body":[101]}]}`, conformance.Violation, `m \in Messages`},
		{`{"action":"Take","args":[{"to":"a","body":[]}]}`, conformance.Violation, `m \in mail`},
		{`{"action":"Post","args":[{"to":"a","body":[2,50]}]}` + "\n" + `{"action":"Take"}`, conformance.Violation, "n % 2 = 1 [n % 2 = 0 n = 50]"},
		{`{"action":"Learn","args":["a"],"state":{"seen[a]":[2]}}`, conformance.Violation, ""},
		{`{"action":"Put","args":{"k":"a"}}`, conformance.Error, "cannot enumerate the infinite set Nat"},
		{`{"action":"Tidy"}`, conformance.Error, "Tidy"},
	} {
		r := check(t, spec, write(t, t.TempDir(), "run.jsonl", c.log+"\n"), conformance.Options{})
		said := fmt.Sprint(r.Err)
		if r.Failure != nil {
			for _, g := range r.Failure.Guards {
				said += fmt.Sprintf("\n%s:%d:%d %s %v", g.File, g.Line, g.Column, g.Text, g.Values)
			}
		}
		if r.Verdict != c.want || !strings.Contains(said, c.says) {
			t.Errorf("%s\nwant %s with %q, got %s\n%s", c.log, c.want, c.says, r, said)
		}
	}
}

// plain returns a value as a log would give it.
func plain(v val.Value) val.Value {
	if s, ok := v.Text(); ok {
		return val.Text(s)
	}
	var keys, items []val.Value
	for x := range v.All() {
		items = append(items, plain(x))
	}
	if v.Kind() == val.KindSet || val.IsSeq(v) {
		return val.Array(items)
	}
	for key := range v.Pairs() {
		keys = append(keys, val.Text(val.KeyText(key)))
	}
	if keys != nil {
		v, _ = val.Object(keys, items)
	}
	return v
}

// Whatever a query knows, it must yield exactly the steps that trying everything and then filtering would.
func TestNarrowingLosesNoStep(t *testing.T) {
	spec := model.Unwrap(load(t, "testdata/events/Store.tla", tla.Options{}))
	mod, err := spec.Bind(t.Context(), model.Binding{Config: config(t, "testdata/events/Small.cfg").Config, Output: io.Discard})
	if err != nil {
		t.Fatal(err)
	}
	type step struct {
		model.Step
		to model.State
	}
	m, r, width := mod.NewMachine(t.Context()), rand.New(rand.NewPCG(7, 8)), len(mod.Info().Variables)
	text := func(s model.State) string { return fmt.Sprint(model.Values(m, width, s)) }
	var s model.State
	m.Init(&model.Query{}, func(first model.State) bool { s = first; return false })
	for range 300 {
		var all []step
		q := &model.Query{Step: &model.Step{}}
		m.Next(s, q, func(to model.State) bool { all = append(all, step{*q.Step, to}); return true })
		taken, other := all[r.IntN(len(all))], all[r.IntN(len(all))]
		if r.IntN(4) > 0 {
			other = taken
		}
		q = &model.Query{}
		for i, v := range model.Values(m, width, other.to) {
			if key := val.Model("a"); r.IntN(3) == 0 {
				q.Known = append(q.Known, model.Known{Variable: i, Value: plain(v)})
			} else if x, ok := v.At(key); ok && r.IntN(2) == 0 {
				q.Known = append(q.Known, model.Known{Variable: i, Path: []val.Value{plain(key)}, Value: plain(x)})
			}
		}
		// Put and Note also take part in steps reported under other names.
		if name := taken.Action.Name; name != "Put" && name != "Note" && r.IntN(3) > 0 {
			q.Action, q.Args = taken.Action, make([]val.Value, len(taken.Args))
			for i, arg := range taken.Args {
				if r.IntN(3) > 0 {
					q.Args[i] = plain(arg)
				}
			}
		}
		want, got := map[string]bool{}, map[string]bool{}
		for _, c := range all {
			matches := func(seen, v val.Value) bool { return seen.Kind() == val.KindInvalid || val.Match(seen, v) }
			if model.Fits(m, c.to, q.Known) && (q.Action == nil || c.Action == q.Action && slices.EqualFunc(q.Args, c.Args, matches)) {
				want[text(c.to)] = true
			}
		}
		m.Next(s, q, func(to model.State) bool {
			if model.Fits(m, to, q.Known) {
				got[text(to)] = true
			}
			return true
		})
		if !maps.Equal(got, want) {
			t.Fatalf("from %s, asking %+v\n got %v\nwant %v", text(s), q, got, want)
		}
		s = taken.to
	}
}

func TestTraceSpec(t *testing.T) {
	const body = `EXTENDS Naturals, Sequences, TLC, Json, IOUtils
VARIABLES total, line
Log == ndJsonDeserialize(IOEnv.LOG)
Init == total = 0 /\ line = 1
Next == /\ line <= Len(Log)
        /\ \E n \in 1..2 : total' = total + n
        /\ Log[line].total = total'
        /\ line' = line + 1
Accepted == TLCGet("stats").diameter = Len(Log) + 1
Seen == <<total, TLCGet("level")>>`
	path := module(t, body, "INIT Init NEXT Next VIEW Seen POSTCONDITION Accepted CHECK_DEADLOCK FALSE")
	run := func(log string) conformance.Exploration {
		env := map[string]string{"LOG": write(t, t.TempDir(), "log.ndjson", log)}
		return explore(t, load(t, path, tla.Options{Env: env}), conformance.Options{})
	}
	if x := run("{\"total\":2}\n{\"total\":3}\n"); x.Verdict != conformance.Conforms || x.Distinct != 3 {
		t.Errorf("a good log: %s", x)
	}
	x := run("{\"total\":2}\n{\"total\":5}\n")
	if x.Verdict != conformance.Violation || len(x.Steps) != 2 || !strings.Contains(x.String(), "Log[line].total = total'") {
		t.Errorf("a bad log: %s", x)
	}
}
