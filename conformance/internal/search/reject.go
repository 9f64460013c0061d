package search

import (
	"io"

	"github.com/tracefit/tracefit/conformance/internal/model"
	"github.com/tracefit/tracefit/conformance/internal/temporal"
)

// Rejection says why the furthest explanation of a trace went no further.
type Rejection struct {
	// Item is the event that could not be placed or, with AtEnd, the last one.
	Item *Item
	// From is the state before it, which is nil for the initial state.
	From model.State
	// Breach is set if the spec allows the step, to the state To, but a property does not.
	Breach *temporal.Breach
	To     model.State
	// AtEnd says that the breach is of liveness, by the run as a whole.
	AtEnd bool
	// Refusal is set if Breach is not.
	Refusal *Refusal
	// Timeline is set for a timed history, and draws it.
	Timeline func(io.Writer) error
}

// reject explains the most telling of the furthest dead ends.
func (s *Session) reject(ends []deadEnd) (*Rejection, []Taken) {
	var best *Rejection
	var path []Taken
	for _, end := range ends {
		r := s.explain(end)
		if r.Breach != nil {
			return r, end.path
		}
		if best == nil || r.Refusal.closer(best.Refusal) {
			best, path = r, end.path
		}
	}
	return best, path
}

func (s *Session) explain(end deadEnd) *Rejection {
	r := &Rejection{Item: end.blocked, From: end.State}
	if r.Item == nil {
		if r.Breach = s.lassoBreach; s.ending.Known == nil {
			r.Breach = s.unmet(end.Node)
		}
		if r.Item = s.ending; r.Breach != nil {
			if r.AtEnd = true; s.last != nil {
				r.Item = s.last
			} else {
				r.Item = s.init
			}
			return r
		}
	} else {
		states, _ := s.st.successors(end.State, r.Item, 0, 1)
		if len(states) > 0 {
			r.To = states[0]
			if _, r.Breach = s.st.advance(end.Node, r.To); r.Breach != nil {
				return r
			}
		}
	}
	r.Refusal = s.st.Explain(end.State, r.Item)
	return r
}
