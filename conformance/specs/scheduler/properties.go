package scheduler

import (
	"slices"

	"github.com/tracefit/tracefit/conformance"
)

func (m *model) properties() []conformance.Property[state] {
	type formula = conformance.Formula[state]
	is, and, or, implies := conformance.Is[state], conformance.And[state], conformance.Or[state], conformance.Implies[state]
	always, eventually := conformance.Always[state], conformance.Eventually[state]
	isFalse := func(f formula) formula { return implies(f, or()) }

	belowUltimate := is(func(s state) bool { return int(s.scheduler.height) < m.ultimateHeight })
	noAdvance := is(func(s state) bool { return s.inEvent.kind == tNoAdvanceExp })
	// Every step flips turn, so <<A>>_<<scheduler, turn>> is <<A>>_vars.
	increasing := always(eventually(conformance.Does(m.increaseHeight)))
	goodPeers := and(belowUltimate, eventually(always(is(goodResponse))), increasing)
	allCases := and(belowUltimate, or(increasing, eventually(noAdvance)))
	finishes := func(how func(state) bool) formula {
		return eventually(is(func(s state) bool { return s.outEvent.kind == scFinishedEv && how(s) }))
	}
	timedOut := func(s state) bool { return s.outEvent.err == timeout }

	return []conformance.Property[state]{
		{Name: "TypeOK", Invariant: m.typeOK, Preserved: m.typeOKAfter},
		{Name: "TerminationWhenNoAdvance", Formula: implies(noAdvance, finishes(timedOut))},
		{Name: "TerminationGoodPeers", Formula: implies(goodPeers, finishes(allRequiredBlocksProcessed))},
		{Name: "TerminationAllCases", Formula: implies(allCases, finishes(func(s state) bool {
			return allRequiredBlocksProcessed(s) || timedOut(s)
		}))},

		// The authors mean these three to fail, to show that the premises above can hold.
		{Name: "TerminationGoodPeersPre", Optional: true, Formula: isFalse(goodPeers)},
		{Name: "TerminationAllCasesPre", Optional: true, Formula: isFalse(allCases)},
		{Name: "SchedulerIncreasePre", Optional: true, Formula: isFalse(increasing)},

		// The spec's helpers, for a configuration to name.
		{Name: "NoFailuresAndTimeouts", Optional: true, Invariant: noFailuresAndTimeouts},
		{Name: "GoodResponse", Optional: true, Invariant: goodResponse},
		{Name: "AllRequiredBlocksProcessed", Optional: true, Invariant: allRequiredBlocksProcessed},
		{Name: "IncreaseHeight", Optional: true, Step: m.increaseHeight},

		// Ours. The published spec breaks it.
		{Name: "NextHeightIsScheduled", Optional: !m.fixed, Invariant: nextHeightIsScheduled},
	}
}

func (m *model) typeOK(s state) bool {
	return m.eventsOK(s) && m.peersOK(s.scheduler.peers) && m.heightsOK(s.scheduler)
}

func (m *model) typeOKAfter(s, t state) bool {
	before, sc := s.scheduler, t.scheduler
	return m.eventsOK(t) && (sc.peers == before.peers || m.peersOK(sc.peers)) && (sc == before || m.heightsOK(sc))
}

func (m *model) isHeight(h int32) bool { return 0 <= h && int(h) <= m.ultimateHeight }

// isPeerField lets 0 pass where there are no peers, since an event without a peer holds 0.
func (m *model) isPeerField(id int16) bool { return 0 <= id && int(id) < max(1, m.peerCount) }

func (m *model) eventsOK(s state) bool {
	in, out := s.inEvent, s.outEvent
	return m.isPeerField(in.peerID) && m.isPeerField(in.secondPeerID) && m.isHeight(in.height) && m.isHeight(in.block) &&
		m.isPeerField(out.peerID) && m.isHeight(out.height) && out.err != errPeerTooShort
}

func (m *model) peersOK(t *peerTable) bool {
	return !slices.ContainsFunc(t.byID, func(p peer) bool { return p.height != none && !m.isHeight(p.height) })
}

func (m *model) heightsOK(sc *record) bool {
	for _, c := range sc.window {
		if c.peerID < none || int(c.peerID) >= m.peerCount {
			return false
		}
	}
	return m.isHeight(sc.initHeight) && m.isHeight(sc.height-1+int32(len(sc.window))) &&
		(sc.blocks.count == 0 || m.isHeight(sc.blocks.from) && m.isHeight(sc.blocks.from+sc.blocks.count-1))
}

func noFailuresAndTimeouts(s state) bool {
	kind := s.inEvent.kind
	return kind != bcRemovePeer && kind != bcNoBlockResponse && kind != pcBlockVerificationFailure
}

func goodResponse(s state) bool {
	switch s.inEvent.kind {
	case bcAddNewPeer, bcStatusResponse, bcBlockResponse, pcBlockProcessed, rTrySchedule:
		return true
	}
	return !s.envRunning
}

// allRequiredBlocksProcessed leaves out the spec's count of processed blocks, since a record has no gap below its height.
func allRequiredBlocksProcessed(s state) bool {
	return s.scheduler.height >= s.scheduler.maxHeightScheduler()
}

func (m *model) increaseHeight(s, t state) bool {
	return t.scheduler.height > s.scheduler.height || int(s.scheduler.height) >= m.ultimateHeight
}

func nextHeightIsScheduled(s state) bool {
	sc := s.scheduler
	return sc.height > sc.maxHeightScheduler() || sc.getStateAtHeight(sc.height) != blockStateUnknown
}
