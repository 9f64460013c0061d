package fuzz

import (
	"slices"
	"time"
)

// Effort is counted in choices run, so that shrinking gives the same result on any machine.
const (
	shrinkEffort = 500_000
	// escapeEffort is for leaving a local minimum.
	escapeEffort = 15_000
)

type shrinker struct {
	*Search
	best     *Run
	effort   int
	deadline time.Time
}

// Shrink returns the smallest run it can find that fails in the same class. No
// one or two of its moves can be removed, unless the effort or the deadline,
// which may be zero, ran out. It returns nil if the failure does not repeat.
func (s *Search) Shrink(failed *Run, deadline time.Time) *Run {
	k := &shrinker{Search: s, effort: shrinkEffort, deadline: deadline}
	if k.best = k.run(failed.Schedule); k.best.Class != failed.Class {
		return nil
	}
	k.reduce()
	k.escape()
	// History belongs to the latest run.
	if last := s.Run(k.best.Schedule); last.Class == failed.Class {
		return last
	}
	return nil
}

func (k *shrinker) spent() bool {
	return k.effort <= 0 || !k.deadline.IsZero() && time.Now().After(k.deadline)
}

func (k *shrinker) run(s Schedule) *Run {
	k.effort -= len(s.choices) + 5
	return k.Run(s)
}

func smaller(a, b *Run) bool {
	size := func(r *Run) []uint64 {
		var details uint64
		for _, c := range r.Schedule.choices {
			details += uint64(c.detail)
		}
		return []uint64{uint64(len(r.Acts) + r.Steps), uint64(r.Schedule.model), details}
	}
	return slices.Compare(size(a), size(b)) < 0
}

// try keeps a schedule if it is an improvement.
func (k *shrinker) try(s Schedule) bool {
	if k.spent() {
		return false
	}
	r := k.run(s)
	if r.Class != k.best.Class || !smaller(r, k.best) {
		return false
	}
	k.best = r
	return true
}

func (k *shrinker) choices() []choice { return k.best.Schedule.choices }

func (k *shrinker) without(from, to int) []choice {
	return slices.Concat(k.choices()[:from], k.choices()[to:])
}

// reduce applies the cheapest pass that still helps, until none does.
func (k *shrinker) reduce() {
	for k.dropBlocks() || k.lowerPicks() || k.otherStart() || k.dropPairs() {
	}
}

func (k *shrinker) dropBlocks() (improved bool) {
	for size := (len(k.choices()) + 1) / 2; size > 0; size /= 2 {
		for end := len(k.choices()); end > 0; end = min(end-size, len(k.choices())) {
			improved = k.try(k.best.Schedule.with(k.without(max(end-size, 0), end))) || improved
		}
	}
	return improved
}

// dropPairs removes moves that undo each other, such as a crash and a restart.
func (k *shrinker) dropPairs() bool {
	const reach = 30
	for i := range k.choices() {
		for j := i + 1; j < min(len(k.choices()), i+reach); j++ {
			if k.try(k.best.Schedule.with(slices.Delete(k.without(j, j+1), i, i+1))) {
				return true
			}
		}
	}
	return false
}

func (k *shrinker) lowerPicks() (improved bool) {
	for i := 0; i < len(k.choices()); i++ {
		for k.lowerPick(i) {
			improved = true
		}
	}
	return improved
}

func (k *shrinker) lowerPick(i int) bool {
	if i >= len(k.choices()) || k.choices()[i].detail == 0 {
		return false
	}
	picks := k.best.Acts[i].picks
	used := uint32(uint64(picks.detail) % picks.span)
	return slices.ContainsFunc(slices.Concat([]uint32{0, used}, picks.lower), func(detail uint32) bool {
		choices := slices.Clone(k.choices())
		choices[i].detail = detail
		return detail != picks.detail && k.try(k.best.Schedule.with(choices))
	})
}

func (k *shrinker) otherStart() bool {
	const most = 8
	for m, w := range k.worlds {
		for start := range min(len(w.starts), most) {
			if k.try(Schedule{model: uint8(m), start: uint16(start), choices: k.choices()}) {
				return true
			}
		}
	}
	return false
}

// escape looks for a shorter way to fail that removing moves cannot reach: it
// puts one new move in the place of some old ones, and finds and reduces other failures.
func (k *shrinker) escape() {
	k.effort = min(k.effort, escapeEffort)
	for round := 0; round < 30 && !k.spent() && len(k.best.Acts)+k.best.Steps > 6; round++ {
		for range 40 {
			if len(k.choices()) > 1 && k.try(k.vary()) {
				k.reduce()
			}
		}
		if other := k.run(k.Random()); other.Class == k.best.Class {
			best := k.best
			k.best = other
			if k.reduce(); !smaller(k.best, best) {
				k.best = best
			}
		}
	}
}

func (k *shrinker) vary() Schedule {
	from := k.random.IntN(len(k.choices()))
	choices := k.without(from, min(from+1+k.random.IntN(3), len(k.choices())))
	if k.random.IntN(2) == 0 {
		from = k.random.IntN(len(choices) + 1)
	}
	varied := k.extend(k.best.Schedule.with(choices[:from]), 1)
	return varied.with(append(varied.choices, choices[from:]...))
}
