package compile

import (
	"github.com/tracefit/tracefit/conformance/internal/model"
	"github.com/tracefit/tracefit/conformance/internal/tla/resolve"
	"github.com/tracefit/tracefit/conformance/internal/tla/syntax"
)

// A level says what an expression may involve, through all its definitions. It errs on the side of more.
type level uint16

const (
	stateLevel    level = 1 << iota // variables
	actionLevel                     // primes outside ENABLED
	temporalLevel                   // [], <>, ~> or fairness
	enabling                        // ENABLED
	effectful                       // printing or randomness, which a constant definition does once
	volatile                        // the run's registers and figures
	asserting                       // Assert
	targeted                        // the operator that an event names
	sought                          // the name for which clues are sought
	unsettled                       // any name without a value yet
	endless                         // an infinite set
)

var nativeLevels = map[string]level{
	"'": actionLevel, "UNCHANGED": actionLevel, `\cdot`: actionLevel,
	"[]": temporalLevel, "<>": temporalLevel, "~>": temporalLevel, "-+->": temporalLevel,
	"Print": effectful, "PrintT": effectful, "RandomElement": effectful, "RandomSubset": effectful,
	"RandomSetOfSubsets": effectful, "JavaTime": effectful,
	"Assert": asserting, "TLCGet": volatile, "TLCSet": volatile, "TLCGetOrDefault": volatile,
	"Nat": endless, "Int": endless, "STRING": endless, "Seq": endless,
}

// An analysis finds levels, with respect to one target or none.
type analysis struct {
	target *model.Action
	known  map[*resolve.Def]level
}

func newAnalysis(target *model.Action) *analysis {
	return &analysis{target, map[*resolve.Def]level{}}
}

// A walk is one question to an analysis.
type walk struct {
	seen   map[*resolve.Def]level
	open   map[*resolve.Def]bool
	cyclic bool // met a definition within itself, so answers on the way are partial
}

func (c env) level(e *resolve.Expr) level { return c.walkLevel(e, &walk{}) }

func (c env) defLevel(d *resolve.Def, b *binding) level {
	l := c.bodyLevel(d, b, &walk{})
	if d.Kind == resolve.Global {
		c.levels.known[d] = l
	}
	return l
}

// isTarget reports whether e applies the operator that the event names.
func (c env) isTarget(e *resolve.Expr) bool {
	t := c.levels.target
	if t == nil || e.Kind != syntax.Apply || len(e.Args) != len(t.Params) || e.Def.Kind == resolve.Bound || e.Def.Kind == resolve.Variable {
		return false
	}
	return e.Def.Name == t.Name || c.model.replaced(e).Name == t.Name
}

func (c env) walkLevel(e *resolve.Expr, w *walk) (l level) {
	e.Children(func(child *resolve.Expr) { l |= c.walkLevel(child, w) })
	switch e.Kind {
	case syntax.Square, syntax.Angle:
		return l | actionLevel
	case syntax.Fair, syntax.Hide:
		return l | temporalLevel
	case syntax.Lambda:
		return c.bodyLevel(e.Def, nil, w)
	case syntax.Apply:
	default:
		return l
	}
	if c.isTarget(e) {
		l |= targeted
	}
	if e.Def.Shadow != nil {
		l |= stateLevel // even if a constant stands for it
	}
	switch d, b := c.callee(e); {
	case d.Kind == resolve.Variable:
		return stateLevel
	case e.Is("ENABLED"):
		return l&^(actionLevel|targeted) | stateLevel | enabling
	case e.Is("TLCGet") && e.Args[0].Kind == syntax.String && isSetting(e.Args[0].Name):
		return l
	case d.Kind == resolve.Native:
		return l | nativeLevels[d.Name]
	case b != nil && b.kind == deferred && b.def == nil:
		if b.levelsBy != c.levels {
			b.level, b.levelsBy = c.within(b.scope).level(b.expr), c.levels
		}
		return b.level
	case d.Body != nil:
		body := c.bodyLevel(d, b, w)
		if d.Kind == resolve.Global && len(d.Params) == 0 && body&(stateLevel|volatile) == 0 {
			body &^= effectful // it is evaluated once
		}
		return l | body
	case b != nil:
		return b.level
	}
	return l
}

func (c env) bodyLevel(d *resolve.Def, b *binding, w *walk) level {
	global := d.Kind == resolve.Global
	if l, ok := c.levels.known[d]; ok {
		return l
	}
	if b != nil && b.levelsBy == c.levels {
		return b.level
	}
	if l, ok := w.seen[d]; ok && (b == nil || d.Recursive) {
		w.cyclic = w.cyclic || w.open[d]
		return l
	}
	if w.seen == nil {
		w.seen, w.open = map[*resolve.Def]level{}, map[*resolve.Def]bool{}
	}
	if global {
		c.scope = nil
	} else if b != nil {
		c.scope = b.scope
	}
	w.seen[d], w.open[d] = 0, true
	l := c.walkLevel(d.Body, w)
	w.seen[d], w.open[d] = l, false
	if global && !w.cyclic {
		c.levels.known[d] = l
	} else if b != nil && !w.cyclic {
		b.level, b.levelsBy = l, c.levels
	}
	return l
}

// weight estimates the size of a global definition once inlined.
func (c env) weight(d *resolve.Def) int {
	if n, ok := c.weights[d]; ok {
		return n
	}
	c.weights[d] = 1
	n := 0
	var count func(e *resolve.Expr)
	count = func(e *resolve.Expr) {
		n++
		e.Children(count)
		for _, nested := range e.Defs {
			count(nested.Body)
		}
		if e.Kind == syntax.Lambda {
			count(e.Def.Body)
		} else if e.Kind == syntax.Apply && c.model.replaced(e).Kind == resolve.Global {
			n += min(c.weight(c.model.replaced(e)), maxInlined)
		}
	}
	count(d.Body)
	c.weights[d] = n
	return n
}
