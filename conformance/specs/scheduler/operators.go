package scheduler

import "slices"

// The spec's operators on the scheduler record. Where the spec returns
// [err |-> ..., val |-> ...], these return val and err.

func (sc *record) addPeer(peerID int16) (*record, errorCode) {
	switch p := sc.peers.byID[peerID]; {
	case p.member:
		return sc, errAddDuplicatePeer
	case p.state == peerStateRemoved:
		return sc, errAddRemovedPeer
	}
	next := *sc
	next.peers = sc.peers.with(peerID, peer{member: true, height: none, state: peerStateNew})
	return next.seal(), noErr
}

func (sc *record) maxHeightScheduler() int32 { return sc.peers.maxHeight }

func (sc *record) removePeer(peerID int16) (*record, errorCode) {
	switch p := sc.peers.byID[peerID]; {
	case !p.member:
		return sc, errPeerNotFound
	case p.state == peerStateRemoved:
		return sc, errDelRemovedPeer
	}
	next := *sc
	next.peers = sc.peers.with(peerID, peer{member: true, height: none, state: peerStateRemoved})
	next.window = slices.Clone(sc.window)
	for i, c := range sc.window {
		if c.peerID == peerID {
			next.window[i] = cell{none, blockStateNew}
		}
	}
	return next.seal(), noErr
}

// addNewBlocks takes the new maximum peer height from sc itself. As in the
// spec, the heights to request replace blocks; they are not added to it.
func (m *model) addNewBlocks(sc record) *record {
	if int(sc.blocks.count) >= m.numRequests {
		return sc.seal()
	}
	requestSetSize := min(m.numRequests, int(sc.maxHeightScheduler()-sc.height)) + 1
	sc.blocks = span{}
	if known := len(sc.window); requestSetSize > known {
		sc.blocks = span{from: sc.height + int32(known), count: int32(requestSetSize - known)}
		window := make([]cell, requestSetSize)
		for i := copy(window, sc.window); i < len(window); i++ {
			window[i] = cell{none, blockStateNew}
		}
		sc.window = window
	}
	return sc.seal()
}

func (m *model) setPeerHeight(sc *record, peerID int16, height int32) (*record, errorCode) {
	switch p := sc.peers.byID[peerID]; {
	case !p.member:
		return sc, errPeerNotFound
	case p.state == peerStateRemoved:
		return sc, errUpdateRemovedPeer
	case height < p.height:
		return sc.removePeer(peerID)
	}
	next := *sc
	next.peers = sc.peers.with(peerID, peer{member: true, height: height, state: peerStateReady})
	return m.addNewBlocks(next), noErr
}

func (m *model) nextHeightToSchedule(sc *record) int32 {
	for i, c := range sc.window {
		if c.state == blockStateNew {
			return sc.height + int32(i)
		}
	}
	return int32(m.ultimateHeight + 1)
}

func (sc *record) getStateAtHeight(h int32) blockState { return sc.cell(h).state }

func (sc *record) markPending(peerID int16, h int32) (*record, errorCode) {
	switch p := sc.peers.byID[peerID]; {
	case sc.getStateAtHeight(h) != blockStateNew:
		return sc, errBadBlockState
	case !p.member || p.state != peerStateReady:
		return sc, errBadPeerState
	case h > p.height:
		return sc, errPeerTooShort
	}
	return sc.withCell(h, cell{peerID, blockStatePending}), noErr
}

func (sc *record) markReceived(peerID int16, h int32) (*record, errorCode) {
	switch p := sc.peers.byID[peerID]; {
	case !p.member || p.state != peerStateReady:
		return sc, errBadPeerState
	case sc.cell(h) != cell{peerID, blockStatePending}:
		return sc, errBadPeer
	}
	return sc.withCell(h, cell{peerID, blockStateReceived}), noErr
}

// markProcessed is only ever applied to sc.height.
func (m *model) markProcessed(sc *record) (*record, errorCode) {
	if sc.getStateAtHeight(sc.height) != blockStateReceived {
		return sc, errProcessedBlockEv
	}
	next := *sc
	next.window, next.height = sc.window[1:], sc.height+1
	if m.fixed {
		return m.slideWindow(next, sc.height), noErr
	}
	return next.seal(), noErr
}

// slideWindow is the whole repair. It keeps blocks above the processed heights, so h can only be its least member.
func (m *model) slideWindow(sc record, h int32) *record {
	switch {
	case sc.blocks == span{h, 1}:
		sc.blocks = span{}
	case sc.blocks.from == h:
		sc.blocks = span{h + 1, sc.blocks.count - 1}
	}
	return m.addNewBlocks(sc)
}

func (sc *record) reachedMaxHeight() bool {
	maxH := sc.maxHeightScheduler()
	return !sc.peers.empty && maxH > 0 && sc.height >= maxH
}

func (p peer) isHigh(minH int32) bool { return p.member && p.height >= minH }
