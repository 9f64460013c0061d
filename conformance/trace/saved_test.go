package trace_test

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"encoding/json"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/tracefit/tracefit/conformance/trace"
)

func eachLine(before, after string) func(string) string {
	return func(text string) string {
		var b strings.Builder
		for line := range strings.Lines(text) {
			b.WriteString(before + strings.TrimSuffix(line, "\n") + after + "\n")
		}
		return b.String()
	}
}

// savedForms are ways in which users save a file without changing what it says.
var savedForms = map[string]func(string) string{
	"CRLF":             eachLine("", "\r"),
	"byte-order mark":  func(text string) string { return "\ufeff" + text },
	"blank lines":      eachLine("\n", "\n \t"),
	"no blank lines":   func(text string) string { return strings.ReplaceAll(text, "\n\n", "\n") },
	"indented":         eachLine("    ", " "),
	"no final newline": func(text string) string { return strings.TrimRight(text, "\n") },
	"colour":           eachLine("\x1b[32m", "\x1b[0m"),
	"CI time stamps":   eachLine("2026-01-02T03:04:05.6789012Z ", ""),
	"PowerShell": func(text string) string {
		b, _ := binary.Append(nil, binary.LittleEndian, utf16.Encode([]rune("\ufeff"+eachLine("", "\r")(text))))
		return string(b)
	},
	"gzip": func(text string) string {
		var b bytes.Buffer
		w := gzip.NewWriter(&b)
		_, _ = w.Write([]byte(text))
		_ = w.Close()
		return b.String()
	},
}

func indented(t *testing.T, text string) string {
	var b bytes.Buffer
	if err := json.Indent(&b, []byte(text), "", "  "); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

func TestTracesAsUsersSaveThem(t *testing.T) {
	array := "[" + strings.ReplaceAll(strings.TrimSpace(everyField), "\n", ",") + "]"
	var pretty, itf strings.Builder
	for line := range strings.Lines(everyField) {
		pretty.WriteString(indented(t, line))
	}
	if err := trace.Write(&itf, openOne(t, lampPath("lasso.out")), trace.ITF); err != nil {
		t.Fatal(err)
	}
	// The texts of one entry say the same.
	samples := map[string][]string{
		"log": {everyField, array, indented(t, array), pretty.String()},
		"ITF": {itf.String(), indented(t, itf.String())},
	}
	for _, name := range []string{"initial.out", "lasso.out", "stutter.tool", "lasso.json", "lasso.tla", "lasso.ttrace", "walk.tla", "graph.dot"} {
		samples[name] = []string{lamp(t, name)}
	}
	for name, texts := range samples {
		want, _ := asLog(texts[0], nil)
		for i, text := range texts {
			for form, save := range savedForms {
				if got, err := asLog(save(text), nil); err != nil || got != want {
					t.Errorf("%s %d, %s: %v\n%s", name, i, form, err, cmp.Diff(want, got))
				}
			}
		}
	}
}

func TestConfigsAsUsersSaveThem(t *testing.T) {
	want, _ := trace.ReadConfig(writeFile(t, everyKeyword))
	for form, save := range savedForms {
		got, err := trace.ReadConfig(writeFile(t, save(everyKeyword)))
		if diff := cmp.Diff(want, got, cmpopts.IgnoreFields(trace.Config{}, "File", "Lines")); err != nil || diff != "" {
			t.Errorf("%s: %v\n%s", form, err, diff)
		}
	}
}
