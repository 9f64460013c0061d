package compile

import (
	"slices"

	"github.com/tracefit/tracefit/conformance/internal/tla/resolve"
	"github.com/tracefit/tracefit/conformance/internal/tla/syntax"
	"github.com/tracefit/tracefit/conformance/internal/val"
)

// A shadowing lists the variables of instantiated modules that stand for themselves.
//
// Substitution does not distribute over ENABLED. With v <- e, a module's
// ENABLED (v' = 1) asks whether v, not e, can become 1. So within it v is a variable
// again, kept in a place after the spec's own, and starts with the value of e.
type shadowing struct {
	outer *shadowing
	def   *resolve.Def
}

func (s *shadowing) has(d *resolve.Def) bool {
	return s != nil && (s.def == d || s.outer.has(d))
}

// unmapped returns the variables of an instance that need a shadow: all but the first to be replaced by each plain variable.
func (c env) unmapped(mapping *resolve.Mapping) (names []*resolve.Expr) {
	if mapping == nil {
		return nil
	}
	var plain []int
	for _, d := range mapping.Variables {
		name := &resolve.Expr{Kind: syntax.Apply, Span: d.Span, Def: d}
		if i, _, ok := c.variable(name); ok && !slices.Contains(plain, i) {
			plain = append(plain, i)
		} else {
			names = append(names, name)
		}
	}
	return names
}

// enabled compiles ENABLED action, as written in the instance with that mapping.
func (c env) enabled(action *resolve.Expr, mapping *resolve.Mapping) test {
	in, from := c.newWorld(), now
	in.primed = false
	names := c.unmapped(mapping)
	starts := c.values(names)
	for _, name := range names {
		in.shadows = &shadowing{in.shadows, name.Def}
	}
	outer := c.uses
	var search test
	u := c.measure(func() { search = in.action(action, goal{}, stop) })
	if u.next = 0; c.primed {
		u.now, u.next, from = 0, u.now, next
	}
	c.uses = outer
	c.uses.add(u)
	if in.shadows == nil {
		return func(f *frame) bool {
			m := f.m
			blank := m.blank()
			found := !m.between(states{m.vars[from], blank}, f, search)
			m.spare = append(m.spare, blank)
			return found
		}
	}
	program := c.model.spec.Program
	width := len(program.Variables) + len(program.Shadows)
	return func(f *frame) bool {
		both := make([]val.Value, 2*width)
		copy(both, f.m.vars[from])
		for i, name := range names {
			both[name.Def.Shadow.Index] = starts[i](f)
		}
		return !f.m.between(states{both[:width], both[width:]}, f, search)
	}
}
