package fastsynctest

import (
	"errors"
	"fmt"
	"slices"

	"github.com/tracefit/tracefit/impl/fastsync/chain"
	"github.com/tracefit/tracefit/impl/fastsync/internal/reactor"
	"github.com/tracefit/tracefit/impl/fastsync/scheduler"
)

// StatusQuery is how [Simulator.Asked] lists a request for a peer's height.
const StatusQuery = -1

const (
	requestTicks = 3
	// stallTicks leaves time for every peer of a small network to time out in turn.
	stallTicks = 100
)

// Simulator hosts one syncing node and its peers. Nothing happens until a
// method is called, and the same calls give the same run.
type Simulator struct {
	reactor      *reactor.Reactor
	truth, local *chain.Chain
	peers        []simulatedPeer
	ticks        int
}

type simulatedPeer struct {
	chain   *chain.Chain
	asked   []int
	closed  bool
	suspect bool // it has given the node a reason to drop it
}

// NewSimulator starts a sync of truth, scheduled by s, which must be new.
// heights says how much of truth each peer holds.
func NewSimulator(s *scheduler.Scheduler, truth *chain.Chain, heights []int) (*Simulator, error) {
	c := s.Config()
	if c.Window < reactor.MinWindow || len(heights) != c.Peers || truth.Height() < c.Start || truth.Height() > c.MaxHeight {
		return nil, fmt.Errorf("fastsynctest: want a window of at least %d, %d heights and a chain of height %d to %d",
			reactor.MinWindow, c.Peers, c.Start, c.MaxHeight)
	}
	sim := &Simulator{truth: truth, local: truth.Prefix(c.Start)}
	sim.reactor = reactor.New(sim.local, s, reactor.Config{RequestTimeout: requestTicks, StallTimeout: stallTicks, StatusInterval: 1})
	for id, height := range heights {
		sim.peers = append(sim.peers, simulatedPeer{chain: truth.Prefix(height)})
		sim.run(sim.reactor.Connected(id))
	}
	return sim, nil
}

func (s *Simulator) run(cmds []reactor.Command) {
	for _, cmd := range cmds {
		switch p := &s.peers[cmd.Peer]; {
		case cmd.Drop:
			p.closed = true
		case cmd.Message.Type == reactor.BlockRequest:
			p.asked = append(p.asked, cmd.Message.Height)
		case !slices.Contains(p.asked, StatusQuery):
			p.asked = append(p.asked, StatusQuery)
		}
	}
}

// Done reports whether the sync is over.
func (s *Simulator) Done() bool {
	done, _ := s.reactor.Done()
	return done
}

// Connected reports whether the node still talks to a peer.
func (s *Simulator) Connected(peer int) bool { return !s.peers[peer].closed }

// Asked lists the heights that a peer has yet to answer for. A dropped peer
// may still answer, as over TCP, where frames can be in flight.
func (s *Simulator) Asked(peer int) []int { return slices.Clone(s.peers[peer].asked) }

// Answer makes a peer answer for one of the heights that it was asked.
func (s *Simulator) Answer(peer, height int, f Fault) {
	p := &s.peers[peer]
	p.asked = slices.DeleteFunc(p.asked, func(h int) bool { return h == height })
	p.suspect = p.suspect || f != Honest && f != Slow
	request := reactor.Message{Type: reactor.BlockRequest, Height: height}
	if height == StatusQuery {
		request = reactor.Message{Type: reactor.StatusRequest}
	}
	if f == Gone {
		s.Disconnect(peer)
		return
	}
	for _, frame := range f.answer(p.chain, request) {
		s.run(s.reactor.Receive(peer, frame))
	}
}

// Disconnect closes a peer's connection.
func (s *Simulator) Disconnect(peer int) {
	s.peers[peer].suspect, s.peers[peer].asked = true, nil
	s.run(s.reactor.Disconnected(peer))
}

// Grow gives a peer one more block, if there is one.
func (s *Simulator) Grow(peer int) {
	s.peers[peer].chain = s.truth.Prefix(s.peers[peer].chain.Height() + 1)
}

// Request lets the node ask for one block, and reports whether it did.
func (s *Simulator) Request() bool {
	cmds := s.reactor.Request()
	s.run(cmds)
	return len(cmds) > 0
}

// Process lets the node verify or report one block, and reports whether it did.
func (s *Simulator) Process() bool {
	cmds, more := s.reactor.Process()
	s.run(cmds)
	return more
}

// Tick advances the node's clock.
func (s *Simulator) Tick() {
	s.ticks++
	for i := range s.peers {
		p := &s.peers[i]
		p.suspect = p.suspect || len(p.asked) > 0
	}
	s.run(s.reactor.Tick())
}

// Settle runs the sync to its end with no further fault. It returns an error
// unless the node then has every block that its remaining peers reported.
func (s *Simulator) Settle() error {
	// After a long wait the node may rightly give up before the last silent peer is dropped.
	hopeless := s.Done() || s.ticks+(len(s.peers)+1)*(requestTicks+1) >= stallTicks
	for steps := 0; !s.Done(); steps++ {
		if steps > 4*(s.truth.Height()+stallTicks)*(len(s.peers)+1) {
			return errors.New("the sync does not end")
		}
		busy := s.Request()
		for id := range s.peers {
			for _, height := range s.Asked(id) {
				s.Answer(id, height, Honest)
				busy = true
			}
		}
		if !s.Process() && !busy {
			s.Tick()
		}
	}
	if snap := s.reactor.Snapshot(); !hopeless && s.local.Height() < snap.Target() {
		return fmt.Errorf("the sync ended at height %d, with a peer at %d", s.local.Height(), snap.Target())
	}
	return s.Verify()
}

// Verify returns an error if the node holds a false block, has dropped a
// blameless peer, or says that it has caught up when it has not.
func (s *Simulator) Verify() error {
	snap := s.reactor.Snapshot()
	for id, p := range s.peers {
		if p.closed && !p.suspect {
			return fmt.Errorf("peer %d was dropped for no reason", id)
		}
		if removed := snap.Peers[id].State == scheduler.Removed; removed != p.closed {
			return fmt.Errorf("peer %d: removed is %t, but its connection being closed is %t", id, removed, p.closed)
		}
	}
	if snap.Stopped == scheduler.CaughtUp && s.local.Height() < snap.Target() {
		return fmt.Errorf("caught up at height %d, with a peer at %d", s.local.Height(), snap.Target())
	}
	return Compare(s.local, s.truth)
}

// Compare returns an error unless every block of got is the same in want.
func Compare(got, want *chain.Chain) error {
	for h := range got.Height() + 1 {
		a, b := got.Block(h), want.Block(h)
		if b == nil || a.Hash() != b.Hash() || a.Signature != b.Signature {
			return fmt.Errorf("the node's block %d is not that of its honest peers", h)
		}
	}
	return nil
}
