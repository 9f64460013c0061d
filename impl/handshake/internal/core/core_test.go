package core

import (
	"reflect"
	"slices"
	"strings"
	"testing"
)

func newNode(t *testing.T, id ID, peers ...ID) *Node {
	n := New(Config{ID: id, Min: 1, Max: 2, MinPeers: 1, Timeout: 3, Idle: 8, Retry: 2})
	var list []Peer
	for _, p := range peers {
		list = append(list, Peer{ID: p})
	}
	if err := n.Discover(list); err != nil {
		t.Fatal(err)
	}
	return n
}

// wantDid compares the node's commands with a transcript such as "dial abort close".
func wantDid(t *testing.T, n *Node, want string) {
	t.Helper()
	var words []string
	for _, c := range n.Commands() {
		words = append(words, [...]string{"dial", c.Message.Kind.String(), "close", "up", "down"}[c.Op])
	}
	if got := strings.Join(words, " "); got != want {
		t.Fatalf("%s did %q, want %q", n.cfg.ID, got, want)
	}
}

func TestOneOfTwoCrossingCallsSurvives(t *testing.T) {
	a, b := newNode(t, "a", "b"), newNode(t, "b", "a")
	a.Tick()
	b.Tick()
	a.Accept(1, "b")
	b.Accept(1, "a")
	wantDid(t, a, "dial close")
	wantDid(t, b, "dial close welcome")
	b.Receive(-1, "a", Message{Kind: Welcome})
	wantDid(t, b, "")
}

func TestACallerKeepsASlotForTheReply(t *testing.T) {
	a := newNode(t, "a", "b", "c")
	a.Tick()
	a.Accept(1, "c")
	wantDid(t, a, "dial close")
	a.Receive(-1, "b", Message{Kind: Welcome})
	a.Receive(-1, "b", Message{Kind: Conn})
	a.Accept(2, "c")
	wantDid(t, a, "conn meta welcome")
}

func TestSilenceEndsAConnectionAndPingsKeepIt(t *testing.T) {
	a := newNode(t, "a", "b")
	a.Accept(1, "b")
	for _, k := range []Kind{Conn, Meta, Ack} {
		a.Receive(1, "b", Message{Kind: k})
	}
	wantDid(t, a, "welcome conn meta ack up")
	for range 12 {
		a.Tick()
		a.Receive(1, "b", Message{Kind: Ping})
	}
	wantDid(t, a, "ping ping ping ping ping ping")
	for range 8 {
		a.Tick()
	}
	wantDid(t, a, "ping ping ping disconnect close down")
}

func TestAnUnansweredCallBlacklistsNobody(t *testing.T) {
	a := newNode(t, "a", "b")
	for range 6 {
		a.Tick()
	}
	wantDid(t, a, "dial close dial")
}

func TestTheLargestOfferFitsAFrame(t *testing.T) {
	long := strings.Repeat("x", MaxText)
	m := Message{Kind: Nack, Offer: slices.Repeat([]Peer{{ID(long), long}}, MaxOffer)}
	if payload := m.Encode(); len(payload) > MaxFrame || !reflect.DeepEqual(Decode(payload), m) {
		t.Errorf("%d bytes decode as %v; the limit is %d", len(payload), Decode(payload).Kind, MaxFrame)
	}
}

func FuzzDecode(f *testing.F) {
	f.Add(Message{Kind: Meta, Metadata: []byte("v1")}.Encode())
	f.Add(Message{Kind: Nack, Offer: []Peer{{"a", "127.0.0.1:1"}}}.Encode())
	f.Fuzz(func(t *testing.T, payload []byte) {
		m := Decode(payload)
		if again := Decode(m.Encode()); !reflect.DeepEqual(again, m) {
			t.Fatalf("%+v came back as %+v", m, again)
		}
	})
}
