package bootstrap

import (
	"encoding/hex"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/specs/internal/bitset"
	"github.com/tracefit/tracefit/conformance/value"
)

type (
	variable = conformance.Variable[*state]
	record   = map[string]value.Value
)

func (m *spec) variables() []variable {
	known := func(s *state) bitset.Set { return s.known }
	all := func(*state) bitset.Set { return m.all }
	return []variable{
		whole("banned", func(s *state) value.Value { return m.peersValue(s.banned) }),
		whole("greylist", func(s *state) value.Value { return m.peersValue(s.greylist) }),
		m.byPeer("messages", all, func(s *state, n int) value.Value { return setOf(s.messages, n, m.messageValue) }),
		list("chain", func(s *state) *link { return s.chain }, func(l *link) value.Value {
			return value.Record(record{"header": m.headerValue(l.header), "ops": m.opsValue(l.operation)})
		}),
		whole("connections", func(s *state) value.Value { return m.peersValue(s.connections) }),
		whole("current_head", func(s *state) value.Value { return m.hashedValue(s.currentHead) }),
		m.byPeer("peer_head", known, func(s *state, n int) value.Value {
			if b := s.branches[n]; b != nil {
				return m.hashedValue(b.header)
			}
			return m.hashedValue(m.initChain.header)
		}),
		m.byPeer("peer_score", known, func(s *state, n int) value.Value { return value.Int(s.scores.of[n]) }),
		whole("earliest_hashes", func(s *state) value.Value {
			if s.earliest == nil {
				return value.Set()
			}
			return value.Set(m.digestValue(*s.earliest))
		}),
		m.ofTarget("target_hash", func(p *place) value.Value { return m.digestValue(p.hash) }),
		m.ofTarget("target_level", func(p *place) value.Value { return value.Int(p.level) }),
		list("pending_headers", func(s *state) *link { return s.pendingHeaders }, func(l *link) value.Value { return m.hashedValue(l.header) }),
		whole("pending_operations", func(s *state) value.Value { return value.Seq(each(s.pendingOperations, m.operationValue)...) }),
		whole("sent_get_branch", func(s *state) value.Value { return m.peersValue(s.sentGetBranch) }),
		m.byPeer("sent_get_headers", all, func(s *state, n int) value.Value {
			return setOf(s.sentGetHeaders, n, func(p *place) value.Value { return m.placeValue(*p) })
		}),
		m.byPeer("sent_get_ops", all, func(s *state, n int) value.Value {
			return setOf(s.sentGetOps, n, func(r *request) value.Value {
				return value.Record(record{"block_hash": m.digestValue(r.hash), "op_hash": m.digestValue(r.opsHash)})
			})
		}),
		m.byPeer("recv_branch", all, func(s *state, n int) value.Value {
			var points []value.Value
			for p := range s.branches[n].points {
				points = append(points, m.placeValue(p))
			}
			return value.Set(points...)
		}),
		m.byPeer("recv_head", all, func(s *state, n int) value.Value {
			if b := s.branches[n]; b != nil {
				return value.Set(m.headerValue(b.header))
			}
			return value.Set()
		}),
		m.byPeer("recv_header", all, func(s *state, n int) value.Value { return setOf(s.recvHeader, n, m.hashedValue) }),
		m.byPeer("recv_operation", all, func(s *state, n int) value.Value { return setOf(s.recvOperation, n, m.operationValue) }),
		whole("mem_size", func(s *state) value.Value { return value.Int(s.memSize) }),
	}
}

func whole(name string, get func(*state) value.Value) variable {
	return variable{Name: name, Get: func(s *state, _ []value.Value) (value.Value, int) { return get(s), 0 }}
}

func (m *spec) ofTarget(name string, get func(*place) value.Value) variable {
	return whole(name, func(s *state) value.Value {
		if s.target == nil {
			return m.None
		}
		return get(s.target)
	})
}

// byPeer is a function of peers, of which a path builds just one value.
func (m *spec) byPeer(name string, domain func(*state) bitset.Set, at func(s *state, n int) value.Value) variable {
	return variable{Name: name, Get: func(s *state, path []value.Value) (value.Value, int) {
		if len(path) > 0 {
			if n, ok := m.nodes.Decode(path[0]); ok && domain(s).Has(n) {
				return at(s, n), 1
			}
		}
		return value.Func(func(yield func(value.Value, value.Value) bool) {
			for n := range domain(s).All() {
				if !yield(m.nodes.Encode(n), at(s, n)) {
					return
				}
			}
		}), 0
	}}
}

// list is a sequence, of which a path builds just one item.
func list(name string, get func(*state) *link, item func(*link) value.Value) variable {
	return variable{Name: name, Get: func(s *state, path []value.Value) (value.Value, int) {
		l := get(s)
		if len(path) > 0 {
			if i, ok := path[0].Int(); ok && i >= 1 && i <= int64(l.len()) {
				return item(l.skip(int(i - 1))), 1
			}
		}
		var items []value.Value
		for ; l != nil; l = l.rest {
			items = append(items, item(l))
		}
		return value.Seq(items...), 0
	}}
}

func setOf[T item[T]](f perPeer[T], peer int, encode func(T) value.Value) value.Value {
	var members []value.Value
	for n, x := range f.all {
		if n == peer {
			members = append(members, encode(x))
		}
	}
	return value.Set(members...)
}

func each[T any](items []T, encode func(T) value.Value) []value.Value {
	values := make([]value.Value, len(items))
	for i, x := range items {
		values[i] = encode(x)
	}
	return values
}

func (c *codec) digestValue(d digest) value.Value {
	if c.small {
		return value.Int(d.int())
	}
	var text [2 * len(d)]byte
	hex.Encode(text[:], d[:])
	return value.String(string(text[:]))
}

func (c *codec) peersValue(ps bitset.Set) value.Value {
	return value.Set(each(ps.Members(), c.nodes.Encode)...)
}

func (c *codec) placeValue(p place) value.Value {
	return value.Record(record{"hash": c.digestValue(p.hash), "level": value.Int(p.level)})
}

func (c *codec) headerValue(h *header) value.Value {
	return value.Record(record{
		"level": value.Int(h.level), "predecessor": c.digestValue(h.predecessor), "context": c.digestValue(h.context),
		"fitness": value.Int(h.fitness), "ops_hash": c.digestValue(h.opsHash),
	})
}

func (c *codec) hashedValue(h *header) value.Value {
	return value.Record(record{"header": c.headerValue(h), "hash": c.digestValue(h.hash)})
}

func (c *codec) opsValue(o *operation) value.Value { return value.Set(each(o.ops, c.digestValue)...) }

func (c *codec) operationValue(o *operation) value.Value {
	return value.Record(record{"block_hash": c.digestValue(o.blockHash), "op": c.opsValue(o)})
}

func (c *codec) messageValue(msg *message) value.Value {
	r := record{"type": value.String(kindNames[msg.kind]), "from": c.nodes.Encode(msg.from)}
	switch body := bodyNames[msg.kind]; msg.kind {
	case currentBranchMsg:
		history := each(msg.history, func(p place) value.Value { return value.Seq(value.Int(p.level), c.digestValue(p.hash)) })
		r[body] = value.Record(record{"current_head": c.headerValue(msg.header), "history": value.Seq(history...)})
	case blockHeaderMsg:
		r[body] = c.headerValue(msg.header)
	case operationMsg:
		r[body] = c.operationValue(msg.operation)
	case advertiseMsg:
		r[body] = c.peersValue(msg.peers)
	case swapRequestMsg:
		r[body] = c.nodes.Encode(msg.peers.Min())
	}
	return value.Record(r)
}
