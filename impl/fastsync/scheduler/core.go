package scheduler

import "slices"

// core decides what to request from whom. It knows nothing of locks or logs.
type core struct {
	Snapshot
	window int
}

func (c *core) clone() core {
	d := *c
	d.Window, d.Peers = slices.Clone(c.Window), slices.Clone(c.Peers)
	return d
}

func (c *core) handle(ev Event) Outcome {
	switch ev.Kind {
	case AddPeer:
		return c.addPeer(ev.Peer)
	case RemovePeer:
		return c.removePeer(ev.Peer)
	case Status:
		return c.status(ev.Peer, ev.Height)
	case Schedule:
		return c.schedule(ev.Peer)
	case Response:
		return c.response(ev)
	case NoBlock:
		return c.noBlock(ev.Peer)
	case Processed:
		return c.processed(ev.Height)
	case Invalid:
		return c.stopIfCaughtUp(Outcome{Removed: c.evict(ev.Peer, ev.Accomplice)})
	default:
		c.Stopped = TimedOut
		return Outcome{Result: Finished, Reason: TimedOut}
	}
}

func (c *core) addPeer(id int) Outcome {
	if c.Peers[id].State != Unknown {
		return Outcome{Result: Refused, Reason: DuplicatePeer}
	}
	c.Peers[id].State = Added
	return Outcome{}
}

func (c *core) removePeer(id int) Outcome {
	switch c.Peers[id].State {
	case Unknown:
		return Outcome{Result: Refused, Reason: UnknownPeer}
	case Removed:
		return Outcome{Result: Refused, Reason: AlreadyRemoved}
	}
	out := Outcome{Removed: c.evict(id)}
	if c.caughtUp() {
		out.Result, out.Reason = Finished, AheadPeerLeft
	}
	return out
}

func (c *core) status(id, height int) Outcome {
	p := &c.Peers[id]
	switch {
	case p.State == Unknown:
		return Outcome{Result: Fault, Peer: id, Reason: UnknownPeer}
	case p.State == Removed:
		return Outcome{Result: Fault, Peer: id, Reason: LateStatus}
	case height < p.Height: // an honest chain never shrinks
		return Outcome{Removed: c.evict(id)}
	}
	p.State, p.Height = Ready, height
	c.refill()
	return Outcome{}
}

// schedule assigns the lowest open height, since processing waits for that one first.
func (c *core) schedule(preferred int) Outcome {
	i := slices.IndexFunc(c.Window, func(s Slot) bool { return s.Peer == NoPeer })
	if i < 0 {
		return Outcome{}
	}
	height := c.Height + i
	id := preferred
	if id == NoPeer || c.Peers[id].Height < height {
		id = c.leastBusy(height)
	}
	if id == NoPeer {
		return Outcome{}
	}
	c.Window[i].Peer = id
	c.Peers[id].Pending++
	return Outcome{Result: Request, Peer: id, Height: height}
}

// leastBusy picks among the peers that have a height. Ties rotate with the height, to spread the load.
func (c *core) leastBusy(height int) int {
	best := NoPeer
	for i := range c.Peers {
		id := (height + i) % len(c.Peers)
		if p := c.Peers[id]; p.Height >= height && (best == NoPeer || p.Pending < c.Peers[best].Pending) {
			best = id
		}
	}
	return best
}

func (c *core) response(ev Event) Outcome {
	if c.Peers[ev.Peer].State != Ready {
		return Outcome{Result: Fault, Peer: ev.Peer, Reason: PeerNotReady, Removed: c.evict(ev.Peer)}
	}
	slot := c.slot(ev.Height)
	if slot == nil || slot.Peer != ev.Peer || slot.Block != nil {
		return Outcome{Result: Fault, Peer: ev.Peer, Reason: NotRequested, Removed: c.evict(ev.Peer)}
	}
	slot.Block = ev.Block
	c.Peers[ev.Peer].Pending--
	return Outcome{Result: Received, Peer: ev.Peer, Height: ev.Block.Height}
}

func (c *core) noBlock(id int) Outcome {
	if c.Peers[id].State == Removed || c.Count(Unknown) == len(c.Peers) {
		return Outcome{}
	}
	return Outcome{Result: Fault, Peer: id, Reason: MissingBlock, Removed: c.evict(id)}
}

func (c *core) processed(height int) Outcome {
	if height != c.Height || len(c.Window) == 0 || c.Window[0].Block == nil {
		return Outcome{Result: Refused, Reason: OutOfOrder}
	}
	c.Window = slices.Delete(c.Window, 0, 1)
	c.Height++
	c.Batch = min(c.Batch, len(c.Window))
	c.refill()
	return c.stopIfCaughtUp(Outcome{})
}

// refill opens the heights up to Height+window that some peer has, unless a
// whole window's worth of the last batch is still to be processed.
func (c *core) refill() {
	if c.Batch >= c.window {
		return
	}
	last := min(c.Height+c.window, c.Target())
	for c.Batch = 0; c.Height+len(c.Window) <= last; c.Batch++ {
		c.Window = append(c.Window, Slot{Peer: NoPeer})
	}
}

// evict removes those of the peers that are present. Their unprocessed blocks
// are suspect, so those heights are requested again along with the unanswered ones.
func (c *core) evict(ids ...int) (removed []int) {
	for _, id := range ids {
		if state := c.Peers[id].State; state == Unknown || state == Removed {
			continue
		}
		c.Peers[id] = Peer{State: Removed, Height: -1}
		for i, slot := range c.Window {
			if slot.Peer == id {
				c.Window[i] = Slot{Peer: NoPeer}
			}
		}
		removed = append(removed, id)
	}
	return removed
}

func (c *core) caughtUp() bool {
	target := c.Target()
	return target > 0 && c.Height >= target
}

func (c *core) stopIfCaughtUp(out Outcome) Outcome {
	if c.caughtUp() {
		c.Stopped = CaughtUp
		out.Result, out.Reason = Finished, CaughtUp
	}
	return out
}

func (c *core) slot(height int) *Slot {
	if i := height - c.Height; i >= 0 && i < len(c.Window) {
		return &c.Window[i]
	}
	return nil
}
