package scheduler

import (
	"fmt"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/value"
)

var (
	inKindNames = [inKinds]string{"NoEvent", "rTrySchedule", "tNoAdvanceExp", "bcStatusResponse", "bcBlockResponse",
		"bcNoBlockResponse", "pcBlockProcessed", "pcBlockVerificationFailure", "bcAddNewPeer", "bcRemovePeer"}
	outKindNames = [outKinds]string{"NoEvent", "scPeerError", "scSchedulerFail", "scBlockRequest", "scBlockReceived", "scFinishedEv"}

	errorValues = stringValues("errNone", "errPeerNotFound", "errDelRemovedPeer", "errAddDuplicatePeer", "errUpdateRemovedPeer",
		"errBadPeer", "errBadPeerState", "errAfterPeerRemove", "errProcessedBlockEv", "finished", "timeout",
		"errAddRemovedPeer", "errPeerNoBlock", "errBadBlockState", "errPeerTooShort")
	turnValues       = stringValues("environment", "scheduler")
	peerStateValues  = stringValues("peerStateUnknown", "peerStateNew", "peerStateReady", "peerStateRemoved")
	blockStateValues = stringValues("blockStateUnknown", "blockStateNew", "blockStatePending", "blockStateReceived", "blockStateProcessed")

	keyPeerID       = value.String("peerID")
	keyFirstPeerID  = value.String("firstPeerID")
	keySecondPeerID = value.String("secondPeerID")
	keyHeight       = value.String("height")
	keyInitHeight   = value.String("initHeight")
	keyBlock        = value.String("block")
	keyError        = value.String("error")

	blockTemplate = value.Record(map[string]value.Value{"height": value.Int(0)})
)

func stringValues(names ...string) []value.Value {
	values := make([]value.Value, len(names))
	for i, name := range names {
		values[i] = value.String(name)
	}
	return values
}

func (m *model) variables() []conformance.Variable[state] {
	whole := func(name string, get func(state) value.Value) conformance.Variable[state] {
		return conformance.Variable[state]{Name: name, Get: func(s state, _ []value.Value) (value.Value, int) { return get(s), 0 }}
	}
	return []conformance.Variable[state]{
		whole("turn", func(s state) value.Value { return turnValues[s.turn] }),
		whole("inEvent", func(s state) value.Value { return m.inEventValue(s.inEvent) }),
		whole("envRunning", func(s state) value.Value { return value.Bool(s.envRunning) }),
		whole("outEvent", func(s state) value.Value { return m.outEventValue(s.outEvent) }),
		whole("scRunning", func(s state) value.Value { return value.Bool(s.scRunning) }),
		{Name: "scheduler", Get: m.schedulerValue},
	}
}

// templates holds an event of each type for each peer, since changing a record is cheaper than building one.
type templates struct {
	in  [inKinds][]value.Value
	out [outKinds][]value.Value
}

func newTemplates(m *model) (t templates) {
	perPeer := func(typeName, peerField string, others ...string) []value.Value {
		fields := map[string]value.Value{"type": value.String(typeName)}
		for _, name := range others {
			fields[name] = value.Int(0)
		}
		if peerField == "" {
			return []value.Value{value.Record(fields)}
		}
		events := make([]value.Value, m.peerCount)
		for id := range events {
			fields[peerField] = m.peerIDs.Encode(id)
			events[id] = value.Record(fields)
		}
		return events
	}
	in := func(k inKind, peerField string, others ...string) {
		t.in[k] = perPeer(inKindNames[k], peerField, others...)
	}
	in(noInEvent, "")
	in(rTrySchedule, "")
	in(tNoAdvanceExp, "")
	in(bcStatusResponse, "peerID", "height")
	in(bcBlockResponse, "peerID", "height", "block")
	in(bcNoBlockResponse, "peerID", "height")
	in(pcBlockProcessed, "peerID", "height")
	in(pcBlockVerificationFailure, "firstPeerID", "secondPeerID", "height")
	in(bcAddNewPeer, "peerID")
	in(bcRemovePeer, "peerID")
	out := func(k outKind, peerField string, others ...string) {
		t.out[k] = perPeer(outKindNames[k], peerField, others...)
	}
	out(noOutEvent, "")
	out(scPeerError, "peerID", "error")
	out(scSchedulerFail, "", "error")
	out(scBlockRequest, "peerID", "height")
	out(scBlockReceived, "peerID", "block")
	out(scFinishedEv, "", "error")
	return t
}

func (m *model) inEventValue(e inEvent) value.Value {
	v := m.templates.in[e.kind][e.peerID]
	switch e.kind {
	case bcBlockResponse:
		v = v.With(keyBlock, blockValue(int(e.block)))
	case pcBlockVerificationFailure:
		v = v.With(keySecondPeerID, m.peerValue(e.secondPeerID))
	}
	if e.height != 0 {
		v = v.With(keyHeight, value.Int(e.height))
	}
	return v
}

