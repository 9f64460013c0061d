// Package record writes a node's steps in the words of chord.als.
package record

import (
	"log/slog"
	"math/big"

	"github.com/tracefit/tracefit/conformance/emit"
	"github.com/tracefit/tracefit/impl/chord/internal/core"
)

var statusNames = [...]string{core.Stabilizing: "Stabilizing", core.Rectifying: "Rectifying"}

// Header writes the constants of a ring and the states that its members start in.
func Header(log *emit.Log, lastID core.ID, successors int, members map[core.ID]core.State) {
	if !log.On() {
		return
	}
	set, status := map[core.ID]struct{}{}, map[core.ID]string{}
	succ, prdc, saved := map[core.ID][]core.ID{}, map[core.ID]core.ID{}, map[core.ID]core.ID{}
	for id, s := range members {
		set[id], succ[id], prdc[id] = struct{}{}, ids(s.Successors), s.Predecessor.ID
		if s.Status != core.Idle {
			status[id], saved[id] = statusNames[s.Status], s.Candidate.ID
		}
	}
	space := new(big.Int).SetUint64(uint64(lastID))
	space.Add(space, big.NewInt(1))
	log.Header("chord-fixed",
		[]slog.Attr{slog.Any("Node", space), slog.Int("size", successors+1)},
		[]slog.Attr{
			slog.Any("members", set), slog.Any("succ", succ), slog.Any("prdc", prdc),
			slog.Any("status", status), slog.Any("saved", saved),
		})
}

// Names gives identifiers their form in the log. Nil writes them as integers.
type Names func(core.ID) slog.Value

// Step returns the event for the step in out, which c has just taken, or nil if there is none.
func (names Names) Step(log *emit.Log, c *core.Core, out core.Output) *emit.Step {
	if out.Step == "" || !log.On() {
		return nil
	}
	self, s := c.Self().ID, c.State()
	e := log.Step(string(out.Step))
	switch out.Step {
	case core.Fail:
		return e.Args(names.id("f", self))
	case core.Rectify:
		return e.Args(names.id("r", self)).State(names.id(names.at("prdc", self), s.Predecessor.ID))
	case core.Join:
		e.Args(names.id("j", self)).State(names.id(names.at("prdc", self), s.Predecessor.ID))
	default:
		e.Args(names.id("t", self))
	}
	e.State(names.list(names.at("succ", self), s.Successors))
	if s.Status != core.Idle {
		e.State(slog.String(names.at("status", self), statusNames[s.Status]), names.id(names.at("saved", self), s.Candidate.ID))
	}
	for _, m := range out.Send {
		if m.Notify {
			e.State(names.id(names.at("saved", m.To.ID), self))
		}
	}
	return e
}

// Of returns an identifier as text.
func (names Names) Of(n core.ID) string { return names.id("", n).Value.String() }

func (names Names) at(variable string, n core.ID) string { return variable + "[" + names.Of(n) + "]" }

func (names Names) id(key string, n core.ID) slog.Attr {
	if names == nil {
		return slog.Uint64(key, uint64(n))
	}
	return slog.Attr{Key: key, Value: names(n)}
}

func (names Names) list(key string, peers []core.Peer) slog.Attr {
	if names == nil {
		return slog.Any(key, ids(peers))
	}
	list := make([]any, len(peers))
	for i, p := range peers {
		list[i] = names(p.ID).Any()
	}
	return slog.Any(key, list)
}

func ids(peers []core.Peer) []core.ID {
	list := make([]core.ID, len(peers))
	for i, p := range peers {
		list[i] = p.ID
	}
	return list
}
