package wire

import (
	"context"
	"errors"
	"net"
	"sync"
	"time"
)

// acceptRetry keeps a server that is out of file descriptors from spinning.
const acceptRetry = 20 * time.Millisecond

// Handler serves one connection on a goroutine of its own. When it returns, the
// frames still queued are written and the connection is closed. A handler that
// waits on anything but Receive must also wait on ctx, which ends when the server closes.
type Handler func(ctx context.Context, c *Conn)

// Server owns a listener, every connection accepted or dialled through it, and
// their goroutines. It is safe for concurrent use.
type Server struct {
	listener net.Listener
	opts     Options
	ctx      context.Context
	cancel   context.CancelFunc
	running  sync.WaitGroup

	mu    sync.Mutex
	conns map[*Conn]struct{} // nil once closed
}

// NewServer takes over listener, which is nil for a server that only dials.
// Nothing is accepted before Accept is called.
func NewServer(listener net.Listener, opts Options) *Server {
	s := &Server{listener: listener, opts: opts.withDefaults(), conns: map[*Conn]struct{}{}}
	s.ctx, s.cancel = context.WithCancel(context.Background())
	return s
}

// Listen returns a server bound to a TCP address such as "127.0.0.1:0".
func Listen(addr string, opts Options) (*Server, error) {
	listener, err := net.Listen("tcp", addr)
	if err != nil {
		return nil, err
	}
	return NewServer(listener, opts), nil
}

// Addr returns the listener's address, or "" if there is no listener.
func (s *Server) Addr() string {
	if s.listener == nil {
		return ""
	}
	return s.listener.Addr().String()
}

// Context ends when the server closes.
func (s *Server) Context() context.Context { return s.ctx }

// Accept starts serving incoming connections with handle, and returns at once.
func (s *Server) Accept(handle Handler) {
	if s.listener == nil {
		return
	}
	s.Go(func(ctx context.Context) {
		for {
			raw, err := s.listener.Accept()
			if err == nil {
				_, _ = s.serve(raw, handle, true) // a caller turned away sees its connection close
				continue
			}
			if errors.Is(err, net.ErrClosed) {
				return
			}
			select {
			case <-ctx.Done():
				return
			case <-time.After(acceptRetry):
			}
		}
	})
}

// Dial connects to addr and serves the connection with handle. It blocks until
// the peer answers, ctx ends or the server closes.
func (s *Server) Dial(ctx context.Context, addr string, handle Handler) (*Conn, error) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	defer context.AfterFunc(s.ctx, cancel)()
	var dialer net.Dialer
	raw, err := dialer.DialContext(ctx, "tcp", addr)
	if err != nil {
		return nil, err
	}
	return s.serve(raw, handle, false)
}

// Go runs f on a goroutine that Close waits for. If the server is closed it does
// not, and returns false.
func (s *Server) Go(f func(ctx context.Context)) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.conns == nil {
		return false
	}
	s.running.Go(func() { f(s.ctx) })
	return true
}

func (s *Server) serve(raw net.Conn, handle Handler, incoming bool) (*Conn, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.conns == nil || incoming && len(s.conns) >= s.opts.MaxConns {
		_ = raw.Close()
		return nil, ErrClosed
	}
	c := NewConn(raw, s.opts)
	s.conns[c] = struct{}{}
	s.running.Go(func() {
		handle(s.ctx, c)
		c.Drain()
		<-c.done
		s.mu.Lock()
		defer s.mu.Unlock()
		delete(s.conns, c)
	})
	return c, nil
}

// Close closes the listener and every connection, then waits for the server's
// goroutines, so none of them may call it. It may be called more than once.
func (s *Server) Close() error {
	s.mu.Lock()
	conns := s.conns
	s.conns = nil
	s.mu.Unlock()
	s.cancel()
	var err error
	if conns != nil && s.listener != nil {
		err = s.listener.Close()
	}
	for c := range conns {
		c.Close()
	}
	s.running.Wait()
	return err
}
