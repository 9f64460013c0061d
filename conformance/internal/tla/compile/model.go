package compile

import (
	"os"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/tracefit/tracefit/conformance/internal/model"
	"github.com/tracefit/tracefit/conformance/internal/tla/resolve"
	"github.com/tracefit/tracefit/conformance/internal/tla/syntax"
	"github.com/tracefit/tracefit/conformance/internal/val"
)

// A Model is a Spec with its configuration. It implements model.Model.
type Model struct {
	spec     *Spec
	binding  model.Binding
	compiler *compiler
	plain    *analysis // of levels, with no target
	info     model.Info
	started  time.Time

	constants    map[*resolve.Def]val.Value
	replacements map[replacementKey]*resolve.Def
	ranking      ranking
	strings      sync.Map // of string to val.Value
	files        sync.Map // of jsonFile to the function that reads it
	registers    sync.Map // of TLCSet

	init           []formula
	next           formula
	constraints    []*model.Atom
	postconditions []postcondition
	view           *root[val.Value]
	symmetries     []val.Renaming

	actions map[string]*model.Action
	labels  map[*resolve.Expr]*model.Action
	whole   *model.Action // Next itself
	// generators holds Init, Next, and then Next for each action by its ID; each plain, with probes, and in detail.
	generators [][3]atomic.Pointer[root[bool]]
}

type postcondition struct {
	name  string
	holds *root[bool]
}

// A replacementKey names a definition by where it is written, so that it covers every instance of its module.
type replacementKey struct {
	written syntax.Span
	module  string // if set, only the uses in that module
}

// Info implements model.Model.
func (mod *Model) Info() *model.Info { return &mod.info }

// Action implements model.Model. An instance's name before the operator's is ignored.
func (mod *Model) Action(name string) (*model.Action, bool) {
	a, ok := mod.actions[name[strings.LastIndexByte(name, '!')+1:]]
	return a, ok
}

// anyModule is the module of a key made by Name <- [Module] Other, where the module exports the name.
const anyModule = "*"

// replaced returns what an application applies, after the configuration's replacements. As in
// TLC, I!Op still means the original unless the replacement names a module, so one can build on the other.
func (mod *Model) replaced(e *resolve.Expr) *resolve.Def {
	d := e.Def
	if len(mod.replacements) == 0 || d.Stands || d.Kind == resolve.Bound {
		return d
	}
	for _, module := range [...]string{e.Module, anyModule, ""} {
		if with := mod.replacements[replacementKey{d.Span, module}]; with != nil && (module != "" || !e.Qualified) {
			return with
		}
	}
	return d
}

// intern returns the one copy of a string, so that equal strings compare by address.
func (mod *Model) intern(s string) val.Value {
	v, ok := mod.strings.Load(s)
	if !ok {
		v, _ = mod.strings.LoadOrStore(s, val.String(s))
	}
	return v.(val.Value)
}

func (mod *Model) variableName(i int) string {
	if shadow := i - len(mod.info.Variables); shadow >= 0 {
		return mod.spec.Program.Shadows[shadow].Name
	}
	return mod.info.Variables[i]
}

func (mod *Model) variablesIn(m mask) (list []int) {
	for i := range mod.info.Variables {
		if m&bit(i) != 0 {
			list = append(list, i)
		}
	}
	return list
}

func (mod *Model) compileTest(f formula) *root[bool] {
	return compileRoot(mod.compiler, mod.plain, f.scope, func(c env) test { return c.test(f.expr) })
}

func (mod *Model) compileValue(f formula) *root[val.Value] {
	return compileRoot(mod.compiler, mod.plain, f.scope, func(c env) code { return c.value(f.expr) })
}

// evaluate returns the value of a constant formula.
func (m *machine) evaluate(f formula) val.Value {
	m.begin(m.nothing, m.nothing)
	return m.model.compileValue(f).run(m)
}

type generatorKey struct {
	initial, probe, detail bool
	target                 *model.Action
}

// generator returns Init or Next, compiled for one kind of query.
func (mod *Model) generator(key generatorKey) *root[bool] {
	if key.target == mod.whole {
		key.target = nil
	}
	i, j := 1, 0
	if key.initial {
		i = 0
	} else if key.target != nil {
		i = 2 + key.target.ID
	}
	if key.probe {
		if j = 1; key.detail {
			j = 2
		}
	}
	r := mod.generators[i][j].Load()
	if r == nil {
		r = mod.compileGenerator(key)
		mod.generators[i][j].Store(r)
	}
	return r
}

func (mod *Model) compileGenerator(key generatorKey) *root[bool] {
	g := goal{final: true, stepping: true, need: key.target != nil, probe: key.probe, detail: key.probe && key.detail, name: mod.whole.Name}
	conjuncts, made, levels := []formula{mod.next}, next, mod.plain
	if key.initial {
		conjuncts, made, g.initial, g.stepping, g.name = mod.init, now, true, false, "Init"
	} else if key.target != nil {
		levels = newAnalysis(key.target)
	}
	return compileRoot(mod.compiler, levels, nil, func(c env) test {
		at := &conjuncts[0].expr.Span
		run := func(f *frame) bool { return f.m.emit(at, made) }
		for _, f := range slices.Backward(conjuncts) {
			run = c.within(f.scope).action(f.expr, g, run)
		}
		return run
	})
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}
