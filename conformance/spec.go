// Package conformance tells whether a system does what its spec says.
//
// A spec is initial states plus named actions. Write one in Go with [Define],
// or load a .tla file with package tla. A trace is a list of observations.
// [Check] searches for a behaviour of the spec that fits a trace, and a
// [Checker] does so one event at a time. [Explore] visits every state of a
// spec, and [Diff] compares two specs. [Replay] walks an implementation along a trace.
//
// Package conformtest wraps all of this for go test.
package conformance

import (
	"context"
	"fmt"
	"io"
	"maps"
	"slices"
	"sync"
	"time"

	"github.com/tracefit/tracefit/conformance/internal/model"
	"github.com/tracefit/tracefit/conformance/internal/suggest"
	"github.com/tracefit/tracefit/conformance/trace"
	"github.com/tracefit/tracefit/conformance/value"
)

// Spec is a Go encoding or a loaded .tla file. It is safe for concurrent use.
type Spec struct{ impl model.Spec }

func init() {
	model.Wrap = func(s model.Spec) any { return &Spec{s} }
	model.Unwrap = func(s any) model.Spec { return s.(*Spec).impl }
}

// Name returns the spec's name.
func (s *Spec) Name() string { return s.impl.Name() }

// Options give a spec its constants and limit a search. The zero value is ready to use.
type Options struct {
	// Config is a TLC configuration. With one, exactly its invariants and
	// properties are checked. Without, the spec's own: for a .tla file, those of the .cfg beside it.
	Config *trace.Config
	// Constants take precedence over those of Config, which take precedence over a trace's own.
	Constants map[string]value.Value

	// Timeout limits the search, if it is not zero.
	Timeout time.Duration
	// MaxMemory limits the heap of the whole process, in bytes. The default is half the machine's memory.
	MaxMemory int64
	// Workers is the most goroutines to search on. The default is one per core.
	Workers int
	// Output receives what the spec prints. The default discards it.
	Output io.Writer
	// Progress, if set, is called a few times a second, from another goroutine,
	// with the number of events read or distinct states found.
	Progress func(done int)
}

// Description lists what a spec is made of.
type Description struct {
	Constants []string
	Variables []string
	// Actions are written with their parameters, as in Write(key, value).
	Actions []string
	// Properties are checked under the given options. Others can be named in a configuration.
	Properties, Others []string
}

// Describe lists the spec's parts. Constants that opts leaves out take their example values.
func (s *Spec) Describe(ctx context.Context, opts Options) (Description, error) {
	outline := s.impl.Outline()
	m, err := s.bind(ctx, opts, outline.Examples, model.Binding{})
	if err != nil {
		return Description{}, err
	}
	info := m.Info()
	d := Description{Constants: outline.Constants, Variables: info.Variables, Others: info.Unchosen}
	for _, a := range info.Actions {
		d.Actions = append(d.Actions, a.String())
	}
	for _, p := range info.Properties {
		d.Properties = append(d.Properties, p.Name)
	}
	d.Properties = slices.Compact(d.Properties)
	return d, nil
}

// config returns the configuration in force, which may be nil.
func (s *Spec) config(opts Options) *trace.Config {
	if opts.Config != nil {
		return opts.Config
	}
	return s.impl.Outline().Config
}

// bind gives the spec its constants. Those that a trace brings beat a .cfg
// that merely lies beside the spec, but not one that the user named.
func (s *Spec) bind(ctx context.Context, opts Options, brought map[string]value.Value, b model.Binding) (m model.Model, err error) {
	defer model.Recover(&err)
	declared := s.impl.Outline().Constants
	var cfg trace.Config
	if given := s.config(opts); given != nil {
		cfg = *given
	} else {
		b.OwnProperties, cfg.AllowDeadlock = true, true
	}
	constants := map[string]value.Value{}
	maps.Copy(constants, cfg.Constants)
	cfg.Constants, cfg.Overrides = constants, slices.Clone(cfg.Overrides)
	overrides := func(name string) func(trace.Override) bool {
		return func(o trace.Override) bool { return o.Name == name && o.Module == "" }
	}
	set := func(name string, v value.Value) {
		constants[name], cfg.Overrides = v, slices.DeleteFunc(cfg.Overrides, overrides(name))
	}
	for name, v := range brought {
		old, has := constants[name]
		named := opts.Config != nil && (has || slices.ContainsFunc(cfg.Overrides, overrides(name)))
		// Where both agree, the .cfg knows which strings are model values.
		if slices.Contains(declared, name) && !named && (!has || !value.Match(v, old)) {
			set(name, v)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(opts.Constants)) {
		if _, has := constants[name]; !has && !slices.Contains(declared, name) {
			return nil, fmt.Errorf("%s has no constant %s%s", s.Name(), name, suggest.Hint(name, declared))
		}
		set(name, opts.Constants[name])
	}
	b.Config, b.Workers, b.Output = &cfg, max(b.Workers, 1), io.Discard
	if opts.Output != nil {
		b.Output = &lockedWriter{w: opts.Output}
	}
	return s.impl.Bind(ctx, b)
}

type lockedWriter struct {
	mu sync.Mutex
	w  io.Writer
}

func (l *lockedWriter) Write(p []byte) (int, error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.w.Write(p)
}
