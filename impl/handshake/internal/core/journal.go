package core

import (
	"log/slog"

	"github.com/tracefit/tracefit/conformance/emit"
)

// Journal says how a node logs its steps. The zero value logs nothing.
//
// A step is logged before the host sees its commands, so it ends before its
// messages leave. Nothing else can see it in between, so its interval can be
// as short as the logging itself.
type Journal struct {
	Log *emit.Log
	// Name gives a node's name in the log; nil means its ID.
	Name func(ID) string
	// Untraced reports the peers that keep no log. A message from one is logged
	// by its receiver, just ahead of the step that handles it.
	Untraced func(ID) bool
}

func (j Journal) name(id ID) string {
	if j.Name == nil {
		return string(id)
	}
	return j.Name(id)
}

func (j Journal) names(peers []Peer) []string {
	names := make([]string, len(peers))
	for i, p := range peers {
		names[i] = j.name(p.ID)
	}
	return names
}

// set is this node's entry in one of the spec's variables.
func (n *Node) set(variable string, match func(*contact) bool) slog.Attr {
	j := n.cfg.Journal
	var names []string
	for _, c := range n.known {
		if match(c) {
			names = append(names, j.name(c.ID))
		}
	}
	return slog.Any(variable+"["+j.name(n.cfg.ID)+"]", names)
}

func (n *Node) logDiscovery() {
	j := n.cfg.Journal
	if !j.Log.On() {
		return
	}
	start := j.Log.Now()
	j.Log.Step("InitPeers").
		Args(slog.String("n", j.name(n.cfg.ID)), slog.Any("ps", n.set("peers", isListed).Value)).
		Since(start).Emit()
}

// logDecision logs a step that no message of the handshake caused.
func (n *Node) logDecision(action string, c *contact) {
	if j := n.cfg.Journal; j.Log.On() {
		n.logStep(action, c, slog.String("n", j.name(c.ID)))
	}
}

func (n *Node) logReceipt(action string, c *contact, m Message) {
	if n.cfg.Journal.Log.On() {
		n.logStep(action, c, n.logArrival(c, m))
	}
}

func (n *Node) logNack(c *contact, m Message, offer []Peer) {
	if j := n.cfg.Journal; j.Log.On() {
		n.logStep("Nack", c, n.logArrival(c, m), slog.Any("ps", j.names(offer)))
	}
}

// logArrival logs the sending of m if its sender does not, and returns m as an argument.
func (n *Node) logArrival(c *contact, m Message) slog.Attr {
	j := n.cfg.Journal
	start := j.Log.Now()
	fields := []slog.Attr{slog.String("type", m.Kind.String()), slog.String("from", j.name(c.ID))}
	if m.Kind == Nack {
		fields = append(fields, slog.Any("peers", j.names(m.Offer)))
	}
	msg := slog.GroupAttrs("msg", fields...)
	if j.Untraced != nil && j.Untraced(c.ID) {
		j.Log.Step("BadNodeSendsGoodNodeMessage").Args(slog.String("g", j.name(n.cfg.ID)), msg).Since(start).Emit()
	}
	return msg
}

// logStep logs a step with the sets that tell c's new stage from its neighbours.
func (n *Node) logStep(action string, c *contact, args ...slog.Attr) {
	j := n.cfg.Journal
	start := j.Log.Now()
	step := j.Log.Step(action).Args(slog.String("g", j.name(n.cfg.ID))).Args(args...)
	switch c.stage {
	case callerConn:
		step.State(n.set("in_progress", isInProgress))
	case calleeConn, callerMeta:
		step.State(n.set("sent_meta", reached(callerMeta)))
	case calleeMeta, callerAck:
		step.State(n.set("sent_ack", reached(callerAck)))
	case connected:
		step.State(n.set("connections", isConnected))
	default:
		step.State(n.set("blacklist", isBanned), n.set("peers", isListed))
	}
	step.Since(start).Emit()
}
