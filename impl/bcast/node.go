// Package bcast is Srikanth and Toueg's reliable broadcast for a fixed group of
// N nodes, of which up to T < N/3 may be Byzantine. It guarantees:
//
//   - Correctness: every correct node delivers what a correct node broadcasts.
//   - Unforgeability: none delivers in a correct node's name what it did not broadcast.
//   - Relay: what one correct node delivers, all do.
//
// It promises no order, and no uniqueness: a Byzantine origin may have two
// payloads delivered under one sequence number, and then every correct node
// delivers both.
//
// Nodes talk over TLS 1.3 with pinned Ed25519 keys and send again what a broken
// connection lost. State is in memory only, so a node that restarts counts as
// faulty for earlier broadcasts. The name of each delivered broadcast is kept
// for the node's life, so that it is delivered once.
package bcast

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"net"
	"runtime"
	"sync/atomic"

	"github.com/tracefit/tracefit/impl/bcast/internal/core"
	"github.com/tracefit/tracefit/impl/bcast/internal/journal"
	"github.com/tracefit/tracefit/impl/bcast/internal/link"
)

// window is how many of a node's own broadcasts may be undelivered at once.
const window = 64

// ErrClosed is returned by Broadcast on a closed node.
var ErrClosed = errors.New("bcast: node is closed")

// ID names a broadcast.
type ID struct {
	Origin int      // the number of the node that broadcast it
	Seq    uint64   // counts the origin's broadcasts from 1
	Digest [32]byte // SHA-256 of the payload
}

// String is the broadcast's instance in the log.
func (id ID) String() string { return core.ID(id).String() }

// Delivery is an accepted broadcast. The receiver may keep the payload.
type Delivery struct {
	ID      ID
	Payload []byte
}

// Node is a running member of the group. It is safe for concurrent use.
type Node struct {
	config  Config
	self    int
	mesh    *link.Mesh
	journal journal.Journal
	inbox   chan batch
	slots   chan struct{} // one for each own broadcast under way

	seq, steps, refused atomic.Uint64
}

// batch is what one peer sent in one frame.
type batch struct {
	from     int
	messages []core.Message
	done     chan struct{} // closed once the steps that it caused are taken
}

// Start starts a node. Peers need not be up yet.
func Start(config Config) (*Node, error) {
	self, err := config.resolve()
	if err != nil {
		return nil, fmt.Errorf("bcast: bad configuration: %w", err)
	}
	identity, err := link.NewIdentity(config.Key)
	if err == nil && config.Listener == nil {
		config.Listener, err = net.Listen("tcp", config.Peers[self-1].Addr)
	}
	if err != nil {
		return nil, fmt.Errorf("bcast: %w", err)
	}
	peers := make([]link.Peer, len(config.Peers))
	for i, peer := range config.Peers {
		peers[i] = link.Peer(peer)
	}
	n := &Node{
		config:  config,
		self:    self,
		journal: journal.Journal{Log: config.Log, Self: self, N: len(peers)},
		inbox:   make(chan batch, len(peers)),
		slots:   make(chan struct{}, window),
	}
	n.mesh = link.New(link.Config{
		Self: self, Identity: identity, Peers: peers, Listener: config.Listener,
		MaxMessage: core.HeaderSize + config.MaxPayload, MaxBacklog: config.MaxBacklog,
		Handle: n.submit,
	})
	n.mesh.Go(n.run)
	n.mesh.Start()
	return n, nil
}

// Broadcast sends payload to the group and returns without waiting for its
// delivery. It blocks while 64 of the node's own broadcasts are undelivered.
func (n *Node) Broadcast(ctx context.Context, payload []byte) (ID, error) {
	if len(payload) > n.config.MaxPayload {
		return ID{}, fmt.Errorf("bcast: a payload of %d bytes, but MaxPayload is %d", len(payload), n.config.MaxPayload)
	}
	select {
	case <-n.mesh.Done(): // asked first, since a free slot would otherwise compete
		return ID{}, ErrClosed
	default:
	}
	select {
	case <-n.mesh.Done():
		return ID{}, ErrClosed
	case <-ctx.Done():
		return ID{}, ctx.Err()
	case n.slots <- struct{}{}:
	}
	message := core.Message{Kind: core.Init, Origin: n.self, Seq: n.seq.Add(1), Payload: payload}
	id := message.ID()
	n.journal.Open(id, func(int) bool { return true })
	n.mesh.SendAll(message.Encode())
	return ID(id), nil
}

// Close stops the node and waits for its goroutines. Unsent messages are lost.
func (n *Node) Close() error { return n.mesh.Close() }

// submit hands a peer's messages to run, and waits until they have had their
// effect, so that an acknowledged message is never lost.
func (n *Node) submit(ctx context.Context, from int, encoded [][]byte) error {
	b := batch{from: from, messages: make([]core.Message, len(encoded)), done: make(chan struct{})}
	for i, data := range encoded {
		var err error
		if b.messages[i], err = core.Decode(data, len(n.config.Peers)); err != nil {
			return err
		}
	}
	select {
	case n.inbox <- b:
	case <-ctx.Done():
		return ctx.Err()
	}
	select {
	case <-b.done:
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}

// run owns the core. It takes in everything that is waiting before it steps.
func (n *Node) run(ctx context.Context) {
	state := core.New(core.Config{N: len(n.config.Peers), T: n.config.Faults, MaxUnconfirmed: n.config.MaxUnconfirmed})
	for {
		var batches []batch
		select {
		case <-ctx.Done():
			return
		case b := <-n.inbox:
			batches = append(batches, b)
		}
		runtime.Gosched() // lets readers that are ready join this round
		for range len(n.inbox) {
			batches = append(batches, <-n.inbox)
		}
		for _, b := range batches {
			for _, message := range b.messages {
				if !state.Receive(b.from, message) {
					n.refused.Add(1)
				}
			}
		}
		for state.Due() {
			n.step(state)
		}
		for _, b := range batches {
			close(b.done)
		}
	}
}

func (n *Node) step(state *core.Core) {
	start := n.config.Log.Now()
	step := state.Step()
	n.steps.Add(1)
	// The step must end in the log before its echo can cause another.
	n.journal.Step(step, start)
	if echo, ok := step.Echo(); ok {
		n.mesh.SendAll(echo.Encode())
	}
	if !step.Accepts() {
		return
	}
	if step.ID.Origin == n.self {
		select {
		case <-n.slots:
		default: // broadcast before a restart
		}
	}
	n.config.Deliver(Delivery{ID: ID(step.ID), Payload: bytes.Clone(step.Payload)})
}
