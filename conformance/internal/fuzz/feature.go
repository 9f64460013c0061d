package fuzz

import (
	"errors"
	"math/bits"

	"github.com/tracefit/tracefit/conformance/internal/model"
)

// A feature is a piece of the spec's behaviour: a kind of move, an action and
// roughly how often it was taken, two actions in a row, an outcome of a guard,
// or the path through the guards of one step.

func (r *runner) feature(h uint64) { r.features[h] = struct{}{} }

func hashGuard(g model.Guard) uint64 {
	h := mix(hashText(hashText(0, g.Action), g.Text), uint64(g.Pos.Line))
	if g.OK {
		h++
	}
	return h
}

func (r *runner) guard(g model.Guard) {
	h := hashGuard(g)
	r.feature(h)
	// A set, not a sequence: a loop over peers must not make every step look new.
	r.path |= 1 << (h % 64)
}

func (r *runner) took(step model.Step) {
	action := hashText(0, step.Action.Name)
	r.counts[action]++
	r.feature(mix(action, uint64(bits.Len(r.counts[action]))))
	r.feature(mix(r.previous, action))
	r.feature(mix(action, r.path))
	r.previous, r.path = action, 0
}

var errSurveyed = errors.New("enough guards seen")

// survey tries every action in the last state. Steps taken show few guards that are false.
func (r *runner) survey() {
	for _, action := range r.w.Spec.Model.Info().Actions {
		effort := 32
		probe := func(g model.Guard) {
			if effort--; effort < 0 {
				panic(errSurveyed)
			}
			r.feature(hashGuard(g))
		}
		var err error
		func() {
			defer model.Recover(&err)
			r.w.Machine.Next(r.w.State(), &model.Query{Action: action, Probe: probe}, func(model.State) bool { return false })
		}()
		if err != nil {
			r.w.Machine = r.w.Spec.Model.NewMachine(r.t.ctx)
		}
	}
}
