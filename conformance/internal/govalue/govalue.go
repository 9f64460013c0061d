// Package govalue converts between Go data and TLA+ values by reflection, and
// hashes and compares Go data as those values would.
package govalue

import (
	"fmt"
	"reflect"
	"sync"

	"github.com/tracefit/tracefit/conformance/internal/val"
)

// Marshaler is a Go type that chooses its own TLA+ value.
type Marshaler interface{ MarshalValue() val.Value }

// Unmarshaler is a Go type that sets itself from a TLA+ value or plain JSON.
type Unmarshaler interface{ UnmarshalValue(val.Value) error }

var (
	valueType     = reflect.TypeFor[val.Value]()
	marshalerType = reflect.TypeFor[Marshaler]()
)

// Field is a struct field under its TLA+ name.
type Field struct {
	Name  string
	Key   val.Value
	Index int
}

var fieldCache sync.Map // reflect.Type to []Field

// Fields lists a struct's fields, named by their tla tags where they have them.
func Fields(t reflect.Type) []Field {
	if cached, ok := fieldCache.Load(t); ok {
		return cached.([]Field)
	}
	fields := make([]Field, t.NumField())
	for i := range fields {
		name := t.Field(i).Tag.Get("tla")
		if name == "" {
			name = t.Field(i).Name
		}
		fields[i] = Field{name, val.String(name), i}
	}
	fieldCache.Store(t, fields)
	return fields
}

func isSet(t reflect.Type) bool {
	return t.Kind() == reflect.Map && t.Elem().Kind() == reflect.Struct && t.Elem().NumField() == 0
}

// Check reports why values of type t have no TLA+ value, if they have none.
func Check(t reflect.Type) error { return check(t, map[reflect.Type]bool{}) }

func check(t reflect.Type, seen map[reflect.Type]bool) error {
	if seen[t] || t == valueType || t.Implements(marshalerType) {
		return nil
	}
	seen[t] = true
	switch k := t.Kind(); {
	case k == reflect.Bool, k == reflect.String, reflect.Int <= k && k <= reflect.Uint64:
		return nil
	case k == reflect.Slice, k == reflect.Array:
		return check(t.Elem(), seen)
	case k == reflect.Map:
		if err := check(t.Key(), seen); err != nil {
			return err
		}
		return check(t.Elem(), seen)
	case k == reflect.Struct:
		names := map[string]bool{}
		for _, f := range Fields(t) {
			// Skipping a field would make different states look the same.
			if !t.Field(f.Index).IsExported() {
				return fmt.Errorf("field %s of %s is not exported", t.Field(f.Index).Name, t)
			}
			if names[f.Name] {
				return fmt.Errorf("two fields of %s are named %s", t, f.Name)
			}
			names[f.Name] = true
			if err := check(t.Field(f.Index).Type, seen); err != nil {
				return err
			}
		}
		return nil
	}
	return fmt.Errorf("type %s has no TLA+ value: give it a MarshalValue method", t)
}

// own returns the value of data that is a Value or chooses its own.
func own(x reflect.Value) (val.Value, bool) {
	switch t := x.Type(); {
	case t.NumMethod() == 0:
	case t == valueType:
		v, _ := reflect.TypeAssert[val.Value](x)
		if v.Kind() == val.KindInvalid {
			panic("a value.Value was never set")
		}
		return v, true
	case t.Implements(marshalerType):
		return x.Interface().(Marshaler).MarshalValue(), true
	}
	return val.Value{}, false
}

// Encode converts data whose type has passed Check.
func Encode(x reflect.Value) val.Value {
	if v, ok := own(x); ok {
		return v
	}
	var keys, items []val.Value
	switch x.Kind() {
	case reflect.Bool:
		return val.Bool(x.Bool())
	case reflect.String:
		return val.String(x.String())
	case reflect.Slice, reflect.Array:
		for i := range x.Len() {
			items = append(items, Encode(x.Index(i)))
		}
		return val.Seq(items)
	case reflect.Struct:
		for _, f := range Fields(x.Type()) {
			keys, items = append(keys, f.Key), append(items, Encode(x.Field(f.Index)))
		}
	case reflect.Map:
		for k, e := range x.Seq2() {
			keys, items = append(keys, Encode(k)), append(items, Encode(e))
		}
		if isSet(x.Type()) {
			return val.Set(keys)
		}
	default:
		if x.CanInt() {
			return val.Int(x.Int())
		}
		return val.Uint(x.Uint())
	}
	f, ok := val.Func(keys, items)
	if !ok {
		panic(fmt.Sprintf("two keys of a %s have the same TLA+ value", x.Type()))
	}
	return f
}

// Descend follows path into x as far as it can without converting anything,
// and returns where it got to and how many keys it used.
func Descend(x reflect.Value, path []val.Value) (reflect.Value, int) {
	for used, key := range path {
		next := child(x, key)
		if !next.IsValid() {
			return x, used
		}
		x = next
	}
	return x, len(path)
}

func child(x reflect.Value, key val.Value) (none reflect.Value) {
	t := x.Type()
	if t == valueType || t.Implements(marshalerType) || isSet(t) {
		return none
	}
	switch x.Kind() {
	case reflect.Slice, reflect.Array:
		if i, ok := key.Int(); ok && i >= 1 && i <= int64(x.Len()) {
			return x.Index(int(i - 1))
		}
	case reflect.Struct:
		for _, f := range Fields(t) {
			if val.Match(key, f.Key) {
				return x.Field(f.Index)
			}
		}
	case reflect.Map:
		if k := reflect.New(t.Key()).Elem(); Decode(key, k) == nil {
			return x.MapIndex(k)
		}
	}
	return none
}
