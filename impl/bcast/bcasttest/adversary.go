package bcasttest

import (
	"context"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/tracefit/tracefit/conformance/emit"
	"github.com/tracefit/tracefit/impl/bcast"
	"github.com/tracefit/tracefit/impl/bcast/internal/core"
	"github.com/tracefit/tracefit/impl/bcast/internal/journal"
	"github.com/tracefit/tracefit/impl/bcast/internal/link"
	"github.com/tracefit/tracefit/impl/internal/wire"
)

// adversary directs the Byzantine nodes of a run, so that they collude.
type adversary struct {
	rng      *rand.Rand
	peers    []link.Peer
	correct  []int
	traitors []*traitor
	seq      uint64
	faults   map[string]int
}

// traitor is a Byzantine node. It has a real key and real links, and no core.
type traitor struct {
	number   int
	identity link.Identity
	mesh     *link.Mesh
	journal  journal.Journal
	correct  []int

	mu     sync.Mutex
	rng    *rand.Rand
	faults map[string]int
}

func newAdversary(peers []bcast.Peer, correct []int, rng *rand.Rand) *adversary {
	a := &adversary{rng: rng, correct: correct, faults: map[string]int{}}
	for _, peer := range peers {
		a.peers = append(a.peers, link.Peer(peer))
	}
	return a
}

func (a *adversary) recruit(m *member, log *emit.Log) (*traitor, error) {
	identity, err := link.NewIdentity(m.key)
	if err != nil {
		return nil, err
	}
	t := &traitor{
		number: m.number, identity: identity, correct: a.correct, faults: map[string]int{},
		journal: journal.Journal{Log: log, Self: m.number, N: len(a.peers)},
		rng:     rand.New(rand.NewPCG(a.rng.Uint64(), 0)),
	}
	t.mesh = link.New(link.Config{
		Self: m.number, Identity: identity, Peers: a.peers, Listener: m.listener,
		MaxMessage: core.HeaderSize + maxPayload, MaxBacklog: 64 << 20, Handle: t.react,
	})
	t.mesh.Start()
	a.traitors = append(a.traitors, t)
	return t, nil
}

// react answers each correct node's INIT with anything but one honest echo.
func (t *traitor) react(_ context.Context, _ int, messages [][]byte) error {
	t.mu.Lock()
	defer t.mu.Unlock()
	for _, data := range messages {
		m, err := core.Decode(data, t.journal.N)
		if err != nil {
			return err
		}
		if m.Kind != core.Init {
			continue
		}
		switch t.rng.IntN(4) {
		case 0:
			t.faults["withheld echo"]++
		case 1:
			t.faults["partial echo"]++
			t.send(core.Echo, m, some(t.rng, t.correct, len(t.correct)/2))
		case 2:
			t.faults["repeated echo"]++
			for range 3 {
				t.send(core.Echo, m, t.correct)
			}
		case 3:
			t.faults["altered echo"]++
			m.Payload = append([]byte("not "), m.Payload[:len(m.Payload)/2]...)
			t.send(core.Echo, m, t.correct)
		}
	}
	return nil
}

func (t *traitor) send(kind core.Kind, m core.Message, to []int) {
	m.Kind = kind
	data := m.Encode()
	for _, node := range to {
		t.mesh.Send(node, data)
	}
}

// open starts a broadcast whose INIT goes to the given nodes only.
func (t *traitor) open(m core.Message, to []int) promise {
	t.journal.Open(m.ID(), func(node int) bool { return slices.Contains(to, node) })
	t.send(core.Init, m, to)
	return promise{m.ID(), m.Payload, allOrNone}
}

// invent picks a traitor and a new broadcast of its own.
func (a *adversary) invent() (*traitor, core.Message) {
	a.seq++
	t := pick(a.rng, a.traitors)
	return t, core.Message{Origin: t.number, Seq: a.seq, Payload: randomBytes(a.rng, 32)}
}

// trick plays the turn-th trick of a wave, and returns the broadcasts that it began.
func (a *adversary) trick(ctx context.Context, turn int) ([]promise, error) {
	if len(a.traitors) == 0 {
		return nil, nil
	}
	t, m := a.invent()
	switch turn % 4 {
	case 0:
		return a.forge(t, m), nil
	case 1:
		return a.equivocate(t, m), nil
	case 2:
		return a.starve(t, m), nil
	}
	if turn >= smallestWave {
		return nil, nil // each garbled frame holds up the wave for a handshake
	}
	return nil, a.garble(ctx, t)
}

