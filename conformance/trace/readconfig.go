package trace

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/tracefit/tracefit/conformance/internal/suggest"
	"github.com/tracefit/tracefit/conformance/internal/textin"
	"github.com/tracefit/tracefit/conformance/internal/val"
	"github.com/tracefit/tracefit/conformance/value"
)

// ReadConfig reads a TLC configuration. ALIAS, which changes only what TLC
// prints, is accepted and has no effect.
func ReadConfig(path string) (*Config, error) {
	text, err := textin.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return parseConfig(path, string(text))
}

var configKeywords = []string{
	"CONSTANT", "CONSTANTS", "SPECIFICATION", "INIT", "NEXT", "INVARIANT", "INVARIANTS", "PROPERTY", "PROPERTIES",
	"CONSTRAINT", "CONSTRAINTS", "ACTION_CONSTRAINT", "ACTION_CONSTRAINTS", "SYMMETRY", "VIEW",
	"POSTCONDITION", "POSTCONDITIONS", "CHECK_DEADLOCK", "ALIAS", "_PERIODIC", "_RL_REWARD", "_POSSIBLE",
}

// configParser keeps its first error and then finds the text at its end.
type configParser struct {
	config *Config
	rest   string
	line   int
	err    error
}

func parseConfig(file, text string) (*Config, error) {
	c := &Config{File: file, Constants: map[string]value.Value{}, Lines: map[string]int{}}
	p := configParser{config: c, line: 1}
	p.rest = p.withoutComments(strings.ReplaceAll(text, "\u00a0", " "))
	var alias string
	single := map[string]*string{"SPECIFICATION": &c.Specification, "INIT": &c.Init, "NEXT": &c.Next,
		"SYMMETRY": &c.Symmetry, "VIEW": &c.View, "ALIAS": &alias}
	lists := map[string]*[]string{"INVARIANT": &c.Invariants, "PROPERTY": &c.Properties, "PROPERTIE": &c.Properties,
		"CONSTRAINT": &c.Constraints, "ACTION_CONSTRAINT": &c.ActionConstraints, "POSTCONDITION": &c.Postconditions}
	for p.skipSpace(); p.rest != ""; p.skipSpace() {
		word := p.peek()
		if !slices.Contains(configKeywords, word) {
			p.unknownKeyword(word)
			break
		}
		p.advance(len(word))
		switch keyword := strings.TrimSuffix(word, "S"); {
		case keyword == "CONSTANT":
			for p.atName() {
				p.assignment()
			}
		case keyword == "CHECK_DEADLOCK":
			setting := p.peek()
			if setting != "TRUE" && setting != "FALSE" {
				p.expected("TRUE or FALSE after CHECK_DEADLOCK")
				break
			}
			p.advance(len(setting))
			c.AllowDeadlock = setting == "FALSE"
		case lists[keyword] != nil:
			for p.atName() {
				*lists[keyword] = append(*lists[keyword], p.name("a name"))
				p.eat(",")
			}
		case single[word] == nil:
			p.fail("%s is not supported", word)
		case *single[word] != "":
			p.fail("%s is given twice", word)
		default:
			*single[word] = p.name("a name after " + word)
		}
	}
	if p.err != nil {
		return nil, p.err
	}
	return c, nil
}

func (p *configParser) fail(format string, args ...any) {
	if p.err == nil {
		p.err = &Error{p.config.File, p.line, fmt.Errorf(format, args...)}
	}
	p.rest = ""
}

func (p *configParser) expected(what string) {
	if found, _, _ := strings.Cut(p.rest, "\n"); found != "" {
		p.fail("expected %s, found %.24q", what, found)
	}
	p.fail("expected %s, but the file ends", what)
}

func (p *configParser) unknownKeyword(word string) {
	if word == "" {
		p.expected("a keyword such as CONSTANT or INVARIANT")
	}
	p.fail("unknown keyword %.40s%s", word, suggest.Hint(word[:min(len(word), 40)], configKeywords))
}

