package export

import (
	"bytes"
	"slices"

	"github.com/tracefit/tracefit/conformance/internal/jsonval"
	"github.com/tracefit/tracefit/conformance/internal/val"
)

// IsJSON reports whether a JSON object, which may be cut off, is ITF or TLC's
// -dumpTrace json, and not a line of a log.
func IsJSON(text []byte) bool { return jsonForm(text) != "" }

func jsonForm(text []byte) string {
	var s jsonval.Scanner
	s.Reset(text)
	form := ""
	for more := s.Object(); more; more = s.Next('}') {
		switch key, c := string(s.Key()), s.Peek(); {
		case key == "tracefit", key == "msg", key == "action" && c == '"':
			return ""
		case key == "#meta", key == "states" && c == '[', key == "vars" && c == '[' && form == "":
			form = "itf"
		case key == "counterexample" && c == '{', key == "action" && c == '[':
			return "dump"
		}
		s.Skip()
	}
	return form
}

// ReadJSON reads a document for which IsJSON holds, and which begins on the given line.
func ReadJSON(text []byte, line int) (*Behaviour, error) {
	d := document{text: text, line: line}
	d.Reset(text)
	var b *Behaviour
	var err error
	if jsonForm(text) == "dump" {
		v := d.Value()
		if inner, ok := v.At(val.String("counterexample")); ok {
			v = inner
		}
		b, err = counterExample(v, line)
	} else {
		b, err = d.itf()
	}
	if d.End(); d.Err() == nil {
		return b, err
	}
	if d.Err().Truncated {
		return nil, errorAt(d.lineAt(d.Err().Offset), "the file is cut off inside the trace: %v", d.Err())
	}
	return nil, errorAt(d.lineAt(d.Err().Offset), "%v", d.Err())
}

type document struct {
	jsonval.Scanner
	text         []byte
	line, offset int
}

// lineAt counts on from the offset it was last given.
func (d *document) lineAt(offset int) int {
	if offset > d.offset {
		d.line += bytes.Count(d.text[d.offset:offset], []byte("\n"))
		d.offset = offset
	}
	return d.line
}

// here is the line on which the next value begins.
func (d *document) here() int {
	if d.Peek(); d.Err() != nil {
		return d.line
	}
	return d.lineAt(d.Offset())
}

func (d *document) members(read func(key string)) {
	seen := map[string]bool{}
	for more := d.Object(); more; more = d.Next('}') {
		key := d.Intern(d.Key())
		if seen[key] {
			d.Failf("the key %.80q occurs twice", key)
		}
		seen[key] = true
		read(key)
	}
}

// notes reads a #meta object for the given keys, which tracefit writes there.
func (d *document) notes(notes map[string]*[]byte) {
	if d.Null() {
		return
	}
	d.members(func(key string) {
		if text := d.Skip(); notes[key] != nil {
			*notes[key] = bytes.Clone(text)
		}
	})
}

func (d *document) names() (names []Binding) {
	if d.Null() {
		return nil
	}
	for more := d.Array(); more; more = d.Next(']') {
		names = append(names, Binding{Name: d.String()})
	}
	return names
}

// Quint's --mbt adds these two to each state. They are not variables of the spec.
const quintAction, quintChoices = "mbt::actionTaken", "mbt::nondetPicks"

func (d *document) itf() (*Behaviour, error) {
	b, first := &Behaviour{}, d.line
	var vars, params []Binding
	var header []byte
	d.members(func(key string) {
		switch key {
		case "#meta":
			d.notes(map[string]*[]byte{"tracefit": &header, "tracefitLoop": &b.Back.Note})
		case "vars":
			vars = d.names()
		case "params":
			params = d.names()
		case "states":
			for more := d.Array(); more; more = d.Next(']') {
				b.States = append(b.States, d.itfState())
			}
		case "loop":
			if b.Back.Line = d.here(); !d.Null() {
				if b.Loop = int(d.Int()) + 1; b.Loop <= 0 {
					d.Failf("loop must be the index of a state")
				}
			}
		default:
			d.Skip()
		}
	})
	if len(b.States) == 0 {
		return nil, errorAt(first, "no trace found: the ITF document has no states")
	}
	b.States[0].Note = header
	for i := range b.States {
		s := &b.States[i]
		for _, p := range params {
			j, known := indexOf(s.Vars, p.Name), indexOf(b.Constants, p.Name)
			if j < 0 {
				continue
			}
			if known < 0 {
				b.Constants = append(b.Constants, s.Vars[j])
			} else if !b.Constants[known].Value.Equal(s.Vars[j].Value) {
				return nil, errorAt(s.Line, "the parameter %s changes in state %d", p.Name, i+1)
			}
			s.Vars = slices.Delete(s.Vars, j, j+1)
		}
	}
	vars = slices.DeleteFunc(vars, func(v Binding) bool { return v.Name == quintAction || v.Name == quintChoices })
	if name := missing(b.States[0].Vars, vars); name != "" {
		return nil, errorAt(b.States[0].Line, "state 1 lacks the variable %s", name)
	}
	return b, b.validate()
}

func (d *document) itfState() State {
	s := State{Step: Step{Line: d.here()}}
	d.members(func(key string) {
		switch key {
		case "#meta":
			d.notes(map[string]*[]byte{"tracefit": &s.Note})
		case quintAction:
			s.Label = d.String()
		case quintChoices:
			d.Skip()
		default:
			s.Vars = append(s.Vars, Binding{key, d.Value()})
		}
	})
	return s
}
