// Package fastsync downloads and verifies a chain of blocks over TCP, from
// peers that may be slow, short, lying or gone. [Serve] offers a chain and
// [Sync] catches up with it.
//
// Blocks are signed, so connections need no authentication: a bad peer can
// waste time but cannot change what is stored.
package fastsync

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"sync/atomic"
	"time"

	"github.com/tracefit/tracefit/conformance/emit"
	"github.com/tracefit/tracefit/impl/fastsync/chain"
	"github.com/tracefit/tracefit/impl/fastsync/internal/reactor"
	"github.com/tracefit/tracefit/impl/fastsync/scheduler"
	"github.com/tracefit/tracefit/impl/internal/wire"
)

// ErrStalled reports a sync that ended behind its peers, or with none left.
var ErrStalled = errors.New("fastsync: stalled")

// The reactor's time-outs, in ticks. A busy machine delivers fewer ticks, so
// its own slowness is not blamed on its peers.
const (
	requestTicks = 50
	stallTicks   = 20 * requestTicks
)

// Config describes a sync. A zero field takes its default.
type Config struct {
	// Peers are TCP addresses. A peer's id in the log is its index.
	Peers []string
	// Window is how many blocks may be requested ahead; 32, and at least 2.
	Window int
	// MaxHeight is the greatest height that a peer may claim; 2^31-2. It is the
	// spec's ultimateHeight, so keep it near the chain's height when logging.
	MaxHeight int
	// Timeout is how long a peer may take to answer; 15 s. The sync gives up
	// after twenty times as long without a new block.
	Timeout time.Duration
	// Log takes the scheduler's steps. Nil is off.
	Log *emit.Log
}

// WriteHeader names the spec and its constants in the log. Call it once, before
// [Sync]; syncs with the same constants can share a log as instances.
func (c Config) WriteHeader() { c.scheduler().WriteHeader() }

func (c Config) scheduler() scheduler.Config {
	return scheduler.Config{
		Peers: len(c.Peers), Window: cmp.Or(c.Window, 32), MaxHeight: cmp.Or(c.MaxHeight, math.MaxInt32-1), Log: c.Log,
	}
}

// Sync extends c until no remaining peer is ahead. Nothing else may extend c
// meanwhile. It keeps the blocks that it verified even when it fails, so a
// later call carries on from there, and it leaves no goroutine behind.
func Sync(ctx context.Context, c *chain.Chain, config Config) error {
	tick := cmp.Or(config.Timeout, 15*time.Second) / requestTicks
	if tick <= 0 {
		return fmt.Errorf("fastsync: time-out of %v is too short", config.Timeout)
	}
	sc := config.scheduler()
	if sc.Window < reactor.MinWindow {
		return fmt.Errorf("fastsync: window of %d, want at least %d", sc.Window, reactor.MinWindow)
	}
	sc.Start = c.Height()
	s, err := scheduler.New(sc)
	if err != nil {
		return fmt.Errorf("fastsync: %w", err)
	}
	defer s.Close()
	r := reactor.New(c, s, reactor.Config{RequestTimeout: requestTicks, StallTimeout: stallTicks, StatusInterval: requestTicks / 2})
	n := &node{
		reactor: r,
		server:  wire.NewServer(nil, wire.Options{MaxFrame: reactor.MaxFrame}),
		links:   make([]link, len(config.Peers)),
		request: make(signal, 1), process: make(signal, 1), idle: make(signal, 1),
	}
	defer func() { _ = n.server.Close() }() // only a listener can fail to close
	n.start(config.Peers)

	ticker := time.NewTicker(tick)
	defer ticker.Stop()
	for {
		select {
		case <-ctx.Done():
			return context.Cause(ctx)
		case <-ticker.C:
			n.run(r.Tick())
			n.wake()
		case <-n.idle:
		}
		switch done, caughtUp := r.Done(); {
		case done && caughtUp:
			return nil
		case done:
			return fmt.Errorf("%w at height %d: no peer supplied the next block", ErrStalled, c.Height())
		}
	}
}

// node gives each of the reactor's tasks a goroutine.
type node struct {
	reactor *reactor.Reactor
	server  *wire.Server
	links   []link

	request, process, idle signal
}

type link struct {
	conn atomic.Pointer[wire.Conn]
	drop context.CancelFunc
}

// signal wakes a goroutine. Signals that it has not yet taken merge into one.
type signal chan struct{}

func (s signal) send() {
	select {
	case s <- struct{}{}:
	default:
	}
}

func (s signal) wait(ctx context.Context) bool {
	select {
	case <-s:
		return true
	case <-ctx.Done():
		return false
	}
}

func (n *node) start(addrs []string) {
	for id, addr := range addrs {
		ctx, drop := context.WithCancel(n.server.Context())
		n.links[id].drop = drop
		// Deferred, because one peer's goroutine must find every link ready.
		defer n.server.Go(func(context.Context) { n.dial(ctx, id, addr) })
	}
	n.server.Go(func(ctx context.Context) {
		for n.request.wait(ctx) {
			for cmds := n.reactor.Request(); len(cmds) > 0; cmds = n.reactor.Request() {
				n.run(cmds)
			}
		}
	})
	n.server.Go(func(ctx context.Context) {
		for n.process.wait(ctx) {
			for cmds, more := n.reactor.Process(); more; cmds, more = n.reactor.Process() {
				n.run(cmds)
				n.request.send()
			}
			n.idle.send()
		}
	})
}

// dial reads from a peer until it fails or ctx, which is the link's, ends.
func (n *node) dial(ctx context.Context, id int, addr string) {
	lost := func() {
		if ctx.Err() == nil {
			n.run(n.reactor.Disconnected(id))
			n.wake()
		}
	}
	_, err := n.server.Dial(ctx, addr, func(_ context.Context, conn *wire.Conn) {
		defer context.AfterFunc(ctx, conn.Close)()
		n.links[id].conn.Store(conn)
		n.run(n.reactor.Connected(id))
		for ctx.Err() == nil {
			frame, err := conn.Receive()
			if err != nil {
				lost()
				return
			}
			n.run(n.reactor.Receive(id, frame))
			n.wake()
		}
	})
	if err != nil {
		lost()
	}
}

func (n *node) wake() {
	n.request.send()
	n.process.send()
}

func (n *node) run(cmds []reactor.Command) {
	for _, cmd := range cmds {
		if l := &n.links[cmd.Peer]; cmd.Drop {
			l.drop()
		} else {
			// A peer is asked only once it has spoken, and its reader notices a failed send.
			_ = l.conn.Load().Send(cmd.Message.Encode())
		}
	}
}
