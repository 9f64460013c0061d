package core

import (
	"log/slog"
	"regexp"
	"strconv"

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
	// Integers says that every name is an integer, and is to be logged as a number.
	Integers bool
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

// Node returns an attribute that holds one node.
func (j Journal) Node(key string, id ID) slog.Attr {
	if j.Integers {
		n, _ := strconv.Atoi(j.name(id))
		return slog.Int(key, n)
	}
	return slog.String(key, j.name(id))
}

// Nodes returns an attribute that holds a set of nodes.
func (j Journal) Nodes(key string, ids []ID) slog.Attr {
	if j.Integers {
		numbers := make([]int, len(ids))
		for i, id := range ids {
			numbers[i], _ = strconv.Atoi(j.name(id))
		}
		return slog.Any(key, numbers)
	}
	names := make([]string, len(ids))
	for i, id := range ids {
		names[i] = j.name(id)
	}
	return slog.Any(key, names)
}

// Message returns m as the argument msg.
func (j Journal) Message(from ID, m Message) slog.Attr {
	fields := []slog.Attr{slog.String("type", m.Kind.String()), j.Node("from", from)}
	if m.Kind == Nack {
		fields = append(fields, j.Nodes("peers", IDs(m.Offer)))
	}
	return slog.GroupAttrs("msg", fields...)
}

// IDs returns the peers' IDs.
func IDs(peers []Peer) []ID {
	ids := make([]ID, len(peers))
	for i, p := range peers {
		ids[i] = p.ID
	}
	return ids
}

// plainName matches the names that a path can hold without quotes.
var plainName = regexp.MustCompile(`^[a-z]\w*$`)

// set is this node's entry in one of the spec's variables.
func (n *Node) set(variable string, match func(*contact) bool) slog.Attr {
	j := n.cfg.Journal
	if n.index == "" {
		if n.index = j.name(n.cfg.ID); !j.Integers && !plainName.MatchString(n.index) {
			n.index = strconv.Quote(n.index)
		}
	}
	return j.Nodes(variable+"["+n.index+"]", n.ids(match))
}

func (n *Node) logDiscovery() {
	j := n.cfg.Journal
	if !j.Log.On() {
		return
	}
	start := j.Log.Now()
	j.Log.Step("InitPeers").
		Args(j.Node("n", n.cfg.ID), j.Nodes("ps", n.ids(isListed))).
		Since(start).Emit()
}

// logDecision logs a step that no message of the handshake caused.
func (n *Node) logDecision(action string, c *contact) {
	if j := n.cfg.Journal; j.Log.On() {
		n.logStep(action, c, j.Node("n", c.ID))
	}
}

func (n *Node) logReceipt(action string, c *contact, m Message) {
	if n.cfg.Journal.Log.On() {
		n.logStep(action, c, n.logArrival(c, m))
	}
}

func (n *Node) logNack(c *contact, m Message, offer []Peer) {
	if j := n.cfg.Journal; j.Log.On() {
		n.logStep("Nack", c, n.logArrival(c, m), j.Nodes("ps", IDs(offer)))
	}
}

// logArrival logs the sending of m if its sender does not, and returns m as an argument.
func (n *Node) logArrival(c *contact, m Message) slog.Attr {
	j := n.cfg.Journal
	start := j.Log.Now()
	msg := j.Message(c.ID, m)
	if j.Untraced != nil && j.Untraced(c.ID) {
		j.Log.Step("BadNodeSendsGoodNodeMessage").Args(j.Node("g", n.cfg.ID), msg).Since(start).Emit()
	}
	return msg
}

// logStep logs a step with the sets that tell c's new stage from its neighbours.
func (n *Node) logStep(action string, c *contact, args ...slog.Attr) {
	j := n.cfg.Journal
	start := j.Log.Now()
	step := j.Log.Step(action).Args(j.Node("g", n.cfg.ID)).Args(args...)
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
