package fastsync

import (
	"context"
	"net"
	"time"

	"github.com/tracefit/tracefit/impl/fastsync/chain"
	"github.com/tracefit/tracefit/impl/fastsync/internal/reactor"
	"github.com/tracefit/tracefit/impl/internal/wire"
)

const (
	// idleTimeout frees the connection of a node that has stopped asking.
	idleTimeout = 10 * time.Minute
	// maxQueued holds the answers to a whole default window of the largest blocks.
	maxQueued = 40 * reactor.MaxFrame
)

// Server offers a chain to syncing nodes.
type Server struct{ wire *wire.Server }

// Serve takes over listener and answers requests from c, which may go on
// growing. It returns at once. A bad frame closes its own connection only.
func Serve(listener net.Listener, c *chain.Chain) *Server {
	s := wire.NewServer(listener, wire.Options{MaxFrame: reactor.MaxFrame, MaxQueued: maxQueued, MaxConns: 256})
	s.Accept(func(_ context.Context, conn *wire.Conn) {
		for conn.SetReadDeadline(time.Now().Add(idleTimeout)) == nil {
			frame, err := conn.Receive()
			if err != nil {
				return
			}
			request, err := reactor.Decode(frame)
			if err != nil {
				return
			}
			answer, ok := reactor.Answer(c, request)
			if !ok || conn.Send(answer.Encode()) != nil {
				return
			}
		}
	})
	return &Server{s}
}

// Addr returns the address that the server listens on.
func (s *Server) Addr() string { return s.wire.Addr() }

// Close closes the listener and every connection, and waits for their goroutines.
func (s *Server) Close() error { return s.wire.Close() }
