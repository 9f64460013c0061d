package handshake

import (
	"cmp"
	"crypto/ed25519"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/tracefit/tracefit/conformance/emit"
	"github.com/tracefit/tracefit/impl/handshake/internal/core"
	"github.com/tracefit/tracefit/impl/handshake/internal/link"
)

// A node counts time in ticks, so a pause of its whole process blames no peer.
const (
	timeoutTicks = 50
	idleTicks    = 4 * timeoutTicks
	retryTicks   = 2
)

// Peer is a node and its TCP address. ID is what [IDOf] gives for its key.
type Peer struct {
	ID   string
	Addr string
}

// IDOf returns the ID of the node that holds key.
func IDOf(key ed25519.PublicKey) string { return string(link.IDOf(key)) }

// Config describes a node. Only Addr, Min and Max are required.
//
// Its functions run on the goroutine of [Node.Run]. They must return promptly
// and must not call the node's methods.
type Config struct {
	// Addr is where to listen, such as "127.0.0.1:0".
	Addr string
	// Key is the node's identity. The default is a new one.
	Key ed25519.PrivateKey
	// Min is the number of connections that the node seeks, and Max the number
	// that it allows, handshakes included. 0 < Min < Max.
	Min, Max int
	// MinPeers is the least number of peers that Discover accepts. The default is Min.
	MinPeers int
	// Metadata, at most 4 KiB, is sent to each peer.
	Metadata []byte
	// Timeout limits a handshake, and four times as much silence ends a
	// connection. All nodes should agree on it. The default is 5 s.
	Timeout time.Duration

	// Admit decides whether a node that has Min connections takes another. A
	// peer that is declined is blacklisted, and offered other peers. Nil admits all.
	Admit func(peer string, metadata []byte) bool
	// OnConnect and OnDisconnect report each connection's start and end.
	OnConnect    func(peer string, metadata []byte)
	OnDisconnect func(peer string)

	// Log receives the node's steps in the words of the Handshaking spec. Nil is off.
	Log *emit.Log
	// LogName gives a node's name in the log. The default is its ID.
	LogName func(id string) string
	// Untraced reports the peers that keep no log, the spec's BAD_NODES, so that
	// this node logs their messages for them. It changes nothing but the log.
	Untraced func(id string) bool
}

func (c Config) withDefaults() (Config, error) {
	c.MinPeers = cmp.Or(c.MinPeers, c.Min)
	c.Timeout = cmp.Or(c.Timeout, 5*time.Second)
	switch {
	case c.Addr == "":
		return c, errors.New("no Addr to listen on")
	case c.Min < 1 || c.Max <= c.Min:
		return c, fmt.Errorf("want 0 < Min < Max, found Min %d and Max %d", c.Min, c.Max)
	case c.MinPeers < c.Min:
		return c, fmt.Errorf("want MinPeers of at least Min, %d, found %d", c.Min, c.MinPeers)
	case len(c.Metadata) > core.MaxMetadata:
		return c, fmt.Errorf("want at most %d bytes of Metadata, found %d", core.MaxMetadata, len(c.Metadata))
	case c.Timeout < time.Millisecond:
		return c, fmt.Errorf("want a Timeout of at least 1ms, found %v", c.Timeout)
	case c.Key != nil && len(c.Key) != ed25519.PrivateKeySize:
		return c, fmt.Errorf("want a Key of %d bytes, found %d", ed25519.PrivateKeySize, len(c.Key))
	}
	var err error
	if c.Key == nil {
		_, c.Key, err = ed25519.GenerateKey(nil)
	}
	return c, err
}

func (c Config) core(id core.ID) core.Config {
	cfg := core.Config{
		ID: id, Min: c.Min, Max: c.Max, MinPeers: c.MinPeers, Metadata: slices.Clone(c.Metadata),
		Timeout: timeoutTicks, Idle: idleTicks, Retry: retryTicks,
	}
	name := string(id)
	if c.LogName != nil {
		name = c.LogName(name)
		cfg.Journal.Name = func(id core.ID) string { return c.LogName(string(id)) }
	}
	cfg.Journal.Log = c.Log.Node(name)
	if c.Untraced != nil {
		cfg.Journal.Untraced = func(id core.ID) bool { return c.Untraced(string(id)) }
	}
	if c.Admit != nil {
		cfg.Admit = func(id core.ID, metadata []byte) bool { return c.Admit(string(id), metadata) }
	}
	return cfg
}
