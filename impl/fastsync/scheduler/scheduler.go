// Package scheduler decides which block to request from which peer during a
// fast sync, as Tendermint's blockchain/v2 scheduler does. It has no I/O, clock
// or randomness: an event goes in and an outcome comes out.
//
// Any number of goroutines may call it. Each call takes effect at one instant,
// and is logged as two steps of the spec scheduler-fixed: the environment
// offers the event, and the scheduler handles it.
package scheduler

import (
	"errors"
	"fmt"
	"log/slog"
	"slices"
	"sync"

	"github.com/tracefit/tracefit/conformance/emit"
)

var (
	// ErrStopped reports an event for a scheduler that has caught up, timed out or been closed.
	ErrStopped = errors.New("scheduler: stopped")
	// ErrBadEvent reports an event whose kind, peer or height is out of range.
	ErrBadEvent = errors.New("scheduler: bad event")
)

// Config describes one sync.
type Config struct {
	// Peers is the number of peers, whose ids count from 0.
	Peers int
	// Names, if set, stand for the ids in the log.
	Names []string
	// Start is the height of the last block in hand, and MaxHeight the greatest that anyone may name.
	Start, MaxHeight int
	// Window is how far beyond the next height to process requests may run.
	Window int
	// Log takes the initial state and the steps. Nil is off.
	Log *emit.Log
}

// WriteHeader names the spec and its constants in the log. Call it once, before
// [New]; syncs that differ only in Start can share a log as instances.
func (c Config) WriteHeader() {
	ids := make([]int, max(0, c.Peers))
	for i := range ids {
		ids[i] = i
	}
	peers := slog.Any("PeerIDs", ids)
	if c.Names != nil {
		peers = slog.Any("PeerIDs", c.Names)
	}
	c.Log.Header("scheduler-fixed", []slog.Attr{
		peers, slog.Int("ultimateHeight", c.MaxHeight), slog.Int("numRequests", c.Window),
	}, nil)
}

// Scheduler is safe for concurrent use.
type Scheduler struct {
	config Config

	mu     sync.Mutex
	core   core
	closed bool
}

// New returns a scheduler that has met no peer.
func New(c Config) (*Scheduler, error) {
	switch {
	case c.Peers < 1:
		return nil, fmt.Errorf("scheduler: %d peers, want at least 1", c.Peers)
	case c.Names != nil && len(c.Names) != c.Peers:
		return nil, fmt.Errorf("scheduler: %d names for %d peers", len(c.Names), c.Peers)
	case c.Window < 1:
		return nil, fmt.Errorf("scheduler: window of %d, want at least 1", c.Window)
	case c.Start < 0 || c.Start > c.MaxHeight:
		return nil, fmt.Errorf("scheduler: start at height %d, want 0 to MaxHeight (%d)", c.Start, c.MaxHeight)
	}
	s := &Scheduler{config: c}
	s.core.window = c.Window
	s.core.Height = c.Start + 1
	s.core.Peers = slices.Repeat([]Peer{{Height: -1}}, c.Peers)
	c.Log.Init(slog.Int("scheduler.initHeight", c.Start), slog.Int("scheduler.height", s.core.Height))
	return s, nil
}

// Config returns the configuration that the scheduler was made with.
func (s *Scheduler) Config() Config { return s.config }

// Close makes the scheduler refuse events without logging them. If it had
// stopped by itself, the log is declared complete.
func (s *Scheduler) Close() {
	c := s.Caller("closer")
	start := c.log.Now()
	s.mu.Lock()
	defer s.mu.Unlock()
	if !s.closed && s.core.Stopped != "" {
		c.recordStopped(start, c.log.Now(), "EnvStopped")
		s.config.Log.Complete()
	}
	s.closed = true
}

// Snapshot returns a copy of the state.
func (s *Scheduler) Snapshot() Snapshot {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.core.clone().Snapshot
}

// Caller is one goroutine's way into a scheduler.
type Caller struct {
	scheduler *Scheduler
	log       *emit.Log
}

// Caller returns a caller whose steps are logged under a node name of its own.
func (s *Scheduler) Caller(name string) Caller {
	return Caller{s, s.config.Log.Node(name)}
}

// Handle applies one event. With an error, nothing has changed.
func (c Caller) Handle(ev Event) (Outcome, error) {
	s := c.scheduler
	if err := s.config.validate(ev); err != nil {
		return Outcome{}, err
	}
	start := c.log.Now()
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.closed {
		return Outcome{}, ErrStopped
	}
	if s.core.Stopped != "" {
		c.recordStopped(start, c.log.Now(), "EnvStopped")
		return Outcome{}, ErrStopped
	}
	out := s.core.handle(ev)
	// Logging under the lock makes the order of the lines a true order of the calls.
	c.record(start, ev, out, &s.core)
	return out, nil
}

func (c Config) validate(ev Event) error {
	badPeer := func(id int) bool { return id < 0 || id >= c.Peers }
	badHeight := func(h int) bool { return h < 0 || h > c.MaxHeight }
	needsPeer := ev.Kind != Stalled && (ev.Kind != Schedule || ev.Peer != NoPeer)
	switch {
	case ev.Kind >= kinds:
		return fmt.Errorf("%w: kind %d", ErrBadEvent, ev.Kind)
	case needsPeer && badPeer(ev.Peer):
		return fmt.Errorf("%w: peer %d of %d", ErrBadEvent, ev.Peer, c.Peers)
	case ev.Kind == Invalid && badPeer(ev.Accomplice):
		return fmt.Errorf("%w: peer %d of %d", ErrBadEvent, ev.Accomplice, c.Peers)
	case badHeight(ev.Height):
		return fmt.Errorf("%w: height %d, want 0 to %d", ErrBadEvent, ev.Height, c.MaxHeight)
	case ev.Kind == Response && (ev.Block == nil || badHeight(ev.Block.Height)):
		return fmt.Errorf("%w: a response needs a block of height 0 to %d", ErrBadEvent, c.MaxHeight)
	}
	return nil
}
