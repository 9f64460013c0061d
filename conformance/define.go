package conformance

import (
	"context"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"

	"github.com/tracefit/tracefit/conformance/internal/govalue"
	"github.com/tracefit/tracefit/conformance/internal/model"
	"github.com/tracefit/tracefit/conformance/internal/suggest"
	"github.com/tracefit/tracefit/conformance/internal/val"
	"github.com/tracefit/tracefit/conformance/trace"
	"github.com/tracefit/tracefit/conformance/value"
)

// Definition is a spec written in Go, for given constants.
//
// The state S is a struct whose fields are the variables, converted as by
// [value.From]. States are shared between goroutines and between branches of
// a search, so clone a map or slice before changing it.
type Definition[S any] struct {
	// Init calls x.Next with each initial state. Where there are too many to
	// list, it asks x.Observed and offers only those that fit.
	Init func(x *Step[S])
	// Actions are the alternatives of the spec's Next.
	Actions    []Action[S]
	Properties []Property[S]

	// Aliases are further names that a configuration may give as INIT, NEXT or
	// SPECIFICATION, besides Init, Next and Spec, or on the right of an override
	// that the encoding has built in. A function that is not nil
	// takes the place of Init under that name.
	Aliases map[string]func(x *Step[S])

	// Variables, Hash and Equal replace reflection, for speed. Give all three
	// or none. With them S may be any type. Equal must be true exactly when all variables are equal.
	Variables []Variable[S]
	Hash      func(S) uint64
	Equal     func(a, b S) bool
}

// Action is one named alternative of Next.
type Action[S any] struct {
	Name string
	// Params names the arguments that an event may give, in order. Do binds each with [Exists].
	Params []string
	// Within names the larger operators of the spec that this action is part of. An event may name those too.
	Within []string
	// Do calls x.Next with each state that can follow s.
	Do func(x *Step[S], s S)
}

// Variable reads one variable of a state.
type Variable[S any] struct {
	Name string
	// Get returns the variable's value and 0. To save building a large value,
	// it may apply the first keys of path, which may be plain JSON, and return how many it used.
	Get func(s S, path []value.Value) (v value.Value, used int)
}

// Define makes a spec from a function that builds its definition.
//
// C is a struct whose fields are the spec's constants, converted as by
// [value.To]; use struct{} for none. A `default:"3"` tag makes a constant
// optional, and an `example:"{1, 2}"` tag lets [Spec.Describe] do without it.
// In a value.Value field, a header's JSON array is a set. build returns an
// error if the constants break the spec's assumptions.
func Define[S, C any](name string, build func(C) (Definition[S], error)) *Spec {
	return &Spec{&goSpec[S, C]{name, build}}
}

type goSpec[S, C any] struct {
	name  string
	build func(C) (Definition[S], error)
}

func (g *goSpec[S, C]) Name() string { return g.name }

func (g *goSpec[S, C]) Outline() model.Outline {
	outline := model.Outline{Examples: map[string]value.Value{}}
	if t := reflect.TypeFor[C](); t.Kind() == reflect.Struct {
		for _, f := range govalue.Fields(t) {
			outline.Constants = append(outline.Constants, f.Name)
			if v, err := value.Parse(t.Field(f.Index).Tag.Get("example")); err == nil {
				outline.Examples[f.Name] = v
			}
		}
	}
	return outline
}

func (g *goSpec[S, C]) Bind(_ context.Context, b model.Binding) (model.Model, error) {
	constants, err := g.constants(b.Config)
	if err != nil {
		return nil, err
	}
	def, err := g.build(constants)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", g.name, err)
	}
	return newEncoding(g.name, def, b)
}

func (g *goSpec[S, C]) constants(cfg *trace.Config) (c C, err error) {
	t := reflect.TypeFor[C]()
	if t.Kind() != reflect.Struct {
		return c, fmt.Errorf("%s: the constants must be a struct, not %s", g.name, t)
	}
	if err := govalue.Check(t); err != nil {
		return c, fmt.Errorf("%s: constants: %w", g.name, err)
	}
	declared := g.Outline().Constants
	for _, name := range slices.Sorted(maps.Keys(cfg.Constants)) {
		// A configuration may declare a model value as m = m.
		if !slices.Contains(declared, name) && !cfg.Constants[name].Equal(value.Model(name)) {
			return c, configError(cfg, name, "%s has no constant %s%s", g.name, name, suggest.Hint(name, declared))
		}
	}
	var missing []string
	for _, f := range govalue.Fields(t) {
		v, given := cfg.Constants[f.Name]
		if text, ok := t.Field(f.Index).Tag.Lookup("default"); ok && !given {
			if v, err = value.Parse(text); err != nil {
				return c, fmt.Errorf("%s: default of %s: %w", g.name, f.Name, err)
			}
		} else if !given {
			missing = append(missing, f.Name)
			continue
		}
		field := reflect.ValueOf(&c).Elem().Field(f.Index)
		if field.Type() == reflect.TypeFor[value.Value]() {
			v = val.Firm(v)
		}
		if err := govalue.Decode(v, field); err != nil {
			return c, configError(cfg, f.Name, "constant %s of %s: %w", f.Name, g.name, err)
		}
	}
	if missing != nil {
		return c, fmt.Errorf("%s needs a value for %s: give it in a configuration, as a constant option (--const %s=...), or in the log's header",
			g.name, strings.Join(missing, ", "), missing[0])
	}
	return c, nil
}

// configError places an error on the line of the configuration that mentions name.
func configError(cfg *trace.Config, name, format string, args ...any) error {
	err := fmt.Errorf(format, args...)
	if line := cfg.Lines[name]; line > 0 {
		return &trace.Error{File: cfg.File, Line: line, Err: err}
	}
	return err
}
