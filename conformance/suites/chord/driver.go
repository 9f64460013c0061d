package chord

import (
	"errors"
	"fmt"
	"log/slog"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/value"
	"github.com/tracefit/tracefit/impl/chord"
	"github.com/tracefit/tracefit/impl/chord/sim"
)

// defaultBase is the spec's default for Base.size.
const defaultBase = 4

// driver steers the simulator.
type driver struct {
	names names
	base  int
	ring  *sim.Ring
}

func (d *driver) Reset(start conformance.Start) (err error) {
	if d.names, err = newNames(start.Constants); err != nil {
		return err
	}
	d.base = defaultBase
	if size, ok := start.Constants["size"].Int(); ok {
		d.base = int(size)
	}
	id := func(v value.Value) chord.ID {
		id, bad := d.names.id(v)
		err = errors.Join(err, bad)
		return id
	}
	members := map[chord.ID]sim.State{}
	for m, list := range start.State["succ"].Pairs() {
		prdc, _ := start.State["prdc"].At(m)
		s := sim.State{Predecessor: id(prdc)}
		for entry := range list.All() {
			s.Successors = append(s.Successors, id(entry))
		}
		if saved, ok := start.State["saved"].At(m); ok {
			status, _ := start.State["status"].At(m)
			name, _ := status.Text()
			s.Stabilizing, s.Rectifying, s.Candidate = name == "Stabilizing", name == "Rectifying", id(saved)
		}
		members[id(m)] = s
	}
	if err != nil {
		return err
	}
	d.ring, err = sim.New(sim.Config{LastID: d.names.last, Successors: d.base - 1, Log: start.Log, Name: d.names.logged}, members)
	return err
}

var actors = map[string]string{"Fail": "f", "Join": "j", "StabilizeFromSuccessor": "t", "StabilizeFromPredecessor": "t", "Rectify": "r"}

func (d *driver) Do(call conformance.Call) error {
	if !d.ring.Quiet() {
		return fmt.Errorf("%w: another step is under way", conformance.ErrDeclined)
	}
	actor, err := d.names.id(call.Args[actors[call.Action]])
	if err != nil {
		return fmt.Errorf("%s: %w", call.Action, err)
	}
	switch call.Action {
	case "Fail":
		d.ring.Crash(actor)
	case "Join":
		member, err := d.names.id(call.Args["m"])
		if err != nil {
			return fmt.Errorf("%s: %w", call.Action, err)
		}
		d.ring.Join(actor, member)
	default:
		d.ring.Tick(actor) // the node's own status decides which step that is
	}
	return d.ring.Drain()
}

func (d *driver) Observe() []slog.Attr {
	members := value.Set()
	succ, prdc, status, saved := value.Seq(), value.Seq(), value.Seq(), value.Seq()
	for _, id := range d.ring.Members() {
		m, s := d.names.value(id), d.ring.State(id)
		list := make([]value.Value, len(s.Successors))
		for i, entry := range s.Successors {
			list[i] = d.names.value(entry)
		}
		members, succ, prdc = members.Add(m), succ.With(m, value.Seq(list...)), prdc.With(m, d.names.value(s.Predecessor))
		if s.Stabilizing || s.Rectifying {
			name := "Rectifying"
			if s.Stabilizing {
				name = "Stabilizing"
			}
			status, saved = status.With(m, value.String(name)), saved.With(m, d.names.value(s.Candidate))
		}
	}
	seen := []slog.Attr{slog.Any("members", members), slog.Any("succ", succ), slog.Any("prdc", prdc)}
	if d.ring.Notifying() {
		return seen // the spec has delivered it already
	}
	return append(seen, slog.Any("status", status), slog.Any("saved", saved))
}
