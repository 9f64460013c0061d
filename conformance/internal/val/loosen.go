package val

import "slices"

// Loosen turns strings and model values into JSON strings and, if collections
// is set, sequences into arrays and functions of strings into objects.
func Loosen(v Value, collections bool) Value {
	if text, ok := v.Text(); ok {
		return Text(text)
	}
	v = rebuild(v, func(x Value) Value { return Loosen(x, collections) })
	switch {
	case !collections || v.Kind() != KindFunc:
	case IsSeq(v):
		return Array(Items(v))
	case !slices.ContainsFunc(Keys(v), func(k Value) bool { return k.Kind() != KindText }):
		return mapping(KindObject, Keys(v), Items(v))
	}
	return v
}

// Tighten gives plain JSON the form that TLA+ can print: strings, sequences and
// records. It is a guess, for writers that mark it as one.
func Tighten(v Value) Value {
	if text, ok := v.Text(); ok {
		if v.Kind() == KindModel && IsName(text) && text != "TRUE" && text != "FALSE" {
			return v
		}
		return String(text)
	}
	return rebuild(v, Tighten)
}

// rebuild returns the set or function of f applied to v's members and keys.
func rebuild(v Value, f func(Value) Value) Value {
	if !v.isCollection() {
		return v
	}
	each := func(vs []Value) []Value {
		out := make([]Value, len(vs))
		for i, x := range vs {
			out[i] = f(x)
		}
		return out
	}
	switch {
	case v.Kind() == KindSet:
		return Set(each(Items(v)))
	case Keys(v) == nil:
		return Seq(each(Items(v)))
	}
	if w, ok := Func(each(Keys(v)), each(Items(v))); ok {
		return w
	}
	return v // two keys would become one
}
