package cli

import (
	"errors"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/trace"
)

// The JSON that commands print. Scripts rely on it: add fields, but never rename or remove one.

type checkJSON struct {
	File    string              `json:"file"`
	Trace   int                 `json:"trace,omitempty"`
	Verdict conformance.Verdict `json:"verdict"`
	Events  int                 `json:"events"`
	Failure *failureJSON        `json:"failure,omitempty"`
	// Furthest is how far an unfinished search got.
	Furthest *failureJSON  `json:"furthest,omitempty"`
	Message  string        `json:"message,omitempty"`
	Line     int           `json:"line,omitempty"`
	Open     []string      `json:"open,omitempty"`
	Notes    []string      `json:"notes,omitempty"`
	Coverage *coverageJSON `json:"coverage,omitempty"`
}

type failureJSON struct {
	Kind     conformance.FailureKind `json:"kind"`
	Index    int                     `json:"index"`
	Line     int                     `json:"line,omitempty"`
	Message  string                  `json:"message"`
	File     string                  `json:"file,omitempty"`
	Event    string                  `json:"event,omitempty"`
	Instance string                  `json:"instance,omitempty"`
	Property string                  `json:"property,omitempty"`
	Guards   []guardJSON             `json:"guards,omitempty"`
	Diff     string                  `json:"diff,omitempty"`
	Possible []string                `json:"possible,omitempty"`
}

type guardJSON struct {
	Action string   `json:"action"`
	Text   string   `json:"text"`
	File   string   `json:"file,omitempty"`
	Line   int      `json:"line,omitempty"`
	Column int      `json:"column,omitempty"`
	Values []string `json:"values,omitempty"`
}

type coverageJSON struct {
	Actions map[string]int   `json:"actions"`
	Guards  []guardCountJSON `json:"guards"`
}

type guardCountJSON struct {
	guardJSON
	True  int `json:"true"`
	False int `json:"false"`
}

type exploreJSON struct {
	Result    string       `json:"result"`
	Distinct  int          `json:"distinct"`
	Depth     int          `json:"depth"`
	Bounded   bool         `json:"bounded,omitempty"`
	Failure   *failureJSON `json:"failure,omitempty"`
	Message   string       `json:"message,omitempty"`
	Unchecked []string     `json:"unchecked,omitempty"`
	Steps     []string     `json:"steps,omitempty"`
}

type diffJSON struct {
	Result  string `json:"result"`
	States  int    `json:"states"`
	Steps   int    `json:"steps"`
	Sampled bool   `json:"sampled,omitempty"`
	Message string `json:"message,omitempty"`
}

func newCheckJSON(c checked) checkJSON {
	out := checkJSON{File: c.File, Trace: c.number, Verdict: c.Verdict, Events: c.Events, Message: message(c.Err), Open: c.Open, Notes: c.Notes}
	if c.Verdict == conformance.Violation {
		out.Failure = newFailureJSON(c.Failure)
	} else {
		out.Furthest = newFailureJSON(c.Failure)
	}
	if placed, ok := errors.AsType[*trace.Error](c.Err); ok && placed.File == c.File {
		out.Line = placed.Line
	}
	if c.Coverage != nil {
		out.Coverage = &coverageJSON{Actions: c.Coverage.Actions, Guards: []guardCountJSON{}}
		for _, g := range c.Coverage.Guards {
			out.Coverage.Guards = append(out.Coverage.Guards, guardCountJSON{guardJSON(g.Guard), g.True, g.False})
		}
	}
	return out
}

func newFailureJSON(f *conformance.Failure) *failureJSON {
	if f == nil {
		return nil
	}
	out := &failureJSON{
		Kind: f.Kind, Index: f.Index, Line: f.Line, Message: f.Message, File: f.File,
		Event: f.Event, Instance: f.Instance, Property: f.Property, Diff: f.Diff, Possible: f.Possible,
	}
	for _, g := range f.Guards {
		out.Guards = append(out.Guards, guardJSON(g))
	}
	return out
}

func message(err error) string {
	if err == nil {
		return ""
	}
	return err.Error()
}

// word returns a command's own word for a verdict.
func word(v conformance.Verdict, conforms, violation string) string {
	switch v {
	case conformance.Conforms:
		return conforms
	case conformance.Violation:
		return violation
	}
	return string(v)
}
