package scheduler

import (
	"slices"
	"sync"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/value"
)

// fewHeights is the most heights with which a model is listed without guessing.
const fewHeights = 8

// field is one field of a set of events.
type field struct {
	key    value.Value
	domain *conformance.Domain[int]
	set    func(*inEvent, int)
	likely guess
	isPeer bool
}

func (f *field) name() string {
	name, _ := f.key.Text()
	return name
}

// chooser binds the fields of inEvent', one inside another. A field comes from
// the event's arguments, or else from what it shows of inEvent, or else is searched for.
//
// There are too many block responses to search in order, so a first round
// offers only the likely heights. The second round offers everything.
type chooser struct {
	m      *model
	x      *step
	next   state
	fields []field
	bound  int
	// guessing marks the first round, and skipped that it left something out.
	guessing, skipped bool

	// These are the methods list and take, made once: closures would be most of what Explore allocates.
	listFunc func(func(int) bool)
	takeFunc func(int) bool
}

var choosers = sync.Pool{New: func() any {
	c := new(chooser)
	c.listFunc, c.takeFunc = c.list, c.take
	return c
}}

// choose offers next with each value of the fields.
func (m *model) choose(x *step, next state, fields []field) {
	c := choosers.Get().(*chooser)
	c.m, c.x, c.next, c.fields, c.guessing, c.skipped = m, x, next, fields, m.ultimateHeight >= fewHeights, false
	if c.bind(); c.skipped {
		c.guessing = false
		c.bind()
	}
	choosers.Put(c)
}

func (c *chooser) bind() {
	if c.bound == len(c.fields) {
		c.x.Next(c.next)
		return
	}
	f := &c.fields[c.bound]
	d := *f.domain
	d.All = c.listFunc
	conformance.Exists(c.x, f.name(), d)(c.takeFunc)
}

func (c *chooser) take(n int) bool {
	c.fields[c.bound].set(&c.next.inEvent, n)
	c.bound++
	c.bind()
	c.bound--
	return true
}

// list yields the candidates for the field being bound, when no argument gives it.
func (c *chooser) list(yield func(int) bool) {
	f := &c.fields[c.bound]
	if v, ok := c.x.Observed("inEvent", f.key); ok {
		narrow(*f.domain, v).All(yield)
		return
	}
	var likely []int32
	if c.guessing {
		likely = f.likely(c.next.scheduler, c.next.inEvent)
	}
	for i, n := range likely {
		if f.domain.Has(int(n)) && !slices.Contains(likely[:i], n) && !yield(int(n)) {
			return
		}
	}
	switch {
	case f.isPeer:
		for id := 0; id < c.m.peerCount && (slices.Contains(likely, int32(id)) || yield(id)); id++ {
		}
	case c.guessing:
		c.skipped = true
	default: // peers tend to be near the top
		for h := c.m.ultimateHeight; h >= 0 && yield(h); h-- {
		}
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
