package emit

import (
	"log/slog"
	"strconv"
	"sync"
	"time"
)

// A Step is an event being put together. It belongs to one goroutine and must
// not be used after [Step.Emit]. A nil *Step does nothing.
type Step struct {
	log         *Log
	action      string
	args, state []slog.Attr
	clock       slog.Value
	start, end  int64

	hasClock, hasStart, hasEnd bool

	buf []byte
}

var steps = sync.Pool{New: func() any { return new(Step) }}

// maxPooled keeps one huge event from pinning its buffer.
const maxPooled = 64 << 10

// Step begins an event for the named action of the spec. An empty name stands
// for any action, or a stutter.
func (l *Log) Step(action string) *Step {
	if !l.On() {
		return nil
	}
	s := steps.Get().(*Step)
	s.log, s.action = l, action
	return s
}

// Args adds the action's arguments by name. The checker infers those left out.
func (s *Step) Args(args ...slog.Attr) *Step {
	if s != nil {
		s.args = append(s.args, args...)
	}
	return s
}

// State adds what is known of the state after the step. Each key is a variable
// or a path into one, such as "pc[2]" or "scheduler.height".
func (s *Step) State(state ...slog.Attr) *Step {
	if s != nil {
		s.state = append(s.state, state...)
	}
	return s
}

// Since says that the step took effect between start, from [Log.Now], and now.
func (s *Step) Since(start int64) *Step {
	if s == nil {
		return nil
	}
	return s.Between(start, now())
}

// Between says that the step took effect at one instant between start and end.
func (s *Step) Between(start, end int64) *Step {
	if s != nil {
		s.start, s.end, s.hasStart, s.hasEnd = start, end, true, true
	}
	return s
}

// Pending marks an operation that never returned: it took effect at some time
// after start, or not at all.
func (s *Step) Pending(start int64) *Step {
	if s != nil {
		s.start, s.hasStart, s.hasEnd = start, true, false
	}
	return s
}

// Clock gives the step's Lamport time.
func (s *Step) Clock(n int64) *Step {
	if s != nil {
		s.clock, s.hasClock = slog.Int64Value(n), true
	}
	return s
}

// VectorClock gives the step's vector time, by node name.
func (s *Step) VectorClock(clock map[string]int64) *Step {
	if s != nil {
		s.clock, s.hasClock = slog.AnyValue(clock), true
	}
	return s
}

// Emit writes the event. Slices and maps in its attributes are read now, and
// are free to change once it returns.
func (s *Step) Emit() {
	if s == nil {
		return
	}
	if s.log.out.handler == nil {
		s.writeLine()
	} else {
		s.handle()
	}
	if cap(s.buf) <= maxPooled {
		clear(s.args)
		clear(s.state)
		*s = Step{args: s.args[:0], state: s.state[:0], buf: s.buf}
		steps.Put(s)
	}
}

// unnamed reports whether nothing else would mark the line as an event.
func (s *Step) unnamed() bool { return s.action == "" && len(s.args) == 0 }

func (s *Step) writeLine() {
	e := encoder{buf: append(s.buf[:0], '{')}
	for _, f := range [...][2]string{{`"action":`, s.action}, {`"node":`, s.log.node}, {`"instance":`, s.log.instance}} {
		if f[1] != "" {
			e.field(f[0])
			e.string(f[1])
		}
	}
	if len(s.args) > 0 {
		e.field(`"args":`)
		e.object(s.args)
	}
	if len(s.state) > 0 || s.unnamed() {
		e.field(`"state":`)
		e.object(s.state)
	}
	if s.hasClock {
		e.field(`"clock":`)
		e.value(s.clock)
	}
	if s.hasStart {
		e.field(`"start":`)
		e.buf = strconv.AppendInt(e.buf, s.start, 10)
	}
	if s.hasEnd {
		e.field(`"end":`)
		e.buf = strconv.AppendInt(e.buf, s.end, 10)
	}
	e.buf = append(e.buf, '}')
	s.log.out.writeLine(&e)
	s.buf = e.buf
}

func (s *Step) handle() {
	e := encoder{spare: make([]slog.Attr, 0, len(s.args)+len(s.state))}
	fields := make([]slog.Attr, 0, 6)
	if s.action != "" {
		fields = append(fields, slog.String("action", validText(s.action)))
	}
	if len(s.args) > 0 {
		fields = append(fields, slog.Attr{Key: "args", Value: e.portableGroup(s.args)})
	}
	if len(s.state) > 0 || s.unnamed() {
		fields = append(fields, slog.Attr{Key: "state", Value: e.portableGroup(s.state)})
	}
	if s.hasClock {
		fields = append(fields, slog.Attr{Key: "clock", Value: e.portableValue(s.clock)})
	}
	if s.hasStart {
		fields = append(fields, slog.Int64("start", s.start))
	}
	if s.hasEnd {
		fields = append(fields, slog.Int64("end", s.end))
	}
	record := slog.NewRecord(time.Now(), slog.LevelInfo, "step", 0)
	record.AddAttrs(fields...)
	s.log.out.handle(s.log.steps, record, e.err)
}
