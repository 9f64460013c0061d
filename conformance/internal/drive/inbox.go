package drive

import (
	"errors"
	"fmt"
	"log/slog"
	"strings"
	"sync"

	"github.com/tracefit/tracefit/conformance/emit"
	"github.com/tracefit/tracefit/conformance/internal/val"
	"github.com/tracefit/tracefit/conformance/trace"
)

const logName = "the implementation's log"

// inbox holds the events that an implementation has logged. They pass through
// JSON, as in production, so a log that cannot be read fails here too.
type inbox struct {
	log *emit.Log

	mu       sync.Mutex
	events   []*trace.Event
	instance string
}

func newInbox() *inbox {
	b := &inbox{}
	b.log = emit.To(trace.NewSink(&trace.Trace{File: logName}, b.add))
	return b
}

// add keeps what the event says, but not when: a driven run has one order.
func (b *inbox) add(e *trace.Event) error {
	b.mu.Lock()
	defer b.mu.Unlock()
	if e.Instance != "" {
		if b.instance != "" && b.instance != e.Instance {
			return fmt.Errorf("%s has the instances %q and %q, but a driver runs one", logName, b.instance, e.Instance)
		}
		b.instance = e.Instance
	}
	b.events = append(b.events, &trace.Event{Kind: e.Kind, Line: e.Line, Action: e.Action, Args: e.Args, State: e.State, Node: e.Node})
	return nil
}

func (b *inbox) take() ([]*trace.Event, error) {
	err := b.log.Err()
	b.mu.Lock()
	defer b.mu.Unlock()
	events := b.events
	b.events = nil
	return events, err
}

// eye reads what a driver observes just as a logged state is read.
type eye struct {
	log   *emit.Log
	state []trace.Observation
}

func (e *eye) read(attrs []slog.Attr) ([]trace.Observation, error) {
	var exact []trace.Observation
	plain := make([]slog.Attr, 0, len(attrs))
	for _, a := range attrs {
		v, ok := val.Value{}, false
		if a.Value.Kind() == slog.KindAny {
			v, ok = a.Value.Any().(val.Value)
		}
		if !ok {
			plain = append(plain, a)
			continue
		}
		o, err := trace.ParseObservation(a.Key, v)
		if err == nil && v.Kind() == val.KindInvalid {
			err = fmt.Errorf("%s is the zero Value", a.Key)
		}
		if err != nil {
			return nil, fmt.Errorf("the driver's Observe: %w", err)
		}
		exact = append(exact, o)
	}
	if len(plain) == 0 {
		return exact, nil
	}
	if e.log == nil {
		e.log = emit.To(trace.NewSink(&trace.Trace{}, func(ev *trace.Event) error {
			e.state = ev.State
			return nil
		}))
	}
	e.state = nil
	e.log.Init(plain...)
	if err := e.log.Err(); err != nil {
		if placed, ok := errors.AsType[*trace.Error](err); ok {
			err = errors.New(strings.TrimPrefix(placed.Err.Error(), "in init: "))
		}
		e.log = nil
		return nil, fmt.Errorf("the driver's Observe: %w", err)
	}
	return append(exact, e.state...), nil
}
