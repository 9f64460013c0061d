package scheduler

import (
	"log/slog"
	"strconv"

	"github.com/tracefit/tracefit/conformance/emit"
)

// specNames gives, for each kind of event, the spec's environment action, its
// event type and the handler that takes it.
var specNames = [kinds]struct{ offer, event, handler string }{
	AddPeer:    {"OnAddPeerEv", "bcAddNewPeer", "handleAddNewPeer"},
	RemovePeer: {"OnRemovePeerEv", "bcRemovePeer", "handleRemovePeer"},
	Status:     {"OnStatusResponseEv", "bcStatusResponse", "handleStatusResponse"},
	Schedule:   {"OnTrySchedule", "rTrySchedule", "handleTrySchedule"},
	Response:   {"OnBlockResponseEv", "bcBlockResponse", "handleBlockResponse"},
	NoBlock:    {"OnNoBlockResponseEv", "bcNoBlockResponse", "handleNoBlockResponse"},
	Processed:  {"OnPcBlockProcessed", "pcBlockProcessed", "handleBlockProcessed"},
	Invalid:    {"OnPcBlockVerificationFailure", "pcBlockVerificationFailure", "handleBlockProcessError"},
	Stalled:    {"OnGlobalTimeoutTicker", "tNoAdvanceExp", "handleNoAdvanceExp"},
}

var peerStateNames = [...]string{
	Unknown: "peerStateUnknown", Added: "peerStateNew", Ready: "peerStateReady", Removed: "peerStateRemoved",
}

// record logs one call as its two steps, both with the call's interval. The
// spec's turns alternate and one node's steps keep their order, so no
// explanation of the log can put another caller's step between the two.
func (c Caller) record(start int64, ev Event, out Outcome, after *core) {
	if !c.log.On() {
		return
	}
	peers := peerNames(c.scheduler.config.Names)
	end, names, args := c.log.Now(), specNames[ev.Kind], ev.attrs(peers)
	c.log.Step(names.offer).Args(args...).State(typed("inEvent", names.event, args...)).Between(start, end).Emit()

	step := c.log.Step(names.handler).State(out.attr(peers))
	if out.Result == Request {
		step.Args(peers.attr("bestPeerID", out.Peer))
	}
	after.describe(step, peers, ev, out)
	step.Between(start, end).Emit()

	if after.Stopped == CaughtUp {
		c.recordStopped(start, end, "OnScFinishedEv")
	}
}

// recordStopped logs a turn of the environment, and one of a scheduler that has stopped.
func (c Caller) recordStopped(start, end int64, environment string) {
	c.log.Step(environment).State(slog.Bool("envRunning", false)).Between(start, end).Emit()
	c.log.Step("ScStopped").State(slog.Bool("scRunning", false)).Between(start, end).Emit()
}

// peerNames is Config.Names.
type peerNames []string

func (n peerNames) attr(key string, id int) slog.Attr {
	if id < 0 || id >= len(n) {
		return slog.Int(key, id)
	}
	return slog.String(key, n[id])
}

func (n peerNames) path(field string, id int) string {
	if n == nil {
		return path(field, strconv.Itoa(id))
	}
	return path(field, strconv.Quote(n[id]))
}

func (ev Event) attrs(peers peerNames) []slog.Attr {
	peer, height := peers.attr("peerID", ev.Peer), slog.Int("height", ev.Height)
	switch ev.Kind {
	case AddPeer, RemovePeer:
		return []slog.Attr{peer}
	case Status, NoBlock, Processed:
		return []slog.Attr{peer, height}
	case Response:
		return []slog.Attr{peer, height, blockAttr(ev.Block.Height)}
	case Invalid:
		return []slog.Attr{peers.attr("firstPeerID", ev.Peer), peers.attr("secondPeerID", ev.Accomplice), height}
	}
	return nil
}

func (out Outcome) attr(peers peerNames) slog.Attr {
	peer, reason := peers.attr("peerID", out.Peer), slog.String("error", string(out.Reason))
	switch out.Result {
	case Request:
		return typed("outEvent", "scBlockRequest", peer, slog.Int("height", out.Height))
	case Received:
		return typed("outEvent", "scBlockReceived", peer, blockAttr(out.Height))
	case Fault:
		return typed("outEvent", "scPeerError", peer, reason)
	case Refused:
		return typed("outEvent", "scSchedulerFail", reason)
	case Finished:
		return typed("outEvent", "scFinishedEv", reason)
	}
	return typed("outEvent", "NoEvent")
}

// describe adds the part of the state that the event could have changed.
func (c *core) describe(step *emit.Step, peers peerNames, ev Event, out Outcome) {
	switch ev.Kind {
	case AddPeer, RemovePeer, NoBlock:
		c.describePeer(step, peers, ev.Peer)
	case Status:
		c.describePeer(step, peers, ev.Peer)
		step.State(c.batchAttr())
	case Response:
		if out.Result == Fault {
			c.describePeer(step, peers, ev.Peer)
		}
	case Processed:
		step.State(slog.Int("scheduler.height", c.Height), c.batchAttr())
	case Invalid:
		c.describePeer(step, peers, ev.Peer)
		if ev.Accomplice != ev.Peer {
			c.describePeer(step, peers, ev.Accomplice)
		}
	}
	if len(out.Removed) > 0 {
		for i, slot := range c.Window {
			step.State(slog.String(path("blockStates", strconv.Itoa(c.Height+i)), slot.stateName()))
		}
	}
	if out.Result == Finished {
		step.State(slog.Bool("scRunning", c.Stopped == ""))
	}
}

func (c *core) describePeer(step *emit.Step, peers peerNames, id int) {
	p := c.Peers[id]
	step.State(slog.String(peers.path("peerStates", id), peerStateNames[p.State]), slog.Int(peers.path("peerHeights", id), p.Height))
}

func (c *core) batchAttr() slog.Attr {
	heights := make([]int, c.Batch)
	for i := range heights {
		heights[i] = c.Height + len(c.Window) - c.Batch + i
	}
	return slog.Any("scheduler.blocks", heights)
}

func (s Slot) stateName() string {
	switch {
	case s.Block != nil:
		return "blockStateReceived"
	case s.Peer != NoPeer:
		return "blockStatePending"
	}
	return "blockStateNew"
}

func path(field, key string) string { return "scheduler." + field + "[" + key + "]" }

func blockAttr(height int) slog.Attr { return slog.GroupAttrs("block", slog.Int("height", height)) }

func typed(variable, eventType string, fields ...slog.Attr) slog.Attr {
	return slog.GroupAttrs(variable, append([]slog.Attr{slog.String("type", eventType)}, fields...)...)
}
