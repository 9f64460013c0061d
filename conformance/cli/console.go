package cli

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"regexp"
	"strings"
	"sync"
	"time"

	"github.com/tracefit/tracefit/conformance/internal/printable"
)

// console is standard output or standard error. It is safe for concurrent use.
type console struct {
	mu               sync.Mutex
	w                io.Writer
	terminal, colour bool
	showing          bool // a status line is on the screen
	failed           error
}

func newConsole(w io.Writer) *console {
	c := &console{w: w}
	if f, ok := w.(*os.File); ok && os.Getenv("TERM") != "dumb" {
		info, err := f.Stat()
		c.terminal = err == nil && info.Mode()&os.ModeCharDevice != 0
	}
	c.colour = os.Getenv("NO_COLOR") == "" && (c.terminal || os.Getenv("FORCE_COLOR") != "")
	return c
}

const eraseLine = "\r\x1b[K"

func (c *console) write(text string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.showing {
		text, c.showing = eraseLine+text, false
	}
	if _, err := io.WriteString(c.w, text); c.failed == nil {
		c.failed = err
	}
}

// Write takes what a spec prints.
func (c *console) Write(p []byte) (int, error) {
	c.write(printable.Text(string(p)))
	return len(p), nil
}

var colours = []struct {
	pattern *regexp.Regexp
	code    string
}{
	{regexp.MustCompile(`(?m)(^.*?: |  |^)(conforms|ok|equal)( \(|$|:)`), "32"},
	{regexp.MustCompile(`(?m)(^\S.*?: |^)(violation|error|different)(:)`), "1;31"},
	{regexp.MustCompile(`(?m)(^\S.*?: )(undecided)(:)`), "1;33"},
	{regexp.MustCompile(`(?m)(^  (?:diff:)? +)(- .*)()`), "31"},
	{regexp.MustCompile(`(?m)(^ +)(\+ .*)()`), "32"},
}

// report prints text that is already safe for a terminal.
func (c *console) report(text string) {
	for i := 0; c.colour && i < len(colours); i++ {
		text = colours[i].pattern.ReplaceAllString(text, "${1}\x1b["+colours[i].code+"m${2}\x1b[0m${3}")
	}
	c.write(text + "\n")
}

// printJSON prints v on one line.
func printJSON[T checkJSON | exploreJSON | diffJSON](c *console, v T) {
	var line bytes.Buffer
	enc := json.NewEncoder(&line)
	enc.SetEscapeHTML(false)
	if err := enc.Encode(v); err != nil {
		c.failed = err
	}
	c.write(line.String())
}

// status shows a line that the next output replaces, on a terminal only.
func (c *console) status(text string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.terminal && (c.showing || text != "") {
		_, _ = io.WriteString(c.w, eraseLine+text) // progress is not worth failing for
		c.showing = text != ""
	}
}

// progress returns a function that shows a count and its rate once the work has taken a second.
func (c *console) progress(name, unit string) func(int) {
	if !c.terminal {
		return nil
	}
	if name = printable.Line(name); len(name) > 30 {
		name = "..." + strings.ToValidUTF8(name[len(name)-27:], "")
	}
	start := time.Now()
	return func(done int) {
		if elapsed := time.Since(start); elapsed >= time.Second {
			c.status(fmt.Sprintf("%s: %d %s, %.0f/s, %v", name, done, unit, float64(done)/elapsed.Seconds(), elapsed.Round(time.Second)))
		}
	}
}

// result prints to standard output, clearing any progress first.
func (inv *invocation) result(text string) {
	inv.err.status("")
	inv.out.report(text)
}
