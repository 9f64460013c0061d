package trace

import (
	"bytes"
	"errors"
	"io"
	"iter"
	"os"
	"slices"

	"github.com/tracefit/tracefit/conformance/internal/alloyxml"
	"github.com/tracefit/tracefit/conformance/internal/export"
	"github.com/tracefit/tracefit/conformance/internal/textin"
)

// Options says how to read traces. The zero value suits every format but a log
// with field names of its own.
type Options struct {
	// Mapping, if set, translates the lines of a log. Exports are read as ever.
	Mapping *Mapping
	// Progress, if set, is told how many bytes of the file have been read. It may
	// be called from another goroutine, and starts again when Events does.
	Progress func(bytes int64)
}

// Open yields each trace in a file, whose format it recognises by content, and
// stops after an error. A file without a trace is an error.
//
// A log in a regular file is read as its Events are ranged over, in constant
// memory and as often as need be. A log from a pipe is read once, and must be
// used before the loop over Open goes on.
func Open(path string, opts Options) iter.Seq2[*Trace, error] {
	return func(yield func(*Trace, error) bool) {
		f, err := textin.Open(path)
		if err != nil {
			yield(nil, err)
			return
		}
		defer func() { _ = f.Close() }()
		in := input{name: path, opts: opts}
		info, err := f.Stat()
		if err != nil || !info.Mode().IsRegular() {
			in.live = true
			in.traces(f, yield)
			return
		}
		// Every pass sees the same events, even if the log is still growing.
		in.reopen = func(use func(io.Reader)) error {
			f, err := os.Open(path)
			if err != nil {
				return err
			}
			defer func() { _ = f.Close() }()
			if now, err := f.Stat(); err != nil || !os.SameFile(now, info) || now.Size() < info.Size() {
				return &Error{File: path, Err: errors.New("the file was replaced or shortened while it was being checked")}
			}
			use(io.LimitReader(f, info.Size()))
			return nil
		}
		in.traces(io.LimitReader(f, info.Size()), yield)
	}
}

// Read is Open for a stream, which messages call name. A log's Events can be
// ranged over once, and yield each event as soon as its line has arrived.
func Read(r io.Reader, name string, opts Options) iter.Seq2[*Trace, error] {
	return func(yield func(*Trace, error) bool) {
		in := input{name: name, opts: opts, live: mayBlock(r)}
		in.traces(r, yield)
	}
}

func mayBlock(r io.Reader) bool {
	switch r := r.(type) {
	case *os.File:
		info, err := r.Stat()
		return err != nil || !info.Mode().IsRegular()
	case *bytes.Buffer, io.ReaderAt:
		return false
	}
	return true
}

// Of returns a trace of the given events.
func Of(events ...*Event) *Trace {
	return &Trace{Repeatable: true, Events: func(yield func(*Event, error) bool) { yieldAll(events, yield) }}
}

type input struct {
	name string
	opts Options
	live bool
	// reopen, if set, lends the same bytes again.
	reopen func(use func(io.Reader)) error
}

type progressReader struct {
	io.Reader
	total  int64
	report func(int64)
}

func (p *progressReader) Read(buf []byte) (int, error) {
	n, err := p.Reader.Read(buf)
	p.total += int64(n)
	p.report(p.total)
	return n, err
}

// start returns r's lines, and the first that is not blank, which is still to be read.
func (in *input) start(r io.Reader) (*textin.Lines, []byte, error) {
	if in.opts.Progress != nil {
		r = &progressReader{Reader: r, report: in.opts.Progress}
	}
	lines := textin.NewLines(r)
	for line, ok := lines.Next(); ok; line, ok = lines.Next() {
		if first := bytes.TrimSpace(textin.Undecorate(line)); len(first) > 0 {
			lines.Unread()
			return lines, first, nil
		}
	}
	if err := lines.Err(); err != nil {
		return nil, nil, &Error{in.name, lines.Number() + 1, err}
	}
	return nil, nil, &Error{File: in.name, Err: errors.New("no trace found: the file is empty")}
}

func (in *input) traces(r io.Reader, yield func(*Trace, error) bool) {
	lines, first, err := in.start(r)
	switch {
	case err != nil:
		yield(nil, err)
	case isJSON(first) || in.opts.Mapping != nil && !export.IsTLC(first) && !alloyxml.Detect(first):
		in.jsonTraces(lines, first, yield)
	case export.IsDot(first):
		in.graphTraces(lines, yield)
	case first[0] == '<' && (len(first) == 1 || first[1] != '<'):
		yield(in.alloyTrace(lines))
	default:
		in.tlcTraces(lines, first, yield)
	}
}

// isJSON tells JSON from a set that a spec printed, such as {1, 2}.
func isJSON(first []byte) bool {
	rest := bytes.TrimSpace(first[1:])
	return first[0] == '{' && (len(rest) == 0 || !slices.Contains([]byte("0123456789<[{"), rest[0])) || isArray(first)
}

func (in *input) logReader(lines *textin.Lines, first []byte) (*logReader, error) {
	l := &logReader{name: in.name, live: in.live, records: &records{lines: lines, spread: isJSON(first) && isSpread(first)}}
	if m := in.opts.Mapping; m != nil {
		var err error
		if l.mapper, err = m.compile(); err != nil {
			return nil, &Error{File: in.name, Err: err}
		}
		l.records.stamped, l.parser.seconds = m.Prefix != "", m.Seconds
	}
	return l, nil
}

func (in *input) jsonTraces(lines *textin.Lines, first []byte, yield func(*Trace, error) bool) {
	l, err := in.logReader(lines, first)
	if err != nil {
		yield(nil, err)
		return
	}
	switch err := l.records.next(); {
	case err == nil && export.IsJSON(l.records.text):
		in.behaviours(documents(l.records), yield)
		return
	case err == nil:
		l.records.held = true
	case err != io.EOF:
		yield(nil, &Error{in.name, l.records.line, err})
		return
	}

	t, err := l.begin()
	switch {
	case err != nil:
		yield(nil, err)
	case t.States:
		l.exports(t, yield)
	case in.reopen != nil:
		t.Events, t.Repeatable = in.eventsAgain, true
		yield(t, nil)
	default:
		used := false
		t.Events = func(yield func(*Event, error) bool) {
			if used {
				yield(nil, &Error{File: in.name, Err: errors.New("a stream can be read only once")})
				return
			}
			used = true
			l.events(yield)
		}
		yield(t, nil)
	}
}

func (in *input) eventsAgain(yield func(*Event, error) bool) {
	err := in.reopen(func(r io.Reader) {
		lines, first, err := in.start(r)
		var l *logReader
		if err == nil {
			l, err = in.logReader(lines, first)
		}
		if err != nil {
			yield(nil, err)
			return
		}
		l.events(yield)
	})
	if err != nil {
		yield(nil, err)
	}
}
