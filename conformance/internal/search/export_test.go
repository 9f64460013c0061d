package search

import "testing"

// Shrink sets the search's sizes for one test, so that short traces cross its windows and cuts.
func Shrink(t testing.TB, window, set int) {
	old := [...]int{lookahead, history, patience, segmentSize, maxSet}
	t.Cleanup(func() { lookahead, history, patience, segmentSize, maxSet = old[0], old[1], old[2], old[3], old[4] })
	lookahead, history, patience, segmentSize, maxSet = window, window, 2*window, window, set
}
