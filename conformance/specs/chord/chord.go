// Package chord encodes chord.als, Pamela Zave's Alloy model of Chord ring
// maintenance (AT&T Labs, August 2016).
//
// The constant Node is the identifier space: a count n, up to 2^64, for the
// identifiers 0..n-1, or a set, in the order of the sequence NodeOrder if that is
// given. The constant size is Base.size, one more than the length of a successor
// list. An Alloy instance brings all three. IdealStart = TRUE keeps only the
// initial states that are Ideal and have no status, which makes exploring feasible.
//
// The variables are the fields of NetState. A Succs atom is written as its list.
package chord

import (
	"fmt"
	"slices"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/value"
)

// Spec is the model as published.
var Spec = define("chord", edition{
	ringNext: func(sp *space, n node) (node, bool) { return n + 1, n != sp.last },
	giveUp:   func(s *state, t int) *state { return s.withStatus(t, idle, 0) },
})

// Fixed is the repair: the padding of a list wraps round the ring, and a
// stabilization that finds a node dead notifies the first successor.
var Fixed = define("chord-fixed", edition{
	ringNext: func(sp *space, n node) (node, bool) {
		if n == sp.last {
			return 0, true
		}
		return n + 1, true
	},
	giveUp: func(s *state, t int) *state {
		s = s.withStatus(t, idle, 0)
		if succ1, alive := s.find(s.succ[t].nodes[0]); alive {
			s = s.withStatus(succ1, rectifying, s.members[t])
		}
		return s
	},
})

// edition is what the repair changes.
type edition struct {
	ringNext func(*space, node) (node, bool)
	// giveUp ends the stabilization of member t, which has found a node dead.
	giveUp func(s *state, t int) *state
}

type constants struct {
	Node       value.Value   `example:"5"`
	NodeOrder  []value.Value `default:"<<>>"`
	Size       int           `tla:"size" default:"4"`
	IdealStart bool          `default:"FALSE"`
}

type (
	step   = conformance.Step[*state]
	action = conformance.Action[*state]

	// protocol is an edition with its constants.
	protocol struct {
		edition
		*space
		idealStart bool
	}
)

// maxSize keeps a slip in a header from allocating without bound.
const maxSize = 1 << 16

func newProtocol(e edition, c constants) (*protocol, error) {
	if c.Size < 2 || c.Size > maxSize {
		return nil, fmt.Errorf("size is %d; it is the length of a successor list plus one, from 2 to %d", c.Size, maxSize)
	}
	sp, err := newSpace(c.Node, c.NodeOrder, c.Size)
	if err != nil {
		return nil, err
	}
	return &protocol{e, sp, c.IdealStart}, nil
}

func define(name string, e edition) *conformance.Spec {
	return conformance.Define(name, func(c constants) (conformance.Definition[*state], error) {
		p, err := newProtocol(e, c)
		if err != nil {
			return conformance.Definition[*state]{}, err
		}
		return conformance.Definition[*state]{
			Init:       p.init,
			Actions:    []action{p.fail(), p.join(), p.stabilizeFromSuccessor(), p.stabilizeFromPredecessor(), p.rectify()},
			Properties: properties,
			Variables:  p.variables(),
			Hash:       (*state).hash,
			Equal:      (*state).equal,
		}, nil
	})
}

var next = []string{"NextNetState"}

func (p *protocol) fail() action {
	return action{Name: "Fail", Params: []string{"f"}, Within: next, Do: func(x *step, s *state) {
		for f := range conformance.Exists(x, "f", p.among(s.members)) {
			i, member := s.find(f)
			if x.Guard("f in members", member) &&
				x.Guard("every other member keeps a live successor", !s.strands(f)) &&
				x.Guard("a principal f leaves at least Base.size principals", !s.principal(i) || s.principals > p.size) {
				x.Next(s.without(i))
			}
		}
	}}
}

func (p *protocol) join() action {
	return action{Name: "Join", Params: []string{"j", "m"}, Within: next, Do: func(x *step, s *state) {
		for j := range conformance.Exists(x, "j", p.joiners(x, s)) {
			if _, member := s.find(j); !x.Guard("j not in members", !member) {
				continue
			}
			for m := range conformance.Exists(x, "m", p.among(s.members)) {
				i, member := s.find(m)
				if x.Guard("m in members", member) &&
					x.Guard("between[m, j, m.succ[0]]", between(m, j, s.succ[i].nodes[0])) {
					x.Next(s.with(j, s.succ[i], m))
				}
			}
		}
	}}
}

func (p *protocol) stabilizeFromSuccessor() action {
	return action{Name: "StabilizeFromSuccessor", Params: []string{"t"}, Within: next, Do: func(x *step, s *state) {
		for t := range conformance.Exists(x, "t", p.among(s.members)) {
			i, member := s.find(t)
			if !x.Guard("t in members", member) || !x.Guard("no t.status", s.local(i).status == idle) {
				continue
			}
			list := s.succ[i].nodes
			succ1, alive := s.find(list[0])
			if !alive {
				pad, exists := p.ringNext(p.space, list[len(list)-1])
				if x.Guard("the last entry has a ring/next", exists) {
					x.Next(p.giveUp(s.withList(i, slices.Concat(list[1:], []node{pad})), i))
				}
				continue
			}
			s1 := s.adopting(i, succ1)
			if better := s.local(succ1).prdc; between(t, better, list[0]) {
				x.Next(s1.withStatus(i, stabilizing, better))
			} else {
				x.Next(s1.withStatus(succ1, rectifying, t))
			}
		}
	}}
}

func (p *protocol) stabilizeFromPredecessor() action {
	return action{Name: "StabilizeFromPredecessor", Params: []string{"t"}, Within: next, Do: func(x *step, s *state) {
		for t := range conformance.Exists(x, "t", p.among(s.members)) {
			i, member := s.find(t)
			if !x.Guard("t in members", member) ||
				!x.Guard("t.status = Stabilizing", s.local(i).status == stabilizing) ||
				!x.Guard("between[t, t.saved, t.succ[0]]", between(t, s.local(i).saved, s.succ[i].nodes[0])) {
				continue
			}
			if newSucc, alive := s.find(s.local(i).saved); alive {
				x.Next(s.adopting(i, newSucc).withStatus(i, idle, 0).withStatus(newSucc, rectifying, t))
			} else {
				x.Next(p.giveUp(s, i))
			}
		}
	}}
}

func (p *protocol) rectify() action {
	return action{Name: "Rectify", Params: []string{"r"}, Within: next, Do: func(x *step, s *state) {
		for r := range conformance.Exists(x, "r", p.among(s.members)) {
			i, member := s.find(r)
			if !x.Guard("r in members", member) || !x.Guard("r.status = Rectifying", s.local(i).status == rectifying) {
				continue
			}
			prdc, newPrdc := s.local(i).prdc, s.local(i).saved
			if _, alive := s.find(prdc); between(prdc, newPrdc, r) || !alive {
				prdc = newPrdc
			}
			x.Next(s.withLocal(i, local{prdc: prdc}))
		}
	}}
}
