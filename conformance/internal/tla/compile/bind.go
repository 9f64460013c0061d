package compile

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/tracefit/tracefit/conformance/internal/model"
	"github.com/tracefit/tracefit/conformance/internal/suggest"
	"github.com/tracefit/tracefit/conformance/internal/textin"
	"github.com/tracefit/tracefit/conformance/internal/tla/resolve"
	"github.com/tracefit/tracefit/conformance/internal/tla/syntax"
	"github.com/tracefit/tracefit/conformance/internal/val"
	"github.com/tracefit/tracefit/conformance/trace"
)

// A Spec is a loaded module. It implements model.Spec.
type Spec struct {
	Program *resolve.Program
	// Path is the root module's file, and Dir its folder.
	Path, Dir string
	// Config is the configuration beside the module, or nil.
	Config *trace.Config
	// ConfigErr says why that could not be read, which matters only if no other is given.
	ConfigErr error
	// Env is what IOEnv holds.
	Env map[string]string
	// Words are the names and strings of the modules, in the order in which TLC meets them.
	Words []string
}

// Name implements model.Spec.
func (s *Spec) Name() string { return s.Program.Name }

// Outline implements model.Spec.
func (s *Spec) Outline() model.Outline {
	return model.Outline{Constants: names(s.Program.Constants), Config: s.Config}
}

func names(defs []*resolve.Def) []string {
	var list []string
	for _, d := range defs {
		list = append(list, d.Name)
	}
	return list
}

// Bind implements model.Spec.
func (s *Spec) Bind(ctx context.Context, b model.Binding) (_ model.Model, err error) {
	if b.OwnProperties && s.ConfigErr != nil {
		return nil, s.ConfigErr
	}
	defer model.Recover(&err)
	mod := &Model{
		spec: s, binding: b, plain: newAnalysis(nil), started: time.Now(),
		constants: map[*resolve.Def]val.Value{}, replacements: map[replacementKey]*resolve.Def{}, ranking: ranking{},
		actions: map[string]*model.Action{}, labels: map[*resolve.Expr]*model.Action{},
	}
	mod.info.Variables = names(s.Program.Variables)
	mod.compiler = &compiler{model: mod, levels: mod.plain, weights: map[*resolve.Def]int{}, globals: map[routineKey]*routine{}}
	if text, err := textin.ReadFile(b.Config.File); err == nil { // a configuration made in Go has no file
		names, strings := syntax.Words(string(text))
		mod.ranking.add(slices.Concat(names, strings)...)
	}
	mod.ranking.add(s.Words...)
	mod.assignConstants()

	c, m := env{compiler: mod.compiler}, mod.newMachine(ctx)
	for _, e := range s.Program.Assumes {
		if m.begin(m.nothing, m.nothing); !mod.compileTest(formula{expr: e}).run(m) {
			return nil, syntax.Errorf(e.Span, "this assumption is false%s", mod.constantsIn(e))
		}
	}
	c.chooseBehaviour()
	c.chooseProperties(m)
	mod.generators = slices.Grow(mod.generators, 2+len(mod.actions))[:2+len(mod.actions)]
	return mod, nil
}

// misconfigured returns an error about a name in the configuration.
func (mod *Model) misconfigured(name, format string, args ...any) error {
	where, cfg := mod.spec.Path, mod.binding.Config
	if line := cfg.Lines[name]; line > 0 {
		where = fmt.Sprintf("%s:%d", cfg.File, line)
	}
	return fmt.Errorf("%s: %s", where, fmt.Sprintf(format, args...))
}

// definition returns what a name in the configuration stands for.
func (mod *Model) definition(name string) *resolve.Def {
	p := mod.spec.Program
	d := p.Lookup(name)
	if d == nil || d.Kind == resolve.Variable {
		panic(mod.misconfigured(name, "%s does not define %s%s", p.Name, name, suggest.Hint(name, names(slices.Concat(p.Operators, p.Constants)))))
	}
	return d
}

// reference returns an expression for a name in the configuration.
func (mod *Model) reference(name string) *resolve.Expr {
	d := mod.definition(name)
	if len(d.Params) > 0 {
		panic(mod.misconfigured(name, "%s has parameters, so the configuration cannot name it here", name))
	}
	return &resolve.Expr{Kind: syntax.Apply, Span: d.Span, Def: d}
}

