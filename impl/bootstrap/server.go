package bootstrap

import (
	"context"
	"net"
	"slices"
	"sync/atomic"

	"github.com/tracefit/tracefit/impl/bootstrap/internal/protocol"
	"github.com/tracefit/tracefit/impl/internal/wire"
)

// Server answers syncing nodes from a store. It is safe for concurrent use.
type Server struct {
	server   *wire.Server
	store    Store
	friends  []string
	farewell atomic.Pointer[protocol.Message]
}

// Serve takes over the listener and returns at once. It advertises the first 256
// of friends to each node that asks for its branch.
func Serve(listener net.Listener, store Store, friends ...string) *Server {
	s := &Server{server: wire.NewServer(listener, protocol.Limits), store: store}
	s.friends = slices.Clone(friends[:min(len(friends), protocol.MaxPeers)])
	s.server.Accept(s.serve)
	return s
}

// Addr returns the address that the server listens on.
func (s *Server) Addr() string { return s.server.Addr() }

// Retire asks each node, at its next request, to give this server's seat to the
// successor's address or, if that is empty, to do without. Nodes that stay are still served.
func (s *Server) Retire(successor string) {
	m := protocol.Message{Kind: protocol.SwapAck}
	if successor != "" {
		m = protocol.Message{Kind: protocol.SwapRequest, Peers: []string{successor}}
	}
	s.farewell.Store(&m)
}

// Close closes the listener and every connection, and waits for their goroutines.
func (s *Server) Close() error { return s.server.Close() }

func (s *Server) serve(_ context.Context, c *wire.Conn) {
	var said *protocol.Message
	for {
		payload, err := c.Receive()
		if err != nil {
			return
		}
		request, err := protocol.Decode(payload)
		if err != nil || !request.Kind.IsRequest() {
			return
		}
		var replies []protocol.Message
		if request.Kind == protocol.GetCurrentBranch && len(s.friends) > 0 {
			replies = append(replies, protocol.Message{Kind: protocol.Advertise, Peers: s.friends})
		}
		if m := s.farewell.Load(); m != said {
			replies, said = append(replies, *m), m
		}
		answer, ok := protocol.Answer(s.store, request)
		if !ok {
			answer = protocol.Message{Kind: protocol.Disconnect} // spares the node a time-out
		}
		for _, m := range append(replies, answer) {
			if c.Send(m.Encode()) != nil {
				return
			}
		}
	}
}
