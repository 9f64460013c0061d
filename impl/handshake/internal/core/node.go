// Package core is one node of the handshake, with no I/O, clock or randomness:
// links, messages and ticks go in, and commands for the host come out.
//
// The caller and the callee exchange conn, meta and ack in strict turns. A peer
// that breaks the order, stalls, declines or hangs up is blacklisted for good.
//
// Two nodes must never both open a handshake with each other, so a caller
// speaks only after the callee's Welcome. A node welcomes a peer only if it has
// never sent it a conn, and by welcoming gives up any call of its own to it.
package core

import (
	"errors"
	"fmt"
	"slices"
)

// maxKnown bounds the peer table, which other nodes fill with their offers.
const maxKnown = 10_000

// Config describes a node. Durations count ticks.
type Config struct {
	ID       ID
	Min, Max int // the node calls peers while it has fewer than Min connections, and never exceeds Max
	MinPeers int // the least that Discover accepts
	Metadata []byte

	Timeout int // for a whole handshake, and for setting up its link
	Idle    int // silence after which a connection is dropped
	Retry   int // wait before a peer that was busy or away is called again

	// Manual leaves all calls to Call, so no slot is held back for their replies.
	Manual bool
	// Admit, if set, is asked whether a node with Min connections wants one more.
	Admit func(peer ID, metadata []byte) bool
	// Offer, if set, chooses the peers that a nack carries. Unknown ones are left out.
	Offer func(to ID) []ID

	Journal Journal
}

// Link identifies one transport connection at one node. The host numbers
// incoming links from 1 up; the node numbers its own calls from -1 down.
type Link int

// Op is something the host must do.
type Op int

// The host's operations.
const (
	Dial         Op = iota // open Link to Peer; report failure with Closed
	Send                   // send Message on Link
	Close                  // close Link after what was sent on it
	Connected              // tell the application; Message holds the peer's metadata
	Disconnected           // tell the application
)

// Command is one operation for the host.
type Command struct {
	Op      Op
	Link    Link
	Peer    Peer
	Message Message
}

// stage is how far a node has come with one peer.
type stage int

const (
	idle       stage = iota
	calling          // dialled; waits for Welcome
	welcomed         // sent Welcome; waits for conn
	callerConn       // sent conn; waits for conn
	calleeConn       // answered conn; waits for meta
	callerMeta       // sent meta; waits for meta
	calleeMeta       // answered meta; waits for ack
	callerAck        // sent ack; waits for ack
	connected
	banned
)

func (s stage) inProgress() bool { return s >= callerConn && s < connected }

// contact is what a node knows of one peer.
type contact struct {
	Peer
	listed   bool // in the node's peer list; a blacklisted peer may or may not be
	stage    stage
	link     Link
	deadline int // when the stage times out or, if idle, when to call again
	metadata []byte
}

// Node is one participant. It is not safe for concurrent use.
type Node struct {
	cfg      Config
	contacts map[ID]*contact
	known    []*contact // in order of discovery
	active   []*contact // neither idle nor banned; each holds one of Max slots
	next     int        // where in known the search for someone to call resumes
	lastCall Link
	now      int
	out      []Command
	index    string // the node's name as the key of a logged variable
}

// New returns a node that knows no peers.
func New(cfg Config) *Node {
	return &Node{cfg: cfg, contacts: map[ID]*contact{}}
}

// Automate ends manual mode.
func (n *Node) Automate() { n.cfg.Manual = false }

// Commands returns, once, what the host must do, in order.
func (n *Node) Commands() []Command {
	out := n.out
	n.out = nil
	return out
}

// Discover gives a node whose peer list is empty a new one. The node calls
// peers in this order, so the host should shuffle it.
func (n *Node) Discover(peers []Peer) error {
	if slices.ContainsFunc(n.known, func(c *contact) bool { return c.listed }) {
		return errors.New("the node still has peers")
	}
	others := map[ID]bool{}
	for _, p := range peers {
		if p.ID == "" || len(p.ID) > MaxText || len(p.Addr) > MaxText {
			return fmt.Errorf("peer %q at %q: want an ID, and at most %d bytes in each", p.ID, p.Addr, MaxText)
		}
		others[p.ID] = true
	}
	delete(others, n.cfg.ID)
	if len(others) < n.cfg.MinPeers {
		return fmt.Errorf("found %d peers, want at least %d", len(others), n.cfg.MinPeers)
	}
	n.learn(peers)
	n.logDiscovery()
	return nil
}

// learn keeps the first address heard for a peer, so an offer cannot redirect a known one.
func (n *Node) learn(peers []Peer) {
	for _, p := range peers {
		if p.ID == n.cfg.ID {
			continue
		}
		c := n.contacts[p.ID]
		if c == nil {
			c = &contact{Peer: p}
			n.contacts[p.ID] = c
			n.known = append(n.known, c)
		}
		c.listed = true
	}
}

// Tick advances time: it expires what is overdue, pings, and calls peers.
func (n *Node) Tick() {
	n.now++
	for _, c := range slices.Clone(n.active) {
		switch {
		case n.now >= c.deadline:
			n.lose(c)
		case c.stage == connected && n.now%max(1, n.cfg.Idle/4) == 0:
			n.send(c, Message{Kind: Ping})
		}
	}
	n.replenish()
}

// Disconnect ends the connection to peer, and reports whether there was one.
func (n *Node) Disconnect(peer ID) bool {
	c := n.contacts[peer]
	if c == nil || c.stage != connected {
		return false
	}
	n.hangUp(c)
	n.replenish()
	return true
}

func (n *Node) count(match func(stage) bool) int {
	total := 0
	for _, c := range n.active {
		if match(c.stage) {
			total++
		}
	}
	return total
}

func (n *Node) send(c *contact, m Message) {
	n.out = append(n.out, Command{Op: Send, Link: c.link, Peer: c.Peer, Message: m})
}

func (n *Node) close(link Link) {
	n.out = append(n.out, Command{Op: Close, Link: link})
}
