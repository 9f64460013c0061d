package wire

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"
)

// ErrMalformed reports a payload that does not decode.
var ErrMalformed = errors.New("wire: malformed message")

// Encoder builds a payload. The zero value is ready to use, and calls chain.
type Encoder struct{ buf []byte }

// Payload returns what has been encoded.
func (e *Encoder) Payload() []byte { return e.buf }

// Byte appends one byte.
func (e *Encoder) Byte(v byte) *Encoder { e.buf = append(e.buf, v); return e }

// Bool appends 0 or 1.
func (e *Encoder) Bool(v bool) *Encoder {
	if v {
		return e.Byte(1)
	}
	return e.Byte(0)
}

// Uint appends an unsigned varint.
func (e *Encoder) Uint(v uint64) *Encoder { e.buf = binary.AppendUvarint(e.buf, v); return e }

// Int appends a signed varint.
func (e *Encoder) Int(v int) *Encoder { e.buf = binary.AppendVarint(e.buf, int64(v)); return e }

// Count appends the length of a list.
func (e *Encoder) Count(n int) *Encoder { return e.Uint(uint64(n)) }

// Fixed appends v with no length, for hashes and other values of known size.
func (e *Encoder) Fixed(v []byte) *Encoder { e.buf = append(e.buf, v...); return e }

// Bytes appends v after its length.
func (e *Encoder) Bytes(v []byte) *Encoder { return e.Count(len(v)).Fixed(v) }

// Text appends v after its length.
func (e *Encoder) Text(v string) *Encoder { e.Count(len(v)); e.buf = append(e.buf, v...); return e }

// Decoder reads what an Encoder wrote. After the first error every method
// returns a zero value, so callers decode a whole message and then call Finish.
type Decoder struct {
	rest []byte
	err  error
}

// NewDecoder returns a decoder of payload.
func NewDecoder(payload []byte) *Decoder { return &Decoder{rest: payload} }

// Fail records an error that the caller found, unless there is one already.
func (d *Decoder) Fail(format string, args ...any) {
	if d.err == nil {
		d.rest, d.err = nil, fmt.Errorf("%w: %s", ErrMalformed, fmt.Sprintf(format, args...))
	}
}

// Finish returns the first error. Bytes left over are an error too.
func (d *Decoder) Finish() error {
	if len(d.rest) > 0 {
		d.Fail("%d bytes after the end", len(d.rest))
	}
	return d.err
}

func (d *Decoder) take(n int) []byte {
	if n > len(d.rest) {
		d.Fail("want %d more bytes, found %d", n, len(d.rest))
		return nil
	}
	taken := d.rest[:n:n]
	d.rest = d.rest[n:]
	return taken
}

// Byte reads one byte.
func (d *Decoder) Byte() byte {
	if b := d.take(1); len(b) == 1 {
		return b[0]
	}
	return 0
}

// Bool reads 0 or 1.
func (d *Decoder) Bool() bool {
	b := d.Byte()
	if b > 1 {
		d.Fail("want 0 or 1, found %d", b)
	}
	return b == 1
}

// Uint reads an unsigned varint.
func (d *Decoder) Uint() uint64 {
	v, n := binary.Uvarint(d.rest)
	if n <= 0 {
		d.Fail("truncated or overlong integer")
		return 0
	}
	d.rest = d.rest[n:]
	return v
}

// Int reads a signed varint, which may be negative.
func (d *Decoder) Int() int {
	v, n := binary.Varint(d.rest)
	if n <= 0 || v < math.MinInt || v > math.MaxInt {
		d.Fail("truncated or overlong integer")
		return 0
	}
	d.rest = d.rest[n:]
	return int(v)
}

// Count reads the length of a list of at most limit items. Each item takes a
// byte or more, so a length beyond the payload is refused before anyone allocates for it.
func (d *Decoder) Count(limit int) int {
	n := d.Uint()
	if most := max(0, min(limit, len(d.rest))); n > uint64(most) {
		d.Fail("length %d, at most %d possible", n, most)
		return 0
	}
	return int(n)
}

// Fixed fills dst.
func (d *Decoder) Fixed(dst []byte) { copy(dst, d.take(len(dst))) }

// Bytes reads at most limit bytes. The result shares the payload's memory.
func (d *Decoder) Bytes(limit int) []byte { return d.take(d.Count(limit)) }

// Text reads a string of at most limit bytes.
func (d *Decoder) Text(limit int) string { return string(d.Bytes(limit)) }
