// Command mutants shows that the conformance suites bite. It plants each bug of
// conformance/suites/*/mutants.toml through a build overlay, runs that suite's
// replay, live, linearizability and fuzz tests, and writes what caught the bug
// into docs/fuzzing.md. Run it from the module's root.
//
// It exits 1 if a mutant survives with no explanation, or if a shrunk failure does not repeat.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"time"
)

type options struct {
	root, only, mutant, docs string
	limit                    time.Duration
	verbose, resume          bool
}

func main() {
	opts := options{root: "."}
	flag.StringVar(&opts.only, "only", "", "run the mutants of this implementation only")
	flag.StringVar(&opts.mutant, "mutant", "", "run this mutant only, and update its row only")
	flag.StringVar(&opts.docs, "docs", "docs/fuzzing.md", "the page that holds the tables; empty for none")
	flag.DurationVar(&opts.limit, "limit", time.Minute, "the time that each kind of test gets")
	flag.BoolVar(&opts.resume, "resume", false, "run only the mutants that have no row yet")
	flag.BoolVar(&opts.verbose, "v", false, "print the output of failing tests")
	flag.Parse()
	if flag.NArg() > 0 {
		flag.Usage()
		os.Exit(2)
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	ok, err := run(ctx, opts, os.Stdout)
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "mutants:", err)
		os.Exit(2)
	}
	if !ok {
		os.Exit(1)
	}
}

func run(ctx context.Context, opts options, out io.Writer) (ok bool, err error) {
	if opts.root, err = filepath.Abs(opts.root); err != nil {
		return false, err
	}
	suites, err := loadSuites(opts.root, opts.only)
	if err != nil {
		return false, err
	}
	scratch, err := os.MkdirTemp("", "mutants")
	if err != nil {
		return false, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(scratch)) }()

	ok, ran := true, false
	for _, s := range suites {
		chosen := slices.DeleteFunc(slices.Clone(s.Mutants), func(m mutant) bool { return opts.mutant != "" && m.Name != opts.mutant })
		if ran = ran || len(chosen) > 0; opts.resume {
			page, err := os.ReadFile(filepath.Join(opts.root, opts.docs))
			if err != nil {
				return false, err
			}
			_, rows, _, _ := cut(string(page), s.name)
			chosen = slices.DeleteFunc(chosen, func(m mutant) bool { return strings.Contains(rows, "| `"+m.Name+"` |") })
		}
		if len(chosen) == 0 {
			continue
		}
		r := runner{options: opts, suite: s, scratch: scratch, out: out}
		if err := r.baseline(ctx); err != nil {
			return false, fmt.Errorf("%s: %w", s.name, err)
		}
		for _, m := range chosen {
			res, err := r.try(ctx, m)
			if err != nil {
				return false, fmt.Errorf("%s: %s: %w", s.name, m.Name, err)
			}
			_, _ = fmt.Fprintf(out, "%s/%s: %s\n", s.name, m.Name, res)
			ok = ok && res.acceptable()
			// Each row is kept at once, so that an interrupted run loses nothing.
			if opts.docs != "" {
				if err := updatePage(filepath.Join(opts.root, opts.docs), s, res); err != nil {
					return false, err
				}
			}
		}
	}
	if !ran {
		return false, fmt.Errorf("there is no mutant named %q", opts.mutant)
	}
	return ok, nil
}
