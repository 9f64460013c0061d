package chord

import (
	"errors"
	"net"
	"sync/atomic"
	"time"
)

// maxLostReplies is one short of the attempts after which a node counts as dead.
// The model assumes that a live node never does.
const maxLostReplies = 2

// port is a node's listener, with faults. It stays bound after the node closes
// it, so that peers of a crashed node never reach another program.
type port struct {
	*net.TCPListener
	closed     atomic.Bool
	lose, slow atomic.Int32 // replies still to be lost, and to be held up
	lost       int          // how many the injector has ordered lost
}

func newPort() (*port, error) {
	l, err := net.ListenTCP("tcp", &net.TCPAddr{IP: net.IPv4(127, 0, 0, 1)})
	return &port{TCPListener: l}, err
}

func (p *port) Accept() (net.Conn, error) {
	c, err := p.TCPListener.Accept()
	switch {
	case err == nil:
		return faultyConn{c, p}, nil
	case p.closed.Load():
		return nil, net.ErrClosed
	}
	return nil, err
}

func (p *port) Close() error {
	p.closed.Store(true)
	return p.SetDeadline(time.Unix(1, 0))
}

// turnAway hangs up on every caller until release.
func (p *port) turnAway() {
	_ = p.SetDeadline(time.Time{}) // fails only after release
	for {
		c, err := p.TCPListener.Accept()
		if errors.Is(err, net.ErrClosed) {
			return
		}
		if err == nil {
			_ = c.Close()
		}
	}
}

func (p *port) release() { _ = p.TCPListener.Close() }

type faultyConn struct {
	net.Conn
	port *port
}

func (c faultyConn) Write(reply []byte) (int, error) {
	if spend(&c.port.lose) {
		return 0, errors.Join(errors.New("injected fault"), c.Close())
	}
	if spend(&c.port.slow) {
		time.Sleep(2 * period)
	}
	return c.Conn.Write(reply)
}

func spend(n *atomic.Int32) bool {
	left := n.Load()
	return left > 0 && n.CompareAndSwap(left, left-1)
}
