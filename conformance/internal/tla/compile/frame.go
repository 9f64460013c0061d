package compile

import (
	"context"
	"slices"

	"github.com/tracefit/tracefit/conformance/internal/tla/syntax"
	"github.com/tracefit/tracefit/conformance/internal/val"
)

// maxLoad bounds the heights of the open frames, and so keeps the Go stack well below its limit.
const maxLoad = 500_000

// A frame holds the values of one unit's names.
type frame struct {
	m     *machine
	slots []val.Value
	up    *frame // the frame of the enclosing unit; itself if there is none

	caller *frame
	args   []argument
	then   func() bool // what follows an action
	points points
}

func (f *frame) outer(hops int) *frame {
	for range hops {
		f = f.up
	}
	return f
}

// copyFor copies f and all the frames that it can reach, for use after they are gone.
func (f *frame) copyFor(m *machine) *frame {
	copies := map[*frame]*frame{nil: nil}
	var clone func(f *frame) *frame
	clone = func(f *frame) *frame {
		g, ok := copies[f]
		if !ok {
			g = &frame{m: m, slots: slices.Clone(f.slots), args: f.args}
			copies[f] = g
			g.up, g.caller = clone(f.up), clone(f.caller)
		}
		return g
	}
	return clone(f)
}

// push returns a frame whose slots hold leftovers: code writes a slot before it reads it.
func (m *machine) push(u *unit, up *frame) *frame {
	if m.depth == len(m.frames) {
		m.frames = append(m.frames, &frame{m: m})
	}
	f := m.frames[m.depth]
	m.depth++
	m.load += u.height
	if len(f.slots) < u.size {
		f.slots = make([]val.Value, u.size)
	}
	if f.up, f.caller = up, nil; up == nil {
		f.up = f
	}
	return f
}

func (m *machine) pop(u *unit) {
	m.depth--
	m.load -= u.height
}

// collect takes the values stacked since base. They are good until the next evaluation.
func (m *machine) collect(base int) []val.Value {
	items := m.stack[base:]
	m.stack = m.stack[:base]
	return items
}

// gather returns the values of the codes, which are good until the next evaluation.
func (f *frame) gather(codes []code) []val.Value {
	base := len(f.m.stack)
	for _, run := range codes {
		v := run(f)
		f.m.stack = append(f.m.stack, v)
	}
	return f.m.collect(base)
}

// Spend accounts for work, and now and then looks for cancellation.
func (m *machine) Spend(steps int) {
	if m.fuel -= steps; m.fuel < 0 {
		m.refuel()
	}
}

func (m *machine) refuel() {
	m.fuel = 1 << 14
	if m.ctx.Err() != nil {
		panic(context.Cause(m.ctx))
	}
}

// try runs an evaluation that is allowed to fail, and reports whether it finished.
func (m *machine) try(evaluate func()) (ok bool) {
	depth, load, stacked, vars, using := m.depth, m.load, len(m.stack), m.vars, m.using
	defer func() {
		if ok {
			return
		}
		r := recover()
		if _, failed := r.(*syntax.Error); !failed {
			panic(r)
		}
		m.depth, m.load, m.stack, m.vars, m.using = depth, load, m.stack[:stacked], vars, using
	}()
	evaluate()
	return true
}

// between runs an action with other states in place of the current two.
func (m *machine) between(vars states, f *frame, action test) bool {
	outer := m.vars
	m.vars = vars
	more := action(f)
	m.vars = outer
	return more
}

// blank returns a state in which no variable has a value.
func (m *machine) blank() []val.Value {
	n := len(m.spare)
	if n == 0 {
		return make([]val.Value, m.width)
	}
	s := m.spare[n-1]
	m.spare = m.spare[:n-1]
	return s
}
