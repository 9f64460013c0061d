// Package tla loads a TLA+ module as a spec, with no Java.
//
// A loaded spec works wherever a Go encoding does: in [conformance.Check],
// [conformance.Explore] and [conformance.Diff]. An event's action may name any
// operator that takes part in the step, and its arguments are that operator's parameters.
// A spec can read files, but cannot write one or run a program.
//
// The page docs/tla.md lists the language, the built-in modules and the limits.
package tla

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/internal/model"
	"github.com/tracefit/tracefit/conformance/internal/textin"
	"github.com/tracefit/tracefit/conformance/internal/tla/compile"
	"github.com/tracefit/tracefit/conformance/internal/tla/library"
	"github.com/tracefit/tracefit/conformance/internal/tla/resolve"
	"github.com/tracefit/tracefit/conformance/internal/tla/syntax"
	"github.com/tracefit/tracefit/conformance/trace"
)

// Options say where a module finds what it uses. The zero value is ready to use.
type Options struct {
	// Path lists the folders in which to look for modules, after the spec's own.
	Path []string
	// Env is what the spec sees as IOEnv. If it is nil, that is the process's environment.
	Env map[string]string
}

// Load reads a module, all that it extends and instantiates, and the .cfg file
// of the same name if there is one. An error in a module quotes the line.
func Load(path string, opts Options) (*conformance.Spec, error) {
	l := &loader{dirs: append([]string{filepath.Dir(path)}, opts.Path...), found: map[string]resolve.Source{}}
	root, err := l.parse(path)
	if err != nil {
		return nil, err
	}
	l.found[root.Name.Name] = resolve.Source{Module: root}
	spec := &compile.Spec{Path: path, Dir: l.dirs[0], Env: maps.Clone(opts.Env)}
	if spec.Program, err = resolve.Resolve(root, l.find); err != nil {
		return nil, err
	}
	spec.Words = l.words()
	if spec.Env == nil {
		spec.Env = map[string]string{}
		for _, entry := range os.Environ() {
			name, value, _ := strings.Cut(entry, "=")
			spec.Env[name] = value
		}
	}
	beside := strings.TrimSuffix(strings.TrimSuffix(path, ".gz"), ".tla") + ".cfg"
	if _, err := os.Stat(beside); !errors.Is(err, fs.ErrNotExist) {
		if spec.Config, spec.ConfigErr = trace.ReadConfig(beside); spec.ConfigErr != nil {
			spec.Config = nil
		}
	}
	return model.Wrap(spec).(*conformance.Spec), nil
}

type loader struct {
	dirs  []string
	files []*syntax.File // the root's first
	found map[string]resolve.Source
}

func (l *loader) parse(path string) (*syntax.Module, error) {
	text, err := textin.ReadFile(path)
	if err != nil {
		return nil, err
	}
	l.files = append(l.files, &syntax.File{Name: path, Text: string(text)})
	return syntax.Parse(l.files[len(l.files)-1])
}

func (l *loader) find(id syntax.Ident) (src resolve.Source, err error) {
	if id.Span.File.BuiltIn { // a spec's own copy of a module may be older than the one that this needs
		src, _ = library.Find(id.Name)
		return src, nil
	}
	src, ok := l.found[id.Name]
	if !ok {
		src, err = l.search(id.Name)
		l.found[id.Name] = src
	}
	return src, err
}

func (l *loader) search(name string) (src resolve.Source, err error) {
	builtIn, isBuiltIn := library.Find(name)
	if library.Fixed(name) {
		return builtIn, nil
	}
	if src.Module, err = syntax.ParseNamed(l.files[0], name); src.Module != nil || err != nil {
		return src, err
	}
	for _, dir := range l.dirs {
		path := filepath.Join(dir, name+".tla")
		src.Module, err = l.parse(path)
		if err == nil && src.Module.Name.Name != name {
			return src, fmt.Errorf("%s holds the module %s, not %s", path, src.Module.Name.Name, name)
		}
		if !errors.Is(err, fs.ErrNotExist) {
			return src, err
		}
	}
	if !isBuiltIn {
		return src, fmt.Errorf("module %s is not built in, and there is no %[1]s.tla in %s; put the file there, or its folder on the search path",
			name, strings.Join(l.dirs, ", "))
	}
	return builtIn, nil
}

// words lists names and strings as TLC meets them: names as it parses each
// module, and strings later, starting from the modules that the others depend on.
func (l *loader) words() []string {
	var names, literals []string
	for _, f := range l.files {
		n, s := syntax.Words(f.Text)
		names, literals = append(names, n...), slices.Concat(s, literals)
	}
	return append(names, literals...)
}
