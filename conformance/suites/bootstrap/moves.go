package bootstrap

import (
	"errors"
	"fmt"
	"slices"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/impl/bootstrap/bootstraptest"
)

type (
	message = bootstraptest.Message
	picker  = func(n int) int
)

// Moves offers the node's own steps, and all that its peers and the network can do to it.
// Any peer may lie, so now and then a false chain gets a quorum.
func (d *driver) Moves() (moves []conformance.Move) {
	if !d.logged || d.sim.View().Head != d.config.Head.Header {
		return nil
	}
	offer := func(weight float64, name string, do func(picker)) {
		moves = append(moves, conformance.Move{Name: name, Weight: weight, Do: func(pick picker) error { do(pick); return nil }})
	}
	for _, m := range d.sim.Moves() {
		weight := 10.0
		if m.Action == "Timeout" {
			weight = 1
		}
		offer(weight, describe(m), func(picker) { d.sim.Do(m) })
	}
	for _, peer := range d.config.Known {
		if !d.sim.Readable(peer) {
			continue
		}
		offer(0.15, "volunteer "+peer, func(pick picker) { d.send(peer, d.unasked(peer, pick)) })
		if requests := d.sim.Requests(peer); len(requests) > 0 {
			take := func(pick picker) message { return d.sim.Take(peer, pick(len(requests))) }
			offer(10, "answer "+peer, func(pick picker) { d.send(peer, d.truth(take(pick))) })
			offer(2, "lie "+peer, func(pick picker) { d.send(peer, d.lie(take(pick), pick)) })
			offer(0.3, "lose a request to "+peer, func(pick picker) { take(pick) })
		}
	}
	offer(1, "wait", func(picker) { d.wait() })
	offer(1, "conspire", func(pick picker) { d.conspire(pick(chainCount)) })
	return append(moves, conformance.Move{Name: "settle", Weight: 0.5, Do: func(picker) error { return d.settle() }})
}

func (d *driver) send(peer string, m message) {
	d.last[peer] = m
	d.sim.Deliver(peer, m)
}

func (d *driver) truth(request message) message {
	if request.Kind == bootstraptest.GetCurrentBranch {
		return d.lib.branch(honest, openLength)
	}
	return d.lib.answer(request)
}

func (d *driver) lie(request message, pick picker) message {
	m := d.truth(request)
	other := d.lib.chains[fork][1]
	switch m.Kind {
	case bootstraptest.CurrentBranch:
		switch pick(4) {
		case 0:
			m = d.lib.branch(pick(chainCount), openLength+1)
		case 1:
			m.History = slices.Insert(m.History, 0, bootstraptest.Point{Hash: other.Header.Hash(), Level: m.Header.Level - int64(pick(2))})
		default:
			m = d.lib.branch(honest, pick(openLength+2))
		}
	case bootstraptest.BlockHeader:
		m.Header.Fitness++
	case bootstraptest.Operations:
		m.Ops = other.Ops[:pick(2)]
	}
	return m
}

func (d *driver) unasked(peer string, pick picker) message {
	known := d.config.Known
	switch pick(6) {
	case 0:
		return message{Kind: bootstraptest.Advertise, Peers: known[pick(len(known)):]}
	case 1:
		return message{Kind: bootstraptest.SwapRequest, Peers: []string{known[len(known)-1-pick(len(known))]}}
	case 2:
		return message{Kind: bootstraptest.SwapAck}
	case 3:
		b := d.lib.chains[honest][1+pick(openLength)]
		return message{Kind: bootstraptest.Operations, Point: point(b.Header), Ops: b.Ops}
	case 4:
		return d.last[peer] // at first, a frame that does not decode
	}
	return message{Kind: bootstraptest.Disconnect}
}

// conspire has every peer that owes its branch announce the top of one chain.
func (d *driver) conspire(chain int) {
	for _, peer := range d.config.Known {
		if requests := d.sim.Requests(peer); d.sim.Readable(peer) && len(requests) > 0 && requests[0].Kind == bootstraptest.GetCurrentBranch {
			d.sim.Take(peer, 0)
			d.send(peer, d.lib.branch(chain, openLength+1))
		}
	}
}

// settle lets the node run as Sync does, with true answers, until nothing more happens.
func (d *driver) settle() error {
	const limit = 10_000
	for range limit {
		if !d.advance() {
			if d.wait(); len(d.sim.Moves()) == 0 {
				return d.verify()
			}
		}
	}
	return fmt.Errorf("the node is still busy after %d steps", limit)
}

func (d *driver) advance() bool {
	if moves := d.sim.Moves(); len(moves) > 0 {
		d.sim.Do(moves[0])
		return true
	}
	for _, peer := range d.config.Known {
		if d.sim.Readable(peer) && len(d.sim.Requests(peer)) > 0 {
			d.send(peer, d.truth(d.sim.Take(peer, 0)))
			return true
		}
	}
	return false
}

// verify requires a head once a quorum list the honest one, unless the node was led elsewhere first.
func (d *driver) verify() error {
	v, chain := d.sim.View(), d.lib.chains[honest]
	goal := point(chain[openLength].Header)
	seated, votes := 0, 0
	for _, p := range v.Peers {
		if p.Connected || p.Greylisted {
			seated++
		}
		if p.Connected && slices.Contains(p.Branch, goal) {
			votes++
		}
	}
	misled := v.Target.Level > 0 && v.Target != goal && !slices.Contains(d.lib.branch(honest, openLength).History, v.Target)
	if v.Head == d.config.Head.Header && !misled && seated >= d.config.MinPeers && 3*votes > 2*seated {
		return errors.New("a quorum of peers serve the honest chain, and the node has adopted no head")
	}
	return nil
}
