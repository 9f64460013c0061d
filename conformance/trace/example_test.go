package trace_test

import (
	"fmt"
	"log"
	"log/slog"
	"os"
	"strings"

	"github.com/tracefit/tracefit/conformance/trace"
)

func Example() {
	const console = `
State 1: <Initial predicate>
/\ waiting = {1, 2}

State 2: <Serve(2) line 7, col 1 to line 8, col 20 of module Queue>
/\ waiting = {1}
`
	for t, err := range trace.Read(strings.NewReader(console), "queue.out", trace.Options{}) {
		if err == nil {
			err = trace.Write(os.Stdout, t, trace.JSONL)
		}
		if err != nil {
			log.Fatal(err)
		}
	}
	// Output:
	// {"tracefit":1,"states":true,"init":{"waiting":{"#set":[1,2]}}}
	// {"label":"Serve","args":[2],"state":{"waiting":{"#set":[1]}}}
}

func ExampleMapping() {
	const service = `starting
10:00:01 INFO {"msg":"vote granted","id":"n1","vote":{"for":"n2","term":3}}
10:00:02 INFO {"msg":"heartbeat","id":"n1"}
`
	mapping := &trace.Mapping{
		Action:  "msg",
		Actions: map[string]string{"vote granted": "Vote"},
		Ignore:  []string{"heartbeat"},
		Args:    map[string]string{"candidate": "vote.for"},
		State:   map[string]string{"term[{id}]": "vote.term"},
		Node:    "id",
	}
	for t, err := range trace.Read(strings.NewReader(service), "raft.log", trace.Options{Mapping: mapping}) {
		if err != nil {
			log.Fatal(err)
		}
		for e, err := range t.Events {
			if err != nil {
				log.Fatal(err)
			}
			fmt.Println(e.Line, e, e.State[0].Key(), e.State[0].Value)
		}
	}
	// Output: 2 Vote(candidate="n2") by n1 term.n1 3
}

func ExampleRecorder() {
	var rec trace.Recorder
	a, b := rec.Log("a"), rec.Log("b")
	a.Step("Send").Args(slog.String("to", "b")).Emit()
	b.Step("Receive").Emit()
	if _, err := rec.WriteTo(os.Stdout); err != nil {
		log.Fatal(err)
	}
	// Output:
	// {"action":"Send","node":"a","args":{"to":"b"}}
	// {"action":"Receive","node":"b"}
}
