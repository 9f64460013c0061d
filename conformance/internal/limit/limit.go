// Package limit ends a search that takes too much time or memory.
package limit

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"strconv"
	"strings"
	"sync"
	"time"
)

// Reached is the cause of a search that a limit cut short.
type Reached string

func (r Reached) Error() string { return string(r) }

// Watch returns a context that ends when a limit is reached, and a function
// that stops watching. Until then it calls tick, if set, a few times a second.
func Watch(ctx context.Context, timeout time.Duration, maxMemory int64, tick func()) (context.Context, func()) {
	ctx, cancel := context.WithCancelCause(ctx)
	expiry := time.AfterFunc(cmp.Or(timeout, math.MaxInt64), func() {
		cancel(Reached(fmt.Sprintf("the time limit of %v was reached", timeout)))
	})
	var wg sync.WaitGroup
	wg.Go(func() {
		ticker := time.NewTicker(50 * time.Millisecond)
		defer ticker.Stop()
		for n := 1; ; n++ {
			select {
			case <-ctx.Done():
				return
			case <-ticker.C:
				if maxMemory <= 0 {
					maxMemory = defaultMemory()
				}
				if exceeds(maxMemory) {
					cancel(Reached(fmt.Sprintf("the memory limit of %d MiB was reached", maxMemory>>20)))
				}
				if tick != nil && n%4 == 0 {
					tick()
				}
			}
		}
	})
	return ctx, func() { cancel(nil); expiry.Stop(); wg.Wait() }
}

// Stopped returns why ctx ended, if that is what err reports, and otherwise "".
func Stopped(ctx context.Context, err error) string {
	cause := context.Cause(ctx)
	var reached Reached
	switch {
	case cause == nil || !errors.Is(err, cause) && !errors.Is(err, ctx.Err()):
		return ""
	case errors.As(cause, &reached):
		return reached.Error()
	case errors.Is(cause, context.DeadlineExceeded):
		return "the deadline was reached"
	}
	return "the search was interrupted"
}

// exceeds collects garbage before it says yes, and says yes a little early so as not to collect without end.
func exceeds(limit int64) bool {
	if read("/memory/classes/heap/objects:bytes") <= limit {
		return false
	}
	runtime.GC()
	return read("/gc/heap/live:bytes") > limit/8*7
}

func read(name string) int64 {
	sample := []metrics.Sample{{Name: name}}
	metrics.Read(sample)
	return int64(sample[0].Value.Uint64())
}

// defaultMemory is GOMEMLIMIT, or half of what the machine or container has, or 4 GiB where that is unknown.
var defaultMemory = sync.OnceValue(func() int64 {
	if set := debug.SetMemoryLimit(-1); set != math.MaxInt64 {
		return set
	}
	total := int64(8 << 30)
	if kib, ok := number("/proc/meminfo", 1); ok {
		total = kib << 10
	}
	if container, ok := number("/sys/fs/cgroup/memory.max", 0); ok {
		total = min(total, container)
	}
	return total / 2
})

func number(path string, field int) (int64, bool) {
	data, err := os.ReadFile(path)
	words := strings.Fields(string(data))
	if err != nil || len(words) <= field {
		return 0, false
	}
	n, err := strconv.ParseInt(words[field], 10, 64)
	return n, err == nil
}
