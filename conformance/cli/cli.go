// Package cli is the tracefit command line as a library, so that you can build
// one around your own Go encodings and implementations.
package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime/debug"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/internal/printable"
	"github.com/tracefit/tracefit/conformance/suites"
)

// App is a command line.
type App struct {
	// Name is the command's name. The default is tracefit.
	Name string
	// Specs can be named wherever a command takes a spec.
	Specs []*conformance.Spec
	// Suites are the implementations that run and replay take.
	Suites []suites.Suite
}

// Main runs the command that the process was started with, and exits. Ctrl-C ends a search as undecided.
func (a App) Main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	// A read from a pipe cannot be interrupted, so it is not waited for.
	context.AfterFunc(ctx, func() {
		stop()
		time.Sleep(800 * time.Millisecond)
		fmt.Fprintln(os.Stderr, "undecided: interrupted")
		os.Exit(exitCodes[conformance.Undecided])
	})
	preferHugePages()
	go paceCollector()
	os.Exit(a.Run(ctx, os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}

var exitCodes = map[conformance.Verdict]int{conformance.Conforms: 0, conformance.Violation: 1, conformance.Error: 2, conformance.Undecided: 3}

// invocation is one run of the command line.
type invocation struct {
	App
	stdin    io.Reader
	out, err *console
	verdicts map[conformance.Verdict]int
}

// Run runs one command and returns its exit code: 2 if any verdict was an
// error, else 1 for a violation, else 3 if one was undecided, else 0.
func (a App) Run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	a.Name = cmp.Or(a.Name, "tracefit")
	inv := &invocation{App: a, stdin: stdin, out: newConsole(stdout), err: newConsole(stderr), verdicts: map[conformance.Verdict]int{}}
	root := inv.root()
	root.SetArgs(append([]string{}, args...))
	root.SetOut(stdout)
	root.SetErr(stderr)
	cmd, err := root.ExecuteContextC(ctx)
	inv.err.status("")
	if err = cmp.Or(err, inv.out.failed); err != nil {
		inv.err.report(a.Name + ": " + printable.Text(err.Error()))
		if errors.As(err, new(usageError)) {
			inv.err.report(fmt.Sprintf("Run '%s --help' for usage.", cmd.CommandPath()))
		}
		if ctx.Err() != nil {
			return exitCodes[conformance.Undecided]
		}
		return exitCodes[conformance.Error]
	}
	for _, v := range []conformance.Verdict{conformance.Error, conformance.Violation, conformance.Undecided} {
		if inv.verdicts[v] > 0 {
			return exitCodes[v]
		}
	}
	return 0
}

type usageError struct{ error }

func (inv *invocation) root() *cobra.Command {
	root := &cobra.Command{
		Use:   inv.Name,
		Short: "Tell whether a running system does what its TLA+ or Alloy spec says",
		Long: `Tell whether a running system does what its TLA+ or Alloy spec says.

SPEC is a .tla file, a .toml model file or a built-in name. TRACE is a log, or
an export of TLC, Alloy or Apalache.

The exit code is 0 for conforms, 1 for a violation, 2 for an error and 3 for undecided.`,
		Example:       inv.examples("check Queue.tla run.jsonl", "run all"),
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
		// A script whose command went missing must not pass.
		RunE: func(cmd *cobra.Command, _ []string) error {
			cmd.SetOut(cmd.ErrOrStderr())
			return errors.Join(cmd.Help(), errors.New("no command given"))
		},
	}
	root.SetFlagErrorFunc(func(_ *cobra.Command, err error) error { return usageError{err} })
	root.AddCommand(inv.check(), inv.explore(), inv.diff(), inv.convert(), inv.generate(), inv.run(), inv.replay(), inv.specs())
	return root
}

func (inv *invocation) examples(lines ...string) (text string) {
	for i, line := range lines {
		if i > 0 {
			text += "\n"
		}
		text += "  " + inv.Name + " " + line
	}
	return text
}

// operands requires least to most operands, or any number from least on if most is 0.
func operands(least, most int) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) < least || most > 0 && len(args) > most {
			return usageError{fmt.Errorf("wrong number of arguments: expected %s", cmd.Use)}
		}
		return nil
	}
}

func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version + " " + info.GoVersion
	}
	return "(unknown)"
}
