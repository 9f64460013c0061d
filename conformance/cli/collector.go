package cli

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"time"
)

// paceCollector trades memory for time while the heap is small. By default, a
// streaming check, which keeps almost nothing, is collected hundreds of times a
// second, and an exploration spends much of its time marking its states.
func paceCollector() {
	if os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" {
		return
	}
	// Untouched, the ballast takes no memory. It steadies the size of a tiny heap.
	ballast := make([]byte, 8<<20)
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	for _, stage := range []struct {
		percent int
		until   uint64
	}{{400, 256 << 20}, {200, 768 << 20}} {
		debug.SetGCPercent(stage.percent)
		for metrics.Read(live); live[0].Value.Uint64() < stage.until; metrics.Read(live) {
			time.Sleep(50 * time.Millisecond)
		}
	}
	debug.SetGCPercent(100)
	runtime.KeepAlive(ballast)
}
