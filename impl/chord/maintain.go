package chord

import (
	"context"
	"fmt"
	"math/rand/v2"
	"time"

	"github.com/tracefit/tracefit/impl/chord/internal/core"
)

// fingerPeriods is the number of stabilizations to one refreshed finger.
const fingerPeriods = 8

// maintain takes a step every period, and at once when one is left to finish.
func (n *Node) maintain() {
	timer := time.NewTimer(jitter(n.cfg.Period))
	defer timer.Stop()
	for {
		select {
		case <-n.ctx.Done():
			return
		case <-n.notified:
			n.finishPending()
		case <-timer.C:
			n.finishPending()
			n.step(n.ctx, n.core.Tick)
			n.finishPending()
			timer.Reset(jitter(n.cfg.Period))
		}
	}
}

func (n *Node) finishPending() {
	n.step(n.ctx, func() core.Output {
		if n.core.State().Status == core.Idle {
			return core.Output{}
		}
		return n.core.Tick()
	})
}

// step starts a step and carries its requests until it is taken or given up.
func (n *Node) step(ctx context.Context, begin func() core.Output) {
	for send := n.apply(begin); len(send) > 0; {
		ask := send[0]
		reply, l, err := n.client.call(ctx, ask)
		if err != nil {
			send = n.apply(func() core.Output {
				if ctx.Err() != nil {
					n.core.Abandon() // the silence is not the peer's
				}
				return n.core.Unanswered(ask.Seq)
			})
			continue
		}
		send = n.apply(func() core.Output { return n.core.Receive(reply) })
		if reply.Kind == core.Answer {
			n.client.finish(l, send...)
			return
		}
		n.client.finish(l)
	}
}

func (n *Node) refreshFingers() {
	for sleep(n.ctx, jitter(fingerPeriods*n.cfg.Period)) {
		n.mu.Lock()
		index, key := n.core.NextFinger()
		n.mu.Unlock()
		owner, _ := n.Lookup(n.ctx, key) // a failed lookup clears the finger
		n.mu.Lock()
		n.core.SetFinger(index, owner)
		n.mu.Unlock()
	}
}

// retry calls try every period until it succeeds or ctx ends.
func (n *Node) retry(ctx context.Context, try func() error) error {
	var cause error
	for {
		err := try()
		if err == nil {
			return nil
		}
		if cause == nil || ctx.Err() == nil {
			cause = err
		}
		if !sleep(ctx, jitter(n.cfg.Period)) {
			return fmt.Errorf("%w; the last attempt said: %w", ctx.Err(), cause)
		}
	}
}

// jitter keeps neighbours from finding each other busy time after time.
func jitter(mean time.Duration) time.Duration { return mean/2 + rand.N(mean) }

func sleep(ctx context.Context, d time.Duration) bool {
	select {
	case <-ctx.Done():
		return false
	case <-time.After(d):
		return true
	}
}
