package chord

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"os"
	"reflect"
	"strings"
	"sync"
	"testing"
	"time"

	"go.uber.org/goleak"

	"github.com/tracefit/tracefit/impl/chord/internal/core"
	"github.com/tracefit/tracefit/impl/internal/wire"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

const patience = time.Minute

func listen(t *testing.T) net.Listener {
	t.Helper()
	l, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	return l
}

func start(t *testing.T, cfg Config) *Node {
	t.Helper()
	n, err := New(listen(t), cfg)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := n.Close(); err != nil {
			t.Error(err)
		}
	})
	return n
}

// ring founds a ring of four, which is quiesced before any node closes.
func ring(t *testing.T) []*Node {
	t.Helper()
	var nodes []*Node
	var founders []Peer
	for i := range 4 {
		n := start(t, Config{Name: fmt.Sprint(i), Period: 5 * time.Millisecond, Timeout: patience})
		nodes, founders = append(nodes, n), append(founders, n.Self())
	}
	var founding sync.WaitGroup
	for _, n := range nodes {
		t.Cleanup(n.Quiesce)
		founding.Go(func() {
			if err := n.Found(t.Context(), founders); err != nil {
				t.Error(err)
			}
		})
	}
	founding.Wait()
	return nodes
}

// stranger speaks the wire protocol by hand.
type stranger struct {
	t *testing.T
	*link
}

var nobody = Peer{ID: 7, Addr: "nowhere"}

func call(t *testing.T, n *Node) stranger {
	t.Helper()
	conn, err := net.Dial("tcp", n.Self().Addr)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = conn.Close() })
	return stranger{t, &link{conn: conn, in: bufio.NewReader(conn)}}
}

func (s stranger) request(kind core.Kind, to Peer) core.Kind {
	s.t.Helper()
	c := client{successors: 3}
	reply, err := c.exchange(s.link, core.Message{Kind: kind, From: nobody, To: to, Seq: 1}, time.Now().Add(patience))
	if err != nil {
		s.t.Fatal(err)
	}
	return reply.Kind
}

func (s stranger) hold(n *Node) {
	for s.request(core.Ask, n.Self()) == core.Busy {
		time.Sleep(time.Millisecond)
	}
}

func eventually(t *testing.T, what string, holds func() bool) {
	t.Helper()
	for deadline := time.Now().Add(patience); !holds(); time.Sleep(time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatal("it never happened that", what)
		}
	}
}

func TestBadFramesCloseOneConnection(t *testing.T) {
	nodes := ring(t)
	n := nodes[0]
	framed := func(m core.Message) []byte { return wire.AppendFrame(nil, encode(m)) }
	find := encode(core.Message{Kind: core.Find, From: nobody})
	bystander := call(t, n)
	for name, frame := range map[string][]byte{
		"oversized":      {0x7f, 0, 0, 0},
		"truncated":      wire.AppendFrame(nil, find)[:6],
		"garbage":        wire.AppendFrame(nil, []byte("GET / HTTP/1.1")),
		"empty":          wire.AppendFrame(nil, nil),
		"trailing bytes": wire.AppendFrame(nil, append(find, 0)),
		"unknown kind":   framed(core.Message{Kind: 99, From: nobody}),
		"unasked reply":  framed(core.Message{Kind: core.Gone, From: nobody}),
		"stray release":  framed(core.Message{Kind: core.Release, From: nobody, Notify: true}),
	} {
		s := call(t, n)
		if _, err := s.conn.Write(frame); err != nil {
			t.Fatal(err)
		}
		if name == "truncated" {
			_ = s.conn.(*net.TCPConn).CloseWrite()
		}
		_ = s.conn.SetDeadline(time.Now().Add(patience))
		if reply, err := io.ReadAll(s.conn); len(reply) > 0 || errors.Is(err, os.ErrDeadlineExceeded) {
			t.Errorf("%s: got %x, %v; want the connection closed", name, reply, err)
		}
		if kind := bystander.request(core.Find, n.Self()); kind != core.Route {
			t.Errorf("%s: another connection got a reply of kind %d", name, kind)
		}
	}
	if owner, err := nodes[1].Lookup(t.Context(), n.Self().ID); owner != n.Self() || n.View().Changes != 0 {
		t.Errorf("afterwards the node's key belongs to %v (%v), and its view is %+v", owner, err, n.View())
	}
}

