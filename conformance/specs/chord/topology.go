package chord

import "slices"

// topology is the members with their successor lists, and all that derives from
// those. Most steps leave it alone, and then share it. It is immutable.
type topology struct {
	sp      *space
	members []node // ascending; the slices below run parallel to it
	succ    []*list
	digest  uint64

	bestSucc   []int32 // an index into members, or none
	skips      []int32 // how many adjacent pairs of extended successor lists skip the member
	principals int     // members with no skips
	stranded   int     // members with no bestSucc
	misordered int     // members whose list is not exactly the members after them
}

const none = -1

func newTopology(sp *space, members []node, succ []*list) *topology {
	n := len(members)
	t := &topology{sp: sp, members: members, succ: succ, bestSucc: make([]int32, n), skips: make([]int32, n), principals: n}
	for i := range members {
		t.count(i, +1)
	}
	return t
}

// find returns the index of a member.
func (t *topology) find(n node) (int, bool) { return slices.BinarySearch(t.members, n) }

func (t *topology) principal(i int) bool { return t.skips[i] == 0 }

// replacing returns t with another list for member i. It looks only at the two lists.
func (t *topology) replacing(i int, l *list) *topology {
	u := *t
	u.succ, u.bestSucc, u.skips = slices.Clone(t.succ), slices.Clone(t.bestSucc), slices.Clone(t.skips)
	u.count(i, -1)
	u.succ[i] = l
	u.count(i, +1)
	return &u
}

// count adds the share that member i's list has in the derived fields, or takes it away.
func (t *topology) count(i, sign int) {
	n, from := len(t.members), t.members[i]
	digest, best, exact := mix(uint64(from)), int32(none), true
	after := i + 1 // the first member past from
	for position, to := range t.succ[i].nodes {
		for k := after; k < after+n && between(from, t.members[k%n], to); k++ {
			t.skip(k%n, int32(sign))
		}
		at, alive := t.find(to)
		if after = at; alive {
			after++
			if best == none {
				best = int32(at)
			}
		}
		exact = exact && to == t.members[(i+position+1)%n]
		from, digest = to, mix(digest+uint64(to))
	}
	t.bestSucc[i] = best
	t.digest += uint64(sign) * digest
	if best == none {
		t.stranded += sign
	}
	if !exact {
		t.misordered += sign
	}
}

func (t *topology) skip(i int, by int32) {
	if t.principal(i) {
		t.principals--
	}
	if t.skips[i] += by; t.principal(i) {
		t.principals++
	}
}

// strands reports whether f is the only live successor of some other member.
func (t *topology) strands(f node) bool {
	otherLive := func(n node) bool { _, alive := t.find(n); return alive && n != f }
	for i, m := range t.members {
		if list := t.succ[i].nodes; m != f && slices.Contains(list, f) && !slices.ContainsFunc(list, otherLive) {
			return true
		}
	}
	return false
}

func (t *topology) same(u *topology) bool {
	return t == u || t.digest == u.digest && slices.Equal(t.members, u.members) &&
		slices.EqualFunc(t.succ, u.succ, func(a, b *list) bool { return a == b || slices.Equal(a.nodes, b.nodes) })
}

func mix(x uint64) uint64 {
	x = (x + 0x9e3779b97f4a7c15) * 0xd6e8feb86659fd93
	x = (x ^ x>>32) * 0xd6e8feb86659fd93
	return x ^ x>>32
}
