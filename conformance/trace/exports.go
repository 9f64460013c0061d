package trace

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"iter"

	"github.com/tracefit/tracefit/conformance/internal/alloyxml"
	"github.com/tracefit/tracefit/conformance/internal/export"
	"github.com/tracefit/tracefit/conformance/internal/textin"
	"github.com/tracefit/tracefit/conformance/value"
)

// placed gives a reader's error the file's name.
func placed(name string, err error) error {
	if e, ok := errors.AsType[*export.Error](err); ok {
		return &Error{name, e.Line, errors.New(e.Message)}
	}
	if e, ok := errors.AsType[*alloyxml.Error](err); ok {
		return &Error{name, e.Line, errors.New(e.Msg)}
	}
	return &Error{File: name, Err: err}
}

// behaviours reports whether it found anything to yield.
func (in *input) behaviours(all iter.Seq2[*export.Behaviour, error], yield func(*Trace, error) bool) (found bool) {
	for b, err := range all {
		var t *Trace
		if err == nil {
			t, err = fromBehaviour(in.name, b)
		}
		if err != nil {
			yield(nil, placed(in.name, err))
			return true
		}
		if found = true; !yield(t, nil) {
			break
		}
	}
	return found
}

func (in *input) tlcTraces(lines *textin.Lines, first []byte, yield func(*Trace, error) bool) {
	none := &Error{File: in.name, Err: errors.New("no trace found: the file is TLC's or a module, but has no counterexample or list of states")}
	if !export.IsTLC(first) {
		none.Line = lines.Number()
		none.Err = fmt.Errorf("no trace found: %.30q is not JSON, and no states from TLC follow; a log with text lines or prefixes needs a mapping", first)
	}
	if !in.behaviours(export.ReadTLC(lines), yield) {
		yield(nil, none)
	}
}

// documents yields the JSON exports in a file, from the current record on.
func documents(r *records) iter.Seq2[*export.Behaviour, error] {
	return func(yield func(*export.Behaviour, error) bool) {
		for yield(export.ReadJSON(r.text, r.line)) {
			switch err := r.next(); {
			case err == io.EOF:
				return
			case err != nil:
				yield(nil, &export.Error{Line: r.line, Message: err.Error()})
				return
			}
		}
	}
}

func observe(vars []export.Binding) []Observation {
	state := make([]Observation, len(vars))
	for i, b := range vars {
		state[i] = Observation{Variable: b.Name, Value: b.Value}
	}
	return state
}

func fromBehaviour(name string, b *export.Behaviour) (*Trace, error) {
	var p lineParser
	first := b.States[0]
	if first.Note != nil {
		if err := p.parse(first.Note, first.Line); err != nil {
			return nil, &export.Error{Line: first.Line, Message: "in tracefit's header: " + err.Error()}
		}
	}
	if p.header == nil {
		p.header = &header{}
	}
	p.header.states = true

	events := []*Event{{Kind: KindInit, Line: first.Line, State: observe(first.Vars)}}
	for _, s := range b.States[1:] {
		e, err := p.exportedStep(s.Step)
		if err != nil {
			return nil, err
		}
		e.State = observe(s.Vars)
		events = append(events, e)
	}
	if b.Loop != 0 {
		e, err := p.exportedStep(b.Back)
		if err != nil {
			return nil, err
		}
		if e.Kind = KindComplete; b.Loop < len(b.States) || e.Action != "" {
			e.Kind, e.Loop = KindLoop, b.Loop
		}
		events = append(events, e)
	}

	t := Of(events...)
	t.File, t.States, t.Spec, t.Constants = name, true, p.header.spec, p.header.constants
	for _, c := range b.Constants {
		if t.Constants == nil {
			t.Constants = map[string]value.Value{}
		}
		t.Constants[c.Name] = c.Value
	}
	return t, nil
}

func (p *lineParser) exportedStep(s export.Step) (*Event, error) {
	e := &Event{Line: s.Line, Action: s.Label, Label: s.Label != ""}
	for _, v := range s.Args {
		e.Args = append(e.Args, Arg{Value: v})
	}
	if s.Note == nil {
		return e, nil
	}
	err := p.parse(s.Note, s.Line)
	if err == nil && len(p.out) != 1 {
		err = errors.New("expected one step")
	}
	if err != nil {
		return nil, &export.Error{Line: s.Line, Message: fmt.Sprintf("in tracefit's note %.40q: %v", s.Note, err)}
	}
	noted := p.out[0]
	e.Action, e.Label, e.Args, e.Node = noted.Action, noted.Label, noted.Args, noted.Node
	return e, nil
}

func (in *input) alloyTrace(lines *textin.Lines) (*Trace, error) {
	// Blank lines that were passed over keep their place in the count.
	text, err := lines.Rest(bytes.Repeat([]byte("\n"), lines.Number()-1))
	if err != nil {
		return nil, &Error{in.name, lines.Number() + 1, err}
	}
	instance, err := alloyxml.Read(in.name, bytes.NewReader(text))
	if err != nil {
		return nil, placed(in.name, err)
	}
	if len(instance.States) == 0 {
		return nil, &Error{File: in.name, Err: errors.New("no trace found: the instance has no states")}
	}
	bindings := func(from []alloyxml.Binding) []export.Binding {
		to := make([]export.Binding, len(from))
		for i, b := range from {
			to[i] = export.Binding(b)
		}
		return to
	}
	b := &export.Behaviour{Constants: bindings(instance.Constants), Loop: instance.Loop + 1}
	for _, s := range instance.States {
		b.Back.Line = s.Line
		b.States = append(b.States, export.State{Step: export.Step{Line: s.Line}, Vars: bindings(s.Vars)})
	}
	return fromBehaviour(in.name, b)
}

func (in *input) graphTraces(lines *textin.Lines, yield func(*Trace, error) bool) {
	nodes, err := export.ReadDot(lines)
	if err != nil {
		yield(nil, placed(in.name, err))
		return
	}
	in.behaviours(export.Cover(nodes), yield)
}

// ReadGraph reads the state graph that TLC's -dump dot writes. [Open] reads the
// same file as traces that between them take every step.
func ReadGraph(path string) (*Graph, error) {
	f, err := textin.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = f.Close() }()
	nodes, err := export.ReadDot(textin.NewLines(f))
	if err != nil {
		return nil, placed(path, err)
	}
	g := &Graph{File: path, States: make([]GraphState, len(nodes))}
	for i, n := range nodes {
		s := GraphState{Line: n.Line, Initial: n.Initial, State: observe(n.Vars)}
		for _, e := range n.Edges {
			s.Edges = append(s.Edges, Edge{To: e.To, Action: e.Label})
		}
		g.States[i] = s
	}
	return g, nil
}
