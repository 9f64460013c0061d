package sets

import (
	"slices"

	"github.com/tracefit/tracefit/conformance/internal/tla/syntax"
	"github.com/tracefit/tracefit/conformance/internal/val"
)

// A Pattern is what is known of a value. The nil Pattern says nothing.
type Pattern struct {
	// Value, which may be plain JSON, is the whole value if it is set.
	Value val.Value
	// Within says instead that the value is a subset of Value; Largest, that of
	// two subsets that fit, the larger does all that the smaller does.
	Within, Largest bool
	// Parts are known values of a function.
	Parts []Part
}

// A Part is what is known at one key, which may be plain JSON.
type Part struct {
	Key val.Value
	*Pattern
}

// Exactly returns the pattern of one value, or nil for the zero Value.
func Exactly(v val.Value) *Pattern {
	if v.Kind() == val.KindInvalid {
		return nil
	}
	return &Pattern{Value: v}
}

// Learn records the value at a path.
func (p *Pattern) Learn(path []val.Value, v val.Value) {
	for _, key := range path {
		i := slices.IndexFunc(p.Parts, func(part Part) bool { return part.Key.Equal(key) })
		if i < 0 {
			i, p.Parts = len(p.Parts), append(p.Parts, Part{key, &Pattern{}})
		}
		p = p.Parts[i].Pattern
	}
	p.Value = v
}

// Whole returns the value if all of it is known.
func (p *Pattern) Whole() (val.Value, bool) {
	if p == nil || p.Within {
		return val.Value{}, false
	}
	return p.Value, p.Value.Kind() != val.KindInvalid
}

// At returns what is known of a function's value at an exact key.
func (p *Pattern) At(key val.Value) *Pattern {
	if v, ok := p.Whole(); ok {
		v, _ = v.At(key)
		return Exactly(v)
	}
	if p != nil {
		for _, part := range p.Parts {
			if val.Match(part.Key, key) {
				return part.Pattern
			}
		}
	}
	return nil
}

// Fits reports whether the exact value v agrees with the pattern.
func (p *Pattern) Fits(v val.Value) bool {
	if whole, ok := p.Whole(); ok {
		return val.Match(whole, v)
	}
	if p == nil || p.Within {
		return true
	}
	for _, part := range p.Parts {
		if x, ok := v.At(part.Key); !ok || !part.Fits(x) {
			return false
		}
	}
	return true
}

// Narrow returns a subset of set that keeps every element fitting p.
func Narrow(env Env, set val.Value, p *Pattern) val.Value {
	if p == nil {
		return set
	}
	if v, ok := p.Whole(); ok && !val.IsLoose(v) {
		if !Has(env, set, v) {
			return empty
		}
		return val.SortedSet([]val.Value{v})
	}
	if l := asLazy(set); l != nil {
		if narrowed := l.narrow(env, l.at, p); narrowed.Kind() != val.KindInvalid {
			return narrowed
		}
		return set
	}
	var kept []val.Value
	if text, ok := p.Value.Text(); ok && set.Len() > 64 {
		kept = []val.Value{val.String(text), val.Model(text)}
		return val.SortedSet(slices.DeleteFunc(kept, func(x val.Value) bool { return !set.Has(x) }))
	}
	for _, x := range val.Items(set) {
		if p.Fits(x) {
			kept = append(kept, x)
		}
	}
	return val.SortedSet(kept)
}

func (s infinite) narrow(_ Env, _ *syntax.Span, p *Pattern) val.Value {
	if s == Any {
		return val.Value{}
	}
	if text, ok := p.Value.Text(); ok && s == String {
		return val.SortedSet([]val.Value{val.String(text)})
	}
	return empty
}

// An integer is never plain JSON and has no parts.
func (s interval) narrow(Env, *syntax.Span, *Pattern) val.Value { return empty }

func (s powerset) narrow(env Env, at *syntax.Span, p *Pattern) val.Value {
	if k := p.Value.Kind(); k != val.KindSet && k != val.KindArray {
		return empty
	}
	var readings []val.Value
	ambiguous := false
	for _, item := range val.Items(p.Value) {
		r := Narrow(env, s.of, Exactly(item))
		if Bound(r) == 0 && !p.Within {
			return empty
		}
		readings, ambiguous = append(readings, r), ambiguous || Bound(r) > 1
	}
	members := Union(at, readings)
	if ambiguous || p.Within && (!p.Largest || s.size >= 0) {
		if s.size >= 0 {
			return Choose(env, at, int64(s.size), members)
		}
		return Powerset(at, members)
	}
	if members = Force(env, members); !s.has(env, members) {
		return empty
	}
	return val.SortedSet([]val.Value{members})
}

func (s functions) narrow(env Env, at *syntax.Span, p *Pattern) val.Value {
	if v, ok := p.Whole(); ok && v.Len() != len(s.keys) {
		return empty
	}
	_, whole := p.Whole()
	ranges := make([]val.Value, len(s.keys))
	for i, key := range s.keys {
		part := p.At(key)
		if part == nil && whole {
			return empty
		}
		ranges[i] = Narrow(env, s.rangeOf(i), part)
	}
	return Records(at, s.keys, ranges)
}

func (s sequences) narrow(env Env, at *syntax.Span, p *Pattern) val.Value {
	v, ok := p.Whole()
	if !ok {
		return val.Value{}
	}
	return functions{val.Items(val.Range(1, int64(v.Len()))), []val.Value{s.of}}.narrow(env, at, p)
}

func (s union) narrow(env Env, at *syntax.Span, p *Pattern) val.Value {
	parts := make([]val.Value, len(s))
	for i, part := range s {
		parts[i] = Narrow(env, part, p)
	}
	return Union(at, parts)
}

func (s subset) narrow(env Env, at *syntax.Span, p *Pattern) val.Value {
	every := *p
	every.Largest = false // the largest may be one that the test refuses
	return Filter(at, Narrow(env, s.of, &every), s.pass)
}
