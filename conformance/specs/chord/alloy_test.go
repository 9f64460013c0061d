package chord

import (
	"archive/tar"
	"compress/gzip"
	"errors"
	"io"
	"os"
	"slices"
	"testing"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/internal/alloyxml"
	"github.com/tracefit/tracefit/conformance/internal/model"
	"github.com/tracefit/tracefit/conformance/value"
)

const traces = "../../../traces/chord/"

func readPairs(t *testing.T) map[string]*alloyxml.Trace {
	f, err := os.Open(traces + "pairs.tar.gz")
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = f.Close() }()
	unzipped, err := gzip.NewReader(f)
	if err != nil {
		t.Fatal(err)
	}
	pairs := map[string]*alloyxml.Trace{}
	for archive := tar.NewReader(unzipped); ; {
		h, err := archive.Next()
		if errors.Is(err, io.EOF) {
			return pairs
		}
		if err == nil && h.Typeflag == tar.TypeReg {
			pairs[h.Name], err = alloyxml.Read(h.Name, archive)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
}

func (w world) fits(s *state, seen alloyxml.State) bool {
	return !slices.ContainsFunc(seen.Vars, func(b alloyxml.Binding) bool {
		v, _ := w.machine.Get(s, w.known(b.Name, b.Value).Variable, nil)
		return !value.Match(b.Value, v)
	})
}

// Each instance is two states, and for each action of each edition the nodes by
// which Alloy finds that it leads from one to the other.
func TestStepsAgreeWithAlloy(t *testing.T) {
	pairs := readPairs(t)
	editions(t, func(t *testing.T, spec *conformance.Spec) {
		labels := map[string]string{"Fail": "fail", "Join": "join", "Rectify": "rectify",
			"StabilizeFromSuccessor": "fromSuccessor", "StabilizeFromPredecessor": "fromPredecessor"}
		if spec == Fixed {
			labels["StabilizeFromSuccessor"], labels["StabilizeFromPredecessor"] = "fixedFromSuccessor", "fixedFromPredecessor"
		}
		allowed, forbidden := map[string]bool{}, map[string]bool{}
		for name, pair := range pairs {
			text, some := comparePair(t, name, spec, pair, labels)
			if some {
				allowed[text] = true
			} else {
				forbidden[text] = true
			}
		}
		t.Logf("%d instances; distinct steps: %d allowed, %d forbidden", len(pairs), len(allowed), len(forbidden))
		if len(allowed) < 100 || len(forbidden) < 100 {
			t.Error("want at least 100 of each")
		}
	})
}

func comparePair(t *testing.T, name string, spec *conformance.Spec, pair *alloyxml.Trace, labels map[string]string) (text string, allowed bool) {
	constants := map[string]value.Value{}
	for _, b := range pair.Constants {
		constants[b.Name] = b.Value
	}
	w := bind(t, spec, map[string]value.Value{"Node": constants["Node"], "NodeOrder": constants["NodeOrder"], "size": constants["size"]})
	var known []model.Known
	for i, b := range pair.States[0].Vars {
		known = append(known, w.known(b.Name, b.Value))
		text += b.Value.String() + pair.States[1].Vars[i].Value.String()
	}
	before := w.initial(known...)
	if len(before) != 1 || !w.fits(before[0], pair.States[0]) {
		t.Fatalf("%s: the first state does not give one initial state with Alloy's bestSucc and principals", name)
	}
	s := before[0]
	for action, label := range labels {
		for n := range s.sp.last + 1 {
			// A field of a one sig is a bare atom if it has just one.
			same := func(v value.Value) bool { return value.Match(v, s.sp.encode(n)) }
			want := same(constants[label]) || slices.ContainsFunc(slices.Collect(constants[label].All()), same)
			got := slices.ContainsFunc(w.after(s, action, n), func(s1 *state) bool { return w.fits(s1, pair.States[1]) })
			if got != want {
				t.Errorf("%s: %s by %v is allowed: %v, but Alloy says %v", name, action, s.sp.encode(n), got, want)
			}
			allowed = allowed || want
		}
	}
	return text, allowed
}
