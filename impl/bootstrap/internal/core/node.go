// Package core is a bootstrapping node with no I/O, clock or randomness.
// A host feeds it messages and ticks, picks among its moves, and carries out their effects.
package core

import (
	"slices"

	"github.com/tracefit/tracefit/impl/bootstrap/internal/block"
	"github.com/tracefit/tracefit/impl/bootstrap/internal/protocol"
)

// Config is a node's settings. Times are in ticks.
type Config struct {
	Known   []string // every peer that may ever get a seat
	Initial []string // those that have one at the start
	Head    block.Block

	MinPeers, MaxPeers, MaxOps, Window int
	MaxScore, Reward, Penalty          int
	Timeout, Cooldown                  int64
}

// Node downloads one chain. It is not safe for concurrent use.
type Node struct {
	cfg    Config
	peers  []*peer
	byName map[string]*peer
	now    int64
	asks   int64 // requests made so far

	head, tip hashed // the adopted head and the last block applied
	adopted   bool

	target  block.Point // level 0 before one is chosen
	missing block.Point // the next header down; level 0 when there is none
	headers []hashed    // from the target down, so the next block to apply is last
	bodies  []body      // the operations of the lowest headers, lowest first
	memory  int         // headers and operations in the two queues

	effects Effects
}

type hashed struct {
	block.Header
	hash block.Hash
}

func withHash(h block.Header) hashed { return hashed{h, h.Hash()} }

func (h hashed) point() block.Point { return block.Point{Hash: h.hash, Level: h.Level} }

type body struct {
	ops [][]byte
	ids []block.Hash
}

// Effects are what a host must do after a move.
type Effects struct {
	HangUp  string   // a peer whose connection is to be closed
	Dial    []string // peers to connect to
	To      string   // a peer to send Request to
	Request protocol.Message
	Apply   *block.Block
}

// New returns a node. Its host must dial cfg.Initial.
func New(cfg Config) *Node {
	n := &Node{cfg: cfg, byName: map[string]*peer{}, head: withHash(cfg.Head.Header)}
	n.tip = n.head
	for _, name := range cfg.Known {
		p := &peer{name: name, score: cfg.MaxScore}
		p.forget()
		if slices.Contains(cfg.Initial, name) {
			p.seat = connected
		}
		n.peers, n.byName[name] = append(n.peers, p), p
	}
	return n
}

// Tick advances the node's time.
func (n *Node) Tick() { n.now++ }

// Readable reports whether the node will take a message from a peer now.
func (n *Node) Readable(from string) bool {
	p := n.byName[from]
	return !n.adopted && p != nil && p.seat == connected && p.inbox == nil
}

// Receive takes a message from a peer, and returns the move that this was. It
// returns false if the peer is not Readable, or names only unknown peers.
func (n *Node) Receive(from string, m protocol.Message) (Move, bool) {
	if !n.Readable(from) {
		return Move{}, false
	}
	in := &letter{Message: m}
	switch m.Kind {
	case protocol.CurrentBranch, protocol.BlockHeader:
		in.Point = withHash(m.Header).point()
	case protocol.Operations:
		in.ids = block.IDs(m.Ops)
	case protocol.Advertise, protocol.SwapRequest:
		in.Peers = n.names(func(p *peer) bool { return slices.Contains(m.Peers, p.name) })
		if len(in.Peers) == 0 {
			return Move{}, false
		}
	}
	n.byName[from].inbox = in
	return Move{Action: Receive, Peer: from}, true
}

// Head returns the adopted head, which until the end is the one the node began with.
func (n *Node) Head() block.Header { return n.head.Header }

// Confirmed reports whether a quorum of peers have sent the node's head.
func (n *Node) Confirmed() bool { return n.confirmed(n.head) }

// Done reports whether the node has adopted a head, or was at the best one all along.
func (n *Node) Done() bool {
	if n.adopted || n.target.Level > 0 {
		return n.adopted
	}
	votes := n.count(func(p *peer) bool { return p.seat == connected && (p.lists(n.tip.point()) || p.holds(n.tip.hash)) })
	return n.quorum(votes) && n.unbeaten(n.tip.Level)
}

// Waiting reports whether an answer, a time-out or a readmission is still to come.
func (n *Node) Waiting() bool {
	return n.count(func(p *peer) bool { return p.seat == greylisted || len(p.requests) > 0 }) > 0
}

// Banned returns the names of the banned peers.
func (n *Node) Banned() []string { return n.at(banned) }

func (n *Node) at(s seat) []string { return n.names(func(p *peer) bool { return p.seat == s }) }

func (n *Node) names(keep func(*peer) bool) (names []string) {
	for _, p := range n.peers {
		if keep(p) {
			names = append(names, p.name)
		}
	}
	return names
}

func (n *Node) count(keep func(*peer) bool) (total int) {
	for _, p := range n.peers {
		if keep(p) {
			total++
		}
	}
	return total
}

// pending returns the i'th header that waits to be applied, counting from 0.
func (n *Node) pending(i int) hashed { return n.headers[len(n.headers)-1-i] }

// links reports whether h can be the next header down.
func (n *Node) links(h block.Header) bool {
	switch {
	case h.Level != n.missing.Level, h.Fitness <= n.tip.Fitness:
		return false
	case len(n.headers) > 0 && h.Fitness >= n.pending(0).Fitness:
		return false
	}
	return h.Level > n.tip.Level+1 || h.Predecessor == n.tip.hash
}
