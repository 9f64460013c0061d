package export

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/tracefit/tracefit/conformance/internal/val"
)

// Comments in which tracefit's writer adds to the form of TLC's -simulate.
const (
	// NoteComment is followed by a Step's Note.
	NoteComment = `\* tracefit: `
	// PlainComment says that the values were plain JSON, so that a sequence may stand for a set.
	PlainComment = `\* tracefit: from plain JSON, so a sequence may stand for a set and a string for a model value`
	// LoopComment is followed by a Behaviour's Loop.
	LoopComment = `\* tracefit: back to state `
)

var (
	moduleHeading  = regexp.MustCompile(`^-{4,}\s*MODULE\s+(\S+?)\s*-{4,}`)
	simulatedState = regexp.MustCompile(`^STATE_(\d+)\s*==\s*`)
	dumpedTrace    = regexp.MustCompile(`^CounterExample\s*==\s*`)
	explorerTrace  = regexp.MustCompile(`^(?:trace|TraceDef)\s*==\s*`)
	lassoStart     = regexp.MustCompile(`^(?:_TTraceLassoStart|/\\ j) = (\d+)`)
)

// module reads the module that begins here, and returns nil if it holds no trace.
func (s *source) module() (*Behaviour, error) {
	if moduleHeading.MatchString(s.text) {
		s.advance()
	}
	b := &Behaviour{}
	var step Step
	plain := false
	for !strings.HasPrefix(s.text, "====") {
		next := strconv.Itoa(len(b.States) + 1)
		m := simulatedState.FindStringSubmatch(s.text)
		switch {
		case s.eof && (b.States != nil || step.Line != 0):
			return nil, s.cutOff("inside or after state " + strconv.Itoa(max(1, len(b.States))) + ": the module has no closing ====")
		case s.eof:
			return nil, nil
		case m != nil && m[1] != next:
			return nil, errorAt(s.line(), "expected STATE_%s, found STATE_%s; a state is missing or its heading is damaged", next, m[1])
		case m != nil:
			step.Line = s.line()
			if s.text = s.text[len(m[0]):]; s.text == "" {
				s.advance()
			}
			vars, err := s.bindings("state " + next)
			if err != nil {
				return nil, err
			}
			b.States, step = append(b.States, State{step, vars}), Step{}
			continue
		case s.text == PlainComment:
			plain = true
		case strings.HasPrefix(s.text, LoopComment):
			step.Line = s.line()
			if b.Loop, _ = strconv.Atoi(s.text[len(LoopComment):]); b.Loop == 0 {
				b.Loop = -1
			}
		case strings.HasPrefix(s.text, NoteComment):
			step.Note = []byte(s.text[len(NoteComment):])
		case strings.HasPrefix(s.text, `\* <`):
			step.Line = s.line()
			step.Label, step.Args = parseLabel(s.text[len(`\* <`):])
		case strings.HasPrefix(s.text, `\*`):
		case b.States != nil && !s.lines.Unterminated():
			return nil, errorAt(s.line(), "the trace is damaged in or after state %d: found %.40q", len(b.States), s.text)
		case dumpedTrace.MatchString(s.text):
			return s.dumped()
		case strings.HasPrefix(s.text, "_expression =="), strings.HasPrefix(s.text, "_trace =="):
			return s.explorer()
		}
		s.advance()
	}
	s.advance()
	if b.States == nil {
		return nil, nil
	}
	b.Back = step
	for _, state := range b.States {
		for i := 0; plain && i < len(state.Vars); i++ {
			state.Vars[i].Value = val.Loosen(state.Vars[i].Value, true)
		}
	}
	return b, nil
}

// dumped reads -dumpTrace tla.
func (s *source) dumped() (*Behaviour, error) {
	line := s.line()
	s.text = s.text[len(dumpedTrace.FindString(s.text)):]
	v, err := s.value("CounterExample", "inside the trace")
	if err != nil {
		return nil, err
	}
	return counterExample(v, line)
}

// explorer reads a _TTrace file: several modules and a configuration, of which
// one has the states and others say how the behaviour ends.
func (s *source) explorer() (*Behaviour, error) {
	b := &Behaviour{}
	lasso, stutters, configured := false, false, false
	for !s.eof {
		switch m := lassoStart.FindStringSubmatch(s.text); {
		case strings.HasPrefix(s.text, `\*`):
		case m != nil && !s.lines.Unterminated():
			b.Loop, _ = strconv.Atoi(m[1])
			b.Back.Line = s.line()
		case strings.Contains(s.text, "_TTraceLassoEnd"):
			lasso = true
		case strings.HasPrefix(s.text, "~<>[]("):
			stutters, b.Back.Line = true, s.line()
		case explorerTrace.MatchString(s.text) && b.States == nil:
			if err := s.explorerStates(b); err != nil {
				return nil, err
			}
			continue
		case strings.HasPrefix(s.text, "---- CONFIG"):
			configured = true
		}
		last := configured && strings.HasPrefix(s.text, "====")
		if s.advance(); last {
			break
		}
	}
	switch {
	case b.States == nil:
		return nil, s.cutOff("before its trace: there is no definition `trace ==`")
	case lasso && b.Loop == 0:
		return nil, s.cutOff("before it says where the lasso starts (_TTraceLassoStart)")
	case stutters:
		b.Loop = len(b.States)
	}
	return b, nil
}

func (s *source) explorerStates(b *Behaviour) error {
	if s.text = s.text[len(explorerTrace.FindString(s.text)):]; s.text == "" {
		s.advance()
	}
	// TLC puts << on a line of its own, and then one state on each.
	line := s.line()
	v, err := s.value("trace", "inside the trace")
	if err != nil {
		return err
	}
	if !val.IsSeq(v) || v.Len() == 0 {
		return errorAt(line, "trace is not a sequence of states")
	}
	for i, record := range val.Items(v) {
		vars, ok := recordBindings(record)
		if !ok {
			return errorAt(line+1+i, "state %d is not a record of variables", i+1)
		}
		b.States = append(b.States, State{Step{Line: min(line+1+i, s.line())}, vars})
	}
	return nil
}
