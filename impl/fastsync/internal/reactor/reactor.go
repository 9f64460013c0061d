// Package reactor is the core of a syncing node: frames and ticks in, commands
// out, with no I/O, clock or randomness.
//
// It has four kinds of task: one for each peer (Receive, Disconnected), and
// Request, Process and Tick. Tasks may run at once, each on one goroutine at a
// time. They share nothing but the scheduler and the chain, so a task may act
// on a stale snapshot; the scheduler then refuses the event and nothing is lost.
package reactor

import (
	"errors"
	"fmt"

	"github.com/tracefit/tracefit/impl/fastsync/chain"
	"github.com/tracefit/tracefit/impl/fastsync/scheduler"
)

// Config holds the time-outs, in ticks.
type Config struct {
	// RequestTimeout is how long a peer may take to give its first status or a block.
	RequestTimeout int
	// StallTimeout is how long the chain may fail to grow.
	StallTimeout int
	// StatusInterval is the time between status requests.
	StatusInterval int
}

// Command tells the host to send Message to Peer or, if Drop is set, to close that connection.
type Command struct {
	Peer    int
	Message Message
	Drop    bool
}

// Reactor syncs one chain.
type Reactor struct {
	config    Config
	chain     *chain.Chain
	scheduler *scheduler.Scheduler

	peers                       []scheduler.Caller
	requester, processor, timer scheduler.Caller

	// Only Tick uses the rest.
	now, grewAt, lastHeight int
	askedAt                 map[request]int
}

type request struct{ peer, height int }

// MinWindow is the least window that works, since Process needs a height and its successor together.
const MinWindow = 2

// New returns a reactor that extends c. s must be new, start at c's height and
// have a window of MinWindow or more. The host then connects to every peer.
func New(c *chain.Chain, s *scheduler.Scheduler, config Config) *Reactor {
	r := &Reactor{
		config: config, chain: c, scheduler: s, lastHeight: c.Height(),
		requester: s.Caller("requester"), processor: s.Caller("processor"), timer: s.Caller("timer"),
	}
	for id := range s.Config().Peers {
		r.peers = append(r.peers, s.Caller(fmt.Sprint("peer", id)))
		call(r.peers[id], scheduler.Event{Kind: scheduler.AddPeer, Peer: id})
	}
	return r
}

// Snapshot returns the scheduler's state.
func (r *Reactor) Snapshot() scheduler.Snapshot { return r.scheduler.Snapshot() }

// Done reports whether the sync is over and, if so, whether it reached its peers' height.
func (r *Reactor) Done() (done, caughtUp bool) {
	s := r.Snapshot()
	level := s.Count(scheduler.Ready) > 0 && r.chain.Height() >= s.Target()
	return s.Stopped != "", s.Stopped == scheduler.CaughtUp || level
}

// Connected returns the first command for a new connection.
func (r *Reactor) Connected(peer int) []Command {
	return []Command{{Peer: peer, Message: Message{Type: StatusRequest}}}
}

// Disconnected reports that a peer's connection failed or closed.
func (r *Reactor) Disconnected(peer int) []Command {
	return remove(r.peers[peer], peer)
}

// Receive takes a frame from a peer. A peer that breaks the protocol is dropped.
func (r *Reactor) Receive(peer int, frame []byte) []Command {
	m, err := Decode(frame)
	if err != nil {
		return r.Disconnected(peer)
	}
	ev := scheduler.Event{Peer: peer, Height: m.Height, Block: m.Block}
	switch m.Type {
	case StatusResponse:
		ev.Kind = scheduler.Status
	case BlockResponse:
		ev.Kind = scheduler.Response
	case NoBlockResponse:
		ev.Kind = scheduler.NoBlock
	default:
		return r.Disconnected(peer)
	}
	out, err := r.peers[peer].Handle(ev)
	if errors.Is(err, scheduler.ErrBadEvent) {
		return r.Disconnected(peer)
	}
	return commands(out)
}

