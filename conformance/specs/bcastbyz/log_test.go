package bcastbyz

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/trace"
)

func check(t *testing.T, spec *conformance.Spec, log string, config *trace.Config) conformance.Result {
	t.Helper()
	for tr, err := range trace.Read(strings.NewReader(log), "log", trace.Options{}) {
		if err != nil {
			t.Fatal(err)
		}
		// The limit only turns a search through subsets into a failure that can be read.
		options := conformance.Options{Config: config, Timeout: 30 * time.Second}
		return conformance.Check(t.Context(), spec, tr, conformance.CheckOptions{Options: options})
	}
	t.Fatal("no trace")
	return conformance.Result{}
}

// outcome is the verdict, or for a violation its kind and place.
func outcome(r conformance.Result) string {
	switch {
	case r.Verdict != conformance.Violation:
		return string(r.Verdict)
	case r.Failure.Kind == conformance.FailedStep:
		return fmt.Sprint("step ", r.Failure.Index)
	}
	return string(r.Failure.Kind)
}

func encode(t *testing.T, lines []object) string {
	var log strings.Builder
	for _, line := range lines {
		if err := json.NewEncoder(&log).Encode(line); err != nil {
			t.Fatal(err)
		}
	}
	return log.String()
}

func TestSmallLogs(t *testing.T) {
	const (
		header = `{"tracefit":1,"spec":"bcastByz","constants":{"N":4,"T":1,"F":1},"init":{"Corr":[1,2,3]}}` + "\n"
		echo2  = `{"action":"UponV1","node":"2","args":{"self":2},"state":{"pc[2]":"SE"}}` + "\n"
		echo1  = `{"action":"UponV1","args":[1]}` + "\n"
		echo3  = `{"action":"UponV1","args":[3]}` + "\n"
		done   = `{"complete":true}` + "\n"
	)
	noBcast := &trace.Config{Init: "InitNoBcast", Next: "Next", Invariants: []string{"Unforg"}}
	for _, test := range []struct {
		name, log, want, says string
		config                *trace.Config
	}{
		{name: "one echo", log: header + echo2, want: "conforms"},
		{name: "as Step", log: header + echo2 + `{"action":"Step","args":[1,[[2,"ECHO"],[4,"ECHO"]]]}`, want: "conforms"},
		{name: "echo twice", log: header + echo2 + echo2, want: "step 2", says: `pc[self] = "V1"`},
		{name: "faulty process", log: header + `{"action":"UponV1","args":[4]}`, want: "step 1", says: "self"},
		{name: "unsent message", log: header + `{"action":"UponV1","args":[1,[[2,"ECHO"]]]}`, want: "step 1", says: `sent \cup ByzMsgs`},
		{name: "no such message", log: header + `{"action":"UponV1","args":[1,[[4,"INIT"]]]}`, want: "step 1", says: "newMessages"},
		{name: "early accept", log: header + echo2 + `{"action":"UponAcceptSentBefore"}`, want: "step 2", says: ">= N - T"},
		{name: "some lack INIT", log: header + echo2 + echo1 + done, want: "conforms"},
		{name: "nobody accepts", log: header + echo2 + echo1 + echo3 + done, want: "property", says: "CorrLtl"},
		{name: "one accepts", log: header + echo2 + echo1 + `{"action":"UponAcceptNotSentBefore"}` + "\n" + done, want: "property", says: "Ltl"},
		{name: "changing its mind", log: header + `{"state":{"pc[3]":"V1"}}` + "\n" + `{"state":{"pc[3]":"V0"}}`, want: "step 2", says: "pc[3]"},
		{name: "no broadcast", log: header + `{"action":"Stutter"}`, config: noBcast, want: "conforms"},
		{name: "echo with no broadcast", log: header + echo2, config: noBcast, want: "step 1"},
		{name: "too few correct", log: strings.Replace(header, "1,2,3", "1,2", 1) + echo2, want: "init", says: "Cardinality(Corr) = N - F"},
		{name: "too many faults", log: strings.Replace(header, `"T":1`, `"T":2`, 1) + echo2, want: "error", says: "N > 3*T"},
	} {
		if got := check(t, Spec, test.log, test.config); outcome(got) != test.want || !strings.Contains(got.String(), test.says) {
			t.Errorf("%s: want %s, saying %q; got\n%v", test.name, test.want, test.says, got)
		}
	}
}

