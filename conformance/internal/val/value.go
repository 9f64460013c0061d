// Package val represents TLA+ values. Package value publishes the part of it
// that users need; the readers and the evaluator use the rest.
//
// Values are immutable. Sets and function domains are kept sorted, so each
// value has one form, and every value carries its hash, so most inequalities
// cost one comparison. Hashes are sums over members, which lets an update
// adjust the hash and not recompute it.
package val

import (
	"hash/maphash"
	"math/big"
	"slices"
	"unsafe"
)

// Kind is the type of a value.
type Kind uint8

// The kinds, in the order in which Compare sorts them.
const (
	KindInvalid Kind = iota // the zero Value
	KindBool
	KindInt
	KindString
	KindModel
	KindSet
	KindFunc // functions, records and sequences

	// Plain JSON does not say which TLA+ value it means, so it has kinds of its own. See Match.
	KindText   // a string or a model value
	KindArray  // a set or a sequence
	KindObject // a record or a function

	// KindOpaque holds whatever the evaluator needs, such as a set it must not enumerate.
	KindOpaque
)

var kindNames = [...]string{"no value", "a Boolean", "an integer", "a string", "a model value",
	"a set", "a function", "a string", "an array", "an object", "an unevaluated value"}

// String names the kind with its article, as error messages need it.
func (k Kind) String() string { return kindNames[k] }

// Value is an immutable TLA+ value. The zero Value is no value at all.
type Value struct {
	_ [0]func() // == would compare addresses
	n uint64    // the integer or Boolean itself, otherwise the hash
	o *object
}

// object uses bare pointers because two slice headers would double its size.
type object struct {
	kind  Kind
	loose bool // it is, or contains, plain JSON
	alloy bool // it is one reading of an Alloy relation; see Relation
	size  uint32
	data  unsafe.Pointer // elements, a function's values, string bytes, *big.Int or *any
	keys  unsafe.Pointer // a function's domain; nil when that is 1..size
}

var (
	boolObject = &object{kind: KindBool}
	intObject  = &object{kind: KindInt}
	// uintObject is for 2^63 to 2^64-1, where half of all hashed identifiers lie.
	uintObject = &object{kind: KindInt}
	seed       = maphash.MakeSeed()
)

