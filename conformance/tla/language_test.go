package tla_test

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/internal/tla/library"
	"github.com/tracefit/tracefit/conformance/tla"
	"github.com/tracefit/tracefit/conformance/trace"
)

func load(t testing.TB, path string, opts tla.Options) *conformance.Spec {
	t.Helper()
	spec, err := tla.Load(path, opts)
	if err != nil {
		t.Fatal(err)
	}
	return spec
}

func config(t testing.TB, path string) conformance.Options {
	t.Helper()
	cfg, err := trace.ReadConfig(path)
	if err != nil {
		t.Fatal(err)
	}
	return conformance.Options{Config: cfg}
}

func write(t testing.TB, dir, name, text string) string {
	t.Helper()
	path := filepath.Join(dir, name)
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// module writes a module named M, whose body starts on line 2, and its configuration if there is one.
func module(t testing.TB, body, cfg string) string {
	t.Helper()
	dir := t.TempDir()
	if cfg != "" {
		write(t, dir, "M.cfg", cfg)
	}
	return write(t, dir, "M.tla", "---- MODULE M ----\n"+body+"\n====\n")
}

func explore(t testing.TB, spec *conformance.Spec, opts conformance.Options) conformance.Exploration {
	return conformance.Explore(t.Context(), spec, conformance.ExploreOptions{Options: opts})
}

func TestFacts(t *testing.T) {
	for _, name := range []string{"Language", "Library"} {
		spec := load(t, "testdata/facts/"+name+".tla", tla.Options{})
		if x := explore(t, spec, conformance.Options{}); x.Verdict != conformance.Conforms {
			t.Error(x)
		}
	}
}

func TestEveryBuiltInModuleLoads(t *testing.T) {
	load(t, module(t, "EXTENDS "+strings.Join(library.Names(), ", ")+", SequenceTheorems, SequencesExtTheorems", ""), tla.Options{})
}

// The counts are TLC's.
func TestModels(t *testing.T) {
	for _, c := range []struct {
		module, config string
		distinct       int // 0 for a violation
	}{
		{"Actions", "Actions", 97},
		{"Compose", "Compose", 37},
		{"Symmetric", "Symmetric", 357},
		{"Enabled", "Enabled", 6},
		{"Refine", "Refine", 12},
		{"Refine", "Skipping", 0},
		{"Replace", "Replace", 3},
	} {
		x := explore(t, load(t, "testdata/models/"+c.module+".tla", tla.Options{}), config(t, "testdata/models/"+c.config+".cfg"))
		if c.distinct == 0 && x.Verdict != conformance.Violation || c.distinct > 0 && (x.Verdict != conformance.Conforms || x.Distinct != c.distinct) {
			t.Errorf("%s: want %d states, got %s", c.config, c.distinct, x)
		}
	}
}

// failure returns the error of loading and exploring a module.
func failure(t *testing.T, body, cfg string) string {
	spec, err := tla.Load(module(t, body, cfg), tla.Options{})
	if err == nil {
		err = explore(t, spec, conformance.Options{}).Err
	}
	return fmt.Sprint(err)
}

func TestEvaluationErrors(t *testing.T) {
	const prelude = `EXTENDS Integers, Sequences, FiniteSets, TLC, SequencesExt, IOUtils, Json
VARIABLE x
RECURSIVE Forever(_)
Forever(n) == 1 + Forever(n + 1)
down[n \in Int] == down[n - 1]
Next == UNCHANGED x
Init == x = `
	for expr, want := range map[string]string{
		`1 + "a"`:                   `M.tla:8:13: expected an integer, found a string: "a"` + "\n    Init == x = 1 + \"a\"\n",
		`(1 = "a")`:                 "cannot compare an integer with a string",
		`2^62 + 2^62`:               "integer overflow",
		`2^62 * 2`:                  "integer overflow",
		`-(2^62) - 2^62 - 1`:        "integer overflow",
		`99999999999999999999`:      "does not fit in 64 bits",
		`1.5`:                       "real numbers are not supported",
		`1 \div 0`:                  "division of 1 by zero",
		`<<1>>[2]`:                  "2 is not in the domain of <<1>>",
		`[a |-> 1].b`:               `"b" is not in the domain of [a |-> 1]`,
		`down["a"]`:                 `"a" is not in the domain`,
		`Head(<<>>)`:                "the sequence is empty",
		`Last(<<>>)`:                "M.tla:8:13: in Last: 0 is not in the domain",
		`IF 1 THEN 2 ELSE 3`:        "expected TRUE or FALSE, found an integer",
		`CASE FALSE -> 1`:           "no condition of this CASE is true",
		`CHOOSE n \in 1..3 : n > 3`: "CHOOSE found no element",
		`CHOOSE n : n > 3`:          "give the definition a model value",
		`\E n : n = 1`:              "quantifier that has no set",
		`x + 1`:                     "x is read before it has a value",
		`Assert(FALSE, "why")`:      `assertion failed: "why"`,
		`\E n \in 1..20 : Assert(n < 9, n) /\ n=20`: "assertion failed: 9",
		`Forever(0)`:                          "recursion too deep: Forever",
		`down[0]`:                             "recursion too deep: down",
		`Nat`:                                 "cannot build the infinite set Nat",
		`\A n \in Nat : n >= 0`:               "cannot enumerate the infinite set Nat",
		`SUBSET (1..40)`:                      "the set SUBSET (1..40) is too large to build",
		`\E s \in SUBSET (1..2000) : 0 \in s`: "too large to enumerate: over 1e+308",
		`[n \in 1..10^12 |-> n]`:              "too large to build",
		`Permutations(1..30)`:                 "too large to build",
		`IOExec(<<"true">>)`:                  "a spec may not run a program",
		`JsonSerialize("out.json", 1)`:        "a spec may not write a file",
		`ndJsonDeserialize("M.tla")`:          "M.tla:1: not JSON",
		`TLCGet("spec")`:                      `TLCGet("spec") has no value`,
		`Lenn(<<>>)`:                          "Lenn is not defined; did you mean Len?",
		`Len(<<>>, 1)`:                        "Len takes 1 argument, not 2",
		`SelectSeq(<<>>, 1)`:                  "expected an operator of 1 argument",
		`@`:                                   "only in the new value of an EXCEPT",
	} {
		if got := failure(t, prelude+expr, ""); !strings.Contains(got, want) {
			t.Errorf("%s: got %s, want %q", expr, got, want)
		}
	}
}

func TestModuleAndConfigurationErrors(t *testing.T) {
	const counter = "EXTENDS Naturals\nVARIABLES x, y\nInit == x = 0 /\\ y = 0\nNext == x' = 1 - x /\\ y' = y\n"
	const run = "INIT Init NEXT Next "
	for _, c := range []struct{ body, cfg, want string }{
		{"EXTENDS Nowhere", "", "M.tla:2:9: module Nowhere is not built in"},
		{"EXTENDS M", "", "extends or instantiates itself"},
		{"A == 1 + 1", "", "+ is not defined: add Naturals to EXTENDS"},
		{"A == 1\nA == 2", "", "M.tla:3:1: A is already defined"},
		{"RECURSIVE A(_)", "", "declared RECURSIVE but never defined"},
		{"INSTANCE Naturals WITH N <- 1", "", "has no constant or variable N"},
		{"CONSTANTS N, K", "", "no value is given for N, K"},
		{"CONSTANT N\nASSUME N = 2", "CONSTANT N = 1", "M.tla:3:8: this assumption is false with N = 1"},
		{"VARIABLE x", "", "defines neither Spec nor Init and Next"},
		{counter + "Half == x' = 0\nWhole == Next \\/ Half", "INIT Init NEXT Whole", "a step of Half leaves these variables undefined: y"},
		{counter + "Start == x = 0", "INIT Start NEXT Next", "the initial predicate leaves these variables undefined: y"},
		{counter, run + "\nINVARIANT Nxt", "M.cfg:2: M does not define Nxt; did you mean Next?"},
		{counter, run + "\nCONSTANT N = {", "M.cfg:2"},
		{counter, run + "INVARIANT Next", "Next is not a state predicate"},
		{counter, run + "PROPERTY Next", "Next is an action"},
		{counter + "P == \\EE z : [](z = x)", run + "PROPERTY P", `the temporal quantifier \EE is not supported`},
		{counter + "P == (x = 0) -+-> (y = 0)", run + "PROPERTY P", "-+-> is not supported"},
		{counter + "Spec == Init /\\ [][Next]_x /\\ [](x = 0)", "", "this conjunct of the specification is not supported"},
		{counter + "Loop == x' = 0 /\\ Next", run + "CONSTANT Next <- Loop", "does a replacement in the configuration use what it replaces?"},
		{counter + "F(a) == a", run + "CONSTANT Init <- F", "their parameters differ"},
		{counter + "S == {<<1>>}", run + "SYMMETRY S", "permutations of model values"},
	} {
		if got := failure(t, c.body, c.cfg); !strings.Contains(got, c.want) {
			t.Errorf("%s\n%s: got %s, want %q", c.body, c.cfg, got, c.want)
		}
	}
}

func TestLongEvaluationIsCancelled(t *testing.T) {
	spec := load(t, module(t, "EXTENDS Naturals\nVARIABLE x\nInit == x = \\A a, b, c \\in 1..100000 : a + b + c > 0\nNext == x' = x", ""), tla.Options{})
	ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
	defer cancel()
	if x := conformance.Explore(ctx, spec, conformance.ExploreOptions{}); x.Verdict != conformance.Undecided {
		t.Errorf("got %s", x)
	}
}

// Inlining every use would take 2^60 terms, and so would evaluating each argument at every use.
func TestDefinitionsThatDoubleStayCheap(t *testing.T) {
	body := "EXTENDS Naturals\nVARIABLE x\nD0(a) == a\nTwice(a) == a + a - a\n"
	nested := "x"
	for i := 1; i <= 60; i++ {
		body += fmt.Sprintf("D%d(a) == IF a = 0 THEN D%d(a) ELSE D%[2]d(a + 0)\n", i, i-1)
		nested = "Twice(" + nested + ")"
	}
	spec := load(t, module(t, body+"Init == x = 0\nNext == x' = (D60(x) + "+nested+" + 1) % 7", ""), tla.Options{})
	if x := explore(t, spec, conformance.Options{}); x.Verdict != conformance.Conforms || x.Distinct != 3 {
		t.Errorf("got %s", x)
	}
}

func TestSearchPathEnvironmentAndEncodings(t *testing.T) {
	lib, dir := t.TempDir(), t.TempDir()
	write(t, lib, "Bound.tla", "\ufeff---- MODULE Bound ----\r\nEXTENDS IOUtils\r\nLimit == atoi(IOEnv.LIMIT)\r\n====\r\n")
	// The spec's own Functions is the one that it sees, and the built-in SequencesExt does not.
	write(t, dir, "Functions.tla", "---- MODULE Functions ----\nRange(f) == 2\n====")
	text := "---- MODULE Count ----\r\nEXTENDS Naturals, Bound, Step\r\nVARIABLE n\r\nInit == n = 0\r\nNext == /\\ n < Limit\r\n        /\\ n' = n + By\r\n====\r\n" +
		"---- MODULE Step ----\r\nEXTENDS SequencesExt, Functions\r\nBy == Range(0) * Max(ToSet(<<1>>))\r\n===="
	utf16 := []byte{0xff, 0xfe}
	for _, b := range []byte(text) {
		utf16 = append(utf16, b, 0)
	}
	spec := load(t, write(t, dir, "Count.tla", string(utf16)), tla.Options{Path: []string{lib}, Env: map[string]string{"LIMIT": "8"}})
	if x := explore(t, spec, conformance.Options{}); x.Verdict != conformance.Conforms || x.Distinct != 5 {
		t.Errorf("got %s", x)
	}
}

func TestDescribe(t *testing.T) {
	d, err := load(t, "testdata/events/Store.tla", tla.Options{}).Describe(t.Context(), conformance.Options{})
	if want := []string{"Put(k, v)", "Erase(k)", "Post(m)", "Take(m)", "Group(members)", "Learn(k)", "Quiet(k)", "Note(n)", "Mark(k, n)"}; err != nil || !slices.Equal(d.Actions, want) {
		t.Errorf("got %v, %v; want %v", d.Actions, err, want)
	}
	if !slices.Equal(d.Others, []string{"Tidy"}) {
		t.Errorf("the unchecked properties are %v", d.Others)
	}
}
