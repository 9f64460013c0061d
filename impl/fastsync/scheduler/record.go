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
	end, names, args := c.log.Now(), specNames[ev.Kind], ev.attrs()
	c.log.Step(names.offer).Args(args...).State(typed("inEvent", names.event, args...)).Between(start, end).Emit()

	step := c.log.Step(names.handler).State(out.attr())
	if out.Result == Request {
		step.Args(slog.Int("bestPeerID", out.Peer))
	}
	after.describe(step, ev, out)
	step.Between(start, end).Emit()

	if after.Stopped != "" {
		c.recordStop(start, end, after.Stopped)
	}
}

// recordStop logs the shutdown: the environment stops, if a time-out has not
// stopped it already, and each side has a turn with nothing to do.
func (c Caller) recordStop(start, end int64, why Reason) {
	actions := []string{"NextEnv", "NextSc"}
	if why == CaughtUp {
		actions = []string{"OnScFinishedEv", "NextSc", "NextEnv"}
	}
	for _, action := range actions {
		c.log.Step(action).State(slog.Bool("envRunning", false), slog.Bool("scRunning", false)).Between(start, end).Emit()
	}
	c.scheduler.config.Log.Complete()
}

func (ev Event) attrs() []slog.Attr {
	peer, height := slog.Int("peerID", ev.Peer), slog.Int("height", ev.Height)
	switch ev.Kind {
	case AddPeer, RemovePeer:
		return []slog.Attr{peer}
	case Status, NoBlock, Processed:
		return []slog.Attr{peer, height}
	case Response:
		return []slog.Attr{peer, height, blockAttr(ev.Block.Height)}
	case Invalid:
		return []slog.Attr{slog.Int("firstPeerID", ev.Peer), slog.Int("secondPeerID", ev.Accomplice), height}
	}
	return nil
}

func (out Outcome) attr() slog.Attr {
	peer, reason := slog.Int("peerID", out.Peer), slog.String("error", string(out.Reason))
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
func (c *core) describe(step *emit.Step, ev Event, out Outcome) {
	switch ev.Kind {
	case AddPeer, RemovePeer, NoBlock:
		c.describePeer(step, ev.Peer)
	case Status:
		c.describePeer(step, ev.Peer)
		step.State(c.batchAttr())
	case Response:
		if out.Result == Fault {
			c.describePeer(step, ev.Peer)
		}
	case Processed:
		step.State(slog.Int("scheduler.height", c.Height), c.batchAttr())
	case Invalid:
		c.describePeer(step, ev.Peer)
		if ev.Accomplice != ev.Peer {
			c.describePeer(step, ev.Accomplice)
		}
	}
	if len(out.Removed) > 0 {
		for i, slot := range c.Window {
			step.State(slog.String(path("blockStates", c.Height+i), slot.stateName()))
		}
	}
	if out.Result == Finished {
		step.State(slog.Bool("scRunning", c.Stopped == ""))
	}
}

func (c *core) describePeer(step *emit.Step, id int) {
	p := c.Peers[id]
	step.State(slog.String(path("peerStates", id), peerStateNames[p.State]), slog.Int(path("peerHeights", id), p.Height))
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

func path(field string, key int) string { return "scheduler." + field + "[" + strconv.Itoa(key) + "]" }

func blockAttr(height int) slog.Attr { return slog.GroupAttrs("block", slog.Int("height", height)) }

func typed(variable, eventType string, fields ...slog.Attr) slog.Attr {
	return slog.GroupAttrs(variable, append([]slog.Attr{slog.String("type", eventType)}, fields...)...)
}