// Mix scrambles a number so that sums of the results make good hashes.
func Mix(x uint64) uint64 {
	x += 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// Bool returns TRUE or FALSE.
func Bool(b bool) Value {
	if b {
		return Value{n: 1, o: boolObject}
	}
	return Value{o: boolObject}
}

// Int returns an integer.
func Int(n int64) Value { return Value{n: uint64(n), o: intObject} }

// Uint returns an integer, which may be too large for an int64.
func Uint(n uint64) Value {
	if int64(n) >= 0 {
		return Int(int64(n))
	}
	return Value{n: n, o: uintObject}
}

// BigInt returns an integer of any size.
func BigInt(n *big.Int) Value {
	if n.IsInt64() {
		return Int(n.Int64())
	}
	if n.IsUint64() {
		return Uint(n.Uint64())
	}
	n = new(big.Int).Set(n)
	h := uint64(n.Sign())
	for _, w := range n.Bits() {
		h = Mix(h ^ uint64(w))
	}
	return Value{n: h, o: &object{kind: KindInt, data: unsafe.Pointer(n)}}
}

// String returns a string.
func String(s string) Value { return text(KindString, s) }

// Model returns the model value with the given name.
func Model(name string) Value { return text(KindModel, name) }

// Text returns a JSON string.
func Text(s string) Value { return text(KindText, s) }

// The three textual kinds hash alike, which lets Match compare their hashes.
func text(k Kind, s string) Value {
	o := &object{kind: k, loose: k == KindText, size: uint32(len(s)), data: unsafe.Pointer(unsafe.StringData(s))}
	return Value{n: maphash.String(seed, s), o: o}
}

// Opaque wraps x. Such a value must never enter a set, a function or a state.
func Opaque(x any) Value { return Value{o: &object{kind: KindOpaque, data: unsafe.Pointer(&x)}} }

// Payload returns what Opaque wrapped.
func Payload(v Value) any { return *(*any)(v.o.data) }

// Kind returns the value's type.
func (v Value) Kind() Kind {
	if v.o == nil {
		return KindInvalid
	}
	return v.o.kind
}

// Bool returns the value of a Boolean.
func (v Value) Bool() (b, ok bool) { return v.o == boolObject && v.n == 1, v.o == boolObject }

// Int returns the value of an integer that fits in an int64.
func (v Value) Int() (int64, bool) {
	if v.o != intObject {
		return 0, false
	}
	return int64(v.n), true
}

// Uint returns the value of an integer that fits in a uint64.
func (v Value) Uint() (uint64, bool) {
	if v.o == intObject && int64(v.n) >= 0 || v.o == uintObject {
		return v.n, true
	}
	return 0, false
}

// Big returns an integer of any size. The caller must not change it.
func Big(v Value) *big.Int {
	switch v.o {
	case intObject:
		return big.NewInt(int64(v.n))
	case uintObject:
		return new(big.Int).SetUint64(v.n)
	}
	return (*big.Int)(v.o.data)
}

// Text returns the contents of a string, or the name of a model value.
func (v Value) Text() (string, bool) {
	if k := v.Kind(); k == KindString || k == KindModel || k == KindText {
		return v.o.text(), true
	}
	return "", false
}

func (o *object) text() string { return unsafe.String((*byte)(o.data), o.size) }

func (v Value) isCollection() bool {
	k := v.Kind()
	return k == KindSet || k == KindFunc || k == KindArray || k == KindObject
}

// Len returns the size of a set, array or function domain, and 0 for other values.
func (v Value) Len() int {
	if !v.isCollection() {
		return 0
	}
	return int(v.o.size)
}

// Items returns the elements of a set or array, or a function's values in the
// order of its domain. The caller must not change them.
func Items(v Value) []Value { return unsafe.Slice((*Value)(v.o.data), v.o.size) }

// Keys returns a function's sorted domain, or nil when that is 1..Len.
// The caller must not change it.
func Keys(v Value) []Value {
	if v.o.keys == nil {
		return nil
	}
	return unsafe.Slice((*Value)(v.o.keys), v.o.size)
}

// KeyAt returns the i'th element of a function's domain, counting from 0.
func KeyAt(v Value, i int) Value {
	if v.o.keys == nil {
		return Int(int64(i + 1))
	}
	return Keys(v)[i]
}

// IsSeq reports whether v is a function with domain 1..n.
func IsSeq(v Value) bool { return v.Kind() == KindFunc && v.o.keys == nil }

// IsLoose reports whether v is or contains plain JSON.
func IsLoose(v Value) bool { return v.o != nil && v.o.loose }

// Same reports whether a and b are one value in memory, which implies Equal.
func Same(a, b Value) bool { return a.n == b.n && a.o == b.o }

// Hash returns a hash that equal values share. It differs between processes.
func (v Value) Hash() uint64 {
	if v.o == intObject {
		return Mix(v.n)
	}
	return v.n
}

// Equal reports whether v and w are the same value. To compare plain JSON with
// a spec's value, use Match.
func (v Value) Equal(w Value) bool { return v.n == w.n && (v.o == w.o || equalObjects(v.o, w.o)) }

func equalObjects(a, b *object) bool {
	if a == nil || b == nil || a.kind != b.kind || a.size != b.size {
		return false
	}
	switch a.kind {
	case KindInt:
		return a.data != nil && b.data != nil && (*big.Int)(a.data).Cmp((*big.Int)(b.data)) == 0
	case KindString, KindModel, KindText:
		return a.text() == b.text()
	case KindOpaque:
		return false
	}
	v, w := Value{o: a}, Value{o: b}
	return (a.keys == b.keys || slices.EqualFunc(Keys(v), Keys(w), Value.Equal)) &&
		slices.EqualFunc(Items(v), Items(w), Value.Equal)
}

// Compare orders all values: by kind, then collections by size and contents.
func Compare(v, w Value) int {
	if v.o == w.o {
		switch {
		case int64(v.n) < int64(w.n):
			return -1
		case v.n == w.n:
			return 0
		}
		return 1
	}
	return compareObjects(v, w)
}

func compareObjects(v, w Value) int {
	if v.Kind() != w.Kind() {
		return int(v.Kind()) - int(w.Kind())
	}
	switch v.o.kind {
	case KindInt:
		return Big(v).Cmp(Big(w))
	case KindString, KindModel, KindText:
		a, b := v.o.text(), w.o.text()
		switch {
		case a == b:
			return 0
		case a < b:
			return -1
		}
		return 1
	case KindOpaque:
		panic("val: comparing opaque values")
	}
	if v.o.size != w.o.size {
		return int(v.o.size) - int(w.o.size)
	}
	if v.o.keys != w.o.keys {
		for i := range v.Len() {
			if c := Compare(KeyAt(v, i), KeyAt(w, i)); c != 0 {
				return c
			}
		}
	}
	return slices.CompareFunc(Items(v), Items(w), Compare)
}
