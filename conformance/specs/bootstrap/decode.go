package bootstrap

import (
	"slices"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/specs/internal/bitset"
	"github.com/tracefit/tracefit/conformance/value"
)

// codec converts between values and the encoding's types. Decoding refuses
// whatever is outside the spec's type, extra fields included.
type codec struct {
	nodes conformance.Domain[int]
	small bool // digests are the finite model's integers
}

// unpack puts the fields of a record into out, and reports whether their names are exactly these.
// Names are in alphabetical order, which is the order of a record's fields.
func unpack(v value.Value, out []value.Value, names ...string) bool {
	if v.Len() != len(names) || v.Kind() == value.KindSet {
		return false
	}
	i := 0
	for key, x := range v.Pairs() {
		if name, _ := key.Text(); name != names[i] {
			return false
		}
		out[i] = x
		i++
	}
	return true
}

func isSet(v value.Value) bool { return v.Kind() == value.KindSet || v.Kind() == value.KindArray }

// sequence returns the items of a sequence or array.
func sequence(v value.Value) (items []value.Value, ok bool) {
	for key, x := range v.Pairs() {
		if i, _ := key.Int(); i != int64(len(items)+1) {
			return nil, false
		}
		items = append(items, x)
	}
	return items, v.Kind() == value.KindFunc || v.Kind() == value.KindArray
}

// nibbles maps a lower-case hexadecimal digit to its value, and any other byte to 0xff.
var nibbles = func() (table [256]byte) {
	for i := range table {
		table[i] = 0xff
	}
	for i, digit := range "0123456789abcdef" {
		table[digit] = byte(i)
	}
	return table
}()

func (c *codec) decodeDigest(v value.Value) (d digest, ok bool) {
	if c.small {
		n, ok := v.Int()
		return smallDigest(n), ok
	}
	text, _ := v.Text()
	if len(text) != 2*len(d) || v.Kind() == value.KindModel {
		return d, false
	}
	var seen byte
	for i := range d {
		hi, lo := nibbles[text[2*i]], nibbles[text[2*i+1]]
		d[i], seen = hi<<4|lo, seen|hi|lo
	}
	return d, seen <= 0xf
}

func (c *codec) decodePoint(hash, level value.Value) (place, bool) {
	h, ok := c.decodeDigest(hash)
	l, _ := level.Int()
	return place{h, l}, ok && l > 0
}

func (c *codec) decodePlace(v value.Value) (place, bool) {
	var f [2]value.Value
	if !unpack(v, f[:], "hash", "level") {
		return place{}, false
	}
	return c.decodePoint(f[0], f[1])
}

func (c *codec) decodePeers(v value.Value) (ps bitset.Set, ok bool) {
	for x := range v.All() {
		n, ok := c.nodes.Decode(x)
		if !ok {
			return ps, false
		}
		ps = ps.Add(n)
	}
	return ps, isSet(v)
}

// decodeHeader returns nil for what is no header.
func (c *codec) decodeHeader(v value.Value) *header {
	var f [5]value.Value
	if !unpack(v, f[:], "context", "fitness", "level", "ops_hash", "predecessor") {
		return nil
	}
	var hd fields
	var ok [5]bool
	hd.context, ok[0] = c.decodeDigest(f[0])
	hd.fitness, ok[1] = f[1].Int()
	hd.level, ok[2] = f[2].Int()
	hd.opsHash, ok[3] = c.decodeDigest(f[3])
	hd.predecessor, ok[4] = c.decodeDigest(f[4])
	if slices.Contains(ok[:], false) || hd.level < 0 || hd.fitness < 0 {
		return nil
	}
	return c.newHeader(hd)
}

// decodeOps returns nil for what is no set of operations.
func (c *codec) decodeOps(blockHash digest, v value.Value) *operation {
	if !isSet(v) {
		return nil
	}
	ops := make([]digest, 0, v.Len())
	for x := range v.All() {
		op, ok := c.decodeDigest(x)
		if !ok {
			return nil
		}
		ops = append(ops, op)
	}
	return c.newOperation(blockHash, ops)
}

func (c *codec) decodeBlock(v value.Value) (*header, *operation, bool) {
	var f [2]value.Value
	if !unpack(v, f[:], "header", "ops") {
		return nil, nil, false
	}
	hd, ops := c.decodeHeader(f[0]), c.decodeOps(digest{}, f[1])
	return hd, ops, hd != nil && ops != nil
}

// bodyNames gives the field that each kind of message has besides from and type.
var bodyNames = [len(kindNames)]string{"locator", "header", "operation", "peers", "peer"}

func (c *codec) decodeMessage(v value.Value) (*message, bool) {
	// The body's name sorts between the other two.
	var f [3]value.Value
	var bodyName string
	if v.Len() == 3 {
		for key := range v.Pairs() {
			if name, _ := key.Text(); name != "from" {
				bodyName = name
				break
			}
		}
	}
	if !unpack(v, f[:], "from", bodyName, "type") {
		if !unpack(v, f[:], "from", "type") {
			return nil, false
		}
		f[2] = f[1]
	}
	name, _ := f[2].Text()
	k := slices.Index(kindNames[:], name)
	from, ok := c.nodes.Decode(f[0])
	if !ok || k < 0 || f[2].Kind() == value.KindModel || bodyName != bodyNames[k] {
		return nil, false
	}
	msg := &message{kind: kind(k), from: from}
	return msg, c.decodeBody(msg, f[1])
}

func (c *codec) decodeBody(msg *message, body value.Value) (ok bool) {
	var f [2]value.Value
	switch msg.kind {
	case currentBranchMsg:
		if !unpack(body, f[:], "current_head", "history") {
			return false
		}
		msg.header = c.decodeHeader(f[0])
		msg.history, ok = c.decodeHistory(f[1])
		return ok && msg.header != nil
	case blockHeaderMsg:
		msg.header = c.decodeHeader(body)
		return msg.header != nil
	case operationMsg:
		if !unpack(body, f[:], "block_hash", "op") {
			return false
		}
		bh, ok := c.decodeDigest(f[0])
		msg.operation = c.decodeOps(bh, f[1])
		return ok && msg.operation != nil
	case advertiseMsg:
		msg.peers, ok = c.decodePeers(body)
		return ok && !msg.peers.Empty()
	case swapRequestMsg:
		msg.peers, ok = c.decodePeers(value.Set(body))
		return ok
	}
	return true
}

func (c *codec) decodeHistory(v value.Value) (history []place, ok bool) {
	items, ok := sequence(v)
	for _, item := range items {
		pair, ok := sequence(item)
		if !ok || len(pair) != 2 {
			return nil, false
		}
		p, ok := c.decodePoint(pair[1], pair[0])
		if !ok {
			return nil, false
		}
		history = append(history, p)
	}
	return history, ok
}
