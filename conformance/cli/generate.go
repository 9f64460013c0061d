package cli

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/internal/printable"
	"github.com/tracefit/tracefit/conformance/internal/textin"
	"github.com/tracefit/tracefit/conformance/trace"
)

func (inv *invocation) generate() *cobra.Command {
	var f specFlags
	var opts conformance.GenerateOptions
	var dir string
	cmd := &cobra.Command{
		Use:   "generate SPEC --out DIR",
		Short: "Write traces that cover a spec's transitions",
		Long: `Write a small set of traces that takes every transition of a spec's state graph,
or a seeded sample where the graph is too large. They replace any trace-NNNNN.jsonl in DIR.`,
		Example:           inv.examples("generate Queue.tla --out testdata/generated"),
		Args:              operands(1, 1),
		ValidArgsFunction: completeFirst(inv.specNames(), false),
		RunE: func(cmd *cobra.Command, args []string) error {
			if dir == "" {
				return usageError{errors.New("--out is required")}
			}
			t, err := inv.target(args[0], &f)
			if err != nil {
				return err
			}
			opts.Options = t.options.Options
			opts.Progress = inv.err.progress(t.spec.Name(), "states")
			g, err := conformance.Generate(cmd.Context(), t.spec, opts)
			if err == nil {
				err = writeTraces(dir, g.Traces)
			}
			if err != nil {
				return err
			}
			extent := "all"
			if g.Sampled {
				extent = "a sample of"
			}
			inv.result(printable.Line(fmt.Sprintf("%s: %d traces cover %s %d transitions among %d states", dir, len(g.Traces), extent, g.Transitions, g.States)))
			return nil
		},
	}
	f.register(cmd)
	flags := cmd.Flags()
	flags.StringVar(&dir, "out", "", "`folder` for the traces")
	flags.IntVar(&opts.MaxStates, "max-states", 0, "cover a graph of up to this `number` of states, however many traces that takes")
	flags.IntVar(&opts.Walks, "walks", 0, "`number` of traces in a sample (default 100)")
	flags.IntVar(&opts.Length, "length", 0, "greatest `number` of steps in a trace (default 100 for a sample, otherwise 1000)")
	flags.Uint64Var(&opts.Seed, "seed", 1, "`seed` of a sample")
	return cmd
}

func writeTraces(dir string, traces []*trace.Trace) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	var written []string
	for i, t := range traces {
		written = append(written, fmt.Sprintf("trace-%05d.jsonl", i+1))
		if err := textin.WriteFile(filepath.Join(dir, written[i]), func(w io.Writer) error { return trace.Write(w, t, trace.JSONL) }); err != nil {
			return err
		}
	}
	// Those left from an earlier, larger set may be of another spec.
	entries, err := os.ReadDir(dir)
	for _, e := range entries {
		_, fresh := slices.BinarySearch(written, e.Name())
		if ours, _ := filepath.Match("trace-[0-9][0-9][0-9][0-9][0-9].jsonl", e.Name()); ours && !fresh {
			err = errors.Join(err, os.Remove(filepath.Join(dir, e.Name())))
		}
	}
	return err
}
