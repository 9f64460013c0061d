// Package fastsynctest holds test doubles for package fastsync: faulty peers,
// which speak the real wire protocol, and a simulator that hosts the same
// reactor as Sync does, with no goroutines, sockets or clock.
package fastsynctest

import (
	"context"
	"crypto/ed25519"
	"crypto/sha256"
	"fmt"
	"io"
	"net"
	"slices"
	"time"

	"github.com/tracefit/tracefit/impl/fastsync/chain"
	"github.com/tracefit/tracefit/impl/fastsync/internal/reactor"
	"github.com/tracefit/tracefit/impl/internal/wire"
)

// key signs the test chains. It is no secret.
var key = ed25519.NewKeyFromSeed(make([]byte, ed25519.SeedSize))

// NewChain returns a chain of the given height, whose payloads depend only on the seed.
func NewChain(seed uint64, height int) *chain.Chain {
	c := chain.New(key.Public().(ed25519.PublicKey))
	for h := 1; h <= height; h++ {
		sum := sha256.Sum256(fmt.Append(nil, seed, h))
		if err := c.Produce(key, slices.Repeat(sum[:], 1+int(sum[0])%16)); err != nil {
			panic(err) // the key is the chain's and the payload is small
		}
	}
	return c
}

// Fault is a way to answer a request.
type Fault uint8

// The faults.
const (
	Honest   Fault = iota
	Slow           // answers, after a pause
	Silent         // does not answer
	Gone           // closes the connection
	Forge          // changes the block's payload
	Fork           // sends a signed block of another branch
	Withhold       // says that it lacks the block
	Repeat         // sends its answer twice
	Meddle         // sends the next block instead, which is likely another peer's to send
	Shrink         // reports height 0
	Boast          // reports one block more than it has, and forges that block
	Garble         // sends a frame that does not decode
	// Faults is the number of faults.
	Faults
)

func (f Fault) String() string {
	if f >= Faults {
		return fmt.Sprintf("fault %d", uint8(f))
	}
	return [...]string{"honest", "slow", "silent", "gone", "forge", "fork", "withhold", "repeat", "meddle", "shrink", "boast", "garble"}[f]
}

// answer returns the frames with which a peer that holds c answers a request.
// Slow and Gone are for the host to act out.
func (f Fault) answer(c *chain.Chain, request reactor.Message) [][]byte {
	m, _ := reactor.Answer(c, request)
	switch {
	case f == Silent:
		return nil
	case f == Repeat:
		return [][]byte{m.Encode(), m.Encode()}
	case f == Garble:
		return [][]byte{append(m.Encode(), 0xff)}
	case f == Meddle && m.Block != nil:
		m, _ = reactor.Answer(c, reactor.Message{Type: reactor.BlockRequest, Height: m.Height + 1})
	case f == Shrink:
		m = reactor.Message{Type: reactor.StatusResponse}
	case f == Boast && m.Type == reactor.StatusResponse:
		m.Height++
	case f == Boast && m.Type == reactor.NoBlockResponse:
		m.Type, m.Block = reactor.BlockResponse, &chain.Block{Height: m.Height, Parent: c.Block(c.Height()).Hash()}
	case f == Withhold && m.Block != nil:
		m = reactor.Message{Type: reactor.NoBlockResponse, Height: m.Height}
	case f == Forge && m.Block != nil:
		forged := *m.Block
		forged.Payload = []byte("forged")
		m.Block = &forged
	case f == Fork && m.Block != nil:
		forked := *m.Block
		forked.Parent[0]++
		hash := forked.Hash()
		copy(forked.Signature[:], ed25519.Sign(key, hash[:]))
		m.Block = &forked
	}
	return [][]byte{m.Encode()}
}

// Peer is honest until it is asked for a height of From or more, and faulty from then on.
type Peer struct {
	Chain *chain.Chain
	Fault Fault
	From  int
	// OnFault, if set, is called once on each connection that turns faulty.
	OnFault func()
}

// slowPause is far below any time-out, yet long enough for other peers to overtake.
const slowPause = time.Millisecond

// Serve takes over listener and answers requests until it is closed.
func (p Peer) Serve(listener net.Listener) io.Closer {
	s := wire.NewServer(listener, wire.Options{MaxFrame: reactor.MaxFrame})
	s.Accept(func(_ context.Context, conn *wire.Conn) {
		for fault := Honest; ; {
			frame, err := conn.Receive()
			if err != nil {
				return
			}
			request, err := reactor.Decode(frame)
			if err != nil {
				return
			}
			if fault != p.Fault && request.Height >= p.From {
				fault = p.Fault
				if p.OnFault != nil {
					p.OnFault()
				}
			}
			switch fault {
			case Gone:
				return
			case Slow:
				time.Sleep(slowPause)
			}
			for _, frame := range fault.answer(p.Chain, request) {
				_ = conn.Send(frame) // the next Receive notices a failure
			}
		}
	})
	return s
}
