package scheduler

import "github.com/tracefit/tracefit/conformance"

var withinNextEnv = []string{"NextEnv", "Next"}

func (m *model) nextEnv() []conformance.Action[state] {
	peerID := func(likely guess) field { return field{keyPeerID, &m.peerIDs, setPeerID, likely, true} }
	height := func(likely guess) field { return field{keyHeight, &m.heights, setHeight, likely, false} }
	block := field{keyBlock, &m.blocks, setBlock, sameHeight, false}
	firstPeerID := field{keyFirstPeerID, &m.peerIDs, setPeerID, holderOf(blockStateReceived), true}
	secondPeerID := field{keySecondPeerID, &m.peerIDs, setSecondPeerID, samePeer, true}

	return []conformance.Action[state]{
		envAction("OnScFinishedEv", onScFinishedEv),
		envAction("OnGlobalTimeoutTicker", onGlobalTimeoutTicker),
		m.offer("OnAddPeerEv", bcAddNewPeer, peerID(peerIn(peerStateUnknown))),
		m.offer("OnTrySchedule", rTrySchedule),
		m.offer("OnStatusResponseEv", bcStatusResponse, peerID(peerIn(peerStateNew)), height(m.reportedHeights)),
		m.offer("OnBlockResponseEv", bcBlockResponse, peerID(holderOf(blockStatePending)), height(pendingHeights), block),
		m.offer("OnNoBlockResponseEv", bcNoBlockResponse, peerID(holderOf(blockStatePending)), height(currentOrPast)),
		m.offer("OnRemovePeerEv", bcRemovePeer, peerID(holderOf(blockStatePending))),
		m.offer("OnPcBlockProcessed", pcBlockProcessed, peerID(holderOf(blockStateReceived)), height(currentOrPast)),
		m.offer("OnPcBlockVerificationFailure", pcBlockVerificationFailure, firstPeerID, secondPeerID, height(currentOrPast)),
		{Name: "EnvStopped", Within: withinNextEnv, Do: func(x *step, s state) {
			if x.Guard(`turn = "environment"`, s.turn == environment) && x.Guard("~envRunning", !s.envRunning) {
				x.Next(s.endEnvTurn())
			}
		}},
	}
}

// envAction adds the guards that Next and NextEnv give every step of a running environment.
func envAction(name string, do func(*step, state)) conformance.Action[state] {
	return conformance.Action[state]{Name: name, Within: withinNextEnv, Do: func(x *step, s state) {
		if x.Guard(`turn = "environment"`, s.turn == environment) && x.Guard("envRunning", s.envRunning) {
			do(x, s)
		}
	}}
}

// endEnvTurn is FlipTurn /\ outEvent' = noEvent.
func (s state) endEnvTurn() state {
	s.turn, s.outEvent = scheduler, outEvent{}
	return s
}

// offer is the action inEvent' \in [type: {kind}, fields...].
func (m *model) offer(name string, kind inKind, fields ...field) conformance.Action[state] {
	action := envAction(name, func(x *step, s state) {
		s.inEvent = inEvent{kind: kind}
		m.choose(x, s.endEnvTurn(), fields)
	})
	for _, f := range fields {
		action.Params = append(action.Params, f.name())
	}
	return action
}

func onGlobalTimeoutTicker(x *step, s state) {
	s.inEvent, s.envRunning = inEvent{kind: tNoAdvanceExp}, false
	x.Next(s.endEnvTurn())
}

func onScFinishedEv(x *step, s state) {
	if x.Guard(`outEvent.type = "scFinishedEv"`, s.outEvent.kind == scFinishedEv) {
		s.envRunning = false
		x.Next(s.endEnvTurn())
	}
}

func setPeerID(e *inEvent, id int)       { e.peerID = int16(id) }
func setSecondPeerID(e *inEvent, id int) { e.secondPeerID = int16(id) }
func setHeight(e *inEvent, h int)        { e.height = int32(h) }
func setBlock(e *inEvent, h int)         { e.block = int32(h) }
