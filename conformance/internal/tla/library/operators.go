package library

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/tracefit/tracefit/conformance/internal/tla/sets"
	"github.com/tracefit/tracefit/conformance/internal/tla/syntax"
	"github.com/tracefit/tracefit/conformance/internal/val"
)

// Unary, Binary and Ternary hold the native operators by name. Each fails at the span it is given.
var (
	Unary = map[string]func(*syntax.Span, val.Value) val.Value{
		"-.":     func(at *syntax.Span, a val.Value) val.Value { return Subtract(at, val.Int(0), a) },
		"DOMAIN": func(at *syntax.Span, f val.Value) val.Value { return val.Domain(Func(at, f)) },
		"Len":    length,
		"Head":   func(at *syntax.Span, s val.Value) val.Value { return nonEmpty(at, s)[0] },
		"Tail":   tail,
		"Range": func(at *syntax.Span, f val.Value) val.Value {
			return val.Set(slices.Clone(val.Items(Func(at, f))))
		},
		"Max":           func(at *syntax.Span, s val.Value) val.Value { return extreme(at, s, s.Len()-1) },
		"Min":           func(at *syntax.Span, s val.Value) val.Value { return extreme(at, s, 0) },
		"Permutations":  permutations,
		"TLCModelValue": func(at *syntax.Span, s val.Value) val.Value { return val.Model(Text(at, s)) },
		"atoi":          atoi,
		"ToJson":        func(at *syntax.Span, v val.Value) val.Value { return val.String(string(appendJSON(nil, v, false))) },
		"ToJsonArray":   func(at *syntax.Span, v val.Value) val.Value { return val.String(string(appendJSON(nil, v, false))) },
		"ToJsonObject":  func(at *syntax.Span, v val.Value) val.Value { return val.String(string(appendJSON(nil, v, true))) },
	}
	Binary = map[string]func(*syntax.Span, val.Value, val.Value) val.Value{
		"+": Add, "-": Subtract, "*": multiply, `\div`: divide, "%": modulo, "^": power,
		"&":      bitwise(func(a, b int64) int64 { return a & b }),
		"|":      bitwise(func(a, b int64) int64 { return a | b }),
		"^^":     bitwise(func(a, b int64) int64 { return a ^ b }),
		"shiftR": bitwise(func(a, b int64) int64 { return a >> b }),
		`\o`:     concat,
		"Append": func(at *syntax.Span, s, x val.Value) val.Value {
			sets.Room(at, len(Seq(at, s))+1)
			return s.With(val.Int(int64(s.Len()+1)), x)
		},
		"IsPrefix": isPrefix,
		":>": func(_ *syntax.Span, k, v val.Value) val.Value {
			return val.SortedFunc([]val.Value{k}, []val.Value{v})
		},
		"@@": func(at *syntax.Span, f, g val.Value) val.Value {
			return merge(at, f, g, func(a, _ val.Value) val.Value { return a })
		},
		"(+)": func(at *syntax.Span, f, g val.Value) val.Value {
			return merge(at, f, g, func(a, b val.Value) val.Value { return Add(at, a, b) })
		},
		"(-)": bagMinus,
	}
	Ternary = map[string]func(*syntax.Span, val.Value, val.Value, val.Value) val.Value{"SubSeq": subSeq}
)

// Mismatch fails because v is not what an operator needs.
func Mismatch(at *syntax.Span, want string, v val.Value) {
	panic(syntax.Errorf(*at, "expected %s, found %s: %s", want, v.Kind(), val.Brief(v)))
}

// Int returns an integer's value.
func Int(at *syntax.Span, v val.Value) int64 {
	n, ok := v.Int()
	if !ok {
		notAnInt(at, v)
	}
	return n
}

func notAnInt(at *syntax.Span, v val.Value) {
	if v.Kind() == val.KindInt {
		overflow(at)
	}
	Mismatch(at, "an integer", v)
}

// Text returns a string's contents.
func Text(at *syntax.Span, v val.Value) string {
	if v.Kind() != val.KindString {
		Mismatch(at, "a string", v)
	}
	s, _ := v.Text()
	return s
}

