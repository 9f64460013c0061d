// Package textin is the one place where files are opened. It turns text as
// people save it (gzip, a byte-order mark, UTF-16, any line ending) into UTF-8
// with line feeds, within stated limits, and writes files whole or not at all.
package textin

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"os"
	"unicode/utf16"
	"unicode/utf8"
)

// Limits on input. They are variables so that tests can lower them.
var (
	// MaxLine is the longest line, in bytes.
	MaxLine = 256 << 20
	// MaxFile is the largest file that is read whole. Logs stream and have no limit.
	MaxFile = 1 << 30
	// Gzip may expand to freeExpansion bytes plus maxRatio times its own size.
	freeExpansion int64 = 256 << 20
)

const (
	maxRatio  = 500
	chunkSize = 64 << 10
	bom       = "\xef\xbb\xbf"
)

// ReadFile returns a file's text as [ReadAll] does. Errors name the file.
func ReadFile(path string) ([]byte, error) {
	f, err := Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = f.Close() }()
	text, err := ReadAll(f)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return text, nil
}

// Open opens a file for [Decode] or [NewLines], refusing a folder.
func Open(path string) (*os.File, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	if info, err := f.Stat(); err == nil && info.IsDir() {
		_ = f.Close()
		return nil, fmt.Errorf("%s is a folder, not a file", path)
	}
	return f, nil
}

// ReadAll decodes all of r, and removes colour codes and, if every line has
// one, CI time stamps. Lines keep their numbers.
func ReadAll(r io.Reader) ([]byte, error) {
	text, err := io.ReadAll(io.LimitReader(Decode(r), int64(MaxFile)+1))
	if err != nil {
		return nil, err
	}
	if len(text) > MaxFile {
		return nil, errFileTooLarge()
	}
	return undecorateAll(text), nil
}

func errFileTooLarge() error {
	return fmt.Errorf("the text is larger than the limit of %d MiB", MaxFile>>20)
}

// Decode returns r's text as UTF-8 with line feeds. It reads nothing before the
// first Read, and holds back nothing that a pipe has delivered.
func Decode(r io.Reader) io.Reader { return &decoder{raw: r} }

type decoder struct {
	raw  io.Reader
	text io.Reader
	err  error
}

func (d *decoder) Read(p []byte) (int, error) {
	if d.text == nil && d.err == nil {
		d.text, d.err = recognise(d.raw, true)
	}
	if d.err != nil {
		return 0, d.err
	}
	return d.text.Read(p)
}

var otherContainers = []struct{ magic, name string }{
	{"PK\x03\x04", "a zip archive"},
	{"\x28\xb5\x2f\xfd", "compressed with zstd"},
	{"\xfd7zX", "compressed with xz"},
	{"BZh9", "compressed with bzip2"},
	{"\x1f\x8b", "compressed with gzip twice"},
}

func recognise(r io.Reader, outermost bool) (io.Reader, error) {
	in := bufio.NewReader(r)
	head, err := in.Peek(4)
	if err != nil && err != io.EOF {
		return nil, err
	}
	has := func(magic string) bool { return bytes.HasPrefix(head, []byte(magic)) }
	if has("\x1f\x8b") && outermost {
		g := &gunzip{packed: counter{r: in}}
		if g.z, err = gzip.NewReader(&g.packed); err != nil {
			return nil, fmt.Errorf("the gzip data is damaged: %w", err)
		}
		return recognise(g, false)
	}
	for _, c := range otherContainers {
		if has(c.magic) {
			return nil, fmt.Errorf("the file is %s; unpack it first", c.name)
		}
	}
	var text io.Reader = in
	skip := 0
	switch {
	case has("\xff\xfe\x00\x00"), has("\x00\x00\xfe\xff"):
		return nil, errors.New("the file is in UTF-32; save it as UTF-8 or UTF-16")
	case has(bom):
		skip = len(bom)
	case has("\xff\xfe"):
		text, skip = fromUTF16(in, binary.LittleEndian), 2
	case has("\xfe\xff"):
		text, skip = fromUTF16(in, binary.BigEndian), 2
	case len(head) == 4 && head[0] != 0 && head[1] == 0 && head[2] != 0:
		text = fromUTF16(in, binary.LittleEndian)
	case len(head) == 4 && head[0] == 0 && head[1] != 0 && head[3] != 0:
		text = fromUTF16(in, binary.BigEndian)
	}
	if _, err := in.Discard(skip); err != nil {
		return nil, err
	}
	return withLineFeeds(text), nil
}

