package bootstraptest

import (
	"context"
	"net"
	"slices"
	"sync/atomic"

	"github.com/tracefit/tracefit/impl/bootstrap"
	"github.com/tracefit/tracefit/impl/bootstrap/internal/protocol"
	"github.com/tracefit/tracefit/impl/internal/wire"
)

// Fault is a way to misbehave.
type Fault string

// The faults.
const (
	Mute            Fault = "mute"           // never sends its branch
	FalseHead       Fault = "false head"     // announces a higher, fitter head
	BadHistory      Fault = "bad history"    // lists two blocks at one level
	StallHeaders    Fault = "stalled header" // ignores requests for headers
	StallOperations Fault = "stalled ops"    // ignores requests for operations
	ForgeHeader     Fault = "forged header"  // alters headers
	ForgeOperations Fault = "forged ops"     // alters operations
	Garbage         Fault = "garbage frame"  // sends frames that do not decode
)

// Faulty is a peer that serves a chain over TCP with one fault.
type Faulty struct {
	server   *wire.Server
	store    bootstrap.Store
	fault    Fault
	patience atomic.Int64
	injected atomic.Int64
}

// ServeFaulty takes over the listener. A fault that spoils headers or operations
// begins after the peer has given that many good answers of the kind.
func ServeFaulty(listener net.Listener, store bootstrap.Store, fault Fault, after int) *Faulty {
	f := &Faulty{server: wire.NewServer(listener, protocol.Limits), store: store, fault: fault}
	f.patience.Store(int64(after))
	f.server.Accept(f.serve)
	return f
}

// Injected counts the answers that were spoiled or held back.
func (f *Faulty) Injected() int { return int(f.injected.Load()) }

// Close stops the peer and waits for its goroutines.
func (f *Faulty) Close() error { return f.server.Close() }

func (f *Faulty) serve(_ context.Context, c *wire.Conn) {
	for {
		payload, err := c.Receive()
		if err != nil {
			return
		}
		request, err := protocol.Decode(payload)
		answer, ok := protocol.Answer(f.store, request)
		if err != nil || !ok {
			return
		}
		payload = answer.Encode()
		if spoiled, applies := f.spoil(answer); applies && (answer.Kind == CurrentBranch || f.patience.Add(-1) < 0) {
			f.injected.Add(1)
			payload = spoiled
		}
		if payload != nil && c.Send(payload) != nil {
			return
		}
	}
}

// spoil returns what to send in place of a true answer, which is nil for nothing, if the fault applies to it.
func (f *Faulty) spoil(m Message) (payload []byte, applies bool) {
	switch f.fault {
	case Mute:
		return nil, m.Kind == CurrentBranch
	case StallHeaders:
		return nil, m.Kind == BlockHeader
	case StallOperations:
		return nil, m.Kind == Operations
	case Garbage:
		return append(m.Encode(), "junk"...), m.Kind == BlockHeader
	case FalseHead:
		m.Header.Level, m.Header.Fitness, m.History = m.Header.Level+100, m.Header.Fitness+1000, nil
		applies = m.Kind == CurrentBranch
	case BadHistory:
		m.History = slices.Insert(m.History, 0, Point{Level: m.Header.Level})
		applies = m.Kind == CurrentBranch
	case ForgeHeader:
		m.Header.Context[0]++
		applies = m.Kind == BlockHeader
	case ForgeOperations:
		m.Ops = [][]byte{[]byte("pay the forger")}
		applies = m.Kind == Operations
	}
	return m.Encode(), applies
}