// Func returns v, and fails unless it is a function.
func Func(at *syntax.Span, v val.Value) val.Value {
	if v.Kind() != val.KindFunc {
		Mismatch(at, "a function, record or sequence", v)
	}
	return v
}

// Seq returns a sequence's items.
func Seq(at *syntax.Span, v val.Value) []val.Value {
	if !val.IsSeq(v) {
		Mismatch(at, "a sequence", v)
	}
	return val.Items(v)
}

func overflow(at *syntax.Span) {
	panic(syntax.Errorf(*at, "integer overflow: the value does not fit in 64 bits"))
}

// Add returns a + b.
func Add(at *syntax.Span, a, b val.Value) val.Value {
	x, y := Int(at, a), Int(at, b)
	if x+y > x != (y > 0) {
		overflow(at)
	}
	return val.Int(x + y)
}

// Subtract returns a - b.
func Subtract(at *syntax.Span, a, b val.Value) val.Value {
	x, y := Int(at, a), Int(at, b)
	if x-y < x != (y > 0) {
		overflow(at)
	}
	return val.Int(x - y)
}

func multiply(at *syntax.Span, a, b val.Value) val.Value {
	x, y := Int(at, a), Int(at, b)
	if x != 0 && (x*y/x != y || x == -1 && y == math.MinInt64) {
		overflow(at)
	}
	return val.Int(x * y)
}

func divide(at *syntax.Span, a, b val.Value) val.Value {
	x, y := Int(at, a), Int(at, b)
	if y == 0 {
		panic(syntax.Errorf(*at, "division of %d by zero", x))
	}
	if x == math.MinInt64 && y == -1 {
		overflow(at)
	}
	if x%y != 0 && x < 0 != (y < 0) {
		return val.Int(x/y - 1)
	}
	return val.Int(x / y)
}

func modulo(at *syntax.Span, a, b val.Value) val.Value {
	x, y := Int(at, a), Int(at, b)
	if y <= 0 {
		panic(syntax.Errorf(*at, "%d %% %d: the modulus must be positive", x, y))
	}
	if x %= y; x < 0 {
		x += y
	}
	return val.Int(x)
}

func power(at *syntax.Span, a, b val.Value) val.Value {
	x, y := Int(at, a), Int(at, b)
	if y < 0 || x == 0 && y == 0 {
		panic(syntax.Errorf(*at, "%d ^ %d is undefined", x, y))
	}
	result := val.Int(1)
	for ; y > 0; y >>= 1 {
		if y&1 == 1 {
			result = multiply(at, result, a)
		}
		if y > 1 {
			a = multiply(at, a, a)
		}
	}
	return result
}

func bitwise(op func(a, b int64) int64) func(*syntax.Span, val.Value, val.Value) val.Value {
	return func(at *syntax.Span, a, b val.Value) val.Value {
		x, y := Int(at, a), Int(at, b)
		if x < 0 || y < 0 {
			panic(syntax.Errorf(*at, "bitwise operators take natural numbers, not %d", min(x, y)))
		}
		return val.Int(op(x, y))
	}
}

func atoi(at *syntax.Span, s val.Value) val.Value {
	n, err := strconv.ParseInt(Text(at, s), 10, 64)
	if err != nil {
		panic(syntax.Errorf(*at, "%s is not an integer", val.Brief(s)))
	}
	return val.Int(n)
}

func length(at *syntax.Span, s val.Value) val.Value {
	if s.Kind() == val.KindString {
		return val.Int(int64(utf8.RuneCountInString(Text(at, s))))
	}
	return val.Int(int64(len(Seq(at, s))))
}

func nonEmpty(at *syntax.Span, s val.Value) []val.Value {
	items := Seq(at, s)
	if len(items) == 0 {
		panic(syntax.Errorf(*at, "the sequence is empty"))
	}
	return items
}

func tail(at *syntax.Span, s val.Value) val.Value {
	if s.Kind() == val.KindString && Text(at, s) != "" {
		return subSeq(at, s, val.Int(2), length(at, s))
	}
	return val.Seq(nonEmpty(at, s)[1:])
}

