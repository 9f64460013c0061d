package trace

import (
	"bytes"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/tracefit/tracefit/conformance/value"
)

const logSeed = `{"tracefit":1,"spec":"S","constants":{"N":4},"init":{"x[1].a":[]}}
{"action":"A","node":2,"args":{"v":{"#set":[1e2]}},"state":{"f[<<1, a>>]":{"k":"\u00e9"}},"clock":{"a":1}}
{"instance":"k","args":[true],"start":"2026-01-02T03:04:05Z","complete":true}
`

// rewrite converts text, and requires that any error has a place.
func rewrite(t *testing.T, text []byte, opts Options, format Format) ([]byte, error) {
	var out bytes.Buffer
	for tr, err := range Read(bytes.NewReader(text), "f", opts) {
		if err == nil {
			err = Write(&out, tr, format)
		}
		if _, placed := errors.AsType[*Error](err); err != nil && !placed {
			t.Fatalf("an error without a place: %v", err)
		} else if err != nil {
			return nil, err
		}
	}
	if out.Len() == 0 {
		t.Fatal("neither a trace nor an error")
	}
	return out.Bytes(), nil
}

// requireStable requires that what was read can be written and read again.
func requireStable(t *testing.T, text []byte, opts Options) {
	for _, format := range []Format{JSONL, ITF} {
		once, err := rewrite(t, text, opts, format)
		if err != nil {
			return
		}
		if _, err := rewrite(t, once, Options{}, format); err != nil && !strings.Contains(err.Error(), "occurs twice") && utf8.Valid(once) {
			t.Fatalf("cannot read back\n%s%v", once, err)
		}
	}
	_, _ = rewrite(t, text, opts, TLA)
}

func FuzzLog(f *testing.F) {
	f.Add([]byte(logSeed))
	f.Add([]byte("[{\"action\":\n\"A\"},\n{\"state\":{}}]"))
	f.Add([]byte(`{"tracefit":1,"states":true,"init":{"x":0}}` + "\n" + `{"label":"A","loop":1}`))
	f.Fuzz(func(t *testing.T, text []byte) {
		requireStable(t, text, Options{})
		_, _ = io.Copy(NewSink(&Trace{}, func(*Event) error { return nil }), bytes.NewReader(text))
	})
}

func FuzzExport(f *testing.F) {
	for _, name := range []string{"initial.out", "lasso.out", "stutter.tool", "lasso.json", "lasso.tla", "lasso.ttrace", "walk.tla", "graph.dot"} {
		text, err := os.ReadFile(filepath.Join("testdata", "lamp", name))
		if err != nil {
			f.Fatal(err)
		}
		f.Add(text)
	}
	f.Add([]byte(`{"#meta":{},"params":["N"],"vars":["x"],"states":[{"N":1,"x":{"#map":[[1,{"#tup":[]}]]}}],"loop":0}`))
	f.Fuzz(func(t *testing.T, text []byte) { requireStable(t, text, Options{}) })
}

func FuzzMapping(f *testing.F) {
	f.Add([]byte(`n1 | {"e":"a","p":{"id":1,"v":[2]},"in":{"x":1},"t":1.5}`+"\ntext\n"), `^(?P<n>\w+)`, "A:f[{p.id}]", "p.v")
	f.Add([]byte(logSeed), "", "*", "state")
	f.Fuzz(func(t *testing.T, text []byte, prefix, key, path string) {
		requireStable(t, text, Options{Mapping: &Mapping{
			Prefix: prefix, Action: "e?", Actions: map[string]string{"a": "A"}, Ignore: []string{"x*"},
			Args: map[string]string{"*": "in?"}, State: map[string]string{key: path}, Node: "n?", Start: "t?", Seconds: true,
		}})
	})
}

func FuzzPath(f *testing.F) {
	f.Add(`f[1, "a"].b[<<x, {2}>>][node-1]`)
	f.Fuzz(func(t *testing.T, key string) {
		o, err := ParseObservation(key, value.Value{})
		if err != nil {
			return
		}
		if again, err := ParseObservation(o.Key(), value.Value{}); err != nil || again.Key() != o.Key() {
			t.Fatalf("%q prints as %q, which reads as %q, %v", key, o.Key(), again.Key(), err)
		}
	})
}

func FuzzConfig(f *testing.F) {
	f.Add("CONSTANTS N = {a, \"b\"} (* c *) M <- [X] Y \\* d\nINVARIANT A B\nINIT I CHECK_DEADLOCK FALSE")
	f.Fuzz(func(t *testing.T, text string) {
		c, err := parseConfig("f", text)
		if placed, ok := errors.AsType[*Error](err); (c == nil) != ok || ok && (placed.Line < 1 || placed.Line > 1+strings.Count(text, "\n")) {
			t.Fatalf("got %v, %v", c, err)
		}
	})
}
