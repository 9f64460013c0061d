package bootstrap

import (
	"encoding/hex"
	"fmt"
	"slices"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/value"
	"github.com/tracefit/tracefit/impl/bootstrap"
	"github.com/tracefit/tracefit/impl/bootstrap/bootstraptest"
)

// This file turns the spec's values into real ones. The spec has checked their types.

var kinds = map[string]bootstraptest.Message{
	"Current_branch": {Kind: bootstraptest.CurrentBranch}, "Block_header": {Kind: bootstraptest.BlockHeader},
	"Operation": {Kind: bootstraptest.Operations}, "Advertise": {Kind: bootstraptest.Advertise},
	"Swap_request": {Kind: bootstraptest.SwapRequest}, "Swap_ack": {Kind: bootstraptest.SwapAck},
	"Disconnect": {Kind: bootstraptest.Disconnect},
}

func field(v value.Value, path ...string) value.Value {
	for _, name := range path {
		v, _ = v.At(value.String(name))
	}
	return v
}

func text(v value.Value) string {
	if s, ok := v.Text(); ok {
		return s
	}
	return v.String()
}

func texts(set value.Value) (list []string) {
	for v := range set.All() {
		list = append(list, text(v))
	}
	return list
}

func integer(v value.Value) int64 { n, _ := v.Int(); return n }

func hexHash(v value.Value) (h bootstrap.Hash) {
	b, _ := hex.DecodeString(text(v))
	copy(h[:], b)
	return h
}

func hexHeader(v value.Value) bootstrap.Header {
	return bootstrap.Header{
		Level: integer(field(v, "level")), Fitness: integer(field(v, "fitness")),
		Predecessor: hexHash(field(v, "predecessor")), Context: hexHash(field(v, "context")), OpsHash: hexHash(field(v, "ops_hash")),
	}
}

// blockHash undoes library.name for the hash of a block.
func (lib *library) blockHash(v value.Value) bootstrap.Hash {
	if n := integer(v); lib.finite {
		return lib.chains[n/100-1][n%100].Header.Hash()
	}
	return hexHash(v)
}

func (lib *library) header(v value.Value) bootstrap.Header {
	if lib.finite {
		return lib.chains[integer(field(v, "context"))][integer(field(v, "level"))].Header
	}
	return hexHeader(v)
}

// payloads finds the operations behind their names, which only the library's have.
func (lib *library) payloads(set value.Value) ([][]byte, error) {
	var ids []bootstrap.Hash
	for id := range lib.ops {
		if set.Has(lib.name(id)) {
			ids = append(ids, id)
		}
	}
	if len(ids) != set.Len() {
		return nil, fmt.Errorf("%w: the contents of the operations %v are unknown", conformance.ErrDeclined, set)
	}
	slices.SortFunc(ids, bootstrap.Hash.Compare)
	ops := make([][]byte, len(ids))
	for i, id := range ids {
		ops[i] = lib.ops[id]
	}
	return ops, nil
}

func (lib *library) message(v value.Value) (m bootstraptest.Message, err error) {
	switch m = kinds[text(field(v, "type"))]; m.Kind {
	case bootstraptest.CurrentBranch:
		m.Header = lib.header(field(v, "locator", "current_head"))
		for entry := range field(v, "locator", "history").All() {
			pair := slices.Collect(entry.All())
			m.History = append(m.History, bootstraptest.Point{Level: integer(pair[0]), Hash: lib.blockHash(pair[1])})
		}
	case bootstraptest.BlockHeader:
		m.Header = lib.header(field(v, "header"))
	case bootstraptest.Operations:
		m.Point.Hash = lib.blockHash(field(v, "operation", "block_hash"))
		m.Ops, err = lib.payloads(field(v, "operation", "op"))
	case bootstraptest.Advertise:
		m.Peers = texts(field(v, "peers"))
	case bootstraptest.SwapRequest:
		m.Peers = []string{text(field(v, "peer"))}
	}
	return m, err
}
