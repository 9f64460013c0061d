package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

// runner builds and runs one suite's tests. Each mutant costs one build, and a second only if it needs real fuzzing.
type runner struct {
	options
	suite   suite
	scratch string
	sources *snapshot
	out     io.Writer
	// targets are the suite's fuzz targets.
	targets []string
}

// execution is one run of the test binary.
type execution struct {
	outcome outcome
	output  string
	took    time.Duration
}

func (r *runner) binary() string { return filepath.Join(r.scratch, "suite.test") }

// baseline makes sure that a failure can be blamed on the mutant.
func (r *runner) baseline(ctx context.Context) (err error) {
	if r.sources, err = takeSnapshot(r.root, r.scratch); err != nil {
		return err
	}
	if err := r.build(ctx, nil); err != nil {
		return err
	}
	for i, stage := range stages {
		list, err := r.exec(ctx, r.limit, nil, "-test.list="+stage.pattern)
		if err != nil {
			return err
		}
		names := strings.Fields(list.output)
		if list.outcome != passed || len(names) == 0 {
			return fmt.Errorf("no test matches %s\n%s", stage.pattern, list.output)
		}
		if i == fuzzStage {
			r.targets = names
		}
		e, err := r.exec(ctx, r.limit, nil, "-test.run="+stage.pattern)
		if err != nil {
			return err
		}
		if e.outcome != passed {
			return fmt.Errorf("%s fails with no mutant: %s\n%s", stage.pattern, e.outcome, e.output)
		}
	}
	return nil
}

func (r *runner) try(ctx context.Context, m mutant) (result, error) {
	res := result{mutant: m}
	if err := r.build(ctx, &m); err != nil {
		return res, err
	}
	for i, stage := range stages {
		e, err := r.exec(ctx, r.limit, nil, "-test.run="+stage.pattern)
		if err != nil {
			return res, err
		}
		if err := r.note(ctx, &res, i, e); err != nil {
			return res, err
		}
	}
	if res.caught() || res.outcomes[fuzzStage] != passed {
		return res, nil
	}
	if err := r.build(ctx, &m, "-fuzz=."); err != nil {
		return res, err
	}
	for _, target := range r.targets {
		e, err := r.fuzz(ctx, target)
		if err != nil {
			return res, err
		}
		if e.outcome != passed {
			err = r.note(ctx, &res, fuzzStage, e)
			return res, err
		}
	}
	return res, nil
}

// note records a stage, and tries the command that a shrunk failure prints. The fuzzer's failure replaces that of a live test.
func (r *runner) note(ctx context.Context, res *result, stage int, e execution) error {
	if e.outcome.catches() && (!res.caught() || e.took < res.fastest) {
		res.fastest = e.took
	}
	res.outcomes[stage] = e.outcome
	if e.outcome == other || r.verbose && e.outcome != passed {
		_, _ = fmt.Fprintf(r.out, "--- %s, %s:\n%s\n", res.Name, stages[stage].title, e.output)
	}
	first := shrunkLines.FindStringSubmatch(e.output)
	if first == nil || !e.outcome.catches() {
		return nil
	}
	again, err := r.exec(ctx, r.limit, []string{"TRACEFIT_SCHEDULE=" + first[3]}, "-test.run="+first[4])
	if err != nil {
		return err
	}
	same := again.outcome == e.outcome && slices.Equal(strings.Fields(first[0]), strings.Fields(shrunkLines.FindString(again.output)))
	res.repeats, res.shrunk = same && (res.repeats || !res.shrunk), true
	res.moves, _ = strconv.Atoi(first[1])
	res.steps, _ = strconv.Atoi(first[2])
	return nil
}

var failingInput = regexp.MustCompile(`Failing input written to (\S+)`)

func (r *runner) fuzz(ctx context.Context, target string) (execution, error) {
	cache, err := os.MkdirTemp(r.scratch, "corpus")
	if err != nil {
		return execution{}, err
	}
	share := r.limit / time.Duration(len(r.targets))
	e, err := r.exec(ctx, share+r.limit, nil, "-test.run=^$", "-test.fuzz=^"+target+"$", "-test.fuzztime="+share.String(),
		"-test.fuzzminimizetime=0x", "-test.parallel=1", "-test.fuzzcachedir="+cache)
	// The input fails only on the mutant, so it is no regression case.
	if m := failingInput.FindStringSubmatch(e.output); m != nil {
		for path := m[1]; path != "." && os.Remove(filepath.Join(r.suite.dir, path)) == nil; {
			path = filepath.Dir(path)
		}
	}
	return e, err
}

func (r *runner) build(ctx context.Context, m *mutant, flags ...string) error {
	overlay, err := r.sources.overlay(m)
	if err != nil {
		return err
	}
	cmd := exec.CommandContext(ctx, "go", slices.Concat([]string{"test", "-c", overlay, "-vet=off", "-ldflags=-s -w", "-o", r.binary()}, flags, []string{"."})...)
	cmd.Dir = r.suite.dir
	if output, err := cmd.CombinedOutput(); err != nil {
		return fmt.Errorf("the tests do not compile: %w\n%s", err, output)
	}
	return nil
}

func (r *runner) exec(ctx context.Context, limit time.Duration, env []string, args ...string) (execution, error) {
	limited, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	cmd := exec.CommandContext(limited, r.binary(), append(args, "-test.failfast")...)
	cmd.Dir, cmd.WaitDelay = r.suite.dir, time.Second
	cmd.Env = slices.Concat(os.Environ(), []string{"TRACEFIT_SAVE=", "TRACEFIT_SCHEDULE="}, env)
	start := time.Now()
	output, err := cmd.CombinedOutput()
	e := execution{outcome: passed, output: string(output), took: time.Since(start)}
	if ctx.Err() != nil {
		return e, ctx.Err()
	}
	if _, failed := errors.AsType[*exec.ExitError](err); failed {
		e.outcome, err = classify(e.output, limited.Err() != nil), nil
	}
	return e, err
}
