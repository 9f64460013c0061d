package tour

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/tracefit/tracefit/conformance/internal/model"
)

// A sample chooses among the first so many initial states, and steps of one action.
const (
	maxStarts  = 2000
	maxChoices = 2000
)

// Sample returns seeded random walks, and adds them to an empty graph. It
// favours the actions taken least, so that a rare one is not drowned by one
// with many arguments.
func (g *Graph) Sample(actions []*model.Action, seed uint64, walks, length int) [][]Hop {
	random := rand.New(rand.NewPCG(seed, 0))
	starts, _ := g.hops(nil, nil, maxStarts)
	if len(starts) == 0 {
		return nil
	}
	taken := map[*model.Action]int{}
	var behaviours [][]Hop
	for range walks {
		walk := []Hop{starts[random.IntN(len(starts))]}
		at := g.intern(walk[0].To, -1, 0)
		for len(walk) <= length {
			h, action := g.choose(g.nodes[at].state, byRarity(actions, taken, random), random)
			if action == nil {
				break
			}
			taken[action]++
			walk, at = append(walk, h), g.link(at, h)
		}
		behaviours = append(behaviours, walk)
	}
	return behaviours
}

func byRarity(actions []*model.Action, taken map[*model.Action]int, random *rand.Rand) []*model.Action {
	turn := map[*model.Action]float64{}
	for _, a := range actions {
		turn[a] = random.ExpFloat64() * float64(1+taken[a])
	}
	return slices.SortedStableFunc(slices.Values(actions), func(a, b *model.Action) int { return cmp.Compare(turn[a], turn[b]) })
}

// choose takes a step of the first action that can change the state.
func (g *Graph) choose(s model.State, actions []*model.Action, random *rand.Rand) (Hop, *model.Action) {
	for _, a := range actions {
		hops, _ := g.hops(s, a, maxChoices)
		if hops = slices.DeleteFunc(hops, func(h Hop) bool { return g.machine.Equal(s, h.To) }); len(hops) > 0 {
			return hops[random.IntN(len(hops))], a
		}
	}
	return Hop{}, nil
}
