package bootstrap

type item[T any] interface {
	print() uint64
	equal(T) bool
}

// perPeer is an immutable function from peers to sets, kept as one short list of
// pairs, the newest first. The spec bounds its length by the peers and the window.
type perPeer[T item[T]] struct{ first *pair[T] }

type pair[T item[T]] struct {
	peer int
	item T
	rest *pair[T]
	sum  uint64 // of the fingerprints from here on, so that order does not count
}

func (p *pair[T]) total() uint64 {
	if p == nil {
		return 0
	}
	return p.sum
}

func (f perPeer[T]) fingerprint() uint64 { return f.first.total() }

// find returns an item that passes the test, or the zero T.
func (f perPeer[T]) find(test func(peer int, x T) bool) (none T) {
	for p := f.first; p != nil; p = p.rest {
		if test(p.peer, p.item) {
			return p.item
		}
	}
	return none
}

// any returns one of a peer's items, or the zero T.
func (f perPeer[T]) any(peer int) T { return f.find(func(n int, _ T) bool { return n == peer }) }

func (f perPeer[T]) all(yield func(peer int, x T) bool) {
	for p := f.first; p != nil && yield(p.peer, p.item); p = p.rest {
	}
}

func (f perPeer[T]) has(peer int, x T) bool {
	for p := f.first; p != nil; p = p.rest {
		if p.peer == peer && p.item.equal(x) {
			return true
		}
	}
	return false
}

func (f perPeer[T]) add(peer int, x T) perPeer[T] {
	if f.has(peer, x) {
		return f
	}
	return perPeer[T]{&pair[T]{peer, x, f.first, f.fingerprint() + mix(x.print(), uint64(peer))}}
}

func (f perPeer[T]) remove(test func(peer int, x T) bool) perPeer[T] {
	return perPeer[T]{f.first.without(test)}
}

func (f perPeer[T]) clear(peer int) perPeer[T] {
	return f.remove(func(n int, _ T) bool { return n == peer })
}

func (p *pair[T]) without(test func(peer int, x T) bool) *pair[T] {
	if p == nil {
		return nil
	}
	switch rest := p.rest.without(test); {
	case test(p.peer, p.item):
		return rest
	case rest != p.rest:
		return &pair[T]{p.peer, p.item, rest, p.sum - p.rest.total() + rest.total()}
	}
	return p
}

func (f perPeer[T]) equal(g perPeer[T]) bool {
	return f == g || f.fingerprint() == g.fingerprint() && f.within(g) && g.within(f)
}

func (f perPeer[T]) within(g perPeer[T]) bool {
	for n, x := range f.all {
		if !g.has(n, x) {
			return false
		}
	}
	return true
}