// largeRun is a whole broadcast among 100, of which every third is faulty. It
// tells the named variables at the start, and of each step what tell adds.
func largeRun(initial []string, tell func(event, state object, self int, rcvd []int)) []object {
	const n, f = 100, 33
	var corr, faulty, sent []int
	pc, rcvd := make([]string, n), make([][][]any, n)
	for p := 1; p <= n; p++ {
		if pc[p-1], rcvd[p-1] = "V0", echoesOf(nil); p%3 == 0 {
			faulty = append(faulty, p)
		} else if corr = append(corr, p); len(corr) <= 20 {
			pc[p-1] = "V1"
		}
	}
	state := func() object {
		return object{"Corr": corr, "Faulty": faulty, "pc": slices.Clone(pc), "rcvd": slices.Clone(rcvd), "sent": echoesOf(sent)}
	}
	init := object{}
	for _, variable := range initial {
		init[variable] = state()[variable]
	}
	lines := []object{{"tracefit": 1, "constants": object{"N": n, "T": f, "F": f}, "init": init}}
	take := func(action string, self int, to string) {
		senders := slices.Concat(sent, faulty[3:])
		if pc[self-1][0] == 'V' {
			sent = append(sent, self)
		}
		pc[self-1], rcvd[self-1] = to, echoesOf(senders)
		event := object{"action": action, "args": object{"self": self}}
		tell(event, state(), self, senders)
		lines = append(lines, event)
	}
	for i, p := range corr {
		switch {
		case i < 20:
			take("UponV1", p, "SE")
		case i < 37:
			take("UponNonFaulty", p, "SE")
		default:
			take("UponAcceptNotSentBefore", p, "AC")
		}
	}
	for _, p := range corr[:37] {
		take("UponAcceptSentBefore", p, "AC")
	}
	return append(lines, object{"complete": true})
}

func TestHundredProcesses(t *testing.T) {
	styles := map[string]func(event, state object, self int, rcvd []int){
		"self":        func(object, object, int, []int) {},
		"newMessages": func(event, _ object, self int, rcvd []int) { event["args"] = []any{self, echoesOf(rcvd)} },
		"rcvd[self]": func(event, _ object, self int, rcvd []int) {
			event["state"] = object{fmt.Sprintf("rcvd[%d]", self): echoesOf(rcvd)}
		},
		"pc[self]": func(event, state object, self int, _ []int) {
			clear(event)
			event["state"] = object{fmt.Sprintf("pc[%d]", self): state["pc"].([]string)[self-1]}
		},
		"whole states": func(event, state object, _ int, _ []int) {
			clear(event)
			event["state"] = state
		},
	}
	for style, tell := range styles {
		for _, initial := range [][]string{{"Corr", "pc"}, {"Corr"}, nil} {
			if style == "whole states" && len(initial) == 1 {
				continue // these logs are large
			}
			t.Run(fmt.Sprint(style, " from ", initial), func(t *testing.T) {
				lines := largeRun(initial, tell)
				last := len(lines) - 2
				for want, log := range map[string][]object{
					"conforms": lines,
					"step 11":  append(slices.Clone(lines[:11]), lines[38]), // accepts after ten echoes
					"property": slices.Delete(slices.Clone(lines), last, last+1),
				} {
					if got := check(t, Spec, encode(t, log), nil); outcome(got) != want {
						t.Fatalf("want %s, got\n%.2000v", want, got)
					}
				}
			})
		}
	}
}
