package bcastbyz

import (
	"github.com/tracefit/tracefit/conformance/specs/internal/bitset"
	"github.com/tracefit/tracefit/conformance/value"
)

// settle makes the open choices of s that the event observes. It returns nil
// if they cannot be made that way. The search compares everything else.
func (m *model) settle(x *step, s *state) *state {
	if s = m.settleRoles(x, s); s == nil {
		return nil
	}
	if open := s.choices().pc; !open.Empty() && observes(x, "pc") {
		s = settlePC(x, s, open)
	}
	if !observes(x, "rcvd") {
		return s
	}
	for p := range s.choices().rcvd.All() {
		seen, ok := observedAt(x, "rcvd", p)
		if !ok {
			continue
		}
		senders, ok := m.senders(seen)
		if ok {
			s, ok = s.assumeReceived(p, senders, m.N-m.T)
		}
		if !x.Guard(`the earlier steps of each process can have received its rcvd`, ok) {
			return nil
		}
	}
	return s
}

func (m *model) settleRoles(x *step, s *state) *state {
	for _, variable := range [...]string{"Corr", "Faulty"} {
		seen, ok := observed(x, variable)
		if !ok || s.choices().role.Empty() {
			continue
		}
		corr, ok := members(seen, m.process)
		if variable == "Faulty" {
			corr = m.proc.Minus(corr)
		}
		if !x.Guard(`Corr \in SUBSET Proc`, ok) || !x.Guard(`Cardinality(Corr) = N - F`, corr.Len() == m.N-m.F) {
			return nil
		}
		s, ok = s.assumeRoles(corr, m.proc.Minus(corr))
		if !x.Guard(`Corr fits the earlier steps`, ok) {
			return nil
		}
	}
	return s
}

// settlePC takes anything but V0 for V1, which the search then finds to differ.
func settlePC(x *step, s *state, open bitset.Set) *state {
	var at [v1 + 1]bitset.Set
	for p := range open.All() {
		if seen, ok := observedAt(x, "pc", p); ok {
			l := v1
			if value.Match(seen, locations[v0]) {
				l = v0
			}
			at[l] = at[l].Add(p)
		}
	}
	for l, processes := range at {
		if !processes.Empty() {
			s = s.assumeAt(processes, location(l))
		}
	}
	return s
}

// movers returns the processes that can take the step. One that is observed to
// have reached SE or AC is the only one.
func (m *model) movers(x *step, s *state) bitset.Set {
	if observes(x, "pc") {
		for p := range m.proc.All() {
			seen, ok := observedAt(x, "pc", p)
			for l := max(se, s.pc(p)+1); ok && l <= ac; l++ {
				if value.Match(seen, locations[l]) && s.maybeCorr().Has(p) {
					return bitset.Of(p)
				}
			}
		}
	}
	return s.maybeCorr()
}

func observes(x *step, variable string) bool {
	for range x.Observations(variable) {
		return true
	}
	return false
}

// observedAt returns what the event says of variable'[p].
func observedAt(x *step, variable string, p int) (value.Value, bool) {
	return observed(x, variable, value.Int(p))
}

// observed ignores our own placeholder, which comes back when the search retraces a step.
func observed(x *step, variable string, path ...value.Value) (value.Value, bool) {
	seen, ok := x.Observed(variable, path...)
	return seen, ok && !seen.Equal(untold)
}

// senders reads a set of messages.
func (m *model) senders(set value.Value) (bitset.Set, bool) {
	return members(set, func(message value.Value) (int, bool) {
		first, _ := message.At(value.Int(1))
		p, ok := m.process(first)
		return p, ok && value.Match(message, m.echoes[p])
	})
}

// process reads a member of Proc.
func (m *model) process(v value.Value) (int, bool) {
	p, ok := v.Int()
	if !ok || p < 1 || p > int64(m.N) {
		return 0, false
	}
	return int(p), true
}

func members(set value.Value, read func(value.Value) (int, bool)) (bitset.Set, bool) {
	if set.Kind() != value.KindSet && set.Kind() != value.KindArray {
		return bitset.Set{}, false
	}
	var buffer [128]int
	found := buffer[:0]
	for item := range set.All() {
		p, ok := read(item)
		if !ok {
			return bitset.Set{}, false
		}
		found = append(found, p)
	}
	return bitset.Of(found...), true
}
