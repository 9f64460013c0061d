package export

import (
	"errors"
	"regexp"
	"strings"

	"github.com/tracefit/tracefit/conformance/internal/textin"
	"github.com/tracefit/tracefit/conformance/internal/val"
)

// source is TLC's text without decoration, indentation or blank lines.
type source struct {
	lines *textin.Lines
	// text is the current line; gap says that a blank line came before it.
	text     string
	gap, eof bool
}

func newSource(lines *textin.Lines) *source {
	s := &source{lines: lines}
	s.advance()
	return s
}

func (s *source) advance() {
	for s.gap = false; ; s.gap = true {
		line, ok := s.lines.Next()
		s.text, s.eof = strings.TrimSpace(string(textin.Undecorate(line))), !ok
		if s.eof || s.text != "" {
			return
		}
	}
}

func (s *source) line() int { return s.lines.Number() }

// cutOff reports the end of the text, or the failure to read that ended it.
func (s *source) cutOff(where string) error {
	if err := s.failure(); err != nil {
		return err
	}
	return errorAt(s.line(), "the file is cut off %s", where)
}

func (s *source) failure() error {
	if err := s.lines.Err(); err != nil {
		return errorAt(s.line()+1, "%v", err)
	}
	return nil
}

var (
	conjunct = regexp.MustCompile(`^(?:/\\|∧)\s*([^\s=]+)\s*=(?:\s|$|[^=])`)
	// TLC prints the state of a spec with one variable without /\.
	soleVariable = regexp.MustCompile(`^([A-Za-z0-9_]+) =(?:\s|$)`)
)

// cutBinding splits a line that begins a variable's value.
func cutBinding(line string, first bool) (name, rest string, ok bool) {
	// The value may be long, and the expression need not see it.
	head := line[:min(len(line), strings.IndexByte(line, '=')+2)]
	m := conjunct.FindStringSubmatch(head)
	if m == nil && first {
		m = soleVariable.FindStringSubmatch(head)
	}
	if m == nil {
		return "", "", false
	}
	_, rest, _ = strings.Cut(line, "=")
	return m[1], rest, true
}

// bindings reads the lines `/\ name = value` of one state, which where names.
func (s *source) bindings(where string) ([]Binding, error) {
	var vars []Binding
	for {
		name, rest, ok := cutBinding(s.text, vars == nil)
		if !ok {
			return vars, nil
		}
		if indexOf(vars, name) >= 0 {
			return nil, errorAt(s.line(), "the variable %s occurs twice in %s", name, where)
		}
		s.text = rest
		v, err := s.value(name+" in "+where, "inside "+where)
		if err != nil {
			return nil, err
		}
		vars = append(vars, Binding{name, v})
	}
}

// value reads the value that begins on the current line and ends with a line.
func (s *source) value(what, inside string) (val.Value, error) {
	var text strings.Builder
	first := s.line()
	for depth := 0; ; {
		text.WriteString(s.text)
		depth += nesting(s.text)
		whole, last := depth <= 0 && s.text != "", s.line()
		if s.advance(); whole {
			break
		}
		if s.eof {
			return val.Value{}, s.cutOff(inside)
		}
		if strings.HasPrefix(s.text, `/\`) || strings.HasPrefix(s.text, "@!@") {
			return val.Value{}, errorAt(last, "the value of %s is not complete", what)
		}
		text.WriteString(strings.Repeat("\n", s.line()-last))
	}
	v, err := val.Parse(text.String())
	if syntax, ok := errors.AsType[*val.SyntaxError](err); ok {
		if s.eof && syntax.Truncated {
			return v, s.cutOff(inside)
		}
		return v, errorAt(first+strings.Count(text.String()[:syntax.Offset], "\n"), "cannot read the value of %s: %v", what, err)
	}
	return v, err
}

// nesting counts the brackets that a line opens, less those it closes.
func nesting(line string) int {
	depth := 0
	for i := 0; i < len(line); i++ {
		switch c := line[i]; c {
		case '"':
			for i++; i < len(line) && line[i] != '"'; i++ {
				if line[i] == '\\' {
					i++
				}
			}
		case '(', '[', '{':
			depth++
		case ')', ']', '}':
			depth--
		case '<', '>':
			if i+1 < len(line) && line[i+1] == c {
				i++
				if c == '<' {
					depth++
				} else {
					depth--
				}
			}
		}
	}
	return depth
}

// parseState reads a whole state from one text, as a graph's node holds it.
func parseState(text string) ([]Binding, error) {
	var vars []Binding
	for text = strings.TrimSpace(text); text != ""; text = strings.TrimSpace(text) {
		name, rest, ok := cutBinding(text, vars == nil)
		if !ok || indexOf(vars, name) >= 0 {
			return nil, errorAt(0, "expected another variable and its value, found %.24q", text)
		}
		v, n, err := val.ParsePrefix(rest)
		if err != nil {
			return nil, errorAt(0, "cannot read the value of %s: %v", name, err)
		}
		vars, text = append(vars, Binding{name, v}), rest[n:]
	}
	if vars == nil {
		return nil, errorAt(0, "the state has no variables")
	}
	return vars, nil
}
