package trace

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/tracefit/tracefit/conformance/internal/jsonval"
)

// ErrTorn is the cause of the error that ends a log whose last line was cut
// short, as by a crash. Every event before it has been yielded.
var ErrTorn = errors.New("the last line is torn")

// A logReader reads one log, once.
type logReader struct {
	name    string
	records *records
	parser  lineParser
	mapper  *mapper // nil for a log in our own format
	// live says that a read may block for ever, so there is no reading ahead.
	live bool
	// pending holds events that were parsed and not yet yielded.
	pending []*Event
	any     bool
}

// read parses the next record into pending. It returns io.EOF at the end of a good log.
func (l *logReader) read() error {
	r := l.records
	switch err := r.next(); {
	case err == io.EOF:
		return l.atEnd()
	case err != nil:
		return &Error{l.name, r.line, err}
	}
	text := r.text
	if l.mapper != nil {
		var err error
		if text, err = l.mapper.rewrite(text, r.lines.Unterminated()); err != nil {
			return l.explain(err)
		} else if text == nil {
			return nil
		}
	}
	if err := l.parser.parse(text, r.line); err != nil {
		return l.explain(err)
	}
	l.pending = append(l.pending, l.parser.out...)
	l.any = l.any || len(l.parser.out) > 0
	return nil
}

func (l *logReader) atEnd() error {
	if l.mapper != nil {
		if err := l.mapper.unused(); err != nil {
			return &Error{File: l.name, Err: err}
		}
	}
	if !l.any {
		return &Error{File: l.name, Err: errors.New("no trace found: no line has an action, args or state; a log with other field names needs a mapping")}
	}
	return io.EOF
}

func (l *logReader) explain(err error) error {
	r := l.records
	line := r.line
	if syntax, ok := errors.AsType[*jsonval.Error](err); ok {
		line = r.lineAt(syntax.Offset)
		// A file system may fill what a crash left unwritten with zeros.
		cut := syntax.Truncated || bytes.HasSuffix(r.text, []byte{0})
		foreign := r.text[0] != '{' && l.mapper == nil
		switch {
		case cut && (r.lines.Unterminated() && len(r.rest) == 0 || !l.live && r.next() == io.EOF):
			err = fmt.Errorf("%w, as by a crash: %v", ErrTorn, err)
		case cut:
			err = fmt.Errorf("the line is damaged: %w", err)
		case foreign:
			err = fmt.Errorf("%w; a log with text lines or prefixes needs a mapping", err)
		}
	}
	return &Error{l.name, line, err}
}

// begin reads up to the header or the first event, and describes the log.
func (l *logReader) begin() (*Trace, error) {
	for l.parser.header == nil && len(l.pending) == 0 {
		if err := l.read(); err != nil {
			return nil, err
		}
	}
	t := &Trace{File: l.name}
	if h := l.parser.header; h != nil {
		t.Spec, t.Constants, t.States = h.spec, h.constants, h.states
	}
	return t, nil
}

// inlineLines is how much of a log is read before another goroutine is worth starting.
const inlineLines = 512

func (l *logReader) events(yield func(*Event, error) bool) {
	var err error
	for n := 0; ; n++ {
		if !yieldAll(l.pending, yield) {
			return
		}
		if l.pending = l.pending[:0]; n >= inlineLines && !l.live {
			err = l.readAhead(yield)
			break
		}
		if err = l.read(); err != nil {
			break
		}
	}
	if err != io.EOF {
		yield(nil, err)
	}
}

func yieldAll(events []*Event, yield func(*Event, error) bool) bool {
	for _, e := range events {
		if !yield(e, nil) {
			return false
		}
	}
	return true
}

// readAhead parses on another goroutine while the caller checks. It returns
// what ended the log, or io.EOF if the caller had enough.
func (l *logReader) readAhead(yield func(*Event, error) bool) (err error) {
	const batchSize, batchesAhead = 256, 4
	batches, stop := make(chan []*Event, batchesAhead), make(chan struct{})
	var ended error
	go func() {
		defer close(batches)
		for ended == nil {
			l.pending = make([]*Event, 0, batchSize+2)
			// Counting lines, not events, bounds the wait for a stop.
			for from := l.records.lines.Offset(); ended == nil && len(l.pending) < batchSize && l.records.lines.Offset()-from < 1<<20; {
				ended = l.read()
			}
			select {
			case batches <- l.pending:
			case <-stop:
				return
			}
		}
	}()
	defer func() {
		close(stop)
		for range batches { // the file must not be closed under the goroutine
			continue
		}
	}()
	for batch := range batches {
		if !yieldAll(batch, yield) {
			return io.EOF
		}
	}
	return ended
}

// exports reads a log whose header says "states":true. Like the export that it
// was converted from, it may hold several traces.
func (l *logReader) exports(t *Trace, yield func(*Trace, error) bool) {
	for {
		var err error
		for err == nil {
			err = l.read()
		}
		if err != io.EOF && !errors.Is(err, errNewRun) {
			yield(nil, err)
			return
		}
		if err := checkShape(l.name, l.pending); err != nil {
			yield(nil, err)
			return
		}
		t.Events, t.Repeatable = Of(l.pending...).Events, true
		if !yield(t, nil) || err == io.EOF {
			return
		}
		l.parser, l.pending, l.records.held = lineParser{}, nil, true
		if t, err = l.begin(); err != nil {
			yield(nil, err)
			return
		}
	}
}

// checkShape requires events to be a list of whole states.
func checkShape(name string, events []*Event) error {
	if len(events) == 0 {
		return &Error{File: name, Err: errors.New("no trace found: there are no states")}
	}
	variables := func(e *Event) []string {
		keys := make([]string, len(e.State))
		for i, o := range e.State {
			if keys[i] = o.Variable; o.Path != nil {
				return nil
			}
		}
		slices.Sort(keys)
		return keys
	}
	first := variables(events[0])
	for i, e := range events {
		problem := ""
		switch ending := e.Kind == KindLoop || e.Kind == KindComplete; {
		case (i == 0) != (e.Kind == KindInit):
			problem = "the initial state must come first, and once"
		case ending && (i < len(events)-1 || e.State != nil):
			problem = "the trace goes on after its end"
		case e.Kind == KindLoop && (e.Loop < 1 || e.Loop > i):
			problem = fmt.Sprintf("the trace goes back to state %d, but has %d states", e.Loop, i)
		case e.Instance != "" || e.HasStart || e.HasEnd || e.HasClock || e.Vector != nil:
			problem = "instances, times and clocks leave the steps in no single order"
		case !ending && (len(first) == 0 || !slices.Equal(variables(e), first)):
			problem = "each state must give the same variables, whole"
		}
		if problem != "" {
			return &Error{name, e.Line, errors.New("not a list of states: " + problem)}
		}
	}
	return nil
}
