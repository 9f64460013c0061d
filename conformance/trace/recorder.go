package trace

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"slices"
	"sync"
	"time"

	"github.com/tracefit/tracefit/conformance/emit"
)

// A Recorder collects in memory the logs of nodes that run in one process, and
// merges them by time of writing. Nodes share no lock or counter through it, so
// it hides no race between them. The zero Recorder is ready to use.
type Recorder struct {
	mu      sync.Mutex
	epoch   time.Time
	buffers []*buffer
}

// buffer holds the lines of one log and of those derived from it.
type buffer struct {
	log   *emit.Log
	epoch time.Time

	mu    sync.Mutex
	block []byte
	lines []timedLine
}

type timedLine struct {
	at   time.Duration
	text []byte
}

func (b *buffer) Write(line []byte) (int, error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if cap(b.block)-len(b.block) < len(line) {
		b.block = make([]byte, 0, max(len(line), min(2*cap(b.block), 256<<10)))
	}
	b.block = append(b.block, line...)
	b.lines = append(b.lines, timedLine{time.Since(b.epoch), b.block[len(b.block)-len(line):]})
	return len(line), nil
}

// Log returns a new log for the named node. Use an empty name for the header
// and other lines that belong to no node.
func (r *Recorder) Log(node string) *emit.Log {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.buffers == nil {
		r.epoch = time.Now()
	}
	b := &buffer{epoch: r.epoch}
	b.log = emit.To(b).Node(node)
	r.buffers = append(r.buffers, b)
	return b.log
}

// WriteTo writes one log of all that has been recorded so far. Nodes may still
// be running. A header that several of them wrote is written once.
func (r *Recorder) WriteTo(w io.Writer) (int64, error) {
	text, err := r.merge()
	n, writeErr := w.Write(text)
	return int64(n), errors.Join(err, writeErr)
}

// Trace returns what WriteTo would write, as a repeatable trace.
func (r *Recorder) Trace() (*Trace, error) {
	text, err := r.merge()
	if err != nil {
		return nil, err
	}
	in := input{name: "recorded log", reopen: func(use func(io.Reader)) error {
		use(bytes.NewReader(text))
		return nil
	}}
	var t *Trace
	in.traces(bytes.NewReader(text), func(first *Trace, firstErr error) bool {
		t, err = first, firstErr
		return false
	})
	return t, err
}

func (r *Recorder) merge() ([]byte, error) {
	r.mu.Lock()
	buffers, now := slices.Clone(r.buffers), time.Since(r.epoch)
	r.mu.Unlock()

	var lines []timedLine
	var err error
	size := 0
	for _, b := range buffers {
		b.mu.Lock()
		// Stopping all at one instant keeps out effects whose causes were missed.
		for _, line := range b.lines {
			if line.at <= now {
				lines, size = append(lines, line), size+len(line.text)
			}
		}
		b.mu.Unlock()
		err = cmp.Or(err, b.log.Err())
	}
	slices.SortStableFunc(lines, func(a, b timedLine) int { return cmp.Compare(a.at, b.at) })

	text := make([]byte, 0, size)
	var header []byte
	for _, line := range lines {
		if header == nil && bytes.HasPrefix(line.text, []byte(`{"tracefit":`)) {
			header = line.text
		} else if bytes.Equal(line.text, header) {
			continue
		}
		text = append(text, line.text...)
	}
	return text, err
}
