package search

import (
	"context"
	"maps"
	"math"
	"math/bits"
	"slices"

	"github.com/anishathalye/porcupine"

	"github.com/tracefit/tracefit/conformance/internal/model"
)

// segment is a stretch of a timed history, as porcupine sees it.
//
// Porcupine stops at the first linearization, but the next segment needs them
// all. So a last operation, the fence, follows all that must close here. It
// notes each way to reach it and refuses, which makes porcupine try the rest.
// At the end of the history the fence accepts, and lets open operations pass.
type segment struct {
	*Session
	sets *nodeSets
	// ops[:closing] must take effect by the time until. The rest are open: they may.
	ops     []*Item
	closing int
	until   int64
	last    bool
	index   map[*Item]int

	// seen lets the runs from several carried ways share their work.
	seen     map[pointKey]bool
	arrivals map[string]*distinct
	accepted *Node
	furthest []*point
	err      error
}

// point is the state of porcupine's model.
type point struct {
	set    *nodeSet
	placed string // a bit per operation
	// The step that led here.
	from *point
	op   int
}

type pointKey struct {
	set    *nodeSet
	placed string
}

// past is the point beyond the fence, where everything is allowed.
var past = &point{set: &nodeSet{}}

const fence = -1

func (p *point) has(op int) bool { return p.placed[op/8]>>(op%8)&1 == 1 }

func (p *point) then(op int, set *nodeSet) *point {
	placed := []byte(p.placed)
	placed[op/8] |= 1 << (op % 8)
	return &point{set, string(placed), p, op}
}

// firstMissing returns the most urgent operation that is not placed.
func (p *point) firstMissing() int {
	for i := range len(p.placed) {
		if p.placed[i] != 0xff {
			return 8*i + bits.TrailingZeros8(^p.placed[i])
		}
	}
	return 8 * len(p.placed)
}

// run returns the ways to stand at the segment's end.
func (g *segment) run(ways []carried) []carried {
	g.index, g.arrivals = make(map[*Item]int, len(g.ops)), map[string]*distinct{}
	for i, it := range g.ops {
		g.index[it] = i
	}
	if len(ways) > 1 {
		g.seen = map[pointKey]bool{}
	}
	for _, way := range ways {
		placed := make([]byte, len(g.ops)/8+1)
		for _, it := range way.placed {
			placed[g.index[it]/8] |= 1 << (g.index[it] % 8)
		}
		start := &point{set: g.sets.intern(way.nodes), placed: string(placed)}
		g.note(start)
		porcupine.CheckOperations(g.model(start), g.history(start, true))
		if g.err != nil {
			panic(g.err)
		}
		if g.accepted != nil {
			return nil
		}
	}
	return g.carry()
}

func (g *segment) history(start *point, withFence bool) []porcupine.Operation {
	ops := make([]porcupine.Operation, 0, len(g.ops)+1)
	for i, it := range g.ops {
		if !start.has(i) {
			op := porcupine.Operation{Input: i, Call: it.Start, Return: it.deadline}
			if i >= g.closing {
				op.Return = math.MaxInt64
			}
			ops = append(ops, op)
		}
	}
	if withFence {
		ops = append(ops, porcupine.Operation{Input: fence, Call: g.until + 1, Return: g.until + 1})
	}
	return ops
}

func (g *segment) model(start *point) porcupine.Model {
	return porcupine.Model{
		Init: func() any { return start },
		StepContext: func(_ context.Context, state, input, _ any) (bool, any) {
			next := g.step(state.(*point), input.(int))
			// Porcupine cannot be stopped from outside, but it ends at once when everything is allowed.
			if g.err != nil {
				next = past
			}
			return next != nil, next
		},
		Hash:  func(state any) uint64 { return state.(*point).set.hash },
		Equal: func(a, b any) bool { return a.(*point).set == b.(*point).set },
	}
}

