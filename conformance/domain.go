package conformance

import (
	"iter"
	"slices"

	"github.com/tracefit/tracefit/conformance/internal/val"
	"github.com/tracefit/tracefit/conformance/value"
)

// Domain is the set that an action's argument ranges over. See [Exists].
type Domain[T any] struct {
	// All lists the members, always in the same order. If it is nil, events must give the argument.
	All iter.Seq[T]
	// Has tests a given argument. If it is nil, the argument is sought in All.
	Has func(T) bool
	// Encode and Decode replace [value.From] and [value.To]; give both or
	// neither. Decode may get plain JSON, and returns false for what is no T.
	Encode func(T) value.Value
	Decode func(value.Value) (T, bool)
}

// Among is the domain of the given values.
func Among[T comparable](members ...T) Domain[T] {
	return Domain[T]{All: slices.Values(members), Has: func(x T) bool { return slices.Contains(members, x) }}
}

// Range is the domain lo..hi, both included.
func Range(lo, hi int) Domain[int] {
	return Domain[int]{
		All: func(yield func(int) bool) {
			for i := lo; i <= hi && yield(i) && i < hi; i++ {
			}
		},
		Has: func(i int) bool { return lo <= i && i <= hi },
	}
}

// Elements is the domain of the members of a set.
func Elements(set value.Value) Domain[value.Value] {
	members := membersOf(set)
	return Domain[value.Value]{
		All:    slices.Values(members),
		Has:    set.Has,
		Encode: func(v value.Value) value.Value { return v },
		Decode: func(v value.Value) (value.Value, bool) {
			if i := val.FindMatch(members, v); i >= 0 {
				return members[i], true
			}
			return v, false
		},
	}
}

// Indexes is the domain of the members of a set, which Go code sees as 0, 1, 2
// and so on. It lets an encoding index slices by identifiers of any kind.
func Indexes(set value.Value) Domain[int] {
	members := membersOf(set)
	// Identifiers are mostly scalars, whose hashes plain JSON shares.
	byHash := make(map[uint64]int, len(members))
	for i, m := range members {
		byHash[m.Hash()] = i
	}
	d := Range(0, len(members)-1)
	d.Encode = func(i int) value.Value { return members[i] }
	d.Decode = func(v value.Value) (int, bool) {
		if i, ok := byHash[v.Hash()]; ok && value.Match(v, members[i]) {
			return i, true
		}
		i := val.FindMatch(members, v)
		return i, i >= 0
	}
	return d
}

// Subsets is the domain SUBSET set, smallest subsets first.
func Subsets(set value.Value) Domain[value.Value] {
	members, element := membersOf(set), Elements(set)
	return Domain[value.Value]{
		All: func(yield func(value.Value) bool) {
			for size := 0; size <= len(members) && combinations(members, nil, size, yield); size++ {
			}
		},
		Has:    func(sub value.Value) bool { return sub.Minus(set).Len() == 0 },
		Encode: element.Encode,
		Decode: func(v value.Value) (value.Value, bool) {
			if v.Kind() != value.KindSet && v.Kind() != value.KindArray {
				return v, false
			}
			var sub []value.Value
			for item := range v.All() {
				m, ok := element.Decode(item)
				if !ok {
					return v, false
				}
				sub = append(sub, m)
			}
			return val.Set(sub), true
		},
	}
}

func combinations(rest, chosen []value.Value, size int, yield func(value.Value) bool) bool {
	if len(chosen) == size {
		return yield(val.SortedSet(slices.Clone(chosen)))
	}
	for i := 0; len(rest)-i >= size-len(chosen); i++ {
		if !combinations(rest[i+1:], append(chosen, rest[i]), size, yield) {
			return false
		}
	}
	return true
}

func membersOf(set value.Value) []value.Value {
	if set.Kind() != value.KindSet {
		panic("conformance: a domain needs a set, not " + val.Brief(set))
	}
	return val.Items(set)
}

func (d *Domain[T]) encode(t T) value.Value {
	if d.Encode != nil {
		return d.Encode(t)
	}
	if n, ok := any(&t).(*int); ok {
		return value.Int(*n)
	}
	v, err := value.From(t)
	if err != nil {
		panic(err)
	}
	return v
}

// member decodes a given argument and tests it. It is not sure if only a search of All can tell.
func (d *Domain[T]) member(given value.Value) (t T, ok, sure bool) {
	if given.Kind() == value.KindInvalid || d.Has == nil {
		return t, false, false
	}
	if d.Decode != nil {
		t, ok = d.Decode(given)
		return t, ok && d.Has(t), true
	}
	switch p := any(&t).(type) {
	case *int:
		n, isInt := given.Int()
		*p, ok = int(n), isInt && int64(int(n)) == n
	case *bool:
		*p, ok = given.Bool()
	case *string:
		*p, ok = given.Text()
		ok = ok && given.Kind() != value.KindModel
	default:
		decoded, err := value.To[T](given)
		// A T that holds a value.Value keeps plain JSON as it is, and Has would not know it.
		if err != nil || val.IsLoose(d.encode(decoded)) {
			return t, false, d.All == nil || err != nil && d.Encode == nil && !d.marshals()
		}
		t, ok = decoded, true
	}
	return t, ok && d.Has(t), true
}

func (d *Domain[T]) marshals() bool {
	var t T
	_, ok := any(t).(value.Marshaler)
	return ok
}
