package bootstrap

import (
	"crypto/sha256"
	"fmt"
	"slices"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/value"
	"github.com/tracefit/tracefit/impl/bootstrap"
	"github.com/tracefit/tracefit/impl/bootstrap/bootstraptest"
)

// The node's times, in ticks, and the honest head's height when the spec does not fix one.
const (
	patience   = 3
	openLength = 4
)

// driver steers the simulator. The node always works with SHA-256. Under the
// finite model its log would not fit, so it is only observed, with hashes translated.
type driver struct {
	sim    *bootstraptest.Sim
	config bootstraptest.Config
	lib    *library
	ids    map[string]value.Value
	logged bool
	last   map[string]bootstraptest.Message // each peer's latest message
}

func (d *driver) Reset(start conformance.Start) error {
	constant := func(name string) int { return int(integer(start.Constants[name])) }
	nodes := start.Constants["NODES"]
	*d = driver{ids: map[string]value.Value{}, last: map[string]bootstraptest.Message{}, config: bootstraptest.Config{
		Known: texts(nodes), Initial: texts(start.State["connections"]), Head: bootstrap.Genesis(sha256.Sum256(nil)),
		MinPeers: constant("MIN_PEERS"), MaxPeers: constant("MAX_PEERS"), MaxOps: constant("MAX_OPS"), Window: constant("WINDOW"),
		MaxScore: constant("MAX_SCORE"), Reward: constant("INCR_SCORE"), Penalty: constant("DECR_SCORE"),
		Timeout: patience, Cooldown: patience,
	}}
	length := constant("LENGTH")
	finite := length > 0
	if !finite {
		length, d.config.Head = openLength, bootstrap.Block{Header: hexHeader(field(start.State["current_head"], "header"))}
	}
	d.lib, d.logged = newLibrary(d.config.Head, length+1, d.config.MaxOps, finite), !finite
	for id := range nodes.All() {
		_, named := id.Text()
		d.ids[text(id)], d.logged = id, d.logged && named
	}
	if _, empty := d.ids[""]; empty || len(d.ids) < nodes.Len() {
		return fmt.Errorf("want nodes with distinct names that are not empty, found %v", nodes)
	}
	if !d.logged {
		start.Log = nil
	}
	d.sim = bootstraptest.NewSim(d.config, start.Log)
	return nil
}

func (d *driver) Do(call conformance.Call) error {
	var peer string
	if n, ok := call.Args["n"]; ok {
		peer = text(n)
	}
	switch call.Action {
	case "Receive":
		m, err := d.lib.message(call.Args["msg"])
		if err == nil && !d.sim.Deliver(peer, m) {
			err = fmt.Errorf("%w: the node does not read from %s", conformance.ErrImpossible, peer)
		}
		return err
	case "Timeout", "Readmit":
		d.wait()
	}
	block, aimed := call.Args["bh"]
	if p, ok := call.Args["p"]; ok {
		block, aimed = field(p, "hash"), true
	}
	moves := d.sim.Moves()
	i := slices.IndexFunc(moves, func(m bootstraptest.Move) bool {
		return string(m.Action) == call.Action && m.Peer == peer &&
			(!aimed || m.Point.Level == 0 || value.Match(block, d.lib.name(m.Point.Hash)))
	})
	if i < 0 {
		return fmt.Errorf("%w: the node offers only %q", conformance.ErrImpossible, describeAll(moves))
	}
	if ps, ok := call.Args["ps"]; ok && !d.takesFirst(peer, texts(ps)) {
		return fmt.Errorf("%w: the node seats advertised peers in its own order", conformance.ErrDeclined)
	}
	d.sim.Do(moves[i])
	return nil
}

// wait lets every time-out and cool-down run out.
func (d *driver) wait() {
	for range patience {
		d.sim.Tick()
	}
}

// takesFirst reports whether chosen are the first of the unseated peers that from has advertised.
func (d *driver) takesFirst(from string, chosen []string) bool {
	peers := d.sim.View().Peers
	offer := peers[slices.Index(d.config.Known, from)].Inbox.Peers
	var free []string
	for _, p := range peers {
		if !p.Connected && !p.Greylisted && !p.Banned && slices.Contains(offer, p.Name) {
			free = append(free, p.Name)
		}
	}
	return len(free) < len(chosen) || slices.Equal(free[:len(chosen)], chosen)
}

func describe(m bootstraptest.Move) string {
	s := string(m.Action)
	if m.Peer != "" {
		s += " " + m.Peer
	}
	if m.Point.Level > 0 {
		s += fmt.Sprintf(" level %d", m.Point.Level)
	}
	return s
}

func describeAll(moves []bootstraptest.Move) (names []string) {
	for _, m := range moves {
		names = append(names, describe(m))
	}
	return names
}
