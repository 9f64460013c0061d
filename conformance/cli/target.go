package cli

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/internal/modelfile"
	"github.com/tracefit/tracefit/conformance/internal/suggest"
	"github.com/tracefit/tracefit/conformance/tla"
	"github.com/tracefit/tracefit/conformance/trace"
	"github.com/tracefit/tracefit/conformance/value"
)

// specFlags are the flags of every command that takes a spec.
type specFlags struct {
	config, maxMemory string
	constants, path   []string
	timeout           time.Duration
	workers           int
}

func (f *specFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&f.config, "config", "", "TLC configuration `file`; exactly its invariants and properties are checked")
	flags.StringArrayVar(&f.constants, "const", nil, "set a constant to a TLA+ value, as `NAME=VALUE` (repeatable)")
	flags.StringArrayVar(&f.path, "path", nil, "`folder` in which to look for TLA+ modules (repeatable)")
	flags.DurationVar(&f.timeout, "timeout", 0, "end each search as undecided after this `time`, such as 30s")
	flags.StringVar(&f.maxMemory, "max-memory", "", "end a search as undecided at this heap `size` (default half the machine's memory)")
	flags.IntVar(&f.workers, "workers", 0, "`number` of goroutines to search on (default one per core)")
	_ = cmd.MarkFlagFilename("config", "cfg") // fails only for a flag that is not there
	_ = cmd.MarkFlagDirname("path")
}

// target is a spec with all that a model file and the flags say about it.
type target struct {
	spec    *conformance.Spec
	options conformance.CheckOptions
	mapping *trace.Mapping
}

func (inv *invocation) target(name string, f *specFlags) (target, error) {
	m := &modelfile.Model{Spec: name}
	if strings.EqualFold(filepath.Ext(name), ".toml") {
		var err error
		if m, err = modelfile.Read(name); err != nil {
			return target{}, err
		}
	}
	t := target{mapping: m.Mapping, options: conformance.CheckOptions{Hidden: m.Hidden, MaxHidden: m.MaxHidden, Complete: m.Complete}}
	var err error
	if t.options.Options, err = inv.options(m, f); err != nil {
		return t, err
	}
	if t.spec, err = inv.spec(m.Spec, append(m.Path, f.path...)); err != nil && m.Spec != name {
		err = fmt.Errorf("%s: %w", name, err)
	}
	return t, err
}

// options lays the flags over a model file.
func (inv *invocation) options(m *modelfile.Model, f *specFlags) (opts conformance.Options, err error) {
	if f.workers < 0 || f.timeout < 0 {
		return opts, usageError{errors.New("--workers and --timeout cannot be negative")}
	}
	opts = conformance.Options{
		Constants: map[string]value.Value{}, Timeout: cmp.Or(f.timeout, m.Timeout), MaxMemory: m.MaxMemory, Workers: f.workers, Output: inv.err,
	}
	if f.maxMemory != "" {
		if opts.MaxMemory, err = modelfile.ParseSize(f.maxMemory); err != nil {
			return opts, usageError{fmt.Errorf("--max-memory: %w", err)}
		}
	}
	maps.Copy(opts.Constants, m.Constants)
	for _, assignment := range f.constants {
		name, text, ok := strings.Cut(assignment, "=")
		if !ok {
			return opts, usageError{fmt.Errorf("--const %s: expected NAME=VALUE", assignment)}
		}
		if opts.Constants[strings.TrimSpace(name)], err = value.Parse(text); err != nil {
			return opts, usageError{fmt.Errorf("--const %s: %w", assignment, err)}
		}
	}
	if path := cmp.Or(f.config, m.Config); path != "" {
		opts.Config, err = trace.ReadConfig(path)
	}
	return opts, err
}

func (inv *invocation) spec(name string, path []string) (*conformance.Spec, error) {
	for _, s := range inv.Specs {
		if strings.EqualFold(s.Name(), name) {
			return s, nil
		}
	}
	if strings.EqualFold(filepath.Ext(name), ".tla") {
		return tla.Load(name, tla.Options{Path: path})
	}
	if _, err := os.Stat(name + ".tla"); err == nil {
		return tla.Load(name+".tla", tla.Options{Path: path})
	}
	if strings.EqualFold(filepath.Ext(name), ".als") {
		return nil, fmt.Errorf("%s: an Alloy model cannot be loaded; write a Go encoding of it, and check Alloy's instances against that", name)
	}
	return nil, fmt.Errorf("%s is not a .tla file, a .toml model file or a built-in spec%s", name, suggest.Hint(name, inv.specNames()))
}

func (inv *invocation) specNames() (names []string) {
	for _, s := range inv.Specs {
		names = append(names, s.Name())
	}
	return names
}

// completeFirst offers names for the first operand, and files too unless only is set.
func completeFirst(names []string, only bool) cobra.CompletionFunc {
	return func(_ *cobra.Command, args []string, typed string) (offers []cobra.Completion, _ cobra.ShellCompDirective) {
		for _, name := range names {
			if len(args) == 0 && strings.HasPrefix(strings.ToLower(name), strings.ToLower(typed)) {
				offers = append(offers, name)
			}
		}
		if only && len(args) == 0 {
			return offers, cobra.ShellCompDirectiveNoFileComp
		}
		return offers, cobra.ShellCompDirectiveDefault
	}
}
