package bootstrap_test

import (
	"path/filepath"
	"strconv"
	"testing"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/conformtest"
	"github.com/tracefit/tracefit/conformance/internal/sharedtest"
	"github.com/tracefit/tracefit/conformance/specs/bootstrap"
	"github.com/tracefit/tracefit/conformance/tla"
)

func TestEncodingEqualsModule(t *testing.T) {
	module, err := tla.Load(filepath.Join(folder, "BootstrapModel.tla"), tla.Options{Path: []string{sharedtest.Dir(t, "specs")}})
	if err != nil {
		t.Fatal(err)
	}
	for _, row := range sharedtest.Table(t, filepath.Join(folder, "counts.tsv")) {
		t.Run(row["model"], func(t *testing.T) {
			c := conformtest.Diff(t, bootstrap.Fixed, module, conformance.DiffOptions{Options: model(t, row["model"])})
			if got := strconv.Itoa(c.States); got != row["distinct"] {
				t.Errorf("compared %s states, and TLC found %s", got, row["distinct"])
			}
		})
	}
}
