package conformance_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"
	"slices"
	"testing"
	"time"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/trace"
	"github.com/tracefit/tracefit/conformance/value"
)

func write(n int, more string) string {
	return fmt.Sprintf(`{"action":"Write","args":[%d]%s}`, n, more)
}
func reads(n int, more string) string { return fmt.Sprintf(`{"action":"Read","args":[%d]%s}`, n, more) }

func TestCheck(t *testing.T) {
	type property = conformance.Property[register]
	answered := withProperty(property{Name: "Answered", Formula: conformance.LeadsTo(is(1), is(2))})
	for name, c := range map[string]struct {
		spec *conformance.Spec
		log  []string
		want []string
	}{
		"argument outside its domain": {registerSpec, []string{write(5, "")}, []string{":1: violation", "n is in its domain", "n = 5"}},
		"argument of another type":    {registerSpec, []string{`{"action":"Write","args":["1"]}`}, []string{"violation"}},
		"argument never examined": {withAction("Lazy", func(x *registerStep, s register) { x.Next(s) }, "n"),
			[]string{`{"action":"Lazy","args":[1]}`}, []string{"violation", "the step has an argument n"}},
		"wrong state": {registerSpec, []string{write(1, `,"state":{"v":2}`)},
			[]string{"v becomes what was observed", "register_test.go:", "- v = 1", "+ v = 2", "possible: Write, Read"}},
		"path that does not exist": {registerSpec, []string{write(1, `,"state":{"v.x":1}`)}, []string{"violation", "- v.x does not exist"}},
		"wrong init":               {registerSpec, []string{`{"tracefit":1,"init":{"v":1}}`, write(1, "")}, []string{":1: violation: no initial state", "+ v = 1"}},
		"late init":                {registerSpec, []string{write(1, ""), `{"init":{"v":0}}`}, []string{":2: error: init must come before"}},
		"enclosing operator":       {registerSpec, []string{`{"action":"Op","args":{"n":3}}`, reads(3, "")}, []string{"conforms"}},
		"header constants":         {registerSpec, []string{`{"tracefit":1,"constants":{"Max":9,"Mux":1}}`, write(9, "")}, []string{"conforms", "constant Mux is not one of"}},
		"blank events only":        {registerSpec, []string{`{"node":"a"}`}, []string{":1: error: no event gives an action"}},
		"a blank event":            {registerSpec, []string{`{"node":"a"}`, reads(1, "")}, []string{"conforms", "1 event with neither action nor state"}},
		"end before start":         {registerSpec, []string{write(1, `,"start":0,"end":1`), write(1, `,"start":2,"end":1`)}, []string{":2: error", "end is before start"}},

		"invariant": {withProperty(property{Name: "Small", Invariant: func(s register) bool { return s.Value < 2 }}),
			[]string{write(1, ""), write(2, ""), write(0, "")}, []string{":2: violation: invariant Small is broken at event 2"}},
		"action property": {withProperty(property{Name: "Grows", Step: func(s, t register) bool { return t.Value > s.Value }}),
			[]string{write(2, ""), reads(2, ""), write(1, "")}, []string{":3: violation: property Grows"}},
		"liveness open":   {answered, []string{write(1, "")}, []string{"conforms", "open:     Answered"}},
		"liveness broken": {answered, []string{write(1, ""), `{"complete":true}`}, []string{"violation: property Answered"}},
		"liveness met by one explanation": {answered, []string{write(1, ""), `{"action":"Write"}`, write(3, ""), `{"complete":true}`},
			[]string{"conforms"}},
		"step after the end": {answered, []string{write(0, ""), `{"complete":true}`, write(1, "")}, []string{":3: error: the run was declared complete on line 2"}},

		"instances are separate": {registerSpec, []string{write(1, `,"instance":"a"`), reads(0, `,"instance":"b"`), reads(1, `,"instance":"a"`)},
			[]string{"conforms (3 events)"}},
		"the first bad instance": {registerSpec, []string{reads(0, `,"instance":"a"`), reads(2, `,"instance":"b"`), reads(1, `,"instance":"a"`)},
			[]string{":2: violation", "instance: b", "2 of 2 instances"}},
		"instance goes on after its end": {registerSpec, []string{write(1, `,"instance":"a"`), `{"instance":"a","complete":true}`, reads(0, `,"instance":"a"`)},
			[]string{":3: error: instance a was declared complete"}},
		"a node keeps its order": {registerSpec, []string{reads(1, `,"node":"a","start":1,"end":9`), write(1, `,"node":"a","start":2,"end":9`)},
			[]string{":1: violation: event 1 cannot be placed"}},
		"times outrank the file": {registerSpec, []string{reads(1, `,"node":"a","start":5,"end":6`), write(1, `,"node":"a","start":1,"end":2`)},
			[]string{"conforms"}},
		"vector clock goes back": {registerSpec, []string{write(1, `,"node":"a","clock":{"a":1,"b":1}`), write(1, `,"node":"a","clock":{"a":2}`)},
			[]string{":2: error: the clock of node a goes backwards"}},

		"panic": {withAction("Crash", func(_ *registerStep, s register) { _ = []int{}[s.Value] }),
			[]string{write(1, ""), `{"action":"Crash"}`}, []string{":2: error: the spec panicked at ", "check_test.go", "index out of range"}},
		"undeclared parameter": {withAction("Typo", func(x *registerStep, _ register) {
			for range conformance.Exists(x, "m", conformance.Range(0, 1)) {
			}
		}, "n"), []string{`{"action":"Typo"}`}, []string{"error", "binds m, which is not among its Params"}},
	} {
		t.Run(name, func(t *testing.T) {
			expect(t, conformance.Check(t.Context(), c.spec, read(t, c.log...), conformance.CheckOptions{}), c.want...)
		})
	}
}

