package trace

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"maps"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/tracefit/tracefit/conformance/internal/export"
	"github.com/tracefit/tracefit/conformance/internal/jsonval"
	"github.com/tracefit/tracefit/conformance/internal/val"
)

// Format is a form in which [Write] writes a trace.
type Format string

// The formats.
const (
	// ITF is the Informal Trace Format, as one line.
	ITF Format = "itf"
	// JSONL is tracefit's log.
	JSONL Format = "jsonl"
	// TLA is a module in the form of TLC's -simulate files.
	TLA Format = "tla"
)

// Write writes t so that [Read] gives it back. ITF and TLA hold only lists of
// whole states, so a log that is anything else is an error for them.
func Write(w io.Writer, t *Trace, format Format) error {
	if format == JSONL {
		return writeLog(w, t)
	}
	if format != ITF && format != TLA {
		return fmt.Errorf("unknown format %q; expected itf, jsonl or tla", format)
	}
	var events []*Event
	for e, err := range t.Events {
		if err != nil {
			return err
		}
		events = append(events, e)
	}
	if err := checkShape(t.File, events); err != nil {
		return fmt.Errorf("%w; %s cannot hold that, but jsonl can", err, format)
	}
	states, ending := events, (*Event)(nil)
	if last := events[len(events)-1]; last.Kind == KindLoop || last.Kind == KindComplete {
		states, ending = events[:len(events)-1], &Event{Loop: len(events) - 1}
		if last.Kind == KindLoop {
			ending = last
		}
	}
	appendTrace := appendITF
	if format == TLA {
		appendTrace = appendModule
	}
	_, err := w.Write(appendTrace(t, states, ending))
	return err
}

// appendHeader leaves the object open.
func appendHeader(b []byte, t *Trace) []byte {
	b = fmt.Appendf(b, `{"tracefit":%d`, version)
	b = appendText(b, "spec", t.Spec)
	if len(t.Constants) > 0 {
		b = append(jsonval.AppendKey(b, "constants"), '{')
		for _, name := range slices.Sorted(maps.Keys(t.Constants)) {
			b = jsonval.Append(jsonval.AppendKey(b, name), t.Constants[name])
		}
		b = append(b, '}')
	}
	return b
}

func appendText(b []byte, key, text string) []byte {
	if text == "" {
		return b
	}
	return jsonval.AppendString(jsonval.AppendKey(b, key), text)
}

func appendNumber(b []byte, key string, n int64, given bool) []byte {
	if !given {
		return b
	}
	return strconv.AppendInt(jsonval.AppendKey(b, key), n, 10)
}

// appendStep adds who did what to an open object.
func appendStep(b []byte, e *Event) []byte {
	key := "action"
	if e.Label {
		key = "label"
	}
	b = appendText(appendText(b, key, e.Action), "node", e.Node)
	if len(e.Args) == 0 {
		return b
	}
	brackets := "{}"
	if e.Args[0].Name == "" {
		brackets = "[]"
	}
	b = append(jsonval.AppendKey(b, "args"), brackets[0])
	for _, a := range e.Args {
		if e.Args[0].Name == "" {
			b = jsonval.Comma(b)
		} else {
			b = jsonval.AppendKey(b, a.Name)
		}
		b = jsonval.Append(b, a.Value)
	}
	return append(b, brackets[1])
}

// note is appendStep as an object of its own, or nil if that would be empty.
func note(e *Event) []byte {
	if b := appendStep([]byte("{"), e); len(b) > 1 {
		return append(b, '}')
	}
	return nil
}

func appendVariables(b []byte, state []Observation) []byte {
	for _, o := range state {
		b = jsonval.Append(jsonval.AppendKey(b, o.Key()), o.Value)
	}
	return append(b, '}')
}

func writeLog(w io.Writer, t *Trace) error {
	out := bufio.NewWriter(w)
	b := appendHeader(nil, t)
	if t.States {
		b = append(b, `,"states":true`...)
	}
	inHeader := true
	for e, err := range t.Events {
		if err == nil {
			err = writable(t, e)
		}
		if err != nil {
			return err
		}
		// The initial state shares the header's line, so that an export has a line for each state.
		if !inHeader {
			b = append(b, '{')
		} else if e.Kind != KindInit {
			b = append(b, "}\n{"...)
		}
		if _, err := out.Write(append(appendEvent(b, e), "}\n"...)); err != nil {
			return err
		}
		b, inHeader = out.AvailableBuffer(), false
	}
	if inHeader {
		return &Error{File: t.File, Err: errors.New("no trace found: there are no events to write")}
	}
	return out.Flush()
}

