package core

// Status is a copy of a node's state. Each list is in order of discovery.
type Status struct {
	Peers, Blacklist        []ID
	Connections, InProgress []ID
	SentConn, RecvConn      []ID
	SentMeta, RecvMeta      []ID
	SentAck, RecvAck        []ID
	// Linking lists the peers with a link on which no handshake has begun.
	Linking []ID
}

func isListed(c *contact) bool     { return c.listed }
func isBanned(c *contact) bool     { return c.stage == banned }
func isConnected(c *contact) bool  { return c.stage == connected }
func isInProgress(c *contact) bool { return c.stage.inProgress() }
func isLinking(c *contact) bool    { return c.stage == calling || c.stage == welcomed }

// reached matches the peers at or past a stage, and not yet blacklisted.
func reached(s stage) func(*contact) bool {
	return func(c *contact) bool { return c.stage >= s && c.stage != banned }
}

// Status reports what the node has exchanged with whom.
func (n *Node) Status() Status {
	return Status{
		Peers: n.ids(isListed), Blacklist: n.ids(isBanned),
		Connections: n.ids(isConnected), InProgress: n.ids(isInProgress),
		SentConn: n.ids(reached(callerConn)), RecvConn: n.ids(reached(calleeConn)),
		SentMeta: n.ids(reached(callerMeta)), RecvMeta: n.ids(reached(calleeMeta)),
		SentAck: n.ids(reached(callerAck)), RecvAck: n.ids(isConnected),
		Linking: n.ids(isLinking),
	}
}

func (n *Node) ids(match func(*contact) bool) []ID {
	var ids []ID
	for _, c := range n.known {
		if match(c) {
			ids = append(ids, c.ID)
		}
	}
	return ids
}
