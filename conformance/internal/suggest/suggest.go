// Package suggest finds the name that a user most likely meant.
package suggest

import (
	"fmt"
	"strings"
)

// Hint returns the end of an error message about an unknown name: the nearest
// known name if one is close, and otherwise a list of them.
func Hint(name string, known []string) string {
	if len(known) == 0 {
		return "; there are none"
	}
	best, bestDistance := "", 0
	for _, k := range known {
		if d := Distance(strings.ToLower(name), strings.ToLower(k)); best == "" || d < bestDistance {
			best, bestDistance = k, d
		}
	}
	if bestDistance <= max(2, len(best)/2) {
		return fmt.Sprintf("; did you mean %s?", best)
	}
	const most = 12
	if len(known) > most {
		return fmt.Sprintf("; the nearest is %s, among %s and %d more", best, strings.Join(known[:most], ", "), len(known)-most)
	}
	return "; expected one of " + strings.Join(known, ", ")
}

// Distance counts the bytes to insert, delete or replace to turn a into b.
func Distance(a, b string) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		diagonal := row[0]
		row[0] = i + 1
		for j := range len(b) {
			if a[i] != b[j] {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}
