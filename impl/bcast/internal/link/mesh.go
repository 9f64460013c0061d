// Package link gives a fixed group the channels that the broadcast protocol
// assumes: the receiver knows who sent each message, and a message between
// correct nodes arrives exactly once, however often connections break.
//
// Each direction is one TLS 1.3 connection with pinned Ed25519 keys at both
// ends. The dialler sends a frame holding a batch of messages; the listener
// answers with an empty frame once it has acted on them.
package link

import (
	"context"
	"crypto/tls"
	"math/rand/v2"
	"net"
	"sync/atomic"

	"github.com/tracefit/tracefit/impl/internal/wire"
)

// Config describes one member's end of the mesh.
type Config struct {
	Self       int // this node's place in Peers, from 1
	Identity   Identity
	Peers      []Peer
	Listener   net.Listener
	MaxMessage int // bytes in one message
	MaxBacklog int // unacknowledged bytes kept for one peer
	// Handle acts on a batch. An error closes the sender's connection.
	Handle func(ctx context.Context, from int, messages [][]byte) error
}

// Mesh is one member's links to all members, itself included.
type Mesh struct {
	config   Config
	server   *wire.Server
	epoch    uint64
	outboxes []*outbox
	inboxes  []inbox

	rejected, dropped atomic.Uint64
}

// New takes over config.Listener. Nothing moves before Start.
func New(config Config) *Mesh {
	m := &Mesh{config: config, epoch: rand.Uint64(), inboxes: make([]inbox, len(config.Peers))}
	m.server = wire.NewServer(tls.NewListener(config.Listener, config.Identity.config(config.Peers)), m.options())
	for range config.Peers {
		m.outboxes = append(m.outboxes, &outbox{wake: make(chan struct{}, 1)})
	}
	return m
}

func (m *Mesh) options() wire.Options {
	return wire.Options{MaxFrame: batchBytes + m.config.MaxMessage + batchOverhead, MaxConns: 4096 + len(m.config.Peers)}
}

// Start begins to accept and send.
func (m *Mesh) Start() {
	m.server.Accept(m.serve)
	for i := range m.outboxes {
		m.server.Go(func(ctx context.Context) { m.carry(ctx, i+1) })
	}
}

// Go runs f until Close, which waits for it.
func (m *Mesh) Go(f func(ctx context.Context)) { m.server.Go(f) }

// Done is closed when Close is called.
func (m *Mesh) Done() <-chan struct{} { return m.server.Context().Done() }

// Close ends every connection and goroutine.
func (m *Mesh) Close() error { return m.server.Close() }

// Send queues message, which must not change afterwards. It never blocks.
func (m *Mesh) Send(to int, message []byte) {
	if !m.outboxes[to-1].push(message, m.config.MaxBacklog) {
		m.dropped.Add(1)
	}
}

// SendAll queues message for every member.
func (m *Mesh) SendAll(message []byte) {
	for i := range m.outboxes {
		m.Send(i+1, message)
	}
}

// Traffic counts the messages for one peer.
type Traffic struct {
	Queued       uint64 // since the start
	Acknowledged uint64 // of those, the ones that the peer has acted on
}

// Traffic returns the counts for each peer, in order.
func (m *Mesh) Traffic() []Traffic {
	all := make([]Traffic, len(m.outboxes))
	for i, o := range m.outboxes {
		all[i] = o.traffic()
	}
	return all
}

// Rejected counts the connections closed for a wrong key or a bad frame.
func (m *Mesh) Rejected() uint64 { return m.rejected.Load() }

// Dropped counts the messages lost to a full backlog.
func (m *Mesh) Dropped() uint64 { return m.dropped.Load() }
