package main

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime/debug"
	"strconv"
)

// log is a real log of an implementation.
type log struct {
	path   string
	events int
}

// record runs a command that writes a log, unless the log is there already.
func (b *bench) record(name string, write func(path string) []string) (log, error) {
	l := log{path: filepath.Join(b.dir, name+".jsonl")}
	if _, err := os.Stat(l.path); err != nil {
		if _, err := (command{args: write(l.path)}).run(); err != nil {
			return l, err
		}
	}
	err := eachLine(l.path, func(line []byte) error {
		if bytes.Contains(line, []byte(`"action"`)) {
			l.events++
		}
		return nil
	})
	return l, err
}

func eachLine(path string, f func([]byte) error) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	lines := bufio.NewScanner(file)
	lines.Buffer(make([]byte, 1<<16), 1<<28)
	for err == nil && lines.Scan() {
		err = f(lines.Bytes())
	}
	return errors.Join(err, lines.Err(), file.Close())
}

// syncLog is the log of syncing a chain of the given height, over and over.
func (b *bench) syncLog(blocks, events int) (log, error) {
	return b.record(fmt.Sprintf("sync-%d-%d", blocks, events), func(path string) []string {
		return []string{"go", "test", "./conformance/suites/fastsync", "-count=1", "-run", "WriteLog",
			"-log", path, "-blocks", strconv.Itoa(blocks), "-events", strconv.Itoa(events)}
	})
}

func (b *bench) check(spec string, l log) side {
	return command{args: []string{b.binary, "check", spec, l.path}, want: fmt.Sprintf(`conforms \(%d events\)`, l.events)}.run
}

func (b *bench) againstJSON() error {
	// The binary relaxes its garbage collector, so the baseline's is relaxed as much.
	defer debug.SetGCPercent(debug.SetGCPercent(1000))
	for _, impl := range [][2]string{
		{"bcast", "bcastByz"}, {"fastsync", "scheduler-fixed"}, {"handshake", "Handshaking-fixed"}, {"bootstrap", "Bootstrap-fixed"}, {"chord", "chord-fixed"},
	} {
		l, err := b.record(impl[0], func(path string) []string {
			return []string{b.binary, "run", impl[0], "--events", "100000", "--out", path}
		})
		if err != nil {
			return err
		}
		s, err := b.alternate(b.check(impl[1], l), inProcess(func() error {
			return eachLine(l.path, func(line []byte) error {
				var decoded any
				return json.Unmarshal(line, &decoded)
			})
		}))
		if err != nil {
			return err
		}
		speedRow(fmt.Sprintf("check, %s, %d events", impl[0], l.events), seconds(s[0], 1), "encoding/json into `any`", seconds(s[1], 1))
	}
	return nil
}

// scale checks two logs of syncs, each given as blocks and events.
func (b *bench) scale(sizes ...[2]int) (logs []log, samples [][]sample, err error) {
	var sides []side
	for _, size := range sizes {
		l, err := b.syncLog(size[0], size[1])
		if err != nil {
			return nil, nil, err
		}
		logs, sides = append(logs, l), append(sides, b.check("scheduler-fixed", l))
	}
	samples, err = b.alternate(sides...)
	return logs, samples, err
}

func (b *bench) tenTimesTheEvents() error {
	logs, s, err := b.scale([2]int{100, 1_000_000}, [2]int{100, 100_000})
	if err != nil {
		return err
	}
	long, short := fmt.Sprintf("check, fastsync, %d events", logs[0].events), fmt.Sprintf("%d events", logs[1].events)
	row(long, duration(seconds(s[0], 1)), short, duration(seconds(s[1], 1)), ratio(seconds(s[0], 1), seconds(s[1], 1))+" times the time")
	row(long, mebibytes(s[0]), short, mebibytes(s[1]), ratio(peaks(s[0]), peaks(s[1]))+" times the memory")
	return nil
}

func mebibytes(s []sample) string { return fmt.Sprintf("%.0f MiB", median(peaks(s))) }

func (b *bench) tenTimesTheHeights() error {
	logs, s, err := b.scale([2]int{100_000, 1}, [2]int{10_000, 600_000})
	if err != nil {
		return err
	}
	high, low := seconds(s[0], float64(logs[0].events)), seconds(s[1], float64(logs[1].events))
	row("check, fastsync, 100000 heights, per event", duration(high), "10000 heights", duration(low), ratio(high, low)+" times the time")
	return nil
}
