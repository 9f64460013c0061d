package cli

import (
	"github.com/spf13/cobra"

	"github.com/tracefit/tracefit/conformance"
)

func (inv *invocation) explore() *cobra.Command {
	var f specFlags
	var opts conformance.ExploreOptions
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "explore SPEC",
		Short: "Visit every state of a spec and check its safety properties",
		Long: `Visit every state of a spec and check its safety properties.

The search is breadth first, so a counterexample is as short as can be. Trace
specs written for TLC run as they are.`,
		Example:           inv.examples("explore Queue.tla", "explore Queue.tla --const Size=3 --max-depth 10 --json"),
		Args:              operands(1, 1),
		ValidArgsFunction: completeFirst(inv.specNames(), false),
		RunE: func(cmd *cobra.Command, args []string) error {
			t, err := inv.target(args[0], &f)
			if err != nil {
				return err
			}
			opts.Options = t.options.Options
			opts.Progress = inv.err.progress(t.spec.Name(), "states")
			x := conformance.Explore(cmd.Context(), t.spec, opts)
			inv.verdicts[x.Verdict]++
			switch inv.err.status(""); {
			case x.Verdict == conformance.Error:
				inv.err.report(x.String())
			case !asJSON:
				inv.result(x.String())
			}
			if asJSON {
				printJSON(inv.out, newExploreJSON(x))
			}
			return nil
		},
	}
	f.register(cmd)
	cmd.Flags().IntVar(&opts.MaxDepth, "max-depth", 0, "visit states up to this `depth` only; initial states have depth 1")
	cmd.Flags().BoolVar(&opts.DepthFirst, "dfs", false, "search depth first, as some trace specs expect")
	cmd.Flags().BoolVar(&asJSON, "json", false, "print one line of JSON")
	return cmd
}

func newExploreJSON(x conformance.Exploration) exploreJSON {
	out := exploreJSON{
		Result: word(x.Verdict, "ok", "violation"), Distinct: x.Distinct, Depth: x.Depth, Bounded: x.Bounded,
		Failure: newFailureJSON(x.Failure), Message: message(x.Err), Unchecked: x.Unchecked,
	}
	for _, step := range x.Steps {
		out.Steps = append(out.Steps, step.Action)
	}
	return out
}
