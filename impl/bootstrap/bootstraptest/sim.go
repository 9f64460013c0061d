// Package bootstraptest holds test doubles for package bootstrap: a simulator
// that hosts the real node without a network or a clock, and faulty peers that speak TCP.
package bootstraptest

import (
	"slices"

	"github.com/tracefit/tracefit/conformance/emit"
	"github.com/tracefit/tracefit/impl/bootstrap"
	"github.com/tracefit/tracefit/impl/bootstrap/internal/block"
	"github.com/tracefit/tracefit/impl/bootstrap/internal/core"
	"github.com/tracefit/tracefit/impl/bootstrap/internal/protocol"
)

type (
	// Config is the node's settings, with times in ticks.
	Config = core.Config
	// Move is a step that the node can take: an Action, and perhaps a Peer and a Point.
	Move = core.Move
	// View is a picture of the node.
	View = core.View
	// PeerView is what the node knows of one peer.
	PeerView = core.PeerView
	// Message is a message of the wire protocol.
	Message = protocol.Message
	// Point is the Hash and Level of a block.
	Point = block.Point
)

// The kinds of Message.
const (
	GetCurrentBranch = protocol.GetCurrentBranch
	GetBlockHeader   = protocol.GetBlockHeader
	GetOperations    = protocol.GetOperations
	CurrentBranch    = protocol.CurrentBranch
	BlockHeader      = protocol.BlockHeader
	Operations       = protocol.Operations
	Advertise        = protocol.Advertise
	SwapRequest      = protocol.SwapRequest
	SwapAck          = protocol.SwapAck
	Disconnect       = protocol.Disconnect
)

// Sim hosts one node. The caller makes every choice and plays every peer, so a run repeats exactly.
type Sim struct {
	node    *core.Node
	log     *emit.Log
	sent    map[string][]Message
	applied []bootstrap.Block
}

// NewSim starts a node. The log may be nil.
func NewSim(cfg Config, log *emit.Log) *Sim {
	s := &Sim{node: core.New(cfg), log: log.Node("bootstrap"), sent: map[string][]Message{}}
	s.node.RecordHeader(log)
	return s
}

// Moves lists what the node can do now. Sync would take the first.
func (s *Sim) Moves() []Move { return slices.Collect(s.node.Moves) }

// Do makes one of the Moves.
func (s *Sim) Do(m Move) {
	effects := s.node.Do(m)
	s.node.Record(s.log, m).Emit()
	delete(s.sent, effects.HangUp)
	if effects.To != "" {
		s.sent[effects.To] = append(s.sent[effects.To], effects.Request)
	}
	if effects.Apply != nil {
		s.applied = append(s.applied, *effects.Apply)
	}
}

// Tick advances the node's time.
func (s *Sim) Tick() { s.node.Tick() }

// Requests returns the requests that are on their way to a peer.
func (s *Sim) Requests(peer string) []Message { return s.sent[peer] }

// Take removes and returns the i'th of a peer's Requests.
func (s *Sim) Take(peer string, i int) Message {
	m := s.sent[peer][i]
	s.sent[peer] = slices.Concat(s.sent[peer][:i], s.sent[peer][i+1:])
	return m
}

// Readable reports whether the node will take a message from a peer now.
func (s *Sim) Readable(peer string) bool { return s.node.Readable(peer) }

// Deliver passes a message through its encoding to the node, and reports whether
// the node took it. As over TCP, one that does not decode arrives as a Disconnect.
func (s *Sim) Deliver(peer string, m Message) bool {
	m, err := protocol.Decode(m.Encode())
	if err != nil || m.Kind.IsRequest() {
		m = Message{Kind: Disconnect}
	}
	move, ok := s.node.Receive(peer, m)
	if ok {
		s.node.Record(s.log, move).Emit()
	}
	return ok
}

// View returns a picture of the node.
func (s *Sim) View() View { return s.node.View() }

// Applied returns the blocks that the node has applied, in order.
func (s *Sim) Applied() []bootstrap.Block { return s.applied }
