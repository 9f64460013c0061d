package conformance_test

import (
	"slices"
	"testing"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/value"
)

func picking[T any](d conformance.Domain[T]) *conformance.Spec {
	return withAction("Pick", func(x *registerStep, s register) {
		for range conformance.Exists(x, "x", d) {
			x.Next(s)
		}
	}, "x")
}

func TestArgumentsAreMatchedAgainstDomains(t *testing.T) {
	type message struct {
		To   value.Value `tla:"to"`
		Size int         `tla:"size"`
	}
	ids := value.Set(value.Model("n1"), value.String("n2"), value.Seq(value.Int(1), value.Int(2)))
	var many []value.Value
	for i := range 200 {
		many = append(many, value.Int(i))
	}
	messages := conformance.Domain[message]{
		All: slices.Values([]message{{value.Model("n1"), 1}}),
		Has: func(m message) bool { return m.To.Equal(value.Model("n1")) && m.Size == 1 },
	}
	for name, c := range map[string]struct {
		spec    *conformance.Spec
		in, out []string
	}{
		"Among":    {picking(conformance.Among("a", "b")), []string{`"b"`}, []string{`"c"`, `1`}},
		"Elements": {picking(conformance.Elements(ids)), []string{`"n1"`, `"n2"`, `[1,2]`}, []string{`"n3"`, `[2,1]`}},
		"Indexes":  {picking(conformance.Indexes(ids)), []string{`"n1"`, `"n2"`, `[1,2]`}, []string{`0`, `"n3"`}},
		// Listing these subsets would never end.
		"Subsets": {picking(conformance.Subsets(value.Set(many...))), []string{`[]`, `[199,3,77,150,20,21,22,23]`}, []string{`[200]`, `3`}},
		"records": {picking(messages), []string{`{"to":"n1","size":1}`}, []string{`{"to":"n2","size":1}`, `{"to":"n1"}`}},
	} {
		for want, args := range map[conformance.Verdict][]string{conformance.Conforms: c.in, conformance.Violation: c.out} {
			for _, arg := range args {
				got := conformance.Check(t.Context(), c.spec, read(t, `{"action":"Pick","args":{"x":`+arg+`}}`), conformance.CheckOptions{})
				if got.Verdict != want {
					t.Errorf("%s, %s: want %s, got %v", name, arg, want, got)
				}
			}
		}
	}
}

func TestSubsetsComeSmallestFirst(t *testing.T) {
	subsets := slices.Collect(conformance.Subsets(value.Set(value.Int(1), value.Int(2), value.Int(3))).All)
	if got := value.Seq(subsets...).String(); got != "<<{}, {1}, {2}, {3}, {1, 2}, {1, 3}, {2, 3}, {1, 2, 3}>>" {
		t.Error(got)
	}
}
