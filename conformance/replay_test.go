package conformance_test

import (
	"errors"
	"fmt"
	"log/slog"
	"strings"
	"testing"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/internal/toy"
	"github.com/tracefit/tracefit/conformance/trace"
	"github.com/tracefit/tracefit/conformance/value"
)

var threeClients = conformance.Options{Constants: map[string]value.Value{"N": value.Int(3)}}

// lockExport writes states such as "0 1,2" (holder, waiting) as TLC does, with no actions.
func lockExport(t *testing.T, states ...string) *trace.Trace {
	t.Helper()
	var text strings.Builder
	for i, s := range states {
		if holder, waiting, _ := strings.Cut(s, " "); holder == "back" {
			fmt.Fprintf(&text, "Back to state %s: <Next line 1, col 1 to line 1, col 2 of module Lock>\n\n", waiting)
		} else {
			fmt.Fprintf(&text, "State %d: <Next line 1, col 1 to line 1, col 2 of module Lock>\n/\\ holder = %s\n/\\ waiting = {%s}\n\n", i+1, holder, waiting)
		}
	}
	for tr, err := range trace.Read(strings.NewReader(text.String()), "lock.out", trace.Options{}) {
		if err != nil {
			t.Fatal(err)
		}
		return tr
	}
	return nil
}

// meddler changes what a driver does for one action, or what it observes.
type meddler struct {
	*toy.Server
	action string
	do     func(*toy.Server, conformance.Call) error
	extra  []slog.Attr
}

func (m meddler) Do(c conformance.Call) error {
	if c.Action == m.action {
		return m.do(m.Server, c)
	}
	return m.Server.Do(c)
}

func (m meddler) Observe() []slog.Attr { return append(m.Server.Observe(), m.extra...) }

func onGrant(s toy.Server, err error) meddler {
	return meddler{Server: &s, action: "Grant", do: func(*toy.Server, conformance.Call) error { return err }}
}

// batcher takes requests only together with the next grant.
type batcher struct {
	toy.Server
	held []conformance.Call
}

func (b *batcher) Do(c conformance.Call) (err error) {
	if b.held = append(b.held, c); c.Action == "Request" {
		return conformance.ErrDeferred
	}
	for _, c := range b.held {
		err = errors.Join(err, b.Server.Do(c))
	}
	b.held = nil
	return err
}

func TestReplay(t *testing.T) {
	overtake := []string{"0", "0 1", "0 1,2", "0 1,2,3", "2 1,3", "2 1,3", "0 1,3"}
	prompt := []string{"0", "0 1", "1", "1 2", "0 2"}
	for _, c := range []struct {
		name     string
		states   []string
		driver   conformance.Driver
		verdict  conformance.Verdict
		followed int
		report   string
	}{
		{"logs and shows", overtake, &toy.Server{}, conformance.Conforms, 6, "followed 6 of 6 steps"},
		{"only shows", overtake, &toy.Server{Quiet: true}, conformance.Conforms, 6, ""},
		{"only logs", overtake, &toy.Server{Blind: true}, conformance.Conforms, 6, ""},
		{"does neither", overtake, &toy.Server{Quiet: true, Blind: true}, conformance.Error, 6, "observed nothing"},
		{"logs some steps", overtake[:5], onGrant(toy.Server{Blind: true}, nil), conformance.Conforms, 4, "nothing was logged or observed after 1 step"},
		{"lasso", []string{"0", "0 1", "1", "back 1"}, &toy.Server{}, conformance.Conforms, 3, ""},
		{"other argument", overtake, &toy.Server{FIFO: true}, conformance.Conforms, 3, "choice:   at the step to state 5, Grant(c=2) (line 17): the implementation took Grant(c=1)"},
		{"other argument, unlogged", overtake, &toy.Server{FIFO: true, Quiet: true}, conformance.Conforms, 3, "took Grant(c=1)"},
		{"one real step for two", prompt, &toy.Server{Eager: true}, conformance.Conforms, 4, ""},
		{"one real step too many", overtake, &toy.Server{Eager: true}, conformance.Conforms, 1, "took Request(c=1), then Grant(c=1)"},
		{"deferred", overtake, &batcher{}, conformance.Conforms, 6, ""},
		{"deferred, unlogged", overtake, &batcher{Server: toy.Server{Quiet: true}}, conformance.Conforms, 6, ""},
		{"deferred bug", overtake, &batcher{Server: toy.Server{Quiet: true, Bug: toy.LostWaiter}}, conformance.Violation, 0, "waiting"},
		{"ends deferred", prompt[:4], &batcher{}, conformance.Conforms, 2, "middle of a real step"},
		{"declined", overtake, onGrant(toy.Server{}, conformance.ErrDeclined), conformance.Conforms, 3, "another choice"},
		{"impossible", overtake, onGrant(toy.Server{}, conformance.ErrImpossible), conformance.Violation, 3, "lock.out:17: violation: the step to state 5: no real node"},
		{"does nothing", overtake, onGrant(toy.Server{}, nil), conformance.Violation, 3, "differs on holder"},
		{"driver fails", overtake, onGrant(toy.Server{}, errors.New("disk full")), conformance.Error, 3, "Grant(c=2): disk full"},
		{"driver panics", overtake, meddler{Server: &toy.Server{}, action: "Grant"}, conformance.Error, 3, "the implementation panicked"},
		{"bug", overtake, &toy.Server{Bug: toy.LostWaiter}, conformance.Violation, 3, "lock.out:17: violation: the implementation parts from Lock at the step to state 5"},
		{"wrong start", overtake, meddler{Server: &toy.Server{}, extra: []slog.Attr{slog.Int("holder", 1)}}, conformance.Violation, 0, "at the initial state"},
		{"unknown variable", overtake, meddler{Server: &toy.Server{}, extra: []slog.Attr{slog.Int("holdr", 1)}}, conformance.Error, 0, "did you mean holder?"},
		{"unfit trace", []string{"0", "1"}, &toy.Server{}, conformance.Violation, 0, "the trace itself does not conform"},
	} {
		t.Run(c.name, func(t *testing.T) {
			r := conformance.Replay(t.Context(), toy.Spec, lockExport(t, c.states...), c.driver, threeClients)
			left := r.Verdict == conformance.Conforms && r.Followed < r.Steps
			if r.Verdict != c.verdict || r.Followed != c.followed || !strings.Contains(r.String(), c.report) || left != (r.Choice != "") {
				t.Errorf("followed %d, want %d, %s and %q:\n%s", r.Followed, c.followed, c.verdict, c.report, r)
			}
		})
	}
}

func TestReplayChecksProperties(t *testing.T) {
	opts := threeClients
	opts.Config = &trace.Config{Invariants: []string{"TwoNeverHolds"}}
	r := conformance.Replay(t.Context(), toy.Spec, lockExport(t, "0", "0 2", "2"), &toy.Server{}, opts)
	if f := r.Failure; f == nil || f.Kind != conformance.FailedInvariant || f.Property != "TwoNeverHolds" || f.Index != 3 {
		t.Errorf("got %s", r)
	}
}
