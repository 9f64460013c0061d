package suites_test

import (
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/conformtest"
	"github.com/tracefit/tracefit/conformance/internal/manifest"
	"github.com/tracefit/tracefit/conformance/specs/bcastbyz"
	"github.com/tracefit/tracefit/conformance/specs/bootstrap"
	"github.com/tracefit/tracefit/conformance/specs/chord"
	"github.com/tracefit/tracefit/conformance/specs/handshaking"
	"github.com/tracefit/tracefit/conformance/specs/scheduler"
	"github.com/tracefit/tracefit/conformance/trace"
)

const golden = "../../traces/manifest.toml"

var encodings = []*conformance.Spec{
	bcastbyz.Spec,
	scheduler.Spec, scheduler.Fixed,
	handshaking.Spec, handshaking.Fixed,
	bootstrap.Fixed,
	chord.Spec, chord.Fixed,
}

func TestGolden(t *testing.T) {
	covered := conformtest.Golden(t, golden, encodings...)
	t.Run("every action is taken", func(t *testing.T) {
		taken := covered.Actions()
		for _, spec := range encodings {
			d, err := spec.Describe(t.Context(), conformance.Options{})
			if err != nil {
				t.Fatal(err)
			}
			for _, action := range d.Actions {
				if name, _, _ := strings.Cut(action, "("); taken[spec.Name()+"."+name] == 0 {
					t.Errorf("no golden trace of %s takes %s", spec.Name(), name)
				}
			}
		}
	})
}

func TestEveryTraceIsListed(t *testing.T) {
	entries, err := manifest.Load(golden)
	if err != nil {
		t.Fatal(err)
	}
	err = filepath.WalkDir(filepath.Dir(golden), func(path string, d fs.DirEntry, err error) error {
		if err == nil && !d.IsDir() && isTrace(path) && !slices.ContainsFunc(entries, func(e manifest.Entry) bool { return e.Path(e.File) == path }) {
			t.Errorf("%s is in no manifest", path)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}

// isTrace goes by name where it can, so that a trace too damaged to read still counts.
func isTrace(path string) bool {
	switch filepath.Ext(strings.TrimSuffix(path, ".gz")) {
	case ".out", ".xml", ".json", ".jsonl", ".ndjson":
		return true
	case ".tla":
		for _, err := range trace.Open(path, trace.Options{}) {
			return err == nil
		}
	}
	return false
}
