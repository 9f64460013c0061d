package syntax

var unitKeywords = wordSet(`---- ==== CONSTANT CONSTANTS VARIABLE VARIABLES ASSUME ASSUMPTION AXIOM THEOREM LEMMA
	PROPOSITION COROLLARY USE HIDE LOCAL INSTANCE RECURSIVE`)

func (p *parser) theorem() *Unit {
	u := &Unit{Kind: Theorem, Name: p.statementName()}
	if p.sees("ASSUME") {
		for open := 0; ; {
			if t := p.skip("PROVE"); t.is("ASSUME") {
				open++
			} else if t.is("PROVE") {
				if open--; open == 0 {
					break
				}
			}
		}
		p.expr()
	} else {
		u.Body = p.expr()
	}
	p.skipProof()
	return u
}

// skip takes a token of a proof, which must not run off the end of the module.
func (p *parser) skip(until string) token {
	if p.at(0).kind == tEOF || p.sees(moduleEnd) {
		p.unexpected(until)
	}
	return p.take()
}

// skipProof relies on two facts: every list of steps ends in QED, and no unit starts with a step number.
func (p *parser) skipProof() {
	for {
		p.accept("PROOF")
		if p.accept("BY") {
			p.skipFacts()
		} else if !p.accept("OBVIOUS") {
			p.accept("OMITTED")
		}
		if p.at(0).kind != tStep {
			return
		}
		for t := p.take(); !t.is("QED"); {
			t = p.skip("QED")
		}
	}
}

// skipFacts passes over what follows BY, USE or HIDE: facts, then DEF and names.
func (p *parser) skipFacts() {
	if t := p.at(0); t.kind == tName && t.text == "ONLY" {
		p.take()
	}
	if !p.sees("DEF") && !p.sees("DEFS") {
		list(p, p.fact)
	}
	if p.accept("DEF") || p.accept("DEFS") {
		list(p, p.fact)
	}
}

func (p *parser) fact() *Expr {
	switch t, after := p.at(0), p.at(1); {
	case p.accept("MODULE"):
		p.ident()
	case t.kind == tStep && !after.is("!"):
		p.take()
	case t.isInfix() && !t.is(`/\`) && !t.is(`\/`) && (!t.is("-") || after.is(",") || unitKeywords[after.text]), t.isPostfix(), t.is("-."):
		p.take()
	default:
		return p.expr()
	}
	return nil
}
