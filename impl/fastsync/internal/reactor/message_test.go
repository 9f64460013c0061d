package reactor

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/tracefit/tracefit/impl/fastsync/chain"
)

func FuzzDecode(f *testing.F) {
	f.Add(Message{Type: StatusRequest}.Encode())
	f.Add(Message{Type: NoBlockResponse, Height: 300}.Encode())
	f.Add(Message{Type: BlockResponse, Height: 2, Block: &chain.Block{Height: 2, Payload: []byte("x")}}.Encode())
	f.Fuzz(func(t *testing.T, frame []byte) {
		m, err := Decode(frame)
		if err != nil {
			return
		}
		again, err := Decode(m.Encode())
		if diff := cmp.Diff(m, again); err != nil || diff != "" {
			t.Fatalf("the message changed on the way: %v\n%s", err, diff)
		}
		if _, err := Decode(frame[:len(frame)-1]); err == nil {
			t.Fatal("a truncated frame decodes")
		}
	})
}

func TestLargestBlockFitsAFrame(t *testing.T) {
	const height = 1 << 62
	b := &chain.Block{Height: height, Payload: make([]byte, chain.MaxPayload)}
	frame := Message{Type: BlockResponse, Height: height, Block: b}.Encode()
	if _, err := Decode(frame); err != nil || len(frame) > MaxFrame {
		t.Errorf("a frame of %d bytes, limit %d: %v", len(frame), MaxFrame, err)
	}
}
