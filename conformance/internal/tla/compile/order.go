package compile

import (
	"cmp"
	"slices"
	"strings"

	"github.com/tracefit/tracefit/conformance/internal/val"
)

// TLC orders strings and model values by when it first met them, and CHOOSE takes
// the first element that will do. A ranking reproduces that for the words of the sources.
type ranking map[string]int

func (r ranking) add(words ...string) {
	for _, w := range words {
		if _, ok := r[w]; !ok {
			r[w] = len(r)
		}
	}
}

func (r ranking) compareText(a, b string) int {
	i, known := r[a]
	if !known {
		i = len(r)
	}
	j, known := r[b]
	if !known {
		j = len(r)
	}
	return cmp.Or(i-j, strings.Compare(a, b))
}

// compare is TLC's order, wherever TLC has one.
func (r ranking) compare(a, b val.Value) int {
	switch ka, kb := a.Kind(), b.Kind(); {
	case a.Equal(b):
		return 0
	case ka != kb && ka == val.KindModel:
		return -1
	case ka != kb && kb == val.KindModel:
		return 1
	case ka != kb || ka == val.KindInt || ka == val.KindBool:
		return val.Compare(a, b)
	case ka == val.KindString || ka == val.KindModel:
		s, _ := a.Text()
		t, _ := b.Text()
		return r.compareText(s, t)
	case a.Len() != b.Len():
		return a.Len() - b.Len()
	case ka == val.KindSet:
		return slices.CompareFunc(r.sorted(val.Items(a)), r.sorted(val.Items(b)), r.compare)
	case val.IsSeq(a) && val.IsSeq(b):
		return slices.CompareFunc(val.Items(a), val.Items(b), r.compare)
	}
	keys := r.sorted(val.Items(val.Domain(a)))
	if c := slices.CompareFunc(keys, r.sorted(val.Items(val.Domain(b))), r.compare); c != 0 {
		return c
	}
	for _, key := range keys {
		if c := r.compare(val.Items(a)[val.Index(a, key)], val.Items(b)[val.Index(b, key)]); c != 0 {
			return c
		}
	}
	return 0
}

func (r ranking) sorted(items []val.Value) []val.Value {
	if len(items) < 2 || items[len(items)-1].Kind() <= val.KindInt || slices.IsSortedFunc(items, r.compare) {
		return items
	}
	items = slices.Clone(items)
	slices.SortFunc(items, r.compare)
	return items
}

type ordering struct {
	set   val.Value
	items []val.Value
}

// inTLCOrder returns a set's elements in the order in which TLC would try them.
func (m *machine) inTLCOrder(set val.Value) []val.Value {
	items := val.Items(set)
	if len(items) < 2 || items[len(items)-1].Kind() <= val.KindInt {
		return items
	}
	o := &m.orders[set.Hash()%uint64(len(m.orders))]
	if !o.set.Equal(set) {
		*o = ordering{set, m.model.ranking.sorted(items)}
	}
	return o.items
}
