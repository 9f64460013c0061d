// Package modelfile reads the .toml file that says how to check a system's logs.
package modelfile

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/tracefit/tracefit/conformance/internal/textin"
	"github.com/tracefit/tracefit/conformance/internal/tomlfile"
	"github.com/tracefit/tracefit/conformance/internal/val"
	"github.com/tracefit/tracefit/conformance/trace"
)

// version is the newest format that this code reads.
const version = 1

// Model is a model file. Its paths have been resolved against the file's folder.
type Model struct {
	Spec, Config string
	Path         []string
	Constants    map[string]val.Value
	Hidden       []string
	Complete     bool
	Mapping      *trace.Mapping

	Timeout   time.Duration
	MaxMemory int64
	MaxHidden int
}

type document struct {
	Version   int            `toml:"version"`
	Spec      string         `toml:"spec"`
	Config    string         `toml:"config"`
	Path      []string       `toml:"path"`
	Hidden    []string       `toml:"hidden"`
	Complete  bool           `toml:"complete"`
	Constants map[string]any `toml:"constants"`
	Log       *trace.Mapping `toml:"log"`
	Limits    struct {
		Time        string `toml:"time"`
		Memory      string `toml:"memory"`
		HiddenSteps *int   `toml:"hidden_steps"`
	} `toml:"limits"`
}

// Read reads a model file.
func Read(path string) (*Model, error) {
	data, err := textin.ReadFile(path)
	if err != nil {
		return nil, err
	}
	doc, err := tomlfile.Decode[document](path, data)
	if err != nil {
		return nil, err
	}
	m, key, err := doc.model(filepath.Dir(path))
	if err != nil {
		return nil, &trace.Error{File: path, Line: tomlfile.Line(data, key), Err: fmt.Errorf("%s: %w", key, err)}
	}
	return m, nil
}

// model returns, with an error, the key at fault.
func (d *document) model(dir string) (m *Model, key string, err error) {
	resolve := func(path string) string {
		if path == "" || filepath.IsAbs(path) {
			return path
		}
		return filepath.Join(dir, filepath.FromSlash(path))
	}
	m = &Model{Spec: d.Spec, Config: resolve(d.Config), Hidden: d.Hidden, Complete: d.Complete, Mapping: d.Log, Constants: map[string]val.Value{}}
	switch {
	case d.Version > version || d.Version < 0:
		return nil, "version", fmt.Errorf("this tracefit reads model files up to version %d", version)
	case d.Spec == "":
		return nil, "spec", errors.New("missing; give a .tla file or a built-in name")
	case strings.EqualFold(filepath.Ext(d.Spec), ".tla"):
		m.Spec = resolve(d.Spec)
	}
	for _, p := range d.Path {
		m.Path = append(m.Path, resolve(p))
	}
	for _, name := range slices.Sorted(maps.Keys(d.Constants)) {
		if m.Constants[name], err = constant(d.Constants[name]); err != nil {
			return nil, name, err
		}
	}
	if text := d.Limits.Time; text != "" {
		if m.Timeout, err = time.ParseDuration(text); err != nil || m.Timeout <= 0 {
			return nil, "time", fmt.Errorf(`expected a duration such as "30s", found %q`, text)
		}
	}
	if d.Limits.Memory != "" {
		if m.MaxMemory, err = ParseSize(d.Limits.Memory); err != nil {
			return nil, "memory", err
		}
	}
	if n := d.Limits.HiddenSteps; n != nil {
		if m.MaxHidden = *n; *n < 1 {
			return nil, "hidden_steps", errors.New("must be at least 1; to allow none, leave out hidden")
		}
	}
	return m, "", nil
}

// constant reads TOML data as a log's header is read. A table {tla = "..."} holds TLA+ text.
func constant(x any) (val.Value, error) {
	var keys, items []val.Value
	switch x := x.(type) {
	case bool:
		return val.Bool(x), nil
	case int64:
		return val.Int(x), nil
	case string:
		return val.Text(x), nil
	case []any:
		for _, item := range x {
			v, err := constant(item)
			if err != nil {
				return v, err
			}
			items = append(items, v)
		}
		return val.Array(items), nil
	case map[string]any:
		if text, ok := x["tla"].(string); ok && len(x) == 1 {
			return val.Parse(text)
		}
		for name, item := range x {
			v, err := constant(item)
			if err != nil {
				return v, err
			}
			keys, items = append(keys, val.Text(name)), append(items, v)
		}
		object, _ := val.Object(keys, items)
		return object, nil
	}
	return val.Value{}, fmt.Errorf("%v is no TLA+ value: use integers, Booleans, strings, arrays and tables", x)
}

// ParseSize reads a number of bytes, such as 512MiB, 2G or 1.5GB.
func ParseSize(text string) (int64, error) {
	number := strings.TrimRight(strings.ToLower(text), "bikmgt ")
	unit := strings.TrimSpace(strings.ToLower(text)[len(number):])
	n, err := strconv.ParseFloat(number, 64)
	scale := map[string]float64{"": 1, "b": 1}
	for i, prefix := range []string{"k", "m", "g", "t"} {
		binary := math.Pow(1024, float64(i+1))
		scale[prefix], scale[prefix+"ib"], scale[prefix+"b"] = binary, binary, math.Pow(1000, float64(i+1))
	}
	if size := n * scale[unit]; err == nil && size >= 1 && size < math.MaxInt64 {
		return int64(size), nil
	}
	return 0, fmt.Errorf(`expected a size such as "512MiB" or "2GiB", found %q`, text)
}
