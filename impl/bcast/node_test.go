package bcast

import (
	"bytes"
	"context"
	"crypto/ed25519"
	"crypto/tls"
	"errors"
	"io"
	"net"
	"strings"
	"testing"
	"time"

	"go.uber.org/goleak"

	"github.com/tracefit/tracefit/impl/bcast/internal/core"
	"github.com/tracefit/tracefit/impl/bcast/internal/link"
	"github.com/tracefit/tracefit/impl/internal/wire"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func key(n int) ed25519.PrivateKey {
	return ed25519.NewKeyFromSeed(bytes.Repeat([]byte{byte(n)}, ed25519.SeedSize))
}

// group is four nodes, of which the test starts some and plays the others.
type group struct {
	t         *testing.T
	peers     []Peer
	listeners []net.Listener
	delivered chan Delivery
}

func newGroup(t *testing.T) *group {
	g := &group{t: t, delivered: make(chan Delivery, 1024)}
	for n := 1; n <= 4; n++ {
		listener := must(net.Listen("tcp", "127.0.0.1:0"))
		t.Cleanup(func() { _ = listener.Close() })
		g.listeners = append(g.listeners, listener)
		g.peers = append(g.peers, Peer{listener.Addr().String(), key(n).Public().(ed25519.PublicKey)})
	}
	return g
}

func (g *group) config(n int) Config {
	return Config{Peers: g.peers, Key: key(n), Listener: g.listeners[n-1], MaxPayload: 100, Deliver: func(d Delivery) { g.delivered <- d }}
}

func (g *group) start(config Config) *Node {
	node := must(Start(config))
	g.t.Cleanup(func() {
		if err := node.Close(); err != nil {
			g.t.Error(err)
		}
	})
	return node
}

// dial connects to node 1 with the key of node n.
func (g *group) dial(n int) net.Conn {
	conn := must(must(link.NewIdentity(key(n))).Dial(g.t.Context(), link.Peer(g.peers[0])))
	g.t.Cleanup(func() { _ = conn.Close() })
	return conn
}

func frame(first uint64, messages ...[]byte) []byte {
	return wire.AppendFrame(nil, link.Batch{First: first, Messages: messages}.Encode())
}

// acknowledged sends data and reports whether the node answered or hung up.
func acknowledged(conn net.Conn, data []byte) bool {
	_, _ = conn.Write(data)
	_, err := wire.ReadFrame(conn, 0)
	return err == nil
}

var echo = core.Message{Kind: core.Echo, Origin: 2, Seq: 1, Payload: []byte("x")}

func TestBadFrameClosesOnlyItsConnection(t *testing.T) {
	g := newGroup(t)
	node := g.start(g.config(1))
	bystander, good := g.dial(3), frame(0, echo.Encode())
	bad := map[string][]byte{
		"oversized frame":   {0xff, 0xff, 0xff, 0xff},
		"truncated frame":   good[:len(good)-1],
		"garbage":           wire.AppendFrame(nil, []byte("\xde\xad\xbe\xef")),
		"empty frame":       wire.AppendFrame(nil, nil),
		"short message":     frame(0, []byte{2}),
		"unknown kind":      frame(0, core.Message{Kind: 9, Origin: 1}.Encode()),
		"unknown origin":    frame(0, core.Message{Kind: core.Echo, Origin: 5}.Encode()),
		"oversized payload": frame(0, core.Message{Kind: core.Echo, Origin: 1, Payload: make([]byte, 101)}.Encode()),
	}
	for name, data := range bad {
		conn := g.dial(4)
		must(conn.Write(data))
		if name == "truncated frame" {
			_ = conn.(*tls.Conn).CloseWrite()
		}
		if acknowledged(conn, nil) {
			t.Errorf("%s: acknowledged", name)
		}
		if !acknowledged(bystander, good) {
			t.Fatalf("%s: another peer's connection was closed", name)
		}
	}
	// A connection may close a moment before it is counted.
	for limit := time.Now().Add(time.Minute); node.Stats().Rejected < uint64(len(bad)) && time.Now().Before(limit); {
		time.Sleep(time.Millisecond)
	}
	if got := node.Stats().Rejected; got != uint64(len(bad)) {
		t.Errorf("%d connections rejected, want %d", got, len(bad))
	}
	if !acknowledged(g.dial(4), good) {
		t.Error("the offender could not connect again")
	}
}

func TestOnlyMembersAreHeard(t *testing.T) {
	g := newGroup(t)
	node := g.start(g.config(1))
	good := frame(0, echo.Encode())
	if acknowledged(g.dial(9), good) {
		t.Error("a stranger's key was accepted")
	}
	plain := must(net.Dial("tcp", g.peers[0].Addr))
	defer func() { _ = plain.Close() }()
	must(plain.Write(good))
	_, _ = io.Copy(io.Discard, plain)
	if node.Stats().Rejected == 0 {
		t.Error("a connection without TLS was not rejected")
	}
	wrong := link.Peer{Addr: g.peers[0].Addr, Key: g.peers[1].Key}
	if conn, err := must(link.NewIdentity(key(3))).Dial(t.Context(), wrong); err == nil {
		_ = conn.Close()
		t.Error("node 1 passed for node 2")
	}
}

func TestBatchSentAgainIsHandledOnce(t *testing.T) {
	g := newGroup(t)
	node := g.start(g.config(1))
	forged := core.Message{Kind: core.Init, Origin: 2}.Encode()
	for _, data := range [][]byte{frame(0, forged), frame(0, forged), frame(0, forged, forged), frame(2, forged)} {
		if !acknowledged(g.dial(4), data) {
			t.Fatal("not acknowledged")
		}
	}
	if got := node.Stats().Refused; got != 3 {
		t.Errorf("%d forged messages refused, want 3", got)
	}
}

func TestLateNodeCatchesUp(t *testing.T) {
	g := newGroup(t)
	origin := g.start(g.config(1))
	g.start(g.config(2))
	g.start(g.config(3))
	const count = 2 * window
	for i := range count {
		must(origin.Broadcast(t.Context(), []byte{byte(i)}))
	}
	for range 3 * count {
		<-g.delivered
	}
	g.start(g.config(4))
	seen := map[uint64]bool{}
	for range count {
		d := <-g.delivered
		if seen[d.ID.Seq] || !bytes.Equal(d.Payload, []byte{byte(d.ID.Seq - 1)}) {
			t.Fatalf("unexpected delivery %v", d)
		}
		seen[d.ID.Seq] = true
	}
}

func TestBroadcastLimits(t *testing.T) {
	g := newGroup(t)
	config := g.config(1)
	config.MaxBacklog = 200
	node := g.start(config)
	if _, err := node.Broadcast(t.Context(), make([]byte, 101)); err == nil {
		t.Error("an oversized payload was taken")
	}
	for range window {
		must(node.Broadcast(t.Context(), nil))
	}
	if node.Stats().Dropped == 0 {
		t.Error("the backlog for absent peers has no bound")
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := node.Broadcast(ctx, nil); !errors.Is(err, context.Canceled) {
		t.Errorf("with a full window: %v", err)
	}
	_ = node.Close()
	if _, err := node.Broadcast(t.Context(), nil); !errors.Is(err, ErrClosed) {
		t.Errorf("after Close: %v", err)
	}
}

func TestBadConfig(t *testing.T) {
	g := newGroup(t)
	for want, spoil := range map[string]func(*Config){
		"0 peers":           func(c *Config) { c.Peers = nil },
		"tolerate 0 to 1":   func(c *Config) { c.Faults = 2 },
		"private key of 0":  func(c *Config) { c.Key = nil },
		"not among":         func(c *Config) { c.Key = key(9) },
		"no Deliver":        func(c *Config) { c.Deliver = nil },
		"negative":          func(c *Config) { c.MaxUnconfirmed = -1 },
		"cannot hold":       func(c *Config) { c.MaxBacklog = 100 },
		"have the same key": func(c *Config) { c.Peers = []Peer{g.peers[0], g.peers[0]} },
		"peer 2 has a key":  func(c *Config) { c.Peers = []Peer{g.peers[0], {}} },
	} {
		config := g.config(1)
		spoil(&config)
		if _, err := Start(config); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}
