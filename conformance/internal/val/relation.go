package val

import "slices"

// Relation marks a set or function as just one reading of an Alloy relation. An
// instance gives tuples and no multiplicities, so Match accepts every reading:
// a set of one atom matches that atom, and a function matches its set of tuples
// or a function to sets, with the empty set where it has no entry.
//
// A function's values are atoms, or relations over the remaining columns.
func Relation(v Value) Value {
	o := *v.o
	o.loose, o.alloy = true, true
	return Value{n: v.n, o: &o}
}

// IsRelation reports whether v came from Relation.
func IsRelation(v Value) bool { return v.o != nil && v.o.alloy }

// Reading returns a relation as a set if one is wanted. Otherwise it returns a
// lone atom as itself, and a function with a relation at each key.
func Reading(r Value, wantSet bool) Value {
	switch {
	case r.o.kind == KindSet && !wantSet && r.Len() == 1:
		return Items(r)[0]
	case r.o.kind == KindSet:
		return r
	case wantSet:
		return Set(appendTuples(nil, nil, r))
	}
	items := slices.Clone(Items(r))
	for i, rest := range items {
		items[i] = asRelation(rest)
	}
	return SortedFunc(Items(Domain(r)), items)
}

func asRelation(rest Value) Value {
	if IsRelation(rest) {
		return rest
	}
	return Relation(Set([]Value{rest}))
}

func matchRelation(seen, v Value) bool {
	if seen.o.kind == KindSet {
		atoms := Items(seen)
		return v.Kind() == KindSet && matchUnordered(atoms, Items(v)) || len(atoms) == 1 && Match(atoms[0], v)
	}
	if v.Kind() == KindSet {
		return matchUnordered(appendTuples(nil, nil, seen), Items(v))
	}
	if v.Kind() != KindFunc {
		return false
	}
	domain := Items(Domain(v))
	used := make([]bool, len(domain))
	for key, rest := range seen.Pairs() {
		i := FindMatch(domain, key)
		if i < 0 || used[i] || !matchRelation(asRelation(rest), Items(v)[i]) {
			return false
		}
		used[i] = true
	}
	for i, x := range Items(v) {
		if !used[i] && !hasNoTuples(x) {
			return false
		}
	}
	return true
}

func hasNoTuples(v Value) bool {
	if v.Kind() == KindFunc {
		return !slices.ContainsFunc(Items(v), func(x Value) bool { return !hasNoTuples(x) })
	}
	return v.Kind() == KindSet && v.Len() == 0
}

func appendTuples(tuples, prefix []Value, rest Value) []Value {
	extend := func(x Value) []Value { return append(slices.Clip(prefix), x) }
	switch {
	case !IsRelation(rest):
		return append(tuples, Seq(extend(rest)))
	case rest.o.kind == KindSet:
		for _, x := range Items(rest) {
			tuples = append(tuples, Seq(extend(x)))
		}
	default:
		for key, x := range rest.Pairs() {
			tuples = appendTuples(tuples, extend(key), x)
		}
	}
	return tuples
}
