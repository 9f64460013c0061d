package link

import (
	"context"
	"sync"
	"time"

	"github.com/tracefit/tracefit/impl/internal/wire"
)

const (
	ackTimeout = time.Minute
	firstRetry = 5 * time.Millisecond
	lastRetry  = 2 * time.Second
)

// outbox keeps a peer's messages until it acknowledges them.
type outbox struct {
	wake chan struct{}

	mu           sync.Mutex
	waiting      [][]byte
	bytes        int
	acknowledged uint64
}

func (o *outbox) push(message []byte, limit int) bool {
	o.mu.Lock()
	defer o.mu.Unlock()
	if o.bytes+len(message) > limit {
		return false
	}
	o.waiting = append(o.waiting, message)
	o.bytes += len(message)
	select {
	case o.wake <- struct{}{}:
	default:
	}
	return true
}

// peek returns the next batch and leaves it queued.
func (o *outbox) peek() Batch {
	o.mu.Lock()
	defer o.mu.Unlock()
	n := 0
	for size := 0; n < min(len(o.waiting), batchMessages) && size < batchBytes; n++ {
		size += len(o.waiting[n])
	}
	return Batch{First: o.acknowledged, Messages: o.waiting[:n:n]}
}

func (o *outbox) acknowledge(n int) {
	o.mu.Lock()
	defer o.mu.Unlock()
	for _, message := range o.waiting[:n] {
		o.bytes -= len(message)
	}
	clear(o.waiting[:n])
	o.waiting = o.waiting[n:]
	o.acknowledged += uint64(n)
}

func (o *outbox) traffic() Traffic {
	o.mu.Lock()
	defer o.mu.Unlock()
	return Traffic{Queued: o.acknowledged + uint64(len(o.waiting)), Acknowledged: o.acknowledged}
}

// carry empties one outbox for as long as the mesh lives, dialling when there
// is something to send and sending a batch again until it is acknowledged.
func (m *Mesh) carry(ctx context.Context, to int) {
	box, line := m.outboxes[to-1], line{mesh: m, to: to}
	defer line.hangUp()
	for retry := firstRetry; ctx.Err() == nil; {
		wake, again := box.wake, (<-chan time.Time)(nil)
		if batch := box.peek(); len(batch.Messages) > 0 {
			if line.send(ctx, batch) == nil {
				box.acknowledge(len(batch.Messages))
				retry = firstRetry
				continue
			}
			line.hangUp()
			wake, again = nil, time.After(retry)
			retry = min(2*retry, lastRetry)
		}
		select {
		case <-ctx.Done():
		case <-wake:
		case <-again:
		}
	}
}

// line is the current connection to one peer, if any.
type line struct {
	mesh   *Mesh
	to     int
	conn   *wire.Conn
	detach func() bool
}

// send returns once the peer has acted on the batch.
func (l *line) send(ctx context.Context, batch Batch) error {
	config := &l.mesh.config
	if l.to == config.Self {
		return config.Handle(ctx, l.to, batch.Messages)
	}
	if l.conn == nil {
		raw, err := config.Identity.Dial(ctx, config.Peers[l.to-1])
		if err != nil {
			return err
		}
		l.conn = wire.NewConn(raw, l.mesh.options())
		l.detach = context.AfterFunc(ctx, l.conn.Close)
	}
	batch.Epoch = l.mesh.epoch
	if err := l.conn.Send(batch.Encode()); err != nil {
		return err
	}
	if err := l.conn.SetReadDeadline(time.Now().Add(ackTimeout)); err != nil {
		return err
	}
	_, err := l.conn.Receive()
	return err
}

func (l *line) hangUp() {
	if l.conn != nil {
		l.detach()
		l.conn.Close()
		l.conn = nil
	}
}
