package fastsync

import (
	"bytes"
	"io"
	"os"
	"runtime"
	"strconv"
	"sync"
	"testing"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/conformtest"
	"github.com/tracefit/tracefit/conformance/emit"
	"github.com/tracefit/tracefit/conformance/suites"
	"github.com/tracefit/tracefit/conformance/suites/internal/suitetest"
	"github.com/tracefit/tracefit/impl/fastsync/chain"
	"github.com/tracefit/tracefit/impl/fastsync/scheduler"
)

const manifest = "../../../traces/fastsync/manifest.toml"

func sized(tb testing.TB, peers, height, window string) conformance.Options {
	return conformance.Options{Constants: conformtest.Constants(tb, "PeerIDs="+peers, "ultimateHeight="+height, "numRequests="+window)}
}

func TestReplayGolden(t *testing.T) {
	conformtest.ReplayGolden(t, manifest, Suite.Spec, Suite.NewDriver).RequireActions(t)
}

func TestReplayGenerated(t *testing.T) {
	for _, opts := range []conformance.GenerateOptions{
		{Options: sized(t, "{0}", "1", "1")},
		{Options: sized(t, "{1, 3}", "3", "2"), MaxStates: 1, Walks: 25, Length: 40, Seed: 1},
		{Options: sized(t, `{a, "b c"}`, "3", "2"), MaxStates: 1, Walks: 25, Length: 40, Seed: 2},
	} {
		conformtest.ReplayGenerated(t, Suite.Spec, Suite.NewDriver, opts)
	}
}

func fuzzOptions(tb testing.TB) conformtest.FuzzOptions {
	return conformtest.FuzzOptions{
		Models:   []conformance.Options{sized(tb, "{0, 1}", "4", "2"), sized(tb, "{0, 1, 2}", "7", "3")},
		Manifest: manifest,
	}
}

func TestLiveSimulator(t *testing.T) {
	opts := fuzzOptions(t)
	opts.Manifest, opts.Schedules = "", 100*suitetest.Seeds(t, 2)
	// Only Close, or a call that races with the end, finds the scheduler stopped.
	conformtest.Simulate(t, Suite.Spec, Suite.NewDriver, opts).RequireActions(t, "EnvStopped")
}

func FuzzFastsync(f *testing.F) {
	conformtest.Fuzz(f, Suite.Spec, Suite.NewDriver, fuzzOptions(f))
}

// yieldingWriter lets other goroutines run during each write, as a slow disk
// would. That makes calls overlap even on one core.
type yieldingWriter struct{ io.Writer }

func (w yieldingWriter) Write(p []byte) (int, error) {
	runtime.Gosched()
	return w.Writer.Write(p)
}

func TestLinearizableScheduler(t *testing.T) {
	const callers, rounds = 4, 50
	var log bytes.Buffer
	config := scheduler.Config{Peers: callers, MaxHeight: 2 * callers * rounds, Window: 8, Log: emit.To(yieldingWriter{&log})}
	config.WriteHeader()
	s, err := scheduler.New(config)
	if err != nil {
		t.Fatal(err)
	}
	var running sync.WaitGroup
	for id := range callers {
		running.Go(func() {
			caller := s.Caller(strconv.Itoa(id))
			call := func(ev scheduler.Event) scheduler.Outcome {
				out, err := caller.Handle(ev)
				if err != nil {
					t.Error(err)
				}
				return out
			}
			call(scheduler.Event{Kind: scheduler.AddPeer, Peer: id})
			call(scheduler.Event{Kind: scheduler.Status, Peer: id, Height: config.MaxHeight})
			for range rounds {
				if out := call(scheduler.Event{Kind: scheduler.Schedule, Peer: id}); out.Result == scheduler.Request {
					call(scheduler.Event{Kind: scheduler.Response, Peer: out.Peer, Height: out.Height, Block: &chain.Block{Height: out.Height}})
				}
				call(scheduler.Event{Kind: scheduler.Processed, Peer: id, Height: s.Snapshot().Height})
			}
		})
	}
	running.Wait()
	if r := conformance.Check(t.Context(), Suite.Spec, edited(t, log.Bytes()), conformance.CheckOptions{}); r.Verdict != conformance.Conforms {
		t.Fatalf("%v:\n%v", r.Verdict, r)
	}
	if s.Snapshot().Height == 1 {
		t.Error("no block was processed")
	}
}

func TestLinearizableSync(t *testing.T) {
	opts := suites.RunOptions{Events: 3000}
	if os.Getenv("TRACEFIT_LONG") != "" {
		opts.Events = 0
	}
	suitetest.Run(t, Suite, opts).RequireActions(t)
}
