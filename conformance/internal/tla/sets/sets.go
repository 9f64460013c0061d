// Package sets represents the sets that must not be enumerated to test membership:
// Nat, Seq(S), SUBSET S, [S -> T], record sets, and what is built from them.
//
// Such a set travels as an opaque val.Value. Every function here also accepts an
// ordinary set. Force gives the ordinary form, which alone may enter a state.
package sets

import (
	"fmt"
	"math"
	"sync/atomic"

	"github.com/tracefit/tracefit/conformance/internal/tla/syntax"
	"github.com/tracefit/tracefit/conformance/internal/val"
)

const (
	// MaxBuilt is the most elements that a set, function or sequence in memory may have.
	MaxBuilt = 1 << 22
	// MaxVisited is the most elements that a quantifier may run through.
	MaxVisited = 1 << 30
	// maxKept is the size up to which a constant set's elements are listed once for all.
	maxKept = 1 << 20
)

// Env is the evaluation in progress.
type Env interface {
	// Spend accounts for work, and panics if the evaluation has been cancelled.
	Spend(steps int)
}

type shape interface {
	has(env Env, x val.Value) bool
	// bound is at least the number of elements, and +Inf if they cannot be listed.
	bound() float64
	// each yields every element once, and returns false if yield did.
	each(env Env, yield func(val.Value) bool) bool
	// narrow returns a subset that keeps every element fitting p, or the zero Value if it knows none.
	narrow(env Env, at *syntax.Span, p *Pattern) val.Value
}

type lazy struct {
	shape
	at     *syntax.Span
	size   float64
	keep   atomic.Bool
	forced atomic.Pointer[val.Value]
}

func (l *lazy) String() string { return l.at.Text() }

func wrap(at *syntax.Span, s shape) val.Value {
	return val.Opaque(&lazy{shape: s, at: at, size: s.bound()})
}

func asLazy(v val.Value) *lazy {
	if v.Kind() != val.KindOpaque {
		return nil
	}
	return val.Payload(v).(*lazy)
}

// Need returns v, and fails unless it is a set.
func Need(at *syntax.Span, v val.Value) val.Value {
	if k := v.Kind(); k != val.KindSet && k != val.KindOpaque {
		notASet(at, v)
	}
	return v
}

func notASet(at *syntax.Span, v val.Value) {
	panic(syntax.Errorf(*at, "expected a set, found %s: %s", v.Kind(), val.Brief(v)))
}

// Keep marks a set whose elements are worth listing only once.
func Keep(set val.Value) {
	if l := asLazy(set); l != nil && l.size <= maxKept {
		l.keep.Store(true)
	}
}

// Has reports whether x is in the set.
func Has(env Env, set, x val.Value) bool {
	if l := asLazy(set); l != nil {
		return l.has(env, x)
	}
	return val.Find(val.Items(set), x) >= 0
}

// Bound returns at least the number of elements, and +Inf if they cannot be listed.
func Bound(set val.Value) float64 {
	if l := asLazy(set); l != nil {
		return l.size
	}
	return float64(set.Len())
}

// Count returns the number of elements.
func Count(env Env, set val.Value) int64 {
	l := asLazy(set)
	if l == nil {
		return int64(set.Len())
	}
	if exact(set) && l.size < 1<<53 {
		return int64(l.size)
	}
	var n int64
	Each(env, set, func(val.Value) bool { n++; return true })
	return n
}

// exact reports whether Bound is the number of elements.
func exact(set val.Value) bool {
	l := asLazy(set)
	if l == nil {
		return true
	}
	switch s := l.shape.(type) {
	case interval, infinite:
		return true
	case powerset:
		return exact(s.of)
	case sequences:
		return exact(s.of)
	case functions:
		for _, r := range s.ranges {
			if !exact(r) {
				return false
			}
		}
		return true
	}
	return false
}

// IsFinite reports whether the set is finite, and fails if that cannot be told.
func IsFinite(set val.Value) bool {
	finite := !math.IsInf(Bound(set), 1)
	if !finite && !exact(set) {
		l := asLazy(set)
		panic(syntax.Errorf(*l.at, "cannot tell whether this set is finite"))
	}
	return finite
}

