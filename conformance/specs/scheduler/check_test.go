package scheduler_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/specs/scheduler"
	"github.com/tracefit/tracefit/conformance/trace"
)

func checkLog(t *testing.T, constants, steps string) conformance.Result {
	t.Helper()
	log := `{"tracefit":1,"constants":{` + constants + `},"init":{"scheduler.initHeight":0}}` + "\n" + steps
	for tr, err := range trace.Read(strings.NewReader(log), "log.jsonl", trace.Options{}) {
		if err != nil {
			t.Fatal(err)
		}
		return conformance.Check(t.Context(), scheduler.Fixed, tr, conformance.CheckOptions{})
	}
	t.Fatal("no trace")
	return conformance.Result{}
}

func TestBadConstantsAreErrors(t *testing.T) {
	for constants, want := range map[string]string{
		`"PeerIDs":3,"ultimateHeight":2,"numRequests":1`:             "PeerIDs must be a set",
		`"PeerIDs":[-1],"ultimateHeight":2,"numRequests":1`:          "None",
		`"PeerIDs":[0],"ultimateHeight":-1,"numRequests":1`:          "ultimateHeight is -1",
		`"PeerIDs":[0],"ultimateHeight":10000000000,"numRequests":1`: "ultimateHeight",
	} {
		r := checkLog(t, constants, `{"action":"OnTrySchedule"}`)
		if r.Verdict != conformance.Error || !strings.Contains(r.Err.Error(), want) {
			t.Errorf("%s: got %v, want an error with %q", constants, r, want)
		}
	}
}

// The shortcuts for large models must neither let a wrong event in nor keep an unlikely one out.
func TestEventsAtManyHeights(t *testing.T) {
	const (
		ready = `{"action":"OnAddPeerEv","args":[1]}
{"action":"handleAddNewPeer"}
{"action":"OnStatusResponseEv","args":[1,30]}
{"action":"handleStatusResponse"}
`
		requested = ready + `{"action":"OnTrySchedule"}
{"action":"handleTrySchedule"}
`
		good, bad = conformance.Conforms, conformance.Violation
	)
	for i, c := range []struct {
		steps string
		want  conformance.Verdict
	}{
		{`{"action":"OnStatusResponseEv","args":{"height":41}}`, bad},
		{`{"action":"OnStatusResponseEv","args":{"peerID":2}}`, bad},
		{`{"action":"OnStatusResponseEv","args":{"height":5},"state":{"inEvent.height":6}}`, bad},
		{`{"action":"OnStatusResponseEv","state":{"inEvent.height":"6"}}`, bad},
		{`{"action":"OnBlockResponseEv","args":{"block":{"height":1,"extra":1}}}`, bad},
		{`{"action":"OnBlockResponseEv","args":{"block":{"weight":1}}}`, bad},
		{`{"action":"OnBlockResponseEv","args":{"block":1}}`, bad},
		{`{"state":{"inEvent":{"type":"bcBlockResponse","peerID":1,"height":17,"block":{"height":23}}}}`, good},
		{`{"action":"OnTrySchedule","state":{"scheduler.blockStates[41]":"blockStateUnknown"}}`, bad},
		{`{"action":"OnTrySchedule","state":{"scheduler.blockStates[40]":"blockStateUnknown"}}`, good},
		{`{"action":"OnTrySchedule"}` + "\n" + `{"action":"handleTrySchedule","args":{"bestPeerID":1}}`, bad},
		{ready + `{"action":"OnTrySchedule"}` + "\n" + `{"action":"handleTrySchedule","args":{"bestPeerID":0}}`, bad},
		{ready + `{"action":"NextEnv"}` + "\n" + `{"action":"NextSc","state":{"scheduler.peerHeights[1]":33}}`, good},
		{requested + `{"action":"OnBlockResponseEv"}` + "\n" + `{"action":"handleBlockResponse","state":{"outEvent.block.height":23}}`, good},
		{requested + `{"action":"OnBlockResponseEv"}` + "\n" + `{"action":"handleBlockResponse","state":{"scheduler.receivedBlocks[2]":1}}`, bad},
	} {
		t.Run(fmt.Sprint(i), func(t *testing.T) {
			if r := checkLog(t, `"PeerIDs":[0,1],"ultimateHeight":40,"numRequests":2`, c.steps+"\n"); r.Verdict != c.want {
				t.Errorf("%s\ngot %v, want %v", c.steps, r, c.want)
			}
		})
	}
}
