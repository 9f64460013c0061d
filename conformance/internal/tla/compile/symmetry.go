package compile

import (
	"cmp"
	"slices"

	"github.com/tracefit/tracefit/conformance/internal/model"
	"github.com/tracefit/tracefit/conformance/internal/tla/syntax"
	"github.com/tracefit/tracefit/conformance/internal/val"
)

const maxSymmetries = 1 << 16

// symmetries returns the group that a SYMMETRY set generates, the identity first.
func symmetries(at syntax.Span, set val.Value) []val.Renaming {
	if set.Kind() != val.KindSet {
		panic(syntax.Errorf(at, "a SYMMETRY must be a set of permutations, not %s", val.Brief(set)))
	}
	var names []val.Value
	for p := range set.All() {
		if p.Kind() != val.KindFunc || !val.Domain(p).Equal(val.Set(slices.Clone(val.Items(p)))) ||
			slices.ContainsFunc(val.Items(p), func(v val.Value) bool { return v.Kind() != val.KindModel }) {
			panic(syntax.Errorf(at, "a SYMMETRY must hold permutations of model values, not %s", val.Brief(p)))
		}
		names = append(names, val.Items(p)...)
	}
	names = val.Items(val.Set(names))
	group := []val.Renaming{{From: names, To: names}}
	seen := map[string]bool{val.Seq(names).String(): true}
	// Only a permutation that is new need be used as a generator, which keeps this near linear.
	var generators []val.Renaming
	for p := range set.All() {
		g := val.Renaming{From: val.Keys(p), To: val.Items(p)}
		if seen[g.Apply(val.Seq(names)).String()] {
			continue
		}
		generators = append(generators, g)
		for i := 0; i < len(group); i++ {
			for _, g := range generators {
				if to := g.Apply(val.Seq(group[i].To)); !seen[to.String()] {
					seen[to.String()], group = true, append(group, val.Renaming{From: names, To: val.Items(to)})
				}
			}
			if len(group) > maxSymmetries {
				panic(syntax.Errorf(at, "this SYMMETRY has more than %d permutations", maxSymmetries))
			}
		}
	}
	return group
}

func (m *machine) Key(s model.State) val.Value {
	values := m.values(s)
	if len(m.model.symmetries) > 1 {
		values = m.canonical(values)
	}
	if m.model.view == nil {
		return val.Seq(values)
	}
	m.begin(values, m.nothing)
	return m.model.view.run(m)
}

// symmetric is what a machine keeps for SYMMETRY.
type symmetric struct {
	candidates []int
	images     []images // by the hash of the value
}

// images remembers what the permutations make of one value, since a step leaves most variables alone.
type images struct {
	of      val.Value
	hashes  []uint64 // 0 if not yet known
	renamed []val.Value
}

func (m *machine) imagesOf(v val.Value) *images {
	n := len(m.model.symmetries)
	if m.images == nil {
		m.images = make([]images, max(1, min(1<<12, 1<<18/n)))
	}
	im := &m.images[v.Hash()%uint64(len(m.images))]
	if im.hashes == nil {
		im.hashes, im.renamed = make([]uint64, n), make([]val.Value, n)
	}
	if !im.of.Equal(v) {
		im.of = v
		clear(im.hashes)
		clear(im.renamed)
	}
	return im
}

func (m *machine) image(im *images, i int) val.Value {
	if im.renamed[i].Kind() == val.KindInvalid {
		im.renamed[i] = m.model.symmetries[i].Apply(im.of)
	}
	return im.renamed[i]
}

func (m *machine) imageHash(im *images, i int) uint64 {
	if im.hashes[i] == 0 {
		im.hashes[i] = m.model.symmetries[i].Hash(im.of)
	}
	return im.hashes[i]
}

// canonical returns one state for all that are symmetric to the given one. Any rule would
// do, so it goes by hashes; but a VIEW sees which state was picked, and then it must be TLC's.
func (m *machine) canonical(values []val.Value) []val.Value {
	best := m.candidates[:0]
	for i := range m.model.symmetries {
		best = append(best, i)
	}
	m.candidates = best
	for _, v := range values {
		if len(best) == 1 {
			break
		}
		im := m.imagesOf(v)
		if m.model.view != nil {
			best = least(best, func(i int) val.Value { return m.image(im, i) }, m.model.ranking.compare)
		} else {
			best = least(best, func(i int) uint64 { return m.imageHash(im, i) }, cmp.Compare)
		}
	}
	if best[0] == 0 {
		return values
	}
	renamed := make([]val.Value, len(values))
	for i, v := range values {
		renamed[i] = m.image(m.imagesOf(v), best[0])
	}
	return renamed
}

// least keeps, in place, the permutations whose image is least.
func least[T any](all []int, image func(int) T, compare func(a, b T) int) []int {
	kept, low := all[:1], image(all[0])
	for _, i := range all[1:] {
		v := image(i)
		if c := compare(v, low); c < 0 {
			kept, low = append(kept[:0], i), v
		} else if c == 0 {
			kept = append(kept, i)
		}
	}
	return kept
}
