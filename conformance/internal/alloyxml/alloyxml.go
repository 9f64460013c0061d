// Package alloyxml reads an instance exported by the Alloy Analyzer as a trace.
//
// It works in three stages: parse.go reads signatures and fields, time.go finds
// out what orders the states, and values.go turns tuples into values. docs/alloy.md
// states the rules.
package alloyxml

import (
	"bytes"
	"fmt"
	"io"
	"regexp"

	"github.com/tracefit/tracefit/conformance/internal/val"
)

// Trace is the behaviour in one file.
type Trace struct {
	Command string
	// Constants are all the signatures and fields that do not vary.
	Constants []Binding
	States    []State
	// Loop is the index of the state that follows the last, or -1.
	Loop int
}

// State holds every variable, in the model's order.
type State struct {
	Line int
	Vars []Binding
}

// Binding is a name and its value.
type Binding struct {
	Name  string
	Value val.Value
}

// Error is bad input and its place.
type Error struct {
	File string
	Line int
	Msg  string
}

func (e *Error) Error() string { return fmt.Sprintf("%s:%d: %s", e.File, e.Line, e.Msg) }

func errorAt(line int, format string, args ...any) *Error {
	return &Error{Line: line, Msg: fmt.Sprintf(format, args...)}
}

var opening = regexp.MustCompile(`^(?s:\s*(<\?.*?\?>|<!--.*?-->))*\s*<alloy[\s>/]`)

// Detect reports whether head is the start of an Alloy instance.
func Detect(head []byte) bool { return opening.Match(bytes.TrimPrefix(head, []byte("\xef\xbb\xbf"))) }

// Read reads the UTF-8 text of the file with the given name. Any error is an *Error.
func Read(name string, r io.Reader) (*Trace, error) {
	t, err := read(r)
	if err != nil {
		err.File = name
		return nil, err
	}
	return t, nil
}

func read(r io.Reader) (*Trace, *Error) {
	instances, err := parse(r)
	if err != nil {
		return nil, err
	}
	for _, in := range instances {
		if err := in.resolve(); err != nil {
			return nil, err
		}
	}
	if len(instances) > 1 || instances[0].mutable() {
		return temporal(instances)
	}
	return explicit(instances[0])
}
