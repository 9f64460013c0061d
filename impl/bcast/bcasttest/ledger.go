package bcasttest

import (
	"bytes"
	"fmt"
	"maps"
	"slices"
	"sync"

	"github.com/tracefit/tracefit/impl/bcast"
	"github.com/tracefit/tracefit/impl/bcast/internal/core"
)

// outcome is which correct nodes must deliver a broadcast.
type outcome int

const (
	everyone  outcome = iota // its origin is correct
	nobody                   // it is forged
	allOrNone                // its origin is Byzantine
)

// promise is what the protocol guarantees about one broadcast.
type promise struct {
	id      core.ID
	payload []byte
	outcome outcome
}

// ledger keeps what each correct node has delivered since the last audit.
type ledger struct{ accounts map[int]*account }

type account struct {
	mu        sync.Mutex
	delivered []bcast.Delivery
}

func newLedger() *ledger { return &ledger{accounts: map[int]*account{}} }

// account returns the function to which a node delivers.
func (l *ledger) account(node int) func(bcast.Delivery) {
	a := new(account)
	l.accounts[node] = a
	return func(d bcast.Delivery) {
		a.mu.Lock()
		defer a.mu.Unlock()
		a.delivered = append(a.delivered, d)
	}
}

func (a *account) drain() []bcast.Delivery {
	a.mu.Lock()
	defer a.mu.Unlock()
	delivered := a.delivered
	a.delivered = nil
	return delivered
}

// audit holds the deliveries to the promises, and returns how many broadcasts were delivered.
func (l *ledger) audit(promises []promise) (int, error) {
	payloads := map[core.ID][]byte{}
	for _, p := range promises {
		if p.outcome != nobody {
			payloads[p.id] = p.payload
		}
	}
	deliverers := map[core.ID][]int{}
	for _, node := range slices.Sorted(maps.Keys(l.accounts)) {
		for _, d := range l.accounts[node].drain() {
			id := core.ID(d.ID)
			payload, sent := payloads[id]
			switch {
			case !sent:
				return 0, fmt.Errorf("node %d delivered %v, which node %d did not just broadcast", node, id, id.Origin)
			case !bytes.Equal(d.Payload, payload):
				return 0, fmt.Errorf("node %d delivered %v with the wrong payload", node, id)
			case slices.Contains(deliverers[id], node):
				return 0, fmt.Errorf("node %d delivered %v twice", node, id)
			}
			deliverers[id] = append(deliverers[id], node)
		}
	}
	for _, p := range promises {
		nodes := deliverers[p.id]
		if len(nodes) < len(l.accounts) && (p.outcome == everyone || len(nodes) > 0) {
			return 0, fmt.Errorf("only nodes %v delivered %v, expected all %d correct nodes", nodes, p.id, len(l.accounts))
		}
	}
	return len(deliverers), nil
}
