package compile

import (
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

// canonical returns one state for all that are symmetric to the given one. Any rule would
// do, so it goes by hashes; but a VIEW sees which state was picked, and then it must be TLC's.
func (m *machine) canonical(values []val.Value) []val.Value {
	best := append(m.candidates[:0], m.model.symmetries...)
	m.candidates = best
	for _, v := range values {
		if len(best) == 1 {
			break
		}
		if m.model.view != nil {
			best = least(best, func(r val.Renaming) val.Value { return r.Apply(v) }, m.model.ranking.compare)
		} else {
			best = least(best, func(r val.Renaming) val.Value { return val.Int(int64(r.Hash(v))) }, val.Compare)
		}
	}
	if &best[0].To[0] == &m.model.symmetries[0].To[0] {
		return values
	}
	renamed := make([]val.Value, len(values))
	for i, v := range values {
		renamed[i] = best[0].Apply(v)
	}
	return renamed
}

// least keeps, in place, the renamings whose image is least.
func least(all []val.Renaming, image func(val.Renaming) val.Value, compare func(a, b val.Value) int) []val.Renaming {
	kept, low := all[:1], image(all[0])
	for _, r := range all[1:] {
		v := image(r)
		if c := compare(v, low); c < 0 {
			kept, low = append(kept[:0], r), v
		} else if c == 0 {
			kept = append(kept, r)
		}
	}
	return kept
}
