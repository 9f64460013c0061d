// Package manifest reads and extends the TOML files that list golden traces.
package manifest

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2"

	"github.com/tracefit/tracefit/conformance/internal/suggest"
	"github.com/tracefit/tracefit/conformance/internal/textin"
	"github.com/tracefit/tracefit/conformance/internal/tomlfile"
	"github.com/tracefit/tracefit/conformance/trace"
)

// Entry is one golden trace with what is expected of it.
type Entry struct {
	File       string   `toml:"file"`
	Spec       string   `toml:"spec"`
	Model      string   `toml:"model,omitempty"`
	Properties string   `toml:"properties,omitempty"`
	Hidden     []string `toml:"hidden,omitempty"`
	Complete   bool     `toml:"complete,omitempty"`
	Origin     string   `toml:"origin"`
	Verdict    string   `toml:"verdict"`
	Kind       string   `toml:"kind,omitempty"`
	Index      int      `toml:"index,omitempty"`
	Property   string   `toml:"property,omitempty"`
	// Message must occur in the report.
	Message string `toml:"message,omitempty"`
	Replay  bool   `toml:"replay,omitempty"`

	// Manifest and Line say where the entry stands.
	Manifest string `toml:"-"`
	Line     int    `toml:"-"`
}

// Path resolves a path that the entry gives.
func (e Entry) Path(name string) string { return beside(e.Manifest, name) }

func beside(manifest, name string) string {
	if filepath.IsAbs(name) {
		return name
	}
	return filepath.Join(filepath.Dir(manifest), filepath.FromSlash(name))
}

type document struct {
	Include []string `toml:"include,omitempty"`
	Trace   []Entry  `toml:"trace"`
}

var (
	verdicts = []string{"conforms", "violation", "error", "undecided"}
	kinds    = []string{"init", "step", "invariant", "property", "linearizability"}

	entryStart = regexp.MustCompile(`(?m)^[ \t]*\[\[[ \t]*trace[ \t]*\]\]`)
)

// Load returns the entries of a manifest and of those that it includes.
func Load(path string) ([]Entry, error) { return load(path, map[string]bool{}) }

func load(path string, seen map[string]bool) ([]Entry, error) {
	abs, err := filepath.Abs(path)
	if err != nil {
		return nil, err
	}
	if seen[abs] {
		return nil, &trace.Error{File: path, Err: errors.New("the manifest is included twice")}
	}
	seen[abs] = true
	data, err := textin.ReadFile(path)
	if err != nil {
		return nil, err
	}
	doc, err := parse(path, data)
	if err != nil {
		return nil, err
	}
	entries := doc.Trace
	for _, name := range doc.Include {
		paths, err := expand(path, name)
		if err != nil {
			return nil, &trace.Error{File: path, Err: fmt.Errorf("include %q: %w", name, err)}
		}
		for _, p := range paths {
			more, err := load(p, seen)
			if err != nil {
				return nil, err
			}
			entries = append(entries, more...)
		}
	}
	return entries, nil
}

// expand matches a pattern against names below the manifest's folder, whose own name is no pattern.
func expand(manifest, pattern string) ([]string, error) {
	if !strings.ContainsAny(pattern, "*?[") {
		_, err := os.Stat(beside(manifest, pattern))
		return []string{beside(manifest, pattern)}, err
	}
	names, err := fs.Glob(os.DirFS(filepath.Dir(manifest)), pattern)
	if err == nil && len(names) == 0 {
		err = errors.New("no file matches")
	}
	for i, name := range names {
		names[i] = beside(manifest, name)
	}
	return names, err
}

func parse(path string, data []byte) (doc document, err error) {
	if doc, err = tomlfile.Decode[document](path, data); err != nil {
		return doc, err
	}
	starts := entryStart.FindAllIndex(data, -1)
	for i := range doc.Trace {
		e := &doc.Trace[i]
		e.Manifest = path
		if len(starts) == len(doc.Trace) {
			e.Line = 1 + bytes.Count(data[:starts[i][0]], []byte("\n"))
		}
		if err := e.validate(); err != nil {
			return doc, &trace.Error{File: path, Line: e.Line, Err: err}
		}
	}
	return doc, nil
}

func (e *Entry) validate() error {
	for _, f := range [][2]string{{"file", e.File}, {"spec", e.Spec}, {"origin", e.Origin}, {"verdict", e.Verdict}} {
		if f[1] == "" {
			return fmt.Errorf("the entry has no %s", f[0])
		}
	}
	switch {
	case !slices.Contains(verdicts, e.Verdict):
		return fmt.Errorf("unknown verdict %q%s", e.Verdict, suggest.Hint(e.Verdict, verdicts))
	case e.Kind != "" && !slices.Contains(kinds, e.Kind):
		return fmt.Errorf("unknown kind %q%s", e.Kind, suggest.Hint(e.Kind, kinds))
	case e.Properties != "" && e.Properties != "own":
		return fmt.Errorf(`properties is %q; write "own", or leave it out to check those of the model`, e.Properties)
	case e.Verdict != "violation" && (e.Kind != "" || e.Index != 0 || e.Property != ""):
		return fmt.Errorf("kind, index and property describe a violation, but the verdict is %s", e.Verdict)
	case e.Index < 0:
		return errors.New("index counts from 1")
	}
	return nil
}

// Append adds an entry to a manifest, which it creates if need be. An entry for the same file is left as it is.
func Append(path string, e Entry) error {
	old, err := textin.ReadFile(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	doc, err := parse(path, old)
	if err != nil || slices.ContainsFunc(doc.Trace, func(o Entry) bool { return o.File == e.File }) {
		return err
	}
	added, err := toml.Marshal(document{Trace: []Entry{e}})
	if err != nil {
		return err
	}
	if len(old) > 0 {
		added = slices.Concat(bytes.TrimRight(old, "\n"), []byte("\n\n"), added)
	}
	if _, err := parse(path, added); err != nil {
		return err
	}
	return textin.WriteFile(path, func(w io.Writer) error {
		_, err := w.Write(added)
		return err
	})
}
