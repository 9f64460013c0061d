package main

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"
)

// stages are the kinds of test, by the prefix of their names.
var stages = [...]struct{ title, pattern string }{
	{"Replay", "^TestReplay"},
	{"Live", "^TestLive"},
	{"Linearizability", "^TestLinearizable"},
	{"Fuzz", "^Fuzz"},
}

const (
	linearizabilityStage = 2
	fuzzStage            = 3
)

// outcome is how one stage ended, as the table shows it.
type outcome string

const (
	passed     outcome = "-"
	violation  outcome = "violation"
	jobNotDone outcome = "job"
	// A mutant that only these notice is not counted as caught.
	crashed outcome = "(crash)"
	hung    outcome = "(hang)"
	other   outcome = "(other)"
)

func (o outcome) catches() bool { return o == violation || o == jobNotDone }

// The helpers of conformtest begin each failure with its class.
var (
	violationLine = regexp.MustCompile(`(?m)\.go:\d+: violation:`)
	jobLine       = regexp.MustCompile(`(?m)\.go:\d+: (job not done|not followed):`)
	crashLine     = regexp.MustCompile(`(?m)^\s*(panic|fatal error): |\.go:\d+: crash: `)
	shrunkLines   = regexp.MustCompile(`(?s)shrunk to (\d+) moves? and (\d+) steps? of the spec.*?TRACEFIT_SCHEDULE=(\S+) go test -run '([^']+)'`)
)

// classify reads the output of a test binary that failed.
func classify(output string, timedOut bool) outcome {
	switch {
	case violationLine.MatchString(output):
		return violation
	case jobLine.MatchString(output):
		return jobNotDone
	case timedOut:
		return hung
	case crashLine.MatchString(output):
		return crashed
	}
	return other
}

type result struct {
	mutant
	outcomes [len(stages)]outcome
	// fastest is the time of the quickest catch.
	fastest time.Duration
	// moves and steps measure the shrunk failure, if shrunk is set.
	shrunk, repeats bool
	moves, steps    int
}

func (r result) caught() bool { return slices.ContainsFunc(r.outcomes[:], outcome.catches) }

func (r result) acceptable() bool {
	return (r.caught() || r.Survives != "") && (!r.shrunk || r.repeats)
}

func (r result) String() string {
	var parts []string
	for i, o := range r.outcomes {
		if o != passed {
			parts = append(parts, fmt.Sprintf("%s %s", strings.ToLower(stages[i].title), o))
		}
	}
	if r.shrunk {
		parts = append(parts, fmt.Sprintf("shrunk to %d moves and %d steps, repeats: %s", r.moves, r.steps, yesNo(r.repeats)))
	}
	head := "SURVIVED"
	if r.caught() {
		head = fmt.Sprintf("caught in %.1f s", r.fastest.Seconds())
	}
	return strings.Join(append([]string{head}, parts...), "; ")
}

func yesNo(b bool) string {
	if b {
		return "yes"
	}
	return "no"
}
