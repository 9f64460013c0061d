package export

import (
	"fmt"
	"iter"
	"regexp"
	"strconv"
	"strings"

	"github.com/tracefit/tracefit/conformance/internal/textin"
	"github.com/tracefit/tracefit/conformance/internal/val"
)

var (
	// The second form is -tool's; the last is that of old versions.
	stateHeading = regexp.MustCompile(`^(?:State (\d+):\s*(.*)|(\d+):\s*(<.*|Stuttering|Back to state.*|)|STATE (\d+):\s*(.*))$`)
	backHeading  = regexp.MustCompile(`^Back to state:? ?(\d*)\.?:?\s*(<.*>|)$`)
	// closing matches what TLC can print once a trace is over.
	closing      = regexp.MustCompile(`^(?:Error: |Finished |Model checking completed|[\d,]+ states generated|The (?:number|coverage|depth) |"CounterExample written|Trace exploration spec|Warning: )`)
	failedOnStep = regexp.MustCompile(`^(?:Error: )?(?:Invariant|Action property|Evaluating (?:invariant|action property)) .*(?:is violated|failed)\.$`)
	opening      = regexp.MustCompile(`^(?:TLC2 Version|@!@!@STARTMSG|State 1: <|-{4,} *MODULE |(?:strict )?digraph )`)
)

// IsTLC reports whether a file's first line is certainly TLC's.
func IsTLC(line []byte) bool { return opening.Match(line) }

// ReadTLC yields each trace in TLC's console output or in trace modules, and
// nothing if there is none. It stops after an error.
func ReadTLC(lines *textin.Lines) iter.Seq2[*Behaviour, error] {
	return func(yield func(*Behaviour, error) bool) {
		c := console{source: newSource(lines)}
		for {
			b, err := c.nextTrace()
			if b == nil && err == nil {
				return
			}
			if err == nil {
				err = b.validate()
			}
			if err != nil {
				yield(nil, err)
				return
			}
			if !yield(b, nil) {
				return
			}
		}
	}
}

type console struct {
	*source
	// whole says that the text began as TLC began it, so it should end so too.
	whole bool
	// message is the -tool message that is open, if any.
	message string
	// announced is the line that promised a trace, and lasso says that it is to be infinite.
	announced int
	lasso     bool
	// search is TLC's line "Running ...", and onStep says that the error was found on taking a step.
	search string
	onStep bool
}

// step moves past a line that is not part of a state.
func (c *console) step() {
	switch {
	case strings.HasPrefix(c.text, "@!@!@STARTMSG"):
		c.message = c.text
	case strings.HasPrefix(c.text, "@!@!@ENDMSG"):
		c.message = ""
	case strings.HasPrefix(c.text, "TLC2 Version"):
		c.whole = true
	case strings.HasPrefix(c.text, "Running "):
		c.search = c.text
	case failedOnStep.MatchString(c.text):
		c.onStep = true
	}
	c.advance()
}

func (c *console) heading() (number int, rest string, ok bool) {
	if c.text == "" || c.text[0] != 'S' && c.text[0]-'0' > 9 {
		return 0, "", false
	}
	m := stateHeading.FindStringSubmatch(c.text)
	if m == nil || m[3] != "" && m[4] == "" && !strings.Contains(c.message, " 2216:") {
		return 0, "", false
	}
	number, _ = strconv.Atoi(m[1] + m[3] + m[5])
	return number, m[2] + m[4] + m[6], true
}

func (c *console) announces() bool {
	return strings.HasSuffix(c.text, "The behavior up to this point is:") || strings.HasSuffix(c.text, "constitutes a counter-example:")
}

func (c *console) violatedAtOnce() bool {
	return strings.HasSuffix(c.text, "violated by the initial state:")
}

