package handshaketest

import (
	"context"
	"crypto/ed25519"
	"io"
	"maps"
	"math/rand/v2"
	"net"
	"sync"
	"time"

	"github.com/tracefit/tracefit/impl/handshake"
	"github.com/tracefit/tracefit/impl/handshake/internal/core"
	"github.com/tracefit/tracefit/impl/handshake/internal/link"
	"github.com/tracefit/tracefit/impl/internal/wire"
)

// patience bounds a rogue's stay on a link whose node has stopped.
const patience = 20 * time.Second

// A Rogue is a bad peer on loopback. On each link it follows the handshake for a
// few messages, or to the end, and then misbehaves.
type Rogue struct {
	key    ed25519.PrivateKey
	server *wire.Server

	mu     sync.Mutex
	rng    *rand.Rand
	turn   int
	faults map[string]int
}

// NewRogue returns a rogue that listens on loopback and is silent until [Rogue.Start].
func NewRogue(seed uint64) (*Rogue, error) {
	_, key, err := ed25519.GenerateKey(nil)
	if err != nil {
		return nil, err
	}
	server, err := wire.Listen("127.0.0.1:0", wire.Options{})
	if err != nil {
		return nil, err
	}
	rng := rand.New(rand.NewPCG(seed, 0))
	return &Rogue{key: key, server: server, rng: rng, turn: rng.IntN(len(misdeeds)), faults: map[string]int{}}, nil
}

// Self returns the rogue as nodes should list it.
func (r *Rogue) Self() handshake.Peer {
	return handshake.Peer{ID: handshake.IDOf(r.key.Public().(ed25519.PublicKey)), Addr: r.server.Addr()}
}

// Start answers calls in the background, and calls each of the test's nodes
// once, in turn. The rogue's nacks offer some of those nodes. With stall set it
// may also fall silent, which costs its peer a time-out. The channel closes
// after the last call.
func (r *Rogue) Start(nodes []handshake.Peer, stall bool) <-chan struct{} {
	r.server.Accept(func(_ context.Context, conn *wire.Conn) {
		if _, err := link.Greet(conn, r.key, "", patience); err == nil {
			r.play(session{conn: conn}, nodes, stall)
		}
	})
	done := make(chan struct{})
	started := r.server.Go(func(ctx context.Context) {
		defer close(done)
		for _, node := range nodes {
			r.call(ctx, node, nodes, stall)
		}
	})
	if !started {
		close(done)
	}
	return done
}

// Faults counts what the rogue has done so far, by kind.
func (r *Rogue) Faults() map[string]int {
	r.mu.Lock()
	defer r.mu.Unlock()
	return maps.Clone(r.faults)
}

// Close drops every link and waits for the rogue's goroutines.
func (r *Rogue) Close() error { return r.server.Close() }

func (r *Rogue) call(ctx context.Context, node handshake.Peer, nodes []handshake.Peer, stall bool) {
	raw, err := new(net.Dialer).DialContext(ctx, "tcp", node.Addr)
	if err != nil {
		return
	}
	conn := wire.NewConn(raw, wire.Options{})
	defer conn.Close()
	defer context.AfterFunc(ctx, func() { _ = raw.Close() })()
	if _, err := link.Greet(conn, r.key, core.ID(node.ID), patience); err == nil {
		r.play(session{conn: conn, raw: raw}, nodes, stall)
	}
}

// session is one link. Only a caller has the socket under it.
type session struct {
	conn  *wire.Conn
	raw   io.Writer
	offer []core.Peer
	noise []byte
}

func (s session) send(m core.Message) { _ = s.conn.Send(m.Encode()) } // the node may have hung up

const silence = "silence"

var misdeeds = []struct {
	name string
	do   func(session)
}{
	{"garbage frame", func(s session) { _ = s.conn.Send(s.noise) }},
	{"repeated conn", func(s session) { s.send(core.Message{Kind: core.Conn}); s.send(core.Message{Kind: core.Conn}) }},
	{"nack", func(s session) { s.send(core.Message{Kind: core.Nack, Offer: s.offer}) }},
	{"oversized frame", func(s session) { _ = s.conn.Send(make([]byte, core.MaxFrame+1)) }},
	{"early ack", func(s session) { s.send(core.Message{Kind: core.Ack}); s.send(core.Message{Kind: core.Ack}) }},
	{"truncated frame", func(s session) {
		if s.raw != nil {
			_, _ = s.raw.Write(wire.AppendFrame(nil, s.noise)[:6])
		}
	}},
	{"repeated meta", func(s session) { s.send(core.Message{Kind: core.Meta}); s.send(core.Message{Kind: core.Meta}) }},
	{"disconnect", func(s session) { s.send(core.Message{Kind: core.Disconnect}) }},
	{"abort", func(s session) { s.send(core.Message{Kind: core.Abort}) }},
	{silence, func(s session) {
		for {
			if _, err := s.conn.Receive(); err != nil {
				return
			}
		}
	}},
}

// play keeps to the protocol for some turns and then does the next misdeed.
func (r *Rogue) play(s session, nodes []handshake.Peer, stall bool) {
	r.mu.Lock()
	turns := r.rng.IntN(4)
	s.noise = []byte{0xff, byte(r.rng.Uint32()), byte(r.rng.Uint32()), byte(r.rng.Uint32())}
	for _, i := range r.rng.Perm(len(nodes))[:min(3, len(nodes))] {
		s.offer = append(s.offer, core.Peer{ID: core.ID(nodes[i].ID), Addr: nodes[i].Addr})
	}
	r.turn++
	if (!stall || r.faults[silence] > 0) && misdeeds[r.turn%len(misdeeds)].name == silence {
		r.turn++
	}
	misdeed := misdeeds[r.turn%len(misdeeds)]
	r.mu.Unlock()
	if misdeed.name == silence {
		turns = min(turns, 2) // a finished connection would take four times as long to expire
	}

	if s.conn.SetReadDeadline(time.Now().Add(patience)) != nil {
		return
	}
	script := []core.Kind{core.Conn, core.Meta, core.Ack}[:turns]
	if s.raw == nil {
		s.send(core.Message{Kind: core.Welcome})
	}
	for i := 0; ; i++ {
		if _, err := s.conn.Receive(); err != nil {
			return
		}
		if i == len(script) {
			break
		}
		s.send(core.Message{Kind: script[i]})
		if s.raw == nil && script[i] == core.Ack {
			break // the callee has the last word
		}
	}
	name := misdeed.name
	if name == "truncated frame" && s.raw == nil {
		name = "dropped link"
	}
	r.mu.Lock()
	r.faults[name]++
	r.mu.Unlock()
	misdeed.do(s)
	// Draining ends in a close, which Receive waits for.
	s.conn.Drain()
	for err := error(nil); err == nil; {
		_, err = s.conn.Receive()
	}
}
