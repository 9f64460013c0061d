// Package handshaketest holds what tests of package handshake need: a
// deterministic simulator that hosts the same protocol core as the TCP node, and
// a bad peer that speaks the real wire protocol on loopback.
package handshaketest

import (
	"log/slog"
	"slices"

	"github.com/tracefit/tracefit/conformance/emit"
	"github.com/tracefit/tracefit/impl/handshake/internal/core"
)

// Simulated durations, in ticks.
const (
	timeoutTicks = 3
	idleTicks    = 8
	retryTicks   = 1
)

// SimConfig describes a simulated network.
type SimConfig struct {
	// Good nodes run the protocol. The simulator plays the bad ones.
	Good, Bad          []string
	Min, Max, MinPeers int
	// Log takes every node's steps. With Integers, names are logged as numbers.
	Log      *emit.Log
	Integers bool
}

// Sim is a network of nodes with no clock, goroutine or randomness.
//
// It starts out scripted: nothing happens but the steps that its methods ask
// for, and the simulator itself grants each call. The first of its [Sim.Moves]
// lets the nodes run free, with their own timers, calls and link set-up.
type Sim struct {
	cfg       SimConfig
	good, bad []core.ID
	nodes     map[core.ID]*core.Node
	journal   core.Journal
	badPeers  map[core.ID][]core.ID
	seeded    map[core.ID]bool // the nodes that have had a peer list
	links     []*simLink
	lastLink  core.Link
	forged    []forgery // scripted messages of bad nodes, not yet delivered
	free      bool

	// decline and offer answer the nodes' questions during one step.
	decline func() bool
	offer   []core.ID
}

type forgery struct {
	from, to core.ID
	message  core.Message
}

// NewSim returns a network in which no node knows any other.
func NewSim(cfg SimConfig) *Sim {
	s := &Sim{
		cfg: cfg, good: convert[core.ID](cfg.Good), bad: convert[core.ID](cfg.Bad),
		nodes: map[core.ID]*core.Node{}, badPeers: map[core.ID][]core.ID{}, seeded: map[core.ID]bool{},
	}
	// A script logs a forgery when it is sent, and a free node when it is handled.
	s.journal = core.Journal{Log: cfg.Log, Integers: cfg.Integers, Untraced: func(id core.ID) bool { return s.free && s.isBad(id) }}
	for _, id := range s.good {
		journal := s.journal
		journal.Log = cfg.Log.Node(string(id))
		s.nodes[id] = core.New(core.Config{
			ID: id, Min: cfg.Min, Max: cfg.Max, MinPeers: cfg.MinPeers, Metadata: []byte(id),
			Timeout: timeoutTicks, Idle: idleTicks, Retry: retryTicks, Manual: true, Journal: journal,
			Admit: func(core.ID, []byte) bool { return s.decline == nil || !s.decline() },
			Offer: func(core.ID) []core.ID { return s.offer },
		})
	}
	return s
}

func convert[To, From ~string](list []From) []To {
	out := make([]To, len(list))
	for i, x := range list {
		out[i] = To(x)
	}
	return out
}

func (s *Sim) isBad(id core.ID) bool { return s.nodes[id] == nil }

func (s *Sim) all() []core.ID { return slices.Concat(s.good, s.bad) }

func peersOf(ids []core.ID) []core.Peer {
	peers := make([]core.Peer, len(ids))
	for i, id := range ids {
		peers[i].ID = id
	}
	return peers
}

// Scripted reports whether no move has been made yet.
func (s *Sim) Scripted() bool { return !s.free }

// Sets returns a node's sets of peers, under the names of the spec's variables.
func (s *Sim) Sets(node string) map[string][]string {
	st := core.Status{Peers: s.badPeers[core.ID(node)]}
	if n := s.nodes[core.ID(node)]; n != nil {
		st = n.Status()
	}
	names := convert[string, core.ID]
	return map[string][]string{
		"peers": names(st.Peers), "blacklist": names(st.Blacklist),
		"connections": names(st.Connections), "in_progress": names(st.InProgress),
		"sent_conn": names(st.SentConn), "recv_conn": names(st.RecvConn),
		"sent_meta": names(st.SentMeta), "recv_meta": names(st.RecvMeta),
		"sent_ack": names(st.SentAck), "recv_ack": names(st.RecvAck),
	}
}

// Discover gives a node its peer list.
func (s *Sim) Discover(node string, peers []string) error {
	id, ids := core.ID(node), convert[core.ID](peers)
	if s.isBad(id) {
		s.badPeers[id] = ids
		s.logStep("InitPeers", s.journal.Node("n", id), s.journal.Nodes("ps", ids))
	} else if err := s.nodes[id].Discover(peersOf(ids)); err != nil {
		return err
	}
	s.seeded[id] = true
	return nil
}

// logStep logs what a bad node does.
func (s *Sim) logStep(action string, args ...slog.Attr) { s.cfg.Log.Step(action).Args(args...).Emit() }
