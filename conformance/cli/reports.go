package cli

import (
	"io"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/internal/htmlreport"
	"github.com/tracefit/tracefit/conformance/internal/junit"
	"github.com/tracefit/tracefit/conformance/internal/textin"
)

func writeJUnit(path string, spec *conformance.Spec, results []checked) error {
	if path == "" {
		return nil
	}
	var cases []junit.Case
	for _, c := range results {
		cases = append(cases, junit.Case{Name: c.name(), Result: c.Result, Elapsed: c.elapsed})
	}
	return textin.WriteFile(path, func(w io.Writer) error { return junit.Write(w, spec.Name(), cases) })
}

func writeHTML(path string, spec *conformance.Spec, results []checked) error {
	if path == "" {
		return nil
	}
	var cases []htmlreport.Case
	for _, c := range results {
		cases = append(cases, htmlreport.Case{Name: c.name(), Result: c.Result, Sources: c.sources})
	}
	return textin.WriteFile(path, func(w io.Writer) error { return htmlreport.Write(w, spec.Name(), cases) })
}
