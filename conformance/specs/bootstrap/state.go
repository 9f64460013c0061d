package bootstrap

import (
	"slices"

	"github.com/tracefit/tracefit/conformance/specs/internal/bitset"
)

// state holds the variables. Only the two lists grow with the chain, and a step
// touches only their first cells.
type state struct {
	*seats
	scores *scores

	chain, pendingHeaders *link
	pendingOperations     []*operation // at most WINDOW
	currentHead           *header
	earliest              *digest // the one member of earliest_hashes, if any
	target                *place  // target_hash and target_level; nil for NONE
	memSize               int

	messages       perPeer[*message]
	sentGetHeaders perPeer[*place]
	sentGetOps     perPeer[*request]
	recvHeader     perPeer[*header]
	recvOperation  perPeer[*operation]
}

// seats are the variables that seldom change.
type seats struct {
	banned, greylist, connections, sentGetBranch bitset.Set
	// known is the domain of peer_head and peer_score.
	known bitset.Set
	// branches holds each peer's accepted Current_branch, from which
	// peer_head, recv_head and recv_branch follow.
	branches []*message

	seated, silent bitset.Set
	print          uint64
}

func (s *state) clone() *state { t := *s; return &t }

// setSeats works out the derived fields.
func (s *state) setSeats(to seats) {
	to.seated = to.connections.Union(to.greylist)
	to.silent = to.seated
	to.print = to.banned.HashWith(to.greylist.HashWith(to.connections.HashWith(to.sentGetBranch.HashWith(to.known.Hash()))))
	for n, b := range to.branches {
		if b != nil {
			to.silent, to.print = to.silent.Remove(n), mix(to.print+uint64(n), b.print())
		}
	}
	s.seats = &to
}

func (a *seats) equal(b *seats) bool {
	return a == b || a.banned == b.banned && a.greylist == b.greylist && a.connections == b.connections &&
		a.sentGetBranch == b.sentGetBranch && a.known == b.known && slices.EqualFunc(a.branches, b.branches, (*message).equal)
}

// scores is peer_score. A peer outside its domain has MAX_SCORE.
type scores struct {
	of    []int
	print uint64
}

func newScores(of []int) *scores {
	s := &scores{of: of}
	for _, score := range of {
		s.print = mix(s.print+1, uint64(score))
	}
	return s
}

func (s *scores) with(n, score int) *scores {
	if s.of[n] == score {
		return s
	}
	return newScores(replaced(s.of, n, score))
}

func replaced[T any](items []T, i int, x T) []T {
	items = slices.Clone(items)
	items[i] = x
	return items
}

func (s *state) hash() uint64 {
	h := mix(s.print, s.scores.print)
	h = mix(mix(h, s.chain.fingerprint()), s.pendingHeaders.fingerprint())
	h = mix(mix(h, s.currentHead.print()), uint64(len(s.pendingOperations)))
	if s.target != nil {
		h = mix(h, s.target.print())
	}
	h = mix(mix(h, s.messages.fingerprint()), s.sentGetHeaders.fingerprint())
	return mix(mix(mix(h, s.sentGetOps.fingerprint()), s.recvHeader.fingerprint()), s.recvOperation.fingerprint())
}

func (s *state) equal(t *state) bool {
	return s.memSize == t.memSize && s.messages.equal(t.messages) && s.sentGetHeaders.equal(t.sentGetHeaders) &&
		s.sentGetOps.equal(t.sentGetOps) && s.recvHeader.equal(t.recvHeader) && s.recvOperation.equal(t.recvOperation) &&
		s.seats.equal(t.seats) && slices.Equal(s.scores.of, t.scores.of) && s.currentHead.equal(t.currentHead) &&
		samePointee(s.earliest, t.earliest) && samePointee(s.target, t.target) &&
		slices.EqualFunc(s.pendingOperations, t.pendingOperations, (*operation).equal) &&
		s.pendingHeaders.equal(t.pendingHeaders) && s.chain.equal(t.chain)
}

func samePointee[T comparable](a, b *T) bool { return a == b || a != nil && b != nil && *a == *b }

// link is a sequence of blocks or, without operations, of headers. Nil is the empty one.
type link struct {
	header    *header
	operation *operation
	rest      *link
	length    int
	print     uint64
}

func (l *link) push(hd *header, op *operation) *link {
	return &link{hd, op, l, l.len() + 1, mix(l.fingerprint(), hd.print())}
}

func (l *link) len() int {
	if l == nil {
		return 0
	}
	return l.length
}

func (l *link) fingerprint() uint64 {
	if l == nil {
		return 0
	}
	return l.print
}

// skip drops the first n items, of which there must be as many.
func (l *link) skip(n int) *link {
	for range n {
		l = l.rest
	}
	return l
}

func (l *link) equal(o *link) bool {
	if l.len() != o.len() || l.fingerprint() != o.fingerprint() {
		return false
	}
	for ; l != o; l, o = l.rest, o.rest {
		if !l.header.equal(o.header) || l.operation != nil && !slices.Equal(l.operation.ops, o.operation.ops) {
			return false
		}
	}
	return true
}
