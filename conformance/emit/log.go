// Package emit writes the log that tracefit checks. It is the one package an
// implementation imports, and it depends on the standard library only.
//
// A nil *Log is off: every method does nothing and allocates nothing, so the
// calls can stay in production code. Guard attributes that are costly to build
// (slog.Any and slog.Group allocate) with [Log.On].
//
// # Values
//
// Values have the same form whichever handler writes them:
//
//	integers, time.Duration   a number with every digit (nanoseconds)
//	[]byte, [N]byte           a string in lower-case hexadecimal
//	string                    a string; a byte that is not UTF-8 becomes the text \xNN
//	slice, array              an array; nil is []
//	map[K]struct{}            an array of the keys, sorted
//	map                       an object; nil is {}; {"#map":[[k,v],...]} unless keys are strings or integers
//	struct, slog.Group        an object; `json` tags rename or ("-") hide fields, and omitempty is ignored
//	error                     its message
//
// A slog.LogValuer, json.Marshaler or encoding.TextMarshaler chooses its own
// form. A nil pointer is written as null and a fraction as it is; TLA+ has
// neither, so the checker refuses that line.
package emit

import (
	"context"
	"io"
	"log/slog"
	"sync"
	"time"
)

// version is the log format's version, which marks the header.
const version = 1

// A Log writes events. It is safe for concurrent use.
type Log struct {
	out      *output
	node     string
	instance string
	// steps is out.handler with the node and instance, which it formats only once.
	steps slog.Handler
}

// output is shared by a log and those derived from it.
type output struct {
	handler slog.Handler // nil when lines go straight to w

	mu  sync.Mutex
	w   io.Writer
	err error
}

// New returns a log that hands each event to h as a record at level Info. With
// slog's JSON handler the events can share a file with a service's other
// logging. A nil handler gives a nil log.
func New(h slog.Handler) *Log {
	if h == nil {
		return nil
	}
	return &Log{out: &output{handler: h}, steps: h}
}

// To returns a log that writes JSON Lines to w, one Write a line and never two
// at once. It is faster than [New] and leaves out slog's time, level and
// message. A nil writer gives a nil log.
func To(w io.Writer) *Log {
	if w == nil {
		return nil
	}
	return &Log{out: &output{w: w}}
}

// On reports whether events are written.
func (l *Log) On() bool {
	return l != nil && (l.out.handler == nil || l.out.handler.Enabled(context.Background(), slog.LevelInfo))
}

// Err returns the first error met in encoding or writing an event. A log with
// an error has lost something, so its verdict cannot be trusted.
func (l *Log) Err() error {
	if l == nil {
		return nil
	}
	l.out.mu.Lock()
	defer l.out.mu.Unlock()
	return l.out.err
}

// Node returns a log whose steps name the node that took them. The checker
// keeps one node's events in their order, so concurrent callers need different names.
func (l *Log) Node(name string) *Log {
	if l == nil {
		return nil
	}
	return l.out.derive(name, l.instance)
}

// Instance returns a log whose events belong to one independent run of the
// spec, such as a key, a shard or a broadcast.
func (l *Log) Instance(id string) *Log {
	if l == nil {
		return nil
	}
	return l.out.derive(l.node, id)
}

func (o *output) derive(node, instance string) *Log {
	l := &Log{out: o, node: node, instance: instance}
	if o.handler != nil {
		var fields []slog.Attr
		if node != "" {
			fields = append(fields, slog.String("node", node))
		}
		l.steps = o.handler.WithAttrs(new(encoder).portable(l.withInstance(fields)))
	}
	return l
}

var (
	epoch      = time.Now()
	epochNanos = epoch.UnixNano()
)

// Now returns the time in nanoseconds for [Step.Since], or 0 from a nil log. It
// never runs backwards, and the times of all logs in one process compare
// exactly. It counts from the Unix epoch, so other processes' times agree as
// well as their wall clocks did when they started.
func (l *Log) Now() int64 {
	if l == nil {
		return 0
	}
	return now()
}

func now() int64 { return epochNanos + int64(time.Since(epoch)) }

// Header writes the first line: the spec's name, its constants and what is
// known of the initial state. Any of them may be empty.
func (l *Log) Header(spec string, constants, init []slog.Attr) {
	if !l.On() {
		return
	}
	fields := []slog.Attr{slog.Int("tracefit", version)}
	if spec != "" {
		fields = append(fields, slog.String("spec", spec))
	}
	if len(constants) > 0 {
		fields = append(fields, group("constants", constants))
	}
	if len(init) > 0 {
		fields = append(l.withInstance(fields), group("init", init))
	}
	l.out.write("header", fields)
}

// Init writes what is known of the initial state, ahead of the first step of
// the run or instance.
func (l *Log) Init(state ...slog.Attr) {
	if l.On() {
		l.out.write("init", append(l.withInstance(nil), group("init", state)))
	}
}

// Complete declares the run or instance over, so that liveness is decided.
func (l *Log) Complete() {
	if l.On() {
		l.out.write("complete", append(l.withInstance(nil), slog.Bool("complete", true)))
	}
}

func (l *Log) withInstance(fields []slog.Attr) []slog.Attr {
	if l.instance == "" {
		return fields
	}
	return append(fields, slog.String("instance", l.instance))
}

// members is a group that, unlike slog's, is written even when empty.
type members []slog.Attr

// group copies attrs, so that a caller's variadic slice stays on its stack.
func group(key string, attrs []slog.Attr) slog.Attr {
	return slog.Any(key, append(members(nil), attrs...))
}

func (o *output) write(message string, fields []slog.Attr) {
	var e encoder
	if o.handler == nil {
		e.object(fields)
		o.writeLine(&e)
		return
	}
	record := slog.NewRecord(time.Now(), slog.LevelInfo, message, 0)
	record.AddAttrs(e.portable(fields)...)
	o.handle(o.handler, record, e.err)
}

func (o *output) writeLine(e *encoder) {
	e.buf = append(e.buf, '\n')
	o.mu.Lock()
	defer o.mu.Unlock()
	n, err := o.w.Write(e.buf)
	if err == nil && n < len(e.buf) {
		err = io.ErrShortWrite
	}
	o.keep(e.err)
	o.keep(err)
}

func (o *output) handle(h slog.Handler, record slog.Record, encodeErr error) {
	if err := h.Handle(context.Background(), record); err != nil || encodeErr != nil {
		o.mu.Lock()
		defer o.mu.Unlock()
		o.keep(encodeErr)
		o.keep(err)
	}
}

func (o *output) keep(err error) {
	if o.err == nil {
		o.err = err
	}
}
