package chord

import (
	"fmt"
	"iter"
	"slices"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/value"
)

// maxGuessed is the most identifiers over which init lists what a trace leaves out.
const maxGuessed = 64

// init offers every NetState that satisfies Invariant. There are far too many to
// list, so it takes each part from the trace, and lists only the parts left out.
func (p *protocol) init(x *step) {
	for members := range choose(x, "members", p.memberSets(x)) {
		if p.idealStart {
			if x.Guard("Invariant", len(members) >= p.size) {
				x.Next(p.idealRing(members))
			}
			continue
		}
		p.initLists(x, members, nil)
	}
}

func (sp *space) idealRing(members []node) *state {
	twice, n := slices.Concat(members, members), len(members)
	succ, locals := make([]*list, n), make([]local, n)
	for i := range members {
		succ[i], locals[i].prdc = sp.newList(twice[i+1:i+sp.size]), twice[i+n-1]
	}
	return newState(newTopology(sp, members, succ), locals)
}

func (p *protocol) initLists(x *step, members []node, succ []*list) {
	if len(succ) < len(members) {
		for nodes := range choose(x, "succ", p.lists(x, members, succ)) {
			p.initLists(x, members, append(succ, p.newList(nodes)))
		}
	} else if t := newTopology(p.space, members, slices.Clone(succ)); x.Guard("Invariant", t.invariant()) {
		p.initLocals(x, t, nil)
	}
}

func (p *protocol) initLocals(x *step, t *topology, locals []local) {
	if len(locals) == len(t.members) {
		x.Next(newState(t, locals))
		return
	}
	m := t.members[len(locals)]
	for prdc := range choose(x, "prdc", p.nodes(x, "prdc", m)) {
		for st := range choose(x, "status", p.statuses(x, m)) {
			if st == idle {
				p.initLocals(x, t, append(locals, local{prdc: prdc}))
				continue
			}
			for saved := range choose(x, "saved", p.nodes(x, "saved", m)) {
				p.initLocals(x, t, append(locals, local{prdc, saved, st}))
			}
		}
	}
}

func choose[T any](x *step, name string, all iter.Seq[T]) iter.Seq[T] {
	return conformance.Exists(x, name, conformance.Domain[T]{All: all})
}

func only[T any](v T, ok bool) iter.Seq[T] {
	return func(yield func(T) bool) { _ = ok && yield(v) }
}

// observed returns a variable's entry for m. It is known to be absent if the trace gives the whole variable without it.
func (sp *space) observed(x *step, variable string, m node) (v value.Value, known bool) {
	if v, known = x.Observed(variable, sp.encode(m)); known {
		return v, true
	}
	_, known = x.Observed(variable)
	return value.Value{}, known
}

func (sp *space) mustGuess(variable string) {
	if sp.last >= maxGuessed {
		panic(fmt.Errorf("the trace must give all of %s in its initial state, since Node has more than %d identifiers", variable, maxGuessed))
	}
}

func (sp *space) memberSets(x *step) iter.Seq[[]node] {
	if v, known := x.Observed("members"); known {
		members, ok := sp.decodeAll(v)
		slices.Sort(members)
		return only(slices.Compact(members), x.Guard("members in Node", ok))
	}
	sp.mustGuess("members")
	return func(yield func([]node) bool) {
		var extend func(members []node, next node) bool
		extend = func(members []node, next node) bool {
			if len(members) >= sp.size && !yield(slices.Clone(members)) {
				return false
			}
			for n := next; n <= sp.last && len(members)+int(sp.last-n)+1 >= sp.size; n++ {
				if !extend(append(members, n), n+1) {
					return false
				}
			}
			return true
		}
		extend(nil, 0)
	}
}

// lists offers the lists of the first member that has none in earlier. It leaves
// out those that skip too many members for Invariant to hold.
func (sp *space) lists(x *step, members []node, earlier []*list) iter.Seq[[]node] {
	m := members[len(earlier)]
	if v, known := sp.observed(x, "succ", m); known {
		nodes, ok := sp.decodeAll(v)
		return only(nodes, x.Guard("each member's succ is a list of Base.size - 1 identifiers", ok && len(nodes) == sp.size-1))
	}
	sp.mustGuess("succ")
	unskipped := func(candidates []node, from, to node) []node {
		return slices.DeleteFunc(slices.Clone(candidates), func(p node) bool { return between(from, p, to) })
	}
	principals := members
	for i, l := range earlier {
		from := members[i]
		for _, to := range l.nodes {
			principals, from = unskipped(principals, from, to), to
		}
	}
	return func(yield func([]node) bool) {
		var extend func(nodes, principals []node, from node) bool
		extend = func(nodes, principals []node, from node) bool {
			if len(nodes) == sp.size-1 {
				return yield(slices.Clone(nodes))
			}
			for to := range sp.all.All {
				if left := unskipped(principals, from, to); len(left) >= sp.size && !extend(append(nodes, to), left, to) {
					return false
				}
			}
			return true
		}
		extend(nil, principals, m)
	}
}

func (sp *space) nodes(x *step, variable string, m node) iter.Seq[node] {
	if v, known := sp.observed(x, variable, m); known {
		n, ok := sp.decode(v)
		return only(n, x.Guard("each member has a prdc in Node, and a saved if it has a status", ok))
	}
	sp.mustGuess(variable)
	return sp.all.All
}

func (sp *space) statuses(x *step, m node) iter.Seq[status] {
	v, known := sp.observed(x, "status", m)
	if !known {
		return slices.Values([]status{idle, stabilizing, rectifying})
	}
	if v.Kind() == value.KindInvalid {
		return only(idle, true)
	}
	st := stabilizing
	if value.Match(v, statusValues[rectifying]) {
		st = rectifying
	}
	return only(st, x.Guard("a status is Stabilizing or Rectifying", value.Match(v, statusValues[st])))
}