type counter struct {
	r io.Reader
	n int64
}

func (c *counter) Read(p []byte) (int, error) {
	n, err := c.r.Read(p)
	c.n += int64(n)
	return n, err
}

type gunzip struct {
	packed   counter
	z        *gzip.Reader
	unpacked int64
}

func (g *gunzip) Read(p []byte) (int, error) {
	n, err := g.z.Read(p)
	g.unpacked += int64(n)
	switch {
	case g.unpacked > freeExpansion+maxRatio*g.packed.n:
		return 0, fmt.Errorf("the gzip data expands beyond the limit of %d MiB plus %d times its size; if that is right, unpack it first",
			freeExpansion>>20, maxRatio)
	case err == io.ErrUnexpectedEOF:
		err = errors.New("the gzip data is cut off")
	case err != nil && err != io.EOF:
		err = fmt.Errorf("the gzip data is damaged: %w", err)
	}
	return n, err
}

// A filter rewrites a stream chunk by chunk. apply appends to out and returns
// how much of in it used; the rest comes again with the next chunk.
type filter struct {
	r       io.Reader
	apply   func(out, in []byte) ([]byte, int, error)
	in, out []byte
	ready   []byte
	total   int64
	err     error
}

func (f *filter) Read(p []byte) (int, error) {
	for len(f.ready) == 0 {
		if f.err != nil {
			return 0, f.err
		}
		if size := readSize(f.total); cap(f.in) < size {
			f.in = append(make([]byte, 0, size), f.in...)
		}
		n, readErr := f.r.Read(f.in[len(f.in):cap(f.in)])
		f.in, f.total = f.in[:len(f.in)+n], f.total+int64(n)
		var used int
		f.out, used, f.err = f.apply(f.out[:0], f.in)
		f.ready, f.in = f.out, f.in[:copy(f.in, f.in[used:])]
		if f.err == nil {
			f.err = readErr
		}
		if f.err == io.EOF && len(f.in) > 0 {
			f.err = errors.New("the UTF-16 text is cut off inside a character")
		}
	}
	n := copy(p, f.ready)
	f.ready = f.ready[n:]
	return n, nil
}

func fromUTF16(r io.Reader, order binary.ByteOrder) io.Reader {
	return &filter{r: r, apply: func(out, in []byte) ([]byte, int, error) {
		i := 0
		for ; i+2 <= len(in); i += 2 {
			c := rune(order.Uint16(in[i:]))
			if utf16.IsSurrogate(c) {
				if i+4 > len(in) {
					break
				}
				i += 2
				if c = utf16.DecodeRune(c, rune(order.Uint16(in[i:]))); c == utf8.RuneError {
					return out, i, errors.New("the UTF-16 text is damaged: half of a surrogate pair is missing")
				}
			}
			out = utf8.AppendRune(out, c)
		}
		return out, i, nil
	}}
}

// withLineFeeds turns CR, CR LF and (from converting twice) CR CR LF into LF.
func withLineFeeds(r io.Reader) io.Reader {
	returns := 0 // the length of the run of CRs just read, whose first is already written
	return &filter{r: r, apply: func(out, in []byte) ([]byte, int, error) {
		if returns == 0 && bytes.IndexByte(in, '\r') < 0 {
			return append(out, in...), len(in), nil
		}
		for _, c := range in {
			switch {
			case c == '\r':
				if returns++; returns != 2 {
					out = append(out, '\n')
				}
				continue
			case c == '\n' && returns > 0:
			case returns >= 2:
				out = append(out, '\n', c)
			default:
				out = append(out, c)
			}
			returns = 0
		}
		return out, len(in), nil
	}}
}
