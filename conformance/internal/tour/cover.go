package tour

import "slices"

// Cover returns behaviours that take every transition of a filled graph. Each
// takes a shortest path to an untaken transition, and then goes on to the
// nearest untaken one until it has the given length or none is left in reach.
func (g *Graph) Cover(length int) [][]Hop {
	c := coverer{Graph: g, untaken: make([][]int, len(g.nodes)), spent: make([]bool, len(g.nodes)), seen: make([]int, len(g.nodes))}
	for i, n := range g.nodes {
		for e := range n.edges {
			c.untaken[i] = append(c.untaken[i], e)
		}
	}
	var behaviours [][]Hop
	for i, n := range g.nodes {
		if i < g.initial && len(n.edges) == 0 {
			behaviours = append(behaviours, []Hop{{To: n.state}})
		}
		for len(c.untaken[i]) > 0 {
			behaviours = append(behaviours, c.behaviour(i, length))
		}
	}
	return behaviours
}

type coverer struct {
	*Graph
	untaken [][]int
	// spent marks the states from which no untaken transition can be reached.
	spent []bool
	// seen holds the number of the last search that met each state.
	seen     []int
	searches int
}

// leg is the edge nodes[from].edges[via].
type leg struct{ from, via int }

func (c *coverer) behaviour(target, length int) []Hop {
	c.poll()
	legs, at := []leg{c.pick(target)}, target
	for ; c.nodes[at].parent >= 0; at = c.nodes[at].parent {
		legs = append(legs, leg{c.nodes[at].parent, c.nodes[at].via})
	}
	hops := []Hop{{To: c.nodes[at].state}}
	for legs != nil {
		for _, l := range slices.Backward(legs) {
			e := c.nodes[l.from].edges[l.via]
			c.untaken[l.from] = slices.DeleteFunc(c.untaken[l.from], func(via int) bool { return via == l.via })
			hops, at = append(hops, Hop{e.Step, c.nodes[e.to].state}), e.to
		}
		legs = c.nearest(at, length-(len(hops)-1))
	}
	return hops
}

// pick prefers a transition that stays put, and then one that leads to more work, since there may be no way back.
func (c *coverer) pick(from int) leg {
	best, most := 0, -1
	for _, via := range c.untaken[from] {
		to := c.nodes[from].edges[via].to
		if to == from {
			return leg{from, via}
		}
		if len(c.untaken[to]) > most {
			best, most = via, len(c.untaken[to])
		}
	}
	return leg{from, best}
}

// maxDetour bounds one search, so that covering takes time in proportion to the graph.
const maxDetour = 2000

// nearest returns a shortest path of at most room steps that ends in an untaken transition, last step first.
func (c *coverer) nearest(from, room int) []leg {
	type visit struct{ node, previous, via, depth int }
	c.searches++
	c.seen[from] = c.searches
	queue := []visit{{node: from, previous: -1}}
	for i := 0; i < len(queue); i++ {
		v := queue[i]
		if v.depth >= room || i > maxDetour {
			return nil
		}
		if len(c.untaken[v.node]) > 0 {
			legs := []leg{c.pick(v.node)}
			for ; v.previous >= 0; v = queue[v.previous] {
				legs = append(legs, leg{queue[v.previous].node, v.via})
			}
			return legs
		}
		for via, e := range c.nodes[v.node].edges {
			if c.seen[e.to] != c.searches && !c.spent[e.to] {
				c.seen[e.to], queue = c.searches, append(queue, visit{e.to, i, via, v.depth + 1})
			}
		}
	}
	for _, v := range queue {
		c.spent[v.node] = true
	}
	return nil
}