func writable(t *Trace, e *Event) error {
	named := func(a Arg) bool { return a.Name != "" }
	switch {
	case !t.States && (e.Label || e.Kind == KindLoop):
		return &Error{t.File, e.Line, fmt.Errorf("only a trace of whole states can have a label or a loop: %v", e)}
	case slices.ContainsFunc(e.Args, func(a Arg) bool { return named(a) != named(e.Args[0]) }):
		return &Error{t.File, e.Line, fmt.Errorf("arguments must be all named or all positional: %v", e)}
	}
	return nil
}

func appendEvent(b []byte, e *Event) []byte {
	if e.Kind == KindStep || e.Kind == KindLoop {
		b = appendStep(b, e)
	}
	b = appendText(b, "instance", e.Instance)
	switch e.Kind {
	case KindInit:
		return appendVariables(append(jsonval.AppendKey(b, "init"), '{'), e.State)
	case KindComplete:
		return append(jsonval.AppendKey(b, "complete"), "true"...)
	case KindLoop:
		return appendNumber(b, "loop", int64(e.Loop), true)
	}
	if len(e.State) > 0 || e.Action == "" {
		b = appendVariables(append(jsonval.AppendKey(b, "state"), '{'), e.State)
	}
	if e.Vector != nil {
		b = append(jsonval.AppendKey(b, "clock"), '{')
		for _, node := range slices.Sorted(maps.Keys(e.Vector)) {
			b = appendNumber(b, node, e.Vector[node], true)
		}
		b = append(b, '}')
	}
	b = appendNumber(b, "clock", e.Clock, e.HasClock && e.Vector == nil)
	return appendNumber(appendNumber(b, "start", e.Start, e.HasStart), "end", e.End, e.HasEnd)
}

func appendITF(t *Trace, states []*Event, ending *Event) []byte {
	b := []byte(`{"#meta":{"format":"ITF"`)
	if t.Spec != "" || len(t.Constants) > 0 {
		b = append(appendHeader(jsonval.AppendKey(b, "tracefit"), t), '}')
	}
	if ending != nil && note(ending) != nil {
		b = append(jsonval.AppendKey(b, "tracefitLoop"), note(ending)...)
	}
	b = append(b, `},"vars":[`...)
	for _, o := range states[0].State {
		b = jsonval.AppendString(jsonval.Comma(b), o.Variable)
	}
	b = append(b, `],"states":[`...)
	for i, e := range states {
		b = fmt.Appendf(jsonval.Comma(b), `{"#meta":{"index":%d`, i)
		if n := note(e); n != nil && i > 0 {
			b = append(jsonval.AppendKey(b, "tracefit"), n...)
		}
		b = appendVariables(append(b, '}'), e.State)
	}
	if b = append(b, ']'); ending != nil {
		b = appendNumber(b, "loop", int64(ending.Loop-1), true)
	}
	return append(b, "}\n"...)
}

func appendModule(t *Trace, states []*Event, ending *Event) []byte {
	name, _, _ := strings.Cut(filepath.Base(t.File), ".")
	if !val.IsName(name) {
		name = "Trace"
	}
	b := fmt.Appendf(nil, "---------------- MODULE %s -----------------\n", name)
	if t.Spec != "" || len(t.Constants) > 0 {
		b = append(appendHeader(append(b, export.NoteComment...), t), "}\n"...)
	}
	var body []byte
	plain := false
	for i, e := range states {
		if i > 0 {
			body = appendStepComment(body, e)
		}
		body = fmt.Appendf(body, "STATE_%d == \n", i+1)
		for _, o := range e.State {
			v := val.Tighten(o.Value)
			plain = plain || !v.Equal(o.Value)
			body = fmt.Appendf(body, "/\\ %s = %s\n", o.Variable, v)
		}
		body = append(body, "\n\n"...)
	}
	if plain {
		b = append(b, export.PlainComment+"\n"...)
	}
	if b = append(b, body...); ending != nil {
		b = fmt.Appendf(appendStepComment(b, ending), "%s%d\n", export.LoopComment, ending.Loop)
	}
	return append(b, "=================================================\n"...)
}

// appendStepComment writes a label as TLC does, and anything more as a note.
func appendStepComment(b []byte, e *Event) []byte {
	if e.Label && val.IsName(e.Action) && e.Node == "" && e.Args == nil {
		return fmt.Appendf(b, "\\* <%s>\n", e.Action)
	}
	if n := note(e); n != nil {
		return fmt.Appendf(b, "%s%s\n", export.NoteComment, n)
	}
	return b
}