// Request asks for one more block. It returns nothing when there is none to ask for.
func (r *Reactor) Request() []Command {
	return call(r.requester, scheduler.Event{Kind: scheduler.Schedule, Peer: scheduler.NoPeer})
}

// Process verifies or reports one block, and returns false if it must wait.
//
// The scheduler counts a node as caught up once its peers' last block is the
// next to process. So the chain runs one block ahead: a block is reported only
// when its successor is in the chain too, or when no peer has one.
func (r *Reactor) Process() ([]Command, bool) {
	s := r.Snapshot()
	// Until every peer has spoken, a short one could end the sync early.
	if s.Stopped != "" || s.Count(scheduler.Added) > 0 {
		return nil, false
	}
	tip := r.chain.Height()
	if i := tip + 1 - s.Height; i <= 1 && i < len(s.Window) && s.Window[i].Block != nil {
		slot := s.Window[i]
		if r.chain.Append(slot.Block) == nil {
			return nil, true
		}
		if i == 0 { // Invalid could stop the scheduler with this block missing
			return remove(r.processor, slot.Peer), true
		}
		return call(r.processor, scheduler.Event{Kind: scheduler.Invalid, Height: tip + 1, Peer: slot.Peer, Accomplice: slot.Peer}), true
	}
	if len(s.Window) > 0 && s.Window[0].Block != nil && (tip > s.Height || s.Height >= s.Target()) {
		return call(r.processor, scheduler.Event{Kind: scheduler.Processed, Height: s.Height, Peer: s.Window[0].Peer}), true
	}
	return nil, false
}

// Tick advances time: it drops slow peers, polls the others and ends a sync that cannot go on.
func (r *Reactor) Tick() []Command {
	r.now++
	s := r.Snapshot()
	if tip := r.chain.Height(); tip != r.lastHeight {
		r.lastHeight, r.grewAt = tip, r.now
	}
	// The scheduler does not notice by itself that no peer is left, or that none was ever ahead.
	nothingToFetch := s.Count(scheduler.Added) == 0 && s.Height > s.Target()
	if nothingToFetch || r.now-r.grewAt >= r.config.StallTimeout {
		return call(r.timer, scheduler.Event{Kind: scheduler.Stalled})
	}
	var cmds []Command
	overdue := r.overdue(&s)
	for id, p := range s.Peers {
		switch {
		case overdue[id], p.State == scheduler.Added && r.now >= r.config.RequestTimeout:
			cmds = append(cmds, remove(r.timer, id)...)
		case p.State == scheduler.Ready && r.now%r.config.StatusInterval == 0:
			cmds = append(cmds, Command{Peer: id, Message: Message{Type: StatusRequest}})
		}
	}
	return cmds
}

// overdue says which peers owe a block. A request's age counts from the first tick that saw it.
func (r *Reactor) overdue(s *scheduler.Snapshot) []bool {
	late, askedAt := make([]bool, len(s.Peers)), map[request]int{}
	for i, slot := range s.Window {
		if slot.Peer == scheduler.NoPeer || slot.Block != nil {
			continue
		}
		req := request{slot.Peer, s.Height + i}
		since, seen := r.askedAt[req]
		if !seen {
			since = r.now
		}
		askedAt[req] = since
		if r.now-since >= r.config.RequestTimeout {
			late[slot.Peer] = true
		}
	}
	r.askedAt = askedAt
	return late
}

func remove(c scheduler.Caller, peer int) []Command {
	return call(c, scheduler.Event{Kind: scheduler.RemovePeer, Peer: peer})
}

// call is for the reactor's own events, which fail only when the scheduler has
// stopped. The outcome is then empty.
func call(c scheduler.Caller, ev scheduler.Event) []Command {
	out, _ := c.Handle(ev)
	return commands(out)
}

func commands(out scheduler.Outcome) []Command {
	var cmds []Command
	if out.Result == scheduler.Request {
		cmds = append(cmds, Command{Peer: out.Peer, Message: Message{Type: BlockRequest, Height: out.Height}})
	}
	for _, id := range out.Removed {
		cmds = append(cmds, Command{Peer: id, Drop: true})
	}
	return cmds
}
