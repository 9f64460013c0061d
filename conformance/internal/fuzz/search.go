package fuzz

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
)

// Search draws seeded schedules. The same seed gives the same runs.
type Search struct {
	*Target
	// MovesOnly leaves the spec's actions to the simulator's moves.
	MovesOnly bool
	// Steer spends half the runs on extending those that showed something new.
	Steer bool

	random *rand.Rand
	seen   map[uint64]struct{}
	corpus []Schedule
}

// NewSearch returns a search of a target that has a model.
func (t *Target) NewSearch(seed uint64) *Search {
	return &Search{Target: t, random: rand.New(rand.NewPCG(seed, version)), seen: map[uint64]struct{}{}, corpus: slices.Clone(t.Seeds)}
}

// Random returns a new schedule.
func (s *Search) Random() Schedule {
	fresh := Schedule{model: uint8(s.random.IntN(len(s.worlds))), start: uint16(s.random.Uint32())}
	return s.extend(fresh, s.Steps)
}

var actionShares = [...]float64{0, 0, 0, 0.1, 0.5, 1}

func (s *Search) extend(base Schedule, n int) Schedule {
	share := actionShares[s.random.IntN(len(actionShares))]
	if s.MovesOnly {
		share = 0
	}
	if base.swarm = 0; s.random.IntN(3) > 0 {
		base.swarm = uint8(s.random.Uint32())
	}
	return base.with(slices.Concat(base.choices, randomChoices(s.random, n, share)))
}

func (s *Search) next() Schedule {
	if !s.Steer || len(s.corpus) == 0 || s.random.IntN(2) == 0 {
		return s.Random()
	}
	// The later an entry, the harder its features were to reach.
	base := s.corpus[max(s.random.IntN(len(s.corpus)), s.random.IntN(len(s.corpus)))]
	kept := s.random.IntN(min(len(base.choices), 2*s.Steps) + 1)
	return s.extend(base.with(base.choices[:kept]), max(s.Steps-kept, (s.Steps+1)/2))
}

// Find makes up to n runs and returns the first that fails. It calls novel, if
// set, with each run that shows something new. It is an error if the runs showed nothing.
func (s *Search) Find(n int, novel func(*Run)) (*Run, error) {
	var steps, evidence, started int
	var refused error
	for range n {
		r := s.Run(s.next())
		if r.Class != "" {
			return r, nil
		}
		if r.Refused != nil {
			refused = r.Refused
			continue
		}
		started, steps, evidence = started+1, steps+r.Steps, evidence+r.Evidence
		known := len(s.seen)
		for f := range r.features {
			s.seen[f] = struct{}{}
		}
		if len(s.seen) > known {
			if s.corpus = append(s.corpus, r.Schedule); novel != nil && r.Steps > 0 {
				novel(r)
			}
		}
	}
	switch {
	case started == 0:
		return nil, fmt.Errorf("the driver refused every initial state: %w", refused)
	case steps == 0:
		return nil, errors.New("no run took a step of the spec, so nothing was checked")
	case evidence == 0:
		return nil, errors.New("the driver observed nothing and logged nothing, so nothing was checked")
	}
	return nil, nil
}

// Clip shortens a schedule from outside to what one run should take.
func (t *Target) Clip(s Schedule) Schedule {
	most := 10 * t.Steps
	for _, seed := range t.Seeds {
		most = max(most, len(seed.choices))
	}
	return s.with(s.choices[:min(len(s.choices), most)])
}
