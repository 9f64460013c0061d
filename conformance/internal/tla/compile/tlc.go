package compile

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/tracefit/tracefit/conformance/internal/model"
	"github.com/tracefit/tracefit/conformance/internal/textin"
	"github.com/tracefit/tracefit/conformance/internal/tla/library"
	"github.com/tracefit/tracefit/conformance/internal/tla/resolve"
	"github.com/tracefit/tracefit/conformance/internal/tla/sets"
	"github.com/tracefit/tracefit/conformance/internal/tla/syntax"
	"github.com/tracefit/tracefit/conformance/internal/val"
)

// isSetting reports whether TLCGet(key) is the same throughout a run.
func isSetting(key string) bool { return key == "config" || strings.HasPrefix(key, "-D") }

// nativeOnRun compiles the operators that look at, or act on, the world outside the spec.
func (c env) nativeOnRun(e *resolve.Expr, name string) operand {
	at, mod := &e.Span, c.model
	if nativeLevels[name]&(effectful|volatile) != 0 && (name != "TLCGet" || !isSetting(e.Args[0].Name)) {
		c.uses.impure = true
	}
	var run code
	switch name {
	case "Print":
		message, result := c.operand(e.Args[0]).run, c.operand(e.Args[1])
		return operand{func(f *frame) val.Value {
			m, v := message(f), result.run(f)
			mod.print("%s  %s\n", f.m.shown(m), f.m.shown(v))
			return v
		}, result.lazy}
	case "PrintT":
		message := c.operand(e.Args[0]).run
		run = func(f *frame) val.Value {
			mod.print("%s\n", f.m.shown(message(f)))
			return val.Bool(true)
		}
	case "ToString":
		v := c.operand(e.Args[0]).run
		run = func(f *frame) val.Value { return val.String(f.m.shown(v(f)).String()) }
	case "Assert":
		holds, message := c.test(e.Args[0]), c.value(e.Args[1])
		run = func(f *frame) val.Value {
			if !holds(f) {
				panic(syntax.Errorf(*at, "assertion failed: %s", val.Brief(message(f))))
			}
			return val.Bool(true)
		}
	case "JavaTime":
		run = func(*frame) val.Value { return val.Int(time.Now().Unix()) }
	case "TLCFP":
		v := c.value(e.Args[0])
		run = func(f *frame) val.Value { return val.Int(int64(int32(v(f).Hash()))) }
	case "TLCGet", "TLCGetOrDefault":
		a, primed := c.values(e.Args), c.primed
		run = func(f *frame) val.Value {
			key := a[0](f)
			v, ok := f.m.get(key, primed)
			if !ok && len(a) == 1 {
				panic(syntax.Errorf(*at, "TLCGet(%s) has no value: it was never set, or is not supported", val.Brief(key)))
			} else if !ok {
				return a[1](f)
			}
			return v
		}
	case "TLCSet":
		a := c.values(e.Args)
		run = func(f *frame) val.Value { return f.m.set(at, a[0](f), a[1](f)) }
	case "IOEnv":
		run = func(*frame) val.Value { return mod.environment() }
	case "JsonDeserialize", "ndJsonDeserialize":
		path := c.value(e.Args[0])
		run = func(f *frame) val.Value { return mod.readJSON(at, library.Text(at, path(f)), name[0] == 'n') }
	case "Deserialize":
		a := c.values(e.Args)
		run = func(f *frame) val.Value { return mod.readText(at, library.Text(at, a[0](f)), a[1](f)) }
	case "RandomElement", "RandomSubset", "RandomSetOfSubsets":
		run = c.random(e, name)
	}
	return operand{run: run}
}

// shown lists a set for printing, unless it is too large for that.
func (m *machine) shown(v val.Value) val.Value {
	if v.Kind() == val.KindOpaque && sets.Bound(v) > maxListed {
		return v
	}
	return sets.Force(m, v)
}

func (mod *Model) print(format string, args ...any) {
	_, _ = fmt.Fprintf(mod.binding.Output, format, args...) // a closed pipe must not change the verdict
}

func record(fields map[string]val.Value) val.Value {
	var keys, items []val.Value
	for name, v := range fields {
		keys, items = append(keys, val.String(name)), append(items, v)
	}
	v, _ := val.Func(keys, items)
	return v
}

func (m *machine) figures() map[string]val.Value {
	var s model.Stats
	if m.run != nil {
		s = m.run.Stats()
	}
	count := func(n int) val.Value { return val.Int(int64(n)) }
	return map[string]val.Value{
		"generated": count(s.Generated), "distinct": count(s.Distinct), "queue": count(s.Queue), "diameter": count(s.Diameter),
		"duration": count(int(time.Since(m.model.started).Seconds())), "worker": count(0),
	}
}

