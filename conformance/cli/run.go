package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/internal/printable"
	"github.com/tracefit/tracefit/conformance/internal/suggest"
	"github.com/tracefit/tracefit/conformance/internal/textin"
	"github.com/tracefit/tracefit/conformance/suites"
)

func (inv *invocation) run() *cobra.Command {
	var opts suites.RunOptions
	var out string
	cmd := &cobra.Command{
		Use:   "run IMPL|all",
		Short: "Run an implementation on loopback with faults injected, and check its log",
		Long: `Run an implementation on loopback with faults injected, and check its log.

A run that conforms but does not do its job is an error. The log of a run that fails is kept.`,
		Example:           inv.examples("run all", "run all --seed 7 --out logs"),
		Args:              operands(1, 1),
		ValidArgsFunction: completeFirst(append(inv.suiteNames(), "all"), true),
		RunE: func(cmd *cobra.Command, args []string) error {
			if opts.Nodes < 0 || opts.Events < 0 {
				return usageError{errors.New("--nodes and --events cannot be negative")}
			}
			if !strings.EqualFold(args[0], "all") || len(inv.Suites) == 0 {
				suite, err := inv.suite(args[0])
				if err != nil {
					return err
				}
				return inv.runAll(cmd.Context(), []suites.Suite{suite}, opts, func(string) string { return out })
			}
			if out == "" {
				return inv.runAll(cmd.Context(), inv.Suites, opts, func(string) string { return "" })
			}
			if err := os.MkdirAll(out, 0o777); err != nil {
				return err
			}
			return inv.runAll(cmd.Context(), inv.Suites, opts, func(name string) string { return filepath.Join(out, name+".jsonl") })
		},
	}
	flags := cmd.Flags()
	flags.IntVar(&opts.Nodes, "nodes", 0, "`number` of nodes (default: the implementation's choice)")
	flags.Uint64Var(&opts.Seed, "seed", 1, "`seed` of the faults")
	flags.IntVar(&opts.Events, "events", 0, "least `number` of events to produce")
	flags.StringVar(&out, "out", "", "keep the log in this `file`; with all, a folder")
	return cmd
}

func (inv *invocation) suiteNames() (names []string) {
	for _, s := range inv.Suites {
		names = append(names, s.Name)
	}
	return names
}

func (inv *invocation) suite(name string) (suites.Suite, error) {
	for _, s := range inv.Suites {
		if strings.EqualFold(s.Name, name) {
			return s, nil
		}
	}
	return suites.Suite{}, fmt.Errorf("there is no implementation %s%s", name, suggest.Hint(name, inv.suiteNames()))
}

func (inv *invocation) runAll(ctx context.Context, all []suites.Suite, opts suites.RunOptions, out func(name string) string) error {
	rows := []string{"IMPLEMENTATION\tSPEC\tEVENTS\tACTIONS COVERED\tFAULTS INJECTED\tVERDICT"}
	for _, suite := range all {
		inv.err.status("running " + suite.Name)
		report, result, err := inv.runOne(ctx, suite, opts, out(suite.Name))
		if err != nil {
			return err
		}
		inv.verdicts[result.Verdict]++
		covered, faults := "-", 0
		if c := result.Coverage; c != nil {
			covered = fmt.Sprintf("%d of %d", len(c.Actions)-len(untaken(c)), len(c.Actions))
		}
		var kinds []string
		for _, kind := range slices.Sorted(maps.Keys(report.Faults)) {
			faults, kinds = faults+report.Faults[kind], append(kinds, fmt.Sprintf("%s %d", kind, report.Faults[kind]))
		}
		if report.Job != "" {
			inv.result(printable.Line(suite.Name + ": " + report.Job))
		}
		if kinds != nil {
			inv.result(printable.Line("  faults: " + strings.Join(kinds, ", ")))
		}
		if result.Verdict != conformance.Conforms {
			inv.result(result.String())
		}
		rows = append(rows, fmt.Sprintf("%s\t%s\t%d\t%s\t%d\t%s", suite.Name, suite.Spec.Name(), result.Events, covered, faults, result.Verdict))
	}
	inv.result("\n" + table(rows))
	return nil
}

func table(rows []string) string {
	var text strings.Builder
	w := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	_, _ = io.WriteString(w, strings.Join(rows, "\n")) // a Builder cannot fail
	_ = w.Flush()
	return text.String()
}

func (inv *invocation) runOne(ctx context.Context, suite suites.Suite, opts suites.RunOptions, path string) (report suites.Report, result conformance.Result, err error) {
	if path == "" {
		dir, tempErr := os.MkdirTemp("", inv.Name+"-")
		if tempErr != nil {
			return report, result, tempErr
		}
		path = filepath.Join(dir, suite.Name+".jsonl")
		defer func() {
			if result.Verdict == conformance.Conforms || result.Events == 0 {
				err = errors.Join(err, os.RemoveAll(dir))
			}
		}()
	}
	var job error
	err = textin.WriteFile(path, func(w io.Writer) error {
		// The log of a job not done may show why.
		if report, job = suite.Record(ctx, opts, w); errors.Is(job, suites.ErrJob) {
			return nil
		}
		return job
	})
	if err != nil {
		return report, result, err
	}
	result = inv.checkFile(ctx, target{spec: suite.Spec, options: conformance.CheckOptions{Coverage: true}}, path)[0].Result
	switch {
	case job == nil:
	case result.Verdict == conformance.Conforms || result.Events == 0:
		result.Verdict, result.Err = conformance.Error, job
	default:
		result.Notes = append(result.Notes, job.Error())
	}
	return report, result, nil
}
