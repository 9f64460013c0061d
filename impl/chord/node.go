package chord

import (
	"context"
	"errors"
	"fmt"
	"math"
	"net"
	"slices"
	"sync"

	"github.com/tracefit/tracefit/conformance/emit"
	"github.com/tracefit/tracefit/impl/chord/internal/core"
	"github.com/tracefit/tracefit/impl/chord/internal/record"
	"github.com/tracefit/tracefit/impl/internal/wire"
)

// ErrNotMember reports a node that has not joined a ring, or has been closed.
var ErrNotMember = errors.New("chord: not a member of a ring")

// integers logs identifiers as they are.
var integers record.Names

// Node is one participant of a ring. It is safe for concurrent use.
type Node struct {
	cfg      Config
	self     Peer
	server   *wire.Server
	client   client
	notified chan struct{}

	// ctx ends when Quiesce or Close begins, and stops everything that takes steps.
	ctx      context.Context
	cancel   context.CancelFunc
	stepping sync.WaitGroup

	mu       sync.Mutex
	released sync.Cond
	core     *core.Core
	log      *emit.Log
	entering bool // Found or Join is running, or has succeeded
	steps    uint64
}

// New returns a node that serves listener and takes it over, unless there is an
// error. The node is in no ring until Found or Join.
func New(listener net.Listener, cfg Config) (*Node, error) {
	if cfg.Addr == "" {
		cfg.Addr = listener.Addr().String()
	}
	cfg, err := cfg.withDefaults()
	if err != nil {
		return nil, err
	}
	self := Peer{ID: Hash([]byte(cfg.Name)), Addr: cfg.Addr}
	n := &Node{
		cfg:      cfg,
		self:     self,
		log:      cfg.Log.Node(integers.Of(self.ID)),
		server:   wire.NewServer(listener, wire.Options{MaxFrame: maxFrame}),
		client:   client{timeout: cfg.Timeout, successors: cfg.Successors, idle: map[string]*link{}},
		notified: make(chan struct{}, 1),
		core:     core.New(core.Config{Self: self, Successors: cfg.Successors, LastID: math.MaxUint64}),
	}
	n.released.L = &n.mu
	n.ctx, n.cancel = context.WithCancel(context.Background())
	n.server.Accept(n.serve)
	return n, nil
}

// Self returns the node's ID and address.
func (n *Node) Self() Peer { return n.self }

// View returns what the node knows of the ring.
func (n *Node) View() View {
	n.mu.Lock()
	defer n.mu.Unlock()
	s := n.core.State()
	return View{n.core.Member(), slices.Clone(s.Successors), s.Predecessor, n.steps, n.core.Changes()}
}

// Found makes the node one of the first members of a new ring. Every founder
// calls it with the same peers, and it returns once they all have. After an
// error from ctx it may be called again.
func (n *Node) Found(ctx context.Context, founders []Peer) error {
	if err := checkFounders(founders, n.cfg.Successors); err != nil {
		return err
	}
	if !slices.Contains(founders, n.self) {
		return fmt.Errorf("chord: %v is not among the founders", n.self)
	}
	return n.enter(ctx, func(ctx context.Context) error {
		n.mu.Lock()
		if !n.core.Member() {
			n.core.Restore(core.Founding(n.self.ID, founders, n.cfg.Successors))
		}
		n.mu.Unlock()
		// A founder that has yet to start must not be taken for dead.
		for _, p := range founders {
			if err := n.retry(ctx, func() error { _, err := n.findAt(ctx, p, p.ID); return err }); err != nil {
				return fmt.Errorf("chord: waiting for the founder at %s: %w", p.Addr, err)
			}
		}
		return nil
	})
}

// Join enters the ring of the member at addr. It keeps trying until ctx ends.
func (n *Node) Join(ctx context.Context, addr string) error {
	return n.enter(ctx, func(ctx context.Context) error {
		if n.View().Member {
			return errors.New("chord: the node has begun to found a ring; call Found again")
		}
		if err := n.retry(ctx, func() error { return n.joinOnce(ctx, addr) }); err != nil {
			return fmt.Errorf("chord: joining through %s: %w", addr, err)
		}
		return nil
	})
}

func (n *Node) joinOnce(ctx context.Context, addr string) error {
	route, err := n.find(ctx, Peer{Addr: addr}, n.self.ID)
	if err != nil {
		return err
	}
	lookup := core.NewLookup(n.self.ID, route)
	owner, err := n.resolve(ctx, lookup, n.self.ID)
	if err != nil {
		return err
	}
	if owner.ID == n.self.ID {
		return fmt.Errorf("the member at %s has the same ID", owner.Addr)
	}
	before := lookup.Predecessor()
	n.step(ctx, func() core.Output { return n.core.Join(before) })
	if !n.View().Member {
		return fmt.Errorf("the member at %s is busy, gone or no longer just before this node", before.Addr)
	}
	return nil
}

// enter runs one way into a ring, and starts maintenance if it succeeds.
func (n *Node) enter(ctx context.Context, way func(context.Context) error) error {
	n.mu.Lock()
	if n.entering || n.ctx.Err() != nil {
		n.mu.Unlock()
		return errors.New("chord: the node is closed, or has entered a ring already")
	}
	n.entering = true
	n.stepping.Add(1)
	n.mu.Unlock()
	defer n.stepping.Done()

	ctx, cancel := n.bound(ctx)
	defer cancel()
	if err := way(ctx); err != nil {
		n.mu.Lock()
		defer n.mu.Unlock()
		n.entering = false
		return err
	}
	n.stepping.Go(n.maintain)
	n.stepping.Go(n.refreshFingers)
	return nil
}

// bound returns a context that also ends when the node closes.
func (n *Node) bound(ctx context.Context) (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithCancel(ctx)
	stop := context.AfterFunc(n.ctx, cancel)
	return ctx, func() { stop(); cancel() }
}

// Quiesce ends the node's steps, and its log, for good. It still answers its
// peers. To shut down a whole ring with no repairs on the way down,
// quiesce them all and then close them.
func (n *Node) Quiesce() {
	n.stopStepping()
	n.mu.Lock()
	defer n.mu.Unlock()
	n.log = nil
}

func (n *Node) stopStepping() {
	n.mu.Lock()
	n.cancel()
	n.mu.Unlock()
	n.stepping.Wait()
}

// Close stops the node. Chord has no farewell, so to its peers this is a crash.
// If a peer is in a step that has read this node, Close lets that step end.
func (n *Node) Close() error {
	n.stopStepping()
	n.mu.Lock()
	for n.core.Held() {
		n.released.Wait()
	}
	n.applyLocked(n.core.Stop)
	n.mu.Unlock()

	n.client.close()
	return n.server.Close()
}

// apply gives the core one input and logs the step that it completes, if any.
func (n *Node) apply(input func() core.Output) []core.Message {
	n.mu.Lock()
	defer n.mu.Unlock()
	return n.applyLocked(input)
}

// applyLocked logs only the local change as the step's interval. That is sound
// because the peer that the step read holds still until the messages are sent.
func (n *Node) applyLocked(input func() core.Output) []core.Message {
	start := n.log.Now()
	out := input()
	if out.Step != "" {
		n.steps++
	}
	integers.Step(n.log, n.core, out).Since(start).Emit()
	return out.Send
}
