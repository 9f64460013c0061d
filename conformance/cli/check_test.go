package cli_test

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/cli"
)

func TestAFolderIsReportedInOrder(t *testing.T) {
	dir := t.TempDir()
	var want strings.Builder
	for i := range 20 {
		// Earlier files take longer, so they finish out of order.
		events, path := 100*(20-i), filepath.Join(dir, fmt.Sprintf("%02d.jsonl", i))
		if err := os.WriteFile(path, []byte(strings.Repeat(`{"action":"Flip"}`+"\n", events)), 0o666); err != nil {
			t.Fatal(err)
		}
		fmt.Fprintf(&want, "%s: conforms (%d events)\n", path, events)
	}
	var got strings.Builder
	code := cli.App{Specs: []*conformance.Spec{lampSpec}}.Run(t.Context(), []string{"check", "Lamp", dir, "--workers", "4"}, nil, &got, io.Discard)
	if code != 0 || got.String() != want.String() {
		t.Errorf("exit code %d, and:\n%s", code, got.String())
	}
}
