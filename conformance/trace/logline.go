package trace

import (
	"bytes"
	"errors"
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/tracefit/tracefit/conformance/internal/jsonval"
	"github.com/tracefit/tracefit/conformance/internal/val"
	"github.com/tracefit/tracefit/conformance/value"
)

// version is the newest log format that this package reads, and the one it writes.
const version = 1

// header is what a log's first line says about the whole log.
type header struct {
	spec      string
	constants map[string]value.Value
	// states marks a converted export, whose lines may have label and loop.
	states bool
}

func (h *header) equal(o *header) bool {
	return h.spec == o.spec && h.states == o.states && maps.EqualFunc(h.constants, o.constants, value.Value.Equal)
}

// A lineParser turns the lines of one log into events.
type lineParser struct {
	json jsonval.Scanner
	// header is nil until a header has been read.
	header *header
	// out holds the events of the last line: up to an init, a step and an end.
	out []*Event
	// begun says that an event other than the header's has been read.
	begun bool
	// headerInit is the text of the header's init, by which a repeated header is known.
	headerInit string
	// seconds reads numeric times as seconds.
	seconds  bool
	timeForm byte

	paths      jsonval.Cache[path]
	lookalikes jsonval.Cache[field]
	keys       []string
	events     slab[Event]
	args       slab[Arg]
	state      slab[Observation]
}

type path struct {
	key string
	Observation
}

// A slab hands out short slices of larger blocks, which saves most allocations.
type slab[T any] struct {
	block []T
	from  int // where the slice being built begins
}

func (s *slab[T]) add() *T {
	if len(s.block) == cap(s.block) {
		begun := s.block[s.from:]
		s.block, s.from = append(make([]T, 0, max(32, 2*len(begun))), begun...), 0
	}
	s.block = s.block[:len(s.block)+1]
	return &s.block[len(s.block)-1]
}

func (s *slab[T]) take() []T {
	built := slices.Clip(s.block[s.from:])
	if s.from = len(s.block); len(built) == 0 {
		return nil
	}
	return built
}

// line is what one line holds besides its step.
type line struct {
	seen, given field // given leaves out nulls
	// Which fields matter depends on the others, so rare ones are kept as text.
	init, spec, constants, states []byte
	complete                      bool
	lookalike                     field
	lookalikeKey                  string
}

// errNewRun reports a header in the middle of a log.
var errNewRun = errors.New("a second header: a log holds one run; split the file, or give per-node logs to --merge")

// parse reads one JSON object and leaves its events in p.out. An error in the
// JSON is a *jsonval.Error.
func (p *lineParser) parse(text []byte, number int) error {
	p.out = p.out[:0]
	s := &p.json
	s.Reset(text)
	e := Event{Line: number}
	var l line
	for more := s.Object(); more; more = s.Next('}') {
		key := s.Key()
		f := fieldNamed(key)
		if f&exportFields != 0 && (p.header == nil || !p.header.states) || f == fieldStates && s.Peek() != 't' {
			f = 0
		}
		switch {
		case f == 0:
			p.skip(key, &l)
		case l.seen&f != 0:
			s.Failf("the key %q occurs twice", key)
		case !s.Null():
			l.given |= f
			if p.field(f, &e, &l); s.Err() != nil {
				return inField(f.String(), s.Err())
			}
		}
		l.seen |= f
	}
	if s.End(); s.Err() != nil {
		return s.Err()
	}
	if missed := l.lookalike &^ l.seen; missed != 0 && (l.given&stepFields != 0 || missed&(contentFields|fieldInit) != 0) {
		return fmt.Errorf("unknown field %q; did you mean %q? If not, rename it, or read the log through a mapping", l.lookalikeKey, missed)
	}
	return p.finish(&e, &l)
}

func inField(name string, err *jsonval.Error) *jsonval.Error {
	return &jsonval.Error{Offset: err.Offset, Message: "in " + name + ": " + err.Message, Truncated: err.Truncated}
}