// forge claims a broadcast in a correct node's name, with every voice it has.
func (a *adversary) forge(t *traitor, m core.Message) []promise {
	a.faults["forged broadcast"]++
	m.Origin = pick(a.rng, a.correct)
	t.journal.Open(m.ID(), func(int) bool { return false })
	for _, accomplice := range a.traitors {
		accomplice.send(core.Init, m, a.correct)
		for range 2 {
			accomplice.send(core.Echo, m, a.correct)
		}
	}
	return []promise{{m.ID(), m.Payload, nobody}}
}

// equivocate tells two parts of the group different payloads under one number.
func (a *adversary) equivocate(t *traitor, m core.Message) []promise {
	a.faults["equivocation"]++
	other := m
	other.Payload = randomBytes(a.rng, 33)
	order, split := some(a.rng, a.correct, len(a.correct)), 1+a.rng.IntN(len(a.correct)-1)
	promises := []promise{t.open(m, order[:split]), t.open(other, order[split:])}
	for _, accomplice := range a.traitors {
		accomplice.send(core.Echo, m, some(a.rng, a.correct, len(a.correct)/2))
		accomplice.send(core.Echo, other, a.correct)
	}
	return promises
}

// starve sends INIT to just enough nodes that relaying may start, or to one
// too few, and helps only some. Those that it reached hear its echo twice.
func (a *adversary) starve(t *traitor, m core.Message) []promise {
	a.faults["partial broadcast"]++
	n := len(a.peers)
	needed := n - 2*((n-1)/3) - len(a.traitors)
	reached := some(a.rng, a.correct, max(1, needed-a.rng.IntN(2)))
	helped := some(a.rng, a.correct, a.rng.IntN(len(a.correct)+1))
	opened := t.open(m, reached)
	t.send(core.Echo, m, slices.Concat(reached, reached))
	for _, accomplice := range a.traitors {
		accomplice.send(core.Echo, m, helped)
	}
	return []promise{opened}
}

// bypass broadcasts to every correct node but one, and echoes to all.
func (a *adversary) bypass(node int) []promise {
	a.faults["partial broadcast"]++
	t, m := a.invent()
	opened := t.open(m, slices.DeleteFunc(slices.Clone(a.correct), func(other int) bool { return other == node }))
	for _, accomplice := range a.traitors {
		accomplice.send(core.Echo, m, a.correct)
	}
	return []promise{opened}
}

// garble sends a correct node a bad frame, or a good one under a key that is
// not the group's, and waits for it to hang up.
func (a *adversary) garble(ctx context.Context, t *traitor) error {
	identity, frame := t.identity, wire.AppendFrame(nil, link.Batch{Messages: [][]byte{[]byte("garbage, not a message")}}.Encode())
	switch a.rng.IntN(3) {
	case 0:
		a.faults["garbage frame"]++
	case 1:
		a.faults["oversized frame"]++
		frame = []byte{0xff, 0xff, 0xff, 0xff}
	case 2:
		a.faults["unknown key"]++
		var err error
		if identity, err = link.NewIdentity(newKey(a.rng)); err != nil {
			return err
		}
		frame = wire.AppendFrame(nil, link.Batch{}.Encode())
	}
	victim := pick(a.rng, a.correct)
	conn, err := identity.Dial(ctx, a.peers[victim-1])
	if err != nil {
		return context.Cause(ctx) // otherwise the run cut the connection, which ends it as well
	}
	defer func() { _ = conn.Close() }()
	defer context.AfterFunc(ctx, func() { _ = conn.Close() })()
	_, _ = conn.Write(frame) // fails if the victim has hung up already
	if n, _ := io.ReadFull(conn, make([]byte, 1)); n > 0 {
		return fmt.Errorf("node %d acknowledged a frame that it should have refused", victim)
	}
	return context.Cause(ctx)
}

// tally adds the faults to total, once the traitors have stopped.
func (a *adversary) tally(total map[string]int) {
	for kind, n := range a.faults {
		total[kind] += n
	}
	for _, t := range a.traitors {
		for kind, n := range t.faults {
			total[kind] += n
		}
	}
}

// some returns n of the nodes, in random order.
func some(rng *rand.Rand, nodes []int, n int) []int {
	nodes = slices.Clone(nodes)
	rng.Shuffle(len(nodes), func(i, j int) { nodes[i], nodes[j] = nodes[j], nodes[i] })
	return nodes[:n]
}
