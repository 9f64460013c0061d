package handshaketest

import (
	"fmt"
	"slices"

	"github.com/tracefit/tracefit/impl/handshake/internal/core"
)

// Move is one thing that can happen in a [Sim].
type Move struct {
	// Name says what the move does. Its first word is its kind.
	Name string
	// Weight is how often to choose the move, beside the others.
	Weight float64
	// Do makes the move. It asks pick for details, as numbers from 0 to n-1, of
	// which 0 is the plainest. An error means that the nodes failed at their job.
	Do func(pick func(n int) int) error
}

type picker = func(n int) int

// Moves lists what can happen now, always in the same order.
func (s *Sim) Moves() []Move {
	if len(s.seeded) < len(s.good)+len(s.bad) {
		// No node starts before all have their peers.
		return []Move{s.checked("start", 1, s.start)}
	}
	var moves []Move
	add := func(weight float64, do func(picker), words ...any) {
		name := fmt.Sprintln(words...)
		moves = append(moves, s.checked(name[:len(name)-1], weight, func(pick picker) error { do(pick); return nil }))
	}
	for _, e := range s.ends() {
		route := string(e.other().node + "->" + e.node)
		if what := e.pending(); what != "" {
			add(8, func(picker) { s.deliver(e) }, "deliver", what, route)
		}
		if !e.closed && e.handle != 0 {
			add(0.1, func(picker) { s.cut(e) }, "cut", route)
		}
		if s.isBad(e.other().node) && !e.other().closed {
			add(3, func(pick picker) { s.forge(e, pick) }, "forge", route)
		}
	}
	for _, id := range s.good {
		status := s.nodes[id].Status()
		add(1, func(picker) { s.tick(id, 1) }, "tick", id)
		add(0.1, func(pick picker) { s.tick(id, []int{timeoutTicks, idleTicks}[pick(2)]) }, "stall", id)
		for _, peer := range status.Connections {
			add(0.3, func(picker) { s.nodes[id].Disconnect(peer); s.execute(id) }, "disconnect", id+"->"+peer)
		}
		for _, peer := range status.Peers {
			if !slices.Contains(status.Blacklist, peer) && s.current(string(id), string(peer)) == nil {
				add(0.3, func(picker) { s.nodes[id].Call(peer); s.execute(id) }, "call", id+"->"+peer)
			}
		}
		for _, bad := range s.bad {
			if s.current(string(id), string(bad)) == nil {
				add(0.3, func(picker) { s.intrude(bad, id) }, "intrude", bad+"->"+id)
			}
		}
		if len(status.Peers) == 0 {
			moves = append(moves, s.checked("discover "+string(id), 1, func(pick picker) error { return s.seed(id, pick) }))
		}
	}
	add(1, func(picker) { s.drain() }, "drain")
	return append(moves, s.checked("settle", 0.3, s.settle))
}

// checked makes a move that sets the nodes free, and lets pick decide whom they decline.
func (s *Sim) checked(name string, weight float64, do func(picker) error) Move {
	return Move{name, weight, func(pick picker) error {
		s.free = true
		for _, n := range s.nodes {
			n.Automate()
		}
		s.decline = func() bool {
			if pick(3) < 2 {
				return false
			}
			s.offer = s.subset(s.all(), 0, pick)
			return true
		}
		return do(pick)
	}}
}

// subset leaves out some of ids, and keeps at least the given number.
func (s *Sim) subset(ids []core.ID, least int, pick picker) []core.ID {
	for len(ids) > least && pick(3) == 2 {
		i := pick(len(ids))
		ids = slices.Delete(ids, i, i+1)
	}
	return ids
}

func (s *Sim) seed(id core.ID, pick picker) error {
	others := slices.DeleteFunc(s.all(), func(other core.ID) bool { return other == id })
	if len(others) < s.cfg.MinPeers {
		return nil // no list is long enough
	}
	return s.Discover(string(id), convert[string](s.subset(others, s.cfg.MinPeers, pick)))
}

func (s *Sim) start(pick picker) error {
	for _, id := range s.all() {
		if !s.seeded[id] {
			if err := s.seed(id, pick); err != nil {
				return err
			}
		}
	}
	return nil
}

func (s *Sim) tick(id core.ID, times int) {
	for range times {
		s.nodes[id].Tick()
	}
	s.execute(id)
}

// intrude opens a link from a bad node, which forgets its earlier ones to that node.
func (s *Sim) intrude(bad, to core.ID) {
	for _, e := range s.ends() {
		if e.node == to && e.other().node == bad {
			e.other().closed = true
		}
	}
	s.accept(s.dial(bad, 0, to).callee)
}

// forge sends what the protocol asks for next or, one time in three, anything.
func (s *Sim) forge(e *end, pick picker) {
	proper := []core.Kind{core.Welcome, core.Conn, core.Meta, core.Ack, core.Ping}
	if e == e.link.callee || e.link.granted {
		proper = proper[1:]
	}
	m := core.Message{Kind: proper[min(e.link.turns, len(proper)-1)]}
	if pick(3) == 2 {
		m.Kind = core.Kind(pick(int(core.Ping) + 2)) // one past the last kind is garbage
	}
	if m.Kind == core.Nack {
		m.Offer = peersOf(s.subset(s.all(), 0, pick))
	}
	bad := e.other().node
	// A scripted forgery is logged as waiting at the node, where the spec lets it block a call.
	if m.Kind == core.Welcome && slices.ContainsFunc(s.forged, func(f forgery) bool { return f.from == bad && f.to == e.node }) {
		return
	}
	e.link.turns++
	e.other().closed = e.closed // one last message may cross the node's close
	s.receive(e, m.Encode())
}

// settle runs a faultless network in which the bad nodes are silent, and then
// requires connections to be mutual, and as many as the remaining peers allow.
func (s *Sim) settle(picker) error {
	s.decline = nil
	s.drain()
	// Long enough for a bad connection to expire, and for every peer to be called in vain.
	for range idleTicks + (len(s.good)+len(s.bad)+1)*(timeoutTicks+retryTicks) {
		for _, id := range s.good {
			s.tick(id, 1)
			s.drain()
		}
	}
	for _, id := range s.good {
		status := s.nodes[id].Status()
		if len(status.InProgress) > 0 {
			return fmt.Errorf("the handshakes of %s with %v never end", id, status.InProgress)
		}
		for _, peer := range status.Connections {
			if s.isBad(peer) || !slices.Contains(s.nodes[peer].Status().Connections, id) {
				return fmt.Errorf("%s stays connected to %s, which is gone", id, peer)
			}
		}
		for _, peer := range s.good {
			if len(status.Connections) < s.cfg.Min && s.cfg.Min < s.cfg.Max && s.canTake(id, peer) && s.canTake(peer, id) {
				return fmt.Errorf("%s stays at %d connections, although %s is free", id, len(status.Connections), peer)
			}
		}
	}
	return nil
}

// canTake reports whether id knows peer and has room for it. One that is short
// of connections itself may be using its last slots to call a silent peer.
func (s *Sim) canTake(id, peer core.ID) bool {
	st := s.nodes[id].Status()
	return (len(st.Connections) >= s.cfg.Min || s.cfg.Min+1 < s.cfg.Max || len(s.bad) == 0) &&
		len(st.Connections) < s.cfg.Max && slices.Contains(st.Peers, peer) &&
		!slices.Contains(st.Blacklist, peer) && !slices.Contains(st.Connections, peer)
}
