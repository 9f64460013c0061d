package handshake

import (
	"context"
	"errors"

	"github.com/tracefit/tracefit/impl/handshake/internal/core"
	"github.com/tracefit/tracefit/impl/handshake/internal/link"
	"github.com/tracefit/tracefit/impl/internal/wire"
)

// execute carries out the core's commands. None of them blocks. n.mu is held.
func (n *Node) execute() {
	for _, cmd := range n.core.Commands() {
		conn := n.links[cmd.Link]
		switch cmd.Op {
		case core.Dial:
			n.links[cmd.Link] = nil
			n.server.Go(func(ctx context.Context) { n.call(ctx, cmd.Link, cmd.Peer) })
		case core.Send:
			if conn != nil {
				_ = conn.Send(cmd.Message.Encode()) // a failure closes the link, which its reader reports
			}
		case core.Close:
			delete(n.links, cmd.Link)
			if conn != nil {
				conn.Drain()
			}
		case core.Connected:
			if n.cfg.OnConnect != nil {
				n.cfg.OnConnect(string(cmd.Peer.ID), cmd.Message.Metadata)
			}
		case core.Disconnected:
			if n.cfg.OnDisconnect != nil {
				n.cfg.OnDisconnect(string(cmd.Peer.ID))
			}
		}
	}
}

// submit hands input to Run. It returns false once the node is closed.
func (n *Node) submit(ctx context.Context, input func()) bool {
	select {
	case n.inputs <- input:
		return true
	case <-ctx.Done():
		return false
	}
}

func (n *Node) call(ctx context.Context, id core.Link, peer core.Peer) {
	failed := func() { n.core.Closed(id, peer.ID) }
	dialCtx, cancel := context.WithTimeout(ctx, n.cfg.Timeout)
	defer cancel()
	_, err := n.server.Dial(dialCtx, peer.Addr, func(ctx context.Context, conn *wire.Conn) {
		if _, err := link.Greet(conn, n.cfg.Key, peer.ID, n.cfg.Timeout); err != nil {
			n.submit(ctx, failed)
			return
		}
		n.read(ctx, id, peer.ID, conn, func() {
			if _, wanted := n.links[id]; wanted {
				n.links[id] = conn
			} else {
				conn.Drain()
			}
		})
	})
	if err != nil {
		n.submit(ctx, failed)
	}
}

func (n *Node) answer(ctx context.Context, conn *wire.Conn) {
	peer, err := link.Greet(conn, n.cfg.Key, "", n.cfg.Timeout)
	if err != nil {
		return // nobody to blame: the caller never proved who it is
	}
	id := core.Link(n.accepted.Add(1))
	n.read(ctx, id, peer, conn, func() {
		n.links[id] = conn
		n.core.Accept(id, peer)
	})
}

// read submits opened, then each of a link's messages, then its end.
func (n *Node) read(ctx context.Context, id core.Link, peer core.ID, conn *wire.Conn, opened func()) {
	for input := opened; n.submit(ctx, input); {
		payload, err := conn.Receive()
		if err != nil {
			n.submit(ctx, func() {
				// A frame cut short may be the network's doing; an oversized one is the peer's.
				if errors.Is(err, wire.ErrTooLarge) {
					n.core.Receive(id, peer, core.Message{Kind: core.Bad})
				}
				n.core.Closed(id, peer)
				delete(n.links, id)
			})
			return
		}
		input = func() { n.core.Receive(id, peer, core.Decode(payload)) }
	}
}
