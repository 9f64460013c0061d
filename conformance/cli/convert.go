package cli

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"github.com/tracefit/tracefit/conformance/internal/modelfile"
	"github.com/tracefit/tracefit/conformance/internal/textin"
	"github.com/tracefit/tracefit/conformance/trace"
)

var formats = []string{string(trace.ITF), string(trace.JSONL), string(trace.TLA)}

func (inv *invocation) convert() *cobra.Command {
	var to, out, model string
	cmd := &cobra.Command{
		Use:   "convert TRACE --to itf|jsonl|tla",
		Short: "Write a trace in another format",
		Long: `Write a trace in another format.

Every trace in the file is written. ITF takes one line per trace.`,
		Example: inv.examples("convert counterexample.out --to itf", "convert service.log --model model.toml --to jsonl"),
		Args:    operands(1, 1),
		RunE: func(_ *cobra.Command, args []string) error {
			if !slices.Contains(formats, to) {
				return usageError{fmt.Errorf("--to must be itf, jsonl or tla, not %q", to)}
			}
			m := &modelfile.Model{}
			err := notAnInput(out, args)
			if err == nil && model != "" {
				m, err = modelfile.Read(model)
			}
			if err != nil {
				return err
			}
			write := func(w io.Writer) error {
				for t, err := range inv.open(args[0], m.Mapping) {
					if err == nil {
						err = trace.Write(w, t, trace.Format(to))
					}
					if err != nil {
						return err
					}
				}
				return nil
			}
			if out != "" {
				return textin.WriteFile(out, write)
			}
			w := bufio.NewWriter(inv.out.w)
			return errors.Join(write(w), w.Flush())
		},
	}
	cmd.Flags().StringVar(&to, "to", "", "the `format`: itf, jsonl or tla")
	_ = cmd.RegisterFlagCompletionFunc("to", cobra.FixedCompletions(formats, cobra.ShellCompDirectiveNoFileComp)) // the flag is there
	cmd.Flags().StringVar(&out, "out", "", "write to this `file`, whole or not at all")
	cmd.Flags().StringVar(&model, "model", "", "read a log through the mapping of this model `file`")
	return cmd
}
