package scheduler_test

import (
	"context"
	"fmt"
	"strings"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/specs/scheduler"
	"github.com/tracefit/tracefit/conformance/trace"
)

func Example() {
	const log = `{"tracefit":1,"constants":{"PeerIDs":["a","b"],"ultimateHeight":100000,"numRequests":2},"init":{"scheduler.height":70001}}
{"action":"OnAddPeerEv","args":{"peerID":"b"}}
{"action":"handleAddNewPeer"}
{"action":"OnStatusResponseEv","args":{"peerID":"b","height":90000}}
{"action":"handleStatusResponse","state":{"scheduler.blocks":[70001,70002,70003]}}
{"action":"OnTrySchedule"}
{"action":"handleTrySchedule","state":{"scheduler.pendingBlocks[70001]":"b"}}
`
	for tr, err := range trace.Read(strings.NewReader(log), "sync.jsonl", trace.Options{}) {
		if err != nil {
			panic(err)
		}
		fmt.Println(conformance.Check(context.Background(), scheduler.Fixed, tr, conformance.CheckOptions{}).Verdict)
	}
	// Output: conforms
}
