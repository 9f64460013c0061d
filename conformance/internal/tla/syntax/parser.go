package syntax

import (
	"fmt"
	"regexp"
)

// MaxDepth bounds how deeply expressions and modules nest, so that no later pass can exhaust the stack.
const MaxDepth = 2000

var moduleHeader = regexp.MustCompile(`-{4,}[ \t]*MODULE\b\s*(\w*)`)

// Parse parses the first module of a file. Text before and after it is ignored.
func Parse(f *File) (*Module, error) {
	at := moduleHeader.FindStringIndex(f.Text)
	if at == nil {
		return nil, Errorf(Span{File: f}, "no module here: expected a line such as ---- MODULE Name ----")
	}
	return parseAt(f, at[0])
}

// ParseNamed parses the module of the given name in a file that holds several. It returns nil if there is none.
func ParseNamed(f *File, name string) (*Module, error) {
	for _, at := range moduleHeader.FindAllStringSubmatchIndex(f.Text, -1) {
		if f.Text[at[2]:at[3]] == name {
			return parseAt(f, at[0])
		}
	}
	return nil, nil
}

func parseAt(f *File, offset int) (m *Module, err error) {
	defer Catch(&err)
	p := &parser{lex: lexer{file: f, src: f.Text, pos: offset}}
	return p.module(), nil
}

type parser struct {
	lex   lexer
	ahead []token
	end   int // of the last token taken
	fence int // column of the innermost open bullet
	depth int
}

// at returns the token i places ahead.
func (p *parser) at(i int) token {
	for len(p.ahead) <= i {
		p.ahead = append(p.ahead, p.lex.next())
	}
	return p.ahead[i]
}

func (p *parser) take() token {
	t := p.at(0)
	if t.kind == tBad {
		p.unexpected("")
	}
	p.ahead, p.end = p.ahead[1:], t.end
	return t
}

func (t token) is(symbol string) bool { return t.kind == tSymbol && t.text == symbol }

func (p *parser) sees(symbol string) bool { return p.at(0).is(symbol) }

func (p *parser) accept(symbol string) bool {
	if !p.sees(symbol) {
		return false
	}
	p.take()
	return true
}

func (p *parser) expect(symbol string) {
	if !p.accept(symbol) {
		p.unexpected(symbol)
	}
}

func (p *parser) span(t token) Span { return Span{p.lex.file, t.start, t.end} }

// since returns the span from start to the last token taken.
func (p *parser) since(start int) Span { return Span{p.lex.file, start, max(start, p.end)} }

func (p *parser) unexpected(want string) {
	t := p.at(0)
	found := fmt.Sprintf("%.40s", p.lex.src[t.start:t.end])
	switch t.kind {
	case tBad:
		panic(Errorf(p.span(t), "syntax error: %s", t.text))
	case tEOF:
		found = "the end of the file"
	}
	panic(Errorf(p.span(t), "syntax error: expected %s, found %s", want, found))
}

func (p *parser) descend() {
	if p.depth++; p.depth > MaxDepth {
		panic(Errorf(p.span(p.at(0)), "nested more than %d deep", MaxDepth))
	}
}

func (p *parser) ident() Ident {
	if p.at(0).kind != tName {
		p.unexpected("a name")
	}
	return p.symbolIdent(0)
}

func (p *parser) symbolIdent(arity int) Ident {
	t := p.take()
	return Ident{t.text, arity, p.span(t)}
}

// list parses one or more items separated by commas.
func list[T any](p *parser, item func() T) []T {
	items := []T{item()}
	for p.accept(",") {
		items = append(items, item())
	}
	return items
}

func (p *parser) module() *Module {
	p.descend()
	p.expect(separator)
	p.expect("MODULE")
	m := &Module{Name: p.ident()}
	p.expect(separator)
	if p.accept("EXTENDS") {
		m.Extends = list(p, p.ident)
	}
	for !p.accept(moduleEnd) {
		if u := p.unit(); u != nil {
			m.Units = append(m.Units, u)
		}
	}
	p.depth--
	return m
}

