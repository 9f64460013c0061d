// Package statediff shows how an observed state differs from a spec's, down to the smallest parts that differ.
package statediff

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/google/go-cmp/cmp"

	"github.com/tracefit/tracefit/conformance/internal/model"
	"github.com/tracefit/tracefit/conformance/internal/val"
)

// Diff holds the parts that differ, by path, as each side has them.
type Diff struct {
	spec, seen map[string]string
	count      int
}

// maxParts bounds what is kept. Further differences are only counted.
const maxParts = 20

// Compare returns how s differs from what is known.
func Compare(m model.Machine, variables []string, s model.State, known []model.Known) Diff {
	var d Diff
	for _, k := range known {
		path := variables[k.Variable]
		for _, key := range k.Path {
			path = extend(path, key)
		}
		v, _ := m.Get(s, k.Variable, k.Path)
		d.Add(path, v, k.Value)
	}
	return d
}

func extend(path string, key val.Value) string {
	if name, ok := key.Text(); ok && val.IsName(name) && key.Kind() != val.KindModel {
		return path + "." + name
	}
	return path + "[" + val.Brief(key) + "]"
}

// Add compares two values at a path. Either may be the zero Value, and seen may be plain JSON.
func (d *Diff) Add(path string, spec, seen val.Value) {
	if val.Match(seen, spec) {
		return
	}
	before := d.count
	switch k := seen.Kind(); {
	case spec.Kind() == val.KindFunc && (k == val.KindFunc || k == val.KindObject || k == val.KindArray && val.IsSeq(spec)):
		for key, v := range spec.Pairs() {
			if other, _ := seen.At(key); !val.Match(other, v) {
				d.Add(extend(path, key), v, other)
			}
		}
		if seen.Len() > spec.Len() {
			names := map[string]bool{}
			for key := range spec.Pairs() {
				names[val.KeyText(key)] = true
			}
			for key, v := range seen.Pairs() {
				if !names[val.KeyText(key)] {
					d.Add(extend(path, key), val.Value{}, v)
				}
			}
		}
	case spec.Kind() == val.KindSet && (k == val.KindSet || k == val.KindArray):
		matched := make([]bool, spec.Len())
		for v := range seen.All() {
			if i := val.FindMatch(val.Items(spec), v); i >= 0 {
				matched[i] = true
			} else {
				d.part(path+" has "+val.Brief(v), "", " ")
			}
		}
		for i, v := range val.Items(spec) {
			if !matched[i] {
				d.part(path+" has "+val.Brief(v), " ", "")
			}
		}
	}
	if d.count == before {
		d.part(path, show(spec), show(seen))
	}
}

func show(v val.Value) string {
	if v.Kind() == val.KindInvalid {
		return " does not exist"
	}
	return " = " + val.Brief(v)
}

func (d *Diff) part(path, spec, seen string) {
	if d.count++; d.count > maxParts {
		return
	}
	if d.spec == nil {
		d.spec, d.seen = map[string]string{}, map[string]string{}
	}
	if spec == seen {
		seen += " (another value, which prints the same)"
	}
	d.spec[path], d.seen[path] = spec, seen
}

// Len returns how many parts differ.
func (d Diff) Len() int { return d.count }

// First returns the path of the first part that differs.
func (d Diff) First() string {
	if d.count == 0 {
		return ""
	}
	path, _, _ := strings.Cut(slices.Min(slices.Collect(maps.Keys(d.spec))), " has ")
	return path
}

// String prints a line per part and side: - for the spec's, + for the other's.
func (d Diff) String() string {
	var r reporter
	cmp.Equal(d.spec, d.seen, cmp.Reporter(&r))
	if d.count > maxParts {
		r.lines = append(r.lines, fmt.Sprintf("and %d more", d.count-maxParts))
	}
	return strings.Join(r.lines, "\n")
}

// reporter prints go-cmp's findings in TLA+ notation, where cmp.Diff would use Go's.
type reporter struct {
	path  cmp.Path
	lines []string
}

func (r *reporter) PushStep(s cmp.PathStep) { r.path = append(r.path, s) }
func (r *reporter) PopStep()                { r.path = r.path[:len(r.path)-1] }

func (r *reporter) Report(result cmp.Result) {
	entry, ok := r.path.Last().(cmp.MapIndex)
	if result.Equal() || !ok {
		return
	}
	spec, seen := entry.Values()
	for i, text := range []string{spec.String(), seen.String()} {
		if text != "" {
			r.lines = append(r.lines, strings.TrimRight([]string{"- ", "+ "}[i]+entry.Key().String()+text, " "))
		}
	}
}