func TestAHoldEndsWithItsConnection(t *testing.T) {
	n := ring(t)[0]
	holder := call(t, n)
	holder.hold(n)
	steps := n.View().Steps
	if kind := call(t, n).request(core.Ask, n.Self()); kind != core.Busy {
		t.Errorf("a second asker got a reply of kind %d, want Busy", kind)
	}
	time.Sleep(4 * n.cfg.Period)
	if n.View().Steps != steps {
		t.Error("the node took a step while held")
	}
	holder.close()
	eventually(t, "the node took another step", func() bool { return n.View().Steps > steps })
}

// A peer that accepts connections and never replies.
func TestSilenceTimesOut(t *testing.T) {
	silent := listen(t)
	defer func() { _ = silent.Close() }()
	n := start(t, Config{Successors: 1, Timeout: 5 * time.Millisecond})
	n.apply(func() core.Output {
		n.core.Restore(core.State{Successors: []Peer{{ID: 9, Addr: silent.Addr().String()}}})
		return core.Output{}
	})
	n.step(t.Context(), n.core.Tick)
	if got := n.View().Successors; !reflect.DeepEqual(got, []Peer{{ID: 10}}) {
		t.Errorf("the successors are %v, want only padding", got)
	}
	if owner, err := n.Lookup(t.Context(), n.Self().ID+1); err == nil {
		t.Errorf("a node with no live successor found the owner %v", owner)
	}
}

func TestMisuse(t *testing.T) {
	nodes := ring(t)
	outsider := start(t, Config{Period: time.Millisecond})
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	_, lookup := outsider.Lookup(t.Context(), 1)
	listener := listen(t)
	defer func() { _ = listener.Close() }()
	_, config := New(listener, Config{Successors: -1})
	self := outsider.Self()
	for want, err := range map[string]error{
		"not a member":           lookup,
		"Successors is -1":       config,
		"need at least 4":        outsider.Found(t.Context(), []Peer{self}),
		"two founders":           outsider.Found(t.Context(), []Peer{self, self, self, self}),
		"not among the founders": outsider.Found(t.Context(), []Peer{nodes[0].self, nodes[1].self, nodes[2].self, nodes[3].self}),
		"context canceled":       outsider.Join(ended, nodes[0].self.Addr),
		"entered a ring already": nodes[0].Join(t.Context(), nodes[1].self.Addr),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want ...%s...", err, want)
		}
	}
	if outsider.Found(ended, []Peer{self, nodes[1].self, nodes[2].self, nodes[3].self}) == nil || outsider.Join(t.Context(), nodes[0].self.Addr) == nil {
		t.Error("a node that gave up founding one ring joined another")
	}
	twin := start(t, Config{Name: "2", Timeout: patience})
	if err := twin.joinOnce(t.Context(), nodes[0].self.Addr); err == nil || !strings.Contains(err.Error(), "same ID") {
		t.Errorf("a second node of one name: %v", err)
	}
}

func FuzzDecode(f *testing.F) {
	three := []Peer{nobody, {ID: 1 << 63}, nobody}
	for _, m := range []core.Message{
		{Kind: core.Ask, From: nobody, To: Peer{ID: 3}, Seq: 5},
		{Kind: core.Answer, From: nobody, Successors: three, Predecessor: nobody},
		{Kind: core.Release, From: nobody, Notify: true},
		{Kind: core.Find, From: nobody, Key: 1 << 63},
		{Kind: core.Route, From: nobody, Successors: three, Fingers: three[:1]},
	} {
		if got, err := decode(encode(m), 3); err != nil || !reflect.DeepEqual(got, m) {
			f.Errorf("%+v came back as %+v, %v", m, got, err)
		}
		f.Add(encode(m))
	}
	f.Fuzz(func(t *testing.T, payload []byte) {
		m, err := decode(payload, 3)
		if err != nil {
			return
		}
		if again, err := decode(encode(m), 3); err != nil || !reflect.DeepEqual(again, m) {
			t.Errorf("%+v came back as %+v, %v", m, again, err)
		}
	})
}
