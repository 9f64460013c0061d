package search

import (
	"slices"

	"github.com/tracefit/tracefit/conformance/internal/model"
)

// Coverage counts the actions along a behaviour, and the outcomes of guards in its states.
type Coverage struct {
	Actions map[string]int
	// Guards holds the false and true counts.
	Guards map[GuardID][2]int
}

// GuardID identifies a guard.
type GuardID struct {
	Action, Text string
	Pos          model.Pos
}

func newCoverage() *Coverage {
	return &Coverage{Actions: map[string]int{}, Guards: map[GuardID][2]int{}}
}

// Watching every guard would dwarf the check, so each action's steps are sampled once it has taken many.
const (
	probeFirst = 500
	probeEvery = 100
)

func (c *Coverage) step(e *Explainer, s, t model.State, it *Item) {
	if s == nil {
		return
	}
	e.covered[it.Act]++
	n := e.covered[it.Act]
	sampled := n <= probeFirst || n%probeEvery == 0
	if !sampled && slices.Contains(e.info.Actions, it.Act) {
		c.Actions[it.Act.Name]++
		return
	}
	if step := e.Identify(s, t, it, c.Guard); step.Action != nil {
		c.Actions[step.Action.Name]++
	}
	for i := 0; sampled && i < len(e.info.Actions); i++ {
		e.enumerate(s, model.Query{Action: e.info.Actions[i], Probe: c.Guard}, glance, func(model.State) bool { return false })
	}
}

// Guard counts one outcome.
func (c *Coverage) Guard(g model.Guard) {
	id := GuardID{g.Action, g.Text, g.Pos}
	counts := c.Guards[id]
	if g.OK {
		counts[1]++
	} else {
		counts[0]++
	}
	c.Guards[id] = counts
}

func (c *Coverage) merge(o *Coverage) {
	for name, n := range o.Actions {
		c.Actions[name] += n
	}
	for id, counts := range o.Guards {
		old := c.Guards[id]
		c.Guards[id] = [2]int{old[0] + counts[0], old[1] + counts[1]}
	}
}
