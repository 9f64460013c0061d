package cli

import (
	"errors"
	"fmt"
	"io/fs"
	"iter"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/tracefit/tracefit/conformance/internal/printable"
	"github.com/tracefit/tracefit/conformance/trace"
)

// notTraces are the endings of files that tend to lie beside traces.
var notTraces = []string{".als", ".cfg", ".csv", ".go", ".html", ".md", ".png", ".sh", ".toml", ".tsv"}

// files replaces each folder by the files below it, in the order of their names. spec is left out.
func (inv *invocation) files(operands []string, spec string) ([]string, error) {
	var files []string
	for _, operand := range operands {
		if operand == "-" && slices.Contains(files, "-") {
			return nil, usageError{errors.New("standard input can be read only once")}
		}
		if info, err := os.Stat(operand); err != nil || !info.IsDir() || operand == "-" {
			files = append(files, operand)
			continue
		}
		var skipped []string
		before := len(files)
		// The final separator makes the walk follow a link to the folder.
		err := filepath.WalkDir(operand+string(filepath.Separator), func(path string, d fs.DirEntry, err error) error {
			switch hidden := err == nil && strings.HasPrefix(d.Name(), ".") && filepath.Clean(path) != filepath.Clean(operand); {
			case err != nil:
				return err
			case hidden && d.IsDir():
				return filepath.SkipDir
			case hidden || d.IsDir():
			case slices.Contains(notTraces, strings.ToLower(filepath.Ext(path))) || path == filepath.Clean(spec):
				skipped = append(skipped, d.Name())
			default:
				files = append(files, path)
			}
			return nil
		})
		if err != nil {
			return nil, err
		}
		if len(skipped) > 0 {
			inv.err.report(printable.Line(fmt.Sprintf("%s: left out, as not traces: %s", operand, strings.Join(skipped, ", "))))
		}
		if len(files) == before {
			return nil, fmt.Errorf("%s: the folder holds no trace", operand)
		}
	}
	return files, nil
}

func (inv *invocation) open(file string, mapping *trace.Mapping) iter.Seq2[*trace.Trace, error] {
	if file == "-" {
		return trace.Read(inv.stdin, file, trace.Options{Mapping: mapping})
	}
	return trace.Open(file, trace.Options{Mapping: mapping})
}

// notAnInput refuses an output that would replace one of the inputs.
func notAnInput(output string, inputs []string) error {
	if out, err := os.Stat(output); err == nil {
		for _, input := range inputs {
			if in, err := os.Stat(input); err == nil && os.SameFile(in, out) && in.Mode().IsRegular() {
				return usageError{fmt.Errorf("%s is an input, so it cannot be the output too", output)}
			}
		}
	}
	return nil
}
