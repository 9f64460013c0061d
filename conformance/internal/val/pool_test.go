package val

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// The pool and renamings adjust hashes by hand, so each is held to the plain constructors.
func TestPoolAndRenamingAgreeWithConstructors(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	names := []Value{Model("a"), Model("b"), Model("c")}
	rotate := Renaming{From: names, To: []Value{names[1], names[2], names[0]}}
	atoms := append([]Value{Int(1), Int(2), Int(3), String("a"), Set(nil), Seq(names[:2]), Set(names[1:])}, names...)
	pick := func() Value { return atoms[r.IntN(len(atoms))] }
	some := func(n int) (items []Value) {
		for range n {
			items = append(items, pick())
		}
		return items
	}
	same := func(op string, got, want Value) {
		t.Helper()
		if !got.Equal(want) || got.String() != want.String() {
			t.Fatalf("%s gave %s, want %s", op, got, want)
		}
	}
	var p Pool
	for range 5000 {
		elems, x := some(1+r.IntN(9)), pick()
		set := Set(slices.Clone(elems))
		same("Set", p.Set(elems), set)
		same("Add", p.Add(set, x), set.Add(x))
		same("Remove", p.Remove(set, x), set.Remove(x))
		items, i := some(set.Len()), r.IntN(set.Len())
		f := SortedFunc(Items(set), items)
		same("Func", p.Func(Items(set), items), f)
		same("Replace", p.Replace(f, i, x), Replace(f, i, x))
		if !Same(p.Func(nil, items), p.Func(nil, items)) {
			t.Fatal("the pool built one value twice running")
		}
		same("three rotations", rotate.Apply(rotate.Apply(rotate.Apply(f))), f)
		if rotate.Hash(f) != rotate.Apply(f).Hash() {
			t.Fatalf("the renamed hash of %s is wrong", f)
		}
	}
	same("Apply", rotate.Apply(Seq(names[:1])), Seq(names[1:2]))
}
