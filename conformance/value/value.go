// Package value holds TLA+ values: Booleans, integers, strings, model values,
// sets and functions, of which records and sequences are special cases.
//
// A [Value] is immutable. Its methods are:
//
//	Kind() Kind
//	Equal(Value) bool, Hash() uint64, String() string
//	Bool() (b, ok bool), Int() (int64, bool), Uint() (uint64, bool), Text() (string, bool)
//	Len() int, All() iter.Seq[Value]                              any collection
//	Has(x) bool, Add(x), Remove(x), Union(s), Intersect(s), Minus(s)   sets
//	At(key) (Value, bool), With(key, x), Pairs() iter.Seq2[Value, Value]   functions
//
// A log is plain JSON, which does not say whether [1,2] is a set or a sequence.
// Such data keeps kinds of its own, and [Match] compares it with a spec's value.
package value

import (
	"errors"
	"iter"
	"reflect"
	"slices"

	"github.com/tracefit/tracefit/conformance/internal/govalue"
	"github.com/tracefit/tracefit/conformance/internal/val"
)

// Value is an immutable TLA+ value. The package comment lists its methods.
type Value = val.Value

// Kind is the type of a value.
type Kind = val.Kind

// The kinds of value. The last three are plain JSON.
const (
	KindInvalid = val.KindInvalid // the zero Value
	KindBool    = val.KindBool
	KindInt     = val.KindInt
	KindString  = val.KindString
	KindModel   = val.KindModel
	KindSet     = val.KindSet
	KindFunc    = val.KindFunc   // a function, record or sequence
	KindText    = val.KindText   // a string or a model value
	KindArray   = val.KindArray  // a set or a sequence
	KindObject  = val.KindObject // a record or a function
)

// Bool returns TRUE or FALSE.
func Bool(b bool) Value { return val.Bool(b) }

// Int returns an integer.
func Int[T ~int | ~int8 | ~int16 | ~int32 | ~int64 | ~uint | ~uint8 | ~uint16 | ~uint32 | ~uint64](n T) Value {
	if n < 0 {
		return val.Int(int64(n))
	}
	return val.Uint(uint64(n))
}

// String returns a string.
func String(s string) Value { return val.String(s) }

// Model returns the model value with the given name.
func Model(name string) Value { return val.Model(name) }

// Set returns the set of the given elements.
func Set(elems ...Value) Value { return val.Set(slices.Clone(elems)) }

// Seq returns a sequence, which TLA+ also calls a tuple.
func Seq(items ...Value) Value { return val.Seq(slices.Clone(items)) }

// Record returns a record.
func Record(fields map[string]Value) Value {
	return Func(func(yield func(Value, Value) bool) {
		for name, v := range fields {
			if !yield(val.String(name), v) {
				return
			}
		}
	})
}

// Func returns the function with the given keys and values. It panics if a key repeats.
func Func(pairs iter.Seq2[Value, Value]) Value {
	var keys, items []Value
	for k, v := range pairs {
		keys, items = append(keys, k), append(items, v)
	}
	f, ok := val.Func(keys, items)
	if !ok {
		panic("value: Func was given a key twice")
	}
	return f
}

// Parse reads a value as TLC and Value.String print it. A bare name is a model value.
func Parse(text string) (Value, error) { return val.Parse(text) }

// Compare orders all values. Sets and function domains are kept in this order.
func Compare(a, b Value) int { return val.Compare(a, b) }

// Match reports whether seen, which may be plain JSON, can stand for v. An
// array matches a set or a sequence, an object a record or a function by its
// printed keys, and a string a string or a model value. Otherwise it is Equal.
func Match(seen, v Value) bool { return val.Match(seen, v) }

// Marshaler is a Go type that chooses its own value.
type Marshaler interface{ MarshalValue() Value }

// Unmarshaler is a Go type that sets itself from a value, which may be plain JSON.
type Unmarshaler interface{ UnmarshalValue(Value) error }

// From converts Go data. Slices and arrays become sequences, a map[K]struct{}
// a set, other maps functions, and structs records, whose fields a `tla:"name"`
// tag renames. Floats, pointers, interfaces and unexported fields are errors,
// unless their type is a [Marshaler].
func From[T any](x T) (Value, error) {
	rv := reflect.ValueOf(x)
	if !rv.IsValid() {
		return Value{}, errors.New("nil has no TLA+ value")
	}
	if err := govalue.Check(rv.Type()); err != nil {
		return Value{}, err
	}
	return govalue.Encode(rv), nil
}

// To is the reverse of [From]. T settles what plain JSON means.
func To[T any](v Value) (T, error) {
	var x T
	if err := govalue.Check(reflect.TypeFor[T]()); err != nil {
		return x, err
	}
	err := govalue.Decode(v, reflect.ValueOf(&x).Elem())
	return x, err
}
