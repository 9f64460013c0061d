package search

import (
	"errors"
	"slices"
)

// maxSet is the most nodes in a set. Past it, only a depth-first search has a chance.
var maxSet = 10_000

var errTooOpen = errors.New("the events leave too many states possible")

// nodeSet is all the nodes that one order of events can lead to. Equal sets
// are one nodeSet, so porcupine hashes and compares them in constant time.
type nodeSet struct {
	nodes []Node
	hash  uint64
	next  map[*Item]*nodeSet
	// widened is the set after any hidden steps.
	widened []Node
}

// nodeSets makes a nondeterministic spec a deterministic one over sets.
type nodeSets struct {
	*Stepper
	byHash map[uint64][]*nodeSet
	// cut says that MaxHidden kept some state out of a set.
	cut bool
}

func newNodeSets(st *Stepper) *nodeSets {
	return &nodeSets{Stepper: st, byHash: map[uint64][]*nodeSet{}}
}

// distinct is a list of nodes without repeats.
type distinct struct {
	nodes  []Node
	hashes []uint64
	index  map[uint64][]int // only once the list is long
}

func (d *distinct) has(st *Stepper, n Node, hash uint64) bool {
	if d.index != nil {
		return slices.ContainsFunc(d.index[hash], func(i int) bool { return st.same(d.nodes[i], n) })
	}
	for i, h := range d.hashes {
		if h == hash && st.same(d.nodes[i], n) {
			return true
		}
	}
	return false
}

func (d *distinct) add(st *Stepper, n Node) {
	var hash uint64
	if n.State != nil {
		hash = st.m.Hash(n.State)
	}
	if d.has(st, n, hash) {
		return
	}
	d.nodes, d.hashes = append(d.nodes, n), append(d.hashes, hash)
	if d.index != nil {
		d.index[hash] = append(d.index[hash], len(d.nodes)-1)
	} else if len(d.nodes) > 16 {
		d.index = map[uint64][]int{}
		for i, h := range d.hashes {
			d.index[h] = append(d.index[h], i)
		}
	}
}

func (ns *nodeSets) distinct(nodes []Node) *distinct {
	d := &distinct{}
	for _, n := range nodes {
		d.add(ns.Stepper, n)
	}
	return d
}

func (ns *nodeSets) intern(nodes []Node) *nodeSet { return ns.internDistinct(ns.distinct(nodes)) }

func (ns *nodeSets) internDistinct(d *distinct) *nodeSet {
	if len(d.nodes) == 0 {
		return nil
	}
	var hash uint64
	for _, h := range d.hashes {
		hash += h
	}
	for _, set := range ns.byHash[hash] {
		if len(set.nodes) == len(d.nodes) && !slices.ContainsFunc(set.nodes, func(n Node) bool {
			return n.State == nil || !d.has(ns.Stepper, n, ns.m.Hash(n.State))
		}) {
			return set
		}
	}
	set := &nodeSet{nodes: d.nodes, hash: hash, next: map[*Item]*nodeSet{}}
	ns.byHash[hash] = append(ns.byHash[hash], set)
	return set
}

// step returns the set after an event, or nil if no node allows it.
func (ns *nodeSets) step(set *nodeSet, it *Item) *nodeSet {
	next, known := set.next[it]
	if !known {
		var d distinct
		ns.expand(&d, ns.widen(set), it)
		next = ns.internDistinct(&d)
		set.next[it] = next
	}
	return next
}

func (ns *nodeSets) expand(into *distinct, from []Node, it *Item) {
	for _, n := range from {
		ns.poll()
		states, more := ns.successors(n.State, it, 0, maxSet)
		if more > 0 || len(into.nodes) > maxSet {
			panic(errTooOpen)
		}
		for i, t := range states {
			if i > 0 {
				ns.poll()
				ns.branched(it, n.State, t)
			}
			if next, breach := ns.advance(n, t); breach == nil {
				into.add(ns.Stepper, next)
			}
		}
	}
}

// widen adds what hidden steps can reach, breadth first.
func (ns *nodeSets) widen(set *nodeSet) []Node {
	if len(ns.hidden) == 0 || set.nodes[0].State == nil {
		return set.nodes
	}
	if set.widened == nil {
		d, from := ns.distinct(set.nodes), 0
		for steps := 0; steps <= ns.MaxHidden && from < len(d.nodes); steps++ {
			set.widened = d.nodes
			for _, it := range ns.hidden {
				ns.expand(d, set.widened[from:], it)
			}
			from = len(set.widened)
		}
		ns.cut = ns.cut || from < len(d.nodes)
	}
	return set.widened
}
