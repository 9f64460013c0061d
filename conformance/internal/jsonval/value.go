package jsonval

import (
	"math/big"
	"slices"
	"strings"

	"github.com/tracefit/tracefit/conformance/internal/val"
)

// none stands in for a value after an error.
var none = val.Bool(false)

// Parse reads a whole text as one value. An error is an *Error.
func (s *Scanner) Parse(data []byte) (val.Value, error) {
	s.Reset(data)
	v := s.Value()
	if s.End(); s.err != nil {
		return val.Value{}, s.err
	}
	return v, nil
}

// Value reads a value. Null, fractions and repeated keys are errors.
func (s *Scanner) Value() val.Value {
	// Near the limit on nesting, a shared value could go beyond it unnoticed.
	if c := s.Peek(); c != '{' && c != '[' || s.depth > val.MaxDepth-longestText {
		return s.value()
	}
	// A log repeats its small records and sets. Equal text is an equal value, so
	// only the first need be parsed.
	start := s.pos
	end := start + shortExtent(s.data[start:])
	if end == start {
		return s.value()
	}
	v := s.small.Get(s.data[start:end], func(string) (val.Value, bool) {
		v := s.value()
		return v, s.err == nil && s.pos == end
	})
	if s.pos == start {
		s.pos = end
	}
	return v
}

// shortExtent guesses the length of the array or object that data begins with,
// or returns 0 if it is long. Brackets in strings can mislead it.
func shortExtent(data []byte) int {
	depth := 0
	for i, c := range data[:min(len(data), longestText)] {
		switch c | 0x20 {
		case '{':
			depth++
		case '}':
			if depth--; depth == 0 {
				return i + 1
			}
		}
	}
	return 0
}

// String reads a string, sharing it with earlier ones.
func (s *Scanner) String() string { return s.Intern(s.Bytes()) }

// Intern returns text as a string, shared with earlier ones.
func (s *Scanner) Intern(text []byte) string {
	str, _ := s.text(text).Text()
	return str
}

func (s *Scanner) text(text []byte) val.Value {
	return s.texts.Get(text, func(text string) (val.Value, bool) {
		if s.Exact {
			return val.String(text), true
		}
		return val.Text(text), true
	})
}

func (s *Scanner) value() val.Value {
	switch s.Peek() {
	case '"':
		return s.text(s.Bytes())
	case '[':
		if s.Exact {
			return val.Seq(s.items())
		}
		return val.Array(s.items())
	case '{':
		return s.object()
	case 't', 'f':
		return val.Bool(s.Bool())
	case 'n':
		if s.Null() {
			s.Failf("null is not a value in a spec; write [] or {} for an empty collection, or leave out what is unknown")
		}
		return none
	}
	return s.number()
}

func (s *Scanner) items() []val.Value {
	base := len(s.stack)
	for more := s.Array(); more; more = s.Next(']') {
		v := s.Value()
		s.stack = append(s.stack, v)
	}
	items := slices.Clone(s.stack[base:])
	s.stack = s.stack[:base]
	return items
}

// popPairs takes alternating keys and values off the stack.
func (s *Scanner) popPairs(base int) (keys, items []val.Value) {
	n := (len(s.stack) - base) / 2
	both := make([]val.Value, 2*n)
	for i := range n {
		both[i], both[n+i] = s.stack[base+2*i], s.stack[base+2*i+1]
	}
	s.stack = s.stack[:base]
	return both[:n:n], both[n:]
}

func (s *Scanner) object() val.Value {
	base := len(s.stack)
	for more := s.Object(); more; more = s.Next('}') {
		name := s.Key()
		if len(name) > 0 && name[0] == '#' && !s.Exact {
			if v, ok := s.tagged(string(name)); ok {
				if s.Next('}') || len(s.stack) > base {
					s.Failf("an object with an ITF tag such as #set can have no other key")
				}
				return v
			}
		}
		key := s.text(name)
		v := s.value()
		s.stack = append(s.stack, key, v)
	}
	keys, items := s.popPairs(base)
	build := val.Object
	if s.Exact {
		build = val.Func
	}
	return s.distinct(build, keys, items)
}

func (s *Scanner) distinct(build func(keys, items []val.Value) (val.Value, bool), keys, items []val.Value) val.Value {
	v, ok := build(keys, items)
	if ok {
		return v
	}
	for i := 1; i < len(keys); i++ { // build has sorted them
		if keys[i].Equal(keys[i-1]) {
			s.Failf("the key %s occurs twice", val.Brief(keys[i]))
		}
	}
	return none
}

// tagged reads what follows one of ITF's tags, if tag is one.
func (s *Scanner) tagged(tag string) (val.Value, bool) {
	switch tag {
	case "#set":
		return val.Set(s.items()), true
	case "#tup":
		return val.Seq(s.items()), true
	case "#map":
		base := len(s.stack)
		for more := s.Array(); more; more = s.Next(']') {
			if pair := s.items(); len(pair) == 2 {
				s.stack = append(s.stack, pair...)
			} else {
				s.Failf("each entry of #map must be [key, value]")
			}
		}
		keys, items := s.popPairs(base)
		return s.distinct(val.Func, keys, items), true
	case "#bigint":
		digits := string(s.Bytes())
		if len(digits) <= MaxDigits && !strings.HasPrefix(digits, "+") {
			if n, ok := new(big.Int).SetString(digits, 10); ok {
				return val.BigInt(n), true
			}
		}
		s.Failf("#bigint needs at most %d decimal digits, found %.24q", MaxDigits, digits)
		return none, true
	case "#unserializable":
		s.Failf("the value %.40q was not exported (#unserializable), so it cannot be checked", s.Bytes())
		return none, true
	}
	return none, false
}
