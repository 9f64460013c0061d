package search

import "github.com/tracefit/tracefit/conformance/internal/model"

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

// Trying every action in every state would dwarf the check, so a long run is sampled.
const (
	probeFirst = 1000
	probeEvery = 100
)

func (c *Coverage) step(e *Explainer, s, t model.State, it *Item) {
	if s == nil {
		return
	}
	step := e.Identify(s, t, it, c.Guard)
	if step.Action != nil {
		c.Actions[step.Action.Name]++
	}
	if e.covered++; e.covered <= probeFirst || e.covered%probeEvery == 0 {
		for _, act := range e.info.Actions {
			e.enumerate(s, model.Query{Action: act, Probe: c.Guard}, glance, func(model.State) bool { return false })
		}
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
