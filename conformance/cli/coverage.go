package cli

import (
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/internal/printable"
)

// untaken lists the actions that a run never took.
func untaken(c *conformance.Coverage) (names []string) {
	for _, name := range slices.Sorted(maps.Keys(c.Actions)) {
		if c.Actions[name] == 0 {
			names = append(names, name)
		}
	}
	return names
}

// coverageText returns the lines to put under a result.
func coverageText(c *conformance.Coverage) string {
	never, outcomes := untaken(c), 2*len(c.Guards)
	var lines []string
	if len(never) > 0 {
		lines = append(lines, "never taken: "+strings.Join(never, ", "))
	}
	for _, g := range c.Guards {
		if g.True == 0 || g.False == 0 {
			outcomes--
			lines = append(lines, fmt.Sprintf("never %t: %s (%s, %s:%d)", g.True == 0, strings.Join(strings.Fields(g.Text), " "), g.Action, filepath.Base(g.File), g.Line))
		}
	}
	text := fmt.Sprintf("\n  coverage: %d of %d actions, %d of %d guard outcomes", len(c.Actions)-len(never), len(c.Actions), outcomes, 2*len(c.Guards))
	for _, line := range lines {
		text += "\n            " + printable.Line(line)
	}
	return text
}
