package val

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"
)

// Limits on parsed values, far above real use.
const (
	MaxDepth = 1000
	maxRange = 1 << 24 // elements of all the a..b in one value
)

// SyntaxError says where in the text parsing failed.
type SyntaxError struct {
	Offset    int
	Message   string
	Truncated bool // the text ended inside the value
}

func (e *SyntaxError) Error() string { return e.Message }

// Parse reads a value as TLC prints it. A bare name is a model value.
func Parse(text string) (Value, error) {
	v, n, err := ParsePrefix(text)
	if rest := strings.TrimSpace(text[n:]); err == nil && rest != "" {
		return Value{}, &SyntaxError{Offset: n, Message: fmt.Sprintf("unexpected %.20q after the value", rest)}
	}
	return v, err
}

// ParsePrefix reads the value at the start of text and returns how many bytes it took.
// An error is a *SyntaxError.
func ParsePrefix(text string) (Value, int, error) {
	p := parser{text: text}
	v := p.value()
	if p.err != nil {
		return Value{}, 0, p.err
	}
	return v, p.pos, nil
}

// parser records its first error and then only unwinds.
type parser struct {
	text       string
	pos, depth int
	ranged     uint64
	err        *SyntaxError
}

func (p *parser) fail(format string, args ...any) Value {
	if p.err == nil {
		p.err = &SyntaxError{Offset: p.pos, Message: fmt.Sprintf(format, args...)}
	}
	return emptySet
}

func (p *parser) expected(what string) Value {
	if p.err != nil {
		return emptySet
	}
	if p.pos = p.afterSpace(); p.pos < len(p.text) {
		found, _, _ := strings.Cut(p.text[p.pos:], "\n")
		return p.fail("expected %s, found %.20q", what, found)
	}
	p.fail("expected %s, but the text ends", what)
	p.err.Truncated = true
	return emptySet
}

func (p *parser) afterSpace() int {
	i := p.pos
	for i < len(p.text) && (p.text[i] == ' ' || p.text[i] == '\n' || p.text[i] == '\t' || p.text[i] == '\r') {
		i++
	}
	return i
}

func (p *parser) eat(token string) bool {
	i := p.afterSpace()
	if p.err != nil || !strings.HasPrefix(p.text[i:], token) {
		return false
	}
	p.pos = i + len(token)
	return true
}

func (p *parser) need(token string) {
	if !p.eat(token) {
		p.expected(strconv.Quote(token))
	}
}

func (p *parser) value() Value {
	if p.depth++; p.depth > MaxDepth {
		return p.fail("value nested more than %d deep", MaxDepth)
	}
	defer func() { p.depth-- }()
	v := p.term()
	if !p.eat(":>") {
		return v
	}
	keys, items := []Value{v}, []Value{p.term()}
	for p.eat("@@") {
		keys = append(keys, p.term())
		p.need(":>")
		items = append(items, p.term())
	}
	return p.function(keys, items)
}

func (p *parser) function(keys, items []Value) Value {
	f, ok := Func(keys, items)
	if !ok {
		return p.fail("a key occurs twice")
	}
	return f
}

func (p *parser) term() Value {
	switch {
	case p.eat("{"):
		return Set(p.list("}"))
	case p.eat("<<"):
		return Seq(p.list(">>"))
	case p.eat("("):
		v := p.value()
		p.need(")")
		return v
	case p.eat("["):
		return p.record()
	case p.eat(`"`):
		return p.quoted()
	}
	v := p.atom()
	if v.Kind() != KindInt || !p.eat("..") {
		return v
	}
	lo, okLo := v.Int()
	hi, okHi := p.atom().Int()
	if !okLo || !okHi {
		return p.fail("the bounds of a range must be 64-bit integers")
	}
	if hi >= lo {
		if p.ranged += min(uint64(hi-lo), maxRange); p.ranged >= maxRange {
			return p.fail("range with more than %d elements", maxRange)
		}
	}
	return Range(lo, hi)
}

func (p *parser) list(shut string) []Value {
	if p.eat(shut) {
		return nil
	}
	items := []Value{p.value()}
	for p.eat(",") {
		items = append(items, p.value())
	}
	p.need(shut)
	return items
}

func (p *parser) record() Value {
	if p.eat("]") {
		return emptySeq
	}
	var keys, items []Value
	for more := true; more; more = p.eat(",") {
		name := p.word()
		if name == "" {
			return p.expected("a field name")
		}
		p.need("|->")
		keys, items = append(keys, String(strings.Clone(name))), append(items, p.value())
	}
	p.need("]")
	return p.function(keys, items)
}

func (p *parser) word() string {
	start := p.afterSpace()
	for p.pos = start; p.pos < len(p.text) && isNameByte(p.text[p.pos]); {
		p.pos++
	}
	return p.text[start:p.pos]
}

func (p *parser) atom() Value {
	sign := ""
	if p.eat("-") {
		sign = "-"
	}
	switch w := p.word(); {
	case w == "":
		return p.expected("a value")
	case !IsName(w):
		if n, err := strconv.ParseInt(sign+w, 10, 64); err == nil {
			return Int(n)
		}
		n, _ := new(big.Int).SetString(sign+w, 10)
		return BigInt(n)
	case sign != "":
		return p.fail("expected digits after the minus sign, found %.20q", w)
	case w == "TRUE" || w == "FALSE":
		return Bool(w == "TRUE")
	default:
		return Model(strings.Clone(w))
	}
}

func (p *parser) quoted() Value {
	var s []byte
	for ; p.pos < len(p.text); p.pos++ {
		c := p.text[p.pos]
		if c == '"' {
			p.pos++
			return String(string(s))
		}
		if c == '\\' && p.pos+1 < len(p.text) {
			if e := strings.IndexByte(escapes, p.text[p.pos+1]); e >= 0 {
				c = escaped[e]
				p.pos++
			}
		}
		s = append(s, c)
	}
	return p.expected("a closing quote")
}
