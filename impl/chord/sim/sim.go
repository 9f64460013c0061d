// Package sim runs the nodes of package chord in one goroutine, over a network
// that does only what it is told. Its caller makes every choice, so a seed
// repeats a run exactly.
//
// It keeps to the protocol's assumptions about failure detection: a live node
// is never silent for long enough to be taken for dead, and an identifier does
// not come back in the middle of a step that found it dead.
package sim

import (
	"fmt"
	"log/slog"
	"maps"
	"slices"

	"github.com/tracefit/tracefit/conformance/emit"
	"github.com/tracefit/tracefit/impl/chord"
	"github.com/tracefit/tracefit/impl/chord/internal/core"
	"github.com/tracefit/tracefit/impl/chord/internal/record"
)

// Config describes a ring.
type Config struct {
	LastID     chord.ID // the identifiers are 0..LastID
	Successors int
	Log        *emit.Log
	// Name, if set, gives identifiers their form in the log.
	Name func(chord.ID) slog.Value
}

// State is what a member knows.
type State struct {
	Successors  []chord.ID
	Predecessor chord.ID
	// At most one of these is set: Candidate is a closer successor to ask, or a predecessor to weigh.
	Stabilizing, Rectifying bool
	Candidate               chord.ID
}

// Ring is a set of nodes and the messages between them.
type Ring struct {
	cfg    Config
	nodes  map[chord.ID]*node
	flight []core.Message
}

type node struct {
	*core.Core
	up      bool
	request uint64     // the Seq of its latest Ask
	misses  int        // time-outs in its current step
	sawDead []chord.ID // the peers that its current step has found absent
}

// New returns a ring whose members start in the given states.
func New(cfg Config, members map[chord.ID]State) (*Ring, error) {
	r := &Ring{cfg: cfg, nodes: map[chord.ID]*node{}}
	for id, s := range members {
		if len(s.Successors) != cfg.Successors || cfg.Successors < 1 {
			return nil, fmt.Errorf("sim: node %d has %d successors, want %d and at least one", id, len(s.Successors), cfg.Successors)
		}
		state := core.State{Predecessor: peer(s.Predecessor)}
		for _, succ := range s.Successors {
			state.Successors = append(state.Successors, peer(succ))
		}
		if s.Stabilizing {
			state.Status, state.Candidate = core.Stabilizing, peer(s.Candidate)
		} else if s.Rectifying {
			state.Status, state.Candidate = core.Rectifying, peer(s.Candidate)
		}
		n := r.node(id)
		n.Restore(state)
		n.up = true
	}
	return r, nil
}

// peer gives every node one address, since messages are routed by identifier.
func peer(id chord.ID) core.Peer { return core.Peer{ID: id, Addr: "sim"} }

func (r *Ring) node(id chord.ID) *node {
	if r.nodes[id] == nil {
		r.nodes[id] = &node{Core: core.New(core.Config{Self: peer(id), Successors: r.cfg.Successors, LastID: r.cfg.LastID})}
	}
	return r.nodes[id]
}

// Members returns the members in ascending order.
func (r *Ring) Members() []chord.ID {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(r.nodes)), func(id chord.ID) bool { return !r.nodes[id].Member() })
}

// State returns what a member knows.
func (r *Ring) State(id chord.ID) State {
	s := r.node(id).State()
	out := State{
		Predecessor: s.Predecessor.ID, Candidate: s.Candidate.ID,
		Stabilizing: s.Status == core.Stabilizing, Rectifying: s.Status == core.Rectifying,
	}
	for _, p := range s.Successors {
		out.Successors = append(out.Successors, p.ID)
	}
	return out
}

// Tick fires a node's timer.
func (r *Ring) Tick(id chord.ID) { n := r.node(id); r.handle(n, n.Tick()) }

// Join starts node id, and has it try to enter the ring just after member.
func (r *Ring) Join(id, member chord.ID) {
	n := r.node(id)
	n.up = true
	r.handle(n, n.Join(peer(member)))
}

// Crash stops a node, unless it is holding still for a peer's step.
func (r *Ring) Crash(id chord.ID) (stopped bool) {
	n := r.node(id)
	r.handle(n, n.Stop())
	n.up = n.up && n.Held()
	return !n.up
}

// Lookup has a member find the owner of key, and the member before it. Lookups
// change nothing, so their messages are delivered at once.
func (r *Ring) Lookup(from, key chord.ID) (owner, before chord.ID, ok bool) {
	find := func(id chord.ID) (core.Message, bool) {
		reply := r.node(id).Receive(core.Message{Kind: core.Find, Key: key}).Send[0]
		return reply, reply.Kind == core.Route
	}
	route, ok := find(from)
	if !ok {
		return 0, 0, false
	}
	lookup := core.NewLookup(key, route)
	for {
		p, progress := lookup.Next()
		switch progress {
		case core.Found:
			return p.ID, lookup.Predecessor().ID, true
		case core.Stuck:
			return 0, 0, false
		}
		if route, ok := find(p.ID); ok {
			lookup.Heard(route)
		} else {
			lookup.Silent(p)
		}
	}
}

// handle logs a node's step and puts its messages in flight.
func (r *Ring) handle(n *node, out core.Output) {
	names := record.Names(r.cfg.Name)
	if out.Step != "" {
		names.Step(r.cfg.Log.Node(names.Of(n.Self().ID)), n.Core, out).Emit()
	}
	for _, m := range out.Send {
		if m.Kind == core.Ask {
			n.request = m.Seq
		}
	}
	if !n.Asking() {
		n.misses, n.sawDead = 0, nil
	}
	r.flight = append(r.flight, out.Send...)
}
