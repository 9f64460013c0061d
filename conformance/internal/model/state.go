package model

import "github.com/tracefit/tracefit/conformance/internal/val"

// Values returns the first n variables of s, in the order of Info.Variables.
func Values(m Machine, n int, s State) []val.Value {
	values := make([]val.Value, n)
	for i := range values {
		values[i], _ = m.Get(s, i, nil)
	}
	return values
}

// Exactly returns the knowledge that the variables have these values.
func Exactly(values []val.Value) []Known {
	known := make([]Known, len(values))
	for i, v := range values {
		known[i] = Known{Variable: i, Value: v}
	}
	return known
}

// Fits reports whether s agrees with all that is known.
func Fits(m Machine, s State, known []Known) bool {
	for i := range known {
		k := &known[i]
		if v, ok := m.Get(s, k.Variable, k.Path); !ok || !val.Match(k.Value, v) {
			return false
		}
	}
	return true
}
