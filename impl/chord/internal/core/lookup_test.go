package core

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestLookupsTakeFewHopsAndSurviveDeadFingers(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	var ids []ID
	for range 512 {
		ids = append(ids, ID(r.Uint64()))
	}
	slices.Sort(ids)
	var peers []Peer
	for _, id := range ids {
		peers = append(peers, Peer{id, "x"})
	}
	owner := func(key ID) Peer { i, _ := slices.BinarySearch(ids, key); return Peer{ids[i%len(ids)], "x"} }
	nodes := map[ID]*Core{}
	for _, p := range peers {
		c := New(Config{Self: p, Successors: 3, LastID: math.MaxUint64})
		c.Restore(Founding(p.ID, peers, 3))
		for range 16 {
			i, key := c.NextFinger()
			c.SetFinger(i, owner(key))
		}
		nodes[p.ID] = c
	}
	meanHops := func() float64 {
		hops := 0
		for range 200 {
			find := Message{Kind: Find, Key: ID(r.Uint64())}
			l := NewLookup(find.Key, nodes[ids[r.IntN(len(ids))]].route(find))
			p, progress := l.Next()
			for ; progress == AskPeer; p, progress = l.Next() {
				if hops++; nodes[p.ID].Member() {
					l.Heard(nodes[p.ID].route(find))
				} else {
					l.Silent(p)
				}
			}
			if progress != Found || p != owner(find.Key) {
				t.Fatalf("key %d: got %v (%d), want %v", find.Key, p, progress, owner(find.Key))
			}
		}
		return float64(hops) / 200
	}
	if hops := meanHops(); hops > math.Log2(512) {
		t.Errorf("%.1f hops a lookup; successor lists alone would take about 85", hops)
	}
	for i := 510; i >= 0; i -= 3 {
		nodes[ids[i]].Stop()
		ids = slices.Delete(ids, i, i+1)
	}
	meanHops()
}
