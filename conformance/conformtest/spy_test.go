package conformtest_test

import (
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"
)

// spy takes the failures that a helper is expected to report.
type spy struct {
	testing.TB
	mu       sync.Mutex
	failures []string
	cleanups []func()
}

func (s *spy) Error(args ...any) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.failures = append(s.failures, fmt.Sprint(args...))
}

func (s *spy) Errorf(format string, args ...any) { s.Error(fmt.Sprintf(format, args...)) }
func (s *spy) Fatalf(format string, args ...any) { s.Fatal(fmt.Sprintf(format, args...)) }
func (s *spy) Cleanup(f func())                  { s.cleanups = append(s.cleanups, f) }

func (s *spy) Fatal(args ...any) {
	s.Error(args...)
	runtime.Goexit()
}

// failures runs a test's body, and returns what it reported.
func failures(t *testing.T, body func(testing.TB)) string {
	s := &spy{TB: t}
	var wg sync.WaitGroup
	wg.Go(func() { body(s) })
	wg.Wait()
	for _, f := range slices.Backward(s.cleanups) {
		f()
	}
	return strings.Join(s.failures, "\n")
}

// child runs this test binary again in dir, for helpers that need a real *testing.T or *testing.F.
func child(t *testing.T, dir string, env []string, args ...string) (output string, passed bool) {
	t.Helper()
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	cmd := exec.CommandContext(t.Context(), self, args...)
	cmd.Dir, cmd.Env = dir, append(os.Environ(), env...)
	out, err := cmd.CombinedOutput()
	return string(out), err == nil
}

func expect(t *testing.T, got string, wants ...string) {
	t.Helper()
	if len(wants) == 0 && got != "" {
		t.Errorf("want no failure, got:\n%s", got)
	}
	for _, want := range wants {
		if !strings.Contains(got, want) {
			t.Errorf("want %q in:\n%s", want, got)
		}
	}
}