func (mod *Model) assignConstants() {
	cfg, p := mod.binding.Config, mod.spec.Program
	for _, name := range slices.Sorted(maps.Keys(cfg.Constants)) {
		v := cfg.Constants[name]
		if p.Lookup(name) != nil {
			mod.override(trace.Override{Name: name, Value: v})
		} else if !v.Equal(val.Model(name)) { // TLC allows these, and published configurations have them
			mod.print("warning: %v\n", mod.misconfigured(name, "%s has no constant %s%s", p.Name, name, suggest.Hint(name, names(p.Constants))))
		}
	}
	for _, o := range cfg.Overrides {
		mod.override(o)
	}
	// A replacement may itself be replaced.
	for key, with := range mod.replacements {
		for range mod.replacements {
			with = mod.replaced(&resolve.Expr{Def: with})
		}
		mod.replacements[key] = with
	}
	var missing []string
	for _, d := range p.Constants {
		if _, ok := mod.constants[mod.replaced(&resolve.Expr{Def: d})]; !ok && mod.replaced(&resolve.Expr{Def: d}).Kind == resolve.Constant {
			missing = append(missing, d.Name)
		}
	}
	if missing != nil {
		panic(syntax.Errorf(p.Lookup(missing[0]).Span, "no value is given for %s: set each constant in a .cfg file, or with --const %s=VALUE",
			strings.Join(missing, ", "), missing[0]))
	}
}

func (mod *Model) override(o trace.Override) {
	var d *resolve.Def
	var key replacementKey
	if o.Module == "" {
		d = mod.definition(o.Name)
	} else if found, local := mod.spec.Program.LookupIn(o.Module, o.Name); found == nil {
		panic(mod.misconfigured(o.Name, "no module %s in the spec defines %s", o.Module, o.Name))
	} else if d = found; local {
		key.module = o.Module
	} else {
		key.module = anyModule
	}
	if key.written = d.Span; d.Span.File == nil {
		panic(mod.misconfigured(o.Name, "%s is part of the language and cannot be replaced", o.Name))
	}
	with := &resolve.Def{Kind: resolve.Constant, Name: d.Name}
	if o.With == "" {
		with.Params, mod.constants[with] = d.Params, mod.exact(o.Value)
	} else if with = mod.definition(o.With); !slices.EqualFunc(d.Params, with.Params, func(a, b *resolve.Def) bool { return len(a.Params) == len(b.Params) }) {
		panic(mod.misconfigured(o.Name, "%s cannot replace %s: their parameters differ", o.With, o.Name))
	}
	mod.replacements[key] = with
}

// exact reads a constant that came as plain JSON, and interns its strings.
func (mod *Model) exact(v val.Value) val.Value {
	var keys, items []val.Value
	for x := range v.All() {
		items = append(items, mod.exact(x))
	}
	switch v.Kind() {
	case val.KindString, val.KindText:
		s, _ := v.Text()
		return mod.intern(s)
	case val.KindModel:
		shared, _ := mod.strings.LoadOrStore([1]string{v.String()}, v)
		return shared.(val.Value)
	case val.KindSet, val.KindArray:
		return val.Set(items)
	case val.KindFunc, val.KindObject:
		for key := range v.Pairs() {
			keys = append(keys, mod.exact(key))
		}
		v, _ = val.Func(keys, items)
	}
	return v
}

// constantsIn lists the values of the constants that e names.
func (mod *Model) constantsIn(e *resolve.Expr) string {
	var list []string
	var visit func(*resolve.Expr)
	visit = func(e *resolve.Expr) {
		if e.Children(visit); e.Kind == syntax.Apply {
			if v, ok := mod.constants[mod.replaced(e)]; ok && !slices.Contains(list, e.Def.Name+" = "+val.Brief(v)) {
				list = append(list, e.Def.Name+" = "+val.Brief(v))
			}
		}
	}
	if visit(e); list == nil {
		return ""
	}
	return " with " + strings.Join(list, ", ")
}

