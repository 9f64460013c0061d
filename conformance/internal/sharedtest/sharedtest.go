// Package sharedtest finds the published specs and corpora, which belong to
// other people and stay outside this repository.
package sharedtest

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// Dir returns a path under $TRACEFIT_SHARED, or skips the test when that is unset.
func Dir(t testing.TB, elem ...string) string {
	t.Helper()
	root := os.Getenv("TRACEFIT_SHARED")
	if root == "" {
		t.Skip("needs the published specs and corpora: set TRACEFIT_SHARED to their folder")
	}
	return filepath.Join(append([]string{root}, elem...)...)
}

// Long skips the test unless TRACEFIT_LONG is set.
func Long(t testing.TB) {
	t.Helper()
	if os.Getenv("TRACEFIT_LONG") == "" {
		t.Skip("slow: set TRACEFIT_LONG=1 to run it")
	}
}

// Table reads a tab-separated file into one map per row, keyed by the first line's headings.
func Table(t testing.TB, path string) []map[string]string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	lines := strings.Split(strings.TrimSpace(string(data)), "\n")
	headings := strings.Split(lines[0], "\t")
	var rows []map[string]string
	for _, line := range lines[1:] {
		row := map[string]string{}
		for i, cell := range strings.Split(line, "\t") {
			row[headings[i]] = cell
		}
		rows = append(rows, row)
	}
	if len(rows) == 0 {
		t.Fatalf("%s has no rows", path)
	}
	return rows
}
