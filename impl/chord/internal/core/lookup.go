package core

import "slices"

// Lookup finds the owner of a key: the first member at or after it. The host
// sends a Find to each peer that Next names, and reports with Heard or Silent.
type Lookup struct {
	key   ID
	known map[ID]*contact
}

type contact struct {
	peer       Peer
	dead       bool
	successors []Peer // nil until it has answered
}

// Progress says what to do with the peer that Lookup.Next returns.
type Progress uint8

// The outcomes of Lookup.Next.
const (
	AskPeer Progress = iota
	Found            // the peer owns the key
	Stuck            // everyone who could own the key is dead
)

// NewLookup starts from the Route of any member.
func NewLookup(key ID, first Message) *Lookup {
	l := &Lookup{key: key, known: map[ID]*contact{}}
	l.Heard(first)
	return l
}

// Heard takes in a Route.
func (l *Lookup) Heard(route Message) {
	l.known[route.From.ID] = &contact{peer: route.From, successors: route.Successors}
	for _, p := range slices.Concat(route.Successors, route.Fingers) {
		if l.known[p.ID] == nil {
			l.known[p.ID] = &contact{peer: p}
		}
	}
}

// Silent says that p gave no Route.
func (l *Lookup) Silent(p Peer) { l.known[p.ID] = &contact{peer: p, dead: true} }

// Next closes in on the live peer just before the key, then tries that peer's
// successors in order. An owner is only returned once it has answered.
func (l *Lookup) Next() (Peer, Progress) {
	before := l.closest()
	if before == nil {
		return Peer{}, Stuck
	}
	if before.successors == nil {
		return before.peer, AskPeer
	}
	for _, p := range before.successors {
		switch c := l.known[p.ID]; {
		case c.dead:
		case c.successors == nil:
			return c.peer, AskPeer
		default:
			return c.peer, Found
		}
	}
	return Peer{}, Stuck
}

// Predecessor returns the member just before the key, once Next has returned Found.
func (l *Lookup) Predecessor() Peer { return l.closest().peer }

func (l *Lookup) closest() *contact {
	var best *contact
	for id, c := range l.known {
		if !c.dead && (best == nil || Between(best.peer.ID, id, l.key)) {
			best = c
		}
	}
	return best
}
