package fastsync

import (
	"bufio"
	"errors"
	"flag"
	"os"
	"testing"

	"github.com/tracefit/tracefit/conformance/emit"
)

var (
	logFile   = flag.String("log", "", "make TestWriteLog write a real log to this `file`")
	logBlocks = flag.Int("blocks", 100, "the length of the chain for -log")
	logEvents = flag.Int("events", 100_000, "the least number of events for -log")
)

// TestWriteLog makes logs whose length and heights vary apart, by syncing one chain again and again.
func TestWriteLog(t *testing.T) {
	if *logFile == "" {
		t.Skip("no -log file was named")
	}
	f, err := os.Create(*logFile)
	if err != nil {
		t.Fatal(err)
	}
	w := bufio.NewWriter(f)
	log := emit.To(w)
	p := plan{peers: defaultPeers, blocks: *logBlocks, rounds: *logEvents/(*logBlocks*eventsPerBlock) + 1, seed: 1}
	_, err = p.run(t.Context(), log)
	if err := errors.Join(err, log.Err(), w.Flush(), f.Close()); err != nil {
		t.Fatal(err)
	}
}
