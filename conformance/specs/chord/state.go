package chord

import (
	"slices"

	"github.com/tracefit/tracefit/conformance/specs/internal/vector"
	"github.com/tracefit/tracefit/conformance/value"
)

// state is a NetState. It is immutable. Methods name a member by its index in members.
type state struct {
	*topology
	locals vector.Vector[local]
	misled int // members whose prdc is not the member before them
}

// list is a Succs. It keeps its value, since nearly every event shows one.
type list struct {
	nodes []node
	value value.Value
}

func (sp *space) newList(nodes []node) *list { return &list{nodes, value.Seq(sp.encodeAll(nodes)...)} }

type status uint8

const (
	idle status = iota // no status, and so nothing saved
	stabilizing
	rectifying
)

// local is a member's fields other than succ. saved is zero while it is idle.
type local struct {
	prdc, saved node
	status      status
}

func (l local) Hash() uint64       { return mix(uint64(l.prdc)) + 4*uint64(l.saved) + uint64(l.status) }
func (l local) Equal(m local) bool { return l == m }

func newState(t *topology, locals []local) *state {
	s := &state{topology: t, locals: vector.Of(locals...)}
	for i, l := range locals {
		s.misled += s.misleads(i, l)
	}
	return s
}

func (s *state) misleads(i int, l local) int {
	if l.prdc == s.members[(i+len(s.members)-1)%len(s.members)] {
		return 0
	}
	return 1
}

func (s *state) hash() uint64 { return s.digest + s.locals.Hash() }

func (s *state) equal(t *state) bool { return s.same(t.topology) && s.locals.Equal(t.locals) }

func (s *state) local(i int) local { return s.locals.Get(i) }

func (s *state) allLocals() []local {
	locals := make([]local, 0, len(s.members)+1)
	for _, l := range s.locals.All() {
		locals = append(locals, l)
	}
	return locals
}

func (s *state) withLocal(i int, l local) *state {
	old := s.local(i)
	if old == l {
		return s
	}
	return &state{s.topology, s.locals.Set(i, l), s.misled - s.misleads(i, old) + s.misleads(i, l)}
}

func (s *state) withStatus(i int, st status, saved node) *state {
	return s.withLocal(i, local{s.local(i).prdc, saved, st})
}

func (s *state) withList(i int, nodes []node) *state {
	return &state{s.replacing(i, s.sp.newList(nodes)), s.locals, s.misled}
}

// adopting gives member i the list insert[from.succ, 0, from], whose last entry falls off.
func (s *state) adopting(i, from int) *state {
	old, rest := s.succ[i].nodes, s.succ[from].nodes
	rest = rest[:len(rest)-1]
	if old[0] == s.members[from] && slices.Equal(old[1:], rest) {
		return s
	}
	return s.withList(i, slices.Concat(s.members[from:from+1], rest))
}

func (s *state) with(j node, succ *list, prdc node) *state {
	i, _ := s.find(j)
	t := newTopology(s.sp, slices.Insert(slices.Clone(s.members), i, j), slices.Insert(slices.Clone(s.succ), i, succ))
	return newState(t, slices.Insert(s.allLocals(), i, local{prdc: prdc}))
}

func (s *state) without(i int) *state {
	t := newTopology(s.sp, slices.Delete(slices.Clone(s.members), i, i+1), slices.Delete(slices.Clone(s.succ), i, i+1))
	return newState(t, slices.Delete(s.allLocals(), i, i+1))
}
