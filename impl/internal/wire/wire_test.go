package wire

import (
	"bytes"
	"context"
	"errors"
	"io"
	"net"
	"testing"

	"go.uber.org/goleak"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func echo(_ context.Context, c *Conn) {
	for {
		payload, err := c.Receive()
		if err != nil || c.Send(payload) != nil {
			return
		}
	}
}

func start(t *testing.T, opts Options, handle Handler) *Server {
	s := must(Listen("127.0.0.1:0", opts))
	s.Accept(handle)
	t.Cleanup(func() {
		if err := s.Close(); err != nil {
			t.Error(err)
		}
	})
	return s
}

func connect(t *testing.T, s *Server) *Conn {
	c := NewConn(must(net.Dial("tcp", s.Addr())), Options{})
	t.Cleanup(c.Close)
	return c
}

func ping(t *testing.T, c *Conn) {
	t.Helper()
	if err := c.Send([]byte("ping")); err != nil {
		t.Fatal(err)
	}
	if got, err := c.Receive(); string(got) != "ping" {
		t.Fatalf("echo = %q, %v", got, err)
	}
}

func TestOversizedFrameClosesOnlyItsConnection(t *testing.T) {
	s := start(t, Options{MaxFrame: 8}, echo)
	good, bad := connect(t, s), connect(t, s)
	if err := bad.Send(make([]byte, 9)); err != nil {
		t.Fatal(err)
	}
	if got, err := bad.Receive(); err == nil {
		t.Fatalf("an oversized frame was answered with %v", got)
	}
	ping(t, good)
}

func TestStalledPeerNeverBlocksSend(t *testing.T) {
	near, far := net.Pipe()
	c := NewConn(near, Options{MaxQueued: 64})
	defer c.Close()
	var err error
	for i := 0; i < 100 && err == nil; i++ {
		err = c.Send([]byte("unread"))
	}
	if !errors.Is(err, ErrStalled) {
		t.Errorf("Send = %v, want ErrStalled", err)
	}
	_ = far.Close()
}

func TestQueuedFramesOutliveTheHandler(t *testing.T) {
	s := start(t, Options{}, func(_ context.Context, c *Conn) {
		for i := range 200 {
			_ = c.Send([]byte{byte(i)})
		}
	})
	c := connect(t, s)
	for i := range 200 {
		if got, err := c.Receive(); !bytes.Equal(got, []byte{byte(i)}) {
			t.Fatalf("frame %d = %v, %v", i, got, err)
		}
	}
	if _, err := c.Receive(); !errors.Is(err, io.EOF) {
		t.Errorf("after the last frame: %v, want EOF", err)
	}
}

func TestServerTurnsAwayCallersOverTheLimit(t *testing.T) {
	s := start(t, Options{MaxConns: 1}, echo)
	first := connect(t, s)
	ping(t, first)
	if _, err := connect(t, s).Receive(); err == nil {
		t.Error("the second caller was served")
	}
	ping(t, first)
}

func TestCloseEndsDialledConnections(t *testing.T) {
	s, client := start(t, Options{}, echo), NewServer(nil, Options{})
	c := must(client.Dial(t.Context(), s.Addr(), echo))
	if err := client.Close(); err != nil {
		t.Fatal(err)
	}
	if err := c.Send(nil); !errors.Is(err, ErrClosed) {
		t.Errorf("Send after Close = %v", err)
	}
	if client.Go(func(context.Context) {}) {
		t.Error("a closed server started a goroutine")
	}
}

func TestReadFrameErrors(t *testing.T) {
	for input, want := range map[string]error{
		"":                  io.EOF,
		"\x00\x00":          io.ErrUnexpectedEOF,
		"\x00\x00\x00\x02":  io.ErrUnexpectedEOF,
		"\x00\x00\x00\x02a": io.ErrUnexpectedEOF,
		"\xff\xff\xff\xff":  ErrTooLarge,
	} {
		if _, err := ReadFrame(bytes.NewBufferString(input), 8); !errors.Is(err, want) {
			t.Errorf("ReadFrame(%q) = %v, want %v", input, err, want)
		}
	}
}

type sample struct {
	flag bool
	size uint64
	diff int
	hash [2]byte
	name string
}

func (s sample) encode() []byte {
	return new(Encoder).Bool(s.flag).Uint(s.size).Int(s.diff).Fixed(s.hash[:]).Text(s.name).Payload()
}

func decodeSample(payload []byte) (sample, error) {
	d := NewDecoder(payload)
	s := sample{flag: d.Bool(), size: d.Uint(), diff: d.Int()}
	d.Fixed(s.hash[:])
	s.name = d.Text(8)
	return s, d.Finish()
}

func TestDecoderWantsExactlyOneMessage(t *testing.T) {
	want := sample{true, 1 << 40, -7, [2]byte{1, 2}, "name"}
	payload := want.encode()
	if got, err := decodeSample(payload); got != want || err != nil {
		t.Errorf("decoded %v, %v", got, err)
	}
	bad := [][]byte{append(want.encode(), 0), sample{name: "over the limit"}.encode()}
	for n := range payload {
		bad = append(bad, payload[:n])
	}
	for _, b := range bad {
		if _, err := decodeSample(b); !errors.Is(err, ErrMalformed) {
			t.Errorf("decoding %v: %v, want ErrMalformed", b, err)
		}
	}
}

func FuzzWire(f *testing.F) {
	f.Add(AppendFrame(nil, sample{true, 300, -1, [2]byte{9, 9}, "a"}.encode()))
	f.Add([]byte("\xff\xff\xff\xffgarbage"))
	f.Fuzz(func(t *testing.T, stream []byte) {
		payload, err := ReadFrame(bytes.NewReader(stream), 64)
		if err != nil {
			return
		}
		if len(payload) > 64 || !bytes.HasPrefix(stream, AppendFrame(nil, payload)) {
			t.Fatalf("read %v from %v", payload, stream)
		}
		if s, err := decodeSample(payload); err == nil {
			if again, err := decodeSample(s.encode()); again != s || err != nil {
				t.Fatalf("%v came back as %v, %v", s, again, err)
			}
		}
	})
}
