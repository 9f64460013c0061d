package bcast

// Stats counts what a node has seen since it started.
type Stats struct {
	Steps    uint64    // decisions, each of which is an event of the log
	Refused  uint64    // messages that were forged or over MaxUnconfirmed
	Rejected uint64    // connections closed for a failed handshake or a bad frame
	Dropped  uint64    // outgoing messages lost to MaxBacklog
	Traffic  []Traffic // one for each peer, in order
}

// Traffic counts the messages for one peer. The difference is its backlog.
type Traffic struct {
	Queued       uint64
	Acknowledged uint64 // the peer has acted on these
}

// Stats returns the current counts.
func (n *Node) Stats() Stats {
	stats := Stats{Steps: n.steps.Load(), Refused: n.refused.Load(), Rejected: n.mesh.Rejected(), Dropped: n.mesh.Dropped()}
	for _, traffic := range n.mesh.Traffic() {
		stats.Traffic = append(stats.Traffic, Traffic(traffic))
	}
	return stats
}