func (l *lazy) limit(most float64, verb string) {
	if l.size <= most {
		return
	}
	if math.IsInf(l.size, 1) {
		panic(syntax.Errorf(*l.at, "cannot %s the infinite set %s; only membership in it can be tested", verb, l))
	}
	size := fmt.Sprintf("%.3g", l.size)
	if l.size == math.MaxFloat64 {
		size = "over 1e+308"
	}
	panic(syntax.Errorf(*l.at, "the set %s is too large to %s: %s elements, and the limit is %d", l, verb, size, int(most)))
}

// Listed returns the elements if they are at hand or worth keeping.
func Listed(env Env, set val.Value) ([]val.Value, bool) {
	if l := asLazy(set); l != nil {
		if !l.keep.Load() && l.forced.Load() == nil {
			return nil, false
		}
		set = l.force(env)
	}
	return val.Items(set), true
}

// Each yields every element once, and returns false if yield did.
func Each(env Env, set val.Value, yield func(val.Value) bool) bool {
	items, ok := Listed(env, set)
	if !ok {
		l := asLazy(set)
		l.limit(MaxVisited, "enumerate")
		return l.each(env, yield)
	}
	env.Spend(len(items))
	for _, x := range items {
		if !yield(x) {
			return false
		}
	}
	return true
}

// Force returns the ordinary form of any value.
func Force(env Env, v val.Value) val.Value {
	if v.Kind() != val.KindOpaque {
		return v
	}
	return asLazy(v).force(env)
}

func (l *lazy) force(env Env) val.Value {
	if v := l.forced.Load(); v != nil {
		return *v
	}
	if _, sifted := l.shape.(subset); sifted {
		l.limit(MaxVisited, "enumerate")
	} else {
		l.limit(MaxBuilt, "build")
	}
	items := make([]val.Value, 0, int(min(l.size, 256)))
	l.each(env, func(x val.Value) bool {
		items = append(items, x)
		Room(l.at, len(items))
		return true
	})
	v := val.Set(items)
	l.forced.Store(&v)
	return v
}

// Room fails if a collection of n elements is more than may be built.
func Room(at *syntax.Span, n int) {
	if n > MaxBuilt {
		tooLarge(at)
	}
}

func tooLarge(at *syntax.Span) {
	panic(syntax.Errorf(*at, "this value is too large to build: the limit is %d elements", MaxBuilt))
}

// Includes reports whether every element of sub is in set.
func Includes(env Env, set, sub val.Value) bool {
	if items, ok := Listed(env, sub); ok {
		for _, x := range items {
			if !Has(env, set, x) {
				return false
			}
		}
		return true
	}
	if outer := asLazy(set); outer != nil {
		switch a := asLazy(sub).shape.(type) {
		case interval:
			switch outer.shape.(type) {
			case interval, infinite:
				return outer.has(env, val.Int(a.lo)) && outer.has(env, val.Int(a.hi))
			}
		case infinite:
			if b, ok := outer.shape.(infinite); ok {
				return a == b || a == Nat && b == Int
			}
		case powerset:
			if b, ok := outer.shape.(powerset); ok {
				return Includes(env, b.of, a.of)
			}
		}
	}
	return Each(env, sub, func(x val.Value) bool { return Has(env, set, x) })
}

// finite keeps a huge count apart from an infinite one.
func finite(n float64, parts ...val.Value) float64 {
	for _, p := range parts {
		if math.IsInf(Bound(p), 1) {
			return n
		}
	}
	return min(n, math.MaxFloat64)
}

var empty = val.Set(nil)

// Equal reports whether a and b are equal, one of them being a set that is not listed.
func Equal(env Env, at *syntax.Span, a, b val.Value) bool {
	if a.Kind() == val.KindModel || b.Kind() == val.KindModel {
		return false
	}
	if Bound(Need(at, b)) < Bound(Need(at, a)) {
		a, b = b, a
	}
	if exact(a) && exact(b) && Bound(a) != Bound(b) {
		return false
	}
	return Includes(env, b, a) && Includes(env, a, b)
}