func concat(at *syntax.Span, s, t val.Value) val.Value {
	if s.Kind() == val.KindString {
		sets.Room(at, (len(Text(at, s))+len(Text(at, t)))/16)
		return val.String(Text(at, s) + Text(at, t))
	}
	a, b := Seq(at, s), Seq(at, t)
	if len(b) == 0 {
		return s
	}
	sets.Room(at, len(a)+len(b))
	return val.Seq(slices.Concat(a, b))
}

// Bounds returns from..to as a range of offsets in a sequence of n items.
func Bounds(at *syntax.Span, n int, from, to val.Value) (lo, hi int) {
	i, j := Int(at, from), Int(at, to)
	if i > j {
		return 0, 0
	}
	if i < 1 || j > int64(n) {
		panic(syntax.Errorf(*at, "%d..%d is not within a sequence of length %d", i, j, n))
	}
	return int(i - 1), int(j)
}

func subSeq(at *syntax.Span, s, from, to val.Value) val.Value {
	if s.Kind() == val.KindString {
		runes := []rune(Text(at, s))
		lo, hi := Bounds(at, len(runes), from, to)
		return val.String(string(runes[lo:hi]))
	}
	items := Seq(at, s)
	lo, hi := Bounds(at, len(items), from, to)
	if hi-lo == len(items) {
		return s
	}
	return val.Seq(items[lo:hi])
}

func isPrefix(at *syntax.Span, s, t val.Value) val.Value {
	if s.Kind() == val.KindString {
		return val.Bool(strings.HasPrefix(Text(at, t), Text(at, s)))
	}
	a, b := Seq(at, s), Seq(at, t)
	return val.Bool(len(a) <= len(b) && (len(a) == 0 || &a[0] == &b[0] || slices.EqualFunc(a, b[:len(a)], val.Value.Equal)))
}

func extreme(at *syntax.Span, s val.Value, i int) val.Value {
	items := val.Items(sets.Need(at, s))
	if len(items) == 0 {
		panic(syntax.Errorf(*at, "the set is empty"))
	}
	Int(at, items[0])
	Int(at, items[len(items)-1])
	return items[i]
}

func permutations(at *syntax.Span, s val.Value) val.Value {
	keys := val.Items(sets.Need(at, s))
	for n, count := 1, 1; n <= len(keys); n++ {
		count *= n
		sets.Room(at, count)
	}
	var all []val.Value
	var extend func(chosen, left []val.Value)
	extend = func(chosen, left []val.Value) {
		if len(left) == 0 {
			all = append(all, val.SortedFunc(keys, slices.Clone(chosen)))
		}
		for i, x := range left {
			extend(append(chosen, x), slices.Concat(left[:i], left[i+1:]))
		}
	}
	extend(nil, keys)
	return val.Set(all)
}

// merge returns the function on both domains, with both giving the value at a shared key.
func merge(at *syntax.Span, f, g val.Value, both func(a, b val.Value) val.Value) val.Value {
	n, m := Func(at, f).Len(), Func(at, g).Len()
	if m == 0 {
		return f
	}
	sets.Room(at, n+m)
	keys, items := make([]val.Value, 0, n+m), make([]val.Value, 0, n+m)
	for i, j := 0, 0; i < n || j < m; {
		order := -1
		if i == n {
			order = 1
		} else if j < m {
			order = val.Compare(val.KeyAt(f, i), val.KeyAt(g, j))
		}
		switch {
		case order < 0:
			keys, items, i = append(keys, val.KeyAt(f, i)), append(items, val.Items(f)[i]), i+1
		case order > 0:
			keys, items, j = append(keys, val.KeyAt(g, j)), append(items, val.Items(g)[j]), j+1
		default:
			keys, items = append(keys, val.KeyAt(f, i)), append(items, both(val.Items(f)[i], val.Items(g)[j]))
			i, j = i+1, j+1
		}
	}
	return val.SortedFunc(keys, items)
}

func bagMinus(at *syntax.Span, f, g val.Value) val.Value {
	Func(at, g)
	keys, items := make([]val.Value, 0, Func(at, f).Len()), make([]val.Value, 0, f.Len())
	for key, n := range f.Pairs() {
		if j := val.Index(g, key); j >= 0 {
			n = Subtract(at, n, val.Items(g)[j])
		}
		if Int(at, n) > 0 {
			keys, items = append(keys, key), append(items, n)
		}
	}
	return val.SortedFunc(keys, items)
}
