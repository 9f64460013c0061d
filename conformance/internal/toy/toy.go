// Package toy is a lock service with planted bugs, on which replay and fuzzing are tested.
package toy

import (
	"errors"
	"fmt"
	"log/slog"
	"slices"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/emit"
	"github.com/tracefit/tracefit/conformance/value"
)

type state struct {
	Holder  int         `tla:"holder"`
	Waiting value.Value `tla:"waiting"`
}

type step = conformance.Step[state]

// Spec lets clients 1..N ask for a lock, which goes to any that waits.
var Spec = conformance.Define("Lock", func(c struct{ N int }) (conformance.Definition[state], error) {
	action := func(name string, do func(x *step, s state, c int)) conformance.Action[state] {
		return conformance.Action[state]{Name: name, Params: []string{"c"}, Do: func(x *step, s state) {
			for client := range conformance.Exists(x, "c", conformance.Range(1, c.N)) {
				do(x, s, client)
			}
		}}
	}
	return conformance.Definition[state]{
		Init: func(x *step) { x.Next(state{Waiting: value.Set()}) },
		Actions: []conformance.Action[state]{
			action("Request", func(x *step, s state, c int) {
				if x.Guard("c is idle", s.Holder != c && !s.Waiting.Has(value.Int(c))) {
					x.Next(state{s.Holder, s.Waiting.Add(value.Int(c))})
				}
			}),
			action("Grant", func(x *step, s state, c int) {
				if x.Guard("the lock is free", s.Holder == 0) && x.Guard("c waits", s.Waiting.Has(value.Int(c))) {
					x.Next(state{c, s.Waiting.Remove(value.Int(c))})
				}
			}),
			action("Release", func(x *step, s state, c int) {
				if x.Guard("c holds the lock", s.Holder == c) {
					x.Next(state{0, s.Waiting})
				}
			}),
		},
		Properties: []conformance.Property[state]{
			{Name: "TwoNeverHolds", Optional: true, Invariant: func(s state) bool { return s.Holder != 2 }},
		},
	}, nil
})

// Bug names a planted bug.
type Bug string

// The bugs.
const (
	// StaleRelease lets a repeated release free another client's lock.
	StaleRelease Bug = "stale-release"
	// LostWaiter drops the third waiter when the lock is granted, and logs nothing of it.
	LostWaiter Bug = "lost-waiter"
	// Panic crashes on a second release in a row.
	Panic Bug = "panic"
	// Starve never grants the lock to client 3.
	Starve Bug = "starve"
	// LongLease loses the lock, unlogged, when the clock jumps by 700 or more.
	LongLease Bug = "long-lease"
)

// Server is the implementation, and a plain driver of it.
type Server struct {
	Bug Bug
	// Quiet turns the log off, and Blind observes nothing.
	Quiet, Blind bool
	// FIFO grants only to the longest waiter, and Eager does so unasked.
	FIFO, Eager bool

	n, holder int
	queue     []int
	log       *emit.Log
}

// Reset implements conformance.Driver.
func (s *Server) Reset(start conformance.Start) (err error) {
	if s.holder, s.queue, s.log = 0, nil, start.Log; s.Quiet {
		s.log = nil
	}
	s.n, err = value.To[int](start.Constants["N"])
	return err
}

// Do implements conformance.Driver.
func (s *Server) Do(call conformance.Call) error {
	c, err := value.To[int](call.Args["c"])
	switch {
	case err != nil:
	case call.Action == "Request":
		s.request(c)
	case call.Action == "Release":
		s.release(c)
	case s.FIFO:
		s.grant(s.queue[0])
	default:
		s.grant(c)
	}
	return err
}

// Observe implements conformance.Driver.
func (s *Server) Observe() []slog.Attr {
	if s.Blind {
		return nil
	}
	return []slog.Attr{slog.Any("holder", value.Int(s.holder)), slog.Any("waiting", s.queue)}
}

func (s *Server) request(c int) {
	if s.holder != c && !slices.Contains(s.queue, c) {
		s.queue = append(s.queue, c)
		s.took("Request", c)
	}
}

func (s *Server) grant(c int) {
	if s.Bug == LostWaiter && len(s.queue) == 3 {
		s.queue = s.queue[:2]
	}
	s.holder, s.queue = c, slices.DeleteFunc(s.queue, func(w int) bool { return w == c })
	s.took("Grant", c)
}

func (s *Server) release(c int) {
	if s.Bug == Panic && s.holder == 0 {
		panic("nobody holds the lock")
	}
	if s.holder == c || s.Bug == StaleRelease && s.holder != 0 {
		s.holder = 0
		s.took("Release", c)
	}
}

func (s *Server) took(action string, c int) {
	s.log.Step(action).Args(slog.Int("c", c)).Emit()
	if s.Eager && s.holder == 0 && len(s.queue) > 0 {
		s.grant(s.queue[0])
	}
}

// Network is a Server whose clients' releases can be lost and repeated.
type Network struct {
	Server
	releases []int
}

// Reset implements conformance.Driver.
func (n *Network) Reset(start conformance.Start) error {
	n.releases = nil
	return n.Server.Reset(start)
}

// Moves implements conformance.Simulator.
func (n *Network) Moves() (moves []conformance.Move) {
	add := func(verb string, c int, do func()) {
		moves = append(moves, conformance.Move{Name: fmt.Sprint(verb, " ", c), Do: func(func(int) int) error {
			do()
			return nil
		}})
	}
	for c := 1; c <= n.n; c++ {
		add("ask", c, func() { n.request(c) })
	}
	if c := n.holder; c != 0 {
		add("finish", c, func() { n.releases = append(n.releases, c) })
	}
	for i, c := range n.releases {
		add("drop", c, func() { n.releases = slices.Delete(n.releases, i, i+1) })
		add("deliver", c, func() { n.release(c) })
	}
	return append(moves, conformance.Move{Name: "serve", Do: n.serve}, conformance.Move{Name: "wait", Weight: 0.5, Do: n.wait})
}

func (n *Network) serve(func(int) int) error {
	switch {
	case n.holder != 0 || len(n.queue) == 0:
	case n.Bug == Starve && n.queue[0] == 3:
		return errors.New("a free lock was not granted")
	default:
		n.grant(n.queue[0])
	}
	return nil
}

func (n *Network) wait(pick func(int) int) error {
	if pick(1000) >= 700 && n.Bug == LongLease {
		n.holder = 0
	}
	return nil
}
