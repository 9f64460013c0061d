package cli

import (
	"cmp"
	"context"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/trace"
)

func (inv *invocation) diff() *cobra.Command {
	var f specFlags
	var opts conformance.DiffOptions
	var otherConfig string
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "diff SPEC OTHER",
		Short: "Tell whether two specs have the same states and steps",
		Long: `Tell whether two specs have the same states and steps.

OTHER is a spec, or a state graph from TLC's -dump dot. The exit code is 1 if they differ.`,
		Example:           inv.examples("diff Queue.tla Rewritten.tla --config Small.cfg", "diff Queue.tla Rewritten.tla --walks 100", "diff Queue.tla graph.dot"),
		Args:              operands(2, 2),
		ValidArgsFunction: completeFirst(inv.specNames(), false),
		RunE: func(cmd *cobra.Command, args []string) error {
			t, err := inv.target(args[0], &f)
			if err == nil && otherConfig != "" {
				opts.OtherConfig, err = trace.ReadConfig(otherConfig)
			}
			if err != nil {
				return err
			}
			opts.Options = t.options.Options
			opts.Progress = inv.err.progress(t.spec.Name(), "states")
			c, err := inv.compare(cmd.Context(), t.spec, args[1], &f, opts)
			if err != nil {
				return err
			}
			inv.verdicts[c.Verdict]++
			switch inv.err.status(""); {
			case c.Verdict == conformance.Error:
				inv.err.report(c.String())
			case !asJSON:
				inv.result(c.String())
			}
			if asJSON {
				printJSON(inv.out, diffJSON{word(c.Verdict, "equal", "different"), c.States, c.Steps, c.Sampled, cmp.Or(c.Difference, message(c.Err))})
			}
			return nil
		},
	}
	f.register(cmd)
	flags := cmd.Flags()
	flags.StringVar(&otherConfig, "other-config", "", "configuration `file` for OTHER, if it needs its own")
	flags.IntVar(&opts.Walks, "walks", 0, "compare along this `number` of random behaviours, for a model too large to compare whole")
	flags.IntVar(&opts.Length, "length", 100, "greatest `number` of states in a walk")
	flags.Uint64Var(&opts.Seed, "seed", 1, "`seed` of the walks")
	flags.BoolVar(&asJSON, "json", false, "print one line of JSON")
	return cmd
}

func (inv *invocation) compare(ctx context.Context, spec *conformance.Spec, other string, f *specFlags, opts conformance.DiffOptions) (conformance.Comparison, error) {
	if ext := filepath.Ext(strings.TrimSuffix(strings.ToLower(other), ".gz")); ext == ".dot" || ext == ".gv" {
		graph, err := trace.ReadGraph(other)
		if err != nil {
			return conformance.Comparison{}, err
		}
		return conformance.DiffGraph(ctx, spec, graph, opts.Options), nil
	}
	t, err := inv.target(other, f)
	if err != nil {
		return conformance.Comparison{}, err
	}
	opts.OtherConfig = cmp.Or(opts.OtherConfig, t.options.Config)
	for name, v := range t.options.Constants {
		if _, given := opts.Constants[name]; !given {
			opts.Constants[name] = v
		}
	}
	return conformance.Diff(ctx, spec, t.spec, opts), nil
}
