package main

import (
	"os"
	"testing"
)

func TestJepsenHistoriesWithAGoEncoding(t *testing.T) {
	shared := os.Getenv("TRACEFIT_SHARED")
	if shared == "" {
		t.Skip("needs the Jepsen histories: set TRACEFIT_SHARED to the folder of published specs and corpora")
	}
	if count, err := eachHistory(shared, byEncoding); err != nil || count != 67 {
		t.Errorf("judged %d histories: %v", count, err)
	}
}
