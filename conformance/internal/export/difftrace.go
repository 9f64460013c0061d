package export

import "slices"

// completeDiffs fills in the variables that -difftrace left out as unchanged.
//
// When breadth-first search finds its error on a step, TLC prints the last state
// whole, and the one before against the state two before that, not one. onStep
// says that this is such a trace, for when the values do not show it.
func completeDiffs(states []State, onStep bool) {
	n := len(states)
	endsWhole := len(states[n-1].Vars) == len(states[0].Vars)
	for i := 1; i < n; i++ {
		printed, base := states[i].Vars, states[i-1].Vars
		if i == n-2 && i >= 2 && endsWhole {
			// A difference never repeats a value of its base.
			if earlier := states[i-2].Vars; repeats(printed, base) || onStep && !repeats(printed, earlier) {
				base = earlier
			}
		}
		states[i].Vars = withUnchanged(printed, base)
	}
}

func repeats(printed, base []Binding) bool {
	return slices.ContainsFunc(printed, func(b Binding) bool {
		i := indexOf(base, b.Name)
		return i >= 0 && base[i].Value.Equal(b.Value)
	})
}

// withUnchanged leaves a state with a foreign variable as it is, for validate to refuse.
func withUnchanged(printed, base []Binding) []Binding {
	if len(printed) >= len(base) {
		return printed
	}
	whole := slices.Clone(base)
	for _, b := range printed {
		i := indexOf(whole, b.Name)
		if i < 0 {
			return printed
		}
		whole[i] = b
	}
	return whole
}
