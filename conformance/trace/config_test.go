package trace_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/tracefit/tracefit/conformance/trace"
	"github.com/tracefit/tracefit/conformance/value"
)

const everyKeyword = `\* INVARIANT Commented
CONSTANTS N = -4  Peers = {a, (* two (* nested *)
    lines *) b}
  Note = "(* \\* kept"  Nil = Nil
  Nat <- [Other] Small  Max = [Other] 3
  Send <- Inner!Send
SPECIFICATION Spec INIT Init NEXT Next
INVARIANT TypeOK
INVARIANTS A, B
PROPERTY P PROPERTIES
CONSTRAINT C ACTION_CONSTRAINTS D
SYMMETRY Perms VIEW View ALIAS Shown POSTCONDITION Post
CHECK_DEADLOCK FALSE
`

func TestConfig(t *testing.T) {
	path := writeFile(t, everyKeyword)
	got, err := trace.ReadConfig(path)
	if err != nil {
		t.Fatal(err)
	}
	want := &trace.Config{
		File: path,
		Constants: map[string]value.Value{"N": value.Int(-4), "Peers": value.Set(value.Model("a"), value.Model("b")),
			"Note": value.String(`(* \* kept`), "Nil": value.Model("Nil")},
		Overrides: []trace.Override{{Name: "Nat", Module: "Other", With: "Small"},
			{Name: "Max", Module: "Other", Value: value.Int(3)}, {Name: "Send", With: "Inner!Send"}},
		Specification: "Spec", Init: "Init", Next: "Next", Symmetry: "Perms", View: "View",
		Invariants: []string{"TypeOK", "A", "B"}, Properties: []string{"P"}, Constraints: []string{"C"},
		ActionConstraints: []string{"D"}, Postconditions: []string{"Post"}, AllowDeadlock: true,
	}
	if diff := cmp.Diff(want, got, cmpopts.IgnoreFields(trace.Config{}, "Lines")); diff != "" {
		t.Error(diff)
	}
	if got.Lines["Note"] != 4 || got.Lines["B"] != 9 {
		t.Errorf("lines: %v", got.Lines)
	}
}

func TestBadConfig(t *testing.T) {
	for text, want := range map[string]string{
		"\nINVARIENT A":                  ":2: unknown keyword INVARIENT; did you mean INVARIANT?",
		"CONSTANT N = 1\nInvariant A":    ":2: unknown keyword Invariant; did you mean INVARIANT?",
		"CONSTANT N 1":                   `expected "=" or "<-" after N`,
		"CONSTANT N =\nINIT Init":        "expected a value for N",
		"CONSTANT N = {1,\n\n?}":         ":3: in the value of N",
		"CONSTANT N = \"open\nINIT I":    ":1: in the value of N",
		"CONSTANT N = 1.5":               `found ".5"`,
		"CONSTANT N <- 3 + 4":            "expected",
		"CONSTANT F(1) = 2":              "not supported",
		"INIT A INIT B":                  "INIT is given twice",
		"SPECIFICATION\n":                "expected a name after SPECIFICATION",
		"CHECK_DEADLOCK no":              "TRUE or FALSE",
		"INIT A\n(* open\nINVARIANT Inv": ":2: this comment has no closing",
		"_POSSIBLE P":                    "not supported",
	} {
		_, err := trace.ReadConfig(writeFile(t, text))
		requireError(t, err, want)
	}
}
