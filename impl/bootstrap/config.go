package bootstrap

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/tracefit/tracefit/conformance/emit"
	"github.com/tracefit/tracefit/impl/bootstrap/internal/core"
	"github.com/tracefit/tracefit/impl/bootstrap/internal/protocol"
)

// Config is the settings of Sync. Only Peers is required.
type Config struct {
	// Peers are the addresses to start with.
	Peers []string
	// Reserve are the addresses that peers may introduce. Any other is never dialled,
	// so a liar cannot fill the seats with friends.
	Reserve []string
	// MinPeers is the least number of peers among which a quorum counts: by default, more than two thirds of Peers.
	MinPeers int
	// MaxPeers bounds the connected and greylisted peers: by default, all of Peers and Reserve.
	MaxPeers int
	// MaxOps is the most operations in a block: 1,024 by default. Together they must fit in 1 MiB.
	MaxOps int
	// Window is the number of blocks whose operations are fetched at once: 16 by default, 32 at most.
	Window int
	// Timeout is how long a peer has to answer, and how long it stays greylisted: 10 s by default.
	Timeout time.Duration
	// Strikes is how many greylistings in a row get a peer banned: 4 by default. Ten good answers make up for one.
	Strikes int
	// Log receives the node's steps. Nil turns that off.
	Log *emit.Log
}

const (
	ticksPerTimeout  = 8
	answersPerStrike = 10
)

// tick is the time between two ticks of the core.
func (c Config) tick() time.Duration {
	return max(cmp.Or(c.Timeout, 10*time.Second)/ticksPerTimeout, time.Microsecond)
}

func (c Config) core(head Block) (core.Config, error) {
	known := slices.Concat(c.Peers, c.Reserve)
	out := core.Config{
		Known: known, Initial: c.Peers, Head: head,
		MinPeers: cmp.Or(c.MinPeers, 2*len(c.Peers)/3+1), MaxPeers: cmp.Or(c.MaxPeers, len(known)),
		MaxOps: cmp.Or(c.MaxOps, 1024), Window: cmp.Or(c.Window, 16),
		MaxScore: cmp.Or(c.Strikes, 4) * answersPerStrike, Reward: 1, Penalty: answersPerStrike,
		Timeout: ticksPerTimeout + 1, Cooldown: ticksPerTimeout, // a request may be made just before a tick
	}
	switch {
	case len(c.Peers) == 0:
		return out, errors.New("bootstrap: Peers is empty")
	case slices.Contains(known, ""), len(slices.Compact(slices.Sorted(slices.Values(known)))) < len(known):
		return out, errors.New("bootstrap: an address in Peers and Reserve is empty or occurs twice")
	case min(c.MinPeers, c.MaxPeers, c.MaxOps, c.Window, c.Strikes) < 0, c.Timeout < 0:
		return out, errors.New("bootstrap: a setting is negative")
	case out.MaxPeers < max(out.MinPeers, len(c.Peers)):
		return out, fmt.Errorf("bootstrap: MaxPeers is %d, below MinPeers (%d) or the number of Peers (%d)", out.MaxPeers, out.MinPeers, len(c.Peers))
	case out.Window > protocol.MaxWindow:
		return out, fmt.Errorf("bootstrap: Window is %d, and at most %d is possible", out.Window, protocol.MaxWindow)
	}
	return out, nil
}
