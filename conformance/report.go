package conformance

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/tracefit/tracefit/conformance/internal/model"
	"github.com/tracefit/tracefit/conformance/internal/printable"
	"github.com/tracefit/tracefit/conformance/trace"
)

// report builds text that is safe to print, whatever a log or spec contains.
type report struct{ lines []string }

func (r *report) line(format string, args ...any) {
	r.lines = append(r.lines, printable.Line(fmt.Sprintf(format, args...)))
}

// field prints a label, and text that may have several lines.
func (r *report) field(label, text string) {
	for line := range strings.Lines(text) {
		r.line("  %-9s %s", label, strings.TrimSuffix(line, "\n"))
		label = ""
	}
}

// problem prints an error after the place that it concerns.
func (r *report) problem(place string, verdict Verdict, err error) {
	text := err.Error()
	var placed *trace.Error
	if errors.As(err, &placed) && strings.HasPrefix(text, placed.Error()) && placed.File != "" {
		place, text = position(placed.File, placed.Line), placed.Err.Error()+strings.TrimPrefix(text, placed.Error())
	}
	r.lines = append(r.lines, printable.Line(place)+": "+string(verdict)+": "+printable.Text(text))
}

func (r *report) String() string { return strings.Join(r.lines, "\n") }

func position(file string, line int) string {
	if line == 0 {
		return file
	}
	return fmt.Sprintf("%s:%d", file, line)
}

func count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}

// String returns the report: a line that starts with the file and gives the verdict, then the reasons.
func (r Result) String() string {
	var out report
	switch f := r.Failure; {
	case r.Err != nil:
		if out.problem(r.File, r.Verdict, r.Err); f != nil {
			out.field("furthest:", printable.Line(position(f.File, f.Line)+": "+f.Message))
		}
	case f != nil:
		out.line("%s: %s: %s", position(f.File, f.Line), r.Verdict, f.Message)
	case r.states:
		out.line("%s: %s (%s)", r.File, r.Verdict, count(r.Events, "state"))
	default:
		out.line("%s: %s (%s)", r.File, r.Verdict, count(r.Events, "event"))
	}
	if r.Failure != nil {
		out.failure(r.Failure)
		out.steps(r.Steps[max(0, len(r.Steps)-5):])
	}
	if len(r.Open) > 0 {
		out.field("open:", strings.Join(r.Open, ", ")+" (not yet met; the run is not declared complete)")
	}
	for _, note := range r.Notes {
		out.field("note:", note)
	}
	return out.String()
}

// String returns the failure's message and reasons.
func (f *Failure) String() string {
	var out report
	out.line("%s", f.Message)
	out.failure(f)
	return out.String()
}

func (r *report) failure(f *Failure) {
	r.field("instance:", printable.Line(f.Instance))
	r.field("event:", printable.Line(f.Event))
	for _, g := range f.Guards {
		r.field("refused:", g.Text)
		where := "in " + g.Action
		if g.File != "" {
			where += " at " + model.Pos{File: shortPath(g.File), Line: g.Line, Column: g.Column}.String()
		}
		r.field("", where)
		for _, v := range g.Values {
			r.field("", "  "+v)
		}
	}
	if f.Diff != "" {
		by := ""
		if f.Nearest != "" {
			by = ", by " + f.Nearest
		}
		r.field("diff:", "- the nearest state that the spec allows"+by+"\n+ what was observed\n"+f.Diff)
	} else if f.Nearest != "" {
		r.field("instead:", f.Nearest+" would lead to the observed state")
	}
	if len(f.Possible) > 0 {
		r.field("possible:", strings.Join(f.Possible, ", "))
	} else if f.Kind == FailedStep || f.Kind == FailedLinearizability {
		r.field("possible:", "no action")
	}
}

func (r *report) steps(steps []Visit) {
	var lines []string
	for _, v := range steps {
		switch {
		case v.Hidden:
			lines = append(lines, "(hidden) "+v.Action)
		case v.Line > 0:
			lines = append(lines, printable.Line(position(filepath.Base(v.File), v.Line))+" "+v.Action)
		default:
			lines = append(lines, v.Action)
		}
	}
	r.field("after:", strings.Join(lines, "\n"))
}

// shortPath makes the path of a source file relative if it is under the working directory.
func shortPath(path string) string {
	if dir, err := os.Getwd(); err == nil {
		if rel, err := filepath.Rel(dir, path); err == nil && filepath.IsLocal(rel) {
			return rel
		}
	}
	return path
}