func (m *machine) get(key val.Value, primed bool) (val.Value, bool) {
	name, _ := key.Text()
	switch name {
	case "level":
		if primed {
			return val.Int(int64(m.level - m.behind + 1)), true
		}
		return val.Int(int64(m.level - m.behind)), true
	case "stats":
		return record(m.figures()), true
	case "generated", "distinct", "queue", "diameter", "duration":
		return m.figures()[name], true
	case "config":
		// TLC too says "bfs" when its queue is made a stack.
		return record(map[string]val.Value{
			"mode": val.String("bfs"), "worker": val.Int(1), "deadlock": val.Bool(!m.model.binding.Config.AllowDeadlock),
		}), true
	case "-Dtlc2.tool.impl.Tool.cdot":
		return val.String("true"), true
	}
	if strings.HasPrefix(name, "-D") {
		return key, true // TLC's answer for a Java property that is not set
	}
	v, ok := m.model.registers.Load(key.String())
	if !ok {
		return val.Value{}, false
	}
	return v.(val.Value), true
}

func (m *machine) set(at *syntax.Span, key, v val.Value) val.Value {
	name, isText := key.Text()
	switch {
	case name == "exit":
		if exit, _ := v.Bool(); exit && m.run != nil {
			m.run.Exit()
		}
	case !isText || strings.HasPrefix(name, "s:"):
		m.model.registers.Store(key.String(), v)
	default:
		panic(syntax.Errorf(*at, "TLCSet(%s, ...) is not supported", val.Brief(key)))
	}
	return val.Bool(true)
}

func (mod *Model) environment() val.Value {
	fields := map[string]val.Value{}
	for name, v := range mod.spec.Env {
		fields[name] = val.String(v)
	}
	return record(fields)
}

// locate takes a relative path from the working directory, as TLC does, and failing that from the spec's folder.
func (mod *Model) locate(path string) string {
	if beside := filepath.Join(mod.spec.Dir, path); !filepath.IsAbs(path) && !exists(path) && exists(beside) {
		return beside
	}
	return path
}

type jsonFile struct {
	path  string
	lines bool
}

// readJSON reads each file once, however many places ask for it.
func (mod *Model) readJSON(at *syntax.Span, path string, lines bool) val.Value {
	read, _ := mod.files.LoadOrStore(jsonFile{path, lines}, sync.OnceValues(func() (val.Value, error) {
		return library.ReadJSON(mod.locate(path), lines, mod.intern)
	}))
	v, err := read.(func() (val.Value, error))()
	if err != nil {
		panic(syntax.Errorf(*at, "%v", err))
	}
	return v
}

func (mod *Model) readText(at *syntax.Span, path string, options val.Value) val.Value {
	if format, _ := options.At(val.String("format")); !format.Equal(val.String("TXT")) {
		panic(syntax.Errorf(*at, `Deserialize supports only format |-> "TXT"`))
	}
	text, err := textin.ReadFile(mod.locate(path))
	result := map[string]val.Value{"exitValue": val.Int(0), "stdout": val.String(string(text)), "stderr": val.String("")}
	if err != nil {
		result["exitValue"], result["stderr"] = val.Int(1), val.String(err.Error())
	}
	return record(result)
}

// random draws from a generator seeded by the state, so that a search can be repeated.
func (c env) random(e *resolve.Expr, name string) code {
	at, set := &e.Span, c.set(e.Args[len(e.Args)-1])
	if name == "RandomElement" {
		return func(f *frame) val.Value {
			s := set(f)
			if sets.Bound(s) == 0 {
				panic(syntax.Errorf(*at, "the set is empty"))
			}
			return sets.Draw(f.m, s, f.m.random())
		}
	}
	count := c.integer(e.Args[0])
	if name == "RandomSubset" {
		return func(f *frame) val.Value { return sets.Sample(f.m, at, set(f), count(f), f.m.random()) }
	}
	meanSize := c.integer(e.Args[1])
	return func(f *frame) val.Value {
		n, mean, items := count(f), meanSize(f), val.Items(sets.Force(f.m, set(f)))
		sets.Room(at, int(n))
		var subsets []val.Value
		for range n {
			f.m.Spend(len(items))
			subsets = append(subsets, val.SortedSet(slices.DeleteFunc(slices.Clone(items), func(val.Value) bool {
				return f.m.random().Int64N(int64(len(items))) >= mean
			})))
		}
		return val.Set(subsets)
	}
}
