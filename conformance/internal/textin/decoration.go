package textin

import (
	"bytes"
	"regexp"
)

const clockTime = `\d\d:\d\d:\d\d(?:[.,]\d+)?`

var (
	escapes = regexp.MustCompile(`\x1b(?:\[[0-9;:?]*[ -/]*[@-~]|[\]_][^\x07\x1b\n]*(?:\x07|\x1b\\)|\([A-Z])`)
	// The stamps of GitHub Actions (with `gh run view`'s two columns), GitLab
	// (with its stream number), Azure, Jenkins, Docker and ts.
	stamp = regexp.MustCompile(`^(?:[^\t{]+\t[^\t{]+\t(?:\x{feff})?)?\[?` +
		`(?:\d{4}[-/]\d\d[-/]\d\d[T ]|[A-Z][a-z]{2} [ \d]\d )?` + clockTime + `(?:Z| ?[-+]\d\d:?\d\d| UTC)?\]?` +
		`(?: \d\d[OE][ +]|:?[ \t]|$)`)
)

// Undecorate removes colour codes from a line, and a CI time stamp from its start.
func Undecorate(line []byte) []byte {
	line = Uncolour(line)
	return line[stampLength(line):]
}

// Uncolour removes colour codes and other terminal escapes.
func Uncolour(text []byte) []byte {
	if bytes.IndexByte(text, 0x1b) < 0 {
		return text
	}
	return escapes.ReplaceAll(text, nil)
}

func stampLength(line []byte) int {
	head := line[:min(len(line), 256)]
	// Most lines have no digit, colon, digit; spare them the regular expression.
	for i := 1; i+1 < len(head); i++ {
		if head[i] == ':' && head[i-1]-'0' < 10 && head[i+1]-'0' < 10 {
			return len(stamp.Find(head))
		}
	}
	return 0
}

func undecorateAll(text []byte) []byte {
	text = Uncolour(text)
	var bare []byte
	for line := range bytes.Lines(text) {
		content := bytes.TrimSuffix(line, []byte("\n"))
		n := stampLength(content)
		if n == 0 && len(bytes.TrimSpace(content)) > 0 {
			return text
		}
		bare = append(bare, line[n:]...)
	}
	return bare
}