// chooseBehaviour finds Init and Next: where the configuration says, or else under their usual names.
func (c env) chooseBehaviour() {
	mod := c.model
	cfg, p := *mod.binding.Config, mod.spec.Program
	if len(p.Variables) == 0 {
		return
	}
	if cfg.Specification+cfg.Init+cfg.Next == "" {
		if p.Lookup("Spec") != nil {
			cfg.Specification = "Spec"
		} else if cfg.Init, cfg.Next = "Init", "Next"; p.Lookup("Init") == nil || p.Lookup("Next") == nil {
			panic(mod.misconfigured("", "%s defines neither Spec nor Init and Next: name them in a .cfg file with SPECIFICATION, or INIT and NEXT", p.Name))
		}
	}
	switch {
	case cfg.Specification != "" && cfg.Init+cfg.Next != "":
		panic(mod.misconfigured(cfg.Specification, "give SPECIFICATION, or INIT and NEXT, but not both"))
	case cfg.Specification != "":
		spec := mod.reference(cfg.Specification)
		if c.specification(spec); mod.init == nil || mod.next.expr == nil {
			panic(syntax.Errorf(spec.Span, `%s does not have the form Init /\ [][Next]_vars`, cfg.Specification))
		}
	case cfg.Init == "" || cfg.Next == "":
		panic(mod.misconfigured(cfg.Init+cfg.Next, "INIT and NEXT must be given together"))
	default:
		mod.init, mod.next = []formula{{expr: mod.reference(cfg.Init)}}, formula{expr: mod.reference(cfg.Next)}
	}
	name := "Next"
	if e := mod.next.expr; e.Kind == syntax.Apply && len(e.Args) == 0 && isAction(e.Def) {
		name = e.Def.Name
	} else if p.Lookup(name) != nil {
		name = cfg.Specification
	}
	c.within(mod.next.scope).nameActions(mod.next.expr, name)
}

func (c env) chooseProperties(m *machine) {
	mod, cfg := c.model, c.model.binding.Config
	// predicate returns a named formula that must not go beyond a level.
	predicate := func(name string, beyond level, kind string) *resolve.Expr {
		e := mod.reference(name)
		if c.level(e)&beyond != 0 {
			panic(mod.misconfigured(name, "%s is not %s", name, kind))
		}
		return e
	}
	for _, name := range cfg.Invariants {
		e := predicate(name, actionLevel|temporalLevel, "a state predicate, so it cannot be an INVARIANT; list it under PROPERTY")
		mod.info.Properties = append(mod.info.Properties, &model.Property{Name: name, Invariant: c.atom(e)})
	}
	for _, name := range cfg.Properties {
		e := mod.reference(name)
		if c.level(e)&(actionLevel|temporalLevel) == actionLevel {
			panic(mod.misconfigured(name, "%s is an action, so it cannot be a PROPERTY; write [][%[1]s]_vars", name))
		}
		mod.info.Properties = append(mod.info.Properties, &model.Property{Name: name, Formulas: []*model.Formula{c.temporal(m, e)}})
	}
	for _, name := range cfg.Constraints {
		mod.constraints = append(mod.constraints, c.atom(predicate(name, actionLevel|temporalLevel, "a state predicate")))
	}
	for _, name := range cfg.ActionConstraints {
		a := c.atom(predicate(name, temporalLevel, "an action"))
		a.Step, mod.constraints = true, append(mod.constraints, a)
	}
	for _, name := range cfg.Postconditions {
		mod.postconditions = append(mod.postconditions, postcondition{name, mod.compileTest(formula{expr: mod.reference(name)})})
	}
	if cfg.View != "" {
		mod.view = mod.compileValue(formula{expr: predicate(cfg.View, actionLevel|temporalLevel, "a state function")})
	}
	if cfg.Symmetry != "" && !mod.binding.Checking {
		e := predicate(cfg.Symmetry, stateLevel, "a constant")
		mod.symmetries = symmetries(e.Span, m.evaluate(formula{expr: e}))
	}
	mod.info.Reduced, mod.info.Constrained = mod.view != nil || len(mod.symmetries) > 1, mod.constraints != nil
	c.survey()
}
