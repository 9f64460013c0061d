package bootstrap

import (
	"errors"
	"fmt"

	"github.com/tracefit/tracefit/conformance/specs/internal/bitset"
)

// The chains of BootstrapModel.tla, by their context.
const (
	honest = iota
	fork
	alien
)

// maxLength keeps the model's integers for different operations apart.
const maxLength = 8

// world is the finite environment of BootstrapModel.tla.
type world struct {
	*codec
	length                  int64
	ahead, faulty, stalling bitset.Set
	lies                    []message // from nobody yet
}

func newWorld(m *spec) (*world, error) {
	ahead, okAhead := m.decodePeers(m.Ahead)
	slow, okSlow := m.decodePeers(m.Slow)
	faulty, okFaulty := m.decodePeers(m.Faulty)
	switch {
	case m.Length < 1 || m.Length > maxLength:
		return nil, fmt.Errorf(`ASSUME LENGTH \in 1..%d is false`, maxLength)
	case !okAhead || !okSlow || !okFaulty:
		return nil, errors.New(`ASSUME AHEAD \cup SLOW \cup FAULTY \subseteq NODES is false`)
	case len(m.InitChain) > 0:
		return nil, errors.New("the finite model starts from genesis, so give either LENGTH or INIT_CHAIN")
	}
	w := &world{codec: &m.codec, length: m.Length, ahead: ahead, faulty: faulty, stalling: slow.Union(faulty)}
	for v := range m.Lies.All() {
		name, _ := v.Text()
		lie, err := w.lie(name, m.all, m.all.Minus(m.first))
		if err != nil {
			return nil, fmt.Errorf("%s in LIES: %w", v, err)
		}
		w.lies = append(w.lies, lie)
	}
	return w, nil
}

func hashAt(c, l int64) digest {
	switch {
	case l > 0:
		return smallDigest(100*(c+1) + l)
	case c == alien:
		return smallDigest(0)
	}
	return smallDigest(100)
}

func (w *world) headerAt(c, l int64) *header {
	return w.newHeader(fields{level: l, predecessor: hashAt(c, l-1), context: smallDigest(c), fitness: (c + 1) * l, opsHash: smallDigest(10*c + l)})
}

func (w *world) locator(c, l int64) message {
	msg := message{kind: currentBranchMsg, header: w.headerAt(c, l)}
	for l--; l > 0; l-- {
		msg.history = append(msg.history, place{hashAt(c, l), l})
	}
	return msg
}

func (w *world) lie(name string, all, spare bitset.Set) (message, error) {
	switch name {
	case "fork":
		return w.locator(fork, w.length+1), nil
	case "alien":
		return w.locator(alien, w.length+1), nil
	case "locator":
		return message{kind: currentBranchMsg, header: w.headerAt(honest, 1), history: []place{{hashAt(fork, 1), 1}}}, nil
	case "header":
		return message{kind: blockHeaderMsg, header: w.headerAt(fork, 1)}, nil
	case "operations":
		return message{kind: operationMsg, operation: w.newOperation(hashAt(honest, 1), []digest{w.headerAt(fork, 1).opsHash})}, nil
	case "disconnect":
		return message{kind: disconnectMsg}, nil
	case "advertise":
		return message{kind: advertiseMsg, peers: all}, nil
	case "swap":
		if spare.Empty() {
			return message{}, errors.New("it needs a node outside INIT_CONNECTIONS")
		}
		return message{kind: swapRequestMsg, peers: bitset.Of(spare.Min())}, nil
	case "leave":
		return message{kind: swapAckMsg}, nil
	}
	return message{}, errors.New("want fork, alien, locator, header, operations, disconnect, advertise, swap or leave")
}

func (w *world) sendable(s *state, n int) (msgs []*message) {
	send := func(msg message) {
		msg.from = n
		msgs = append(msgs, &msg)
	}
	if s.sentGetBranch.Has(n) && s.silent.Has(n) {
		level := w.length
		if w.ahead.Has(n) {
			level++
		}
		send(w.locator(honest, level))
	}
	for to, p := range s.sentGetHeaders.all {
		if to == n {
			send(message{kind: blockHeaderMsg, header: w.headerAt(p.hash.int()/100-1, p.level)})
		}
	}
	for to, r := range s.sentGetOps.all {
		if to == n {
			send(message{kind: operationMsg, operation: w.newOperation(r.hash, []digest{r.opsHash})})
		}
	}
	if w.faulty.Has(n) {
		for _, lie := range w.lies {
			send(lie)
		}
	}
	return msgs
}
