package core

import (
	"cmp"
	"slices"
)

// ID is a position on the ring.
type ID uint64

// Peer names a node. An entry that only pads a successor list has no address.
type Peer struct {
	ID   ID
	Addr string
}

// Between reports whether b lies strictly inside the clockwise arc from a to c.
// If a and c are equal, the arc is the rest of the ring.
func Between(a, b, c ID) bool {
	// Subtracting one first makes a's own distance the greatest instead of zero.
	return b-a-1 < c-a-1
}

// Status says what a node must do before it may start another stabilization.
type Status uint8

// The statuses of a member.
const (
	Idle        Status = iota
	Stabilizing        // it has heard of a closer successor, and must ask it
	Rectifying         // it has been notified, and must weigh a new predecessor
)

// State is what a member knows of the ring. Successors is never changed in place.
type State struct {
	Successors  []Peer
	Predecessor Peer
	Status      Status
	Candidate   Peer // the peer that Status is about
}

// Founding returns self's state in the ideal ring of the given founders, which include it.
func Founding(self ID, founders []Peer, successors int) State {
	ring := slices.SortedFunc(slices.Values(founders), func(a, b Peer) int { return cmp.Compare(a.ID-self, b.ID-self) })
	return State{Successors: ring[1 : 1+successors], Predecessor: ring[len(ring)-1]}
}
