package fastsync

import (
	"errors"
	"fmt"
	"log/slog"
	"slices"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/value"
	"github.com/tracefit/tracefit/impl/fastsync/chain"
	"github.com/tracefit/tracefit/impl/fastsync/fastsynctest"
	"github.com/tracefit/tracefit/impl/fastsync/scheduler"
)

// driver plays the spec's environment to a real scheduler, in one of two ways.
// Do hands it any event that the spec allows. Moves put the real reactor and
// simulated peers in front of it. Whichever comes first keeps the run.
type driver struct {
	scheduler *scheduler.Scheduler
	// ids maps the scheduler's peers to the spec's, with the zero Value for one that the spec lacks.
	ids []value.Value

	driven  bool
	offered scheduler.Event
	network *fastsynctest.Simulator
}

// maxPeerID bounds integer ids, which index the scheduler's peers directly.
const maxPeerID = 1 << 16

func (d *driver) Reset(start conformance.Start) error {
	*d = driver{}
	config := scheduler.Config{Log: start.Log}
	initHeight, _ := start.State["scheduler"].At(value.String("initHeight"))
	var errs [3]error
	config.Start, errs[0] = value.To[int](initHeight)
	config.MaxHeight, errs[1] = value.To[int](start.Constants["ultimateHeight"])
	config.Window, errs[2] = value.To[int](start.Constants["numRequests"])
	if err := errors.Join(errs[:]...); err != nil {
		return err
	}
	for id := range start.Constants["PeerIDs"].All() {
		name, isName := id.Text()
		n, isInt := id.Int()
		switch {
		case isName && len(config.Names) == len(d.ids):
			config.Names, d.ids = append(config.Names, name), append(d.ids, id)
		case isInt && config.Names == nil && 0 <= n && n < maxPeerID:
			d.ids = append(d.ids, make([]value.Value, max(0, int(n)+1-len(d.ids)))...)
			d.ids[n] = id
		default:
			return fmt.Errorf("peer %v: the ids must all be names, or all integers from 0 to %d", id, maxPeerID-1)
		}
	}
	config.Peers = len(d.ids)
	var err error
	d.scheduler, err = scheduler.New(config)
	return err
}

var offers = map[string]scheduler.Kind{
	"OnAddPeerEv": scheduler.AddPeer, "OnRemovePeerEv": scheduler.RemovePeer, "OnStatusResponseEv": scheduler.Status,
	"OnTrySchedule": scheduler.Schedule, "OnBlockResponseEv": scheduler.Response, "OnNoBlockResponseEv": scheduler.NoBlock,
	"OnPcBlockProcessed": scheduler.Processed, "OnPcBlockVerificationFailure": scheduler.Invalid,
	"OnGlobalTimeoutTicker": scheduler.Stalled,
}

// Do holds back the environment's step, since one call takes it together with the scheduler's.
func (d *driver) Do(call conformance.Call) error {
	kind, isOffer := offers[call.Action]
	switch {
	case d.network != nil:
		return fmt.Errorf("%w: the reactor chooses the events", conformance.ErrDeclined)
	case call.Action == "OnScFinishedEv":
		return fmt.Errorf("%w: it carries on after a peer's removal, to fetch the last block", conformance.ErrDeclined)
	case call.Action == "EnvStopped":
		d.offered = scheduler.Event{Kind: scheduler.Stalled} // any call will do
		return conformance.ErrDeferred
	case isOffer:
		d.driven, d.offered = true, d.event(kind, call.Args)
		return conformance.ErrDeferred
	}
	if d.offered.Kind == scheduler.Schedule {
		d.offered.Peer = d.peer(call.Args["bestPeerID"])
	}
	_, err := d.scheduler.Caller("driver").Handle(d.offered)
	if errors.Is(err, scheduler.ErrStopped) {
		return nil
	}
	return err
}

func (d *driver) event(kind scheduler.Kind, args map[string]value.Value) scheduler.Event {
	height, _ := args["height"].Int()
	ev := scheduler.Event{Kind: kind, Peer: d.peer(args["peerID"]), Height: int(height)}
	switch kind {
	case scheduler.Invalid:
		ev.Peer, ev.Accomplice = d.peer(args["firstPeerID"]), d.peer(args["secondPeerID"])
	case scheduler.Response:
		claimed, _ := args["block"].At(value.String("height"))
		height, _ = claimed.Int()
		ev.Block = &chain.Block{Height: int(height)}
	}
	return ev
}

func (d *driver) peer(id value.Value) int {
	if id.Kind() == value.KindInvalid {
		return scheduler.NoPeer
	}
	return slices.IndexFunc(d.ids, func(known value.Value) bool { return known.Kind() != value.KindInvalid && value.Match(known, id) })
}

var peerStates = [...]string{
	scheduler.Unknown: "peerStateUnknown", scheduler.Added: "peerStateNew",
	scheduler.Ready: "peerStateReady", scheduler.Removed: "peerStateRemoved",
}

// Observe shows the peers, and the window with one height on either side.
func (d *driver) Observe() []slog.Attr {
	s := d.scheduler.Snapshot()
	var seen []slog.Attr
	show := func(v any, path string, keys ...any) {
		seen = append(seen, slog.Any("scheduler."+fmt.Sprintf(path, keys...), v))
	}
	var met []value.Value
	for i, id := range d.ids {
		if id.Kind() == value.KindInvalid {
			continue
		}
		show(peerStates[s.Peers[i].State], "peerStates[%v]", id)
		show(s.Peers[i].Height, "peerHeights[%v]", id)
		if s.Peers[i].State != scheduler.Unknown {
			met = append(met, id)
		}
	}
	var batch []int
	end := s.Height + len(s.Window)
	for h := s.Height - 1; h <= min(end, d.scheduler.Config().MaxHeight); h++ {
		state, pending, received := d.height(&s, h)
		show(state, "blockStates[%d]", h)
		show(pending, "pendingBlocks[%d]", h)
		show(received, "receivedBlocks[%d]", h)
		if end-s.Batch <= h && h < end {
			batch = append(batch, h)
		}
	}
	show(value.Set(met...), "peers")
	show(batch, "blocks")
	show(s.Height, "height")
	return append(seen, slog.Bool("scRunning", s.Stopped == ""))
}

func (d *driver) height(s *scheduler.Snapshot, h int) (state string, pending, received value.Value) {
	none := value.Int(-1)
	switch i := h - s.Height; {
	case i < 0:
		return "blockStateProcessed", none, none
	case i >= len(s.Window):
		return "blockStateUnknown", none, none
	case s.Window[i].Peer == scheduler.NoPeer:
		return "blockStateNew", none, none
	case s.Window[i].Block == nil:
		return "blockStatePending", d.ids[s.Window[i].Peer], none
	default:
		return "blockStateReceived", none, d.ids[s.Window[i].Peer]
	}
}
