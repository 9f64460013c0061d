package govalue

import (
	"fmt"
	"reflect"

	"github.com/tracefit/tracefit/conformance/internal/val"
)

// Decode sets x, which is addressable, from v. The type of x settles what plain JSON means.
func Decode(v val.Value, x reflect.Value) error {
	t := x.Type()
	if t == valueType {
		x.Set(reflect.ValueOf(v))
		return nil
	}
	if u, ok := reflect.TypeAssert[Unmarshaler](x.Addr()); ok {
		return u.UnmarshalValue(v)
	}
	if val.IsRelation(v) {
		v = val.Reading(v, isSet(t))
	}
	k, want := v.Kind(), ""
	switch {
	case t.Implements(marshalerType):
		return fmt.Errorf("type %s has no UnmarshalValue method", t)
	case t.Kind() == reflect.Bool:
		if b, ok := v.Bool(); ok {
			x.SetBool(b)
			return nil
		}
		want = "a Boolean"
	case x.CanInt():
		if n, ok := v.Int(); ok && !x.OverflowInt(n) {
			x.SetInt(n)
			return nil
		}
		want = "an integer that fits " + t.Kind().String()
	case x.CanUint():
		if n, ok := v.Uint(); ok && !x.OverflowUint(n) {
			x.SetUint(n)
			return nil
		}
		want = "an integer that fits " + t.Kind().String()
	case t.Kind() == reflect.String:
		if s, ok := v.Text(); ok && k != val.KindModel {
			x.SetString(s)
			return nil
		}
		want = "a string"
	case t.Kind() == reflect.Slice, t.Kind() == reflect.Array:
		if val.IsSeq(v) || k == val.KindArray {
			return decodeSeq(v, x)
		}
		want = "a sequence"
	case isSet(t):
		if k == val.KindSet || k == val.KindArray {
			return decodeMap(v, x)
		}
		want = "a set"
	case t.Kind() == reflect.Map:
		if k == val.KindFunc || k == val.KindArray || k == val.KindObject {
			return decodeMap(v, x)
		}
		want = "a function"
	case t.Kind() == reflect.Struct:
		if (k == val.KindFunc || k == val.KindObject) && v.Len() == t.NumField() {
			return decodeStruct(v, x)
		}
		want = fmt.Sprintf("a record with %d fields", t.NumField())
	default:
		return Check(t)
	}
	return fmt.Errorf("expected %s, found %s", want, val.Brief(v))
}

func decodeSeq(v val.Value, x reflect.Value) error {
	if x.Kind() == reflect.Slice {
		x.Set(reflect.MakeSlice(x.Type(), v.Len(), v.Len()))
	} else if x.Len() != v.Len() {
		return fmt.Errorf("expected a sequence of length %d, found %s", x.Len(), val.Brief(v))
	}
	for i, item := range val.Items(v) {
		if err := Decode(item, x.Index(i)); err != nil {
			return err
		}
	}
	return nil
}

func decodeStruct(v val.Value, x reflect.Value) error {
	for _, f := range Fields(x.Type()) {
		item, ok := v.At(f.Key)
		if !ok {
			return fmt.Errorf("expected a field %s in %s", f.Name, val.Brief(v))
		}
		if err := Decode(item, x.Field(f.Index)); err != nil {
			return fmt.Errorf("field %s: %w", f.Name, err)
		}
	}
	return nil
}

func decodeMap(v val.Value, x reflect.Value) error {
	t := x.Type()
	x.Set(reflect.MakeMapWithSize(t, v.Len()))
	for i, item := range val.Items(v) {
		key, elem := reflect.New(t.Key()).Elem(), reflect.New(t.Elem()).Elem()
		var err error
		if isSet(t) {
			err = Decode(item, key)
		} else if err = decodeKey(v, i, key); err == nil {
			err = Decode(item, elem)
		}
		if err != nil {
			return err
		}
		x.SetMapIndex(key, elem)
	}
	return nil
}

func decodeKey(f val.Value, i int, key reflect.Value) error {
	k := val.KeyAt(f, i)
	err := Decode(k, key)
	if name, _ := k.Text(); err != nil && f.Kind() == val.KindObject {
		if printed, parseErr := val.Parse(name); parseErr == nil {
			return Decode(printed, key)
		}
	}
	return err
}
