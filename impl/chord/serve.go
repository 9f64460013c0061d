package chord

import (
	"context"
	"time"

	"github.com/tracefit/tracefit/impl/chord/internal/core"
	"github.com/tracefit/tracefit/impl/internal/wire"
)

// idleTimeouts is how many times Config.Timeout a connection may stay silent.
const idleTimeouts = 60

// serve answers one connection's requests. Anything out of place closes it.
func (n *Node) serve(_ context.Context, c *wire.Conn) {
	for {
		request, ok := n.receive(c, idleTimeouts*n.cfg.Timeout)
		if !ok || request.Kind != core.Ask && request.Kind != core.Find {
			return
		}
		reply := n.apply(func() core.Output { return n.core.Receive(request) })[0]
		_ = c.Send(encode(reply)) // on failure the next receive fails too
		if reply.Kind == core.Answer && !n.awaitRelease(c, request) {
			return
		}
	}
}

// awaitRelease ends the hold that ask began, whether or not the asker does.
// It waits longer than the asker waits for the answer.
func (n *Node) awaitRelease(c *wire.Conn, ask core.Message) bool {
	m, ok := n.receive(c, 2*n.cfg.Timeout)
	ok = ok && m.Kind == core.Release && m.Seq == ask.Seq && m.From == ask.From
	if !ok {
		m = core.Message{Kind: core.Release, From: ask.From, Seq: ask.Seq}
	}
	n.apply(func() core.Output { return n.core.Receive(m) })
	n.released.Broadcast()
	if m.Notify {
		select {
		case n.notified <- struct{}{}:
		default:
		}
	}
	return ok
}

func (n *Node) receive(c *wire.Conn, patience time.Duration) (core.Message, bool) {
	if c.SetReadDeadline(time.Now().Add(patience)) != nil {
		return core.Message{}, false
	}
	payload, err := c.Receive()
	if err != nil {
		return core.Message{}, false
	}
	m, err := decode(payload, n.cfg.Successors)
	return m, err == nil
}
