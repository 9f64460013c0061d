package bootstrap

import (
	"context"
	"sync"

	"github.com/tracefit/tracefit/impl/bootstrap/internal/protocol"
	"github.com/tracefit/tracefit/impl/internal/wire"
)

// links are a syncing node's connections. Its methods belong to one goroutine.
type links struct {
	server   *wire.Server
	open     map[string]*link
	arrivals chan arrival
}

// link is one attempt to talk to a peer. Whatever ends it arrives as a Disconnect.
type link struct {
	addr   string
	cancel context.CancelFunc

	mu      sync.Mutex
	conn    *wire.Conn
	backlog [][]byte // sent before the peer picked up
}

type arrival struct {
	link    *link
	message protocol.Message
}

func newLinks() *links {
	return &links{server: wire.NewServer(nil, protocol.Limits), open: map[string]*link{}, arrivals: make(chan arrival, protocol.MaxWindow)}
}

func (ls *links) close() { _ = ls.server.Close() } // only a listener can fail to close

// current is false for a link that was hung up, whose messages must not pass for its successor's.
func (ls *links) current(l *link) bool { return ls.open[l.addr] == l }

func (ls *links) dial(addr string) {
	ctx, cancel := context.WithCancel(ls.server.Context())
	l := &link{addr: addr, cancel: cancel}
	ls.open[addr] = l
	deliver := func(m protocol.Message) {
		select {
		case ls.arrivals <- arrival{l, m}:
		case <-ctx.Done():
		}
	}
	ls.server.Go(func(context.Context) {
		if _, err := ls.server.Dial(ctx, addr, func(_ context.Context, c *wire.Conn) { l.read(ctx, c, deliver) }); err != nil {
			deliver(protocol.Message{Kind: protocol.Disconnect})
		}
	})
}

func (l *link) read(ctx context.Context, c *wire.Conn, deliver func(protocol.Message)) {
	defer c.Close()
	defer context.AfterFunc(ctx, c.Close)()
	l.mu.Lock()
	for _, payload := range l.backlog {
		_ = c.Send(payload) // a failure closes c, which Receive reports
	}
	l.conn, l.backlog = c, nil
	l.mu.Unlock()
	for {
		payload, err := c.Receive()
		if err != nil {
			break
		}
		m, err := protocol.Decode(payload)
		if err != nil || m.Kind.IsRequest() {
			break
		}
		deliver(m)
	}
	deliver(protocol.Message{Kind: protocol.Disconnect})
}

func (ls *links) send(addr string, m protocol.Message) {
	l := ls.open[addr]
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.conn == nil {
		l.backlog = append(l.backlog, m.Encode())
		return
	}
	_ = l.conn.Send(m.Encode()) // a failure closes the connection, which its reader reports
}

func (ls *links) hangUp(addr string) {
	if l := ls.open[addr]; l != nil {
		l.cancel()
		delete(ls.open, addr)
	}
}
