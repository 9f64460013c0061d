package core

import "slices"

// MaxFingers is the most fingers that a Route carries.
const MaxFingers = 4

// fingers shorten lookups. The ring is correct whatever they hold.
type fingers struct {
	// peers[i] owned the key 2^(63-i) past this node when it was last looked up.
	peers [64]Peer
	next  int
}

// NextFinger returns the finger to refresh next and the key whose owner it should
// be. It cycles over those that reach beyond the successor list.
func (c *Core) NextFinger() (index int, key ID) {
	f, self, list := &c.fingers, c.cfg.Self.ID, c.state.Successors
	if f.next == len(f.peers) || len(list) > 0 && Between(self, c.fingerKey(f.next), list[len(list)-1].ID) {
		clear(f.peers[f.next:])
		f.next = 0
	}
	f.next++
	return f.next - 1, c.fingerKey(f.next - 1)
}

func (c *Core) fingerKey(index int) ID { return c.cfg.Self.ID + 1<<(63-index) }

// SetFinger stores the result of a refresh.
func (c *Core) SetFinger(index int, owner Peer) { c.fingers.peers[index] = owner }

// route answers a Find. It changes nothing, so a busy node answers too.
func (c *Core) route(find Message) Message {
	if !c.member {
		return c.reply(find, Gone)
	}
	m := c.reply(find, Route)
	m.Successors = c.state.Successors
	for _, p := range &c.fingers.peers {
		if p.Addr != "" && Between(c.cfg.Self.ID, p.ID, find.Key) && !slices.Contains(m.Fingers, p) {
			if m.Fingers = append(m.Fingers, p); len(m.Fingers) == MaxFingers {
				break
			}
		}
	}
	return m
}
