package bootstrap

import (
	"bytes"
	"cmp"
	"context"
	"crypto/sha256"
	"fmt"
	"io"
	"math/rand/v2"
	"net"
	"slices"
	"time"

	"github.com/tracefit/tracefit/conformance/suites"
	"github.com/tracefit/tracefit/impl/bootstrap"
	"github.com/tracefit/tracefit/impl/bootstrap/bootstraptest"
)

const (
	defaultPeers   = 25
	defaultBlocks  = 1000
	eventsPerBlock = 9
)

var faults = []bootstraptest.Fault{
	bootstraptest.Mute, bootstraptest.FalseHead, bootstraptest.BadHistory, bootstraptest.StallHeaders,
	bootstraptest.StallOperations, bootstraptest.ForgeHeader, bootstraptest.ForgeOperations, bootstraptest.Garbage,
}

// cluster is the peers of one run.
type cluster struct {
	chain   bootstrap.Store
	servers []io.Closer
	faulty  map[*bootstraptest.Faulty]bootstraptest.Fault
	honest  []string
	config  bootstrap.Config
}

func run(ctx context.Context, opts suites.RunOptions) (suites.Report, error) {
	peers, blocks := cmp.Or(opts.Nodes, defaultPeers), defaultBlocks
	if opts.Events > 0 {
		blocks = opts.Events/eventsPerBlock + 2
	}
	if peers < 1 {
		return suites.Report{}, fmt.Errorf("a node needs at least one peer, not %d", peers)
	}
	random := rand.New(rand.NewPCG(opts.Seed, 0))
	genesis := bootstrap.Genesis(sha256.Sum256(fmt.Append(nil, opts.Seed)))
	c := cluster{chain: bootstrap.NewStore(genesis), faulty: map[*bootstraptest.Faulty]bootstraptest.Fault{}}
	defer c.close()
	if err := grow(c.chain, blocks, random); err != nil {
		return suites.Report{}, err
	}
	if err := c.start(peers, blocks, random); err != nil {
		return suites.Report{}, err
	}

	// Many strikes keep a busy machine from getting honest peers banned.
	c.config.Timeout, c.config.Strikes, c.config.Log = 250*time.Millisecond, 40, opts.Log("")
	store := bootstrap.NewStore(genesis)
	result, err := bootstrap.Sync(ctx, store, c.config)
	report := suites.Report{
		Job:    fmt.Sprintf("fetched %d blocks from %d peers, banned %d", store.Head().Header.Level, peers, len(result.Banned)),
		Faults: map[string]int{},
	}
	for peer, fault := range c.faulty {
		if n := peer.Injected(); n > 0 {
			report.Faults[string(fault)] += n
		}
	}
	if err != nil {
		return report, err
	}
	return report, c.verify(store, result)
}

func grow(chain bootstrap.Store, blocks int, random *rand.Rand) error {
	for range blocks {
		head := chain.Head()
		ops := make([][]byte, random.IntN(4))
		for i := range ops {
			ops[i] = fmt.Appendf(nil, "pay %d to %x", random.IntN(1000), random.Uint64())
		}
		context := sha256.Sum256(slices.Concat(head.Header.Context[:], bytes.Join(ops, nil)))
		if err := chain.Append(head.Next(context, 1+random.Int64N(3), ops...)); err != nil {
			return err
		}
	}
	return nil
}

// start seats as many faulty peers as a quorum allows. Of the honest ones, the
// first advertises a newcomer, the second leaves and the third hands its seat on.
func (c *cluster) start(peers, blocks int, random *rand.Rand) error {
	var servers []*bootstrap.Server
	order, faulty := random.Perm(len(faults)), (peers-1)/3
	const reserve = 2
	for i := range reserve + peers {
		listener, err := net.Listen("tcp", "127.0.0.1:0")
		if err != nil {
			return err
		}
		addr := listener.Addr().String()
		c.config.Peers = append(c.config.Peers, addr)
		if i >= reserve+peers-faulty {
			fault := faults[order[i%len(order)]]
			peer := bootstraptest.ServeFaulty(listener, c.chain, fault, random.IntN(1+blocks/peers/4))
			c.servers, c.faulty[peer] = append(c.servers, peer), fault
			continue
		}
		var friends []string
		if i == reserve {
			friends = c.honest[:1]
		}
		server := bootstrap.Serve(listener, c.chain, friends...)
		c.servers, c.honest, servers = append(c.servers, server), append(c.honest, addr), append(servers, server)
	}
	if len(servers) >= reserve+3 {
		servers[reserve+1].Retire("")
		servers[reserve+2].Retire(c.honest[1])
	}
	c.config.Reserve, c.config.Peers = c.config.Peers[:reserve], c.config.Peers[reserve:]
	random.Shuffle(peers, func(i, j int) { c.config.Peers[i], c.config.Peers[j] = c.config.Peers[j], c.config.Peers[i] })
	return nil
}

func (c *cluster) verify(store bootstrap.Store, result bootstrap.Result) error {
	head := c.chain.Head().Header
	if result.Head != head {
		return fmt.Errorf("adopted %s at level %d, but the honest head is %s at level %d", result.Head.Hash(), result.Head.Level, head.Hash(), head.Level)
	}
	for level := range head.Level + 1 {
		want, _ := c.chain.Block(level)
		if got, ok := store.Block(level); !ok || !sameBlock(got, want) {
			return fmt.Errorf("block %d differs from the honest peers'", level)
		}
	}
	for _, addr := range result.Banned {
		if slices.Contains(c.honest, addr) {
			return fmt.Errorf("banned the honest peer %s", addr)
		}
	}
	return nil
}

func sameBlock(a, b bootstrap.Block) bool {
	return a.Header == b.Header && slices.EqualFunc(a.Ops, b.Ops, bytes.Equal)
}

func (c *cluster) close() {
	for _, s := range c.servers {
		_ = s.Close() // the run's outcome is settled
	}
}
