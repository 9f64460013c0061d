package fastsync_test

import (
	"context"
	"crypto/ed25519"
	"errors"
	"fmt"
	"io"
	"net"
	"os"
	"testing"
	"time"

	"go.uber.org/goleak"

	"github.com/tracefit/tracefit/impl/fastsync"
	"github.com/tracefit/tracefit/impl/fastsync/chain"
	"github.com/tracefit/tracefit/impl/fastsync/fastsynctest"
	"github.com/tracefit/tracefit/impl/fastsync/internal/reactor"
	"github.com/tracefit/tracefit/impl/internal/wire"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

func Example() {
	public, private, _ := ed25519.GenerateKey(nil)
	full := chain.New(public)
	for i := range 100 {
		_ = full.Produce(private, fmt.Append(nil, "block ", i+1))
	}
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		panic(err)
	}
	server := fastsync.Serve(listener, full)
	defer func() { _ = server.Close() }()

	local := chain.New(public)
	err = fastsync.Sync(context.Background(), local, fastsync.Config{Peers: []string{server.Addr()}})
	fmt.Printf("%v, %s\n", err, local.Block(local.Height()).Payload)
	// Output: <nil>, block 100
}

func listen(t *testing.T) net.Listener {
	t.Helper()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = listener.Close() })
	return listener
}

func serve(t *testing.T, c *chain.Chain) string {
	s := fastsync.Serve(listen(t), c)
	t.Cleanup(func() { _ = s.Close() })
	return s.Addr()
}

func serveFaulty(t *testing.T, p fastsynctest.Peer) string {
	listener := listen(t)
	s := p.Serve(listener)
	t.Cleanup(func() { _ = s.Close() })
	return listener.Addr().String()
}

func mustSync(t *testing.T, local, truth *chain.Chain, peers ...string) {
	t.Helper()
	err := fastsync.Sync(t.Context(), local, fastsync.Config{Peers: peers, Window: 4, Timeout: 2 * time.Second})
	if err := errors.Join(err, fastsynctest.Compare(truth, local)); err != nil {
		t.Fatalf("at height %d of %d: %v", local.Height(), truth.Height(), err)
	}
}

func TestOneHonestPeerIsEnough(t *testing.T) {
	truth := fastsynctest.NewChain(1, 30)
	for fault := range fastsynctest.Faults {
		for _, start := range []int{0, 29} {
			t.Run(fmt.Sprint(fault, " from ", start), func(t *testing.T) {
				t.Parallel()
				faulty := serveFaulty(t, fastsynctest.Peer{Chain: truth, Fault: fault})
				mustSync(t, truth.Prefix(start), truth, faulty, serve(t, truth), serve(t, truth.Prefix(7)))
			})
		}
	}
}

func TestNothingToFetch(t *testing.T) {
	truth := fastsynctest.NewChain(1, 3)
	mustSync(t, truth.Prefix(3), truth, serve(t, truth))
	mustSync(t, truth.Prefix(3), truth, serve(t, truth.Prefix(0)))
}

func TestAStalledSyncCanBeResumed(t *testing.T) {
	truth := fastsynctest.NewChain(1, 30)
	local := truth.Prefix(0)
	forger := serveFaulty(t, fastsynctest.Peer{Chain: truth, Fault: fastsynctest.Forge, From: 20})
	err := fastsync.Sync(t.Context(), local, fastsync.Config{Peers: []string{forger}})
	if !errors.Is(err, fastsync.ErrStalled) || local.Height() != 19 {
		t.Fatalf("got %v at height %d, want ErrStalled at 19", err, local.Height())
	}
	mustSync(t, local, truth, serve(t, truth))
}

func TestCancel(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	truth := fastsynctest.NewChain(1, 3)
	silent := serveFaulty(t, fastsynctest.Peer{Chain: truth, Fault: fastsynctest.Silent, From: 1, OnFault: cancel})
	if err := fastsync.Sync(ctx, truth.Prefix(0), fastsync.Config{Peers: []string{silent}}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want context.Canceled", err)
	}
}

func TestBadConfigs(t *testing.T) {
	c := fastsynctest.NewChain(1, 3)
	peers := []string{serve(t, c)}
	for _, config := range []fastsync.Config{{}, {Peers: peers, Window: 1}, {Peers: peers, MaxHeight: 2}, {Peers: peers, Timeout: -1}} {
		if err := fastsync.Sync(t.Context(), c, config); err == nil {
			t.Errorf("%+v was accepted", config)
		}
	}
}

var badFrames = map[string][]byte{
	"oversized": {0xff, 0xff, 0xff, 0xff},
	"truncated": {0, 0, 0, 9, 1},
	"garbage":   wire.AppendFrame(nil, []byte("GET / HTTP/1.1")),
	"empty":     wire.AppendFrame(nil, nil),
}

// expectClose sends a bad frame and waits for the other side to hang up.
func expectClose(conn net.Conn, name string) error {
	defer func() { _ = conn.Close() }()
	if _, err := conn.Write(badFrames[name]); err != nil {
		return err
	}
	if name == "truncated" {
		_ = conn.(*net.TCPConn).CloseWrite()
	}
	_ = conn.SetReadDeadline(time.Now().Add(time.Minute))
	if _, err := io.Copy(io.Discard, conn); errors.Is(err, os.ErrDeadlineExceeded) {
		return errors.New("the connection stayed open")
	}
	return nil
}

func TestBadFrameClosesOneConnectionOfAServer(t *testing.T) {
	addr := serve(t, fastsynctest.NewChain(1, 3))
	dial := func() net.Conn {
		conn, err := net.Dial("tcp", addr)
		if err != nil {
			t.Fatal(err)
		}
		return conn
	}
	good := wire.NewConn(dial(), wire.Options{})
	defer good.Close()
	for name := range badFrames {
		err := errors.Join(expectClose(dial(), name), good.Send(reactor.Message{Type: reactor.StatusRequest}.Encode()))
		frame, _ := good.Receive()
		if m, _ := reactor.Decode(frame); err != nil || m.Height != 3 {
			t.Errorf("%s: %v; the other connection got %+v", name, err, m)
		}
	}
}

func TestBadFrameClosesOneConnectionOfASync(t *testing.T) {
	truth := fastsynctest.NewChain(1, 10)
	for name := range badFrames {
		bad, good, closed := listen(t), listen(t), make(chan error, 1)
		// The good peer starts only once the bad one has been hung up on.
		go func() {
			conn, err := bad.Accept()
			if err == nil {
				err = expectClose(conn, name)
			}
			s := fastsync.Serve(good, truth)
			t.Cleanup(func() { _ = s.Close() })
			closed <- err
		}()
		local := truth.Prefix(0)
		err := fastsync.Sync(t.Context(), local, fastsync.Config{Peers: []string{bad.Addr().String(), good.Addr().String()}})
		if err := errors.Join(err, <-closed, fastsynctest.Compare(truth, local)); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}
