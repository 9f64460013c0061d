package val

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// String prints the value as TLC does, on one line. Plain JSON prints as JSON.
func (v Value) String() string { return string(appendValue(nil, v, math.MaxInt)) }

// Brief is String cut to a length that suits a message.
func Brief(v Value) string { return Cut(v, 200) }

// Cut is String cut to about limit bytes.
func Cut(v Value, limit int) string {
	b := appendValue(nil, v, limit)
	if len(b) <= limit {
		return string(b)
	}
	return strings.ToValidUTF8(string(b[:limit]), "") + "..."
}

func appendValue(b []byte, v Value, limit int) []byte {
	list := func(open, between, shut string, key func(Value)) []byte {
		b = append(b, open...)
		for i, x := range Items(v) {
			if len(b) > limit {
				break
			}
			if i > 0 {
				b = append(b, between...)
			}
			if key != nil {
				key(KeyAt(v, i))
			}
			b = appendValue(b, x, limit)
		}
		return append(b, shut...)
	}
	switch v.Kind() {
	case KindBool:
		if v.n == 1 {
			return append(b, "TRUE"...)
		}
		return append(b, "FALSE"...)
	case KindInt:
		if n, ok := v.Int(); ok {
			return strconv.AppendInt(b, n, 10)
		}
		return Big(v).Append(b, 10)
	case KindString, KindText:
		return appendQuoted(b, v.o.text())
	case KindModel:
		return append(b, v.o.text()...)
	case KindSet:
		return list("{", ", ", "}", nil)
	case KindArray:
		return list("[", ", ", "]", nil)
	case KindObject:
		return list("{", ", ", "}", func(k Value) { b = append(appendValue(b, k, limit), ": "...) })
	case KindFunc:
		switch {
		case IsSeq(v):
			return list("<<", ", ", ">>", nil)
		case IsRecord(v):
			return list("[", ", ", "]", func(k Value) { b = append(append(b, k.o.text()...), " |-> "...) })
		}
		return list("(", " @@ ", ")", func(k Value) { b = append(appendValue(b, k, limit), " :> "...) })
	case KindOpaque:
		return fmt.Append(b, Payload(v))
	}
	return append(b, "(no value)"...)
}

// IsRecord reports whether v is a function whose keys can all be written as field names.
func IsRecord(v Value) bool {
	if v.Kind() != KindFunc || IsSeq(v) {
		return false
	}
	for _, k := range Keys(v) {
		if k.Kind() != KindString || !IsName(k.o.text()) {
			return false
		}
	}
	return true
}

// IsName reports whether s is a TLA+ identifier.
func IsName(s string) bool {
	for i := range len(s) {
		if !isNameByte(s[i]) {
			return false
		}
	}
	return strings.Trim(s, "0123456789") != ""
}

func isNameByte(c byte) bool {
	return c == '_' || c == '$' || '0' <= c && c <= '9' || 'a' <= c|0x20 && c|0x20 <= 'z'
}

const escaped, escapes = "\"\\\n\t\r\f", `"\ntrf`

func appendQuoted(b []byte, s string) []byte {
	b = append(b, '"')
	for i := range len(s) {
		if e := strings.IndexByte(escaped, s[i]); e >= 0 {
			b = append(b, '\\', escapes[e])
		} else {
			b = append(b, s[i])
		}
	}
	return append(b, '"')
}
