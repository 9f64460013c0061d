// Package chord maintains a Chord ring over TCP and finds the owner of a key.
//
// A ring is founded by at least Config.Successors+1 nodes, each of which calls
// [Node.Found]. Others enter with [Node.Join]. Every member keeps a list of
// successors and repairs it in the background as nodes come and go, following
// Pamela Zave's corrected protocol.
//
// The ring stays whole as long as every member keeps a live successor, at least
// Config.Successors+1 members are skipped by nobody's list, and live members
// answer within Config.Timeout. Peers are trusted: there is no authentication.
package chord

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/tracefit/tracefit/conformance/emit"
	"github.com/tracefit/tracefit/impl/chord/internal/core"
	"github.com/tracefit/tracefit/impl/chord/internal/record"
)

// ID is a position on the ring: an unsigned 64-bit integer.
type ID = core.ID

// Peer is a node's ID and its address, Addr.
type Peer = core.Peer

// Hash returns the position of a key or a node's name: the first eight bytes of its SHA-256.
func Hash(key []byte) ID {
	sum := sha256.Sum256(key)
	return ID(binary.BigEndian.Uint64(sum[:]))
}

// Config describes a node. A zero field takes its default.
type Config struct {
	Addr       string        // where peers reach the node; the listener's address
	Name       string        // hashed to give the node's ID; Addr
	Successors int           // length of the successor list, the same on every node; 3
	Period     time.Duration // mean pause between stabilizations; 500 ms
	Timeout    time.Duration // longest wait for a reply; after three in a row the peer counts as dead; 2 s
	Log        *emit.Log     // receives the node's steps; off
}

func (c Config) withDefaults() (Config, error) {
	if c.Successors < 0 || c.Successors > maxSuccessors {
		return c, fmt.Errorf("chord: Successors is %d; want 1 to %d", c.Successors, maxSuccessors)
	}
	if c.Period < 0 || c.Timeout < 0 {
		return c, fmt.Errorf("chord: Period is %v and Timeout %v; neither may be negative", c.Period, c.Timeout)
	}
	if len(c.Addr) > maxAddr {
		return c, fmt.Errorf("chord: Addr has %d bytes; want at most %d", len(c.Addr), maxAddr)
	}
	if c.Name == "" {
		c.Name = c.Addr
	}
	if c.Successors == 0 {
		c.Successors = 3
	}
	if c.Period == 0 {
		c.Period = 500 * time.Millisecond
	}
	if c.Timeout == 0 {
		c.Timeout = 2 * time.Second
	}
	return c, nil
}

// View is what a node knew of the ring at one instant.
type View struct {
	Member      bool
	Successors  []Peer // an entry with no address stands in until a real one is learned
	Predecessor Peer
	Steps       uint64 // how many steps of maintenance it has taken
	Changes     uint64 // how often Successors has changed
}

// LogHeader writes to cfg.Log the line that must come before the steps of a ring
// with these founders.
func LogHeader(cfg Config, founders []Peer) error {
	cfg, err := cfg.withDefaults()
	if err != nil {
		return err
	}
	if err := checkFounders(founders, cfg.Successors); err != nil {
		return err
	}
	states := map[ID]core.State{}
	for _, p := range founders {
		states[p.ID] = core.Founding(p.ID, founders, cfg.Successors)
	}
	record.Header(cfg.Log, math.MaxUint64, cfg.Successors, states)
	return nil
}

func checkFounders(founders []Peer, successors int) error {
	if len(founders) <= successors {
		return fmt.Errorf("chord: %d founders; lists of %d successors need at least %d", len(founders), successors, successors+1)
	}
	for i, p := range founders {
		if p.Addr == "" || len(p.Addr) > maxAddr {
			return fmt.Errorf("chord: founder %d needs an address of 1 to %d bytes", p.ID, maxAddr)
		}
		if slices.ContainsFunc(founders[:i], func(q Peer) bool { return q.ID == p.ID }) {
			return fmt.Errorf("chord: two founders have the ID %d", p.ID)
		}
	}
	return nil
}
