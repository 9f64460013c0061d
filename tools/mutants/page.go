package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// The page is the only record of results, so a partial run reads the other rows back from it.
const tableHead = "| Mutant | Bug | Replay | Live | Linearizability | Fuzz | Seconds | Moves | Steps | Repeats |\n" +
	"| --- | --- | --- | --- | --- | --- | --- | --- | --- | --- |\n"

const (
	firstStageCell = 2
	movesCell      = 7
	stepsCell      = 8
	repeatsCell    = 9
)

var rowLine = regexp.MustCompile("(?m)^\\| `([^`]+)` \\|.*\\|$")

func markers(name string) (begin, end string) {
	return "<!-- mutants: " + name + " -->\n", "<!-- end: " + name + " -->\n"
}

// cut splits the page around the text between one pair of markers.
func cut(page, name string) (before, inside, after string, ok bool) {
	begin, end := markers(name)
	before, rest, opened := strings.Cut(page, begin)
	inside, after, closed := strings.Cut(rest, end)
	return before + begin, inside, end + after, opened && closed
}

func updatePage(path string, s suite, res result) error {
	data, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	page := string(data)
	if _, _, _, ok := cut(page, s.name); !ok {
		begin, end := markers(s.name)
		page += "\n### " + s.name + "\n\n" + begin + end
	}
	before, old, after, _ := cut(page, s.name)
	page = before + table(s, old, res) + after
	before, _, after, ok := cut(page, "summary")
	if !ok {
		begin, end := markers("summary")
		return fmt.Errorf("%s needs the lines %q and %q", path, begin, end)
	}
	temp, err := os.CreateTemp(filepath.Dir(path), ".mutants")
	if err != nil {
		return err
	}
	defer func() { _ = os.Remove(temp.Name()) }()
	_, err = temp.WriteString(before + summary(after) + after)
	if err := errors.Join(err, temp.Chmod(0o644), temp.Close()); err != nil {
		return err
	}
	return os.Rename(temp.Name(), path)
}

// table lists the suite's mutants in order, with res in place of its old row.
func table(s suite, old string, res result) string {
	rows := map[string]string{}
	for _, m := range rowLine.FindAllStringSubmatch(old, -1) {
		rows[m[1]] = m[0]
	}
	rows[res.Name] = row(res)
	text, notes := tableHead, ""
	for _, m := range s.Mutants {
		line, ok := rows[m.Name]
		if !ok {
			continue
		}
		text += line + "\n"
		if why := oneLine(m.Survives); len(catchers(cells(line))) == 0 {
			if why == "" {
				why = "not yet explained."
			}
			notes += fmt.Sprintf("\n`%s` survives: %s\n", m.Name, why)
		}
	}
	return text + notes + "\n"
}

func row(r result) string {
	line := []string{"`" + r.Name + "`", strings.ReplaceAll(oneLine(r.Bug), "|", "&#124;")}
	for _, o := range r.outcomes {
		line = append(line, string(o))
	}
	figures := []string{"-", "-", "-", "-"}
	if r.caught() {
		figures[0] = fmt.Sprintf("%.1f", r.fastest.Seconds())
	}
	if r.shrunk {
		copy(figures[1:], []string{strconv.Itoa(r.moves), strconv.Itoa(r.steps), yesNo(r.repeats)})
	}
	return "| " + strings.Join(append(line, figures...), " | ") + " |"
}

func oneLine(s string) string { return strings.Join(strings.Fields(s), " ") }

func cells(line string) []string { return strings.Split(strings.Trim(line, "| "), " | ") }

// catchers returns the stages that caught a row's mutant.
func catchers(cells []string) (caught []int) {
	for i := range stages {
		if firstStageCell+i < len(cells) && outcome(cells[firstStageCell+i]).catches() {
			caught = append(caught, i)
		}
	}
	return caught
}

func summary(tables string) string {
	var all, caught, byVerdict, onlyLinearizability, repeats int
	var moves, steps []int
	for _, line := range rowLine.FindAllString(tables, -1) {
		c := cells(line)
		if len(c) != repeatsCell+1 {
			continue
		}
		by := catchers(c)
		all++
		caught += count(len(by) > 0)
		byVerdict += count(slices.Contains(c[firstStageCell:], string(violation)))
		onlyLinearizability += count(slices.Equal(by, []int{linearizabilityStage}) && outcome(c[firstStageCell+linearizabilityStage]) == violation)
		if m, err := strconv.Atoi(c[movesCell]); err == nil {
			s, _ := strconv.Atoi(c[stepsCell])
			moves, steps, repeats = append(moves, m), append(steps, s), repeats+count(c[repeatsCell] == "yes")
		}
	}
	return fmt.Sprintf(`| Measure | Figure |
| --- | --- |
| Mutants caught | %d of %d (%.1f%%) |
| Caught by a violation, not only by a job left undone | %d |
| Caught only by a violation in the linearizability check | %d |
| Median shrunk failure | %g moves, %g steps of the spec |
| Shrunk failures that repeat exactly | %d of %d |

`, caught, all, 100*float64(caught)/float64(max(all, 1)), byVerdict, onlyLinearizability, median(moves), median(steps), repeats, len(moves))
}

func count(b bool) int {
	if b {
		return 1
	}
	return 0
}

func median(xs []int) float64 {
	if len(xs) == 0 {
		return 0
	}
	slices.Sort(xs)
	return float64(xs[(len(xs)-1)/2]+xs[len(xs)/2]) / 2
}
