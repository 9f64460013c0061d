package vector

import (
	"slices"
	"testing"

	"pgregory.net/rapid"
)

// number hashes badly on purpose, so that Equal cannot lean on the hash.
type number int

func (n number) Hash() uint64        { return uint64(n / 2) }
func (n number) Equal(m number) bool { return n == m }

func TestBehavesLikeACopiedSlice(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := rapid.SampledFrom([]int{1, 4, 5, 8, 9, 63, 64, 65, 512, 600}).Draw(t, "n")
		v, want := New(n, number(1)), slices.Repeat([]number{1}, n)
		for range 8 {
			i, x := rapid.IntRange(0, n-1).Draw(t, "i"), number(rapid.IntRange(0, 3).Draw(t, "x"))
			old, was := v, want[i]
			v, want[i] = v.Set(i, x), x
			if old.Get(i) != was || v.Get(i) != x || v.Equal(old) != (was == x) {
				t.Fatalf("Set(%d, %d) over %d: old has %d, new has %d", i, x, was, old.Get(i), v.Get(i))
			}
			var changed, wantChanged []int
			for j := range v.Changed(old) {
				changed = append(changed, j)
			}
			if was != x {
				wantChanged = []int{i}
			}
			if !slices.Equal(changed, wantChanged) {
				t.Fatalf("Changed = %v, want %v", changed, wantChanged)
			}
		}
		var got []number
		for _, x := range v.All() {
			got = append(got, x)
		}
		if w := Of(want...); !slices.Equal(got, want) || !v.Equal(w) || v.Hash() != w.Hash() {
			t.Fatalf("got %v, want %v; hashes %x and %x", got, want, v.Hash(), w.Hash())
		}
	})
}

func TestHugeVectorsCostLittle(t *testing.T) {
	const n = 1 << 30
	a, b := New(n, number(0)).Set(n-1, 2), New(n, number(0)).Set(n-1, 2)
	if !a.Equal(b) || a.Equal(b.Set(7, 1)) || a.Hash() == b.Set(7, 2).Hash() {
		t.Error("separately built vectors compare wrongly")
	}
}

func TestEmpty(t *testing.T) {
	v := New(0, number(1))
	for range v.All() {
		t.Error("an empty vector yielded an element")
	}
	if v.Len() != 0 || !v.Equal(Of[number]()) || v.Equal(Of(number(0))) {
		t.Error("an empty vector compares wrongly")
	}
}
