package handshake

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"math/rand/v2"
	"reflect"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/tracefit/tracefit/conformance/emit"
	"github.com/tracefit/tracefit/impl/handshake"
	"github.com/tracefit/tracefit/impl/handshake/handshaketest"
)

const (
	handshakeTimeout = time.Second
	poll             = 2 * time.Millisecond
	// settlePolls counts polls, not time, so that a busy machine gets longer.
	settlePolls = 10_000
	churnRounds = 2
)

// network is one set of real nodes on loopback, and one behaviour of the spec.
type network struct {
	shape
	rng    *rand.Rand
	log    func(node string) *emit.Log
	faults map[string]int
	stall  bool // bad peers may sit out a time-out

	nodes    []*handshake.Node
	rogues   []*handshaketest.Rogue
	names    map[string]string // by ID
	declined atomic.Int64
	opened   atomic.Int64
}

func (n *network) run(ctx context.Context) (err error) {
	running, stop := context.WithCancel(ctx)
	var loops sync.WaitGroup
	defer func() {
		stop()
		loops.Wait()
		err = errors.Join(err, n.close())
	}()
	if err := n.listen(); err != nil {
		return err
	}
	// The spec lets no node start before all have their peers.
	if err := n.discover(); err != nil {
		return err
	}
	for _, node := range n.nodes {
		loops.Go(func() { _ = node.Run(running) }) // fails only when called twice
	}
	if err := n.injectFaults(ctx); err != nil {
		return err
	}
	if err := n.settle(ctx); err != nil {
		return err
	}
	stop()
	loops.Wait()
	// The spec expects a node that ran out of peers to go on and blacklist those
	// that are gone, so only a network without one has finished.
	switch stranded := n.stranded(); {
	case stranded == 0:
		n.log("").Complete()
	case 2*stranded > len(n.nodes):
		return fmt.Errorf("%d of %d nodes ran out of peers", stranded, len(n.nodes))
	}
	return nil
}

func (n *network) listen() error {
	n.names = map[string]string{}
	bad := map[string]bool{}
	for _, name := range n.bad {
		rogue, err := handshaketest.NewRogue(n.rng.Uint64())
		if err != nil {
			return err
		}
		n.rogues = append(n.rogues, rogue)
		n.names[rogue.Self().ID], bad[rogue.Self().ID] = name, true
	}
	for i, name := range n.good {
		node, err := handshake.Listen(handshake.Config{
			Addr: "127.0.0.1:0", Min: n.min, Max: n.max, MinPeers: n.minPeers,
			Metadata: []byte(name), Timeout: handshakeTimeout, Admit: n.admit(i),
			OnConnect: func(string, []byte) { n.opened.Add(1) },
			Log:       n.log(name),
			LogName: func(id string) string {
				if other, known := n.names[id]; known {
					return other
				}
				return name // Listen asks before the node's own ID is known here
			},
			Untraced: func(id string) bool { return bad[id] },
		})
		if err != nil {
			return err
		}
		n.nodes = append(n.nodes, node)
		n.names[node.Self().ID] = name
	}
	return nil
}

// admit makes every other node decline one peer, once it has enough connections.
func (n *network) admit(node int) func(string, []byte) bool {
	picky := n.roomy && node%2 == 0
	return func(string, []byte) bool {
		if !picky {
			return true
		}
		picky = false
		n.declined.Add(1)
		return false
	}
}

// discover gives each node all the others, or all but one, in an order of its
// own, so that some calls come from strangers and some offers are news.
func (n *network) discover() error {
	var everyone []handshake.Peer
	for _, rogue := range n.rogues {
		everyone = append(everyone, rogue.Self())
		log := n.log(n.names[rogue.Self().ID])
		log.Step("InitPeers").Args(slog.String("n", n.names[rogue.Self().ID]), slog.Any("ps", n.good)).Since(log.Now()).Emit()
	}
	everyone = append(everyone, n.goodPeers()...)
	for _, node := range n.nodes {
		others := slices.DeleteFunc(n.shuffled(everyone), func(p handshake.Peer) bool { return p == node.Self() })
		if n.roomy {
			others = others[1:]
		}
		if err := node.Discover(others); err != nil {
			return err
		}
	}
	return nil
}

func (n *network) goodPeers() []handshake.Peer {
	var peers []handshake.Peer
	for _, node := range n.nodes {
		peers = append(peers, node.Self())
	}
	return peers
}

func (n *network) shuffled(peers []handshake.Peer) []handshake.Peer {
	peers = slices.Clone(peers)
	n.rng.Shuffle(len(peers), func(i, j int) { peers[i], peers[j] = peers[j], peers[i] })
	return peers
}