// unit returns nil for what declares nothing.
func (p *parser) unit() *Unit {
	switch {
	case p.sees(separator) && p.at(1).is("MODULE"):
		return &Unit{Kind: Submodule, Module: p.module()}
	case p.accept(separator):
		return nil
	case p.accept("CONSTANT"), p.accept("CONSTANTS"):
		return &Unit{Kind: Constants, Params: list(p, p.declaration)}
	case p.accept("VARIABLE"), p.accept("VARIABLES"):
		return &Unit{Kind: Variables, Params: list(p, p.ident)}
	case p.accept("ASSUME"), p.accept("ASSUMPTION"):
		return &Unit{Kind: Assume, Name: p.statementName(), Body: p.expr()}
	case p.accept("AXIOM"), p.accept("THEOREM"), p.accept("LEMMA"), p.accept("PROPOSITION"), p.accept("COROLLARY"):
		return p.theorem()
	case p.accept("USE"), p.accept("HIDE"):
		p.skipFacts()
		return nil
	case p.at(0).kind == tEOF:
		p.unexpected("==== to end the module")
	}
	local := p.accept("LOCAL")
	u := p.definition()
	u.Local = local
	return u
}

func (p *parser) statementName() (name Ident) {
	if p.at(0).kind == tName && p.at(1).is("==") {
		name = p.ident()
		p.take()
	}
	return name
}

func (t token) isInfix() bool {
	_, ok := infixOps[t.text]
	return ok && t.kind == tSymbol
}

func (t token) isPostfix() bool { return t.kind == tSymbol && postfixOps[t.text] }

// declaration parses x, F(_, _), _ + _, -. _ or _ ^+.
func (p *parser) declaration() Ident {
	if p.sees("-.") {
		id := p.symbolIdent(1)
		p.expect("_")
		return id
	}
	if p.accept("_") {
		if p.at(0).isPostfix() {
			return p.symbolIdent(1)
		}
		if !p.at(0).isInfix() {
			p.unexpected("an operator symbol")
		}
		id := p.symbolIdent(2)
		p.expect("_")
		return id
	}
	id := p.ident()
	if p.accept("(") {
		id.Arity = len(list(p, func() bool { p.expect("_"); return true }))
		p.expect(")")
	}
	return id
}

// definition parses what may stand in a module or in a LET.
func (p *parser) definition() *Unit {
	u := &Unit{Kind: Operator}
	switch {
	case p.accept("RECURSIVE"):
		return &Unit{Kind: Recursive, Params: list(p, p.declaration)}
	case p.sees("INSTANCE"):
		return p.instance(u)
	case p.sees("-."):
		u.Name, u.Params = p.symbolIdent(0), []Ident{p.ident()}
	case p.at(0).kind != tName:
		p.unexpected("a definition")
	case p.at(1).isInfix() && p.at(3).is("=="):
		left := p.ident()
		u.Name, u.Params = p.symbolIdent(0), []Ident{left, p.ident()}
	case p.at(1).isPostfix():
		u.Params, u.Name = []Ident{p.ident()}, p.symbolIdent(0)
	case p.at(1).is("["):
		u.Kind, u.Name = Function, p.ident()
		p.take()
		bounds := p.bounds(true)
		p.expect("]")
		p.expect("==")
		u.Body = &Expr{Kind: FuncCons, Bounds: bounds, Args: []*Expr{p.expr()}, Span: p.since(u.Name.Span.Start)}
		return u
	default:
		if u.Name = p.ident(); p.accept("(") {
			u.Params = list(p, p.declaration)
			p.expect(")")
		}
	}
	u.Name.Arity = len(u.Params)
	p.expect("==")
	if p.sees("INSTANCE") {
		return p.instance(u)
	}
	u.Body = p.expr()
	return u
}

func (p *parser) instance(u *Unit) *Unit {
	p.take()
	u.Kind, u.Target = Instance, p.ident()
	if p.accept("WITH") {
		u.With = list(p, func() (s Substitution) {
			if t := p.at(0); t.isInfix() || t.isPostfix() || t.is("-.") {
				s.Name = p.symbolIdent(0)
			} else {
				s.Name = p.ident()
			}
			p.expect("<-")
			s.Value = p.argument()
			return s
		})
	}
	return u
}
