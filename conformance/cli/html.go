package cli

import "github.com/tracefit/tracefit/conformance"

const htmlWindow = 200

func writeHTML(string, *conformance.Spec, []checked) error { return nil }
