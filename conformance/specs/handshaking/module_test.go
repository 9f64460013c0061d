package handshaking_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/conformtest"
	"github.com/tracefit/tracefit/conformance/internal/sharedtest"
	"github.com/tracefit/tracefit/conformance/specs/handshaking"
	"github.com/tracefit/tracefit/conformance/tla"
	"github.com/tracefit/tracefit/conformance/trace"
)

// module loads the repair, which is the published spec under a model with no overrides.
func module(t *testing.T) *conformance.Spec {
	spec, err := tla.Load(traces+"HandshakingFixed.tla", tla.Options{Path: []string{sharedtest.Dir(t, "specs")}})
	if err != nil {
		t.Fatal(err)
	}
	return spec
}

func TestEncodingsEqualTheirModules(t *testing.T) {
	loaded := module(t)
	for model, spec := range map[string]*conformance.Spec{
		"hs-3good": handshaking.Spec, "hs-2good-1bad": handshaking.Spec,
		"fixed-3sparse": handshaking.Fixed, "fixed-3good": handshaking.Fixed, "fixed-2good-1bad": handshaking.Fixed,
	} {
		t.Run(model, func(t *testing.T) {
			opts := conformance.DiffOptions{Options: conformance.Options{Config: config(t, model+".cfg")}, Walks: 80, Length: 40, Seed: 1}
			if strings.HasSuffix(model, "3good") && os.Getenv("TRACEFIT_LONG") != "" {
				opts.Walks = 0 // every state
			}
			conformtest.Diff(t, spec, loaded, opts)
		})
	}
}

// Diff compares steps only. Here each prefix of a golden trace is declared
// complete, and the encoding and the module must judge each property alike.
func TestLivenessEqualsTheModules(t *testing.T) {
	loaded := module(t)
	files, err := filepath.Glob(traces + "fixed/*hang-up.out")
	if err != nil {
		t.Fatal(err)
	}
	broken := 0
	for _, file := range append(files, traces+"fixed/full-connection.out", traces+"fixed/half-open.out") {
		events := readEvents(t, file)
		for _, property := range []string{
			"OnceBlacklistedAlwaysBlacklisted", "GoodNodesEventuallyExceedMinConnections",
			"GoodNodesAlwaysRespondToAckMessagesOrBlacklist", "GoodNodesAlwaysRespondToMetaMessagesOrBlacklist",
			"GoodNodesAlwaysRespondToConnectionMessagesOrBlacklist", "ConnectionsBetweenGoodNodesAreEventuallyBidirectionalOrClosed",
		} {
			cfg := config(t, "fixed-3good.cfg")
			cfg.Specification, cfg.Init, cfg.Next, cfg.Properties = "", "Init", "Next", []string{property}
			opts := conformance.CheckOptions{Options: conformance.Options{Config: cfg}, Complete: true}
			for n := 4; n <= len(events); n++ {
				prefix := &trace.Trace{States: true, Events: trace.Of(slices.Clone(events[:n])...).Events}
				got, want := conformance.Check(t.Context(), handshaking.Fixed, prefix, opts), conformance.Check(t.Context(), loaded, prefix, opts)
				if got.Verdict != want.Verdict || got.Err != nil {
					t.Fatalf("%s, %d states of %s:\nencoding: %v\nmodule: %v", property, n, file, got, want)
				}
				if got.Verdict == conformance.Violation {
					broken++
				}
			}
		}
	}
	if broken == 0 {
		t.Error("no prefix breaks a property")
	}
}

func readEvents(t *testing.T, file string) (events []*trace.Event) {
	for tr, err := range trace.Open(file, trace.Options{}) {
		if err != nil {
			t.Fatal(err)
		}
		for event, err := range tr.Events {
			if err != nil {
				t.Fatal(err)
			}
			events = append(events, event)
		}
	}
	return events
}