func (c *console) nextTrace() (*Behaviour, error) {
	for !c.eof {
		_, label, isHeading := c.heading()
		switch {
		case isHeading && label == "" && c.announced == 0 && !c.lines.Unterminated():
			return nil, errorAt(c.line(), "a state with no step label: -dump lists states that are not a trace; use -dump dot for a state graph")
		case isHeading:
			b, err := c.trace()
			if err == nil {
				breadthFirst := strings.Contains(c.search, "breadth-first") || c.search == "" && b.States[0].Label == ""
				completeDiffs(b.States, c.onStep && breadthFirst)
			}
			c.announced, c.lasso, c.onStep = 0, false, false
			return b, err
		case c.announced != 0 && strings.HasPrefix(c.text, `/\`):
			return nil, errorAt(c.line(), "a variable outside any state; the heading of state 1 is damaged")
		case c.violatedAtOnce():
			b := &Behaviour{}
			return b, c.state(b, Step{Line: c.line() + 1})
		case c.announces():
			c.announced, c.lasso = c.line(), strings.HasSuffix(c.text, "example:")
		case moduleHeading.MatchString(c.text) || simulatedState.MatchString(c.text) || strings.HasPrefix(c.text, `\* <`):
			if b, err := c.module(); b != nil || err != nil {
				return b, err
			}
			continue
		}
		c.step()
	}
	if c.announced != 0 {
		return nil, c.cutOff(fmt.Sprintf("before the first state of the trace announced on line %d", c.announced))
	}
	return nil, c.failure()
}

func (c *console) trace() (*Behaviour, error) {
	b := &Behaviour{}
	stray := 0 // a line since the last state that TLC itself would not print
	for !c.eof {
		number, rest, isHeading := c.heading()
		if !isHeading {
			rest = c.text
		}
		n := len(b.States)
		switch back := backHeading.FindStringSubmatch(rest); {
		case n > 0 && back != nil:
			if back[1] != "" {
				number, _ = strconv.Atoi(back[1])
			}
			if number == 0 || c.lines.Unterminated() && back[2] == "" {
				return nil, c.damaged("after state " + strconv.Itoa(n))
			}
			b.Loop, b.Back = number, labelled(c.line(), back[2])
			c.advance()
			return b, nil
		case n > 0 && !isHeading && (c.announces() || c.violatedAtOnce() || closing.MatchString(c.text)),
			n > 0 && isHeading && number == 1:
			return b, c.ended(n, stray)
		case isHeading && number != n+1:
			return nil, errorAt(c.line(), "expected state %d, found state %d; a state is missing or its heading is damaged", n+1, number)
		case n > 0 && isHeading && rest == "Stuttering":
			b.Loop, b.Back = n, Step{Line: c.line()}
			c.advance()
			return b, nil
		case isHeading:
			if err := c.state(b, labelled(c.line(), rest)); err != nil {
				return nil, err
			}
			stray = 0
		case strings.HasPrefix(c.text, "@!@!@") || strings.HasPrefix(c.text, "Progress("):
			c.step()
		case c.message != "" && !strings.Contains(c.message, ":4 "): // class 4 is a state
			return b, c.ended(n, stray)
		case c.message != "" || c.partOfState(b):
			return nil, c.damaged("after state " + strconv.Itoa(n))
		default:
			stray = c.line()
			c.step()
		}
	}
	if c.lasso || c.message != "" {
		return nil, c.cutOff(fmt.Sprintf("after state %d, before the trace ends", len(b.States)))
	}
	return b, c.failure()
}

func (c *console) ended(states, stray int) error {
	if c.lasso && stray != 0 {
		return errorAt(stray, `expected "Back to state" or "Stuttering" after state %d`, states)
	}
	return nil
}

// partOfState reports whether a line between states looks like the remains of one.
func (c *console) partOfState(b *Behaviour) bool {
	name, _, isBinding := cutBinding(c.text, true)
	return strings.HasPrefix(c.text, `/\`) || isBinding && indexOf(b.States[0].Vars, name) >= 0 ||
		strings.HasPrefix(c.text, "State ") || strings.HasPrefix(c.text, "Back to") ||
		c.lines.Unterminated() && (strings.HasPrefix("State", c.text) || strings.HasPrefix("Back to", c.text))
}

func (c *console) damaged(where string) error {
	if c.lines.Unterminated() {
		return c.cutOff(where)
	}
	return errorAt(c.line(), "the trace is damaged %s: found %.40q", where, c.text)
}

func labelled(line int, label string) Step {
	s := Step{Line: line}
	if text, ok := strings.CutPrefix(label, "<"); ok {
		s.Label, s.Args = parseLabel(text)
	}
	return s
}

// state reads the state after the current line and adds it to b.
func (c *console) state(b *Behaviour, step Step) error {
	where := "state " + strconv.Itoa(len(b.States)+1)
	c.advance()
	vars, err := c.bindings(where)
	if err != nil {
		return err
	}
	_, rest, isHeading := c.heading()
	switch {
	case c.eof && (c.message != "" || vars == nil || !c.gap && !c.surelyWhole(b, vars)):
		return c.cutOff("inside " + where)
	case c.eof || c.gap || isHeading || backHeading.MatchString(c.text) || closing.MatchString(c.text) ||
		strings.HasPrefix(c.text, "@!@!@") || strings.HasPrefix(c.text, "Progress(") || strings.HasPrefix(c.text, "```"):
	default:
		return c.damaged("inside " + where)
	}
	if vars == nil && (len(b.States) == 0 || !c.gap && rest == "") {
		return errorAt(step.Line, "%s has no variables", where)
	}
	b.States = append(b.States, State{step, vars})
	return nil
}

// surelyWhole judges a state that ends the text with no blank line after it.
func (c *console) surelyWhole(b *Behaviour, vars []Binding) bool {
	if len(b.States) == 0 {
		return !c.whole
	}
	// TLC did not stop here, so the end of a number or name may be gone.
	kind := vars[len(vars)-1].Value.Kind()
	if c.whole && c.lines.Unterminated() && (kind == val.KindInt || kind == val.KindModel) {
		return false
	}
	return missing(vars, b.States[0].Vars) == ""
}
