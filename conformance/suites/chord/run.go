package chord

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"sync"
	"time"

	"github.com/tracefit/tracefit/conformance/suites"
	"github.com/tracefit/tracefit/impl/chord"
)

const (
	defaultNodes = 32
	period       = 4 * time.Millisecond
	// Crashed nodes hang up at once, so these only run out when something is broken.
	replyTimeout = 30 * time.Second
	maxWait      = 60 * time.Second
	// maxGraves is how many crashed nodes keep their ports. Older ones are long forgotten.
	maxGraves = 256
)

// cluster is a ring on loopback. One goroutine steers it.
type cluster struct {
	opts    suites.RunOptions
	rand    *rand.Rand
	faults  map[string]int
	live    []*member
	graves  []*port
	burials sync.WaitGroup
	started int
	retired uint64 // the steps of crashed nodes
}

type member struct {
	*chord.Node
	port *port
}

func run(ctx context.Context, opts suites.RunOptions) (suites.Report, error) {
	opts.Nodes = cmp.Or(opts.Nodes, defaultNodes)
	if opts.Nodes < defaultBase {
		return suites.Report{}, fmt.Errorf("a ring needs at least %d nodes, not %d", defaultBase, opts.Nodes)
	}
	c := &cluster{opts: opts, rand: rand.New(rand.NewPCG(opts.Seed, 0)), faults: map[string]int{}}
	lookups, err := c.exercise(ctx)
	for _, m := range c.live {
		m.Quiesce()
	}
	report := suites.Report{Faults: c.faults}
	if err == nil {
		opts.Log("").Complete()
		report.Job = fmt.Sprintf("an ideal ring of %d nodes after %d joins answered %d lookups", len(c.live), c.started-defaultBase, lookups)
	}
	for _, m := range c.live {
		err = errors.Join(err, m.Close())
		m.port.release()
	}
	for _, p := range c.graves {
		p.release()
	}
	c.burials.Wait()
	return report, err
}

func (c *cluster) exercise(ctx context.Context) (lookups int, err error) {
	if err := c.found(ctx); err != nil {
		return 0, err
	}
	for len(c.live) < c.opts.Nodes {
		if err := c.churn(ctx, min(c.opts.Nodes-len(c.live), len(c.live), 16), nil); err != nil {
			return 0, err
		}
	}
	for c.faults["crash"] < max(c.opts.Nodes/2, 4) || c.steps() < c.opts.Events {
		if err := c.round(ctx); err != nil {
			return 0, err
		}
	}
	ideal, err := c.await(ctx, "become ideal", picture.flaw)
	if err != nil {
		return 0, err
	}
	return c.lookUp(ctx, ideal.members())
}

func (c *cluster) start() (*member, error) {
	p, err := newPort()
	if err != nil {
		return nil, err
	}
	c.started++
	name := fmt.Sprintf("node %d of seed %d", c.started, c.opts.Seed)
	node, err := chord.New(p, chord.Config{Name: name, Period: period, Timeout: replyTimeout, Log: c.opts.Log(name)})
	if err != nil {
		p.release()
		return nil, err
	}
	m := &member{node, p}
	c.live = append(c.live, m)
	return m, nil
}

func (c *cluster) found(ctx context.Context) error {
	var founders []chord.Peer
	var tasks []func(context.Context) error
	for range defaultBase {
		m, err := c.start()
		if err != nil {
			return err
		}
		founders = append(founders, m.Self())
		tasks = append(tasks, func(ctx context.Context) error { return m.Found(ctx, founders) })
	}
	if err := chord.LogHeader(chord.Config{Log: c.opts.Log("")}, founders); err != nil {
		return err
	}
	return c.together(ctx, tasks)
}

// together runs the tasks at once, and cancels them when patience runs out.
func (c *cluster) together(ctx context.Context, tasks []func(context.Context) error) error {
	ctx, cancel := context.WithCancel(ctx)
	errs := make([]error, len(tasks))
	var running, watching sync.WaitGroup
	for i, task := range tasks {
		running.Go(func() { errs[i] = task(ctx) })
	}
	watching.Go(func() {
		defer cancel()
		for tired := c.patience(); !tired() && pause(ctx, 10*period); {
		}
	})
	running.Wait()
	cancel()
	watching.Wait()
	return errors.Join(errs...)
}

// patience returns a test for having waited too long. It counts steps as well as
// time, so that a ring that works hard and gets nowhere fails soon.
func (c *cluster) patience() (tired func() bool) {
	deadline, budget := time.Now().Add(maxWait), c.steps()+len(c.live)*(1000+20*len(c.live))
	return func() bool { return time.Now().After(deadline) || c.steps() > budget }
}

func pause(ctx context.Context, d time.Duration) bool {
	select {
	case <-ctx.Done():
		return false
	case <-time.After(d):
		return true
	}
}

func (c *cluster) steps() int {
	total := c.retired
	for _, m := range c.live {
		total += m.View().Steps
	}
	return int(total)
}

// await returns a picture of the running ring with which check finds no fault.
func (c *cluster) await(ctx context.Context, goal string, check func(picture) error) (picture, error) {
	for tired := c.patience(); ; {
		p, err := c.picture()
		if err == nil {
			if err = check(p); err == nil {
				return p, nil
			}
		}
		if tired() {
			return nil, fmt.Errorf("the ring did not %s: %w", goal, err)
		}
		if !pause(ctx, period) {
			return nil, context.Cause(ctx)
		}
	}
}

// picture reads every node twice. If no list changed in between, they all held at one instant.
func (c *cluster) picture() (picture, error) {
	p, changes := picture{}, make([]uint64, len(c.live))
	for i, m := range c.live {
		v := m.View()
		ids := make([]chord.ID, len(v.Successors))
		for j, s := range v.Successors {
			ids[j] = s.ID
		}
		p[m.Self().ID], changes[i] = pointers{ids, v.Predecessor.ID}, v.Changes
	}
	for i, m := range c.live {
		if m.View().Changes != changes[i] {
			return nil, errors.New("its lists keep changing")
		}
	}
	return p, nil
}

// lookUp has every node find random keys, and the keys at the edges of a member's share.
func (c *cluster) lookUp(ctx context.Context, members []chord.ID) (lookups int, err error) {
	var tasks []func(context.Context) error
	for _, m := range c.live {
		edge := members[c.rand.IntN(len(members))]
		keys := []chord.ID{0, math.MaxUint64, m.Self().ID, edge - 1, edge, edge + 1}
		for range 4 {
			keys = append(keys, chord.Hash(fmt.Append(nil, c.rand.Uint64())))
		}
		lookups += len(keys)
		tasks = append(tasks, func(ctx context.Context) error {
			for _, key := range keys {
				got, err := m.Lookup(ctx, key)
				if err != nil {
					return fmt.Errorf("node %d looking up %d: %w", m.Self().ID, key, err)
				}
				if want := owner(members, key); got.ID != want {
					return fmt.Errorf("node %d gives key %d to %d, want %d", m.Self().ID, key, got.ID, want)
				}
			}
			return nil
		})
	}
	return lookups, c.together(ctx, tasks)
}
