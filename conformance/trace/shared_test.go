package trace_test

import (
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/tracefit/tracefit/conformance/internal/sharedtest"
	"github.com/tracefit/tracefit/conformance/trace"
)

func TestPublishedExports(t *testing.T) {
	for _, folder := range []string{"reference/exports", "corpus/tlc-output", "corpus/itf"} {
		dir := sharedtest.Dir(t, folder)
		for _, row := range sharedtest.Table(t, filepath.Join(dir, "expected.tsv")) {
			t.Run(row["file"], func(t *testing.T) {
				path := filepath.Join(dir, row["file"])
				if want, got := row["states"]+row["states_per_trace"], countStates(t, path); got != want {
					t.Errorf("got %s, want %s", got, want)
				}
			})
		}
	}
}

func countStates(t *testing.T, path string) string {
	if strings.HasSuffix(path, ".dot") {
		g, err := trace.ReadGraph(path)
		if err != nil {
			t.Fatal(err)
		}
		requireCover(t, path, g)
		return strconv.Itoa(len(g.States))
	}
	var counts []string
	for tr, err := range trace.Open(path, trace.Options{}) {
		switch {
		case err == nil:
		case strings.Contains(err.Error(), "cut off"):
			return "truncated"
		case strings.Contains(err.Error(), "no trace found"):
			return "none"
		default:
			t.Fatal(err)
		}
		requireRoundTrips(t, tr)
		n := 0
		for _, e := range events(t, tr) {
			if e.State != nil {
				n++
			}
		}
		counts = append(counts, strconv.Itoa(n))
	}
	return strings.Join(counts, " ")
}

func TestPublishedFormsAgree(t *testing.T) {
	for _, name := range []string{"accept", "blacklist", "lasso"} {
		want := events(t, openOne(t, sharedtest.Dir(t, "reference/exports", name+".out")))
		for _, path := range glob(t, sharedtest.Dir(t, "reference/exports", name+".*")) {
			if got := events(t, openOne(t, path)); !strings.Contains(path, "tlc216") && !slices.EqualFunc(sorted(got), sorted(want), sameEvent) {
				t.Errorf("%s differs from %s.out", path, name)
			}
		}
	}
}

func TestPublishedTracesSurviveConversion(t *testing.T) {
	for _, pattern := range []string{"reference/walks/*/*.tla", "reference/chord/*.xml", "corpus/jepsen-etcd/*.jsonl"} {
		for _, path := range glob(t, sharedtest.Dir(t, pattern)) {
			requireRoundTrips(t, openOne(t, path))
		}
	}
}

func TestPublishedConfigs(t *testing.T) {
	for _, pattern := range []string{"reference/models/*.cfg", "corpus/*/*.cfg", "corpus/tla-examples/*/*.cfg"} {
		for _, path := range glob(t, sharedtest.Dir(t, pattern)) {
			if _, err := trace.ReadConfig(path); err != nil {
				t.Error(err)
			}
		}
	}
}
