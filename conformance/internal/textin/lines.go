package textin

import (
	"bytes"
	"fmt"
	"io"
)

// Lines reads decoded text a line at a time.
type Lines struct {
	r        io.Reader
	buf      []byte
	next     int // start of the unread text in buf
	searched int // buf[next:searched] has no line feed
	line     []byte
	number   int
	offset   int64
	torn     bool
	held     bool
	err      error
}

// NewLines decodes r as [Decode] does.
func NewLines(r io.Reader) *Lines { return &Lines{r: Decode(r)} }

// Next returns the next line without its ending, valid until the next call, or
// false at the end of the text or on an error.
func (l *Lines) Next() ([]byte, bool) {
	if l.held {
		l.held = false
		return l.line, true
	}
	for {
		if i := bytes.IndexByte(l.buf[l.searched:], '\n'); i >= 0 {
			return l.take(l.searched+i, 1), true
		}
		l.searched = len(l.buf)
		switch {
		case len(l.buf)-l.next > MaxLine:
			l.err = fmt.Errorf("the line is longer than the limit of %d MiB", MaxLine>>20)
			return nil, false
		case l.err == io.EOF && l.next < len(l.buf):
			l.torn = true
			return l.take(len(l.buf), 0), true
		case l.err != nil:
			return nil, false
		}
		l.fill()
	}
}

func (l *Lines) take(end, ending int) []byte {
	// Files joined with cat keep their byte-order marks.
	l.line = bytes.TrimPrefix(l.buf[l.next:end], []byte(bom))
	l.offset += int64(end + ending - l.next)
	l.next, l.searched = end+ending, end+ending
	l.number++
	return l.line
}

func (l *Lines) fill() {
	if l.next > 0 {
		l.buf = l.buf[:copy(l.buf, l.buf[l.next:])]
		l.next, l.searched = 0, len(l.buf)
	}
	if size := readSize(l.offset); cap(l.buf)-len(l.buf) < size/2 {
		l.buf = append(make([]byte, 0, min(2*len(l.buf), MaxLine)+size), l.buf...)
	}
	n, err := l.r.Read(l.buf[len(l.buf):cap(l.buf)])
	l.buf, l.err = l.buf[:len(l.buf)+n], err
}

// Unread makes Next return the same line again.
func (l *Lines) Unread() { l.held = true }

// Number is the number of the line that Next last returned, from 1.
func (l *Lines) Number() int { return l.number }

// Offset is how many bytes of text Next has passed.
func (l *Lines) Offset() int64 { return l.offset }

// Unterminated reports whether that line ends the text without a line feed.
func (l *Lines) Unterminated() bool { return l.torn }

// Err returns the error that stopped Next, on line Number()+1; nil at the end of the text.
func (l *Lines) Err() error {
	if l.err == io.EOF {
		return nil
	}
	return l.err
}

// Rest appends the remaining lines to text, without their decoration.
func (l *Lines) Rest(text []byte) ([]byte, error) {
	for line, ok := l.Next(); ok; line, ok = l.Next() {
		text = append(append(text, Undecorate(line)...), '\n')
		if len(text) > MaxFile {
			return nil, errFileTooLarge()
		}
	}
	return text, l.Err()
}

// readSize starts small, because a folder may hold thousands of short logs.
func readSize(readSoFar int64) int {
	if readSoFar < chunkSize/4 {
		return chunkSize / 16
	}
	return chunkSize
}
