// Package wire is the transport that the implementations share: frames with a
// length prefix and a size limit, connections whose Send never blocks, a server
// that owns its connections and goroutines, and a binary codec that never panics.
package wire

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
)

// headerSize is the size of a frame's big-endian length prefix.
const headerSize = 4

// ErrTooLarge reports a frame longer than the limit.
var ErrTooLarge = errors.New("wire: frame too large")

// AppendFrame appends payload, preceded by its length, to dst.
func AppendFrame(dst, payload []byte) []byte {
	dst = binary.BigEndian.AppendUint32(dst, uint32(len(payload)))
	return append(dst, payload...)
}

// ReadFrame reads one frame into a new slice. It returns io.EOF between frames,
// io.ErrUnexpectedEOF inside one, and ErrTooLarge, before it allocates, if the
// payload is longer than limit.
func ReadFrame(r io.Reader, limit int) ([]byte, error) {
	var header [headerSize]byte
	if _, err := io.ReadFull(r, header[:]); err != nil {
		return nil, err
	}
	size := binary.BigEndian.Uint32(header[:])
	if int64(size) > int64(limit) {
		return nil, tooLarge(int64(size), limit)
	}
	payload := make([]byte, size)
	if _, err := io.ReadFull(r, payload); err != nil {
		if errors.Is(err, io.EOF) {
			err = io.ErrUnexpectedEOF
		}
		return nil, err
	}
	return payload, nil
}

func tooLarge(size int64, limit int) error {
	return fmt.Errorf("%w: %d bytes, limit %d", ErrTooLarge, size, limit)
}
