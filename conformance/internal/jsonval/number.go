package jsonval

import (
	"math/big"
	"strconv"
	"strings"

	"github.com/tracefit/tracefit/conformance/internal/val"
)

// MaxDigits limits the length of an integer, whose parsing takes quadratic time.
const MaxDigits = 10000

// numeral passes over a number and returns its text.
func (s *Scanner) numeral() []byte {
	s.Peek()
	start := s.pos
	take := func(either, or byte) bool {
		found := s.pos < len(s.data) && (s.data[s.pos] == either || s.data[s.pos] == or)
		if found {
			s.pos++
		}
		return found
	}
	digits := func(what string) {
		from := s.pos
		for s.pos < len(s.data) && s.data[s.pos]-'0' < 10 {
			s.pos++
		}
		if s.pos == from {
			s.Expected(what)
		}
	}
	take('-', '-')
	if !take('0', '0') {
		digits("a JSON value")
	}
	if take('.', '.') {
		digits("a digit")
	}
	if take('e', 'E') {
		take('+', '-')
		digits("a digit")
	}
	return s.data[start:s.pos]
}

// plainInt reads the usual kind of number: digits that fit in an int64.
func (s *Scanner) plainInt() (int64, bool) {
	rest := s.data[s.pos:]
	negative := len(rest) > 0 && rest[0] == '-'
	if negative {
		rest = rest[1:]
	}
	var n uint64
	i := 0
	for ; i < len(rest) && rest[i]-'0' < 10; i++ {
		n = n*10 + uint64(rest[i]-'0')
	}
	if i == 0 || i > 19 || int64(n) < 0 || i > 1 && rest[0] == '0' || i < len(rest) && (rest[i] == '.' || rest[i]|0x20 == 'e') {
		return 0, false
	}
	s.pos = len(s.data) - len(rest) + i
	if negative {
		return -int64(n), true
	}
	return int64(n), true
}

// Int reads an integer that fits in an int64.
func (s *Scanner) Int() int64 {
	c := s.Peek()
	if n, ok := s.plainInt(); ok {
		return n
	}
	if c != '-' && c-'0' >= 10 && c != '{' {
		s.Expected("an integer")
	}
	v := s.Value()
	n, ok := v.Int()
	if !ok {
		s.Failf("expected an integer of at most 64 bits with sign, found %s", val.Brief(v))
	}
	return n
}

func (s *Scanner) number() val.Value {
	if n, ok := s.plainInt(); ok {
		return val.Int(n)
	}
	start := s.pos
	if n, err := strconv.ParseUint(string(s.numeral()), 10, 64); err == nil || s.err != nil {
		return val.Uint(n)
	}
	s.pos = start
	return s.Scaled(0, false)
}

// Scaled reads a number and multiplies it by 10 to the given power. The result
// must be an integer, unless truncate is set.
func (s *Scanner) Scaled(power int, truncate bool) val.Value {
	text := string(s.numeral())
	if s.pos == len(s.data) && s.depth > 0 {
		s.cutOff("more after " + text[:min(len(text), 40)])
	}
	if s.err != nil {
		return none
	}
	mantissa, exponent, hasExponent := strings.Cut(strings.ToLower(text), "e")
	whole, fraction, _ := strings.Cut(mantissa, ".")
	if hasExponent {
		e, _ := strconv.ParseInt(exponent, 10, 24) // too large a one is clamped
		power += int(e)
	}
	digits := strings.TrimRight(whole+fraction, "0")
	power += len(whole) - len(digits)
	switch {
	case strings.Trim(digits, "-0") == "":
		return val.Int(0)
	case len(digits)+max(power, 0) > MaxDigits:
		s.Failf("a number has more digits than the limit of %d", MaxDigits)
		return none
	case power < 0 && !truncate:
		s.Failf("%.40s is a fraction, and a spec has only integers; log it in a smaller unit or as a string", text)
		return none
	case power < 0:
		digits, power = digits[:max(0, len(digits)+power)], 0
	}
	n, ok := new(big.Int).SetString(digits+strings.Repeat("0", power), 10)
	if !ok { // every digit was truncated
		return val.Int(0)
	}
	return val.BigInt(n)
}
