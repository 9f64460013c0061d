package link

import (
	"encoding/binary"

	"github.com/tracefit/tracefit/impl/internal/wire"
)

const (
	// A batch ends with the message that reaches either limit.
	batchMessages = 1024
	batchBytes    = 256 << 10
	batchOverhead = (batchMessages + 3) * binary.MaxVarintLen64
)

// Batch is what one frame carries.
type Batch struct {
	Epoch    uint64 // new each time the sender starts, when First restarts too
	First    uint64 // how many messages came before these
	Messages [][]byte
}

// Encode returns the frame's payload.
func (b Batch) Encode() []byte {
	frame := new(wire.Encoder).Uint(b.Epoch).Uint(b.First).Count(len(b.Messages))
	for _, message := range b.Messages {
		frame.Bytes(message)
	}
	return frame.Payload()
}

func decodeBatch(frame []byte, maxMessage int) (Batch, error) {
	d := wire.NewDecoder(frame)
	b := Batch{Epoch: d.Uint(), First: d.Uint(), Messages: make([][]byte, d.Count(batchMessages))}
	for i := range b.Messages {
		b.Messages[i] = d.Bytes(maxMessage)
	}
	return b, d.Finish()
}
