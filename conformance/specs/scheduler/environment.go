package scheduler

import (
	"slices"

	"github.com/tracefit/tracefit/conformance"
)

var withinNextEnv = []string{"NextEnv", "Next"}

func (m *model) nextEnv() []conformance.Action[state] {
	return []conformance.Action[state]{
		m.offer("OnScFinishedEv", onScFinishedEv),
		m.offer("OnGlobalTimeoutTicker", onGlobalTimeoutTicker),
		m.offer("OnAddPeerEv", onAddPeerEv, "peerID"),
		m.offer("OnTrySchedule", onTrySchedule),
		m.offer("OnStatusResponseEv", onStatusResponseEv, "peerID", "height"),
		m.offer("OnBlockResponseEv", onBlockResponseEv, "peerID", "height", "block"),
		m.offer("OnNoBlockResponseEv", onNoBlockResponseEv, "peerID", "height"),
		m.offer("OnRemovePeerEv", onRemovePeerEv, "peerID"),
		m.offer("OnPcBlockProcessed", onPcBlockProcessed, "peerID", "height"),
		m.offer("OnPcBlockVerificationFailure", onPcBlockVerificationFailure, "firstPeerID", "secondPeerID", "height"),
		{Name: "EnvStopped", Within: withinNextEnv, Do: func(x *step, s state) {
			if x.Guard(`turn = "environment"`, s.turn == environment) && x.Guard("~envRunning", !s.envRunning) {
				s.turn, s.outEvent = scheduler, outEvent{}
				x.Next(s)
			}
		}},
	}
}

// offer adds what Next and NextEnv say of every step of the environment.
func (m *model) offer(name string, do func(*chooser, state), params ...string) conformance.Action[state] {
	return conformance.Action[state]{Name: name, Params: params, Within: withinNextEnv, Do: func(x *step, s state) {
		if x.Guard(`turn = "environment"`, s.turn == environment) && x.Guard("envRunning", s.envRunning) {
			m.choose(x, s, do)
		}
	}}
}

// next ends the environment's turn with inEvent' = in.
func (c *chooser) next(s state, in inEvent) {
	s.turn, s.inEvent, s.outEvent = scheduler, in, outEvent{}
	c.x.Next(s)
}

func onGlobalTimeoutTicker(c *chooser, s state) {
	s.envRunning = false
	c.next(s, inEvent{kind: tNoAdvanceExp})
}

func onTrySchedule(c *chooser, s state) { c.next(s, inEvent{kind: rTrySchedule}) }

func onAddPeerEv(c *chooser, s state) {
	c.peer(keyPeerID, s.scheduler.firstPeer(peerStateUnknown), func(peerID int16) {
		c.next(s, inEvent{kind: bcAddNewPeer, peerID: peerID})
	})
}

func onStatusResponseEv(c *chooser, s state) {
	sc := s.scheduler
	c.peer(keyPeerID, sc.firstPeer(peerStateNew), func(peerID int16) {
		likely := func() []int32 {
			top, most := int32(c.m.ultimateHeight), sc.maxHeightScheduler()
			return []int32{sc.peers.byID[peerID].height, top, top - 1, most, most - 1, 0}
		}
		c.height(keyHeight, &c.m.heights, likely, func(height int32) {
			c.next(s, inEvent{kind: bcStatusResponse, peerID: peerID, height: height})
		})
	})
}

func onBlockResponseEv(c *chooser, s state) {
	sc := s.scheduler
	c.peer(keyPeerID, sc.firstHolder(blockStatePending), func(peerID int16) {
		// Height 0 is never pending, so it stands for every answer that was not asked for.
		likely := func() []int32 { return append(sc.pendingWith(peerID), 0) }
		c.height(keyHeight, &c.m.heights, likely, func(height int32) {
			c.height(keyBlock, &c.m.blocks, func() []int32 { return []int32{height} }, func(block int32) {
				c.next(s, inEvent{kind: bcBlockResponse, peerID: peerID, height: height, block: block})
			})
		})
	})
}

func onNoBlockResponseEv(c *chooser, s state) {
	c.peer(keyPeerID, s.scheduler.firstHolder(blockStatePending), func(peerID int16) {
		c.height(keyHeight, &c.m.heights, s.scheduler.currentOrPast, func(height int32) {
			c.next(s, inEvent{kind: bcNoBlockResponse, peerID: peerID, height: height})
		})
	})
}

func onRemovePeerEv(c *chooser, s state) {
	c.peer(keyPeerID, 0, func(peerID int16) { c.next(s, inEvent{kind: bcRemovePeer, peerID: peerID}) })
}

func onPcBlockProcessed(c *chooser, s state) {
	c.peer(keyPeerID, s.scheduler.firstHolder(blockStateReceived), func(peerID int16) {
		c.height(keyHeight, &c.m.heights, s.scheduler.currentOrPast, func(height int32) {
			c.next(s, inEvent{kind: pcBlockProcessed, peerID: peerID, height: height})
		})
	})
}

func onPcBlockVerificationFailure(c *chooser, s state) {
	c.peer(keyFirstPeerID, s.scheduler.firstHolder(blockStateReceived), func(first int16) {
		c.peer(keySecondPeerID, int(first), func(second int16) {
			c.height(keyHeight, &c.m.heights, s.scheduler.currentOrPast, func(height int32) {
				c.next(s, inEvent{kind: pcBlockVerificationFailure, peerID: first, secondPeerID: second, height: height})
			})
		})
	})
}

func onScFinishedEv(c *chooser, s state) {
	if c.x.Guard(`outEvent.type = "scFinishedEv"`, s.outEvent.kind == scFinishedEv) {
		s.envRunning = false
		c.next(s, s.inEvent)
	}
}

// The rest only orders the choices. It changes no step.

func (sc *record) firstPeer(state peerState) int {
	return max(0, slices.IndexFunc(sc.peers.byID, func(p peer) bool { return p.state == state }))
}

func (sc *record) firstHolder(state blockState) int {
	for _, c := range sc.window {
		if c.state == state {
			return int(c.peerID)
		}
	}
	return 0
}

func (sc *record) pendingWith(peerID int16) (heights []int32) {
	for i, c := range sc.window {
		if c.holder(blockStatePending) == peerID {
			heights = append(heights, sc.height+int32(i))
		}
	}
	return heights
}

func (sc *record) currentOrPast() []int32 { return []int32{sc.height, 0} }
