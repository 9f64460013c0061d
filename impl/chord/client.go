package chord

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"net"
	"sync"
	"time"

	"github.com/tracefit/tracefit/impl/chord/internal/core"
	"github.com/tracefit/tracefit/impl/internal/wire"
)

// maxIdle bounds the connections that a node keeps open for reuse.
const maxIdle = 16

var errNoAddress = errors.New("chord: the peer has no address")

// client makes requests, and keeps one idle connection for each recent peer.
type client struct {
	timeout    time.Duration
	successors int

	mu   sync.Mutex
	idle map[string]*link // nil once closed
}

// link is a connection with one exchange at a time. Its writes are synchronous,
// so a Release has reached the kernel before the node can stop.
type link struct {
	addr string
	conn net.Conn
	in   *bufio.Reader
}

// call sends a request and waits for its reply. On success the caller must pass the link to finish.
func (c *client) call(ctx context.Context, request core.Message) (core.Message, *link, error) {
	deadline := time.Now().Add(c.timeout)
	l, err := c.connect(ctx, request.To.Addr, deadline)
	if err != nil {
		return core.Message{}, nil, err
	}
	interrupt := context.AfterFunc(ctx, l.close)
	reply, err := c.exchange(l, request, deadline)
	if !interrupt() {
		err = ctx.Err()
	}
	if err != nil {
		l.close()
		return core.Message{}, nil, err
	}
	return reply, l, nil
}

func (c *client) exchange(l *link, request core.Message, deadline time.Time) (core.Message, error) {
	if err := l.write(request, deadline); err != nil {
		return core.Message{}, err
	}
	payload, err := wire.ReadFrame(l.in, maxFrame)
	if err != nil {
		return core.Message{}, err
	}
	reply, err := decode(payload, c.successors)
	if err == nil && !answers(reply, request) {
		err = fmt.Errorf("chord: %s sent a reply that does not fit the request", l.addr)
	}
	return reply, err
}

func answers(reply, request core.Message) bool {
	switch {
	case reply.Seq != request.Seq:
		return false
	case reply.Kind == core.Gone:
		return true
	case request.Kind == core.Find:
		return reply.Kind == core.Route
	}
	return (reply.Kind == core.Answer || reply.Kind == core.Busy) && reply.From.ID == request.To.ID
}

// finish sends the messages that end an exchange, and keeps the link for reuse.
func (c *client) finish(l *link, last ...core.Message) {
	for _, m := range last {
		if l.write(m, time.Now().Add(c.timeout)) != nil {
			l.close() // the peer takes that as a Release
			return
		}
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.idle == nil || c.idle[l.addr] != nil {
		l.close()
		return
	}
	for addr, victim := range c.idle {
		if len(c.idle) < maxIdle {
			break
		}
		victim.close()
		delete(c.idle, addr)
	}
	c.idle[l.addr] = l
}

func (c *client) connect(ctx context.Context, addr string, deadline time.Time) (*link, error) {
	if addr == "" {
		return nil, errNoAddress
	}
	c.mu.Lock()
	l := c.idle[addr]
	delete(c.idle, addr)
	c.mu.Unlock()
	if l != nil {
		return l, nil
	}
	dialer := net.Dialer{Deadline: deadline}
	conn, err := dialer.DialContext(ctx, "tcp", addr)
	if err != nil {
		return nil, err
	}
	return &link{addr: addr, conn: conn, in: bufio.NewReaderSize(conn, 512)}, nil
}

func (c *client) close() {
	c.mu.Lock()
	defer c.mu.Unlock()
	for _, l := range c.idle {
		l.close()
	}
	c.idle = nil
}

func (l *link) write(m core.Message, deadline time.Time) error {
	if err := l.conn.SetDeadline(deadline); err != nil {
		return err
	}
	_, err := l.conn.Write(wire.AppendFrame(nil, encode(m)))
	return err
}

func (l *link) close() { _ = l.conn.Close() }
