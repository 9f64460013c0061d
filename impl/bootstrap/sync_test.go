package bootstrap_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"go.uber.org/goleak"

	"github.com/tracefit/tracefit/impl/bootstrap"
	"github.com/tracefit/tracefit/impl/bootstrap/bootstraptest"
	"github.com/tracefit/tracefit/impl/bootstrap/internal/protocol"
	"github.com/tracefit/tracefit/impl/internal/wire"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

var genesis = bootstrap.Genesis(bootstrap.Hash{})

// chain returns a store of the given height. Chains with the same tag share their blocks.
func chain(t *testing.T, tag string, height int) bootstrap.Store {
	t.Helper()
	s := bootstrap.NewStore(genesis)
	for i := range height {
		if err := s.Append(s.Head().Next(bootstrap.Hash{}, 1, []byte(tag), fmt.Append(nil, i))); err != nil {
			t.Fatal(err)
		}
	}
	return s
}

func listen(t *testing.T) net.Listener {
	t.Helper()
	l, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	return l
}

func closeLater(t *testing.T, c io.Closer) {
	t.Cleanup(func() {
		if err := c.Close(); err != nil {
			t.Error(err)
		}
	})
}

func serve(t *testing.T, stores ...bootstrap.Store) (addrs []string) {
	for _, store := range stores {
		s := bootstrap.Serve(listen(t), store)
		closeLater(t, s)
		addrs = append(addrs, s.Addr())
	}
	return addrs
}

func TestSyncReachesTheHeadWithAQuorum(t *testing.T) {
	a := func(height int) bootstrap.Store { return chain(t, "a", height) }
	for name, c := range map[string]struct {
		own   int
		peers []bootstrap.Store
		want  int
	}{
		"a longer fork is outvoted": {0, []bootstrap.Store{chain(t, "b", 90), a(40), a(40), a(40)}, 40},
		"heads close together":      {0, []bootstrap.Store{a(43), a(42), a(41), a(40)}, 41},
		"heads far apart":           {0, []bootstrap.Store{a(300), a(290), a(270)}, 264}, // the highest level that all three branches list
		"resuming":                  {30, []bootstrap.Store{a(40)}, 40},
		"already there":             {40, []bootstrap.Store{a(41), a(40), a(40)}, 40},
		"all at genesis":            {0, []bootstrap.Store{a(0)}, 0},
	} {
		t.Run(name, func(t *testing.T) {
			store := a(c.own)
			result, err := bootstrap.Sync(t.Context(), store, bootstrap.Config{Peers: serve(t, c.peers...)})
			if want := a(c.want).Head().Header; err != nil || result.Head != want || store.Head().Header != want || result.Banned != nil {
				t.Errorf("got level %d, banned %v, error %v; want level %d", result.Head.Level, result.Banned, err, c.want)
			}
		})
	}
}

func TestSyncWithoutAQuorum(t *testing.T) {
	for name, c := range map[string]struct {
		own   int
		peers []bootstrap.Store
	}{
		"exactly two thirds":       {0, []bootstrap.Store{chain(t, "a", 5), chain(t, "a", 5), chain(t, "b", 5)}},
		"a chain that is not ours": {2, []bootstrap.Store{chain(t, "b", 5)}},
	} {
		t.Run(name, func(t *testing.T) {
			store := chain(t, "a", c.own)
			_, err := bootstrap.Sync(t.Context(), store, bootstrap.Config{Peers: serve(t, c.peers...), Timeout: 100 * time.Millisecond, Strikes: 100})
			if !errors.Is(err, bootstrap.ErrNoQuorum) || store.Head().Header.Level != int64(c.own) {
				t.Errorf("got level %d, error %v", store.Head().Header.Level, err)
			}
		})
	}
}

func TestSyncBansAForger(t *testing.T) {
	source, l := chain(t, "a", 20), listen(t)
	closeLater(t, bootstraptest.ServeFaulty(l, source, bootstraptest.ForgeOperations, 0))
	forger := l.Addr().String()
	result, err := bootstrap.Sync(t.Context(), chain(t, "a", 0), bootstrap.Config{Peers: []string{forger}, Timeout: 100 * time.Millisecond, Strikes: 100})
	if !errors.Is(err, bootstrap.ErrNoQuorum) || !slices.Equal(result.Banned, []string{forger}) {
		t.Errorf("got banned %v, error %v", result.Banned, err)
	}
}

type fullStore struct{ bootstrap.Store }

