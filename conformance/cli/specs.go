package cli

import (
	"strings"

	"github.com/spf13/cobra"

	"github.com/tracefit/tracefit/conformance/internal/printable"
)

func (inv *invocation) specs() *cobra.Command {
	var f specFlags
	cmd := &cobra.Command{
		Use:               "specs [SPEC...]",
		Short:             "List the built-in specs, or the given ones, with their actions and properties",
		Example:           inv.examples("specs", "specs Queue.tla"),
		ValidArgsFunction: completeFirst(inv.specNames(), false),
		RunE: func(cmd *cobra.Command, names []string) error {
			all := len(names) == 0
			if all {
				names = inv.specNames()
			}
			var blocks []string
			for _, name := range names {
				t, err := inv.target(name, &f)
				if err != nil {
					return err
				}
				d, err := t.spec.Describe(cmd.Context(), t.options.Options)
				// A spec without example constants can still be listed.
				if err != nil && !all {
					return err
				}
				blocks = append(blocks, t.spec.Name()+list("constants:", d.Constants)+list("variables:", d.Variables)+
					list("actions:", d.Actions)+list("properties:", d.Properties)+list("on request:", d.Others))
			}
			if all && len(inv.Suites) > 0 {
				rows := []string{"Implementations"}
				for _, s := range inv.Suites {
					rows = append(rows, "  "+s.Name+"\t"+s.Spec.Name()+"\t"+s.Summary)
				}
				blocks = append(blocks, table(rows))
			}
			inv.result(printable.Text(strings.Join(blocks, "\n\n")))
			return nil
		},
	}
	f.register(cmd)
	return cmd
}

// list fills lines with items, after a label.
func list(label string, items []string) (text string) {
	const indent, width = 14, 100
	line := "  " + label
	for i, item := range items {
		if i > 0 {
			line += ","
		}
		if i > 0 && len(line)+len(item) >= width {
			text, line = text+"\n"+line, ""
		}
		line += strings.Repeat(" ", max(1, indent-len(line))) + item
		if i == len(items)-1 {
			text += "\n" + line
		}
	}
	return text
}
