// Package htmlreport writes results as one self-contained page.
//
// The page gets its data as JSON and builds itself from text nodes, so nothing
// in a log or a spec is ever parsed as HTML.
package htmlreport

import (
	"bytes"
	_ "embed"
	"html/template"
	"io"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/internal/printable"
	"github.com/tracefit/tracefit/conformance/internal/textin"
	"github.com/tracefit/tracefit/conformance/trace"
)

var (
	//go:embed page.html
	pageText string
	//go:embed page.css
	style string
	//go:embed page.js
	script string
)

// Window is how many steps before a failure the page can show.
const Window = 200

// Case is one checked trace. Sources, where they can be read again, supply the events after a failure.
type Case struct {
	Name    string
	Result  conformance.Result
	Sources []*trace.Trace
}

type page struct {
	Spec   string       `json:"spec"`
	Traces []traceEntry `json:"traces"`
}

type traceEntry struct {
	Name     string              `json:"name"`
	Verdict  conformance.Verdict `json:"verdict"`
	Events   int                 `json:"events"`
	Message  string              `json:"message"`
	Notes    []string            `json:"notes"`
	Steps    []step              `json:"steps"`
	Failure  *failure            `json:"failure"`
	Actions  map[string]int      `json:"actions"`
	Guards   []guard             `json:"guards"`
	Timeline string              `json:"timeline"`
}

type failure struct {
	Guards   []guard  `json:"guards"`
	Diff     string   `json:"diff"`
	Nearest  string   `json:"nearest"`
	Possible []string `json:"possible"`
}

type guard struct {
	Action string   `json:"action"`
	Text   string   `json:"text"`
	File   string   `json:"file"`
	Line   int      `json:"line"`
	Values []string `json:"values"`
	// Source holds the lines around the guard, from line From.
	Source []string `json:"source"`
	From   int      `json:"from"`
	True   int      `json:"true"`
	False  int      `json:"false"`
}

// Write writes the page.
func Write(w io.Writer, spec string, cases []Case) error {
	p := page{Spec: spec}
	for _, c := range cases {
		p.Traces = append(p.Traces, newTraceEntry(c))
	}
	t, err := template.New("page").Parse(pageText)
	if err != nil {
		return err
	}
	return t.Execute(w, struct {
		Data   page
		Style  template.CSS
		Script template.JS
	}{p, template.CSS(style), template.JS(script)})
}

func newTraceEntry(c Case) traceEntry {
	r := c.Result
	e := traceEntry{Name: printable.Line(c.Name), Verdict: r.Verdict, Events: r.Events, Notes: slices.Clone(r.Notes), Steps: steps(c)}
	if len(r.Open) > 0 {
		e.Notes = append(e.Notes, "Not yet met, as the run is not declared complete: "+strings.Join(r.Open, ", "))
	}
	if f := r.Failure; f != nil {
		e.Message, e.Failure = f.Message, &failure{Diff: f.Diff, Nearest: f.Nearest, Possible: f.Possible}
		for _, g := range f.Guards {
			e.Failure.Guards = append(e.Failure.Guards, withSource(g))
		}
		if f.Instance != "" {
			e.Notes = append(e.Notes, "Instance "+f.Instance)
		}
		var timeline bytes.Buffer
		if f.Kind == conformance.FailedLinearizability && f.WriteTimeline(&timeline) == nil {
			e.Timeline = timeline.String()
		}
	}
	if r.Err != nil {
		e.Message = r.Err.Error()
	}
	if r.Coverage != nil {
		e.Actions = maps.Clone(r.Coverage.Actions)
		for _, g := range r.Coverage.Guards {
			e.Guards = append(e.Guards, guard{Action: g.Action, Text: g.Text, File: filepath.Base(g.File), Line: g.Line, True: g.True, False: g.False})
		}
	}
	return e
}

// withSource adds the lines around a guard, unless its file is not at hand, as that of a Go encoding may not be.
func withSource(g conformance.Guard) guard {
	const margin = 4
	out := guard{Action: g.Action, Text: g.Text, File: filepath.Base(g.File), Line: g.Line, Values: g.Values}
	if data, err := textin.ReadFile(g.File); err == nil {
		if lines := strings.Split(string(data), "\n"); g.Line >= 1 && g.Line <= len(lines) {
			out.From = max(1, g.Line-margin)
			out.Source = lines[out.From-1 : min(len(lines), g.Line+margin)]
		}
	}
	return out
}
