package scheduler

import (
	"slices"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/value"
)

// fewHeights is the most heights that are listed without trying the likely ones first.
const fewHeights = 8

// chooser binds the fields of inEvent'. A field comes from the event's
// arguments, or else from what it shows of inEvent, or else is searched for.
//
// There are too many block responses to search in order, so a first round
// offers only the likely heights. The second round offers everything.
type chooser struct {
	m *model
	x *step
	// likelyOnly marks the first round, and skipped that it left something out.
	likelyOnly, skipped bool
}

func (m *model) choose(x *step, s state, do func(*chooser, state)) {
	c := chooser{m: m, x: x, likelyOnly: m.ultimateHeight >= fewHeights}
	if do(&c, s); c.skipped {
		c.likelyOnly = false
		do(&c, s)
	}
}

// peer binds a field to each peer, going round from first.
func (c *chooser) peer(field value.Value, first int, do func(int16)) {
	d := c.m.peerIDs
	d.All = func(yield func(int) bool) {
		if v, ok := c.x.Observed("inEvent", field); ok {
			narrow(c.m.peerIDs, v).All(yield)
			return
		}
		for i, n := 0, c.m.peerCount; i < n && yield((first+i)%n); i++ {
		}
	}
	name, _ := field.Text()
	for id := range conformance.Exists(c.x, name, d) {
		do(int16(id))
	}
}

// height binds a field to each member of all, which is Heights or Blocks.
func (c *chooser) height(field value.Value, all *conformance.Domain[int], likely func() []int32, do func(int32)) {
	d := *all
	d.All = func(yield func(int) bool) {
		switch v, ok := c.x.Observed("inEvent", field); {
		case ok:
			narrow(*all, v).All(yield)
		case c.likelyOnly:
			c.skipped = true
			heights := likely()
			for i, h := range heights {
				if all.Has(int(h)) && !slices.Contains(heights[:i], h) && !yield(int(h)) {
					return
				}
			}
		default:
			// Peers tend to be near the top.
			for h := c.m.ultimateHeight; h >= 0 && yield(h); h-- {
			}
		}
	}
	name, _ := field.Text()
	for h := range conformance.Exists(c.x, name, d) {
		do(int32(h))
	}
}

// narrow lists only the member of d that was observed, if there is one.
func narrow(d conformance.Domain[int], observed value.Value) conformance.Domain[int] {
	decode, has := d.Decode, d.Has
	if decode == nil {
		decode = integer
	}
	d.All = func(yield func(int) bool) {
		if n, ok := decode(observed); ok && has(n) {
			yield(n)
		}
	}
	return d
}

func integer(v value.Value) (int, bool) {
	n, ok := v.Int()
	return int(n), ok && int64(int(n)) == n
}
