package handshake

import (
	"errors"
	"fmt"
	"log/slog"
	"maps"
	"slices"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/value"
	"github.com/tracefit/tracefit/impl/handshake/handshaketest"
)

// driver steers the simulator. Its nodes are named as the spec prints them.
type driver struct {
	sim *handshaketest.Sim
	ids map[string]value.Value
}

func name(id value.Value) string {
	if text, ok := id.Text(); ok {
		return text
	}
	return id.String()
}

func names(set value.Value) []string {
	var list []string
	for id := range set.All() {
		list = append(list, name(id))
	}
	return list
}

func (d *driver) Reset(start conformance.Start) error {
	good, bad := start.Constants["GOOD_NODES"], start.Constants["BAD_NODES"]
	cfg := handshaketest.SimConfig{Good: names(good), Bad: names(bad), Log: start.Log}
	var err [3]error
	cfg.Min, err[0] = value.To[int](start.Constants["MIN"])
	cfg.Max, err[1] = value.To[int](start.Constants["MAX"])
	cfg.MinPeers, err[2] = value.To[int](start.Constants["MIN_PEERS"])
	if err := errors.Join(err[:]...); err != nil {
		return err
	}

	d.ids = map[string]value.Value{}
	integers, texts := 0, 0
	for _, id := range slices.AppendSeq(slices.Collect(good.All()), bad.All()) {
		d.ids[name(id)] = id
		if _, ok := id.Int(); ok {
			integers++
		} else if text, _ := id.Text(); text != "" {
			texts++
		}
	}
	all := good.Len() + bad.Len()
	if cfg.Integers = integers == all; !cfg.Integers && (texts < all || len(d.ids) < all) {
		return fmt.Errorf("want nodes that are all integers or all distinct names, found %v and %v", good, bad)
	}
	d.sim = handshaketest.NewSim(cfg)
	return nil
}

func (d *driver) Do(call conformance.Call) error {
	if !d.sim.Scripted() {
		return fmt.Errorf("%w: after a move the nodes choose their own steps", conformance.ErrDeclined)
	}
	if err := local(call); err != nil {
		return err
	}
	if err := d.do(call); err != nil {
		return fmt.Errorf("%w: %w", conformance.ErrImpossible, err)
	}
	return nil
}

func (d *driver) do(call conformance.Call) error {
	if call.Action == "InitPeers" {
		return d.sim.Discover(name(call.Args["n"]), names(call.Args["ps"]))
	}
	g := name(call.Args["g"])
	switch call.Action {
	case "InitiateConnection":
		return d.sim.Call(g, name(call.Args["n"]))
	case "Disconnect":
		return d.sim.Disconnect(g, name(call.Args["n"]))
	case "Timeout":
		return d.sim.Abandon(g, name(call.Args["n"]))
	case "Nack":
		return d.sim.Decline(g, message(call.Args["msg"]), names(call.Args["ps"]))
	case "BadNodeSendsGoodNodeMessage":
		d.sim.Forge(g, message(call.Args["msg"]))
		return nil
	}
	return d.sim.Deliver(g, message(call.Args["msg"]))
}

// local refuses a step in which one node writes another's memory. Sending a message is not that.
func local(call conformance.Call) error {
	actor, ok := call.Args["g"]
	if !ok {
		return nil
	}
	for _, variable := range slices.Sorted(maps.Keys(call.After)) {
		for id, after := range call.After[variable].Pairs() {
			if before, _ := call.Before[variable].At(id); variable != "messages" && !id.Equal(actor) && !before.Equal(after) {
				return fmt.Errorf("%w: node %v takes %s, and %s[%v], which only node %v can write, goes from %v to %v",
					conformance.ErrImpossible, actor, call.Action, variable, id, id, before, after)
			}
		}
	}
	return nil
}

func message(msg value.Value) handshaketest.Message {
	kind, _ := msg.At(value.String("type"))
	from, _ := msg.At(value.String("from"))
	m := handshaketest.Message{Type: name(kind), From: name(from)}
	if offer, ok := msg.At(value.String("peers")); ok {
		m.Peers = names(offer)
	}
	return m
}

func (d *driver) Observe() []slog.Attr {
	entries := map[string]map[string]value.Value{}
	observe := func(variable, node string, v value.Value) {
		if entries[variable] == nil {
			entries[variable] = map[string]value.Value{}
		}
		entries[variable][node] = v
	}
	for node := range d.ids {
		for variable, members := range d.sim.Sets(node) {
			observe(variable, node, d.set(members))
		}
		// A free network loses messages, which the spec keeps for ever.
		if d.sim.Scripted() {
			observe("messages", node, d.messages(node))
		}
	}
	var attrs []slog.Attr
	for _, variable := range slices.Sorted(maps.Keys(entries)) {
		attrs = append(attrs, slog.Any(variable, value.Func(func(yield func(value.Value, value.Value) bool) {
			for node, v := range entries[variable] {
				if !yield(d.ids[node], v) {
					return
				}
			}
		})))
	}
	return attrs
}

func (d *driver) set(nodes []string) value.Value {
	members := make([]value.Value, len(nodes))
	for i, node := range nodes {
		members[i] = d.ids[node]
	}
	return value.Set(members...)
}

func (d *driver) messages(node string) value.Value {
	var members []value.Value
	for _, m := range d.sim.InFlight(node) {
		fields := map[string]value.Value{"type": value.String(m.Type), "from": d.ids[m.From]}
		if m.Type == "nack" {
			fields["peers"] = d.set(m.Peers)
		}
		members = append(members, value.Record(fields))
	}
	return value.Set(members...)
}

func (d *driver) Moves() []conformance.Move {
	var moves []conformance.Move
	for _, m := range d.sim.Moves() {
		moves = append(moves, conformance.Move(m))
	}
	return moves
}
