package handshake

import (
	"crypto/ed25519"
	"net"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"go.uber.org/goleak"

	"github.com/tracefit/tracefit/impl/handshake/internal/core"
	"github.com/tracefit/tracefit/impl/handshake/internal/link"
	"github.com/tracefit/tracefit/impl/internal/wire"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func listen(t *testing.T) *Node {
	n, err := Listen(Config{Addr: "127.0.0.1:0", Min: 1, Max: 3, Timeout: 20 * time.Second})
	check(t, err)
	t.Cleanup(func() { check(t, n.Close()) })
	return n
}

func run(t *testing.T, n *Node, peers ...Peer) {
	check(t, n.Discover(peers))
	var running sync.WaitGroup
	running.Go(func() { _ = n.Run(t.Context()) })
	t.Cleanup(running.Wait)
}

func await(t *testing.T, n *Node, what string, holds func(Status) bool) {
	t.Helper()
	for deadline := time.Now().Add(time.Minute); !holds(n.Status()); time.Sleep(time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("never %s: %+v", what, n.Status())
		}
	}
}

// scripted is a peer that a test drives by hand.
type scripted struct {
	key  ed25519.PrivateKey
	raw  net.Conn
	conn *wire.Conn
}

func newScripted(seed byte) *scripted {
	return &scripted{key: ed25519.NewKeyFromSeed(slices.Repeat([]byte{seed}, ed25519.SeedSize))}
}

// self has no address, so the node's calls to it fail without reaching a socket.
func (s *scripted) self() Peer { return Peer{ID: IDOf(s.key.Public().(ed25519.PublicKey))} }

func (s *scripted) dial(t *testing.T, n *Node) {
	var err error
	s.raw, err = net.Dial("tcp", n.Self().Addr)
	check(t, err)
	s.conn = wire.NewConn(s.raw, wire.Options{})
	t.Cleanup(s.conn.Close)
}

func (s *scripted) greet(t *testing.T, n *Node) {
	s.dial(t, n)
	_, err := link.Greet(s.conn, s.key, n.id, time.Minute)
	check(t, err)
}

func (s *scripted) expect(t *testing.T, want core.Kind) {
	t.Helper()
	payload, err := s.conn.Receive()
	check(t, err)
	if got := core.Decode(payload).Kind; got != want {
		t.Fatalf("received %v, want %v", got, want)
	}
}

func (s *scripted) awaitClose() {
	for err := error(nil); err == nil; {
		_, err = s.conn.Receive()
	}
}

// pair returns a node that is connected to a friend and also knows other.
func pair(t *testing.T, other Peer) (node, friend *Node) {
	node, friend = listen(t), listen(t)
	run(t, friend, node.Self())
	run(t, node, friend.Self(), other)
	await(t, node, "connected", func(s Status) bool { return len(s.Connections) == 1 && len(s.Pending) == 0 })
	await(t, friend, "connected", func(s Status) bool { return len(s.Connections) == 1 })
	return node, friend
}

func wantConnected(t *testing.T, a, b *Node) {
	t.Helper()
	if !slices.Equal(a.Status().Connections, []string{b.Self().ID}) || !slices.Equal(b.Status().Connections, []string{a.Self().ID}) {
		t.Errorf("want the two connected to each other alone: %+v and %+v", a.Status(), b.Status())
	}
}

var badFrames = map[string][]byte{
	"oversized": {0xff, 0xff, 0xff, 0xff},
	"truncated": {0, 0, 0, 9, byte(core.Meta)},
	"garbage":   wire.AppendFrame(nil, []byte("garbage")),
	"empty":     wire.AppendFrame(nil, nil),
	"trailing":  wire.AppendFrame(nil, []byte{byte(core.Meta), 0, 0}),
}

func TestBadFrameClosesOnlyItsLink(t *testing.T) {
	for name, frame := range badFrames {
		t.Run(name, func(t *testing.T) {
			bad := newScripted(1)
			node, friend := pair(t, bad.self())
			send := func() {
				_, err := bad.raw.Write(frame)
				check(t, err)
				if name == "truncated" {
					check(t, bad.raw.(*net.TCPConn).CloseWrite())
				}
				bad.awaitClose()
			}

			bad.dial(t, node)
			send()
			if got := node.Status().Blacklist; got != nil {
				t.Errorf("a caller with no identity got %v blacklisted", got)
			}

			bad.greet(t, node)
			bad.expect(t, core.Welcome)
			check(t, bad.conn.Send(core.Message{Kind: core.Conn}.Encode()))
			bad.expect(t, core.Conn)
			send()
			await(t, node, "blacklisted", func(s Status) bool { return slices.Equal(s.Blacklist, []string{bad.self().ID}) })
			wantConnected(t, node, friend)
		})
	}
}

func TestStrangersAndImpostorsAreTurnedAway(t *testing.T) {
	known, stranger := newScripted(1), newScripted(2)
	node, friend := pair(t, known.self())
	// The impostor shows the known peer's public key, but signs with its own.
	impostor := &scripted{key: slices.Concat(stranger.key[:ed25519.SeedSize], known.key[ed25519.SeedSize:])}
	for _, peer := range []*scripted{stranger, impostor} {
		peer.greet(t, node)
		if payload, err := peer.conn.Receive(); err == nil {
			t.Errorf("received %v, want the link closed", core.Decode(payload).Kind)
		}
	}
	known.greet(t, node)
	known.expect(t, core.Welcome)
	wantConnected(t, node, friend)
}

func TestDisconnectReachesThePeer(t *testing.T) {
	node, friend := pair(t, newScripted(1).self())
	if !node.Disconnect(friend.Self().ID) || node.Disconnect(friend.Self().ID) {
		t.Error("want true from the first Disconnect and false from the second")
	}
	await(t, friend, "disconnected", func(s Status) bool { return len(s.Connections) == 0 && len(s.Blacklist) == 1 })
}

func TestBadConfig(t *testing.T) {
	const addr = "127.0.0.1:0"
	for want, cfg := range map[string]Config{
		"Addr":      {Min: 1, Max: 2},
		"Min < Max": {Addr: addr, Min: 2, Max: 2},
		"MinPeers":  {Addr: addr, Min: 2, Max: 3, MinPeers: 1},
		"Metadata":  {Addr: addr, Min: 1, Max: 2, Metadata: make([]byte, core.MaxMetadata+1)},
		"Timeout":   {Addr: addr, Min: 1, Max: 2, Timeout: -1},
		"Key":       {Addr: addr, Min: 1, Max: 2, Key: []byte("short")},
	} {
		if _, err := Listen(cfg); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("Listen = %v, want an error about %s", err, want)
		}
	}
}

func TestDiscoverWantsEnoughPeersOnce(t *testing.T) {
	n, peer := listen(t), newScripted(1).self()
	if n.Discover([]Peer{n.Self()}) == nil {
		t.Error("the node counted itself as a peer")
	}
	check(t, n.Discover([]Peer{peer}))
	if n.Discover([]Peer{peer}) == nil {
		t.Error("a node with peers took a second list")
	}
}
