package fuzz

import (
	"bytes"
	"fmt"
	"log/slog"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/internal/toy"
	"github.com/tracefit/tracefit/conformance/value"
)

func lockTarget(t testing.TB) *Target {
	t.Helper()
	target := NewTarget(t.Context(), toy.Spec, func() conformance.Driver { return &toy.Network{} }, 100)
	if err := target.AddModel(lockOptions); err != nil {
		t.Fatal(err)
	}
	return target
}

var lockOptions = conformance.Options{Constants: map[string]value.Value{"N": value.Int(3)}}

func names(r *Run) (acts []string) {
	for _, a := range r.Acts {
		acts = append(acts, a.String())
	}
	return acts
}

// Saved inputs must keep their meaning. If this fails, raise version.
func TestFormatIsStable(t *testing.T) {
	s := Schedule{swarm: 9, choices: randomChoices(rand.New(rand.NewPCG(1, 1)), 8, 0.5)}
	if got, want := fmt.Sprint(names(lockTarget(t).Run(s))), "[ask 3 ask 1 Request(c=2) ask 1 Grant(c=3) Release(c=3) ask 1 Grant(c=2)]"; got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestExactScheduleRepeatsItsRun(t *testing.T) {
	search := lockTarget(t).NewSearch(1)
	for range 30 {
		first := search.Run(search.Random())
		parsed, err := Parse(first.Schedule.String())
		if again := search.Run(parsed); err != nil || len(first.Acts) == 0 || !slices.Equal(names(first), names(again)) {
			t.Fatalf("%v\nfirst %v\nagain %v", err, names(first), names(again))
		}
	}
}

func TestSeedFollowsItsTrace(t *testing.T) {
	g, err := conformance.Generate(t.Context(), toy.Spec, conformance.GenerateOptions{Options: lockOptions})
	if err != nil {
		t.Fatal(err)
	}
	target := lockTarget(t)
	if err := target.AddTrace(g.Traces[0], conformance.Options{}); err != nil {
		t.Fatal(err)
	}
	var want []string
	for e, err := range g.Traces[0].Events {
		if err != nil {
			t.Fatal(err)
		}
		want = append(want, e.String())
	}
	if got := names(target.Run(target.Seeds[0])); !slices.Equal(got, want[1:]) || len(target.worlds) != 1 {
		t.Errorf("in %d worlds, got %v, want %v", len(target.worlds), got, want[1:])
	}
}

func TestChoiceKeepsItsMoveAndHeedsWeights(t *testing.T) {
	moves := []conformance.Move{{Name: "a"}, {Name: "b", Weight: 8}, {Name: "c"}}
	var counts [3]int
	for _, c := range randomChoices(rand.New(rand.NewPCG(1, 1)), 1000, 0) {
		i, _ := c.move(moves, 0, keys{})
		counts[i]++
		if j, _ := c.move(moves[1:], 0, keys{}); i > 0 && j != i-1 {
			t.Fatalf("without move a, a choice of %s became one of %s", moves[i].Name, moves[j+1].Name)
		}
	}
	if counts[1] < 750 || counts[1] > 850 {
		t.Errorf("weights 1, 8 and 1 gave %v", counts)
	}
}

// safe opens after the right digit is dialled ten times in a row. Its code is the same at every depth, but its spec's guards are not.
type safe struct{ Depth int }

var safeSpec = conformance.Define("Safe", func(struct{}) (conformance.Definition[safe], error) {
	return conformance.Definition[safe]{
		Init: func(x *conformance.Step[safe]) { x.Next(safe{}) },
		Actions: []conformance.Action[safe]{{Name: "Dial", Params: []string{"d"}, Do: func(x *conformance.Step[safe], s safe) {
			for d := range conformance.Exists(x, "d", conformance.Range(0, 3)) {
				if s.Depth < 0 {
					continue
				}
				if x.Guard(fmt.Sprint("digit ", s.Depth, " is right"), d == s.Depth%4) {
					x.Next(safe{s.Depth + 1})
				} else {
					x.Next(safe{-1})
				}
			}
		}}},
		Properties: []conformance.Property[safe]{{Name: "Shut", Invariant: func(s safe) bool { return s.Depth < 10 }}},
	}, nil
})

func (s *safe) Reset(conformance.Start) error { s.Depth = 0; return nil }
func (s *safe) Observe() []slog.Attr          { return []slog.Attr{slog.Int("Depth", s.Depth)} }

func (s *safe) Do(c conformance.Call) error {
	if s.Depth++; !c.Args["d"].Equal(value.Int((s.Depth - 1) % 4)) {
		s.Depth = -1
	}
	return nil
}

func TestSteeringGoesWhereChanceDoesNot(t *testing.T) {
	for _, steer := range []bool{false, true} {
		target := NewTarget(t.Context(), safeSpec, func() conformance.Driver { return &safe{} }, 12)
		if err := target.AddModel(conformance.Options{}); err != nil {
			t.Fatal(err)
		}
		search := target.NewSearch(1)
		search.Steer = steer
		if run, err := search.Find(4000, nil); err != nil || (run != nil) != steer {
			t.Errorf("steering %t: got %v, %v", steer, run, err)
		}
	}
}

func FuzzSchedule(f *testing.F) {
	f.Add(Schedule{model: 1, choices: []choice{{key: 7}}}.Bytes())
	f.Add([]byte("1.AAAAAA"))
	f.Fuzz(func(t *testing.T, data []byte) {
		s, err := Parse(string(data))
		if err != nil {
			if s, err = Decode(data); err != nil {
				return
			}
		}
		if again, err := Parse(s.String()); err != nil || !bytes.Equal(s.Bytes(), again.Bytes()) {
			t.Errorf("%v became %v, %v", s, again, err)
		}
	})
}

func BenchmarkRun(b *testing.B) {
	search := lockTarget(b).NewSearch(1)
	b.ReportAllocs()
	for b.Loop() {
		search.Run(search.Random())
	}
}
