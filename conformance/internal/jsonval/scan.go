// Package jsonval reads JSON straight into TLA+ values, and writes them back.
//
// General JSON libraries spend most of their time on tokens, reflection or
// generic maps that a checker would throw away. The Scanner lets a reader take
// the fields it wants from one text in memory, and shares the strings and small
// values that a log repeats.
package jsonval

import (
	"bytes"
	"fmt"
	"strconv"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/tracefit/tracefit/conformance/internal/val"
)

// Error says where in the text reading failed.
type Error struct {
	Offset    int
	Message   string
	Truncated bool // the text ended too soon
}

func (e *Error) Error() string { return e.Message }

// A Scanner reads one JSON text. It keeps its first error and then only
// unwinds, so callers check Err once. The zero Scanner is ready for Reset.
type Scanner struct {
	// Exact reads strings, arrays and objects as TLA+ strings, sequences and
	// records, and gives ITF's tags no meaning. Otherwise they stay plain JSON.
	Exact bool

	data    []byte
	pos     int
	depth   int
	err     *Error
	unquote []byte
	stack   []val.Value

	texts, small Cache[val.Value]
}

// Reset starts on a new text.
func (s *Scanner) Reset(data []byte) {
	s.data, s.pos, s.depth, s.err, s.stack = data, 0, 0, nil, s.stack[:0]
}

// Err returns the first error, or nil.
func (s *Scanner) Err() *Error { return s.err }

// Offset returns how many bytes have been read.
func (s *Scanner) Offset() int { return s.pos }

// Failf records an error at the current place, unless there is one already.
func (s *Scanner) Failf(format string, args ...any) {
	if s.err == nil {
		s.err = &Error{Offset: s.pos, Message: fmt.Sprintf(format, args...)}
		s.pos = len(s.data)
	}
}

// Expected records that what comes next is not what it should be.
func (s *Scanner) Expected(what string) {
	if s.Peek(); s.pos < len(s.data) {
		found, _, _ := bytes.Cut(s.data[s.pos:], []byte("\n"))
		s.Failf("expected %s, found %.24q", what, found)
	} else {
		s.cutOff(what)
	}
}

func (s *Scanner) cutOff(what string) {
	if s.err == nil {
		s.Failf("expected %s, but the text ends", what)
		s.err.Truncated = true
	}
}

// Peek skips white space and returns the next byte, or 0 at the end.
func (s *Scanner) Peek() byte {
	for s.pos < len(s.data) {
		if c := s.data[s.pos]; c > ' ' || c != ' ' && c != '\n' && c != '\t' && c != '\r' {
			return c
		}
		s.pos++
	}
	return 0
}

// End requires that nothing but white space is left.
func (s *Scanner) End() {
	if s.Peek(); s.pos < len(s.data) {
		s.Expected("nothing more")
	}
}

// Object enters an object and reports whether it has a member. The loop is
//
//	for more := s.Object(); more; more = s.Next('}') { key := s.Key(); ... }
func (s *Scanner) Object() bool { return s.enter('{', '}', "an object") }

// Array enters an array and reports whether it has an item.
func (s *Scanner) Array() bool { return s.enter('[', ']', "an array") }

func (s *Scanner) enter(opening, closing byte, what string) bool {
	if s.Peek() != opening {
		s.Expected(what)
		return false
	}
	if s.pos++; s.Peek() == closing {
		s.pos++
		return false
	}
	if s.depth++; s.depth > val.MaxDepth {
		s.Failf("nested deeper than the limit of %d", val.MaxDepth)
		return false
	}
	return true
}

// Next reports whether another member or item follows, or else takes the closing bracket.
func (s *Scanner) Next(closing byte) bool {
	switch s.Peek() {
	case ',':
		s.pos++
		return true
	case closing:
		s.pos++
		s.depth--
	default:
		s.Expected(`"," or "` + string(closing) + `"`)
	}
	return false
}

// Key reads a member's name as Bytes does, and the colon after it.
func (s *Scanner) Key() []byte {
	key := s.Bytes()
	s.colon()
	return key
}

func (s *Scanner) colon() {
	if s.Peek() == ':' {
		s.pos++
	} else {
		s.Expected(`":"`)
	}
}

