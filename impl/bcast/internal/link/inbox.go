package link

import (
	"context"
	"crypto/tls"
	"errors"
	"io"
	"sync"
	"sync/atomic"

	"github.com/tracefit/tracefit/impl/internal/wire"
)

// inbox is how far one peer's messages have been handled.
type inbox struct {
	conn atomic.Pointer[wire.Conn]

	mu          sync.Mutex // an old and a new connection may overlap
	epoch, next uint64
}

// serve takes batches from one caller until it misbehaves or goes away.
func (m *Mesh) serve(ctx context.Context, conn *wire.Conn) {
	from := m.identify(ctx, conn)
	if from == 0 {
		m.rejected.Add(1)
		return
	}
	// One connection for each peer, so that none can take every slot.
	if old := m.inboxes[from-1].conn.Swap(conn); old != nil {
		old.Close()
	}
	for {
		frame, err := conn.Receive()
		if err != nil {
			if errors.Is(err, wire.ErrTooLarge) || errors.Is(err, io.ErrUnexpectedEOF) {
				m.rejected.Add(1)
			}
			return
		}
		if m.take(ctx, from, frame) != nil {
			if ctx.Err() == nil {
				m.rejected.Add(1)
			}
			return
		}
		if conn.Send(nil) != nil {
			return
		}
	}
}

// identify returns the number of the caller, or 0 for a stranger.
func (m *Mesh) identify(ctx context.Context, conn *wire.Conn) int {
	ctx, cancel := context.WithTimeout(ctx, handshakeTimeout)
	defer cancel()
	secure, ok := conn.NetConn().(*tls.Conn)
	if !ok || secure.HandshakeContext(ctx) != nil {
		return 0
	}
	return numberOf(secure.ConnectionState(), m.config.Peers)
}

// take handles the messages of a frame that are new. The others were sent
// again because their acknowledgement was lost.
func (m *Mesh) take(ctx context.Context, from int, frame []byte) error {
	batch, err := decodeBatch(frame, m.config.MaxMessage)
	if err != nil {
		return err
	}
	box := &m.inboxes[from-1]
	box.mu.Lock()
	defer box.mu.Unlock()
	fresh, next := batch.Messages, batch.First+uint64(len(batch.Messages))
	if batch.Epoch == box.epoch && batch.First < box.next {
		if next <= box.next {
			return nil
		}
		fresh = fresh[box.next-batch.First:]
	}
	if err := m.config.Handle(ctx, from, fresh); err != nil {
		return err
	}
	box.epoch, box.next = batch.Epoch, next
	return nil
}
