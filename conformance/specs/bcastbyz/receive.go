package bcastbyz

import (
	"iter"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/specs/internal/bitset"
	"github.com/tracefit/tracefit/conformance/value"
)

// size is a range of cardinalities, both ends included.
type size struct{ least, most int }

// messages is a value of newMessages.
type messages struct {
	senders bitset.Set
	// sample says that the event does not tell which messages came, and that
	// these stand for every set that would do as well.
	sample bool
}

// reception is ReceiveFromAnySender(self) for one value of newMessages.
type reception struct {
	messages
	s           *state
	self        int
	passes      size
	cardinality int // of rcvd'[self]
}

// receiveFromAnySender binds newMessages. The caller's guards can pass only if
// rcvd'[self] has the given size, so no other subsets are listed.
func (m *model) receiveFromAnySender(x *step, s *state, self int, passes size) iter.Seq[reception] {
	return func(yield func(reception) bool) {
		s := s.assumeCorrect(self)
		domain := conformance.Domain[messages]{
			All:    func(yield func(messages) bool) { m.candidates(x, s, self, passes, yield) },
			Has:    func(messages) bool { return true }, // the guard below says it by name
			Encode: func(news messages) value.Value { return m.messagesValue(news.senders) },
			Decode: func(v value.Value) (messages, bool) {
				senders, ok := m.senders(v)
				return messages{senders: senders}, ok
			},
		}
		for news := range conformance.Exists(x, "newMessages", domain) {
			r, ok := reception{messages: news, s: s, self: self, passes: passes}, true
			if !news.sample {
				r.s, ok = s.assumeFaulty(news.senders.Minus(s.sent))
			}
			if !x.Guard(`newMessages \subseteq sent \cup ByzMsgs`, ok) {
				continue
			}
			r.cardinality = r.s.mostReceived(self, news.senders)
			if !yield(r) {
				return
			}
		}
	}
}

// candidates lists the values of newMessages that are worth trying, fewest first.
// Messages that self has already change nothing, and are left out.
func (m *model) candidates(x *step, s *state, self int, passes size, yield func(messages) bool) {
	had := s.rcvd.Get(self)
	if seen, ok := observedAt(x, "rcvd", self); ok {
		if senders, ok := m.senders(seen); ok {
			yield(messages{senders: senders.Minus(had)})
			return
		}
	}
	fresh := s.available().Minus(had)
	least, most := max(0, passes.least-had.Len()), passes.most-had.Len()
	if least > min(most, fresh.Len()) {
		yield(messages{senders: fresh, sample: true}) // for a guard to refuse
		return
	}
	for senders := range fresh.SubsetsSized(least, most) {
		if sample := m.mayLeaveOpen(x); !yield(messages{senders, sample}) || sample {
			return
		}
	}
}

// then returns the state in which self has received, has sent its echo and is at l.
func (r reception) then(l location) *state {
	t := *r.s
	t.move(r.self, l)
	t.sent = t.sent.Add(r.self)
	if !r.sample {
		t.rcvd = t.rcvd.Set(r.self, t.rcvd.Get(r.self).Union(r.senders))
	}
	if r.sample || t.open != nil {
		t.open = r.leftOpen()
	}
	return &t
}