// ordinary marks the bytes that stand for themselves in a string.
var ordinary = func() (table [256]bool) {
	for c := ' '; c < utf8.RuneSelf; c++ {
		table[c] = c != '"' && c != '\\'
	}
	return table
}()

// Bytes reads a string. The result is valid until the next string is read.
func (s *Scanner) Bytes() []byte { return s.quoted(true) }

func (s *Scanner) quoted(needUTF8 bool) []byte {
	if s.Peek() != '"' {
		s.Expected("a string in double quotes")
		return nil
	}
	rest := s.data[s.pos+1:]
	for i, c := range rest {
		if !ordinary[c] {
			if c != '"' {
				break
			}
			s.pos += i + 2
			return rest[:i]
		}
	}
	return s.unescape(needUTF8)
}

func (s *Scanner) unescape(needUTF8 bool) []byte {
	out := s.unquote[:0]
	for s.pos++; s.pos < len(s.data); {
		c := s.data[s.pos]
		switch {
		case c == '"':
			if needUTF8 && !utf8.Valid(out) {
				s.Failf("the string %.40q is not UTF-8; save the file as UTF-8", out)
				return nil
			}
			s.pos++
			s.unquote = out
			return out
		case c < ' ':
			s.Failf("a string is broken by the control character %q", c)
			return nil
		case c == '\\':
			out = utf8.AppendRune(out, s.escape(needUTF8))
		default:
			out = append(out, c)
			s.pos++
		}
	}
	s.cutOff("a closing quote")
	return nil
}

func (s *Scanner) escape(needUTF8 bool) rune {
	if s.pos+1 < len(s.data) {
		if i := bytes.IndexByte([]byte(`"\/bfnrt`), s.data[s.pos+1]); i >= 0 {
			s.pos += 2
			return rune("\"\\/\b\f\n\r\t"[i])
		}
	}
	r := s.codeUnit()
	if !needUTF8 || !utf16.IsSurrogate(r) {
		return r
	}
	if s.pos+1 >= len(s.data) || bytes.HasPrefix(s.data[s.pos:], []byte(`\u`)) {
		if r = utf16.DecodeRune(r, s.codeUnit()); r != utf8.RuneError {
			return r
		}
	}
	s.Failf("a string has half of a surrogate pair")
	return 0
}

func (s *Scanner) codeUnit() rune {
	text := s.data[s.pos:min(s.pos+6, len(s.data))]
	if len(text) == 6 && text[1] == 'u' {
		if n, err := strconv.ParseUint(string(text[2:]), 16, 16); err == nil {
			s.pos += 6
			return rune(n)
		}
	}
	if len(text) < 6 && !bytes.Contains(text, []byte(`"`)) {
		s.cutOff("the rest of an escape")
	}
	if len(text) > 1 && text[1] >= utf8.RuneSelf { // in Shift JIS, half of a character can be a backslash
		s.Failf("a string has the unknown escape %q; if the file is not UTF-8, save it as that", text)
	}
	s.Failf("a string has the unknown escape %q", text)
	return 0
}

// Null takes a null, and reports whether there was one.
func (s *Scanner) Null() bool { return s.Peek() == 'n' && s.word("null") }

// Bool reads true or false.
func (s *Scanner) Bool() bool {
	switch s.Peek() {
	case 't':
		return s.word("true")
	case 'f':
		s.word("false")
	default:
		s.Expected("true or false")
	}
	return false
}

func (s *Scanner) word(w string) bool {
	switch rest := s.data[s.pos:]; {
	case bytes.HasPrefix(rest, []byte(w)):
		s.pos += len(w)
		return true
	case bytes.HasPrefix([]byte(w), rest):
		s.cutOff(w)
	default:
		s.Expected("a JSON value")
	}
	return false
}

// Skip passes over a value, which must be well formed, and returns its text.
func (s *Scanner) Skip() []byte {
	c := s.Peek()
	start := s.pos
	switch c {
	case '"':
		s.quoted(false)
	case '{':
		for more := s.Object(); more; more = s.Next('}') {
			s.quoted(false)
			s.colon()
			s.Skip()
		}
	case '[':
		for more := s.Array(); more; more = s.Next(']') {
			s.Skip()
		}
	case 't', 'f':
		s.Bool()
	case 'n':
		s.Null()
	default:
		s.numeral()
	}
	return s.data[start:s.pos]
}