func TestAFailureInsidePorcupineIsAnError(t *testing.T) {
	calls := 0
	spec := withAction("Flaky", func(*registerStep, register) {
		// The first call is the quick search's, which then hands over.
		if calls++; calls > 1 {
			panic(errors.New("out of cheese"))
		}
	})
	expect(t, conformance.Check(t.Context(), spec, read(t, `{"action":"Flaky","start":1,"end":2}`), conformance.CheckOptions{}), ":1: error: out of cheese")
}

func TestAnActionMayNotChangeItsInput(t *testing.T) {
	type state struct{ Seen map[int]bool }
	spec := conformance.Define("Careless", func(struct{}) (conformance.Definition[state], error) {
		return conformance.Definition[state]{
			Init: func(x *conformance.Step[state]) { x.Next(state{map[int]bool{}}) },
			Actions: []conformance.Action[state]{{Name: "See", Do: func(x *conformance.Step[state], s state) {
				s.Seen[1] = true
				x.Next(s)
			}}},
		}, nil
	})
	expect(t, conformance.Check(t.Context(), spec, read(t, `{"action":"See"}`), conformance.CheckOptions{}), "error", "See changed a map or slice")
}

func TestLimitsEndInUndecided(t *testing.T) {
	// Every guess is a dead end, and there is no end of guesses.
	log := []string{`{"action":"Write"}`, reads(-1, "")}
	timed := []string{`{"action":"Write","start":1,"end":2}`, reads(-1, `,"start":3,"end":4`)}
	endless := conformance.Options{Constants: map[string]value.Value{"Max": value.Int(math.MaxInt)}}
	for _, lines := range [][]string{log, timed} {
		opts := conformance.CheckOptions{Options: endless}
		opts.Timeout = 200 * time.Millisecond
		expect(t, conformance.Check(t.Context(), registerSpec, read(t, lines...), opts), "undecided: the time limit", "Write")

		ctx, cancel := context.WithCancel(t.Context())
		opts.Timeout, opts.Progress = 0, func(int) { cancel() }
		expect(t, conformance.Check(ctx, registerSpec, read(t, lines...), opts), "undecided: the search was interrupted")
	}
	endless.MaxMemory = 32 << 20
	expect(t, conformance.Check(t.Context(), registerSpec, read(t, log...), conformance.CheckOptions{Options: endless}),
		"undecided: the memory limit of 32 MiB", "Write branched most")
}

