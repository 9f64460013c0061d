package emit

import (
	"bytes"
	"cmp"
	"encoding"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"log/slog"
	"reflect"
	"slices"
	"strconv"
	"strings"
)

// maxDepth ends a value that contains itself.
const maxDepth = 200

var errTooDeep = errors.New("a value is nested too deeply, or contains itself")

func (e *encoder) descend() bool {
	if e.depth >= maxDepth || errors.Is(e.err, errTooDeep) {
		e.fail(errTooDeep)
		e.err = fmt.Errorf("emit: %w", errTooDeep)
		return false
	}
	e.depth++
	return true
}

func (e *encoder) any(x any) {
	switch x := x.(type) {
	case members:
		e.object(x)
	case []int:
		e.buf = append(e.buf, '[')
		for _, n := range x {
			e.comma()
			e.buf = strconv.AppendInt(e.buf, int64(n), 10)
		}
		e.buf = append(e.buf, ']')
	default:
		e.reflected(reflect.ValueOf(x))
	}
}

func (e *encoder) reflected(v reflect.Value) {
	if !v.IsValid() || (v.Kind() == reflect.Pointer || v.Kind() == reflect.Interface) && v.IsNil() {
		e.buf = append(e.buf, "null"...)
		return
	}
	if !e.descend() {
		return
	}
	if !e.ownForm(v) {
		e.byKind(v)
	}
	e.depth--
}

// ownForm writes a value whose type chooses its form, and reports whether it does.
func (e *encoder) ownForm(v reflect.Value) bool {
	if v.Kind() != reflect.Pointer && v.Kind() != reflect.Interface && v.CanAddr() {
		v = v.Addr()
	}
	if v.Type().NumMethod() == 0 || !v.CanInterface() {
		return false
	}
	switch x := v.Interface().(type) {
	case slog.Value:
		e.value(x)
	case *slog.Value:
		e.value(*x)
	case slog.LogValuer:
		e.value(slog.AnyValue(x))
	case json.Marshaler:
		var compact bytes.Buffer
		data, err := x.MarshalJSON()
		if err == nil {
			err = json.Compact(&compact, data)
		}
		if err != nil {
			e.fail(err)
		} else {
			e.buf = append(e.buf, compact.Bytes()...)
		}
	case encoding.TextMarshaler:
		if text, err := x.MarshalText(); err != nil {
			e.fail(err)
		} else {
			e.string(string(text))
		}
	case error:
		e.string(x.Error())
	default:
		return false
	}
	return true
}

func (e *encoder) byKind(v reflect.Value) {
	switch kind := v.Kind(); {
	case v.CanInt():
		e.buf = strconv.AppendInt(e.buf, v.Int(), 10)
	case v.CanUint():
		e.buf = strconv.AppendUint(e.buf, v.Uint(), 10)
	case v.CanFloat():
		e.float(v.Float())
	case kind == reflect.Bool:
		e.buf = strconv.AppendBool(e.buf, v.Bool())
	case kind == reflect.String:
		e.string(v.String())
	case kind == reflect.Pointer || kind == reflect.Interface:
		e.reflected(v.Elem())
	case kind == reflect.Slice || kind == reflect.Array:
		e.list(v)
	case kind == reflect.Map:
		e.mapping(v)
	case kind == reflect.Struct:
		e.buf = append(e.buf, '{')
		e.fields(v)
		e.buf = append(e.buf, '}')
	default:
		e.fail(fmt.Errorf("cannot write a %s", v.Type()))
	}
}

func (e *encoder) list(v reflect.Value) {
	if v.Type().Elem() == reflect.TypeFor[byte]() {
		e.buf = append(e.buf, '"')
		for i := range v.Len() {
			e.buf = hex.AppendEncode(e.buf, []byte{byte(v.Index(i).Uint())})
		}
		e.buf = append(e.buf, '"')
		return
	}
	e.buf = append(e.buf, '[')
	for i := range v.Len() {
		e.comma()
		e.reflected(v.Index(i))
	}
	e.buf = append(e.buf, ']')
}

func (e *encoder) fields(v reflect.Value) {
	for i := range v.NumField() {
		f := v.Type().Field(i)
		tag := f.Tag.Get("json")
		name, _, _ := strings.Cut(tag, ",")
		switch {
		case tag == "-":
		case f.Anonymous && name == "" && f.Type.Kind() == reflect.Struct:
			e.fields(v.Field(i))
		case f.IsExported():
			e.key(cmp.Or(name, f.Name))
			e.reflected(v.Field(i))
		}
	}
}

// mapping sorts its entries, so that equal maps give equal lines.
func (e *encoder) mapping(v reflect.Value) {
	type entry struct {
		key   []byte
		value reflect.Value
	}
	entries := make([]entry, 0, v.Len())
	plainKeys := true
	line := e.buf
	for it := v.MapRange(); it.Next(); {
		e.buf = nil
		e.reflected(it.Key())
		plainKeys = plainKeys && (e.buf[0] == '"' || it.Key().CanInt() || it.Key().CanUint()) && e.buf[0] != '{' && e.buf[0] != '['
		entries = append(entries, entry{e.buf, it.Value()})
	}
	e.buf = line
	// Shorter first puts natural numbers in their usual order.
	slices.SortFunc(entries, func(a, b entry) int {
		return cmp.Or(cmp.Compare(len(a.key), len(b.key)), bytes.Compare(a.key, b.key))
	})

	isSet := v.Type().Elem() == reflect.TypeFor[struct{}]()
	opening, closing := `{"#map":[`, "]}"
	if isSet {
		opening, closing = "[", "]"
	} else if plainKeys {
		opening, closing = "{", "}"
	}
	e.buf = append(e.buf, opening...)
	for _, en := range entries {
		e.comma()
		switch {
		case isSet:
			e.buf = append(e.buf, en.key...)
		case plainKeys:
			if en.key[0] == '"' {
				e.buf = append(append(e.buf, en.key...), ':')
			} else {
				e.buf = append(append(append(e.buf, '"'), en.key...), '"', ':')
			}
			e.reflected(en.value)
		default:
			e.buf = append(append(append(e.buf, '['), en.key...), ',')
			e.reflected(en.value)
			e.buf = append(e.buf, ']')
		}
	}
	e.buf = append(e.buf, closing...)
}
