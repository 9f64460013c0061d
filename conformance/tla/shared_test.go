package tla_test

import (
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/internal/sharedtest"
	"github.com/tracefit/tracefit/conformance/tla"
)

// slowFrom is the number of states from which a model is explored only in long runs.
const slowFrom = 100_000

func number(text string) int {
	n, _ := strconv.Atoi(text) // "-" is 0
	return n
}

func agree(t *testing.T, x conformance.Exploration, result string, distinct int) {
	t.Helper()
	if want := strings.Replace(result, "ok", "conforms", 1); string(x.Verdict) != want || distinct > 0 && x.Distinct != distinct {
		t.Errorf("want %s with %d states, got %.2000s", result, distinct, x)
	}
}

func TestPublicExamples(t *testing.T) {
	dir := sharedtest.Dir(t, "corpus", "tla-examples")
	for _, row := range sharedtest.Table(t, filepath.Join(dir, "expected.tsv")) {
		t.Run(row["config"], func(t *testing.T) {
			if number(row["distinct"]) >= slowFrom || strings.HasPrefix(row["module"], "CheckpointCoordination") {
				sharedtest.Long(t)
			}
			spec := load(t, filepath.Join(dir, row["module"]), tla.Options{})
			agree(t, explore(t, spec, config(t, filepath.Join(dir, row["config"]))), row["result"], number(row["distinct"]))
		})
	}
}

func published(t testing.TB, name string) *conformance.Spec {
	return load(t, sharedtest.Dir(t, "specs", name+".tla"), tla.Options{})
}

func TestReferenceCounts(t *testing.T) {
	for _, row := range sharedtest.Table(t, sharedtest.Dir(t, "reference", "counts.tsv")) {
		t.Run(row["config"], func(t *testing.T) {
			if number(row["distinct"]) >= 2*slowFrom {
				sharedtest.Long(t)
			}
			opts := conformance.ExploreOptions{Options: config(t, sharedtest.Dir(t, "reference", "models", row["config"])), MaxDepth: number(row["max_depth"])}
			x := conformance.Explore(t.Context(), published(t, row["spec"]), opts)
			if agree(t, x, "ok", number(row["distinct"])); row["depth"] != "-" && x.Depth != number(row["depth"]) {
				t.Errorf("the depth is %d, want %s", x.Depth, row["depth"])
			}
		})
	}
}

func TestReferenceWalks(t *testing.T) {
	for folder, name := range map[string]string{
		"bcast-4-1-1": "bcastByz", "hs-2good-1bad": "Handshaking", "hs-3good": "Handshaking", "sched-3-3-2": "scheduler",
	} {
		dir := sharedtest.Dir(t, "reference", "walks", folder)
		spec, opts := published(t, name), config(t, filepath.Join(dir, "model.cfg"))
		for _, row := range sharedtest.Table(t, filepath.Join(dir, "expected.tsv")) {
			r := check(t, spec, filepath.Join(dir, row["file"]), opts)
			if string(r.Verdict) != row["verdict"] || r.Verdict == conformance.Violation && r.Failure.Index != number(row["first_rejected_state"]) {
				t.Errorf("%s: want %v, got %s", folder, row, r)
			}
		}
	}
}

func TestBootstrapDraftNamesItsUndefinedVariables(t *testing.T) {
	path := module(t, "EXTENDS Bootstrap\nSmallHash(v) == 0\nChain == <<>>", `CONSTANTS NODES = {1, 2} MIN_PEERS = 1 MAX_PEERS = 2 MAX_OPS = 1
		MAX_SCORE = 2 INCR_SCORE = 1 DECR_SCORE = 1 INIT_CHAIN <- Chain INIT_HEAD <- gen_header INIT_CONNECTIONS = {1} NONE = NONE
		Hash <- SmallHash INIT Init NEXT Next`)
	x := explore(t, load(t, path, tla.Options{Path: []string{sharedtest.Dir(t, "specs")}}), conformance.Options{})
	if x.Verdict != conformance.Error || !strings.Contains(x.Err.Error(), "undefined: recv_head, mem_size") {
		t.Errorf("got %s", x)
	}
}

func TestJepsenHistories(t *testing.T) {
	dir := sharedtest.Dir(t, "corpus", "jepsen-etcd")
	spec := load(t, filepath.Join(dir, "Register.tla"), tla.Options{})
	for _, row := range sharedtest.Table(t, filepath.Join(dir, "expected.tsv")) {
		if r := check(t, spec, filepath.Join(dir, row["file"]), conformance.Options{}); string(r.Verdict) != row["verdict"] {
			t.Errorf("want %v, got %s", row, r)
		}
	}
}

func TestTwoPhaseTraceSpec(t *testing.T) {
	dir := sharedtest.Dir(t, "corpus", "two-phase")
	for _, row := range sharedtest.Table(t, filepath.Join(dir, "expected.tsv")) {
		t.Run(row["TRACE_PATH"], func(t *testing.T) {
			spec := load(t, filepath.Join(dir, "TwoPhaseTrace.tla"), tla.Options{Env: row})
			agree(t, conformance.Explore(t.Context(), spec, conformance.ExploreOptions{DepthFirst: true}), row["result"], 0)
		})
	}
}

func raft(t testing.TB, log string) conformance.Exploration {
	spec := load(t, sharedtest.Dir(t, "corpus", "etcd-raft", "Traceetcdraft.tla"), tla.Options{Env: map[string]string{"JSON": log}})
	return explore(t, spec, conformance.Options{})
}

func TestEtcdRaftTraceSpec(t *testing.T) {
	path := sharedtest.Dir(t, "corpus", "etcd-raft", "example.ndjson")
	agree(t, raft(t, path), "ok", 0)

	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	lines := strings.SplitAfter(string(text), "\n")[:300]
	raised := slices.Clone(lines)
	before, after, _ := strings.Cut(raised[205], `"commit":`)
	digits := strings.IndexAny(after, ",}")
	raised[205] = before + `"commit":` + strconv.Itoa(number(after[:digits])+1) + after[digits:]

	agree(t, raft(t, write(t, t.TempDir(), "start.ndjson", strings.Join(lines, ""))), "ok", 0)
	cause := map[string]string{"raised": "commitIndex'[i]", "dropped": "state[i]"}
	for name, damaged := range map[string][]string{"raised": raised, "dropped": slices.Concat(lines[:75], lines[76:])} {
		x := raft(t, write(t, t.TempDir(), name+".ndjson", strings.Join(damaged, "")))
		if x.Verdict != conformance.Violation || x.Failure.Property != "TraceMatched" || len(x.Failure.Guards) == 0 {
			t.Errorf("%s: got %.2000s", name, x)
		} else if got := x.Failure.Guards[0].Text; !strings.HasPrefix(got, cause[name]) {
			t.Errorf("%s: blamed %s, want %s", name, got, cause[name])
		}
	}
}
