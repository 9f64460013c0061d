package govalue

import (
	"reflect"

	"github.com/tracefit/tracefit/conformance/internal/val"
)

// Hash returns a hash that Equal data share.
func Hash(x reflect.Value) (h uint64) {
	if v, ok := own(x); ok {
		return v.Hash()
	}
	switch x.Kind() {
	case reflect.Slice, reflect.Array:
		for i := range x.Len() {
			h = val.Mix(h + Hash(x.Index(i)))
		}
	case reflect.Struct:
		for i := range x.NumField() {
			h = val.Mix(h + Hash(x.Field(i)))
		}
	case reflect.Map:
		for k, e := range x.Seq2() {
			h += val.Mix(Hash(k)*3 + Hash(e))
		}
	default:
		h = Encode(x).Hash()
	}
	return h
}

// Equal reports whether x and y, of one type, have the same TLA+ value.
func Equal(x, y reflect.Value) bool {
	if v, ok := own(x); ok {
		return v.Equal(Encode(y))
	}
	switch x.Kind() {
	case reflect.Slice, reflect.Array:
		if x.Len() != y.Len() {
			return false
		}
		for i := range x.Len() {
			if !Equal(x.Index(i), y.Index(i)) {
				return false
			}
		}
	case reflect.Struct:
		for i := range x.NumField() {
			if !Equal(x.Field(i), y.Field(i)) {
				return false
			}
		}
	case reflect.Map:
		if x.Len() != y.Len() {
			return false
		}
		for k, e := range x.Seq2() {
			if other := y.MapIndex(k); !other.IsValid() || !Equal(e, other) {
				return false
			}
		}
	default:
		return x.Equal(y)
	}
	return true
}

// Shares reports whether copies of a value of type t share memory that Go code could change.
func Shares(t reflect.Type) bool {
	switch t.Kind() {
	case reflect.Array:
		return Shares(t.Elem())
	case reflect.Struct:
		for i := range t.NumField() {
			if t != valueType && Shares(t.Field(i).Type) {
				return true
			}
		}
	case reflect.Slice, reflect.Map, reflect.Pointer, reflect.Interface:
		return true
	}
	return false
}
