// Package bcasttest puts package bcast among Byzantine peers: Run over TCP on
// loopback, and Sim in memory, one step at a time.
package bcasttest

import (
	"context"
	"crypto/ed25519"
	"errors"
	"fmt"
	"log/slog"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/tracefit/tracefit/conformance/emit"
	"github.com/tracefit/tracefit/impl/bcast"
	"github.com/tracefit/tracefit/impl/bcast/internal/core"
)

const (
	maxPayload = 1 << 10
	// A wave is some correct broadcasts, and as many Byzantine tricks, at once.
	smallestWave, largestWave = 12, 240
)

// Options describe a run.
type Options struct {
	// Nodes is the size of the group. As many as it tolerates are Byzantine.
	Nodes int
	// Seed chooses the Byzantine nodes, the payloads and the faults.
	Seed uint64
	// Log returns the log of a node, or with 0 that of the run itself. Nil is off.
	Log func(node int) *emit.Log
	// Steps is the least number of steps for the correct nodes to take between them.
	// Broadcasts go out in waves until then, and there is always one wave.
	Steps int
}

// Report says what a run did.
type Report struct {
	Byzantine  []int
	Broadcasts int            // by correct nodes; every correct node delivered each
	Relayed    int            // by Byzantine nodes, and delivered by every correct node
	Faults     map[string]int // by kind
}

// cluster is the group of one run.
type cluster struct {
	rng       *rand.Rand
	log       *emit.Log
	members   []*member
	correct   []*member
	adversary *adversary
	ledger    *ledger
	report    Report
}

// member is one place in the group. A silent one is only a listener that never answers.
type member struct {
	number   int
	key      ed25519.PrivateKey
	listener *fragileListener
	node     *bcast.Node // if correct
	traitor  *traitor    // if Byzantine and not silent
}

// Run starts a group on loopback and sends waves of broadcasts through it while
// Byzantine nodes misbehave and connections break. It fails unless every correct
// node delivers exactly what the protocol promises.
func Run(ctx context.Context, options Options) (Report, error) {
	if options.Nodes < 1 {
		return Report{}, fmt.Errorf("a group of %d nodes, expected at least 1", options.Nodes)
	}
	if options.Log == nil {
		options.Log = func(int) *emit.Log { return nil }
	}
	c := &cluster{rng: rand.New(rand.NewPCG(options.Seed, 0)), log: options.Log(0), ledger: newLedger()}
	c.report.Faults = map[string]int{}
	err := c.start(options)
	for more := true; more && err == nil; more = c.steps() < options.Steps {
		err = c.wave(ctx, c.waveSize(options.Steps))
	}
	err = errors.Join(err, c.close())
	if c.adversary != nil {
		c.adversary.tally(c.report.Faults)
	}
	return c.report, err
}

func (c *cluster) steps() (total int) {
	for _, m := range c.correct {
		total += int(m.node.Stats().Steps)
	}
	return total
}

func (c *cluster) start(options Options) error {
	n, t := options.Nodes, (options.Nodes-1)/3
	peers := make([]bcast.Peer, n)
	for i := range peers {
		listener, err := listen()
		if err != nil {
			return err
		}
		m := &member{number: i + 1, key: newKey(c.rng), listener: listener}
		c.members = append(c.members, m)
		peers[i] = bcast.Peer{Addr: listener.Addr().String(), Key: m.key.Public().(ed25519.PublicKey)}
	}
	var byzantine []*member
	for _, i := range c.rng.Perm(n)[:t] {
		byzantine = append(byzantine, c.members[i])
		c.report.Byzantine = append(c.report.Byzantine, i+1)
	}
	slices.Sort(c.report.Byzantine)
	var correct []int
	for _, m := range c.members {
		if !slices.Contains(byzantine, m) {
			c.correct, correct = append(c.correct, m), append(correct, m.number)
		}
	}
	header(c.log, n, t, correct)

	for _, m := range c.correct {
		var err error
		m.node, err = bcast.Start(bcast.Config{
			Peers: peers, Key: m.key, Listener: m.listener, Log: options.Log(m.number), MaxPayload: maxPayload,
			Deliver: c.ledger.account(m.number),
		})
		if err != nil {
			return err
		}
	}
	c.adversary = newAdversary(peers, correct, c.rng)
	for i, m := range byzantine {
		if i%3 == 2 {
			c.report.Faults["silent node"]++
			continue
		}
		var err error
		if m.traitor, err = c.adversary.recruit(m, options.Log(m.number)); err != nil {
			return err
		}
	}
	return nil
}

