package main

import (
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"time"
)

// sample is one run of one side.
type sample struct {
	seconds float64
	// peak is a process's greatest resident memory, in MiB, or 0 where that is unknown.
	peak float64
}

// side is something to time.
type side func() (sample, error)

// inProcess times a function, starting from a collected heap.
func inProcess(f func() error) side {
	return func() (sample, error) {
		runtime.GC()
		start := time.Now()
		err := f()
		return sample{seconds: time.Since(start).Seconds()}, err
	}
}

// command is a whole process. Its output must match want, so that a side cannot win by being wrong.
type command struct {
	args, env []string
	dir, want string
	fails     bool
}

func (c command) run() (sample, error) {
	cmd := exec.Command(c.args[0], c.args[1:]...)
	cmd.Dir, cmd.Env = c.dir, append(os.Environ(), c.env...)
	start := time.Now()
	out, err := cmd.CombinedOutput()
	seconds := time.Since(start).Seconds()
	if (err != nil) != c.fails || !regexp.MustCompile(c.want).Match(out) {
		return sample{}, fmt.Errorf("%s: expected %q, got %v:\n%s", strings.Join(c.args, " "), c.want, err, out[max(0, len(out)-2000):])
	}
	return sample{seconds, peakMiB(cmd.ProcessState)}, nil
}

// alternate runs the sides in turn, so that a change in the machine's speed falls on all alike.
func (b *bench) alternate(sides ...side) ([][]sample, error) {
	samples := make([][]sample, len(sides))
	for round := range b.rounds {
		for i, run := range sides {
			if round > 0 && samples[i][0].seconds > 60 {
				continue
			}
			s, err := run()
			if err != nil {
				return nil, err
			}
			samples[i] = append(samples[i], s)
		}
	}
	return samples, nil
}

func median(xs []float64) float64 {
	xs = slices.Sorted(slices.Values(xs))
	return (xs[len(xs)/2] + xs[(len(xs)-1)/2]) / 2
}

func seconds(samples []sample, per float64) (xs []float64) {
	for _, s := range samples {
		xs = append(xs, s.seconds/per)
	}
	return xs
}

func peaks(samples []sample) (xs []float64) {
	for _, s := range samples {
		xs = append(xs, s.peak)
	}
	return xs
}

// ratio pairs the rounds, and gives the median of a/b with its range.
func ratio(a, b []float64) string {
	var ratios []float64
	for i := range max(len(a), len(b)) {
		ratios = append(ratios, a[i%len(a)]/b[i%len(b)])
	}
	if len(ratios) == 1 {
		return figure(ratios[0]) + " (one run)"
	}
	return fmt.Sprintf("%s (%s to %s)", figure(median(ratios)), figure(slices.Min(ratios)), figure(slices.Max(ratios)))
}

// figure gives three significant digits, with no exponent.
func figure(x float64) string {
	x, _ = strconv.ParseFloat(fmt.Sprintf("%.3g", x), 64)
	return strconv.FormatFloat(x, 'f', -1, 64)
}

func duration(xs []float64) string {
	for _, unit := range []struct {
		name string
		size float64
	}{{"s", 1}, {"ms", 1e-3}, {"µs", 1e-6}} {
		if x := median(xs) / unit.size; x >= 1000 {
			return fmt.Sprintf("%.0f %s", x, unit.name)
		} else if x >= 1 {
			return fmt.Sprintf("%.3g %s", x, unit.name)
		}
	}
	return fmt.Sprintf("%.3g ns", median(xs)*1e9)
}

func row(work, takes, against, otherTakes, verdict string) {
	fmt.Printf("| %s | %s | %s | %s | %s |\n", work, takes, against, otherTakes, verdict)
}

// speedRow prints how many times as fast as the other side ours is.
func speedRow(work string, ours []float64, against string, theirs []float64) {
	row(work, duration(ours), against, duration(theirs), ratio(theirs, ours)+" times as fast")
}
