// Package handshake keeps a node connected to between Min and Max peers with
// the Tezos peer handshake: the two sides exchange a connection message,
// metadata and an acknowledgement over TCP, or one declines and offers other
// peers to try. A peer that breaks the protocol, stalls, declines or hangs up is
// blacklisted for as long as the node lives.
//
// A node talks only to peers on its list, so two nodes connect only if each
// knows the other. Peers prove their keys when a link opens; what follows is not
// encrypted.
package handshake

import (
	"context"
	"crypto/ed25519"
	"errors"
	"fmt"
	"sync"
	"sync/atomic"
	"time"

	"github.com/tracefit/tracefit/impl/handshake/internal/core"
	"github.com/tracefit/tracefit/impl/handshake/internal/link"
	"github.com/tracefit/tracefit/impl/internal/wire"
)

// Node is one participant. Its methods are safe for concurrent use.
type Node struct {
	cfg      Config
	id       core.ID
	server   *wire.Server
	inputs   chan func() // work for Run, from the links' goroutines
	started  atomic.Bool
	accepted atomic.Int64

	mu    sync.Mutex
	core  *core.Node
	links map[core.Link]*wire.Conn // nil while a call is being set up
}

// Status is a copy of a node's state, as lists of peer IDs.
type Status struct {
	Peers       []string // the peer list, which may hold blacklisted peers
	Connections []string
	Pending     []string // being called, or in mid-handshake
	Blacklist   []string
}

// Listen returns a node that is bound to its address, and silent until [Node.Run].
func Listen(cfg Config) (*Node, error) {
	cfg, err := cfg.withDefaults()
	if err != nil {
		return nil, fmt.Errorf("handshake: %w", err)
	}
	server, err := wire.Listen(cfg.Addr, wire.Options{MaxFrame: core.MaxFrame, WriteTimeout: cfg.Timeout})
	if err != nil {
		return nil, fmt.Errorf("handshake: %w", err)
	}
	id := link.IDOf(ed25519.PublicKey(cfg.Key[ed25519.SeedSize:]))
	return &Node{
		cfg: cfg, id: id, server: server, inputs: make(chan func()),
		core: core.New(cfg.core(id)), links: map[core.Link]*wire.Conn{},
	}, nil
}

// Self returns the node as others should list it.
func (n *Node) Self() Peer { return Peer{ID: string(n.id), Addr: n.server.Addr()} }

// Discover gives the node its peer list, as DNS would. It fails if the node
// still has peers, or if the list is shorter than MinPeers. The node calls peers
// in the order given, so shuffle a list that many nodes share.
func (n *Node) Discover(peers []Peer) error {
	list := make([]core.Peer, len(peers))
	for i, p := range peers {
		list[i] = core.Peer{ID: core.ID(p.ID), Addr: p.Addr}
	}
	n.mu.Lock()
	defer n.mu.Unlock()
	if err := n.core.Discover(list); err != nil {
		return fmt.Errorf("handshake: %w", err)
	}
	return nil
}

// Run makes and keeps connections until ctx ends or the node is closed, and then
// returns nil. It can be called once. It leaves the sockets to [Node.Close], so
// nodes that share ctx stop without seeing each other go.
func (n *Node) Run(ctx context.Context) error {
	if n.started.Swap(true) {
		return errors.New("handshake: Run was called before")
	}
	n.server.Accept(n.answer)
	ticker := time.NewTicker(n.cfg.Timeout / timeoutTicks)
	defer ticker.Stop()
	closed := n.server.Context()
	for input := n.core.Tick; ctx.Err() == nil && closed.Err() == nil; {
		n.mu.Lock()
		input()
		n.execute()
		n.mu.Unlock()
		select {
		case input = <-n.inputs:
		case <-ticker.C:
			input = n.core.Tick
		case <-ctx.Done():
		case <-closed.Done():
		}
	}
	return nil
}

// Disconnect ends the connection to peer and blacklists it. It reports whether
// there was a connection. OnDisconnect runs on the caller's goroutine.
func (n *Node) Disconnect(peer string) bool {
	n.mu.Lock()
	defer n.mu.Unlock()
	defer n.execute()
	return n.core.Disconnect(core.ID(peer))
}

// Status reports whom the node knows, is connected to and has blacklisted.
func (n *Node) Status() Status {
	n.mu.Lock()
	s := n.core.Status()
	n.mu.Unlock()
	return Status{
		Peers: texts(s.Peers), Connections: texts(s.Connections),
		Pending: texts(append(s.Linking, s.InProgress...)), Blacklist: texts(s.Blacklist),
	}
}

func texts(ids []core.ID) []string {
	var list []string
	for _, id := range ids {
		list = append(list, string(id))
	}
	return list
}

// Close closes the listener and every link, and waits for their goroutines.
func (n *Node) Close() error { return n.server.Close() }
