package chord

import (
	"context"
	"errors"
	"fmt"

	"github.com/tracefit/tracefit/impl/chord/internal/core"
)

// Lookup returns the owner of key: the first member at or after it. The owner
// answered during the call. While the ring is absorbing a new member, its keys
// may still be given to the member after it.
func (n *Node) Lookup(ctx context.Context, key ID) (Peer, error) {
	find := core.Message{Kind: core.Find, Key: key}
	route := n.apply(func() core.Output { return n.core.Receive(find) })[0]
	if route.Kind != core.Route {
		return Peer{}, ErrNotMember
	}
	ctx, cancel := n.bound(ctx)
	defer cancel()
	return n.resolve(ctx, core.NewLookup(key, route), key)
}

func (n *Node) resolve(ctx context.Context, lookup *core.Lookup, key ID) (Peer, error) {
	for ctx.Err() == nil {
		peer, progress := lookup.Next()
		switch progress {
		case core.Found:
			return peer, nil
		case core.Stuck:
			return Peer{}, fmt.Errorf("chord: no live member is known after %d", key)
		}
		if route, err := n.findAt(ctx, peer, key); err == nil {
			lookup.Heard(route)
		} else {
			lookup.Silent(peer)
		}
	}
	return Peer{}, ctx.Err()
}

// findAt is find for a peer whose ID is known. Another node may have taken over its address.
func (n *Node) findAt(ctx context.Context, peer Peer, key ID) (core.Message, error) {
	route, err := n.find(ctx, peer, key)
	if err == nil && route.From.ID != peer.ID {
		err = fmt.Errorf("the node at %s has the ID %d, not %d", peer.Addr, route.From.ID, peer.ID)
	}
	return route, err
}

// find asks the member at peer's address for its route to key.
func (n *Node) find(ctx context.Context, peer Peer, key ID) (route core.Message, err error) {
	for range core.Attempts {
		var l *link
		route, l, err = n.client.call(ctx, core.Message{Kind: core.Find, From: n.self, To: peer, Key: key})
		if err != nil {
			continue
		}
		n.client.finish(l)
		if route.Kind == core.Gone {
			return route, errors.New("the node at " + peer.Addr + " is not a member")
		}
		break
	}
	return route, err
}
