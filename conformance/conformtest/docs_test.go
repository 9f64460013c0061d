package conformtest_test

import (
	"os"
	"regexp"
	"strings"
	"testing"
)

// The manual's code and manifest are excerpts of files that the tests here run.
func TestManualQuotesWhatRuns(t *testing.T) {
	read := func(path string) string {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		return strings.ReplaceAll(string(text), "\r\n", "\n")
	}
	sources := map[string]string{"go": read("example_test.go"), "toml": read("testdata/manifest.toml")}
	for _, page := range []string{"replay.md", "fuzzing.md"} {
		blocks := regexp.MustCompile("(?s)```(go|toml)\n(.*?)```").FindAllStringSubmatch(read("../../docs/"+page), -1)
		if blocks == nil {
			t.Errorf("%s shows no code", page)
		}
		for _, block := range blocks {
			if !strings.Contains(sources[block[1]], block[2]) {
				t.Errorf("%s shows code that no test runs:\n%s", page, block[2])
			}
		}
	}
}
