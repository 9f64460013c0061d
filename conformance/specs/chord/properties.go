package chord

import (
	"slices"

	"github.com/tracefit/tracefit/conformance"
)

var properties = []conformance.Property[*state]{
	ofTopology("Invariant", (*topology).invariant),
	ofTopology("OrderedSuccessorLists", (*topology).orderedSuccessorLists),
	ofTopology("NoDuplicates", (*topology).noDuplicates),
	ofTopology("PrincipalsAreRingMembers", (*topology).principalsAreRingMembers),
	ofTopology("OneOrderedRing", (*topology).oneOrderedRing),
	ofTopology("ConnectedAppendages", (*topology).connectedAppendages),
	{Name: "Ideal", Optional: true, Invariant: (*state).ideal},
	{Name: "LossOfPrincipal", Step: lossOfPrincipal},
	{Name: "EventuallyIdeal", Formula: conformance.Always(conformance.Eventually(conformance.Is((*state).ideal)))},
}

// ofTopology is an invariant that needs no second look while no list changes.
func ofTopology(name string, holds func(*topology) bool) conformance.Property[*state] {
	return conformance.Property[*state]{
		Name:      name,
		Invariant: func(s *state) bool { return holds(s.topology) },
		Preserved: func(s, t *state) bool { return s.topology == t.topology || holds(t.topology) },
	}
}

func (t *topology) invariant() bool { return t.stranded == 0 && t.principals >= t.sp.size }

// orderedSuccessorLists checks adjacent entries. Seen from m, between is a total
// order, so the model's conditions on all pairs and triples follow.
func (t *topology) orderedSuccessorLists() bool {
	for i, m := range t.members {
		list := t.succ[i].nodes
		for j := 1; j < len(list); j++ {
			if !between(m, list[j-1], list[j]) {
				return false
			}
		}
	}
	return true
}

func (t *topology) noDuplicates() bool {
	for i, m := range t.members {
		list := t.succ[i].nodes
		for j, n := range list {
			if n == m || slices.Contains(list[:j], n) {
				return false
			}
		}
	}
	return true
}

// place is where following bestSucc from a member leads.
type place uint8

const (
	unseen place = iota
	visiting
	inRing    // back to itself
	appendage // to a ring
	adrift    // to a member with no live successor
)

// places classifies every member, and counts the rings.
func (t *topology) places() (places []place, rings int) {
	places = make([]place, len(t.members))
	for start := range int32(len(places)) {
		i := start
		for ; i != none && places[i] == unseen; i = t.bestSucc[i] {
			places[i] = visiting
		}
		if i != none && places[i] == visiting {
			rings++
			for ; places[i] == visiting; i = t.bestSucc[i] {
				places[i] = inRing
			}
		}
		fate := appendage
		if i == none || places[i] == adrift {
			fate = adrift
		}
		for i = start; i != none && places[i] == visiting; i = t.bestSucc[i] {
			places[i] = fate
		}
	}
	return places, rings
}

func (t *topology) principalsAreRingMembers() bool {
	places, _ := t.places()
	for i, p := range places {
		if t.principal(i) && p != inRing {
			return false
		}
	}
	return true
}

func (t *topology) oneOrderedRing() bool {
	places, rings := t.places()
	if rings != 1 {
		return false
	}
	// No ring member is passed over exactly when each leads to the next one up.
	for i, p := range places {
		if p != inRing {
			continue
		}
		next := (i + 1) % len(places)
		for places[next] != inRing {
			next = (next + 1) % len(places)
		}
		if int(t.bestSucc[i]) != next {
			return false
		}
	}
	return true
}

func (t *topology) connectedAppendages() bool {
	places, _ := t.places()
	return !slices.Contains(places, adrift)
}

// ideal uses that Invariant orders the ring, so the model's conditions say that
// every list and predecessor agrees with the order of the members.
func (s *state) ideal() bool { return s.invariant() && s.misordered == 0 && s.misled == 0 }

// lossOfPrincipal says that the principals only become fewer by the failure of one of them.
func lossOfPrincipal(s, t *state) bool {
	if t.principals >= s.principals {
		return true
	}
	for i, m := range s.members {
		j, survives := t.find(m)
		if survives && s.principal(i) != t.principal(j) || !survives && !s.principal(i) {
			return false
		}
	}
	return len(t.members) == len(s.members)-1 && t.principals == s.principals-1
}
