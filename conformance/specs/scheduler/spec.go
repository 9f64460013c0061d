// Package scheduler encodes scheduler.tla, Informal Systems' spec of the
// scheduler in Tendermint's fast sync.
//
// The environment and the scheduler take turns: an On... action sets inEvent
// and a handle... action answers in outEvent. An On... action's parameters are
// the fields of the event that it offers.
//
// A step costs time in proportion to numRequests and the number of peers,
// whatever ultimateHeight is.
package scheduler

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/value"
)

var (
	// Spec is scheduler.tla as published. It stops scheduling after its first window of blocks.
	Spec = define("scheduler", false)
	// Fixed is the repair: a processed height leaves the window, which is then filled up again.
	Fixed = define("scheduler-fixed", true)
)

type constants struct {
	PeerIDs        value.Value `example:"{0, 1}"`
	UltimateHeight int         `tla:"ultimateHeight" example:"2"`
	NumRequests    int         `tla:"numRequests" example:"2"`
}

func (c constants) check() error {
	switch {
	case c.PeerIDs.Kind() != value.KindSet:
		return fmt.Errorf("PeerIDs must be a set, not %v", c.PeerIDs)
	case c.PeerIDs.Has(value.Int(none)):
		return errors.New("PeerIDs must not contain -1, which is the spec's None")
	case c.PeerIDs.Len() > math.MaxInt16:
		return fmt.Errorf("PeerIDs has %d members, and at most %d are supported", c.PeerIDs.Len(), math.MaxInt16)
	case c.UltimateHeight < 0 || c.UltimateHeight >= math.MaxInt32:
		return fmt.Errorf("ultimateHeight is %d, and must be 0 to %d", c.UltimateHeight, math.MaxInt32-1)
	}
	return nil
}

// model is the spec under given constants. Peers are indexes into PeerIDs.
type model struct {
	fixed                       bool
	peerCount                   int
	ultimateHeight, numRequests int
	peerIDs, heights, blocks    conformance.Domain[int]
	templates                   templates
}

type step = conformance.Step[state]

func define(name string, fixed bool) *conformance.Spec {
	return conformance.Define(name, func(c constants) (conformance.Definition[state], error) {
		if err := c.check(); err != nil {
			return conformance.Definition[state]{}, err
		}
		m := &model{
			fixed: fixed, peerCount: c.PeerIDs.Len(), ultimateHeight: c.UltimateHeight, numRequests: c.NumRequests,
			peerIDs: conformance.Indexes(c.PeerIDs), heights: conformance.Range(0, c.UltimateHeight),
		}
		m.blocks = m.heights
		m.blocks.Encode, m.blocks.Decode = blockValue, blockHeight
		m.templates = newTemplates(m)
		def := conformance.Definition[state]{
			Init:       m.init,
			Actions:    slices.Concat(m.nextSc(), m.nextEnv()),
			Properties: m.properties(),
			Variables:  m.variables(),
			Hash:       state.hash,
			Equal:      state.equal,
		}
		if fixed {
			def.Aliases = map[string]func(*conformance.Step[state]){"FixedNext": nil, "FixedSpec": nil}
		}
		return def, nil
	})
}

func (m *model) init(x *step) {
	heights := m.heights
	if v, ok := x.Observed("scheduler", keyInitHeight); ok {
		heights = narrow(heights, v)
	} else if v, ok := x.Observed("scheduler", keyHeight); ok {
		if height, ok := v.Int(); ok {
			heights = narrow(heights, value.Int(height-1))
		}
	}
	peers := newPeerTable(slices.Repeat([]peer{{height: none}}, m.peerCount))
	for startHeight := range conformance.Exists(x, "startHeight", heights) {
		sc := record{initHeight: int32(startHeight), height: int32(startHeight + 1), peers: peers}
		x.Next(state{turn: environment, envRunning: true, scRunning: true, scheduler: sc.seal()})
	}
}