// injectFaults lets the bad peers loose while good nodes hang up on each other,
// and then takes the bad peers off the network.
func (n *network) injectFaults(ctx context.Context) error {
	var calls []<-chan struct{}
	for _, rogue := range n.rogues {
		calls = append(calls, rogue.Start(n.shuffled(n.goodPeers()), n.stall))
	}
	for range churnRounds {
		if err := n.await(ctx, n.reachedMin); err != nil {
			return err
		}
		if n.roomy {
			n.churn()
		}
	}
	for _, done := range calls {
		select {
		case <-done:
		case <-ctx.Done():
			return context.Cause(ctx)
		}
	}
	for _, rogue := range n.rogues {
		if err := rogue.Close(); err != nil {
			return err
		}
		for kind, count := range rogue.Faults() {
			n.faults[kind] += count
		}
	}
	return nil
}

// churn makes a third of the nodes hang up on a peer, all at once.
func (n *network) churn() {
	var callers sync.WaitGroup
	var hungUp atomic.Int64
	for _, i := range n.rng.Perm(len(n.nodes))[:len(n.nodes)/3] {
		node, choice := n.nodes[i], n.rng.Int()
		callers.Go(func() {
			if c := node.Status().Connections; len(c) > 0 && node.Disconnect(c[choice%len(c)]) {
				hungUp.Add(1)
			}
		})
	}
	callers.Wait()
	n.faults["hang-up"] += int(hungUp.Load())
}

// snapshot is each good node's status, by ID.
type snapshot map[string]handshake.Status

func (n *network) snapshot() snapshot {
	s := snapshot{}
	for _, node := range n.nodes {
		s[node.Self().ID] = node.Status()
	}
	return s
}

// await polls until check passes, and returns its last complaint if it never does.
func (n *network) await(ctx context.Context, check func(snapshot) error) (err error) {
	for range settlePolls {
		if err = check(n.snapshot()); err == nil {
			return nil
		}
		select {
		case <-time.After(poll):
		case <-ctx.Done():
			return context.Cause(ctx)
		}
	}
	return err
}

// reachedMin requires MIN connections of every node that still has a peer to connect to.
func (n *network) reachedMin(s snapshot) error {
	canTake := func(status handshake.Status, peer string) bool {
		return len(status.Connections) < n.max && slices.Contains(status.Peers, peer) &&
			!slices.Contains(status.Blacklist, peer) && !slices.Contains(status.Connections, peer)
	}
	for id, status := range s {
		if len(status.Connections) >= n.min {
			continue
		}
		for peer, other := range s {
			if canTake(status, peer) && canTake(other, id) {
				return fmt.Errorf("%s stays at %d of %d connections, although %s is free", n.names[id], len(status.Connections), n.min, n.names[peer])
			}
		}
	}
	return nil
}

// stranded counts the nodes that are short of connections.
func (n *network) stranded() int {
	count := 0
	for _, status := range n.snapshot() {
		if len(status.Connections) < n.min {
			count++
		}
	}
	return count
}

// settle waits for the job to be done and for the nodes to rest. A snapshot is
// not taken at one instant, so it counts only if the next one is the same.
func (n *network) settle(ctx context.Context) error {
	return n.await(ctx, func(s snapshot) error {
		if err := n.reachedMin(s); err != nil {
			return err
		}
		for id, status := range s {
			if len(status.Pending) > 0 {
				return fmt.Errorf("%s never finishes its handshake with %s", n.names[id], n.names[status.Pending[0]])
			}
			for _, peer := range status.Connections {
				if !slices.Contains(s[peer].Connections, id) {
					return fmt.Errorf("%s stays connected to %s, which is gone", n.names[id], n.names[peer])
				}
			}
		}
		if !reflect.DeepEqual(s, n.snapshot()) {
			return errors.New("the nodes never come to rest")
		}
		return nil
	})
}

func (n *network) close() error {
	var errs []error
	for _, rogue := range n.rogues {
		errs = append(errs, rogue.Close())
	}
	for _, node := range n.nodes {
		errs = append(errs, node.Close())
	}
	if declined := n.declined.Load(); declined > 0 {
		n.faults["peer declined"] += int(declined)
	}
	return errors.Join(errs...)
}

// leastEvents counts steps that were certainly logged: one to find peers, three
// or more to open a connection, and one to blacklist a peer.
func (n *network) leastEvents() int {
	events := len(n.good) + len(n.bad) + 3*int(n.opened.Load())
	for _, status := range n.snapshot() {
		events += len(status.Blacklist)
	}
	return events
}
