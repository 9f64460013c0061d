// Command bench runs each comparison of docs/performance.md side by side, and
// prints the ratios as a Markdown table. Run it from the repository's root, on an idle machine.
//
// TLC takes part when $TLA2TOOLS names its jar, which must include the
// community modules. Comparisons on other people's specs need $TRACEFIT_SHARED.
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
)

// bench is one run of the benchmarks.
type bench struct {
	dir, binary string
	shared, tlc string
	rounds      int
	whole       bool
}

func main() {
	b := &bench{shared: os.Getenv("TRACEFIT_SHARED"), tlc: os.Getenv("TLA2TOOLS")}
	only := flag.String("run", "", "run only the comparisons whose names match this `regexp`")
	flag.StringVar(&b.dir, "dir", "", "keep the generated logs in this `folder`, and reuse those already there")
	flag.IntVar(&b.rounds, "rounds", 5, "`number` of rounds; a side that takes over a minute is run once")
	flag.BoolVar(&b.whole, "whole", false, "give TLC all of etcd raft's log, which takes it about half an hour")
	flag.Parse()
	if err := b.run(*only); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

// skipped is why a comparison cannot run here.
type skipped string

func (s skipped) Error() string { return string(s) }

func (b *bench) run(only string) (err error) {
	chosen, err := regexp.Compile(only)
	if err != nil {
		return err
	}
	if b.dir == "" {
		if b.dir, err = os.MkdirTemp("", "tracefit-bench"); err != nil {
			return err
		}
		defer func() { err = errors.Join(err, os.RemoveAll(b.dir)) }()
	}
	for _, path := range []*string{&b.dir, &b.shared, &b.tlc} {
		if *path != "" {
			if *path, err = filepath.Abs(*path); err != nil {
				return err
			}
		}
	}
	b.binary = filepath.Join(b.dir, "tracefit")
	if _, err := (command{args: []string{"go", "build", "-o", b.binary, "./tools/tracefit"}}).run(); err != nil {
		return err
	}
	fmt.Printf("%s, %s/%s, %d cores\n\n", runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.NumCPU())
	fmt.Println("| Work | Takes | Against | Takes | Ratio (least to greatest) |\n| --- | --- | --- | --- | --- |")
	for _, c := range []struct {
		name string
		run  func() error
	}{
		{"json", b.againstJSON}, {"events", b.tenTimesTheEvents}, {"heights", b.tenTimesTheHeights},
		{"jepsen", b.jepsen}, {"emit", b.emit},
		{"tlc-fastsync", b.fastsyncAgainstTLC}, {"tlc-etcd", b.etcd}, {"tlc-handshake", b.exploreHandshake}, {"tlc-scheduler", b.exploreScheduler},
	} {
		if !chosen.MatchString(c.name) {
			continue
		}
		if err := c.run(); errors.As(err, new(skipped)) {
			fmt.Fprintf(os.Stderr, "%s: skipped: %v\n", c.name, err)
		} else if err != nil {
			return fmt.Errorf("%s: %w", c.name, err)
		}
	}
	return nil
}