// skip passes over a field that is not ours, noting one that looks misspelt:
// ignoring that would leave part of the event unchecked.
func (p *lineParser) skip(key []byte, l *line) {
	f := p.lookalikes.Get(key, func(key string) (field, bool) { return resembledField(key), true })
	if f != 0 && f.accepts(p.json.Peek()) && l.lookalike&^l.seen == 0 {
		l.lookalike, l.lookalikeKey = f, string(key)
	}
	p.json.Skip()
}

func (p *lineParser) field(f field, e *Event, l *line) {
	s := &p.json
	switch f {
	case fieldAction, fieldLabel:
		if e.Action, e.Label = s.String(), f == fieldLabel; e.Action == "" {
			s.Failf("the name is empty; leave the field out to mean any action")
		}
	case fieldArgs:
		e.Args = p.arguments()
	case fieldState:
		e.State = p.observations()
	case fieldNode:
		e.Node = p.name()
	case fieldInstance:
		e.Instance = p.name()
	case fieldClock:
		p.clock(e)
	case fieldStart:
		e.Start, e.HasStart = p.instant(), true
	case fieldEnd:
		e.End, e.HasEnd = p.instant(), true
	case fieldComplete:
		l.complete = s.Bool()
	case fieldLoop:
		e.Kind, e.Loop = KindLoop, int(s.Int())
	case fieldVersion:
		if v := s.Int(); v < 1 || v > version {
			s.Failf("the log is in format %d, and this version of tracefit reads format %d", v, version)
		}
	case fieldInit:
		l.init = s.Skip()
	case fieldSpec:
		l.spec = s.Skip()
	case fieldConstants:
		l.constants = s.Skip()
	case fieldStates:
		l.states = s.Skip()
	}
}

func (p *lineParser) finish(e *Event, l *line) error {
	isHeader := l.given&fieldVersion != 0 || !p.begun && p.header == nil && bytes.HasPrefix(l.constants, []byte("{"))
	if isHeader {
		if err := p.readHeader(e, l); err != nil {
			return err
		}
	}
	if l.init != nil {
		p.json.Reset(l.init)
		state := p.observations()
		if err := p.json.Err(); err != nil {
			return errors.New("in init: " + err.Message)
		}
		p.emit(&Event{Kind: KindInit, Line: e.Line, Instance: e.Instance, State: state})
	}
	// A logger adds its node to every line, so beside anything else that alone is no step.
	marks := stepFields
	if isHeader || l.init != nil || l.given&fieldComplete != 0 {
		marks = contentFields
	}
	if l.given&marks != 0 {
		if e.HasStart && e.HasEnd && e.End < e.Start {
			return errors.New("end is before start")
		}
		p.emit(e)
	}
	if l.complete {
		p.emit(&Event{Kind: KindComplete, Line: e.Line, Instance: e.Instance})
	}
	p.begun = p.begun || !isHeader && len(p.out) > 0
	return nil
}

func (p *lineParser) emit(e *Event) {
	kept := p.events.add()
	p.events.take()
	*kept = *e
	p.out = append(p.out, kept)
}

func (p *lineParser) readHeader(e *Event, l *line) error {
	h := &header{states: string(l.states) == "true"}
	s := &p.json
	if s.Reset(l.spec); l.spec != nil {
		if h.spec = s.String(); s.Err() != nil {
			return errors.New("in spec: " + s.Err().Message)
		}
	}
	if s.Reset(l.constants); l.constants != nil {
		h.constants = map[string]value.Value{}
		p.members(func(name string) { h.constants[name] = s.Value() })
		if s.Err() != nil {
			return errors.New("in constants: " + s.Err().Message)
		}
	}
	switch {
	case p.header == nil && p.begun:
		return errors.New("the header comes after an event; it must be first")
	case p.header == nil:
		p.header, p.headerInit = h, string(l.init)
	case h.states || !h.equal(p.header) || p.begun && e.Instance == "":
		return errNewRun
	case e.Instance == "" && string(l.init) == p.headerInit:
		l.init = nil // each node wrote the same header
	}
	return nil
}

// members calls read for each key of an object, and refuses repeated keys.
func (p *lineParser) members(read func(name string)) {
	s := &p.json
	p.keys = p.keys[:0]
	for more := s.Object(); more; more = s.Next('}') {
		name := s.Intern(s.Key())
		p.keys = append(p.keys, name)
		read(name)
	}
	p.refuseRepeats()
}

