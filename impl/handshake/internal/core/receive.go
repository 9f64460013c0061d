package core

// Receive handles a message that peer sent on link.
func (n *Node) Receive(link Link, peer ID, m Message) {
	c := n.contacts[peer]
	switch {
	case c == nil || c.stage == banned:
		return
	case c.stage == idle:
		n.receiveUninvited(c, m)
	case c.link != link:
		return
	case m.Kind == Ping:
		if c.stage == connected {
			c.deadline = n.now + n.cfg.Idle
		}
	case m.Kind == Abort:
		n.abandoned(c)
	case m.Kind == Welcome && c.stage == calling:
		n.open(c)
	case m.Kind == Welcome || m.Kind == Bad:
		n.punish(c, Message{Kind: Bad})
	case c.stage == connected:
		n.receiveConnected(c, m)
	default:
		n.receiveHandshake(c, m)
	}
	n.replenish()
}

// receiveUninvited handles a message on a link that was turned away or given up.
// An honest peer's opening may arrive that late; the rest of a handshake cannot.
func (n *Node) receiveUninvited(c *contact, m Message) {
	switch m.Kind {
	case Bad, Meta, Ack, Disconnect:
		n.punish(c, m)
	}
}

func (n *Node) receiveHandshake(c *contact, m Message) {
	if m.Kind == Meta && c.metadata == nil {
		c.metadata = m.Metadata
	}
	switch {
	case m.Kind == Nack:
		n.declined(c, m)
	case m.Kind == Conn && c.stage <= callerConn:
		n.receiveConn(c, m)
	case (m.Kind == Meta || m.Kind == Ack) && c.stage > callerConn && !n.wants(c):
		n.decline(c, m)
	case m.Kind == Meta && c.stage == calleeConn:
		n.advance(c, calleeMeta, Meta, "ExchangeMeta", m)
	case m.Kind == Meta && c.stage == callerMeta:
		n.advance(c, callerAck, Ack, "ExchangeMeta", m)
	case m.Kind == Ack && c.stage == calleeMeta:
		n.send(c, Message{Kind: Ack})
		n.establish(c, m)
	case m.Kind == Ack && c.stage == callerAck:
		n.establish(c, m)
	default:
		n.punish(c, m)
	}
}

func (n *Node) receiveConnected(c *contact, m Message) {
	switch {
	case m.Kind == Disconnect:
		n.release(c, banned)
		n.logReceipt("HandleDisconnect", c, m)
	case m.Kind == Nack:
		// The caller declined our ack, so it never counted the connection.
		n.timeOut(c)
	case m.Kind == Conn && n.hasRoom():
		n.expel(c)
		n.logReceipt("RespondToConnectionMessage", c, m)
	default:
		n.hangUp(c)
	}
}

// open starts the handshake on a call that was welcomed.
func (n *Node) open(c *contact) {
	c.stage, c.deadline = callerConn, n.now+n.cfg.Timeout
	n.send(c, Message{Kind: Conn})
	n.logDecision("InitiateConnection", c)
}

func (n *Node) receiveConn(c *contact, m Message) {
	switch {
	case c.stage == calling:
		n.release(c, idle)
	case c.stage == welcomed:
		c.deadline = n.now + n.cfg.Timeout
		n.advance(c, calleeConn, Conn, "RespondToConnectionMessage", m)
	case n.hasRoom():
		n.advance(c, callerMeta, Meta, "RespondToConnectionMessage", m)
	default:
		n.timeOut(c) // only a manual call can have taken the last slot
	}
}

func (n *Node) hasRoom() bool {
	return n.count(func(s stage) bool { return s >= callerConn }) < n.cfg.Max
}

func (n *Node) advance(c *contact, to stage, reply Kind, action string, m Message) {
	c.stage = to
	answer := Message{Kind: reply}
	if reply == Meta {
		answer.Metadata = n.cfg.Metadata
	}
	n.send(c, answer)
	n.logReceipt(action, c, m)
}

func (n *Node) establish(c *contact, m Message) {
	c.stage, c.deadline = connected, n.now+n.cfg.Idle
	n.out = append(n.out, Command{Op: Connected, Peer: c.Peer, Message: Message{Kind: Meta, Metadata: c.metadata}})
	n.logReceipt("ExchangeAck", c, m)
}

// wants reports whether to go on with c. A node short of connections takes anyone.
func (n *Node) wants(c *contact) bool {
	connections := n.count(func(s stage) bool { return s == connected })
	return connections < n.cfg.Min || n.cfg.Admit == nil || n.cfg.Admit(c.ID, c.metadata)
}

func (n *Node) decline(c *contact, m Message) {
	offer := n.offer(c)
	n.send(c, Message{Kind: Nack, Offer: offer})
	n.release(c, banned)
	n.logNack(c, m, offer)
}

// offer lists peers that a declined node might try instead.
func (n *Node) offer(to *contact) []Peer {
	var ids []ID
	if n.cfg.Offer != nil {
		ids = n.cfg.Offer(to.ID)
	} else {
		ids = n.ids(func(c *contact) bool { return c.stage != banned })
	}
	var offer []Peer
	for _, id := range ids {
		if c := n.contacts[id]; c != nil && c.listed && c != to && len(offer) < MaxOffer {
			offer = append(offer, c.Peer)
		}
	}
	return offer
}

// declined takes a nack's offer, if the nack came in turn and the offer fits.
func (n *Node) declined(c *contact, m Message) {
	if c.stage <= callerConn || len(n.known)+len(m.Offer) > maxKnown {
		n.abandoned(c)
		return
	}
	n.learn(m.Offer)
	c.listed = false
	n.release(c, banned)
	n.logReceipt("HandleNack", c, m)
}

// abandoned handles a peer that says it has given up on this node.
func (n *Node) abandoned(c *contact) {
	if c.stage < callerConn {
		n.release(c, idle)
		return
	}
	n.timeOut(c)
}

func (n *Node) timeOut(c *contact) {
	n.expel(c)
	n.logDecision("Timeout", c)
}

func (n *Node) punish(c *contact, m Message) {
	n.expel(c)
	n.logReceipt("HandleBad", c, m)
}

func (n *Node) hangUp(c *contact) {
	n.send(c, Message{Kind: Disconnect})
	n.release(c, banned)
	n.logDecision("Disconnect", c)
}

// expel blacklists c and strikes it from the peer list. The Abort spares an honest peer its time-out.
func (n *Node) expel(c *contact) {
	if c.link != 0 {
		n.send(c, Message{Kind: Abort})
	}
	c.listed = false
	n.release(c, banned)
}
