// Package record writes a node's steps in the words of chord.als.
package record

import (
	"log/slog"
	"math/big"
	"strconv"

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

// Step returns the event for the step in out, which c has just taken, or nil if there is none.
func Step(log *emit.Log, c *core.Core, out core.Output) *emit.Step {
	if out.Step == "" || !log.On() {
		return nil
	}
	self, s := c.Self().ID, c.State()
	e := log.Step(string(out.Step))
	switch out.Step {
	case core.Fail:
		return e.Args(id("f", self))
	case core.Rectify:
		return e.Args(id("r", self)).State(id(at("prdc", self), s.Predecessor.ID))
	case core.Join:
		e.Args(id("j", self)).State(id(at("prdc", self), s.Predecessor.ID))
	default:
		e.Args(id("t", self))
	}
	e.State(slog.Any(at("succ", self), ids(s.Successors)))
	if s.Status != core.Idle {
		e.State(slog.String(at("status", self), statusNames[s.Status]), id(at("saved", self), s.Candidate.ID))
	}
	for _, m := range out.Send {
		if m.Notify {
			e.State(id(at("saved", m.To.ID), self))
		}
	}
	return e
}

// Name returns the node's name in the log.
func Name(n core.ID) string { return strconv.FormatUint(uint64(n), 10) }

func at(variable string, n core.ID) string { return variable + "[" + Name(n) + "]" }

func id(key string, n core.ID) slog.Attr { return slog.Uint64(key, uint64(n)) }

func ids(peers []core.Peer) []core.ID {
	list := make([]core.ID, len(peers))
	for i, p := range peers {
		list[i] = p.ID
	}
	return list
}
