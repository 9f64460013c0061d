package bcasttest

import (
	"net"
	"slices"
	"sync"
	"sync/atomic"
	"time"
)

// fragileListener can cut or hold up the connections that it accepted. Close only stops
// it accepting; the port stays bound until release.
type fragileListener struct {
	*net.TCPListener
	closed atomic.Bool
	gate   sync.RWMutex // held to keep what arrives from the node

	mu    sync.Mutex
	conns []net.Conn
}

func listen() (*fragileListener, error) {
	listener, err := net.ListenTCP("tcp", &net.TCPAddr{IP: net.IPv4(127, 0, 0, 1)})
	return &fragileListener{TCPListener: listener}, err
}

func (l *fragileListener) Accept() (net.Conn, error) {
	conn, err := l.TCPListener.Accept()
	if err != nil {
		if l.closed.Load() {
			err = net.ErrClosed
		}
		return nil, err
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	l.conns = append(l.conns, conn)
	return gatedConn{conn, &l.gate}, nil
}

type gatedConn struct {
	net.Conn
	gate *sync.RWMutex
}

func (c gatedConn) Read(p []byte) (int, error) {
	n, err := c.Conn.Read(p)
	c.gate.RLock()
	defer c.gate.RUnlock()
	return n, err
}

func (l *fragileListener) Close() error {
	l.closed.Store(true)
	return l.SetDeadline(time.Unix(1, 0))
}

func (l *fragileListener) release() error { return l.TCPListener.Close() }

// cut closes one open connection, and reports whether there was any.
func (l *fragileListener) cut(choice uint64) bool {
	l.mu.Lock()
	defer l.mu.Unlock()
	for len(l.conns) > 0 {
		i := int(choice % uint64(len(l.conns)))
		conn := l.conns[i]
		l.conns = slices.Delete(l.conns, i, i+1)
		if conn.Close() == nil {
			return true
		}
	}
	return false
}
