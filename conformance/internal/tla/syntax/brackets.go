package syntax

import "slices"

// bracketed parses the forms that open with (, {, [ or <<.
func (p *parser) bracketed() *Expr {
	open := p.take()
	restore := p.unfence()
	var e *Expr
	switch open.text {
	case "(":
		e = p.expr()
		p.expect(")")
		restore()
		return e
	case "{":
		e = p.set()
		p.expect("}")
	case "<<":
		e = p.tuple()
	default:
		e = p.square()
	}
	restore()
	if e.Kind == Square || e.Kind == Angle {
		e.Args = append(e.Args, p.subscript(true))
	}
	e.Span = p.since(open.start)
	return e
}

func (p *parser) tuple() *Expr {
	e := &Expr{Kind: Tuple}
	if !p.sees(">>") {
		e.Args = list(p, p.expr)
	}
	if len(e.Args) == 1 && p.accept(">>_") {
		e.Kind = Angle
	} else {
		p.expect(">>")
	}
	return e
}

// seesBound reports whether x \in, <<x, y>> \in or (if several are allowed) x, y \in comes next.
func (p *parser) seesBound(several bool) bool {
	i, tuple := 0, p.sees("<<")
	if tuple {
		i++
	}
	for (tuple || several) && p.at(i).kind == tName && p.at(i+1).is(",") {
		i += 2
	}
	if p.at(i).kind != tName {
		return false
	}
	if tuple {
		return p.at(i+1).is(">>") && p.at(i+2).is(`\in`)
	}
	return p.at(i + 1).is(`\in`)
}

// asBound reads an expression already parsed as x \in S or <<x, y>> \in S.
func asBound(e *Expr) (b Bound, ok bool) {
	if e.Kind != Apply || e.Name != `\in` || len(e.Args) != 2 {
		return b, false
	}
	names := e.Args[:1]
	if b.Tuple = names[0].Kind == Tuple; b.Tuple {
		names = names[0].Args
	}
	for _, n := range names {
		if !n.IsName() {
			return b, false
		}
		b.Names = append(b.Names, Ident{Name: n.Name, Span: n.Span})
	}
	b.Set = e.Args[1]
	return b, true
}

func (p *parser) set() *Expr {
	if p.sees("}") {
		return &Expr{Kind: SetOf}
	}
	mayFilter := p.seesBound(false)
	items := list(p, p.expr)
	if len(items) > 1 || !p.accept(":") {
		return &Expr{Kind: SetOf, Args: items}
	}
	if b, ok := asBound(items[0]); ok && mayFilter {
		return &Expr{Kind: Filter, Bounds: []Bound{b}, Args: []*Expr{p.expr()}}
	}
	return &Expr{Kind: Map, Bounds: p.bounds(true), Args: items}
}

func (p *parser) square() *Expr {
	var e *Expr
	switch {
	case p.at(0).isField() && p.at(1).is("|->"):
		e = p.record(Record, "|->")
	case p.at(0).isField() && p.at(1).is(":"):
		e = p.record(RecordSet, ":")
	case p.seesBound(true) && !p.seesBound(false):
		e = p.function(nil)
	default:
		first := p.expr()
		b, isBound := asBound(first)
		switch {
		case isBound && (p.sees("|->") || p.sees(",")):
			e = p.function([]Bound{b})
		case p.accept("->"):
			e = &Expr{Kind: FuncSet, Args: []*Expr{first, p.expr()}}
		case p.accept("EXCEPT"):
			e = &Expr{Kind: Except, Args: []*Expr{first}, Updates: list(p, p.update)}
		case p.accept("]_"):
			return &Expr{Kind: Square, Args: []*Expr{first}}
		default:
			p.unexpected("|->, ->, EXCEPT or ]_")
		}
	}
	p.expect("]")
	return e
}

func (p *parser) function(bounds []Bound) *Expr {
	if bounds == nil || p.accept(",") {
		bounds = append(bounds, p.bounds(true)...)
	}
	p.expect("|->")
	return &Expr{Kind: FuncCons, Bounds: bounds, Args: []*Expr{p.expr()}}
}

func (p *parser) record(kind Kind, mark string) *Expr {
	e := &Expr{Kind: kind}
	e.Args = list(p, func() *Expr {
		t := p.at(0)
		name := p.field()
		if slices.Contains(e.Fields, name) {
			panic(Errorf(p.span(t), "the field %s is given twice", name))
		}
		e.Fields = append(e.Fields, name)
		p.expect(mark)
		return p.expr()
	})
	return e
}

func (p *parser) update() (u Update) {
	defer func(depth int) { p.depth = depth }(p.depth)
	p.expect("!")
	for p.sees("[") || p.sees(".") {
		p.descend()
		u.Path = append(u.Path, p.selector())
	}
	if u.Path == nil {
		p.unexpected("[ or . after !")
	}
	p.expect("=")
	u.Value = p.expr()
	return u
}
