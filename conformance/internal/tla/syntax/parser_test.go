package syntax

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/tracefit/tracefit/conformance/internal/sharedtest"
	"github.com/tracefit/tracefit/conformance/internal/textin"
)

func parseBody(body string) (*Module, error) {
	return Parse(&File{Name: "M.tla", Text: "---- MODULE M ----\n" + body + "\n====\n"})
}

// shape prints a tree with every operator in prefix form.
func shape(e *Expr) string {
	head := map[Kind]string{And: "and", Or: "or", If: "if", Index: "index", Product: "product", Filter: "filter", Map: "map",
		SetOf: "set", Square: "square", FuncCons: "function", Fair: e.Name, Apply: e.Name, Exists: "exists", String: e.Name,
		Number: strconv.FormatInt(e.Int, 10), Case: "case", Angle: "angle"}[e.Kind]
	if len(e.Args) == 0 {
		return head
	}
	for _, a := range e.Args {
		head += " " + shape(a)
	}
	return "(" + head + ")"
}

func TestShapes(t *testing.T) {
	for source, want := range map[string]string{
		`a + b * c - d`:                  `(+ a (- (* b c) d))`,
		`~ a = b /\ c`:                   `(and (~ (= a b)) c)`,
		`-a ^ b`:                         `(-. (^ a b))`,
		`SUBSET a \cup DOMAIN f[x].y'`:   `(\cup (SUBSET a) (DOMAIN (' (index (index f x) y))))`,
		`a \X b \X (c \X d)`:             `(product a b (product c d))`,
		`n \inNodes`:                     `(\in n Nodes)`,
		`a ∧ b ≠ c`:                      `(and a (# b c))`,
		`{x \in S : p}`:                  `(filter p)`,
		`{(x \in S) : x \in T}`:          `(map (\in x S))`,
		`{x \in S}`:                      `(set (\in x S))`,
		`[x \in S]_v`:                    `(square (\in x S) v)`,
		`[][A]_v /\ WF_v(<<A>>_w)`:       `(and ([] (square A v)) (WF_ (angle A w) v))`,
		`IF a THEN b ELSE c + 1`:         `(if a b (+ c 1))`,
		`CASE a -> 1 [] OTHER -> 2`:      `(case a 1 2)`,
		"/\\ \\/ a\n   \\/ b\n/\\ c":     `(and (or a b) c)`,
		"/\\ a\n/\\ b\n=> c":             `(=> (and a b) c)`,
		"/\\ a\n  => b\n/\\ c":           `(and (=> a b) c)`,
		"/\\ \\E x \\in S : a\n/\\ b":    `(and (exists a) b)`,
		"\t/\\ a\n        /\\ b \\/ c":   `(and a (or b c))`,
		"(* ∀ *) /\\ a\n        /\\ b":   `(and a b)`,
		"a (* x (* y *) *) + \\* z\n 1 ": `(+ a 1)`,
	} {
		m, err := parseBody("E ==\n" + source)
		if err != nil {
			t.Errorf("%s: %v", source, err)
		} else if got := shape(m.Units[0].Body); got != want {
			t.Errorf("%s\n got %s\nwant %s", source, got, want)
		}
	}
}

func TestErrors(t *testing.T) {
	for body, want := range map[string]string{
		`E == a /\ b \/ c`:                          "M.tla:2:13: syntax error: \\/ after /\\ needs parentheses\n    E == a /\\ b \\/ c\n                ^^",
		`E == a = b = c`:                            "needs parentheses",
		`E == (a`:                                   "M.tla:3:1: syntax error: expected ), found ====",
		`E == "open`:                                "M.tla:2:6: syntax error: this string is never closed",
		`(* open`:                                   "M.tla:2:1: syntax error: this comment is never closed",
		`E == a ; b`:                                "unexpected character ';'",
		`E == [a |-> 1, a|->2]`:                     "the field a is given twice",
		"E == /\\ a +\n  b":                         "to the right of the list's bullet",
		"THEOREM a\n<1>1. b":                        "expected QED",
		"E == " + strings.Repeat("(", 1e6):          "nested more than",
		"E == a" + strings.Repeat("'", 1e6):         "nested more than",
		"E == 1" + strings.Repeat("+1", 1e6):        "nested more than",
		"E == " + strings.Repeat("[a]_", 1e6):       "nested more than",
		strings.Repeat("---- MODULE N ----\n", 1e4): "nested more than",
	} {
		if _, err := parseBody(body); err == nil || !strings.Contains(err.Error(), want) || len(err.Error()) > 1000 {
			t.Errorf("%.40s: got %.1000v, want %q", body, err, want)
		}
	}
}

func TestParsesEveryPublishedModule(t *testing.T) {
	parsed := 0
	for _, dir := range []string{"specs", "corpus"} {
		err := filepath.WalkDir(sharedtest.Dir(t, dir), func(path string, _ fs.DirEntry, err error) error {
			if err != nil || filepath.Ext(path) != ".tla" {
				return err
			}
			text, err := textin.ReadFile(path)
			if err == nil {
				_, err = Parse(&File{Name: path, Text: string(text)})
			}
			parsed++
			return err
		})
		if err != nil {
			t.Error(err)
		}
	}
	if parsed < 100 {
		t.Errorf("found only %d modules", parsed)
	}
}

func FuzzParse(f *testing.F) {
	seeds, _ := filepath.Glob("../../../tla/testdata/*/*.tla")
	for _, path := range seeds {
		text, err := os.ReadFile(path)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(string(text))
	}
	f.Add("---- MODULE M ----\nE == \\h")
	f.Fuzz(func(t *testing.T, text string) {
		m, err := Parse(&File{Name: "M.tla", Text: text})
		if located := (*Error)(nil); err != nil {
			if !errors.As(err, &located) || !strings.HasPrefix(err.Error(), "M.tla:") {
				t.Fatalf("the error has no position: %v", err)
			}
			return
		}
		for _, u := range m.Units {
			if u.Body != nil && (u.Body.Span.Text() == "" || u.Body.Span.Excerpt() == "") {
				t.Fatalf("%s has no source", u.Name.Name)
			}
		}
	})
}
