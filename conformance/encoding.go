package conformance

import (
	"errors"
	"fmt"
	"maps"
	"reflect"
	"slices"

	"github.com/tracefit/tracefit/conformance/internal/govalue"
	"github.com/tracefit/tracefit/conformance/internal/model"
	"github.com/tracefit/tracefit/conformance/internal/suggest"
	"github.com/tracefit/tracefit/conformance/trace"
	"github.com/tracefit/tracefit/conformance/value"
)

// encoding is a Definition under a configuration, as the engine sees it.
type encoding[S any] struct {
	name    string
	def     Definition[S]
	info    model.Info
	actions map[string]*model.Action
	// members lists, by Action.ID, the actions of the definition that a name stands for.
	members           [][]int
	checking          bool
	constraints       []func(S) bool
	actionConstraints []func(s, t S) bool
	// mutable says that an action could change its input by mistake.
	mutable bool
}

func newEncoding[S any](name string, def Definition[S], b model.Binding) (model.Model, error) {
	e := &encoding[S]{name: name, def: def, checking: b.Checking, actions: map[string]*model.Action{}}
	if err := errors.Join(e.defineVariables(), e.defineActions()); err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	if err := e.configure(b); err != nil {
		return nil, err
	}
	return e, nil
}

func (e *encoding[S]) Info() *model.Info { return &e.info }

func (e *encoding[S]) Action(name string) (*model.Action, bool) {
	a, ok := e.actions[name]
	return a, ok
}

func (e *encoding[S]) defineVariables() error {
	d := &e.def
	switch {
	case d.Variables == nil && d.Hash == nil && d.Equal == nil:
		t := reflect.TypeFor[S]()
		if t.Kind() != reflect.Struct {
			return fmt.Errorf("the state must be a struct, not %s", t)
		}
		if err := govalue.Check(t); err != nil {
			return err
		}
		for _, f := range govalue.Fields(t) {
			d.Variables = append(d.Variables, Variable[S]{f.Name, func(s S, path []value.Value) (value.Value, int) {
				x, used := govalue.Descend(reflect.ValueOf(s).Field(f.Index), path)
				return govalue.Encode(x), used
			}})
		}
		d.Hash = func(s S) uint64 { return govalue.Hash(reflect.ValueOf(s)) }
		d.Equal = func(a, b S) bool { return govalue.Equal(reflect.ValueOf(a), reflect.ValueOf(b)) }
		e.mutable = govalue.Shares(t)
	case d.Variables == nil || d.Hash == nil || d.Equal == nil:
		return errors.New("give all of Variables, Hash and Equal, or none")
	}
	for _, v := range d.Variables {
		e.info.Variables = append(e.info.Variables, v.Name)
	}
	return nil
}

func (e *encoding[S]) defineActions() error {
	if e.def.Init == nil {
		return errors.New("the definition has no Init")
	}
	add := func(name string) *model.Action {
		a := &model.Action{Name: name, ID: len(e.members)}
		e.actions[name], e.members, e.info.Names = a, append(e.members, nil), append(e.info.Names, name)
		return a
	}
	for i, def := range e.def.Actions {
		if def.Name == "" || def.Do == nil || e.actions[def.Name] != nil || len(def.Params) > 64 {
			return fmt.Errorf("action %d (%q) needs a name of its own, a Do and at most 64 parameters", i+1, def.Name)
		}
		a := add(def.Name)
		a.Params, e.members[i] = def.Params, []int{i}
		e.info.Actions = append(e.info.Actions, a)
	}
	for i, def := range e.def.Actions {
		for _, name := range def.Within {
			group := e.actions[name]
			if group == nil {
				group = add(name)
			} else if group.ID < len(e.def.Actions) {
				return fmt.Errorf("%s is within %s, which is an action itself", def.Name, name)
			}
			e.members[group.ID] = append(e.members[group.ID], i)
			for _, p := range def.Params {
				if !slices.Contains(group.Params, p) {
					group.Params = append(group.Params, p)
				}
			}
		}
	}
	return nil
}

func (e *encoding[S]) configure(b model.Binding) error {
	cfg := b.Config
	for _, o := range cfg.Overrides {
		if _, builtIn := e.def.Aliases[o.With]; !builtIn {
			return configError(cfg, o.Name, "%s is a Go encoding, so %s cannot be overridden", e.name, o.Name)
		}
	}
	for _, name := range []string{cfg.Specification, cfg.Init, cfg.Next} {
		known := append([]string{"Init", "Next", "Spec"}, slices.Sorted(maps.Keys(e.def.Aliases))...)
		if name != "" && !slices.Contains(known, name) {
			return configError(cfg, name, "%s has no %s%s", e.name, name, suggest.Hint(name, known))
		}
		if init := e.def.Aliases[name]; init != nil {
			e.def.Init = init
		}
	}
	if b.Exploring {
		if err := e.constrain(cfg, b.Comparing); err != nil {
			return err
		}
	}
	chosen := slices.Concat(cfg.Invariants, cfg.Properties)
	for _, p := range e.def.Properties {
		if b.OwnProperties && !p.Optional && p.Includes == nil {
			chosen = append(chosen, p.Name)
		}
	}
	seen := map[string]bool{}
	for _, name := range chosen {
		if err := e.choose(name, b, seen); err != nil {
			return err
		}
	}
	for _, p := range e.def.Properties {
		if !seen[p.Name] {
			e.info.Unchosen = append(e.info.Unchosen, p.Name)
		}
	}
	return nil
}

func (e *encoding[S]) property(name string, cfg *trace.Config) (*Property[S], error) {
	var known []string
	for i, p := range e.def.Properties {
		if p.Name == name {
			return &e.def.Properties[i], nil
		}
		known = append(known, p.Name)
	}
	return nil, configError(cfg, name, "%s has no property %s%s", e.name, name, suggest.Hint(name, known))
}

func (e *encoding[S]) choose(name string, b model.Binding, seen map[string]bool) error {
	p, err := e.property(name, b.Config)
	if err != nil || seen[name] {
		return err
	}
	seen[name] = true
	for _, part := range p.Includes {
		if err := e.choose(part, b, seen); err != nil {
			return err
		}
	}
	if p.Includes != nil {
		return nil
	}
	compiled := p.compile(b.Exploring)
	if compiled == nil {
		return fmt.Errorf("%s: property %s must set exactly one of Invariant, Step, Formula, Each and Includes", e.name, name)
	}
	e.info.Properties = append(e.info.Properties, compiled)
	return nil
}

// constrain applies the parts of a configuration that bound a model. They mean nothing to a trace.
func (e *encoding[S]) constrain(cfg *trace.Config, comparing bool) error {
	for _, name := range append([]string{cfg.Symmetry, cfg.View}, cfg.Postconditions...) {
		if name != "" && !comparing {
			return configError(cfg, name, "%s is a Go encoding, which has no SYMMETRY, VIEW or POSTCONDITION such as %s", e.name, name)
		}
	}
	for i, name := range slices.Concat(cfg.Constraints, cfg.ActionConstraints) {
		switch p, err := e.property(name, cfg); {
		case err != nil && comparing:
			continue
		case err != nil:
			return err
		case p.Invariant != nil:
			e.constraints = append(e.constraints, p.Invariant)
		case p.Step != nil && i >= len(cfg.Constraints):
			e.actionConstraints = append(e.actionConstraints, p.Step)
		default:
			return configError(cfg, name, "%s is temporal, so it cannot be a constraint", name)
		}
		e.info.Constrained = true
	}
	return nil
}