func (p *lineParser) refuseRepeats() {
	reach := len(p.keys)
	if reach > 12 {
		slices.Sort(p.keys)
		reach = 1
	}
	for i := 1; i < len(p.keys); i++ {
		if slices.Contains(p.keys[max(0, i-reach):i], p.keys[i]) {
			p.json.Failf("the key %.80q occurs twice", p.keys[i])
		}
	}
}

func (p *lineParser) arguments() []Arg {
	s := &p.json
	switch s.Peek() {
	case '{':
		p.members(func(name string) {
			if name == "" {
				s.Failf("an argument's name is empty")
			}
			*p.args.add() = Arg{name, p.value(name)}
		})
	case '[':
		for more := s.Array(); more; more = s.Next(']') {
			p.args.add().Value = s.Value()
		}
	default:
		s.Expected("an object or an array")
	}
	return p.args.take()
}

// value reads a member's value, and names the member in an error.
func (p *lineParser) value(key string) value.Value {
	if p.json.Err() != nil {
		return value.Value{}
	}
	v := p.json.Value()
	if err := p.json.Err(); err != nil {
		err.Message = fmt.Sprintf("%.80q: %s", key, err.Message)
	}
	return v
}

func (p *lineParser) observations() []Observation {
	s := &p.json
	p.keys = p.keys[:0]
	for more := s.Object(); more; more = s.Next('}') {
		at := p.paths.Get(s.Key(), p.parsePath)
		p.keys = append(p.keys, at.key)
		at.Value = p.value(at.key)
		*p.state.add() = at.Observation
	}
	p.refuseRepeats()
	return p.state.take()
}

func (p *lineParser) parsePath(key string) (path, bool) {
	if p.header != nil && p.header.states {
		return path{key, Observation{Variable: key}}, true
	}
	o, err := ParseObservation(key, value.Value{})
	if err != nil {
		p.json.Failf("%v", err)
	}
	return path{key, o}, err == nil
}

// name reads a node or instance, which loggers often write as a number.
func (p *lineParser) name() string {
	s := &p.json
	if s.Peek() == '"' {
		return s.String()
	}
	v := s.Value()
	if v.Kind() != val.KindInt {
		s.Failf("expected a string or an integer, found %s", val.Brief(v))
	}
	return val.KeyText(v)
}

func (p *lineParser) clock(e *Event) {
	s := &p.json
	if s.Peek() != '{' {
		e.Clock, e.HasClock = s.Int(), true
		return
	}
	vector := map[string]int64{}
	p.members(func(node string) { vector[node] = s.Int() })
	e.Vector = vector
}

// RFC 3339, with the space that it allows and the offset as zap writes it.
var timeLayouts = []string{time.RFC3339Nano, "2006-01-02T15:04:05.999999999Z0700", "2006-01-02 15:04:05.999999999Z07:00"}

func (p *lineParser) instant() int64 {
	s := &p.json
	form := byte('0')
	if s.Peek() == '"' {
		form = '"'
	}
	if p.timeForm != form && p.timeForm != 0 && !p.seconds {
		s.Failf("the log mixes integers and RFC 3339 times, which cannot be compared")
	}
	p.timeForm = form
	switch {
	case form == '"':
		return p.date(string(bytes.ToUpper(s.Bytes())))
	case !p.seconds:
		return s.Int()
	}
	nanos, ok := s.Scaled(9, true).Int()
	if !ok {
		s.Failf("the time is too large to be in seconds")
	}
	return nanos
}

func (p *lineParser) date(text string) int64 {
	for _, layout := range timeLayouts {
		if t, err := time.Parse(layout, text); err == nil {
			if !time.Unix(0, t.UnixNano()).Equal(t) {
				p.json.Failf("%s is outside the years 1678 to 2261; leave out a time that is not known", text)
			}
			return t.UnixNano()
		}
	}
	p.json.Failf("expected an integer or an RFC 3339 time such as 2006-01-02T15:04:05.999Z, found %.40q", text)
	return 0
}
