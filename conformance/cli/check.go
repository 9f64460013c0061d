package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/spf13/cobra"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/internal/htmlreport"
	"github.com/tracefit/tracefit/conformance/trace"
)

type checkFlags struct {
	specFlags
	merge, json, complete, coverage bool
	html, junit                     string
	hidden                          []string
	maxHidden                       int
}

func (inv *invocation) check() *cobra.Command {
	var f checkFlags
	cmd := &cobra.Command{
		Use:   "check SPEC TRACE...",
		Short: "Check logs or exported traces against a spec",
		Long: `Check logs or exported traces against a spec.

A TRACE is a file in any supported format, a folder of them, or - for standard input.`,
		Example: inv.examples("check Queue.tla run.jsonl", "check model.toml --merge node1.log node2.log --html report.html",
			"check Queue.tla counterexample.out --config Small.cfg --json"),
		Args:              operands(2, 0),
		ValidArgsFunction: completeFirst(inv.specNames(), false),
		RunE: func(cmd *cobra.Command, args []string) error {
			return inv.checkAll(cmd.Context(), args[0], args[1:], &f)
		},
	}
	f.register(cmd)
	flags := cmd.Flags()
	flags.BoolVar(&f.merge, "merge", false, "take the files as the per-node logs of one run")
	flags.BoolVar(&f.complete, "complete", false, "declare each run over, so that liveness is decided")
	flags.StringSliceVar(&f.hidden, "hidden", nil, "`actions` that may occur between events without being logged")
	flags.IntVar(&f.maxHidden, "max-hidden", 0, "greatest `number` of hidden steps in a row (default 3)")
	flags.BoolVar(&f.coverage, "coverage", false, "list the actions and guard outcomes that each trace never exercised")
	flags.BoolVar(&f.json, "json", false, "print one line of JSON per trace")
	flags.StringVar(&f.html, "html", "", "write a report to this `file`, as one self-contained page")
	flags.StringVar(&f.junit, "junit", "", "write JUnit XML to this `file`")
	return cmd
}

// checked is the result for one trace.
type checked struct {
	conformance.Result
	// number counts the traces of one file from 1, and is 0 for a file with just one.
	number  int
	elapsed time.Duration
	sources []*trace.Trace
}

func (c checked) name() string {
	if c.number == 0 {
		return c.File
	}
	return fmt.Sprintf("%s (trace %d)", c.File, c.number)
}

func (inv *invocation) checkAll(ctx context.Context, spec string, operands []string, f *checkFlags) error {
	t, err := inv.target(spec, &f.specFlags)
	if err != nil {
		return err
	}
	files, err := inv.files(operands, spec)
	if err != nil {
		return err
	}
	if err := errors.Join(notAnInput(f.html, append(files, spec)), notAnInput(f.junit, append(files, spec))); err != nil {
		return err
	}
	o := &t.options
	o.Hidden, o.MaxHidden = append(o.Hidden, f.hidden...), cmp.Or(f.maxHidden, o.MaxHidden)
	o.Complete, o.Coverage = o.Complete || f.complete, f.coverage || f.html != ""
	if f.html != "" {
		o.Window = htmlreport.Window
	}
	var kept []checked
	show := func(c checked) {
		inv.verdicts[c.Verdict]++
		inv.showChecked(c, f)
		if f.html == "" {
			c.Steps, c.sources = c.Steps[max(0, len(c.Steps)-5):], nil
		}
		if f.html != "" || f.junit != "" {
			kept = append(kept, c)
		}
	}
	if f.merge {
		show(inv.checkMerged(ctx, t, files))
	} else {
		inv.checkEach(ctx, t, files, show)
	}
	if !f.json {
		inv.tally()
	}
	return errors.Join(writeJUnit(f.junit, t.spec, kept), writeHTML(f.html, t.spec, kept))
}

// checkEach checks the files in parallel, and shows the results in order.
func (inv *invocation) checkEach(ctx context.Context, t target, files []string, show func(checked)) {
	results := make([]chan []checked, len(files))
	for i := range results {
		results[i] = make(chan []checked, 1)
	}
	var next atomic.Int64
	var wg sync.WaitGroup
	for range min(len(files), cmp.Or(t.options.Workers, runtime.GOMAXPROCS(0))) {
		wg.Go(func() {
			for i := int(next.Add(1)) - 1; i < len(files); i = int(next.Add(1)) - 1 {
				results[i] <- inv.checkFile(ctx, t, files[i])
			}
		})
	}
	progress := inv.err.progress("checking", "files")
	for i, result := range results {
		for _, c := range <-result {
			show(c)
		}
		if progress != nil && i+1 < len(files) {
			progress(i + 1)
		}
	}
	wg.Wait()
}

func (inv *invocation) checkFile(ctx context.Context, t target, file string) (all []checked) {
	for tr, err := range inv.open(file, t.mapping) {
		c, start := checked{Result: failed(file, err), number: len(all) + 1}, time.Now()
		if err == nil {
			t.options.Progress = inv.err.progress(file, "events")
			c.Result, c.sources = conformance.Check(ctx, t.spec, tr, t.options), []*trace.Trace{tr}
		}
		c.elapsed = time.Since(start)
		all = append(all, c)
	}
	if len(all) == 1 {
		all[0].number = 0
	}
	return all
}

func failed(file string, err error) conformance.Result {
	return conformance.Result{File: file, Verdict: conformance.Error, Err: err}
}

func (inv *invocation) checkMerged(ctx context.Context, t target, files []string) checked {
	var logs []*trace.Trace
	start := time.Now()
	for _, file := range files {
		count := 0
		for tr, err := range inv.open(file, t.mapping) {
			if count++; err == nil && count > 1 {
				err = &trace.Error{File: file, Err: errors.New("the file holds several traces, but --merge takes each as one node's log")}
			}
			if err != nil {
				return checked{Result: failed(file, err)}
			}
			// A stream is gone once the loop moves on.
			if !tr.Repeatable {
				tr = inMemory(tr)
			}
			logs = append(logs, tr)
		}
	}
	t.options.Progress = inv.err.progress("merged logs", "events")
	result := conformance.CheckMerged(ctx, t.spec, logs, t.options)
	return checked{Result: result, elapsed: time.Since(start), sources: logs}
}

func inMemory(stream *trace.Trace) *trace.Trace {
	var events []*trace.Event
	var last error
	for ev, err := range stream.Events {
		if last = err; err == nil {
			events = append(events, ev)
		}
	}
	t := *stream
	t.Repeatable, t.Events = true, func(yield func(*trace.Event, error) bool) {
		for _, ev := range events {
			if !yield(ev, nil) {
				return
			}
		}
		if last != nil {
			yield(nil, last)
		}
	}
	return &t
}

func (inv *invocation) showChecked(c checked, f *checkFlags) {
	if f.json {
		inv.err.status("")
		printJSON(inv.out, newCheckJSON(c))
		return
	}
	c.File = c.name()
	text := c.String()
	if f.coverage && c.Coverage != nil {
		text += coverageText(c.Coverage)
	}
	inv.result(text)
}

// tally sums up several traces.
func (inv *invocation) tally() {
	var parts []string
	total := 0
	for _, v := range []conformance.Verdict{conformance.Conforms, conformance.Violation, conformance.Undecided, conformance.Error} {
		if n := inv.verdicts[v]; n > 0 {
			parts, total = append(parts, fmt.Sprintf("%s %d", v, n)), total+n
		}
	}
	if total > 1 {
		inv.err.report(fmt.Sprintf("%d traces: %s", total, strings.Join(parts, ", ")))
	}
}