// step runs on porcupine's goroutine, where a panic would end the process.
func (g *segment) step(p *point, op int) *point {
	if p == past || g.err != nil {
		return past
	}
	defer model.Recover(&g.err)
	if op == fence {
		return g.arrive(p)
	}
	it := g.ops[op]
	if !g.mayFollow(p, op) {
		return nil
	}
	set := g.sets.step(p.set, it)
	// An operation that need not happen and changes nothing is no help.
	if set == nil || set == p.set && it.optional() {
		return nil
	}
	g.st.poll()
	next := p.then(op, set)
	if key := (pointKey{set, next.placed}); g.seen != nil {
		if g.seen[key] {
			return nil
		}
		g.seen[key] = true
	}
	g.note(next)
	return next
}

// mayFollow keeps each node's own order, which porcupine knows nothing of.
func (g *segment) mayFollow(p *point, op int) bool {
	after := g.ops[op].after
	if after == nil || after.placed {
		return true
	}
	i, here := g.index[after]
	return here && p.has(i)
}

func (g *segment) progress(p *point) int { return min(p.firstMissing(), g.closing) }

func (g *segment) note(p *point) {
	if len(g.furthest) > 0 && g.progress(p) > g.progress(g.furthest[0]) {
		g.furthest = g.furthest[:0]
	}
	if len(g.furthest) == 0 || len(g.furthest) < maxDeadEnds && g.progress(p) == g.progress(g.furthest[0]) {
		g.furthest = append(g.furthest, p)
	}
}

func (g *segment) arrive(p *point) *point {
	if g.last {
		for _, n := range g.sets.widen(p.set) {
			if g.unmet(n) == nil {
				g.accepted = &n
				return past
			}
		}
		return nil
	}
	if g.arrivals[p.placed] == nil {
		g.arrivals[p.placed] = &distinct{}
	}
	for _, n := range p.set.nodes {
		g.arrivals[p.placed].add(g.st, n)
	}
	return nil
}

// carry lists the arrivals. It leaves out a node that another way reaches
// without spending some operation that never returned, since that way can do all this one can.
func (g *segment) carry() []carried {
	var ways []carried
	for _, placed := range slices.Sorted(maps.Keys(g.arrivals)) {
		var way carried
		var thriftier []*distinct
		for i := g.closing; i < len(g.ops); i++ {
			if (&point{placed: placed}).has(i) {
				way.placed = append(way.placed, g.ops[i])
				without := []byte(placed)
				without[i/8] &^= 1 << (i % 8)
				if other := g.arrivals[string(without)]; other != nil && g.ops[i].optional() {
					thriftier = append(thriftier, other)
				}
			}
		}
		for i, n := range g.arrivals[placed].nodes {
			if !slices.ContainsFunc(thriftier, func(d *distinct) bool { return d.has(g.st, n, g.arrivals[placed].hashes[i]) }) {
				way.nodes = append(way.nodes, n)
			}
		}
		if way.nodes != nil {
			ways = append(ways, way)
		}
	}
	return ways
}

func (g *segment) reject() (*Rejection, []Taken) {
	var ends []deadEnd
	for _, p := range g.furthest {
		for _, n := range p.set.nodes[:min(len(p.set.nodes), 2)] {
			end := deadEnd{Node: n}
			if op := p.firstMissing(); op < g.closing {
				end.blocked = g.ops[op]
			}
			end.path = g.path(p, n)
			ends = append(ends, end)
		}
	}
	r, path := g.Session.reject(ends)
	if g.closing > 0 {
		r.Timeline = g.timeline
	}
	return r, path
}

// path walks back from a node, finding for each step a node that it came from.
func (g *segment) path(p *point, n Node) []Taken {
	var path []Taken
	for ; p.from != nil && len(path) < g.st.Window; p = p.from {
		from := g.sets.widen(p.from.set)
		i := slices.IndexFunc(from, func(m Node) bool {
			var d distinct
			g.sets.expand(&d, []Node{m}, g.ops[p.op])
			return d.has(g.st, n, g.st.m.Hash(n.State))
		})
		if i < 0 {
			break
		}
		path, n = append(path, Taken{g.ops[p.op], from[i].State, n.State}), from[i]
	}
	slices.Reverse(path)
	return path
}
