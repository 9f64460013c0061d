package cli

import (
	"github.com/spf13/cobra"

	"github.com/tracefit/tracefit/conformance/internal/modelfile"
)

func (inv *invocation) replay() *cobra.Command {
	var f specFlags
	cmd := &cobra.Command{
		Use:   "replay IMPL TRACE...",
		Short: "Walk an implementation along traces of its spec",
		Long: `Walk an implementation along traces of its spec, comparing states after each step.

Where the implementation makes another choice that the spec allows, that is reported, and is no violation.`,
		Example:           inv.examples("replay IMPL counterexample.out --config Small.cfg"),
		Args:              operands(2, 0),
		ValidArgsFunction: completeFirst(inv.suiteNames(), true),
		RunE: func(cmd *cobra.Command, args []string) error {
			suite, err := inv.suite(args[0])
			if err != nil {
				return err
			}
			opts, err := inv.options(&modelfile.Model{}, &f)
			if err != nil {
				return err
			}
			files, err := inv.files(args[1:], "")
			for _, file := range files {
				for t, err := range inv.open(file, nil) {
					if err != nil {
						result := failed(file, err)
						inv.verdicts[result.Verdict]++
						inv.result(result.String())
						continue
					}
					result := suite.Replay(cmd.Context(), t, opts)
					inv.verdicts[result.Verdict]++
					inv.result(result.String())
				}
			}
			inv.tally()
			return err
		},
	}
	f.register(cmd)
	return cmd
}
