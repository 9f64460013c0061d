package conformtest

import (
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/internal/suggest"
)

// Coverage sums what several runs exercised of a spec. The zero value is empty,
// and it is safe for concurrent use.
type Coverage struct {
	mu      sync.Mutex
	actions map[string]int
	// guards holds how often each was false, and true.
	guards map[guard][2]int
}

type guard struct {
	action, text, file string
	line, column       int
}

// Add counts a result, which must have been checked with CheckOptions.Coverage set.
func (c *Coverage) Add(r conformance.Result) { c.add("", r.Coverage) }

// add puts prefix before each action's name.
func (c *Coverage) add(prefix string, run *conformance.Coverage) {
	if run == nil {
		return
	}
	other := &Coverage{actions: map[string]int{}, guards: map[guard][2]int{}}
	for name, n := range run.Actions {
		other.actions[prefix+name] = n
	}
	for _, g := range run.Guards {
		other.guards[guard{prefix + g.Action, g.Text, g.File, g.Line, g.Column}] = [2]int{g.False, g.True}
	}
	c.Merge(other)
}

// Merge counts all that other has.
func (c *Coverage) Merge(other *Coverage) {
	actions, guards := other.snapshot()
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.actions == nil {
		c.actions, c.guards = map[string]int{}, map[guard][2]int{}
	}
	for name, n := range actions {
		c.actions[name] += n
	}
	for g, n := range guards {
		c.guards[g] = [2]int{c.guards[g][0] + n[0], c.guards[g][1] + n[1]}
	}
}

func (c *Coverage) snapshot() (map[string]int, map[guard][2]int) {
	c.mu.Lock()
	defer c.mu.Unlock()
	return maps.Clone(c.actions), maps.Clone(c.guards)
}

// Actions counts the steps by action, with 0 for those never taken.
func (c *Coverage) Actions() map[string]int {
	actions, _ := c.snapshot()
	return actions
}

// RequireActions fails the test unless every action but those named was taken.
func (c *Coverage) RequireActions(t testing.TB, except ...string) {
	t.Helper()
	actions := c.Actions()
	if c.usable(t, except, slices.Sorted(maps.Keys(actions))) {
		if missed := untaken(actions, except); missed != nil {
			t.Errorf("not covered: never taken: %s", strings.Join(missed, ", "))
		}
	}
}

// RequireGuards fails the test unless every action was taken, and every guard
// that was reached was both true and false. An exception is the name of an action
// or the text of a guard.
func (c *Coverage) RequireGuards(t testing.TB, except ...string) {
	t.Helper()
	actions, guards := c.snapshot()
	known := slices.Collect(maps.Keys(actions))
	for g := range guards {
		known = append(known, g.action, g.text)
	}
	slices.Sort(known)
	if !c.usable(t, except, slices.Compact(known)) {
		return
	}
	missed := oneSided(guards, except)
	if names := untaken(actions, except); names != nil {
		missed = slices.Insert(missed, 0, "never taken: "+strings.Join(names, ", "))
	}
	if missed != nil {
		t.Errorf("not covered:\n%s", strings.Join(missed, "\n"))
	}
}

// usable refuses a requirement that could not fail, or whose exceptions are misspelt.
func (c *Coverage) usable(t testing.TB, except, known []string) bool {
	t.Helper()
	if len(known) == 0 {
		t.Error("not covered: no run was counted; set Coverage in the options of each check")
		return false
	}
	for _, name := range except {
		if !slices.Contains(known, name) {
			t.Errorf("error: the exception %q names nothing%s", name, suggest.Hint(name, known))
			return false
		}
	}
	return true
}

func untaken(actions map[string]int, except []string) (names []string) {
	for _, name := range slices.Sorted(maps.Keys(actions)) {
		if actions[name] == 0 && !slices.Contains(except, name) {
			names = append(names, name)
		}
	}
	return names
}

func oneSided(guards map[guard][2]int, except []string) (lines []string) {
	for g, n := range guards {
		// The test of a domain is reported only when it fails, so it is no guard of the spec's own.
		implicit := n[1] == 0 && (strings.HasPrefix(g.text, "there is some ") || strings.HasSuffix(g.text, " is in its domain"))
		if n[0] > 0 && n[1] > 0 || implicit || slices.Contains(except, g.action) || slices.Contains(except, g.text) {
			continue
		}
		lines = append(lines, fmt.Sprintf("%s: %q was never %t (%s:%d)", g.action, g.text, n[1] == 0, filepath.Base(g.file), g.line))
	}
	slices.Sort(lines)
	return lines
}

// String lists how often each action was taken, and then the outcomes that guards never had.
func (c *Coverage) String() string {
	actions, guards := c.snapshot()
	var lines []string
	for _, name := range slices.Sorted(maps.Keys(actions)) {
		lines = append(lines, fmt.Sprintf("%8d %s", actions[name], name))
	}
	return strings.Join(append(lines, oneSided(guards, nil)...), "\n")
}
