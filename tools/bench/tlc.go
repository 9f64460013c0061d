package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
)

// scratch copies files into a new folder for TLC, which writes beside its input.
func (b *bench) scratch(patterns ...string) (string, error) {
	if b.tlc == "" || b.shared == "" {
		return "", skipped("needs TLA2TOOLS and TRACEFIT_SHARED")
	}
	dir, err := os.MkdirTemp(b.dir, "tlc")
	for _, pattern := range patterns {
		paths, globErr := filepath.Glob(pattern)
		err = errors.Join(err, globErr)
		for _, path := range paths {
			data, readErr := os.ReadFile(path)
			err = errors.Join(err, readErr, os.WriteFile(filepath.Join(dir, filepath.Base(path)), data, 0o666))
		}
	}
	return dir, err
}

func (b *bench) runTLC(dir string, env []string, args ...string) command {
	java := []string{"java", "-XX:+UseParallelGC", "-cp", b.tlc, "tlc2.TLC", "-noGenerateSpecTE", "-cleanup"}
	return command{args: append(java, args...), dir: dir, env: env, want: "No error has been found"}
}

func (b *bench) fastsyncAgainstTLC() error {
	dir, err := b.scratch("traces/fastsync/scheduler*", filepath.Join(b.shared, "specs", "scheduler.tla"))
	if err != nil {
		return err
	}
	l, err := b.syncLog(100, 100_000)
	if err != nil {
		return err
	}
	if err := b.bothReject(dir, l); err != nil {
		return err
	}
	s, err := b.alternate(b.check("scheduler-fixed", l), b.runTLC(dir, []string{"JSON=" + l.path}, "-workers", "1", "schedulerTrace").run)
	if err == nil {
		speedRow(fmt.Sprintf("check, fastsync, %d events, 101 heights", l.events), seconds(s[0], 1), "TLC with a trace spec", seconds(s[1], 1))
	}
	return err
}

// bothReject shows that the two tools do the same job: neither accepts the log without its first block response.
func (b *bench) bothReject(dir string, l log) error {
	data, err := os.ReadFile(l.path)
	if err != nil {
		return err
	}
	lines := bytes.SplitAfterN(data, []byte("\n"), 501)[:500]
	i := slices.IndexFunc(lines, func(line []byte) bool { return bytes.Contains(line, []byte(`"handleBlockResponse"`)) })
	if i < 0 {
		return errors.New("the log starts with no block response")
	}
	damaged := filepath.Join(dir, "damaged.jsonl")
	if err := os.WriteFile(damaged, bytes.Join(slices.Delete(lines, i, i+1), nil), 0o666); err != nil {
		return err
	}
	tlc := b.runTLC(dir, []string{"JSON=" + damaged}, "-workers", "1", "schedulerTrace")
	tlc.fails, tlc.want = true, "first rejected line"
	_, theirs := tlc.run()
	_, ours := command{args: []string{b.binary, "check", "scheduler-fixed", damaged}, fails: true, want: "violation"}.run()
	return errors.Join(ours, theirs)
}

func (b *bench) etcd() error {
	dir, err := b.scratch(filepath.Join(b.shared, "corpus", "etcd-raft", "*"))
	if err != nil {
		return err
	}
	env, work := []string{"JSON=example.ndjson"}, "explore, etcd raft's trace spec, the whole log"
	if !b.whole {
		env, work = append(env, "MAX_TRACE=1000"), "explore, etcd raft's trace spec, 1000 lines"
	}
	ours := command{args: []string{b.binary, "explore", "Traceetcdraft.tla"}, dir: dir, env: env, want: `: ok \(`}
	s, err := b.alternate(ours.run, b.runTLC(dir, env, "-workers", "1", "Traceetcdraft").run)
	if err == nil {
		speedRow(work, seconds(s[0], 1), "TLC", seconds(s[1], 1))
	}
	return err
}

func (b *bench) exploreHandshake() error { return b.explore("Handshaking", "hs-3good", 153_098) }

func (b *bench) exploreScheduler() error { return b.explore("scheduler", "sched-3-3-2", 7_283_280) }

func (b *bench) explore(spec, model string, distinct int) error {
	cfg := model + ".cfg"
	dir, err := b.scratch(filepath.Join(b.shared, "specs", spec+".tla"), filepath.Join(b.shared, "reference", "models", cfg))
	if err != nil {
		return err
	}
	want := fmt.Sprintf(`\b%d distinct states`, distinct)
	ours := func(spec string) side {
		return command{args: []string{b.binary, "explore", spec, "--config", cfg, "--workers", "2"}, dir: dir, want: `ok \(` + want}.run
	}
	tlc := b.runTLC(dir, nil, "-workers", "2", "-config", cfg, spec)
	tlc.want = want
	s, err := b.alternate(ours(spec), ours(spec+".tla"), tlc.run)
	for i, form := range []string{"Go encoding", ".tla file"} {
		if err == nil {
			speedRow(fmt.Sprintf("explore %s, %s, 2 workers, %s", model, form, mebibytes(s[i])), seconds(s[i], 1), "TLC, 2 workers", seconds(s[2], 1))
		}
	}
	return err
}
