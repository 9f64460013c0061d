package htmlreport

import (
	"maps"
	"slices"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/internal/printable"
	"github.com/tracefit/tracefit/conformance/internal/statediff"
	"github.com/tracefit/tracefit/conformance/internal/val"
	"github.com/tracefit/tracefit/conformance/trace"
)

type step struct {
	// Status is taken, hidden, failed or unreached.
	Status string `json:"status"`
	Index  int    `json:"index"`
	Line   int    `json:"line"`
	Node   string `json:"node"`
	Action string `json:"action"`
	// State holds the variables that the step changed, or all of them for the first step that has it.
	State   map[string]string `json:"state"`
	Changes string            `json:"changes"`
}

const (
	// stateBudget bounds the values converted for one trace. Very large states are shown only near the end.
	stateBudget = 3_000_000
	maxText     = 2000
	following   = 20
)

func steps(c Case) []step {
	visits, f := c.Result.Steps, c.Result.Failure
	states := make([]map[string]val.Value, len(visits))
	for i, spent := len(visits)-1, 0; i >= 0 && (spent < stateBudget || i >= len(visits)-2); i-- {
		states[i] = visits[i].State()
		for _, v := range states[i] {
			spent += size(v)
		}
	}
	var out []step
	var before map[string]val.Value
	for i, v := range visits {
		s := step{Status: "taken", Index: v.Index, Line: v.Line, Node: printable.Line(v.Node), Action: printable.Line(v.Action)}
		if v.Hidden {
			s.Status = "hidden"
		}
		s.setState(before, states[i])
		out, before = append(out, s), states[i]
	}
	if f == nil {
		return out
	}
	if last := len(out) - 1; f.Property != "" && last >= 0 {
		out[last].Status = "failed"
	} else {
		action := printable.Line(f.Event)
		if action == "" {
			action = "(no step leads to this state)"
		}
		out = append(out, step{Status: "failed", Index: f.Index, Line: f.Line, Node: printable.Line(f.Node), Action: action})
	}
	return append(out, unreached(c.Sources, f, visits)...)
}

func size(v val.Value) int {
	n := 1
	for item := range v.All() {
		n += size(item)
	}
	return n
}

func (s *step) setState(before, after map[string]val.Value) {
	if after == nil {
		return
	}
	s.State = map[string]string{}
	var changes statediff.Diff
	for _, name := range slices.Sorted(maps.Keys(after)) {
		if !after[name].Equal(before[name]) {
			s.State[name] = val.Cut(after[name], maxText)
		}
		if before != nil {
			changes.Add(name, before[name], after[name])
		}
	}
	s.Changes = changes.String()
}

// unreached lists the first events of the failure's instance that come after it in its file.
func unreached(sources []*trace.Trace, f *conformance.Failure, visits []conformance.Visit) (out []step) {
	for _, t := range sources {
		if t.File != f.File || !t.Repeatable || t.States {
			continue
		}
		index := f.Index
		for ev, err := range t.Events {
			if err != nil || len(out) == following {
				break
			}
			if ev.Line <= f.Line || ev.Kind != trace.KindStep {
				continue
			}
			index++
			taken := slices.ContainsFunc(visits, func(v conformance.Visit) bool { return v.Index == index })
			if ev.Instance == f.Instance && !taken {
				out = append(out, step{Status: "unreached", Index: index, Line: ev.Line, Node: printable.Line(ev.Node), Action: printable.Line(ev.String())})
			}
		}
	}
	return out
}
