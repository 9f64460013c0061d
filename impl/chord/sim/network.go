package sim

import (
	"fmt"
	"slices"

	"github.com/tracefit/tracefit/impl/chord"
	"github.com/tracefit/tracefit/impl/chord/internal/core"
)

// Packet names a message in flight.
type Packet struct {
	kind     core.Kind
	from, to chord.ID
	seq      uint64
}

var kindNames = map[core.Kind]string{core.Ask: "ask", core.Answer: "answer", core.Busy: "busy", core.Gone: "gone", core.Release: "release"}

// String gives the message's kind, sender and receiver.
func (p Packet) String() string { return fmt.Sprintf("%s %d->%d", kindNames[p.kind], p.from, p.to) }

func packetOf(m core.Message) Packet { return Packet{m.Kind, m.From.ID, m.To.ID, m.Seq} }

// Quiet reports whether no message is in flight.
func (r *Ring) Quiet() bool { return len(r.flight) == 0 }

// Notifying reports whether a notification is in flight, so that its receiver's State lags behind.
func (r *Ring) Notifying() bool {
	return slices.ContainsFunc(r.flight, func(m core.Message) bool { return m.Notify })
}

// Packets lists the messages that can be delivered now, in any order.
func (r *Ring) Packets() []Packet {
	var packets []Packet
	for _, m := range r.flight {
		if m.Kind != core.Answer || r.node(m.To.ID).Member() || !r.presumedDead(m.To.ID) {
			packets = append(packets, packetOf(m))
		}
	}
	return packets
}

func (r *Ring) presumedDead(id chord.ID) bool {
	for _, n := range r.nodes {
		if slices.Contains(n.sawDead, id) {
			return true
		}
	}
	return false
}

func (r *Ring) take(p Packet) (core.Message, bool) {
	i := slices.IndexFunc(r.flight, func(m core.Message) bool { return packetOf(m) == p })
	if i < 0 {
		return core.Message{}, false
	}
	m := r.flight[i]
	r.flight = slices.Delete(r.flight, i, i+1)
	return m, true
}

// Deliver hands a message to its receiver. A node that is down refuses the connection.
func (r *Ring) Deliver(p Packet) {
	m, ok := r.take(p)
	if !ok {
		return
	}
	from, to := r.node(p.from), r.node(p.to)
	if p.kind == core.Ask && !to.Member() && from.Asking() {
		from.sawDead = append(from.sawDead, p.to)
	}
	switch {
	case to.up:
		r.handle(to, to.Receive(m))
	case p.kind == core.Ask:
		r.handle(from, from.Unanswered(p.seq))
	default:
		r.hangUp(p)
	}
}

// hangUp tells a node that holds still that its answer's connection has closed.
func (r *Ring) hangUp(p Packet) {
	if p.kind == core.Answer {
		r.flight = append(r.flight, core.Message{Kind: core.Release, From: peer(p.to), To: peer(p.from), Seq: p.seq})
	}
}

// waiter returns the node that is waiting for p or its reply, if it can afford one more time-out.
func (r *Ring) waiter(p Packet) *node {
	n := r.node(p.to)
	if p.kind == core.Ask {
		n = r.node(p.from)
	}
	if p.kind == core.Release || !n.Asking() || n.request != p.seq || n.misses+len(n.sawDead) >= core.Attempts-1 {
		return nil
	}
	return n
}

// CanDelay reports whether Delay and Lose apply to p.
func (r *Ring) CanDelay(p Packet) bool { return r.waiter(p) != nil }

// Delay times out the request that p belongs to, and leaves p to arrive late.
func (r *Ring) Delay(p Packet) {
	if n := r.waiter(p); n != nil {
		n.misses++
		r.handle(n, n.Unanswered(p.seq))
	}
}

// Lose breaks the connection that carries p.
func (r *Ring) Lose(p Packet) {
	if !r.CanDelay(p) {
		return
	}
	if _, ok := r.take(p); ok {
		r.hangUp(p)
		r.Delay(p)
	}
}

// Drain delivers messages, oldest first, until none is left.
func (r *Ring) Drain() error {
	// A step takes at most two peers' worth of attempts, so more than this is a loop.
	for range 16 * core.Attempts * (1 + len(r.flight)) {
		packets := r.Packets()
		if packets == nil {
			break
		}
		r.Deliver(packets[0])
	}
	if !r.Quiet() {
		return fmt.Errorf("sim: the network does not fall quiet; %v is still in flight", packetOf(r.flight[0]))
	}
	return nil
}
