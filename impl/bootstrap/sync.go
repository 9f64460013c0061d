// Package bootstrap downloads a chain of blocks from peers that may lie or stall.
//
// [Sync] asks each peer for its branch and aims at the highest block that more
// than two thirds of them list. It follows that block's hashes back to the local
// head, then fetches operations from many peers at once and applies the blocks in
// order. A peer that is late, hangs up or speaks out of turn is greylisted for a
// while. One that gives a false answer is banned. [Serve] is the peers' side.
//
// The node extends its chain and never reorganises it. Connections are neither
// encrypted nor authenticated: a peer is whoever answers at its address.
package bootstrap

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/tracefit/tracefit/conformance/emit"
	"github.com/tracefit/tracefit/impl/bootstrap/internal/core"
)

// ErrNoQuorum reports that no peer has anything left to answer, and no head that extends the store has a quorum.
var ErrNoQuorum = errors.New("bootstrap: no head has the support of more than two thirds of the peers")

// Result is what Sync found.
type Result struct {
	// Head is the head that the quorum supports or, after an error, the one that Sync began with.
	Head Header
	// Banned are the addresses of the peers that were banned.
	Banned []string
}

// Sync brings the store up to the head that a quorum of peers support. Blocks
// applied before an error stay, and another call carries on from them.
func Sync(ctx context.Context, store Store, cfg Config) (Result, error) {
	settings, err := cfg.core(store.Head())
	if err != nil {
		return Result{}, err
	}
	s := syncer{node: core.New(settings), store: store, log: cfg.Log.Node("bootstrap"), links: newLinks()}
	defer s.links.close()
	s.node.RecordHeader(cfg.Log)
	for _, addr := range cfg.Peers {
		s.links.dial(addr)
	}
	if err = s.run(ctx, cfg.tick()); err == nil && s.node.Confirmed() {
		cfg.Log.Complete()
	}
	return Result{Head: s.node.Head(), Banned: s.node.Banned()}, err
}

// syncer hosts the core on one goroutine.
type syncer struct {
	node  *core.Node
	store Store
	log   *emit.Log
	links *links
}

func (s *syncer) run(ctx context.Context, tick time.Duration) error {
	ticker := time.NewTicker(tick)
	defer ticker.Stop()
	// An idle node waits one time-out, in case a peer introduces others.
	for idle := 0; idle <= ticksPerTimeout; {
		if err := s.work(); err != nil || s.node.Done() {
			return err
		}
		if s.node.Waiting() {
			idle = 0
		}
		select {
		case <-ctx.Done():
			return context.Cause(ctx)
		case <-ticker.C:
			idle++
			s.node.Tick()
		case a := <-s.links.arrivals:
			if !s.links.current(a.link) {
				continue
			}
			start := s.log.Now()
			if m, ok := s.node.Receive(a.link.addr, a.message); ok {
				s.node.Record(s.log, m).Since(start).Emit()
			}
		}
	}
	return ErrNoQuorum
}

// work makes every move that is possible, which empties the inboxes.
func (s *syncer) work() error {
	for {
		start := s.log.Now()
		m, ok := s.node.Next()
		if !ok {
			return nil
		}
		effects := s.node.Do(m)
		if b := effects.Apply; b != nil {
			if err := s.store.Append(*b); err != nil {
				return fmt.Errorf("bootstrap: applying block %d: %w", b.Header.Level, err)
			}
		}
		s.node.Record(s.log, m).Since(start).Emit()
		s.links.hangUp(effects.HangUp)
		for _, addr := range effects.Dial {
			s.links.dial(addr)
		}
		if effects.To != "" {
			s.links.send(effects.To, effects.Request)
		}
	}
}
