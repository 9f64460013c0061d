// Package syntax parses TLA+ modules.
//
// The parser is recursive descent with precedence ranges. An aligned /\ or \/
// list sets a column fence: a token at or left of the bullet ends the item.
// Proofs are skipped token by token, since nothing evaluates them.
package syntax

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

// A File is the text of one source file, with LF line ends.
type File struct {
	Name string
	Text string
	// BuiltIn marks a module that is part of this program, and so is no place to point a user to.
	BuiltIn bool
}

// A Span is a range of bytes in a file. The zero Span is nowhere.
type Span struct {
	File       *File
	Start, End int
}

// Position returns the line and column, both from 1, at which the span starts.
func (s Span) Position() (line, col int) {
	if s.File == nil {
		return 0, 0
	}
	before := s.File.Text[:s.Start]
	return strings.Count(before, "\n") + 1, utf8.RuneCountInString(before[strings.LastIndexByte(before, '\n')+1:]) + 1
}

// String returns file:line:column.
func (s Span) String() string {
	if s.File == nil {
		return ""
	}
	line, col := s.Position()
	return fmt.Sprintf("%s:%d:%d", s.File.Name, line, col)
}

// Text returns the source of the span on one line, without comments.
func (s Span) Text() string {
	if s.File == nil {
		return ""
	}
	lex := lexer{file: s.File, src: s.File.Text[:s.End], pos: s.Start}
	var b strings.Builder
	for last := s.Start; ; {
		t := lex.next()
		if t.kind == tEOF || t.kind == tBad {
			return b.String()
		}
		if t.start > last {
			b.WriteByte(' ')
		}
		b.WriteString(lex.src[t.start:t.end])
		last = t.end
	}
}

// Excerpt returns the span's first source line, and a second line that points at the span.
func (s Span) Excerpt() string {
	if s.File == nil {
		return ""
	}
	const margin = 120 // keeps a generated one-line module readable
	before := s.File.Text[:s.Start]
	before = before[strings.LastIndexByte(before, '\n')+1:]
	after, _, _ := strings.Cut(s.File.Text[s.Start:], "\n")
	if len(before) > margin {
		before = "..." + strings.ToValidUTF8(before[len(before)-margin:], "")
	}
	if len(after) > margin {
		after = strings.ToValidUTF8(after[:margin], "") + "..."
	}
	before = strings.ReplaceAll(before, "\t", " ")
	width := max(1, utf8.RuneCountInString(after[:min(len(after), s.End-s.Start)]))
	return "    " + before + strings.ReplaceAll(after, "\t", " ") + "\n    " +
		strings.Repeat(" ", utf8.RuneCountInString(before)) + strings.Repeat("^", width)
}

// An Error is a fault at a place in a module.
type Error struct {
	Span Span
	Msg  string
}

// Errorf returns an Error at s.
func Errorf(s Span, format string, args ...any) *Error {
	return &Error{s, fmt.Sprintf(format, args...)}
}

func (e *Error) Error() string {
	if e.Span.File == nil {
		return e.Msg
	}
	return fmt.Sprintf("%s: %s\n%s", e.Span, e.Msg, e.Span.Excerpt())
}

// Catch, when deferred, turns a panic with an *Error into *err.
func Catch(err *error) {
	switch r := recover().(type) {
	case nil:
	case *Error:
		*err = r
	default:
		panic(r)
	}
}
