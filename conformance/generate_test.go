package conformance_test

import (
	"bytes"
	"context"
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/internal/toy"
	"github.com/tracefit/tracefit/conformance/trace"
)

func generated(t *testing.T, spec *conformance.Spec, opts conformance.GenerateOptions) conformance.Generated {
	t.Helper()
	g, err := conformance.Generate(t.Context(), spec, opts)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// transitionsOf reads the transitions from the traces themselves.
func transitionsOf(t *testing.T, g conformance.Generated) map[string]bool {
	t.Helper()
	found := map[string]bool{}
	for _, tr := range g.Traces {
		var from string
		for e, err := range tr.Events {
			if err != nil {
				t.Fatal(err)
			}
			to := fmt.Sprint(e.State[0].Value)
			for _, o := range e.State[1:] {
				to += " " + o.Value.String()
			}
			if e.Kind == trace.KindStep {
				found[from+" "+e.String()+" "+to] = true
			}
			from = to
		}
	}
	return found
}

func TestGenerateCoversRandomGraphs(t *testing.T) {
	type at struct{ At int }
	for seed := range uint64(200) {
		random := rand.New(rand.NewPCG(seed, 0))
		edges := make([][]int, 2+random.IntN(12))
		for from := range edges {
			for range random.IntN(4) {
				edges[from] = append(edges[from], random.IntN(len(edges)))
			}
		}
		spec := conformance.Define("Graph", func(struct{}) (conformance.Definition[at], error) {
			return conformance.Definition[at]{
				Init: func(x *conformance.Step[at]) { _ = x.Next(at{0}) && x.Next(at{1}) },
				Actions: []conformance.Action[at]{{Name: "Go", Params: []string{"i"}, Do: func(x *conformance.Step[at], s at) {
					for i := range conformance.Exists(x, "i", conformance.Range(0, len(edges[s.At])-1)) {
						x.Next(at{edges[s.At][i]})
					}
				}}},
			}, nil
		})
		want := map[string]bool{}
		for queue := []int{0, 1}; len(queue) > 0; queue = queue[1:] {
			for i, to := range edges[queue[0]] {
				if key := fmt.Sprintf("%d Go(i=%d) %d", queue[0], i, to); !want[key] {
					want[key], queue = true, append(queue, to)
				}
			}
		}
		g := generated(t, spec, conformance.GenerateOptions{Length: random.IntN(6)})
		if got := transitionsOf(t, g); fmt.Sprint(got) != fmt.Sprint(want) || g.Transitions != len(want) || g.Sampled {
			t.Fatalf("seed %d: %d transitions %v, want %v", seed, g.Transitions, got, want)
		}
		for _, tr := range g.Traces {
			if r := conformance.Check(t.Context(), spec, tr, conformance.CheckOptions{}); r.Verdict != conformance.Conforms {
				t.Fatalf("seed %d: %s", seed, r)
			}
		}
	}
}

func TestGeneratedTracesNeedNoOptions(t *testing.T) {
	g := generated(t, toy.Spec, conformance.GenerateOptions{Options: threeClients})
	// With the lock free: 8 states of 3 steps. With it held by one of 3: 4 states, each with a release, and 4 requests.
	if g.States != 20 || g.Transitions != 48 || len(g.Traces) != 1 {
		t.Errorf("%d states, %d transitions and %d traces; want 20, 48 and 1", g.States, g.Transitions, len(g.Traces))
	}
	for _, format := range []trace.Format{trace.JSONL, trace.ITF, trace.TLA} {
		var file bytes.Buffer
		if err := trace.Write(&file, g.Traces[0], format); err != nil {
			t.Fatal(err)
		}
		for tr, err := range trace.Read(&file, string(format), trace.Options{}) {
			if err != nil {
				t.Fatal(err)
			}
			if r := conformance.Replay(t.Context(), toy.Spec, tr, &toy.Server{}, conformance.Options{}); r.Verdict != conformance.Conforms || r.Followed < 48 {
				t.Error(r)
			}
		}
	}
}

func TestGenerateSamplesBySeed(t *testing.T) {
	sample := func(seed uint64) string {
		g := generated(t, toy.Spec, conformance.GenerateOptions{Options: threeClients, MaxStates: 19, Walks: 2, Length: 9, Seed: seed})
		found := transitionsOf(t, g)
		if !g.Sampled || len(g.Traces) != 2 || g.Transitions != len(found) {
			t.Errorf("got %+v with %d transitions", g, len(found))
		}
		return fmt.Sprint(found)
	}
	if first, again, other := sample(1), sample(1), sample(2); first != again || first == other {
		t.Errorf("the seed does not decide the sample:\n%s\n%s\n%s", first, again, other)
	}
}

func TestGenerateSamplesUnlessAskedForAHugeCover(t *testing.T) {
	type chosen struct{ N int }
	star := conformance.Define("Star", func(struct{}) (conformance.Definition[chosen], error) {
		return conformance.Definition[chosen]{
			Init: func(x *conformance.Step[chosen]) { x.Next(chosen{}) },
			Actions: []conformance.Action[chosen]{{Name: "Choose", Do: func(x *conformance.Step[chosen], s chosen) {
				for n := 1; s.N == 0 && n <= 2001 && x.Next(chosen{n}); n++ {
				}
			}}},
		}, nil
	})
	for maxStates, want := range map[int]int{0: 3, 3000: 2001} {
		if g := generated(t, star, conformance.GenerateOptions{MaxStates: maxStates, Walks: 3}); len(g.Traces) != want || g.Sampled != (want == 3) {
			t.Errorf("MaxStates %d: %d traces, sampled %t", maxStates, len(g.Traces), g.Sampled)
		}
	}
}

func TestGenerateStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if g, err := conformance.Generate(ctx, toy.Spec, conformance.GenerateOptions{Options: threeClients}); err == nil {
		t.Errorf("got %+v", g)
	}
}
