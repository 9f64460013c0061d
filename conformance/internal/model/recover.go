package model

import (
	"fmt"
	"runtime"
	"strings"
)

// Recover, when deferred, turns a panic in a spec into *err. An error that the
// spec raised on purpose passes unchanged, and a crash gains its position.
func Recover(err *error) {
	r := recover()
	if r == nil {
		return
	}
	_, crash := r.(runtime.Error)
	if e, ok := r.(error); ok && !crash {
		*err = e
		return
	}
	*err = fmt.Errorf("the spec panicked%s: %v", panicSite(), r)
}

// panicSite finds the innermost frame that is neither the runtime's nor a value method's.
func panicSite() string {
	pcs := make([]uintptr, 32)
	frames := runtime.CallersFrames(pcs[:runtime.Callers(3, pcs)])
	for {
		f, more := frames.Next()
		skip := false
		for _, prefix := range []string{"runtime.", "internal/", "reflect.", "github.com/tracefit/tracefit/conformance/internal/val."} {
			skip = skip || strings.HasPrefix(f.Function, prefix)
		}
		if !skip {
			return fmt.Sprintf(" at %s:%d", f.File, f.Line)
		}
		if !more {
			return ""
		}
	}
}