func TestACheckerFailsAtOnce(t *testing.T) {
	checker, err := conformance.NewChecker(t.Context(), registerSpec, conformance.CheckOptions{})
	if err != nil {
		t.Fatal(err)
	}
	event := func(action string, n int) *trace.Event {
		return &trace.Event{Action: action, Args: []trace.Arg{{Name: "n", Value: value.Int(n)}}}
	}
	if err := checker.Add(event("Write", 1)); err != nil {
		t.Fatal(err)
	}
	if checker.Add(event("Read", 2)) == nil || checker.Add(event("Read", 1)) == nil {
		t.Error("a bad event was accepted, or forgotten")
	}
	expect(t, checker.Finish(), "log:2: violation")
}

func liveHeap() int64 {
	var m runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&m)
	return int64(m.HeapAlloc)
}

func TestAnUnambiguousLogTakesConstantMemory(t *testing.T) {
	for name, c := range map[string]struct{ repeatable, timed bool }{"pipe": {}, "file": {true, false}, "timed file": {true, true}} {
		var heaps []int64
		log := &trace.Trace{Repeatable: c.repeatable, Events: func(yield func(*trace.Event, error) bool) {
			for i := range int64(100_001) {
				if i%50_000 == 0 {
					heaps = append(heaps, liveHeap())
				}
				yield(&trace.Event{Action: "Write", Args: []trace.Arg{{Value: value.Int(i % 5)}}, Start: i, End: i + 3, HasStart: c.timed, HasEnd: c.timed}, nil)
			}
		}}
		expect(t, conformance.Check(t.Context(), registerSpec, log, conformance.CheckOptions{}), "conforms")
		if grown := heaps[2] - heaps[1]; grown > 1<<20 {
			t.Errorf("%s: 50,000 events took %d bytes more", name, grown)
		}
	}
}

// history is a linearizable run of busy clients, in the order that its operations ended. Some operation is always open.
func history(operations, clients int) []*trace.Event {
	var events []*trace.Event
	current, random := 0, uint64(1)
	next := func(n int) int {
		random = random*6364136223846793005 + 1442695040888963407
		return int(random>>33) % n
	}
	for i := range operations {
		action := "Read"
		if next(2) == 0 {
			action, current = "Write", next(5)
		}
		now := int64(10 * i)
		events = append(events, &trace.Event{
			Action: action, Args: []trace.Arg{{Value: value.Int(current)}}, Node: fmt.Sprint(i % clients),
			Start: now - int64(10+next(5*clients-10)), End: now + int64(10+next(5*clients-10)), HasStart: true, HasEnd: true,
		})
	}
	slices.SortStableFunc(events, func(a, b *trace.Event) int { return int(a.End - b.End) })
	for i, ev := range events {
		ev.Line = i + 1
	}
	return events
}

func TestALongHistory(t *testing.T) {
	opts := conformance.CheckOptions{Options: conformance.Options{MaxMemory: 1 << 30}}
	events := history(100_000, 8)
	start := time.Now()
	expect(t, conformance.Check(t.Context(), registerSpec, trace.Of(events...), opts), "conforms (100000 events)")
	t.Log("accepted in", time.Since(start))

	// Refuting takes every order up to the bad read, across many cuts.
	events = history(5_000, 8)
	events[4_900].Action, events[4_900].Args[0].Value = "Read", value.Int(9)
	got := conformance.Check(t.Context(), registerSpec, trace.Of(events...), opts)
	if expect(t, got, "violation: event 4901 cannot be placed"); got.Failure.Kind != conformance.FailedLinearizability {
		t.Errorf("the kind is %s", got.Failure.Kind)
	}
}
