package fastsync

import (
	"bytes"
	"fmt"
	"os"
	"slices"
	"testing"
	"time"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/emit"
	"github.com/tracefit/tracefit/conformance/trace"
)

// realLog runs a plan over TCP.
func realLog(tb testing.TB, p plan) []byte {
	tb.Helper()
	var log bytes.Buffer
	if _, err := p.run(tb.Context(), emit.To(&log)); err != nil {
		tb.Fatal(err)
	}
	return log.Bytes()
}

// edited reads a log and applies the edits to each of its steps.
func edited(tb testing.TB, log []byte, edits ...func(*trace.Event)) *trace.Trace {
	tb.Helper()
	for tr, err := range trace.Read(bytes.NewReader(log), "run.jsonl", trace.Options{}) {
		if err != nil {
			tb.Fatal(err)
		}
		var events []*trace.Event
		for ev, err := range tr.Events {
			if err != nil {
				tb.Fatal(err)
			}
			changed := *ev
			for _, edit := range edits {
				if ev.Kind == trace.KindStep {
					edit(&changed)
				}
			}
			events = append(events, &changed)
		}
		out := trace.Of(events...)
		out.Constants = tr.Constants
		return out
	}
	tb.Fatal("no trace")
	return nil
}

func noArgs(ev *trace.Event)  { ev.Args = nil }
func noState(ev *trace.Event) { ev.State = nil }
func noTimes(ev *trace.Event) { ev.HasStart, ev.HasEnd = false, false }

// noInEvent removes the state that repeats the arguments, so that they must really be searched for.
func noInEvent(ev *trace.Event) {
	ev.State = slices.DeleteFunc(slices.Clone(ev.State), func(o trace.Observation) bool { return o.Variable == "inEvent" })
}

type strip struct {
	name  string
	edits []func(*trace.Event)
}

func stripOf(name string, edits ...func(*trace.Event)) strip { return strip{name, edits} }

func TestLongLogWithoutArgumentsIsAccepted(t *testing.T) {
	log := realLog(t, plan{peers: 6, blocks: 10_000 / eventsPerBlock, rounds: 1, seed: 2})
	for _, s := range []strip{
		stripOf("args", noArgs),
		stripOf("args and inEvent", noArgs, noInEvent),
		stripOf("args, inEvent and times", noArgs, noInEvent, noTimes),
	} {
		t.Run(s.name, func(t *testing.T) {
			tr, start := edited(t, log, s.edits...), time.Now()
			r := conformance.Check(t.Context(), Suite.Spec, tr, conformance.CheckOptions{Options: conformance.Options{MaxMemory: 1 << 30}})
			if r.Verdict != conformance.Conforms || r.Events < 10_000 {
				t.Fatal(r)
			}
			t.Logf("%d events in %v", r.Events, time.Since(start))
		})
	}
}

func TestStrippingNeverGivesAViolation(t *testing.T) {
	seeds, limit := uint64(2), 300*time.Millisecond
	if os.Getenv("TRACEFIT_LONG") != "" {
		seeds, limit = 10, 5*time.Second
	}
	everyOther := func(edit func(*trace.Event)) func(*trace.Event) {
		return func(ev *trace.Event) {
			if ev.Line%4 < 2 {
				edit(ev)
			}
		}
	}
	for seed := range seeds {
		log := realLog(t, plan{peers: 3, blocks: 3 + 9*int(seed), rounds: 1, seed: seed + 1})
		for _, s := range []strip{
			stripOf("args", noArgs),
			stripOf("state", noState),
			stripOf("state and times", noState, noTimes),
			stripOf("args and some state", noArgs, everyOther(noState)),
			stripOf("args and state", noArgs, noState),
			stripOf("args, state and times", noArgs, noState, noTimes),
		} {
			t.Run(fmt.Sprint(seed, " ", s.name), func(t *testing.T) {
				// With both gone, the search may have too many ways to reach the end.
				mayGiveUp, opts := len(s.edits) > 1 && s.name != "state and times", conformance.CheckOptions{}
				if mayGiveUp {
					opts.Timeout = limit
				}
				r := conformance.Check(t.Context(), Suite.Spec, edited(t, log, s.edits...), opts)
				if r.Verdict != conformance.Conforms && (r.Verdict != conformance.Undecided || !mayGiveUp) {
					t.Error(r)
				}
				t.Log(r.Verdict)
			})
		}
	}
}

// BenchmarkCheckByHeights shows that the time per event does not grow with the chain.
func BenchmarkCheckByHeights(b *testing.B) {
	for _, blocks := range []int{1_000, 10_000, 100_000} {
		b.Run(fmt.Sprint(blocks), func(b *testing.B) {
			tr := edited(b, realLog(b, plan{peers: defaultPeers, blocks: blocks, rounds: 1, seed: 1}))
			events := 0
			for b.Loop() {
				r := conformance.Check(b.Context(), Suite.Spec, tr, conformance.CheckOptions{})
				if r.Verdict != conformance.Conforms {
					b.Fatal(r)
				}
				events += r.Events
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(events), "ns/event")
		})
	}
}
