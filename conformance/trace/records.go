package trace

import (
	"bytes"
	"errors"
	"fmt"
	"io"

	"github.com/tracefit/tracefit/conformance/internal/jsonval"
	"github.com/tracefit/tracefit/conformance/internal/textin"
)

// records splits a file into its JSON objects: one a line or, if the file is
// spread, objects laid out in any way, alone or in an array.
type records struct {
	lines  *textin.Lines
	spread bool
	// stamped keeps time stamps, for a mapping's prefix to match.
	stamped bool

	// text is the current record, which begins on line.
	text []byte
	line int
	held bool

	rest    []byte // what is left of the current line, when spread
	inArray bool
	buf     []byte
}

// isSpread judges a file by its first line.
func isSpread(first []byte) bool {
	var s jsonval.Scanner
	s.Reset(first)
	s.Skip()
	return first[0] == '[' || s.Err() != nil && s.Err().Truncated
}

// isArray tells an array of events from a line such as "[INFO] starting".
func isArray(first []byte) bool {
	rest := bytes.TrimSpace(first[1:])
	return first[0] == '[' && (len(rest) == 0 || rest[0] == '{' || rest[0] == ']')
}

// next moves to the next record, or returns io.EOF.
func (r *records) next() error {
	switch {
	case r.held:
		r.held = false
		return nil
	case r.spread:
		return r.nextObject()
	}
	for {
		line, ok := r.lines.Next()
		if !ok {
			return r.end()
		}
		if r.stamped || len(line) > 0 && line[0] == '{' {
			line = textin.Uncolour(line)
		} else {
			line = textin.Undecorate(line)
		}
		if r.text, r.line = bytes.TrimSpace(line), r.lines.Number(); len(r.text) > 0 {
			return nil
		}
	}
}

func (r *records) end() error {
	if err := r.lines.Err(); err != nil {
		r.line = r.lines.Number() + 1
		return err
	}
	return io.EOF
}

func (r *records) nextLine() bool {
	line, ok := r.lines.Next()
	r.rest = textin.Undecorate(line)
	return ok
}

func (r *records) nextObject() error {
	for {
		r.rest, r.line = bytes.TrimLeft(r.rest, " \t"), r.lines.Number()
		if len(r.rest) == 0 {
			if r.nextLine() {
				continue
			}
			if err := r.end(); !r.inArray || err != io.EOF {
				return err
			}
			return fmt.Errorf(`%w: the array has no closing "]"`, ErrTorn)
		}
		switch c := r.rest[0]; {
		case c == '{':
			return r.gather()
		case c == '[' && !r.inArray, c == ']' && r.inArray:
			r.inArray = !r.inArray
		case c != ',' || !r.inArray:
			return fmt.Errorf("expected an object, found %.24q", r.rest)
		}
		r.rest = r.rest[1:]
	}
}

// gather collects an object by its brackets. Where it is plainly broken it
// stops early, and leaves the complaint to the parser.
func (r *records) gather() error {
	r.buf = r.buf[:0]
	depth, last := 0, byte(0)
	for {
		quoted := false
		end := 0
		for ; end < len(r.rest) && (depth > 0 || last == 0); end++ {
			switch c := r.rest[end]; {
			case quoted && c == '\\':
				end++
			case c == '"':
				quoted, last = !quoted, c
			case quoted || c == ' ' || c == '\t':
			case c == '{' || c == '[':
				depth, last = depth+1, c
			case c == '}' || c == ']':
				depth, last = depth-1, c
			default:
				last = c
			}
		}
		end = min(end, len(r.rest))
		r.buf, r.rest = append(r.buf, r.rest[:end]...), r.rest[end:]
		r.text = r.buf
		switch {
		case len(r.buf) > textin.MaxFile:
			return errors.New("one JSON object is larger than the limit of 1 GiB")
		case depth == 0 || quoted:
			return nil
		case !r.nextLine():
			if err := r.end(); err != io.EOF {
				return err
			}
			return nil
		case bytes.HasPrefix(r.rest, []byte("{")) && last != '[' && last != ',' && last != ':':
			return nil
		}
		r.buf = append(r.buf, '\n')
	}
}

// lineAt returns the line of an offset into the current record.
func (r *records) lineAt(offset int) int {
	return r.line + bytes.Count(r.text[:min(offset, len(r.text))], []byte("\n"))
}
