package value_test

import (
	"encoding/json"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/tracefit/tracefit/conformance/internal/val"
	"github.com/tracefit/tracefit/conformance/value"
)

// values draws from few leaves, so that equal and nearly equal values are common.
func values(depth int) *rapid.Generator[value.Value] {
	return rapid.Custom(func(t *rapid.T) value.Value {
		kind := rapid.IntRange(0, 4+4*min(depth, 1)).Draw(t, "kind")
		switch kind {
		case 0:
			return value.Bool(rapid.Bool().Draw(t, "bool"))
		case 1:
			return value.Int(rapid.OneOf(rapid.Int64Range(0, 3), rapid.Int64()).Draw(t, "int"))
		case 2:
			return value.Int(rapid.Uint64Range(math.MaxInt64-1, math.MaxUint64).Draw(t, "uint"))
		case 3:
			return value.String(rapid.OneOf(rapid.SampledFrom([]string{"a", "b", "TRUE", "\\\"\n"}), rapid.String()).Draw(t, "string"))
		case 4:
			return value.Model(rapid.SampledFrom([]string{"m", "n1", "1st"}).Draw(t, "model"))
		}
		items := rapid.SliceOfN(values(depth-1), 0, 4).Draw(t, "items")
		switch kind {
		case 5:
			return value.Set(items...)
		case 6:
			return value.Seq(items...)
		}
		f := value.Seq()
		for i, item := range items {
			key := value.String(fmt.Sprint("f", i))
			if kind == 8 {
				key = values(depth-1).Draw(t, "key")
			}
			f = f.With(key, item)
		}
		return f
	})
}

// forAll tries a property on values drawn from fixed seeds.
func forAll(n int, property func(draw func() value.Value)) {
	gen, seed := values(3), 0
	for range n {
		property(func() value.Value { seed++; return gen.Example(seed) })
	}
}

func TestValuesSurvivePrintingAndParsing(t *testing.T) {
	forAll(2000, func(draw func() value.Value) {
		v := draw()
		back, err := value.Parse(v.String())
		if err != nil || !back.Equal(v) || back.Hash() != v.Hash() || value.Compare(back, v) != 0 {
			t.Fatalf("%v came back as %v, %v", v, back, err)
		}
	})
}

// rebuild makes the same value another way: by updates, in another order, and by way of a detour.
func rebuild(r *rand.Rand, v value.Value) value.Value {
	detour := value.Model("detour")
	switch items := slices.Collect(v.All()); v.Kind() {
	case value.KindSet:
		set := value.Set(detour)
		for _, i := range r.Perm(len(items)) {
			set = set.Add(rebuild(r, items[i])).Union(value.Set(items[:i]...))
		}
		return set.Remove(detour)
	case value.KindFunc:
		f := value.Seq()
		for _, i := range r.Perm(len(items)) {
			key := rebuild(r, val.KeyAt(v, i))
			f = f.With(key, detour).With(key, rebuild(r, items[i]))
		}
		return f
	}
	return v
}

func TestEqualValuesHashAlike(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	forAll(2000, func(draw func() value.Value) {
		v := draw()
		if w := rebuild(r, v); !w.Equal(v) || w.Hash() != v.Hash() {
			t.Fatalf("%v was rebuilt as %v, with hashes %x and %x", v, w, v.Hash(), w.Hash())
		}
	})
}

func TestCompareIsATotalOrder(t *testing.T) {
	forAll(20, func(draw func() value.Value) {
		var vs []value.Value
		for range 50 {
			vs = append(vs, draw())
		}
		slices.SortFunc(vs, value.Compare)
		for i, a := range vs {
			for _, b := range vs[i:] {
				same := a.String() == b.String()
				if c := value.Compare(a, b); c > 0 || (c == 0) != same || a.Equal(b) != same || (value.Compare(b, a) > 0) == same {
					t.Fatalf("%v and %v compare as %d", a, b, c)
				}
			}
		}
	})
}

// plain turns JSON text into the loose value that a log would give.
func plain(t *testing.T, text string) value.Value {
	var convert func(x any) value.Value
	convert = func(x any) value.Value {
		var keys, items []value.Value
		switch x := x.(type) {
		case string:
			return val.Text(x)
		case float64:
			return value.Int(int(x))
		case []any:
			for _, item := range x {
				items = append(items, convert(item))
			}
			return val.Array(items)
		case map[string]any:
			for k, item := range x {
				keys, items = append(keys, val.Text(k)), append(items, convert(item))
			}
		}
		object, _ := val.Object(keys, items)
		return object
	}
	var x any
	if err := json.Unmarshal([]byte(text), &x); err != nil {
		t.Fatal(err)
	}
	return convert(x)
}

