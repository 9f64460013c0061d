package emit_test

import (
	"log/slog"
	"os"

	"github.com/tracefit/tracefit/conformance/emit"
)

func Example() {
	log := emit.To(os.Stdout)
	log.Header("Counter", []slog.Attr{slog.Int("Max", 3)}, []slog.Attr{slog.Int("count", 0)})

	node := log.Node("a")
	node.Step("Add").Args(slog.Int("n", 2)).State(slog.Int("count", 2)).Emit()
	log.Complete()
	// Output:
	// {"tracefit":1,"spec":"Counter","constants":{"Max":3},"init":{"count":0}}
	// {"action":"Add","node":"a","args":{"n":2},"state":{"count":2}}
	// {"complete":true}
}
