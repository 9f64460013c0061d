package conformance_test

import (
	"testing"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/trace"
	"github.com/tracefit/tracefit/conformance/value"
)

type square struct{ X, Y int }

// grid walks right and up on a board with the given side.
func grid(side int, change func(*conformance.Definition[square])) *conformance.Spec {
	move := func(name string, dx, dy int) conformance.Action[square] {
		return conformance.Action[square]{Name: name, Do: func(x *conformance.Step[square], s square) {
			if x.Guard("the board goes on", s.X+dx < side && s.Y+dy < side) {
				x.Next(square{s.X + dx, s.Y + dy})
			}
		}}
	}
	return conformance.Define("Grid", func(struct{}) (conformance.Definition[square], error) {
		def := conformance.Definition[square]{
			Init:    func(x *conformance.Step[square]) { x.Next(square{}) },
			Actions: []conformance.Action[square]{move("Right", 1, 0), move("Up", 0, 1)},
		}
		if change != nil {
			change(&def)
		}
		return def, nil
	})
}

func gridWith(side int, p conformance.Property[square]) *conformance.Spec {
	return grid(side, func(d *conformance.Definition[square]) { d.Properties = append(d.Properties, p) })
}

func on(x, y int) conformance.Formula[square] {
	return conformance.Is(func(s square) bool { return s == square{x, y} })
}

func TestExploreCountsAlikeHoweverItSearches(t *testing.T) {
	for _, opts := range []conformance.ExploreOptions{{Options: conformance.Options{Workers: 1}}, {Options: conformance.Options{Workers: 4}}, {DepthFirst: true}} {
		expect(t, conformance.Explore(t.Context(), grid(200, nil), opts), "ok (40000 distinct states, depth 399)")
		opts.MaxDepth = 10
		expect(t, conformance.Explore(t.Context(), grid(200, nil), opts), "ok (55 distinct states, depth 10)", "states left")
	}
}

func TestEqualHashesSettleNothing(t *testing.T) {
	spec := grid(20, func(d *conformance.Definition[square]) {
		d.Hash, d.Equal = func(square) uint64 { return 7 }, func(a, b square) bool { return a == b }
		d.Variables = []conformance.Variable[square]{{Name: "X", Get: func(s square, _ []value.Value) (value.Value, int) { return value.Int(s.X), 0 }}}
	})
	expect(t, conformance.Explore(t.Context(), spec, conformance.ExploreOptions{}), "ok (400 distinct states")
	// Only the last of the explanations tried fits, after many dead ends with its hash.
	log := read(t, `{"action":"Next"}`, `{"action":"Next"}`, `{"action":"Next"}`, `{"action":"Up","state":{"X":0}}`)
	expect(t, conformance.Check(t.Context(), spec, log, conformance.CheckOptions{}), "conforms")
}

func TestExploreChecksSafety(t *testing.T) {
	type property = conformance.Property[square]
	for want, p := range map[string]property{
		"invariant P is broken at state 181": {Invariant: func(s square) bool { return s.X < 90 || s.Y < 90 }},
		"property P is broken at state 5":    {Step: func(s, t square) bool { return s.Y != 3 || t.X == s.X }},
		"property P is broken at state 1":    {Formula: on(1, 1)},
		// (1, 1) is first reached by way of (1, 0), so this needs the state twice.
		"property P is broken at state 3": {Formula: conformance.Always(conformance.Implies(on(0, 1), conformance.Always(conformance.Not(on(1, 1)))))},
		"ok (10000 distinct states":       {Formula: conformance.Always(conformance.Implies(on(0, 2), conformance.Always(conformance.Not(on(1, 1)))))},
		"liveness was not checked for P":  {Formula: conformance.Eventually(on(-1, -1))},
	} {
		p.Name = "P"
		expect(t, conformance.Explore(t.Context(), gridWith(100, p), conformance.ExploreOptions{}), want)
	}
}

func TestExploreFollowsAConfiguration(t *testing.T) {
	spec := gridWith(3, conformance.Property[square]{Name: "Low", Optional: true, Invariant: func(s square) bool { return s.Y < 2 }})
	for want, cfg := range map[string]trace.Config{
		"deadlock: state 5 has no successor; Right requires: the board goes on": {},
		"ok (9 distinct":          {AllowDeadlock: true},
		"ok (6 distinct":          {AllowDeadlock: true, Constraints: []string{"Low"}},
		"invariant Low is broken": {Invariants: []string{"Low"}},
		"m.cfg:4: error: Grid has no property Lo; did you mean Low?": {Invariants: []string{"Lo"}, File: "m.cfg", Lines: map[string]int{"Lo": 4}},
		"error: Grid has no Start":                                   {Init: "Start"},
	} {
		expect(t, conformance.Explore(t.Context(), spec, conformance.ExploreOptions{Options: conformance.Options{Config: &cfg}}), want)
	}
}

func TestDiff(t *testing.T) {
	low := func(limit int) conformance.Property[square] {
		return conformance.Property[square]{Name: "Low", Invariant: func(s square) bool { return s.Y < limit }}
	}
	spec := gridWith(4, low(2))
	for want, other := range map[string]*conformance.Spec{
		"equal":                            gridWith(4, low(2)),
		"second Grid allows the last step": grid(5, nil),
		"first Grid allows the last step":  grid(3, nil),
		"invariant Low is FALSE":           gridWith(4, low(3)),
		"has the variables":                registerSpec,
		"has an initial state that": grid(4, func(d *conformance.Definition[square]) {
			d.Init = func(x *conformance.Step[square]) { x.Next(square{1, 1}) }
		}),
	} {
		for _, walks := range []int{0, 20} {
			expect(t, conformance.Diff(t.Context(), spec, other, conformance.DiffOptions{Walks: walks}), want)
		}
	}
}

func TestDiffGraphChecksEveryEdgeAndState(t *testing.T) {
	state := func(x, y int, edges ...trace.Edge) trace.GraphState {
		return trace.GraphState{Initial: x+y == 0, Edges: edges, State: []trace.Observation{{Variable: "X", Value: value.Int(x)}, {Variable: "Y", Value: value.Int(y)}}}
	}
	for want, change := range map[string]func(g *trace.Graph){
		"equal: Grid and g.dot (4 states, 4 steps)": func(*trace.Graph) {},
		"Grid allows the last step":                 func(g *trace.Graph) { g.States[2].Edges = nil },
		"g.dot allows the last step":                func(g *trace.Graph) { g.States[3].Edges = []trace.Edge{{To: 3}} },
		"takes the last step by Right":              func(g *trace.Graph) { g.States[1].Edges[0].Action = "Right" },
		"reaches only 4":                            func(g *trace.Graph) { g.States = append(g.States, state(5, 5)) },
	} {
		g := &trace.Graph{File: "g.dot", States: []trace.GraphState{
			state(0, 0, trace.Edge{To: 1, Action: "Right"}, trace.Edge{To: 2, Action: "Next"}), state(1, 0, trace.Edge{To: 3}), state(0, 1, trace.Edge{To: 3}), state(1, 1),
		}}
		change(g)
		expect(t, conformance.DiffGraph(t.Context(), grid(2, nil), g, conformance.Options{}), want)
	}
}
