package scheduler

import "github.com/tracefit/tracefit/impl/fastsync/chain"

// Kind says what an event reports.
type Kind uint8

// The kinds of event.
const (
	AddPeer    Kind = iota // Peer joins
	RemovePeer             // Peer is gone, or too slow
	Status                 // Peer has the blocks up to Height
	Schedule               // choose the next request; Peer gets it if it has the block, and may be NoPeer
	Response               // Peer answered the request for Height with Block
	NoBlock                // Peer does not have Height
	Processed              // the block at Height, from Peer, is in the chain
	Invalid                // the block at Height did not verify; Peer and Accomplice, which may be the same, are to blame
	Stalled                // the chain has stopped growing: give up
	kinds
)

// NoPeer stands for no peer.
const NoPeer = -1

// Event is an input to the scheduler. Its Kind says which fields count.
type Event struct {
	Kind             Kind
	Peer, Accomplice int
	Height           int
	Block            *chain.Block
}

// Result says what came of an event.
type Result uint8

// The results.
const (
	Nothing  Result = iota
	Request         // ask Peer for the block at Height
	Received        // the block from Peer, which says it is at Height, is waiting to be processed
	Fault           // Peer did wrong, for Reason
	Refused         // the event does not apply, for Reason
	Finished        // no peer is ahead, or the sync has stalled: see Reason
)

// Reason explains a result. The values are those of Tendermint's spec.
type Reason string

// The reasons.
const (
	DuplicatePeer  Reason = "errAddDuplicatePeer"
	UnknownPeer    Reason = "errPeerNotFound"
	AlreadyRemoved Reason = "errDelRemovedPeer"
	LateStatus     Reason = "errUpdateRemovedPeer"
	PeerNotReady   Reason = "errBadPeerState"
	NotRequested   Reason = "errBadPeer"
	MissingBlock   Reason = "errPeerNoBlock"
	OutOfOrder     Reason = "errProcessedBlockEv"
	// AheadPeerLeft says that no peer is ahead after a RemovePeer. It does not stop the scheduler.
	AheadPeerLeft Reason = "errAfterPeerRemove"
	// CaughtUp and TimedOut stop the scheduler.
	CaughtUp Reason = "finished"
	TimedOut Reason = "timeout"
)

// Outcome is the scheduler's answer to an event.
type Outcome struct {
	Result       Result
	Peer, Height int
	Reason       Reason
	// Removed lists the peers that the event removed, whatever the Result.
	Removed []int
}

// PeerState is how far a peer has come.
type PeerState uint8

// A peer passes through these states in order, and never returns from Removed.
const (
	Unknown PeerState = iota
	Added
	Ready // it has reported its height
	Removed
)

// Peer is what the scheduler knows of a peer.
type Peer struct {
	State PeerState
	// Height is -1 unless the peer is Ready.
	Height int
	// Pending counts the requests that it has not answered.
	Pending int
}

// Slot is one height of the window. It waits for a request if Peer is NoPeer,
// and otherwise for Peer's answer until Block is set.
type Slot struct {
	Peer  int
	Block *chain.Block
}

// Snapshot is the scheduler's state at one moment.
type Snapshot struct {
	// Height is the next height to process, and that of Window[0].
	Height int
	Window []Slot
	// Batch counts the slots at the end of Window that were opened last.
	Batch int
	Peers []Peer
	// Stopped is CaughtUp or TimedOut, or empty while the scheduler runs.
	Stopped Reason
}

// Target returns the greatest height that a ready peer has reported, or 0.
func (s *Snapshot) Target() int {
	target := 0
	for _, p := range s.Peers {
		target = max(target, p.Height)
	}
	return target
}

// Count returns the number of peers in a state.
func (s *Snapshot) Count(state PeerState) int {
	n := 0
	for _, p := range s.Peers {
		if p.State == state {
			n++
		}
	}
	return n
}
