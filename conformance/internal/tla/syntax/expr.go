package syntax

import (
	"strconv"
	"strings"
)

func (p *parser) expr() *Expr { return p.binary(0) }

// fenced reports whether the next token ends the current item of an aligned list.
func (p *parser) fenced() bool { return p.at(0).col <= p.fence }

func (p *parser) node(kind Kind, start int, args ...*Expr) *Expr {
	return &Expr{Kind: kind, Span: p.since(start), Args: args}
}

func (p *parser) apply(name string, start int, args ...*Expr) *Expr {
	return &Expr{Kind: Apply, Name: name, Span: p.since(start), Args: args}
}

var chains = map[string]Kind{`/\`: And, `\/`: Or, `\X`: Product}

// binary parses an expression whose infix operators all bind tighter than above.
func (p *parser) binary(above int) *Expr {
	defer func(depth int) { p.depth = depth }(p.depth)
	p.descend()
	start := p.at(0).start
	left := p.unary()
	for last := ""; p.at(0).isInfix() && !p.fenced(); {
		t := p.at(0)
		prec := infixOps[t.text]
		if prec.lo <= above {
			break
		}
		if before := infixOps[last]; last != "" && prec.hi >= before.lo && (last != t.text || !prec.left) {
			panic(Errorf(p.span(t), "syntax error: %s after %s needs parentheses", t.text, last))
		}
		p.take()
		right := p.binary(prec.hi)
		switch kind, chain := chains[t.text]; {
		case chain && last == t.text:
			left.Args, left.Span = append(left.Args, right), p.since(start)
		case chain:
			left = p.node(kind, start, left, right)
		default:
			p.descend()
			left = p.apply(t.text, start, left, right)
		}
		last = t.text
	}
	return left
}

func (p *parser) unary() *Expr {
	t := p.at(0)
	if t.kind != tEOF && t.kind != tBad && p.fenced() {
		p.unexpected("an expression to the right of the list's bullet")
	}
	if t.is(`/\`) || t.is(`\/`) {
		return p.bullets()
	}
	if lo, ok := prefixOps[t.text]; ok && t.kind == tSymbol {
		p.take()
		name := t.text
		if name == "-" {
			name = "-."
		}
		return p.apply(name, t.start, p.binary(lo))
	}
	return p.suffixes(t.start, p.primary())
}

func (p *parser) bullets() *Expr {
	first, outer := p.at(0), p.fence
	p.fence = first.col
	var items []*Expr
	for p.sees(first.text) && p.at(0).col == first.col {
		p.take()
		items = append(items, p.expr())
	}
	p.fence = outer
	return p.node(chains[first.text], first.start, items...)
}

func (p *parser) suffixes(start int, e *Expr) *Expr {
	for !p.fenced() {
		switch t := p.at(0); {
		case t.isPostfix():
			p.take()
			e = p.apply(t.text, start, e)
		case t.is("["), t.is("."):
			e = p.node(Index, start, e, p.selector())
		default:
			return e
		}
		p.descend()
	}
	return e
}

// selector parses .field or [a, b] as the key that it selects.
func (p *parser) selector() *Expr {
	t := p.take()
	if t.is(".") {
		name := p.field()
		return &Expr{Kind: String, Name: name, Span: p.since(t.start)}
	}
	defer p.unfence()()
	keys := list(p, p.expr)
	p.expect("]")
	if len(keys) == 1 {
		return keys[0]
	}
	return p.node(Tuple, t.start, keys...)
}

func (t token) isField() bool { return t.kind == tName || t.kind == tSymbol && keywords[t.text] }

func (p *parser) field() string {
	if !p.at(0).isField() {
		p.unexpected("a field name")
	}
	return p.take().text
}

// unfence lifts the fence inside brackets, and returns the function that restores it.
func (p *parser) unfence() func() {
	outer := p.fence
	p.fence = 0
	return func() { p.fence = outer }
}

func (p *parser) primary() *Expr {
	t := p.at(0)
	switch t.kind {
	case tNumber:
		return p.number()
	case tString:
		p.take()
		return &Expr{Kind: String, Name: t.text, Span: p.span(t)}
	case tName, tStep:
		return p.reference()
	case tSymbol:
		switch t.text {
		case "(", "{", "[", "<<":
			return p.bracketed()
		case "@":
			p.take()
			return p.node(At, t.start)
		case "IF":
			return p.conditional()
		case "CASE":
			return p.cases()
		case "LET":
			return p.let()
		case `\A`, `\E`, `\AA`, `\EE`, "CHOOSE":
			return p.quantifier()
		case "WF_", "SF_":
			return p.fairness()
		}
		if (t.isInfix() || t.isPostfix() || t.is("-.")) && p.at(1).is("(") {
			return p.reference() // an operator symbol applied like a name: +(1, 2)
		}
	}
	p.unexpected("an expression")
	return nil
}

func (p *parser) number() *Expr {
	t := p.take()
	digits, base := t.text, 10
	if digits[0] == '\\' {
		digits, base = digits[2:], min(16, len(radixDigits[digits[1]|0x20]))
	}
	n, err := strconv.ParseInt(digits, base, 64)
	if err != nil {
		why := "this integer does not fit in 64 bits"
		if strings.Contains(digits, ".") {
			why = "real numbers are not supported"
		}
		return &Expr{Kind: Unsupported, Name: why, Span: p.span(t)}
	}
	return &Expr{Kind: Number, Int: n, Span: p.span(t)}
}

// reference parses Name, Name(args), I(args)!Name(args), or a labelled expression.
func (p *parser) reference() *Expr {
	start := p.at(0).start
	var prefix []*Expr
	for {
		t := p.at(0)
		name := ""
		if !t.is("(") { // a subexpression name may be bare arguments: Inv!(x)
			name = p.skip("a name").text
		}
		e := p.apply(name, t.start, p.arguments()...)
		if p.fenced() || !p.accept("!") {
			if prefix == nil && p.accept("::") {
				label := p.node(Label, start, p.expr())
				label.Name = name
				return label
			}
			e.Prefix, e.Span = prefix, p.since(start)
			return e
		}
		prefix = append(prefix, e)
	}
}

func (p *parser) arguments() []*Expr {
	if p.fenced() || !p.accept("(") {
		return nil
	}
	defer p.unfence()()
	args := list(p, p.argument)
	p.expect(")")
	return args
}

// argument parses an expression, a LAMBDA or a bare operator symbol.
func (p *parser) argument() *Expr {
	t, after := p.at(0), p.at(1)
	if p.accept("LAMBDA") {
		params := list(p, p.ident)
		p.expect(":")
		e := p.node(Lambda, t.start, p.expr())
		e.Params = params
		return e
	}
	_, prefix := prefixOps[t.text]
	prefix = prefix && t.kind == tSymbol
	closed := after.is(",") || after.is(")")
	symbol := t.isInfix() && !prefix && !t.is(`/\`) && !t.is(`\/`) || t.isPostfix() || t.is("-.")
	if symbol && !after.is("(") || closed && (prefix || t.isInfix()) {
		p.take()
		return p.apply(t.text, t.start)
	}
	return p.expr()
}

func (p *parser) conditional() *Expr {
	start := p.take().start
	cond := p.expr()
	p.expect("THEN")
	then := p.expr()
	p.expect("ELSE")
	return p.node(If, start, cond, then, p.expr())
}

func (p *parser) cases() *Expr {
	start := p.take().start
	var args []*Expr
	for more := true; more; {
		other := len(args) > 0 && p.accept("OTHER")
		if !other {
			args = append(args, p.expr())
		}
		p.expect("->")
		args = append(args, p.expr())
		more = !other && !p.fenced() && p.accept("[]")
	}
	return p.node(Case, start, args...)
}

func (p *parser) let() *Expr {
	start := p.take().start
	defs := []*Unit{p.definition()}
	for !p.accept("IN") {
		if t := p.at(0); t.kind != tName && !t.is("RECURSIVE") && !t.is("-.") {
			p.unexpected("IN or another definition")
		}
		defs = append(defs, p.definition())
	}
	e := p.node(Let, start, p.expr())
	e.Defs = defs
	return e
}

var quantifiers = map[string]Kind{`\A`: Forall, `\E`: Exists, `\AA`: Hide, `\EE`: Hide, "CHOOSE": Choose}

func (p *parser) quantifier() *Expr {
	t := p.take()
	bounds := p.bounds(false)
	if t.is("CHOOSE") && len(bounds) > 1 {
		panic(Errorf(p.since(t.start), "syntax error: CHOOSE binds one name or one tuple"))
	}
	p.expect(":")
	e := p.node(quantifiers[t.text], t.start, p.expr())
	e.Name, e.Bounds = t.text, bounds
	return e
}

func (p *parser) bounds(needSet bool) []Bound {
	var all []Bound
	for more := true; more; more = p.accept(",") {
		var group []Bound
		if p.accept("<<") {
			group = []Bound{{Names: list(p, p.ident), Tuple: true}}
			p.expect(">>")
		} else {
			for _, id := range list(p, p.ident) {
				group = append(group, Bound{Names: []Ident{id}})
			}
		}
		if needSet || len(all) > 0 || p.sees(`\in`) {
			p.expect(`\in`)
			set := p.expr()
			for i := range group {
				group[i].Set = set
			}
		}
		if all = append(all, group...); len(all) > MaxDepth {
			panic(Errorf(p.span(p.at(0)), "more than %d bound names", MaxDepth))
		}
	}
	return all
}

func (p *parser) fairness() *Expr {
	t := p.take()
	sub := p.subscript(false)
	p.expect("(")
	defer p.unfence()()
	action := p.expr()
	p.expect(")")
	e := p.node(Fair, t.start, action, sub)
	e.Name = t.text
	return e
}

// subscript parses the v of [A]_v or WF_v(A). In the latter, parentheses after a name hold the action.
func (p *parser) subscript(mayApply bool) *Expr {
	if mayApply || p.at(0).kind != tName {
		p.descend()
		return p.primary()
	}
	start := p.at(0).start
	var steps []*Expr
	for more := true; more; more = p.accept("!") {
		id := p.ident()
		steps = append(steps, p.apply(id.Name, id.Span.Start))
	}
	e := steps[len(steps)-1]
	e.Prefix, e.Span = steps[:len(steps)-1], p.since(start)
	return e
}

// IsName reports whether e is a bare identifier.
func (e *Expr) IsName() bool {
	return e.Kind == Apply && len(e.Args) == 0 && len(e.Prefix) == 0 && e.Name != "" && isWord(e.Name[0]) &&
		!strings.Contains(" TRUE FALSE BOOLEAN STRING ", " "+e.Name+" ")
}
