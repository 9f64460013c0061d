package fastsync

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"net"
	"strconv"
	"sync"
	"time"

	"github.com/tracefit/tracefit/conformance/emit"
	"github.com/tracefit/tracefit/conformance/suites"
	"github.com/tracefit/tracefit/impl/fastsync"
	"github.com/tracefit/tracefit/impl/fastsync/chain"
	"github.com/tracefit/tracefit/impl/fastsync/fastsynctest"
)

const (
	defaultPeers  = 15
	defaultBlocks = 10_000
	// eventsPerBlock is the least that a block costs: its request, its arrival and its processing, each two steps.
	eventsPerBlock = 6
	window         = 32
	// timeout is paid once for each silent peer, and is the margin that an honest one has on a busy machine.
	timeout = time.Second
)

// plan sizes a run: rounds syncs of the same chain, one after another.
type plan struct {
	peers, blocks, rounds int
	seed                  uint64
}

func run(ctx context.Context, opts suites.RunOptions) (suites.Report, error) {
	p := plan{peers: cmp.Or(opts.Nodes, defaultPeers), blocks: defaultBlocks, rounds: 1, seed: opts.Seed}
	if opts.Events > 0 {
		p.blocks = opts.Events/eventsPerBlock + 2
	}
	var log *emit.Log
	if opts.Log != nil {
		log = opts.Log("")
	}
	return p.run(ctx, log)
}

// run syncs from a mixed network, and then from one with no honest peer, which must fail.
func (p plan) run(ctx context.Context, log *emit.Log) (suites.Report, error) {
	if p.peers < 1 {
		return suites.Report{}, fmt.Errorf("%d peers, want at least 1", p.peers)
	}
	r := &runner{
		truth:  fastsynctest.NewChain(p.seed, p.blocks),
		random: rand.New(rand.NewPCG(p.seed, 0)),
		config: fastsync.Config{Peers: make([]string, p.peers), Window: window, MaxHeight: p.blocks + 1, Timeout: timeout, Log: log},
		faults: map[string]int{},
	}
	r.config.WriteHeader()
	report := suites.Report{Faults: r.faults}
	for round := range p.rounds {
		local := r.truth.Prefix(0)
		if err := r.sync(ctx, strconv.Itoa(round+1), local, r.mixedPeers(round == 0)); err != nil {
			return report, err
		}
		if local.Height() != p.blocks {
			return report, fmt.Errorf("the node ended with %d of %d blocks", local.Height(), p.blocks)
		}
	}
	start := r.random.IntN(p.blocks)
	switch err := r.sync(ctx, "abandoned", r.truth.Prefix(start), r.deserters(start)); {
	case err == nil:
		return report, errors.New("a node with no honest peer says that it caught up")
	case !errors.Is(err, fastsync.ErrStalled):
		return report, err
	}
	report.Job = fmt.Sprintf("synced %d blocks from %d peers", p.blocks, p.peers)
	return report, nil
}

type runner struct {
	truth  *chain.Chain
	random *rand.Rand
	config fastsync.Config

	mu     sync.Mutex
	faults map[string]int
}

func (r *runner) count(fault string) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.faults[fault]++
}

// mixedPeers makes a fifth of the peers honest, one short, and deals the faults to the rest.
// A silent peer costs a whole time-out, so repeated rounds do without.
func (r *runner) mixedPeers(silence bool) []fastsynctest.Peer {
	peers := make([]fastsynctest.Peer, len(r.config.Peers))
	honest, height := (len(peers)+4)/5, r.truth.Height()
	deck := r.random.Perm(int(fastsynctest.Faults)) // Honest stands for the short peer
	for i := range peers {
		peers[i].Chain = r.truth
		if i < honest {
			continue
		}
		switch fault := fastsynctest.Fault(deck[(i-honest)%len(deck)]); {
		case fault == fastsynctest.Honest, fault == fastsynctest.Silent && !silence:
			peers[i].Chain = r.truth.Prefix(r.random.IntN(height))
			r.count("short")
		case fault == fastsynctest.Boast:
			peers[i].Fault = fault
		default:
			peers[i].Fault, peers[i].From = fault, 1+r.random.IntN(height/2+1)
		}
	}
	r.random.Shuffle(len(peers), func(i, j int) { peers[i], peers[j] = peers[j], peers[i] })
	return peers
}

// deserters report the whole chain and then deliver none of it.
func (r *runner) deserters(start int) []fastsynctest.Peer {
	ways := []fastsynctest.Fault{fastsynctest.Gone, fastsynctest.Withhold, fastsynctest.Forge}
	peers := make([]fastsynctest.Peer, len(r.config.Peers))
	for i := range peers {
		peers[i] = fastsynctest.Peer{Chain: r.truth, Fault: ways[i%len(ways)], From: start + 1}
	}
	return peers
}

// sync runs one instance, and checks that the node took no false block.
func (r *runner) sync(ctx context.Context, instance string, local *chain.Chain, peers []fastsynctest.Peer) (err error) {
	config := r.config
	config.Log, config.Peers = config.Log.Instance(instance), nil
	var servers []io.Closer
	defer func() {
		for _, s := range servers {
			err = errors.Join(err, s.Close())
		}
	}()
	for _, peer := range peers {
		listener, err := net.Listen("tcp", "127.0.0.1:0")
		if err != nil {
			return err
		}
		config.Peers = append(config.Peers, listener.Addr().String())
		if peer.Fault == fastsynctest.Honest {
			servers = append(servers, fastsync.Serve(listener, peer.Chain))
			continue
		}
		peer.OnFault = func() { r.count(peer.Fault.String()) }
		servers = append(servers, peer.Serve(listener))
	}
	err = fastsync.Sync(ctx, local, config)
	return cmp.Or(fastsynctest.Compare(local, r.truth), err)
}
