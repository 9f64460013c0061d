package manifest

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"
)

const good = "[[trace]]\nfile = 'a.out'\nspec = 'S'\norigin = 'TLC'\nverdict = 'conforms'\n"

func write(t *testing.T, top string) string {
	t.Helper()
	dir := t.TempDir()
	files := fstest.MapFS{"m.toml": {Data: []byte(top)}, "sub/m.toml": {Data: []byte("\ufeff# note\r\n" + good)}}
	if err := os.CopyFS(dir, files); err != nil {
		t.Fatal(err)
	}
	return filepath.Join(dir, "m.toml")
}

func TestInclude(t *testing.T) {
	path := write(t, "include = ['*/m.toml']\n"+good)
	entries, err := Load(path)
	if err != nil || len(entries) != 2 {
		t.Fatalf("got %v, %v", entries, err)
	}
	if e := entries[1]; e.Path(e.File) != filepath.Join(filepath.Dir(path), "sub", "a.out") || e.Line != 2 {
		t.Errorf("the included entry is %+v", e)
	}
}

func TestRefusals(t *testing.T) {
	for text, want := range map[string]string{
		good + "indx = 3":                               "m.toml:6: unknown key trace.indx; did you mean index?",
		"includes = []":                                 "m.toml:1: unknown key includes; did you mean include?",
		"[[traces]]":                                    "did you mean trace?",
		good + "include = []":                           "include must come before",
		good + "index = 'x'":                            "m.toml:6:",
		good + "index = 3":                              "describe a violation",
		good + "properties = 'all'":                     `write "own"`,
		good + "[[trace]]\nfile = 'b'":                  "m.toml:6: the entry has no spec",
		strings.Replace(good, "conforms", "conform", 1): "did you mean conforms?",
		"include = ['m.toml']":                          "included twice",
		"include = ['gone.toml']":                       `include "gone.toml"`,
		"include = ['*/gone.toml']":                     "no file matches",
	} {
		if _, err := Load(write(t, text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}

func TestAppend(t *testing.T) {
	path := write(t, "# kept\n"+strings.TrimSpace(good))
	e := Entry{File: "b.jsonl", Spec: "S", Origin: "fuzzing", Verdict: "violation", Kind: "step", Index: 2}
	for range 2 {
		if err := Append(path, e); err != nil {
			t.Fatal(err)
		}
	}
	entries, err := Load(path)
	text, _ := os.ReadFile(path)
	if err != nil || len(entries) != 2 || entries[1].Index != 2 || !strings.HasPrefix(string(text), "# kept") {
		t.Errorf("got %v, %v from\n%s", entries, err, text)
	}
}

func FuzzParse(f *testing.F) {
	f.Add([]byte("include = ['a']\n" + good))
	f.Fuzz(func(t *testing.T, data []byte) {
		doc, err := parse("m.toml", data)
		if err != nil && !strings.HasPrefix(err.Error(), "m.toml:") {
			t.Errorf("the error does not name the file: %v", err)
		}
		for _, e := range doc.Trace {
			if err == nil && (e.File == "" || e.Verdict == "") {
				t.Errorf("accepted %+v", e)
			}
		}
	})
}
