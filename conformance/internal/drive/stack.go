package drive

import (
	"fmt"
	"runtime"
	"strings"
)

// Stack, in a deferred function, lists the calls that led to a panic. It leaves
// out the addresses and the harness's own calls, which differ from run to run.
func Stack() string {
	pcs := make([]uintptr, 32)
	frames := runtime.CallersFrames(pcs[:runtime.Callers(1, pcs)])
	var lines []string
	for panicked, more := false, true; more; {
		var f runtime.Frame
		switch f, more = frames.Next(); {
		case strings.HasPrefix(f.Function, "runtime."):
			panicked = true
		case !panicked:
		case strings.Contains(f.Function, "/internal/fuzz.(*runner)"), strings.Contains(f.Function, "/conformance.(*walk)"):
			more = false
		default:
			lines = append(lines, fmt.Sprintf("  %s at %s:%d", f.Function, f.File, f.Line))
		}
	}
	return strings.Join(lines, "\n")
}