func TestMatch(t *testing.T) {
	for _, c := range []struct {
		seen, exact string
		want        bool
	}{
		{`[2,1]`, `{1, 2}`, true}, {`[1,2]`, `<<1, 2>>`, true}, {`[2,1]`, `<<1, 2>>`, false},
		{`[1,1]`, `{1}`, true}, {`[1,1]`, `{1, 2}`, false}, {`[1]`, `{1, 2}`, false}, {`[1,2,3]`, `{1, 2}`, false},
		{`"a"`, `a`, true}, {`"a"`, `"a"`, true}, {`"1"`, `1`, false}, {`1`, `"1"`, false},
		{`{"a":1}`, `[a |-> 1]`, true}, {`{"a":1}`, `(a :> 1)`, true}, {`{"a":1}`, `[a |-> 1, b |-> 2]`, false},
		{`{"a":1,"c":2}`, `[a |-> 1, b |-> 2]`, false}, {`{"2":5,"10":6}`, `(2 :> 5 @@ 10 :> 6)`, true},
		{`{"1":5}`, `<<5>>`, true}, {`{"<<1,2>>":5}`, `(<<1, 2>> :> 5)`, true}, {`[5]`, `(0 :> 5)`, false},
		{`[]`, `{}`, true}, {`[]`, `<<>>`, true}, {`{}`, `<<>>`, true}, {`{}`, `{}`, false},
		{`[[1,2],[2,1]]`, `{{1, 2}, <<1, 2>>}`, true}, {`[[]]`, `{{}, <<>>}`, false},
		{`[{"to":[2,1]},{"to":[]}]`, `{[to |-> {}], [to |-> {1, 2}]}`, true},
	} {
		exact, err := value.Parse(c.exact)
		if got := value.Match(plain(t, c.seen), exact); err != nil || got != c.want {
			t.Errorf("Match(%s, %s) = %t, %v", c.seen, c.exact, got, err)
		}
	}
}

type account struct {
	Owner   string `tla:"owner"`
	Balance uint64
	Flags   map[int]struct{}
	History []int8
	Limits  map[[2]int]bool
}

func TestGoDataRoundTrips(t *testing.T) {
	in := account{"ann", math.MaxUint64, map[int]struct{}{3: {}, 1: {}}, []int8{-1}, map[[2]int]bool{{1, 2}: true}}
	v, err := value.From(in)
	want := `[Balance |-> 18446744073709551615, Flags |-> {1, 3}, History |-> <<-1>>, Limits |-> (<<1, 2>> :> TRUE), owner |-> "ann"]`
	if err != nil || v.String() != want {
		t.Fatalf("got %v, %v", v, err)
	}
	out, err := value.To[account](v)
	if err != nil || out.Balance != in.Balance || !maps.Equal(out.Flags, in.Flags) || !maps.Equal(out.Limits, in.Limits) || !slices.Equal(out.History, in.History) {
		t.Fatalf("got %+v, %v", out, err)
	}
}

func TestConversionErrors(t *testing.T) {
	_, float := value.From(1.5)
	_, unexported := value.From(struct{ hidden int }{})
	_, overflow := value.To[int8](value.Int(200))
	_, shape := value.To[[]int](value.Set())
	for want, err := range map[string]error{"float64": float, "not exported": unexported, "fits int8": overflow, "a sequence": shape} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want an error about %s, got %v", want, err)
		}
	}
}

func TestParseErrors(t *testing.T) {
	for text, want := range map[string]string{
		`{1, 2`: "the text ends", `"a`: "closing quote", `[a |-> 1, a |-> 2]`: "twice", `1 2`: "after the value",
		`0..99999999999`: "more than", strings.Repeat("{", 5000): "nested", `-x`: "digits",
	} {
		if _, err := value.Parse(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("Parse(%.20q): want an error about %s, got %v", text, want, err)
		}
	}
}

// size counts the values within v.
func size(v value.Value) int {
	n := v.Len()
	for x := range v.All() {
		n += size(x)
	}
	for key := range v.Pairs() {
		n += size(key)
	}
	return n
}

func FuzzParse(f *testing.F) {
	forAll(20, func(draw func() value.Value) { f.Add(draw().String()) })
	f.Add("(1 :> 2..3 @@ -1 :> [])")
	f.Fuzz(func(t *testing.T, text string) {
		// A few bytes can spell a range of millions, and printing that outlasts the fuzzer's patience.
		if v, err := value.Parse(text); err == nil && size(v) < 100_000 {
			if back, err := value.Parse(v.String()); err != nil || !back.Equal(v) {
				t.Fatalf("%q is %v, which came back as %v, %v", text, v, back, err)
			}
		}
	})
}

func Example() {
	votes, _ := value.Parse(`[n1 |-> {2, 1}, n2 |-> {}]`)
	mine, _ := votes.At(value.String("n2"))
	fmt.Println(votes.With(value.String("n2"), mine.Add(value.Int(3))))
	// Output: [n1 |-> {1, 2}, n2 |-> {3}]
}
