package bcast

import (
	"cmp"
	"crypto/ed25519"
	"errors"
	"fmt"
	"net"

	"github.com/tracefit/tracefit/conformance/emit"
	"github.com/tracefit/tracefit/impl/bcast/internal/core"
)

// Peer is a member of the group.
type Peer struct {
	Addr string // host:port
	Key  ed25519.PublicKey
}

// Config describes a node. Peers, Faults and MaxPayload must be the same
// throughout the group. A limit left at zero takes its default.
type Config struct {
	// Peers lists the whole group, this node included. Nodes are numbered by
	// their place in it, from 1.
	Peers []Peer
	// Key is this node's private key, by which it finds itself in Peers.
	Key ed25519.PrivateKey
	// Faults is how many Byzantine nodes to tolerate, fewer than a third of
	// Peers. Zero means as many as possible.
	Faults int
	// Deliver is called once for each accepted broadcast, one call at a time.
	// The node waits for it, so it must not call Broadcast or Close.
	Deliver func(Delivery)
	// Listener, if set, is used in place of listening on the node's own Addr.
	// A node that starts takes it over.
	Listener net.Listener
	// Log receives the node's steps. Nil turns logging off.
	Log *emit.Log

	// MaxPayload is the size of the largest payload; 1 MiB.
	MaxPayload int
	// MaxBacklog is how many bytes wait for one peer; 256 MiB. A peer that
	// falls further behind loses messages, and so counts as one of the Faults.
	MaxBacklog int
	// MaxUnconfirmed is how many broadcasts of one origin are remembered on
	// one peer's word alone; 16,384. Further echoes of that kind are refused.
	MaxUnconfirmed int
}

// resolve fills in the defaults and returns the node's own number.
func (c *Config) resolve() (self int, err error) {
	n := len(c.Peers)
	c.Faults = cmp.Or(c.Faults, (n-1)/3)
	c.MaxPayload = cmp.Or(c.MaxPayload, 1<<20)
	c.MaxBacklog = cmp.Or(c.MaxBacklog, 256<<20)
	c.MaxUnconfirmed = cmp.Or(c.MaxUnconfirmed, 1<<14)
	switch {
	case n == 0 || n > core.MaxNodes:
		return 0, fmt.Errorf("%d peers, expected 1 to %d", n, core.MaxNodes)
	case c.Faults < 0 || c.Faults > (n-1)/3:
		return 0, fmt.Errorf("%d faults, but %d peers tolerate 0 to %d", c.Faults, n, (n-1)/3)
	case len(c.Key) != ed25519.PrivateKeySize:
		return 0, fmt.Errorf("a private key of %d bytes, expected %d", len(c.Key), ed25519.PrivateKeySize)
	case c.Deliver == nil:
		return 0, errors.New("no Deliver function")
	case min(c.MaxPayload, c.MaxBacklog, c.MaxUnconfirmed) < 0:
		return 0, errors.New("a negative limit")
	case c.MaxBacklog-core.HeaderSize < c.MaxPayload:
		return 0, fmt.Errorf("a backlog of %d bytes cannot hold a payload of %d", c.MaxBacklog, c.MaxPayload)
	}
	numbers := map[string]int{}
	for i, peer := range c.Peers {
		if len(peer.Key) != ed25519.PublicKeySize {
			return 0, fmt.Errorf("peer %d has a key of %d bytes, expected %d", i+1, len(peer.Key), ed25519.PublicKeySize)
		}
		if other := numbers[string(peer.Key)]; other != 0 {
			return 0, fmt.Errorf("peers %d and %d have the same key", other, i+1)
		}
		numbers[string(peer.Key)] = i + 1
		if peer.Key.Equal(c.Key.Public()) {
			self = i + 1
		}
	}
	if self == 0 {
		return 0, errors.New("the node's own key is not among its peers")
	}
	return self, nil
}
