package trace_test

import (
	"bytes"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/tracefit/tracefit/conformance/internal/val"
	"github.com/tracefit/tracefit/conformance/trace"
)

func glob(t testing.TB, pattern string) []string {
	t.Helper()
	paths, err := filepath.Glob(pattern)
	if err != nil || len(paths) == 0 {
		t.Fatalf("nothing matches %s: %v", pattern, err)
	}
	return paths
}

func openOne(t testing.TB, path string) *trace.Trace {
	t.Helper()
	var all []*trace.Trace
	for tr, err := range trace.Open(path, trace.Options{}) {
		if err != nil {
			t.Fatal(err)
		}
		all = append(all, tr)
	}
	if len(all) != 1 {
		t.Fatalf("%s has %d traces", path, len(all))
	}
	return all[0]
}

func events(t testing.TB, tr *trace.Trace) []*trace.Event {
	t.Helper()
	var all []*trace.Event
	for e, err := range tr.Events {
		if err != nil {
			t.Fatal(err)
		}
		all = append(all, e)
	}
	return all
}

// asLog reads text and writes it as a log, up to the first error.
func asLog(text string, m *trace.Mapping) (string, error) {
	var out strings.Builder
	for tr, err := range trace.Read(strings.NewReader(text), "f", trace.Options{Mapping: m}) {
		if err == nil {
			err = trace.Write(&out, tr, trace.JSONL)
		}
		if err != nil {
			return out.String(), err
		}
	}
	return out.String(), nil
}

func requireError(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got error %v, want one with %q", err, want)
	}
}

// outline is all of an event but its values and its line.
func outline(e *trace.Event) string {
	bare := *e
	bare.Line, bare.Args, bare.State = 0, nil, nil
	names := []string{}
	for _, a := range e.Args {
		names = append(names, a.Name)
	}
	for _, o := range e.State {
		names = append(names, o.Key())
	}
	return fmt.Sprintf("%+v %q", bare, names)
}

// requireRoundTrips writes tr in each format that can hold it, and reads it back.
func requireRoundTrips(t *testing.T, tr *trace.Trace) {
	t.Helper()
	want := events(t, tr)
	kept := *tr
	kept.Events = trace.Of(want...).Events
	for _, format := range []trace.Format{trace.JSONL, trace.ITF, trace.TLA} {
		if !tr.States && format != trace.JSONL {
			continue
		}
		var text bytes.Buffer
		if err := trace.Write(&text, &kept, format); err != nil {
			t.Fatalf("%s: %v", format, err)
		}
		var got []*trace.Event
		for back, err := range trace.Read(&text, string(format), trace.Options{}) {
			if err != nil {
				t.Fatalf("%s: %v", tr.File, err)
			}
			if back.States != tr.States || back.Spec != tr.Spec || len(back.Constants) != len(tr.Constants) {
				t.Fatalf("%s as %s: header %+v, want %+v", tr.File, format, back, tr)
			}
			got = append(got, events(t, back)...)
		}
		if !slices.EqualFunc(got, want, sameEvent) {
			t.Fatalf("%s as %s: got %v, want %v", tr.File, format, got, want)
		}
	}
}

// sorted puts each event's variables in one order, since formats differ in that.
func sorted(all []*trace.Event) []*trace.Event {
	for _, e := range all {
		slices.SortFunc(e.State, func(a, b trace.Observation) int { return strings.Compare(a.Variable, b.Variable) })
	}
	return all
}

// sameEvent allows got to be looser than want, since JSON has no model values.
func sameEvent(got, want *trace.Event) bool {
	same := func(got, want val.Value) bool {
		return val.Match(got, want) || val.IsLoose(want) && val.Tighten(got).Equal(val.Tighten(want))
	}
	return outline(got) == outline(want) &&
		slices.EqualFunc(got.Args, want.Args, func(a, b trace.Arg) bool { return same(a.Value, b.Value) }) &&
		slices.EqualFunc(got.State, want.State, func(a, b trace.Observation) bool { return same(a.Value, b.Value) })
}

// requireCover requires the traces of a graph's file to take exactly its steps.
func requireCover(t *testing.T, path string, g *trace.Graph) {
	t.Helper()
	got, want := map[string]bool{}, map[string]bool{}
	for _, s := range g.States {
		if s.Initial {
			want[fmt.Sprint(s.State)] = true
		}
		for _, e := range s.Edges {
			want[fmt.Sprint(s.State, e.Action, g.States[e.To].State)] = true
		}
	}
	for tr, err := range trace.Open(path, trace.Options{}) {
		if err != nil {
			t.Fatal(err)
		}
		all := events(t, tr)
		got[fmt.Sprint(all[0].State)] = true
		for i, e := range all[1:] {
			got[fmt.Sprint(all[i].State, e.Action, e.State)] = true
		}
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}
