package bootstrap

import (
	"crypto/sha256"
	"log/slog"

	"github.com/tracefit/tracefit/conformance/value"
	"github.com/tracefit/tracefit/impl/bootstrap"
	"github.com/tracefit/tracefit/impl/bootstrap/bootstraptest"
)

type (
	record   = map[string]value.Value
	peerView = bootstraptest.PeerView
)

func each[T any](items []T, f func(T) value.Value) []value.Value {
	values := make([]value.Value, len(items))
	for i, x := range items {
		values[i] = f(x)
	}
	return values
}

func (d *driver) Observe() []slog.Attr {
	v, lib := d.sim.View(), d.lib
	those := func(name string, keep func(peerView) bool) slog.Attr {
		var ids []value.Value
		for _, p := range v.Peers {
			if keep(p) {
				ids = append(ids, d.ids[p.Name])
			}
		}
		return slog.Any(name, value.Set(ids...))
	}
	sets := func(name string, members func(peerView) []value.Value) slog.Attr {
		return slog.Any(name, value.Func(func(yield func(value.Value, value.Value) bool) {
			for _, p := range v.Peers {
				if !yield(d.ids[p.Name], value.Set(members(p)...)) {
					return
				}
			}
		}))
	}
	attrs := []slog.Attr{
		those("banned", func(p peerView) bool { return p.Banned }),
		those("greylist", func(p peerView) bool { return p.Greylisted }),
		those("connections", func(p peerView) bool { return p.Connected }),
		those("sent_get_branch", func(p peerView) bool { return p.Polled }),
		sets("messages", d.inbox),
		sets("sent_get_headers", func(p peerView) []value.Value { return each(p.HeadersOwed, lib.pointValue) }),
		sets("sent_get_ops", func(p peerView) (owed []value.Value) {
			for block, ops := range p.BodiesOwed {
				owed = append(owed, value.Record(record{"block_hash": lib.name(block), "op_hash": lib.name(ops)}))
			}
			return owed
		}),
		sets("recv_branch", func(p peerView) []value.Value { return each(p.Branch, lib.pointValue) }),
		sets("recv_head", func(p peerView) []value.Value {
			if p.Head == nil {
				return nil
			}
			return []value.Value{lib.headerValue(*p.Head)}
		}),
		sets("recv_header", func(p peerView) []value.Value { return each(p.Headers, lib.hashedValue) }),
		sets("recv_operation", func(p peerView) (held []value.Value) {
			for block, ops := range p.Bodies {
				held = append(held, lib.operationValue(block, ops))
			}
			return held
		}),
	}
	for _, p := range v.Peers {
		if p.Connected || p.Greylisted || p.Banned {
			attrs = append(attrs, slog.Int("peer_score["+d.ids[p.Name].String()+"]", p.Score))
		}
	}
	return append(attrs, d.download(v)...)
}

// download observes the variables that are not about peers.
func (d *driver) download(v bootstraptest.View) []slog.Attr {
	lib := d.lib
	earliest := value.Set()
	if v.Missing.Level > 0 {
		earliest = value.Set(lib.name(v.Missing.Hash))
	}
	attrs := []slog.Attr{
		slog.Any("current_head", lib.hashedValue(v.Head)),
		slog.Any("earliest_hashes", earliest),
		slog.Any("pending_headers", value.Seq(each(v.Pending, func(b bootstrap.Block) value.Value { return lib.hashedValue(b.Header) })...)),
		slog.Any("pending_operations", value.Seq(each(v.Pending[:v.Filled], func(b bootstrap.Block) value.Value {
			return lib.operationValue(b.Header.Hash(), b.Ops)
		})...)),
		slog.Int("mem_size", v.Memory),
	}
	if v.Target.Level > 0 {
		attrs = append(attrs, slog.Any("target_hash", lib.name(v.Target.Hash)), slog.Int64("target_level", v.Target.Level))
	}
	if applied := d.sim.Applied(); len(applied) > 0 {
		b := applied[len(applied)-1]
		attrs = append(attrs, slog.Any("chain[1]", value.Record(record{"header": lib.headerValue(b.Header), "ops": lib.opsValue(b.Ops)})))
	}
	return attrs
}

func (d *driver) inbox(p peerView) []value.Value {
	m, lib := p.Inbox, d.lib
	if m == nil {
		return nil
	}
	r := record{"from": d.ids[p.Name]}
	for name, like := range kinds {
		if like.Kind == m.Kind {
			r["type"] = value.String(name)
		}
	}
	switch m.Kind {
	case bootstraptest.CurrentBranch:
		history := each(m.History, func(p bootstraptest.Point) value.Value { return value.Seq(value.Int(p.Level), lib.name(p.Hash)) })
		r["locator"] = value.Record(record{"current_head": lib.headerValue(m.Header), "history": value.Seq(history...)})
	case bootstraptest.BlockHeader:
		r["header"] = lib.headerValue(m.Header)
	case bootstraptest.Operations:
		r["operation"] = lib.operationValue(m.Point.Hash, m.Ops)
	case bootstraptest.Advertise:
		r["peers"] = value.Set(each(m.Peers, func(name string) value.Value { return d.ids[name] })...)
	case bootstraptest.SwapRequest:
		r["peer"] = d.ids[m.Peers[0]]
	}
	return []value.Value{value.Record(r)}
}

func (lib *library) pointValue(p bootstraptest.Point) value.Value {
	return value.Record(record{"hash": lib.name(p.Hash), "level": value.Int(p.Level)})
}

func (lib *library) headerValue(h bootstrap.Header) value.Value {
	return value.Record(record{
		"level": value.Int(h.Level), "fitness": value.Int(h.Fitness),
		"predecessor": lib.name(h.Predecessor), "context": lib.name(h.Context), "ops_hash": lib.name(h.OpsHash),
	})
}

func (lib *library) hashedValue(h bootstrap.Header) value.Value {
	return value.Record(record{"header": lib.headerValue(h), "hash": lib.name(h.Hash())})
}

func (lib *library) opsValue(ops [][]byte) value.Value {
	return value.Set(each(ops, func(op []byte) value.Value { return lib.name(sha256.Sum256(op)) })...)
}

func (lib *library) operationValue(block bootstrap.Hash, ops [][]byte) value.Value {
	return value.Record(record{"block_hash": lib.name(block), "op": lib.opsValue(ops)})
}
