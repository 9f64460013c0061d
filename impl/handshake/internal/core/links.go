package core

import "slices"

// replenish calls peers, in turn, until enough attempts are under way to reach Min.
func (n *Node) replenish() {
	if n.cfg.Manual {
		return
	}
	for range n.known {
		if len(n.active) >= n.cfg.Min {
			return
		}
		n.next %= len(n.known)
		if c := n.known[n.next]; n.now >= c.deadline {
			n.Call(c.ID)
		}
		n.next++
	}
}

// Call dials peer, and reports whether the node was free to.
func (n *Node) Call(peer ID) bool {
	c := n.contacts[peer]
	if c == nil || c.stage != idle || len(n.active) >= n.cfg.Max {
		return false
	}
	n.lastCall--
	n.occupy(c, calling, n.lastCall)
	n.out = append(n.out, Command{Op: Dial, Link: c.link, Peer: c.Peer})
	return true
}

// Accept handles a new link from peer. Turning it away blacklists nobody, so a
// caller that finds the node full or does not belong can simply try elsewhere.
func (n *Node) Accept(link Link, peer ID) {
	c := n.contacts[peer]
	// Of two calls that cross, the one from the smaller ID survives.
	if c != nil && (c.stage == welcomed || c.stage == calling && peer < n.cfg.ID) {
		n.release(c, idle)
	}
	if c == nil || c.stage != idle || len(n.active)+n.spare() >= n.cfg.Max {
		n.close(link)
		return
	}
	n.occupy(c, welcomed, link)
	n.send(c, Message{Kind: Welcome})
}

// spare is 1 while a call awaits its conn, which the protocol lets a node read
// only if it has a free slot.
func (n *Node) spare() int {
	if n.cfg.Manual {
		return 0
	}
	return min(1, n.count(func(s stage) bool { return s == calling || s == callerConn }))
}

// Closed reports that a link to peer broke, or could not be opened.
func (n *Node) Closed(link Link, peer ID) {
	if c := n.contacts[peer]; c != nil && c.link == link {
		n.lose(c)
		n.replenish()
	}
}

// lose gives up on a peer that went silent or whose link broke.
func (n *Node) lose(c *contact) {
	switch {
	case c.stage == connected:
		// The peer may still count this connection, so this is no time-out.
		n.hangUp(c)
	case c.stage.inProgress():
		n.timeOut(c)
	default:
		n.release(c, idle)
	}
}

func (n *Node) occupy(c *contact, s stage, link Link) {
	c.stage, c.link, c.deadline = s, link, n.now+n.cfg.Timeout
	n.active = append(n.active, c)
}

// release closes c's link, if it has one, and frees its slot.
func (n *Node) release(c *contact, s stage) {
	if c.link != 0 {
		n.close(c.link)
	}
	if c.stage == connected {
		n.out = append(n.out, Command{Op: Disconnected, Peer: c.Peer})
	}
	c.stage, c.link, c.deadline, c.metadata = s, 0, n.now+n.cfg.Retry, nil
	n.active = slices.DeleteFunc(n.active, func(other *contact) bool { return other == c })
}