func header(log *emit.Log, n, t int, correct []int) {
	constants := []slog.Attr{slog.Int("N", n), slog.Int("T", t), slog.Int("F", n-len(correct))}
	log.Header("bcastByz", constants, []slog.Attr{slog.Any("Corr", correct)})
}

// waveSize grows with the work left, since a large wave shares frames and is far cheaper.
func (c *cluster) waveSize(steps int) int {
	broadcasts := (steps - c.steps()) / (4 * len(c.correct))
	return max(smallestWave, min(broadcasts, largestWave, 16*len(c.correct)))
}

// wave runs some broadcasts to their end, declares them complete and audits them.
func (c *cluster) wave(ctx context.Context, size int) error {
	var sent []promise
	for i := range size {
		payload := randomBytes(c.rng, c.rng.IntN(maxPayload+1))
		id, err := pick(c.rng, c.correct).node.Broadcast(ctx, payload)
		if err != nil {
			return err
		}
		sent = append(sent, promise{core.ID(id), payload, everyone})
		tricks, err := c.adversary.trick(ctx, i)
		if err != nil {
			return err
		}
		sent = append(sent, tricks...)
		if i%(size/3) == 3 && pick(c.rng, c.correct).listener.cut(c.rng.Uint64()) {
			c.report.Faults["connection cut"]++
		}
	}
	late, err := c.lag(ctx)
	if err != nil {
		return err
	}
	sent = append(sent, late...)
	if err := c.settle(ctx, nil); err != nil {
		return err
	}
	for _, p := range sent {
		c.log.Instance(p.id.String()).Complete()
	}
	delivered, err := c.ledger.audit(sent)
	if err == nil {
		c.report.Broadcasts += size
		c.report.Relayed += delivered - size
	}
	return err
}

// lag keeps one node from hearing anything while the rest finish a broadcast
// whose INIT passed it by. It then gets all their echoes at once.
func (c *cluster) lag(ctx context.Context) ([]promise, error) {
	if err := c.settle(ctx, nil); err != nil || len(c.adversary.traitors) == 0 {
		return nil, err
	}
	c.report.Faults["slow node"]++
	slow := pick(c.rng, c.correct)
	slow.listener.gate.Lock()
	defer slow.listener.gate.Unlock()
	return c.adversary.bypass(slow.number), c.settle(ctx, slow)
}

// settle waits until nothing more can happen, except at the slow node, if any.
// A message is acknowledged only after those it causes are queued, so two idle
// sweeps with equal totals prove it.
func (c *cluster) settle(ctx context.Context, slow *member) error {
	tick := time.NewTicker(time.Millisecond)
	defer tick.Stop()
	for {
		if before, idle := c.sweep(slow); idle {
			if after, idle := c.sweep(slow); idle && after == before {
				return nil
			}
		}
		select {
		case <-ctx.Done():
			return fmt.Errorf("messages were still under way: %w", context.Cause(ctx))
		case <-tick.C:
		}
	}
}

func (c *cluster) sweep(slow *member) (queued uint64, idle bool) {
	for _, from := range c.members {
		for i, traffic := range from.traffic() {
			if to := c.members[i]; to == slow || to.node == nil && to.traitor == nil {
				continue
			}
			if traffic.Acknowledged != traffic.Queued {
				return 0, false
			}
			queued += traffic.Queued
		}
	}
	return queued, true
}

func (m *member) traffic() (all []bcast.Traffic) {
	switch {
	case m.node != nil:
		return m.node.Stats().Traffic
	case m.traitor != nil:
		for _, traffic := range m.traitor.mesh.Traffic() {
			all = append(all, bcast.Traffic(traffic))
		}
	}
	return all
}

func (c *cluster) close() (err error) {
	for _, m := range c.members {
		switch {
		case m.node != nil:
			err = errors.Join(err, m.node.Close())
		case m.traitor != nil:
			err = errors.Join(err, m.traitor.mesh.Close())
		}
	}
	// Ports are given up last, so that no node dials one that has passed to a stranger.
	for _, m := range c.members {
		err = errors.Join(err, m.listener.release())
	}
	return err
}

func pick[T any](rng *rand.Rand, from []T) T { return from[rng.IntN(len(from))] }

func randomBytes(rng *rand.Rand, n int) []byte {
	data := make([]byte, n)
	for i := range data {
		data[i] = byte(rng.Uint32())
	}
	return data
}

func newKey(rng *rand.Rand) ed25519.PrivateKey {
	return ed25519.NewKeyFromSeed(randomBytes(rng, ed25519.SeedSize))
}
