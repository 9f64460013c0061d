package bcast

import (
	"errors"
	"fmt"
	"log/slog"
	"slices"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/value"
	"github.com/tracefit/tracefit/impl/bcast/bcasttest"
)

// driver steers one simulated broadcast.
type driver struct {
	sim     *bcasttest.Sim
	options bcasttest.SimOptions
	correct []int
}

func (d *driver) Reset(start conformance.Start) error {
	n, errN := value.To[int](start.Constants["N"])
	t, errT := value.To[int](start.Constants["T"])
	pc, errPC := value.To[[]string](start.State["pc"])
	if err := errors.Join(errN, errT, errPC); err != nil {
		return err
	}
	d.options, d.correct = bcasttest.SimOptions{N: n, T: t, Log: start.Log}, nil
	for i, location := range pc {
		if location == "V1" {
			d.options.Reached = append(d.options.Reached, i+1)
		}
		if start.State["Faulty"].Has(value.Int(i + 1)) {
			d.options.Byzantine = append(d.options.Byzantine, i+1)
		} else {
			d.correct = append(d.correct, i+1)
		}
	}
	var err error
	d.sim, err = bcasttest.NewSim(d.options)
	return err
}

// Do delivers the step's messages and lets the node decide what follows. A
// process at V1 has its INIT in flight, which arrives only for UponV1.
func (d *driver) Do(call conformance.Call) error {
	if call.Action == "Stutter" {
		return nil
	}
	self, err := value.To[int](call.Args["self"])
	if err != nil {
		return err
	}
	var packets []bcasttest.Packet
	for message := range call.Args["newMessages"].All() {
		first, _ := message.At(value.Int(1))
		sender, err := value.To[int](first)
		if err != nil {
			return err
		}
		packets = append(packets, bcasttest.Packet{From: sender, To: self})
	}
	if call.Action == "UponV1" {
		packets = append(packets, bcasttest.Packet{From: d.sim.Origin(), To: self, Init: true})
	}
	arrived := d.sim.Arrived()
	for _, p := range packets {
		if !slices.Contains(arrived, p) && !d.sim.Deliver(p) {
			return fmt.Errorf("%w: %v was never sent", conformance.ErrImpossible, p)
		}
	}
	if !d.sim.Step(self) {
		return fmt.Errorf("%w: node %d has all the messages and does nothing", conformance.ErrImpossible, self)
	}
	return nil
}

func (d *driver) Observe() []slog.Attr {
	var state []slog.Attr
	var sent []int
	for _, node := range d.correct {
		view, pc := d.sim.View(node), "V0"
		switch {
		case view.Accepted:
			pc = "AC"
		case view.Echoed:
			pc = "SE"
		case slices.Contains(d.options.Reached, node):
			pc = "V1"
		}
		if view.Sent {
			sent = append(sent, node)
		}
		state = append(state,
			slog.String(fmt.Sprintf("pc[%d]", node), pc),
			slog.Any(fmt.Sprintf("rcvd[%d]", node), echoes(view.Counted)))
	}
	return append(state, slog.Any("sent", echoes(sent)))
}

func echoes(senders []int) value.Value {
	messages := make([]value.Value, len(senders))
	for i, sender := range senders {
		messages[i] = value.Seq(value.Int(sender), value.String("ECHO"))
	}
	return value.Set(messages...)
}
