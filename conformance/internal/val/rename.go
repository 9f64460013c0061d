package val

import "slices"

// A Renaming permutes model values: From[i], which are sorted, become To[i].
type Renaming struct{ From, To []Value }

func (r Renaming) name(v Value) Value {
	if i := Find(r.From, v); i >= 0 {
		return r.To[i]
	}
	return v
}

// Apply returns v with its model values renamed.
func (r Renaming) Apply(v Value) Value {
	switch v.o.kind {
	case KindModel:
		return r.name(v)
	case KindSet:
		if items, changed := r.applyAll(Items(v)); changed {
			return Set(items)
		}
	case KindFunc:
		items, itemsChanged := r.applyAll(Items(v))
		keys, keysChanged := r.applyAll(Keys(v))
		if keysChanged {
			if !itemsChanged {
				items = slices.Clone(items)
			}
			v, _ = Func(keys, items)
		} else if itemsChanged {
			return mapping(KindFunc, keys, items)
		}
	}
	return v
}

func (r Renaming) applyAll(old []Value) (items []Value, changed bool) {
	items = old
	for i, x := range old {
		if y := r.Apply(x); !y.Equal(x) {
			if !changed {
				items, changed = slices.Clone(old), true
			}
			items[i] = y
		}
	}
	return items, changed
}

// Hash returns r.Apply(v).Hash() without building anything.
func (r Renaming) Hash(v Value) uint64 {
	switch v.o.kind {
	case KindModel:
		return r.name(v).n
	case KindSet:
		hash := uint64(setSalt)
		for _, x := range Items(v) {
			hash += Mix(r.Hash(x))
		}
		return hash
	case KindFunc:
		hash := uint64(funcSalt)
		for i, x := range Items(v) {
			hash += mixPair(r.Hash(KeyAt(v, i)), r.Hash(x))
		}
		return hash
	}
	return v.Hash()
}