// withoutComments blanks out comments, and keeps their line feeds.
func (p *configParser) withoutComments(text string) string {
	out := []byte(text)
	depth, opened := 0, 0
	for i := 0; i < len(text); {
		n, blank := 1, depth > 0
		switch rest := text[i:]; {
		case strings.HasPrefix(rest, "(*"):
			if depth++; depth == 1 {
				opened = i
			}
			n, blank = 2, true
		case depth > 0 && strings.HasPrefix(rest, "*)"):
			depth, n = depth-1, 2
		case depth > 0:
		case strings.HasPrefix(rest, `\*`):
			comment, _, _ := strings.Cut(rest, "\n")
			n, blank = len(comment), true
		case rest[0] == '"':
			if _, length, err := val.ParsePrefix(rest); err == nil {
				n = length
			} else {
				n = len(rest) // the parser will find the same error, and place it
			}
		}
		for end := i + n; i < end; i++ {
			if blank && out[i] != '\n' {
				out[i] = ' '
			}
		}
	}
	if depth > 0 {
		p.line += strings.Count(text[:opened], "\n")
		p.fail("this comment has no closing *)")
		return ""
	}
	return string(out)
}

func (p *configParser) advance(n int) {
	p.line += strings.Count(p.rest[:n], "\n")
	p.rest = p.rest[n:]
}

func (p *configParser) skipSpace() {
	if trimmed := strings.TrimLeft(p.rest, " \t\n\f\r"); trimmed == "" {
		p.rest = "" // an error at the end belongs to the last line with text
	} else {
		p.advance(len(p.rest) - len(trimmed))
	}
}

func (p *configParser) eat(token string) bool {
	if p.skipSpace(); !strings.HasPrefix(p.rest, token) {
		return false
	}
	p.advance(len(token))
	return true
}

// peek returns the next word, which may be qualified, as in Inner!Spec.
func (p *configParser) peek() string {
	p.skipSpace()
	end := strings.IndexFunc(p.rest, func(c rune) bool {
		return c != '!' && (c < '0' || c > '9') && !val.IsName(string(c))
	})
	if end < 0 {
		return p.rest
	}
	return p.rest[:end]
}

func (p *configParser) atName() bool {
	word := p.peek()
	return word != "" && !slices.Contains(configKeywords, word)
}

func (p *configParser) name(what string) string {
	if !p.atName() {
		p.expected(what)
		return ""
	}
	name := p.peek()
	if p.config.Lines[name] == 0 {
		p.config.Lines[name] = p.line
	}
	p.advance(len(name))
	return name
}

func (p *configParser) assignment() {
	c, line := p.config, p.line
	o := Override{Name: p.name("a constant")}
	replaced := p.eat("<-") || p.eat("←")
	switch {
	case replaced:
	case p.eat("("):
		p.fail("giving %s a value for some arguments is not supported; define an operator and write %[1]s <- Operator", o.Name)
	case p.eat("="):
	case slices.ContainsFunc(configKeywords, func(k string) bool {
		return len(o.Name) < 40 && suggest.Distance(strings.ToUpper(o.Name), k) <= len(k)/4
	}):
		p.line = line
		p.unknownKeyword(o.Name)
	default:
		p.line = line
		p.expected(`"=" or "<-" after ` + o.Name)
	}
	// [Module] and a record both begin with a bracket.
	if before := *p; p.eat("[") {
		o.Module = p.peek()
		if p.advance(len(o.Module)); o.Module == "" || !p.eat("]") {
			*p, o.Module = before, ""
		}
	}
	if replaced {
		o.With = p.name("the name of a definition after <-")
	} else {
		o.Value = p.value(o.Name)
	}
	p.eat(",")

	// As in TLC, a later value for a constant replaces an earlier one.
	if o.Module == "" && !replaced {
		c.Constants[o.Name] = o.Value
	} else {
		c.Overrides = append(c.Overrides, o)
	}
}

func (p *configParser) value(name string) value.Value {
	if slices.Contains(configKeywords, p.peek()) {
		p.expected("a value for " + name)
	}
	v, n, err := val.ParsePrefix(p.rest)
	if syntax, ok := errors.AsType[*val.SyntaxError](err); ok {
		if !syntax.Truncated {
			p.advance(syntax.Offset)
		}
		p.fail("in the value of %s: %v", name, err)
		return v
	}
	p.advance(n)
	return v
}
