package emit

import (
	"fmt"
	"log/slog"
	"math"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"
)

// An encoder appends JSON to buf. What it cannot encode becomes null, which the
// checker refuses, so a lost value never passes unseen.
type encoder struct {
	buf   []byte
	depth int
	err   error
	// spare is room for portable's copies.
	spare []slog.Attr
}

func (e *encoder) fail(err error) {
	e.buf = append(e.buf, "null"...)
	if e.err == nil {
		e.err = fmt.Errorf("emit: %w", err)
	}
}

// comma separates members: one is due unless a bracket has just opened.
func (e *encoder) comma() {
	if c := e.buf[len(e.buf)-1]; c != '{' && c != '[' {
		e.buf = append(e.buf, ',')
	}
}

func (e *encoder) field(quotedKey string) {
	e.comma()
	e.buf = append(e.buf, quotedKey...)
}

func (e *encoder) key(name string) {
	e.comma()
	e.string(name)
	e.buf = append(e.buf, ':')
}

func (e *encoder) object(attrs []slog.Attr) {
	e.buf = append(e.buf, '{')
	e.members(attrs)
	e.buf = append(e.buf, '}')
}

// members follows slog: a zero Attr is dropped and a group without a key is inlined.
func (e *encoder) members(attrs []slog.Attr) {
	for _, a := range attrs {
		if a.Key == "" {
			a.Value = a.Value.Resolve()
			if a.Value.Kind() == slog.KindGroup {
				e.members(a.Value.Group())
				continue
			}
			if a.Value.Any() == nil {
				continue
			}
		}
		e.key(a.Key)
		e.value(a.Value)
	}
}

func (e *encoder) value(v slog.Value) {
	switch v.Kind() {
	case slog.KindString:
		e.string(v.String())
	case slog.KindInt64:
		e.buf = strconv.AppendInt(e.buf, v.Int64(), 10)
	case slog.KindUint64:
		e.buf = strconv.AppendUint(e.buf, v.Uint64(), 10)
	case slog.KindBool:
		e.buf = strconv.AppendBool(e.buf, v.Bool())
	case slog.KindDuration:
		e.buf = strconv.AppendInt(e.buf, int64(v.Duration()), 10)
	case slog.KindFloat64:
		e.float(v.Float64())
	case slog.KindTime:
		e.string(v.Time().Format(time.RFC3339Nano))
	case slog.KindGroup:
		e.object(v.Group())
	case slog.KindLogValuer:
		if e.descend() {
			e.value(v.Resolve())
			e.depth--
		}
	default:
		e.any(v.Any())
	}
}

func (e *encoder) float(f float64) {
	if math.IsNaN(f) || math.IsInf(f, 0) {
		e.fail(fmt.Errorf("cannot write %v", f))
		return
	}
	e.buf = strconv.AppendFloat(e.buf, f, 'f', -1, 64)
}

func (e *encoder) string(s string) {
	e.buf = append(e.buf, '"')
	for i := range len(s) {
		if c := s[i]; c < ' ' || c == '"' || c == '\\' || c >= utf8.RuneSelf {
			e.buf = append(e.buf, s[:i]...)
			e.escape(validText(s[i:]))
			s = ""
			break
		}
	}
	e.buf = append(append(e.buf, s...), '"')
}

func (e *encoder) escape(s string) {
	for i := range len(s) {
		switch c := s[i]; {
		case c == '"' || c == '\\':
			e.buf = append(e.buf, '\\', c)
		case c < ' ':
			e.buf = fmt.Appendf(e.buf, `\u%04x`, c)
		default:
			e.buf = append(e.buf, c)
		}
	}
}

// validText spells out bytes that are not UTF-8. JSON's usual U+FFFD would make
// different binary strings equal.
func validText(s string) string {
	if utf8.ValidString(s) {
		return s
	}
	var b strings.Builder
	for len(s) > 0 {
		r, size := utf8.DecodeRuneInString(s)
		if r == utf8.RuneError && size == 1 {
			fmt.Fprintf(&b, `\x%02x`, s[0])
		} else {
			b.WriteString(s[:size])
		}
		s = s[size:]
	}
	return b.String()
}

// encoded is JSON that slog's JSON and text handlers both write as it is.
type encoded []byte

func (j encoded) MarshalJSON() ([]byte, error) { return j, nil }
func (j encoded) MarshalText() ([]byte, error) { return j, nil }

// portable copies attrs for a handler, which may keep them and has its own
// ideas about nil slices and empty groups.
func (e *encoder) portable(attrs []slog.Attr) []slog.Attr {
	room := min(len(attrs), cap(e.spare))
	out := e.spare[:0:room]
	e.spare = e.spare[room:room]
	for _, a := range attrs {
		if a.Key == "" {
			a.Value = a.Value.Resolve()
			if a.Value.Kind() == slog.KindGroup {
				out = append(out, e.portable(a.Value.Group())...)
				continue
			}
			if a.Value.Any() == nil {
				continue
			}
		}
		out = append(out, slog.Attr{Key: validText(a.Key), Value: e.portableValue(a.Value)})
	}
	return out
}

func (e *encoder) portableGroup(attrs []slog.Attr) slog.Value {
	if attrs = e.portable(attrs); len(attrs) > 0 {
		return slog.GroupValue(attrs...)
	}
	return slog.AnyValue(encoded("{}"))
}

func (e *encoder) portableValue(v slog.Value) slog.Value {
	switch v.Kind() {
	case slog.KindInt64, slog.KindUint64, slog.KindBool:
		return v
	case slog.KindString:
		return slog.StringValue(validText(v.String()))
	}
	e.buf = nil
	e.value(v)
	return slog.AnyValue(encoded(e.buf))
}
