package conformtest

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/internal/manifest"
	"github.com/tracefit/tracefit/conformance/internal/model"
	"github.com/tracefit/tracefit/conformance/internal/suggest"
	"github.com/tracefit/tracefit/conformance/tla"
	"github.com/tracefit/tracefit/conformance/trace"
	"github.com/tracefit/tracefit/conformance/value"
)

// Golden checks each trace that a manifest lists, as a subtest, and compares
// the result with the entry's. An entry's spec is a .tla file, or the name of one of specs.
//
//	include = ["*/manifest.toml"]  # optional
//
//	[[trace]]
//	file = "lost-update.out"       # paths are relative to the manifest
//	spec = "Counter"
//	model = "small.cfg"            # optional
//	origin = "TLC, one state dropped"
//	verdict = "violation"
//	kind = "step"                  # optional, like index, property and message
//	index = 5
//
// It returns what the traces cover. If the entries name several specs, actions
// are named Spec.Action.
func Golden(t *testing.T, manifestPath string, specs ...*conformance.Spec) *Coverage {
	t.Helper()
	entries, err := manifest.Load(manifestPath)
	if err == nil && len(entries) == 0 {
		err = fmt.Errorf("%s lists no trace", manifestPath)
	}
	must(t, err)
	names := map[string]bool{}
	for _, e := range entries {
		names[strings.ToLower(e.Spec)] = true
	}
	loaded, covered := map[string]*conformance.Spec{}, &Coverage{}
	for _, e := range entries {
		t.Run(subtestName(manifestPath, e), func(t *testing.T) {
			spec, err := entrySpec(e, specs, loaded)
			must(t, at(e, err))
			results, err := checkEntry(t.Context(), e, spec)
			must(t, at(e, err))
			for _, r := range results {
				if differences := compare(e, r); differences != nil {
					t.Errorf("%s:%d: %s\n%s", e.Manifest, e.Line, strings.Join(differences, "; "), r)
				}
				if prefix := spec.Name() + "."; len(names) > 1 {
					covered.add(prefix, r.Coverage)
				} else {
					covered.Add(r)
				}
			}
		})
	}
	return covered
}

func at(e manifest.Entry, err error) error {
	if err == nil {
		return nil
	}
	return &trace.Error{File: e.Manifest, Line: e.Line, Err: err}
}

func subtestName(manifestPath string, e manifest.Entry) string {
	if rel, err := filepath.Rel(filepath.Dir(manifestPath), e.Path(e.File)); err == nil {
		return filepath.ToSlash(rel)
	}
	return e.File
}

func entrySpec(e manifest.Entry, specs []*conformance.Spec, loaded map[string]*conformance.Spec) (_ *conformance.Spec, err error) {
	if path := e.Path(e.Spec); strings.HasSuffix(path, ".tla") {
		if loaded[path] == nil {
			loaded[path], err = tla.Load(path, tla.Options{})
		}
		return loaded[path], err
	}
	var known []string
	for _, s := range specs {
		if strings.EqualFold(s.Name(), e.Spec) {
			return s, nil
		}
		known = append(known, s.Name())
	}
	return nil, fmt.Errorf("the spec %s is no .tla file, and not one that the test gave%s", e.Spec, suggest.Hint(e.Spec, known))
}

// entryOptions reads the entry's model.
func entryOptions(e manifest.Entry, spec *conformance.Spec) (opts conformance.Options, err error) {
	if e.Model == "" {
		return opts, nil
	}
	cfg, err := trace.ReadConfig(e.Path(e.Model))
	if err != nil {
		return opts, err
	}
	if e.Properties != "own" {
		return conformance.Options{Config: cfg}, nil
	}
	own := model.Unwrap(spec).Outline()
	if own.Config != nil || len(cfg.Overrides) > 0 {
		mixed := *cfg
		if mixed.Invariants, mixed.Properties = nil, nil; own.Config != nil {
			mixed.Invariants, mixed.Properties = own.Config.Invariants, own.Config.Properties
		}
		return conformance.Options{Config: &mixed}, nil
	}
	opts.Constants = cfg.Constants
	maps.DeleteFunc(opts.Constants, func(name string, v value.Value) bool {
		// A configuration may declare a model value as m = m.
		return !slices.Contains(own.Constants, name) && v.Equal(value.Model(name))
	})
	return opts, nil
}

// checkEntry returns a result for each trace in the entry's file. A file that cannot be parsed has one, an Error.
func checkEntry(ctx context.Context, e manifest.Entry, spec *conformance.Spec) (results []conformance.Result, err error) {
	opts, err := entryOptions(e, spec)
	if err != nil {
		return nil, err
	}
	for tr, err := range trace.Open(e.Path(e.File), trace.Options{}) {
		switch {
		case errors.Is(err, fs.ErrNotExist):
			return nil, err
		case err != nil:
			results = append(results, conformance.Result{File: e.File, Verdict: conformance.Error, Err: err})
		default:
			results = append(results, conformance.Check(ctx, spec, tr,
				conformance.CheckOptions{Options: opts, Hidden: e.Hidden, Complete: e.Complete, Coverage: true}))
		}
	}
	return results, nil
}

func compare(e manifest.Entry, r conformance.Result) (differences []string) {
	if string(r.Verdict) != e.Verdict {
		return []string{fmt.Sprintf("the verdict is %s, not %s", r.Verdict, e.Verdict)}
	}
	if f := r.Failure; r.Verdict == conformance.Violation {
		if e.Kind != "" && e.Kind != string(f.Kind) {
			differences = append(differences, fmt.Sprintf("the kind is %s, not %s", f.Kind, e.Kind))
		}
		if e.Index != 0 && e.Index != f.Index {
			differences = append(differences, fmt.Sprintf("the index is %d, not %d", f.Index, e.Index))
		}
		if e.Property != "" && e.Property != f.Property {
			differences = append(differences, fmt.Sprintf("the property is %q, not %s", f.Property, e.Property))
		}
	}
	if !strings.Contains(r.String(), e.Message) {
		differences = append(differences, fmt.Sprintf("the report lacks %q", e.Message))
	}
	return differences
}
