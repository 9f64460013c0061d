package trace

import (
	"bytes"
	"io"
	"sync"
)

// NewSink returns a writer that reads a log as it is written, so that
// emit.To(sink) can feed a checker while the system runs. It calls add for each
// event, one call at a time, before Write returns.
//
// A header sets t.Spec and t.Constants before add is first called, and t.File
// names the log in errors. Once a line is bad or add fails, every Write returns
// that error.
func NewSink(t *Trace, add func(*Event) error) io.Writer { return &sink{trace: t, add: add} }

type sink struct {
	trace *Trace
	add   func(*Event) error

	mu      sync.Mutex
	parser  lineParser
	partial []byte
	number  int
	err     error
}

func (s *sink) Write(p []byte) (int, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for rest := p; s.err == nil; {
		line, after, whole := bytes.Cut(rest, []byte("\n"))
		if !whole {
			s.partial = append(s.partial, line...)
			return len(p), nil
		}
		if len(s.partial) > 0 {
			line = append(s.partial, line...)
		}
		s.number++
		s.err, s.partial, rest = s.line(line), s.partial[:0], after
	}
	return 0, s.err
}

func (s *sink) line(text []byte) error {
	if len(bytes.TrimSpace(text)) == 0 {
		return nil
	}
	before := s.parser.header
	if err := s.parser.parse(text, s.number); err != nil {
		return &Error{s.trace.File, s.number, err}
	}
	if h := s.parser.header; h != before {
		s.trace.Spec, s.trace.Constants = h.spec, h.constants
	}
	for _, e := range s.parser.out {
		if err := s.add(e); err != nil {
			return err
		}
	}
	return nil
}
