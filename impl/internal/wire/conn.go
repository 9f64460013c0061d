package wire

import (
	"bufio"
	"errors"
	"net"
	"sync"
	"time"
)

var (
	// ErrClosed reports the use of a connection or server that was closed on this side.
	ErrClosed = errors.New("wire: closed")
	// ErrStalled reports a peer that reads too slowly for the outgoing queue.
	ErrStalled = errors.New("wire: outgoing queue is full")
)

// Options are the limits of a connection or server. A zero field takes its default.
type Options struct {
	MaxFrame     int           // largest payload in either direction; 1 MiB
	MaxQueued    int           // bytes that may wait to be written; four frames of MaxFrame, at least 1 MiB
	MaxConns     int           // connections above which a server turns new callers away; 4096
	WriteTimeout time.Duration // longest wait for the peer to take queued bytes; 30 s
}

func (o Options) withDefaults() Options {
	if o.MaxFrame <= 0 {
		o.MaxFrame = 1 << 20
	}
	if o.MaxQueued <= 0 {
		o.MaxQueued = max(4*(o.MaxFrame+headerSize), 1<<20)
	}
	if o.MaxConns <= 0 {
		o.MaxConns = 4096
	}
	if o.WriteTimeout <= 0 {
		o.WriteTimeout = 30 * time.Second
	}
	return o
}

// Conn carries frames in both directions. One goroutine at a time may call
// Receive; the other methods are safe for concurrent use.
type Conn struct {
	raw  net.Conn
	in   *bufio.Reader
	opts Options
	done chan struct{} // closed when the writer has returned

	mu       sync.Mutex
	wake     sync.Cond
	queue    []byte
	draining bool
	err      error // why the connection closed
}

// NewConn takes over raw. The caller must Close the result.
func NewConn(raw net.Conn, opts Options) *Conn {
	c := &Conn{raw: raw, in: bufio.NewReader(raw), opts: opts.withDefaults(), done: make(chan struct{})}
	c.wake.L = &c.mu
	go c.write()
	return c
}

// Send queues a copy of payload and never blocks. A full queue closes the
// connection, so the peer always sees a prefix of what was sent, with no gaps.
func (c *Conn) Send(payload []byte) error {
	if len(payload) > c.opts.MaxFrame {
		return tooLarge(int64(len(payload)), c.opts.MaxFrame)
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	switch {
	case c.err != nil:
		return c.err
	case c.draining:
		return ErrClosed
	case len(c.queue)+headerSize+len(payload) > c.opts.MaxQueued:
		return c.failLocked(ErrStalled)
	}
	c.queue = AppendFrame(c.queue, payload)
	c.wake.Signal()
	return nil
}

// Receive waits for the next payload, which the caller may keep. Any error closes the connection.
func (c *Conn) Receive() ([]byte, error) {
	payload, err := ReadFrame(c.in, c.opts.MaxFrame)
	if err != nil {
		return nil, c.fail(err)
	}
	return payload, nil
}

// SetReadDeadline makes Receive fail after t. The zero time means never.
func (c *Conn) SetReadDeadline(t time.Time) error { return c.raw.SetReadDeadline(t) }

// NetConn returns the connection that c took over, for its TLS state.
func (c *Conn) NetConn() net.Conn { return c.raw }

// RemoteAddr returns the peer's network address.
func (c *Conn) RemoteAddr() net.Addr { return c.raw.RemoteAddr() }

// Drain closes the connection once the queued frames are written. It does not block.
func (c *Conn) Drain() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.draining = true
	c.wake.Signal()
}

// Close drops what is queued, interrupts Receive and waits for the writer to
// stop. It may be called more than once.
func (c *Conn) Close() {
	_ = c.fail(ErrClosed)
	<-c.done
}

// fail closes the socket and returns the first reason given for doing so.
func (c *Conn) fail(reason error) error {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.failLocked(reason)
}

func (c *Conn) failLocked(reason error) error {
	if c.err == nil {
		c.err, c.queue = reason, nil
		_ = c.raw.Close() // reason is the error worth keeping
		c.wake.Signal()
	}
	return c.err
}

// write sends everything queued with one system call, swapping two buffers.
func (c *Conn) write() {
	defer close(c.done)
	var batch []byte
	for {
		c.mu.Lock()
		for len(c.queue) == 0 && c.err == nil && !c.draining {
			c.wake.Wait()
		}
		batch, c.queue = c.queue, batch[:0]
		c.mu.Unlock()
		if len(batch) == 0 {
			_ = c.fail(ErrClosed)
			return
		}
		err := c.raw.SetWriteDeadline(time.Now().Add(c.opts.WriteTimeout))
		if err == nil {
			_, err = c.raw.Write(batch)
		}
		if err != nil {
			_ = c.fail(err)
			return
		}
	}
}
