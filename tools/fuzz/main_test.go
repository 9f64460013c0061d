package main

import (
	"os"
	"slices"
	"testing"
	"testing/fstest"
)

func TestFind(t *testing.T) {
	dir := t.TempDir()
	err := os.CopyFS(dir, fstest.MapFS{
		"go.mod":        {Data: []byte("module m\n\ngo 1.26\n")},
		"a/a_test.go":   {Data: []byte("package a\nimport \"testing\"\nfunc FuzzOne(*testing.F) {}\nfunc Fuzzy() {}\n// func FuzzGone(*testing.F) {}\n")},
		"b/c/c_test.go": {Data: []byte("package c_test\nimport \"testing\"\nfunc FuzzTwo(*testing.F) {}\n")},
	})
	if err != nil {
		t.Fatal(err)
	}
	for match, want := range map[string][]target{
		"":     {{"m/a", "FuzzOne"}, {"m/b/c", "FuzzTwo"}},
		"b/c":  {{"m/b/c", "FuzzTwo"}},
		"none": nil,
	} {
		got, err := find(t.Context(), dir, []string{"./..."}, match)
		if !slices.Equal(got, want) || (err != nil) != (want == nil) {
			t.Errorf("matching %q: got %v, %v; want %v", match, got, err, want)
		}
	}
}
