// Package export reads what model checkers write: TLC's console output, trace
// modules, JSON and state graphs, and ITF.
//
// The readers are strict inside a trace. A trace that lost a state, a variable
// or its loop could still conform, so whatever looks lost is an error.
package export

import (
	"fmt"
	"strings"

	"github.com/tracefit/tracefit/conformance/internal/val"
)

// Behaviour is a list of whole states.
type Behaviour struct {
	Constants []Binding
	States    []State
	// Loop is the number, from 1, of the state that follows the last, or 0. If
	// it is the last state's own, and Back says nothing, the behaviour stutters.
	Loop int
	Back Step
}

// Step says how a state was reached.
type Step struct {
	Line  int
	Label string
	Args  []val.Value
	// Note is a log line in which tracefit's own writers keep what the format
	// has no place for. The first state's is a header.
	Note []byte
}

// State is one state, and the step that led to it.
type State struct {
	Step
	Vars []Binding
}

// Binding gives a variable or constant its value.
type Binding struct {
	Name  string
	Value val.Value
}

// Error is bad input. Line is 0 if it concerns the whole file.
type Error struct {
	Line    int
	Message string
}

func (e *Error) Error() string { return e.Message }

func errorAt(line int, format string, args ...any) error {
	return &Error{line, fmt.Sprintf(format, args...)}
}

// parseLabel reads `Name(args)`, which TLC follows with a place in the source.
func parseLabel(text string) (name string, args []val.Value) {
	name = text
	if i := strings.IndexAny(text, "( >"); i >= 0 {
		name = text[:i]
	}
	if name == "" || strings.HasPrefix(text, "Initial predicate") {
		return "", nil
	}
	rest := text[len(name):]
	for separator := "("; strings.HasPrefix(rest, separator); separator = "," {
		v, n, err := val.ParsePrefix(rest[1:])
		if err != nil {
			return name, nil // an argument can be any expression, such as an operator
		}
		args, rest = append(args, v), rest[1+n:]
	}
	if !strings.HasPrefix(rest, ")") {
		return name, nil
	}
	return name, args
}

// recordBindings takes a state written as a record of its variables.
func recordBindings(record val.Value) ([]Binding, bool) {
	var vars []Binding
	for key, v := range record.Pairs() {
		name, ok := key.Text()
		if !ok {
			return nil, false
		}
		vars = append(vars, Binding{name, v})
	}
	return vars, len(vars) > 0
}

func indexOf(vars []Binding, name string) int {
	for i := range vars {
		if vars[i].Name == name {
			return i
		}
	}
	return -1
}

// missing returns the name of a variable of want that got lacks, or "".
func missing(got, want []Binding) string {
	for i, b := range want {
		if (i >= len(got) || got[i].Name != b.Name) && indexOf(got, b.Name) < 0 {
			return b.Name
		}
	}
	return ""
}

// validate requires what every format promises of a behaviour.
func (b *Behaviour) validate() error {
	for i, s := range b.States {
		if len(s.Vars) == 0 {
			return errorAt(s.Line, "state %d has no variables", i+1)
		}
		if name := missing(s.Vars, b.States[0].Vars); name != "" {
			return errorAt(s.Line, "state %d lacks the variable %s", i+1, name)
		}
		if name := missing(b.States[0].Vars, s.Vars); name != "" {
			return errorAt(s.Line, "state %d has the variable %s, which state 1 lacks", i+1, name)
		}
	}
	if b.Loop < 0 || b.Loop > len(b.States) {
		return errorAt(b.Back.Line, "the trace goes back to state %d, but has %d states", b.Loop, len(b.States))
	}
	return nil
}
