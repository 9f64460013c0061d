package scheduler

import (
	"math/bits"
	"slices"
)

// none is the spec's None, for a height or a peer.
const none = -1

// state is kept small, since Explore holds millions: most share their scheduler record.
type state struct {
	scheduler             *record
	inEvent               inEvent
	outEvent              outEvent
	turn                  turn
	envRunning, scRunning bool
}

type turn uint8

const (
	environment turn = iota
	scheduler
)

// The zero inEvent and outEvent are noEvent. Fields that a type lacks stay zero.
type (
	inEvent struct {
		height, block        int32
		peerID, secondPeerID int16 // peerID is also firstPeerID
		kind                 inKind
	}
	outEvent struct {
		height int32 // also block.height
		peerID int16
		kind   outKind
		err    errorCode
	}
)

type inKind uint8

const (
	noInEvent inKind = iota
	rTrySchedule
	tNoAdvanceExp
	bcStatusResponse
	bcBlockResponse
	bcNoBlockResponse
	pcBlockProcessed
	pcBlockVerificationFailure
	bcAddNewPeer
	bcRemovePeer
	inKinds
)

type outKind uint8

// No action produces scPeersPruned.
const (
	noOutEvent outKind = iota
	scPeerError
	scSchedulerFail
	scBlockRequest
	scBlockReceived
	scFinishedEv
	outKinds
)

type errorCode uint8

const (
	noErr errorCode = iota
	errPeerNotFound
	errDelRemovedPeer
	errAddDuplicatePeer
	errUpdateRemovedPeer
	errBadPeer
	errBadPeerState
	errAfterPeerRemove
	errProcessedBlockEv
	finished
	timeout
	errAddRemovedPeer
	errPeerNoBlock
	errBadBlockState
	// errPeerTooShort is missing from the spec's set Errors.
	errPeerTooShort
)

type peerState uint8

const (
	peerStateUnknown peerState = iota
	peerStateNew
	peerStateReady
	peerStateRemoved
)

type blockState uint8

const (
	blockStateUnknown blockState = iota
	blockStateNew
	blockStatePending
	blockStateReceived
	blockStateProcessed
)

// record is the variable scheduler.
//
// In every reachable state, the heights below height are processed, a run of
// heights from there is new, pending or received, and the rest are unknown. So
// the three functions on Heights are stored for that run alone.
type record struct {
	hash               uint64
	initHeight, height int32
	blocks             span
	peers              *peerTable
	window             []cell // window[0] is at height
}

// span is a set of consecutive heights. The empty one is the zero span.
type span struct{ from, count int32 }

// cell is one height of blockStates, pendingBlocks and receivedBlocks. Its state says which of the two holds peerID.
type cell struct {
	peerID int16
	state  blockState
}

// peerTable holds the fields peers, peerHeights and peerStates, which seldom change.
type peerTable struct {
	hash      uint64
	maxHeight int32 // maxHeight(peerStates, peerHeights)
	empty     bool  // peers = {}
	byID      []peer
}

type peer struct {
	height int32
	state  peerState
	member bool
}

func newPeerTable(byID []peer) *peerTable {
	t := &peerTable{byID: byID, empty: true}
	for _, p := range byID {
		t.hash = mix(t.hash, uint64(uint32(p.height))<<8|uint64(p.state))
		t.empty = t.empty && !p.member
		if p.state == peerStateReady {
			t.maxHeight = max(t.maxHeight, p.height)
		}
	}
	return t
}

func (t *peerTable) with(id int16, p peer) *peerTable {
	if t.byID[id] == p {
		return t
	}
	byID := slices.Clone(t.byID)
	byID[id] = p
	return newPeerTable(byID)
}

func (sc *record) cell(h int32) cell {
	switch i := int(h) - int(sc.height); {
	case i < 0:
		return cell{none, blockStateProcessed}
	case i < len(sc.window):
		return sc.window[i]
	}
	return cell{none, blockStateUnknown}
}

// holder returns pendingBlocks[h] or receivedBlocks[h], according to state.
func (c cell) holder(state blockState) int16 {
	if c.state == state {
		return c.peerID
	}
	return none
}

// withCell changes a height inside the window.
func (sc *record) withCell(h int32, c cell) *record {
	next := *sc
	next.window = slices.Clone(sc.window)
	next.window[h-sc.height] = c
	return next.seal()
}

// seal returns the finished record, which nobody may change.
func (sc record) seal() *record {
	h := mix(sc.peers.hash, pack(sc.initHeight, sc.height))
	h = mix(h, pack(sc.blocks.from, sc.blocks.count))
	for _, c := range sc.window {
		h = (bits.RotateLeft64(h, 23) ^ (uint64(uint16(c.peerID))<<3 | uint64(c.state))) * multiplier
	}
	sc.hash = h
	return &sc
}

func (sc *record) equal(other *record) bool {
	return sc == other || sc.hash == other.hash &&
		sc.initHeight == other.initHeight && sc.height == other.height && sc.blocks == other.blocks &&
		slices.Equal(sc.window, other.window) &&
		(sc.peers == other.peers || slices.Equal(sc.peers.byID, other.peers.byID))
}

func (s state) equal(t state) bool {
	return s.inEvent == t.inEvent && s.outEvent == t.outEvent && s.turn == t.turn &&
		s.envRunning == t.envRunning && s.scRunning == t.scRunning && s.scheduler.equal(t.scheduler)
}

func (s state) hash() uint64 {
	in, out := s.inEvent, s.outEvent
	small := uint64(in.kind) | uint64(out.kind)<<4 | uint64(out.err)<<8 | uint64(s.turn)<<13 |
		uint64(in.peerID)<<16 | uint64(in.secondPeerID)<<32 | uint64(out.peerID)<<48
	if s.envRunning {
		small |= 1 << 14
	}
	if s.scRunning {
		small |= 1 << 15
	}
	return mix(mix(s.scheduler.hash, small), pack(in.height+out.height, in.block))
}

const multiplier = 0xd1342543de82ef95

func mix(h, x uint64) uint64 {
	hi, lo := bits.Mul64(h^x^0x9e3779b97f4a7c15, multiplier)
	return hi ^ lo
}

func pack(a, b int32) uint64 { return uint64(uint32(a))<<32 | uint64(uint32(b)) }
