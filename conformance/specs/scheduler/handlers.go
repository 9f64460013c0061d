package scheduler

import (
	"slices"

	"github.com/tracefit/tracefit/conformance"
)

func (m *model) nextSc() []conformance.Action[state] {
	trySchedule := handler("handleTrySchedule", rTrySchedule, m.handleTrySchedule)
	trySchedule.Params = []string{"bestPeerID"}
	return []conformance.Action[state]{
		handler("handleStatusResponse", bcStatusResponse, m.handleStatusResponse),
		handler("handleAddNewPeer", bcAddNewPeer, handleAddNewPeer),
		handler("handleRemovePeer", bcRemovePeer, handleRemovePeer),
		trySchedule,
		handler("handleBlockResponse", bcBlockResponse, handleBlockResponse),
		handler("handleNoBlockResponse", bcNoBlockResponse, handleNoBlockResponse),
		handler("handleBlockProcessed", pcBlockProcessed, m.handleBlockProcessed),
		handler("handleBlockProcessError", pcBlockVerificationFailure, handleBlockProcessError),
		handler("handleNoAdvanceExp", tNoAdvanceExp, handleNoAdvanceExp),
		{Name: "ScStopped", Within: withinNextSc, Do: func(x *step, s state) {
			if x.Guard(`turn = "scheduler"`, s.turn == scheduler) && x.Guard("~scRunning", !s.scRunning) {
				s.turn, s.inEvent = environment, inEvent{}
				x.Next(s)
			}
		}},
	}
}

var withinNextSc = []string{"NextSc", "Next"}

// handler adds what Next and NextSc say of every handler. handle gets the
// event, and a state in which the turn has flipped and inEvent is cleared.
func handler(name string, kind inKind, handle func(x *step, in inEvent, t state)) conformance.Action[state] {
	isKind := `inEvent.type = "` + inKindNames[kind] + `"`
	return conformance.Action[state]{Name: name, Within: withinNextSc, Do: func(x *step, s state) {
		if x.Guard(`turn = "scheduler"`, s.turn == scheduler) &&
			x.Guard("scRunning", s.scRunning) &&
			x.Guard(isKind, s.inEvent.kind == kind) {
			in := s.inEvent
			s.turn, s.inEvent = environment, inEvent{}
			handle(x, in, s)
		}
	}}
}

func schedulerFail(err errorCode) outEvent { return outEvent{kind: scSchedulerFail, err: err} }
func finishedEv(err errorCode) outEvent    { return outEvent{kind: scFinishedEv, err: err} }

func peerError(peerID int16, err errorCode) outEvent {
	return outEvent{kind: scPeerError, peerID: peerID, err: err}
}

// stopIfFinished is IF finishSc(outEvent') THEN scRunning' = FALSE.
func (s state) stopIfFinished() state {
	if s.outEvent == finishedEv(finished) {
		s.scRunning = false
	}
	return s
}

func handleAddNewPeer(x *step, in inEvent, t state) {
	var err errorCode
	if t.scheduler, err = t.scheduler.addPeer(in.peerID); err != noErr {
		t.outEvent = schedulerFail(err)
	}
	x.Next(t)
}

func handleRemovePeer(x *step, in inEvent, t state) {
	var err errorCode
	if t.scheduler, err = t.scheduler.removePeer(in.peerID); err != noErr {
		t.outEvent = schedulerFail(err)
	} else if t.scheduler.reachedMaxHeight() {
		t.outEvent = finishedEv(errAfterPeerRemove)
	}
	x.Next(t.stopIfFinished())
}

func (m *model) handleStatusResponse(x *step, in inEvent, t state) {
	var err errorCode
	if t.scheduler, err = m.setPeerHeight(t.scheduler, in.peerID, in.height); err != noErr {
		t.outEvent = peerError(in.peerID, err)
	}
	x.Next(t)
}

func (m *model) handleTrySchedule(x *step, _ inEvent, t state) {
	sc := t.scheduler
	minH := m.nextHeightToSchedule(sc)
	if int(minH) == m.ultimateHeight+1 || !slices.ContainsFunc(sc.peers.byID, func(p peer) bool { return p.isHigh(minH) }) {
		t.outEvent = outEvent{}
		x.Next(t)
		return
	}
	peerIDs := m.peerIDs
	if v, ok := x.Observed("outEvent", keyPeerID); ok {
		peerIDs = narrow(peerIDs, v)
	}
	for bestPeerID := range conformance.Exists(x, "bestPeerID", peerIDs) {
		if !x.Guard(`bestPeerID \in highPeers(scheduler, minH)`, sc.peers.byID[bestPeerID].isHigh(minH)) {
			continue
		}
		var err errorCode
		if t.scheduler, err = sc.markPending(int16(bestPeerID), minH); err != noErr {
			t.outEvent = schedulerFail(err)
		} else {
			t.outEvent = outEvent{kind: scBlockRequest, peerID: int16(bestPeerID), height: minH}
		}
		x.Next(t)
	}
}

func handleBlockResponse(x *step, in inEvent, t state) {
	var err errorCode
	if t.scheduler, err = t.scheduler.markReceived(in.peerID, in.height); err != noErr {
		t.scheduler, _ = t.scheduler.removePeer(in.peerID)
		t.outEvent = peerError(in.peerID, err)
	} else {
		t.outEvent = outEvent{kind: scBlockReceived, peerID: in.peerID, height: in.block}
	}
	x.Next(t)
}

func handleNoBlockResponse(x *step, in inEvent, t state) {
	if peers := t.scheduler.peers; peers.empty || peers.byID[in.peerID].state == peerStateRemoved {
		t.outEvent = outEvent{}
	} else {
		t.scheduler, _ = t.scheduler.removePeer(in.peerID)
		t.outEvent = peerError(in.peerID, errPeerNoBlock)
	}
	x.Next(t)
}

func (m *model) handleBlockProcessed(x *step, in inEvent, t state) {
	var err errorCode
	if in.height != t.scheduler.height {
		t.outEvent = schedulerFail(errProcessedBlockEv)
	} else if t.scheduler, err = m.markProcessed(t.scheduler); err != noErr {
		t.outEvent = schedulerFail(err)
	} else if t.scheduler.reachedMaxHeight() {
		t.outEvent = finishedEv(finished)
	} else {
		t.outEvent = outEvent{}
	}
	x.Next(t.stopIfFinished())
}

func handleBlockProcessError(x *step, in inEvent, t state) {
	t.outEvent = outEvent{}
	if !t.scheduler.peers.empty {
		t.scheduler, _ = t.scheduler.removePeer(in.peerID)
		t.scheduler, _ = t.scheduler.removePeer(in.secondPeerID)
		if t.scheduler.reachedMaxHeight() {
			t.outEvent = finishedEv(finished)
		}
	}
	x.Next(t.stopIfFinished())
}

func handleNoAdvanceExp(x *step, _ inEvent, t state) {
	t.outEvent, t.scRunning = finishedEv(timeout), false
	x.Next(t)
}