func (m *model) outEventValue(e outEvent) value.Value {
	v := m.templates.out[e.kind][e.peerID]
	switch e.kind {
	case noOutEvent:
		return v
	case scBlockRequest:
		return v.With(keyHeight, value.Int(e.height))
	case scBlockReceived:
		return v.With(keyBlock, blockValue(int(e.height)))
	}
	return v.With(keyError, errorValues[e.err])
}

func blockValue(height int) value.Value { return blockTemplate.With(keyHeight, value.Int(height)) }

func blockHeight(block value.Value) (int, bool) {
	if k := block.Kind(); k != value.KindFunc && k != value.KindObject || block.Len() != 1 {
		return 0, false
	}
	var height value.Value
	for key, v := range block.Pairs() {
		if value.Match(key, keyHeight) {
			height = v
		}
	}
	return integer(height)
}

func (m *model) peerValue(id int16) value.Value {
	if id == none {
		return value.Int(none)
	}
	return m.peerIDs.Encode(int(id))
}

var schedulerFields = []string{"initHeight", "height", "peers", "peerHeights", "peerStates",
	"blocks", "blockStates", "pendingBlocks", "receivedBlocks"}

func (m *model) schedulerValue(s state, path []value.Value) (value.Value, int) {
	if len(path) > 0 {
		name, _ := path[0].Text()
		if path[0].Kind() == value.KindModel {
			name = ""
		}
		v, used := m.field(s.scheduler, name, path[1:])
		return v, 1 + used
	}
	fields := make(map[string]value.Value, len(schedulerFields))
	for _, name := range schedulerFields {
		fields[name], _ = m.field(s.scheduler, name, nil)
	}
	return value.Record(fields), 0
}

// field returns the zero Value for a name that the record lacks.
func (m *model) field(sc *record, name string, path []value.Value) (value.Value, int) {
	var members []value.Value
	switch name {
	case "initHeight":
		return value.Int(sc.initHeight), 0
	case "height":
		return value.Int(sc.height), 0
	case "peers":
		for id, p := range sc.peers.byID {
			if p.member {
				members = append(members, m.peerIDs.Encode(id))
			}
		}
		return value.Set(members...), 0
	case "peerHeights":
		return m.onPeers(path, func(id int) value.Value { return value.Int(sc.peers.byID[id].height) })
	case "peerStates":
		return m.onPeers(path, func(id int) value.Value { return peerStateValues[sc.peers.byID[id].state] })
	case "blocks":
		for i := range sc.blocks.count {
			members = append(members, value.Int(sc.blocks.from+i))
		}
		return value.Set(members...), 0
	case "blockStates":
		return m.onHeights(sc, path, func(c cell) value.Value { return blockStateValues[c.state] })
	case "pendingBlocks":
		return m.onHeights(sc, path, func(c cell) value.Value { return m.peerValue(c.holder(blockStatePending)) })
	case "receivedBlocks":
		return m.onHeights(sc, path, func(c cell) value.Value { return m.peerValue(c.holder(blockStateReceived)) })
	}
	return value.Value{}, 0
}

// onPeers returns a function on PeerIDs, or just the entry that path names.
func (m *model) onPeers(path []value.Value, at func(int) value.Value) (value.Value, int) {
	if len(path) > 0 {
		if id, ok := m.peerIDs.Decode(path[0]); ok {
			return at(id), 1
		}
	}
	return value.Func(func(yield func(value.Value, value.Value) bool) {
		for id := 0; id < m.peerCount && yield(m.peerIDs.Encode(id), at(id)); id++ {
		}
	}), 0
}

// maxListedHeights keeps a request for a whole function from exhausting memory.
const maxListedHeights = 1 << 22

// onHeights returns a function on Heights, or just the entry that path names.
func (m *model) onHeights(sc *record, path []value.Value, at func(cell) value.Value) (value.Value, int) {
	if len(path) > 0 {
		if h, ok := integer(path[0]); ok && m.heights.Has(h) {
			return at(sc.cell(int32(h))), 1
		} else if ok {
			return value.Value{}, 1
		}
	}
	if m.ultimateHeight > maxListedHeights {
		panic(fmt.Errorf("cannot list a function on %d heights: make ultimateHeight at most %d", m.ultimateHeight+1, maxListedHeights))
	}
	return value.Func(func(yield func(value.Value, value.Value) bool) {
		for h := 0; h <= m.ultimateHeight && yield(value.Int(h), at(sc.cell(int32(h)))); h++ {
		}
	}), 0
}
