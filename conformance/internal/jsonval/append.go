package jsonval

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/tracefit/tracefit/conformance/internal/val"
)

// exactInFloat bounds the integers that every JSON reader keeps.
const exactInFloat = 1 << 53

// Append writes v as JSON with ITF's tags. Plain JSON stays plain, and a model
// value becomes a string.
func Append(b []byte, v val.Value) []byte {
	switch v.Kind() {
	case val.KindBool:
		truth, _ := v.Bool()
		return strconv.AppendBool(b, truth)
	case val.KindInt:
		if n, ok := v.Int(); ok && -exactInFloat < n && n < exactInFloat {
			return strconv.AppendInt(b, n, 10)
		}
		return fmt.Appendf(b, `{"#bigint":"%s"}`, v)
	case val.KindString, val.KindModel, val.KindText:
		text, _ := v.Text()
		return AppendString(b, text)
	case val.KindArray:
		return appendItems(b, val.Items(v))
	case val.KindSet:
		return append(appendItems(append(b, `{"#set":`...), val.Items(v)), '}')
	case val.KindObject:
		return appendObject(b, v)
	case val.KindFunc:
		return appendFunc(b, v)
	}
	return append(b, "null"...)
}

func appendFunc(b []byte, f val.Value) []byte {
	if val.IsSeq(f) {
		return append(appendItems(append(b, `{"#tup":`...), val.Items(f)), '}')
	}
	// An object's key "TRUE" would also match the Boolean.
	ambiguous := func(key val.Value) bool { return key.String() == `"TRUE"` || key.String() == `"FALSE"` }
	if val.IsRecord(f) && !slices.ContainsFunc(val.Keys(f), ambiguous) {
		return appendObject(b, f)
	}
	b = append(b, `{"#map":[`...)
	for key, x := range f.Pairs() {
		b = appendItems(Comma(b), []val.Value{key, x})
	}
	return append(b, "]}"...)
}

func appendItems(b []byte, items []val.Value) []byte {
	b = append(b, '[')
	for _, x := range items {
		b = Append(Comma(b), x)
	}
	return append(b, ']')
}

func appendObject(b []byte, v val.Value) []byte {
	b = append(b, '{')
	for key, x := range v.Pairs() {
		b = Append(AppendKey(b, val.KeyText(key)), x)
	}
	return append(b, '}')
}

// Comma separates members: it adds one unless a bracket has just opened.
func Comma(b []byte) []byte {
	if c := b[len(b)-1]; c == '{' || c == '[' {
		return b
	}
	return append(b, ',')
}

// AppendKey begins a member of the object that b ends in.
func AppendKey(b []byte, key string) []byte { return append(AppendString(Comma(b), key), ':') }

// AppendString writes a JSON string.
func AppendString(b []byte, s string) []byte {
	b = append(b, '"')
	for i := range len(s) {
		c := s[i]
		if short := strings.IndexByte("\"\\\n\t", c); short >= 0 {
			b = append(b, '\\', `"\nt`[short])
		} else if c < ' ' {
			b = fmt.Appendf(b, `\u%04x`, c)
		} else {
			b = append(b, c)
		}
	}
	return append(b, '"')
}