func (fullStore) Append(bootstrap.Block) error { return io.ErrShortWrite }

func TestSyncStops(t *testing.T) {
	cfg := bootstrap.Config{Peers: serve(t, chain(t, "a", 3))}
	if _, err := bootstrap.Sync(t.Context(), fullStore{chain(t, "a", 0)}, cfg); !errors.Is(err, io.ErrShortWrite) {
		t.Errorf("with a failing store: %v", err)
	}
	l := listen(t) // accepts nobody
	closeLater(t, l)
	ctx, cancel := context.WithTimeout(t.Context(), 10*time.Millisecond)
	defer cancel()
	if _, err := bootstrap.Sync(ctx, chain(t, "a", 0), bootstrap.Config{Peers: []string{l.Addr().String()}}); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("with a context that ends: %v", err)
	}
}

func TestSyncRefusesBadSettings(t *testing.T) {
	one := serve(t, chain(t, "a", 0))
	for want, cfg := range map[string]bootstrap.Config{
		"Peers is empty": {},
		"occurs twice":   {Peers: one, Reserve: one},
		"negative":       {Peers: one, Window: -1},
		"MaxPeers is 1":  {Peers: one, MinPeers: 2},
		"Window is 33":   {Peers: one, Window: 33},
	} {
		if _, err := bootstrap.Sync(t.Context(), chain(t, "a", 0), cfg); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

var badFrames = map[string][]byte{
	"oversized": {0xff, 0xff, 0xff, 0xff},
	"truncated": {0, 0, 0, 9, 1},
	"garbage":   wire.AppendFrame(nil, []byte{0xee, 1, 2}),
	"empty":     wire.AppendFrame(nil, nil),
}

// misbehave sends a bad frame and waits for the other side to hang up.
func misbehave(c net.Conn, name string) error {
	defer func() { _ = c.Close() }()
	_, err := c.Write(badFrames[name])
	if name == "truncated" {
		err = errors.Join(err, c.(*net.TCPConn).CloseWrite())
	}
	_, _ = io.Copy(io.Discard, c) // a reset is a hang-up too
	return err
}

func TestBadFrameClosesOneConnectionOfAServer(t *testing.T) {
	addr := serve(t, chain(t, "a", 3))[0]
	dial := func() net.Conn {
		c, err := net.Dial("tcp", addr)
		if err != nil {
			t.Fatal(err)
		}
		return c
	}
	good := wire.NewConn(dial(), protocol.Limits)
	defer good.Close()
	for name := range badFrames {
		if err := errors.Join(misbehave(dial(), name), good.Send(protocol.Message{Kind: protocol.GetCurrentBranch}.Encode())); err != nil {
			t.Fatal(name, err)
		}
		payload, err := good.Receive()
		if m, _ := protocol.Decode(payload); err != nil || m.Header.Level != 3 {
			t.Errorf("after the %s frame, the other connection got %+v, %v", name, m, err)
		}
	}
}

type countingListener struct {
	net.Listener
	ready    <-chan struct{}
	accepted *atomic.Int32
}

func (l countingListener) Accept() (net.Conn, error) {
	<-l.ready
	c, err := l.Listener.Accept()
	if err == nil {
		l.accepted.Add(1)
	}
	return c, err
}

func TestBadFrameClosesOneConnectionOfANode(t *testing.T) {
	for name := range badFrames {
		t.Run(name, func(t *testing.T) {
			// The honest peers answer only once the node has hung up on the bad one.
			bad, hungUp := listen(t), make(chan struct{})
			closeLater(t, bad)
			go func() {
				defer close(hungUp)
				if c, err := bad.Accept(); err != nil || misbehave(c, name) != nil {
					t.Error("could not send the frame")
				}
			}()
			cfg := bootstrap.Config{Peers: []string{bad.Addr().String()}, Timeout: time.Hour}
			var accepted atomic.Int32
			for range 3 {
				s := bootstrap.Serve(countingListener{listen(t), hungUp, &accepted}, chain(t, "a", 10))
				closeLater(t, s)
				cfg.Peers = append(cfg.Peers, s.Addr())
			}
			result, err := bootstrap.Sync(t.Context(), chain(t, "a", 0), cfg)
			if err != nil || result.Head.Level != 10 || accepted.Load() != 3 {
				t.Errorf("got level %d over %d connections, error %v", result.Head.Level, accepted.Load(), err)
			}
		})
	}
}
