package protocol

import (
	"errors"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/tracefit/tracefit/impl/bootstrap/internal/block"
	"github.com/tracefit/tracefit/impl/internal/wire"
)

var (
	sample  = block.Genesis(block.Hash{1}).Next(block.Hash{2}, 3, []byte("a"), []byte("b"))
	first   = block.Point{Hash: sample.Header.Hash(), Level: 1}
	samples = []Message{
		{Kind: GetCurrentBranch}, {Kind: GetBlockHeader, Point: first}, {Kind: GetOperations, Point: first},
		{Kind: CurrentBranch, Header: sample.Header, History: []block.Point{first}},
		{Kind: BlockHeader, Header: sample.Header},
		{Kind: Operations, Point: block.Point{Hash: first.Hash}, Ops: sample.Ops},
		{Kind: Advertise, Peers: []string{"a", "b"}}, {Kind: SwapRequest, Peers: []string{"a"}},
		{Kind: SwapAck}, {Kind: Disconnect},
	}
)

func TestRoundTrip(t *testing.T) {
	for _, m := range samples {
		payload := m.Encode()
		if got, err := Decode(payload); err != nil || !cmp.Equal(m, got) {
			t.Errorf("kind %d: %v\n%s", m.Kind, err, cmp.Diff(m, got))
		}
		for n := range payload {
			if _, err := Decode(payload[:n]); err == nil {
				t.Errorf("kind %d decodes from its first %d bytes", m.Kind, n)
			}
		}
	}
}

func TestDecodeRefuses(t *testing.T) {
	for name, m := range map[string]Message{
		"an unknown kind":         {Kind: 99},
		"a negative level":        {Kind: BlockHeader, Header: block.Header{Level: -1}},
		"a point at level 0":      {Kind: GetBlockHeader},
		"operations out of order": {Kind: Operations, Ops: [][]byte{sample.Ops[1], sample.Ops[0]}},
		"a repeated operation":    {Kind: Operations, Ops: [][]byte{{1}, {1}}},
		"a swap with nobody":      {Kind: SwapRequest},
	} {
		if _, err := Decode(m.Encode()); !errors.Is(err, wire.ErrMalformed) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func FuzzDecode(f *testing.F) {
	for _, m := range samples {
		f.Add(m.Encode())
	}
	f.Fuzz(func(t *testing.T, payload []byte) {
		m, err := Decode(payload)
		if err != nil {
			return
		}
		if again, err := Decode(m.Encode()); err != nil || !cmp.Equal(m, again) {
			t.Errorf("%v\n%s", err, cmp.Diff(m, again))
		}
	})
}
