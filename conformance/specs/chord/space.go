package chord

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/value"
)

// node is an identifier's place in the order of Node.
type node uint64

func between(n1, nb, n2 node) bool {
	if n1 < n2 {
		return n1 < nb && nb < n2
	}
	return n1 < nb || nb < n2
}

// maxListed is the largest count of identifiers that the spec will go through one by one.
const maxListed = 1 << 16

// space is the identifier space, and Base.size.
type space struct {
	last  node
	size  int
	names []value.Value // nil if each identifier is its own place
	// byHash holds the places of the names. A JSON string hashes like the name it stands for.
	byHash map[uint64][]node
	all    conformance.Domain[node]
}

func newSpace(ids value.Value, order []value.Value, size int) (*space, error) {
	sp := &space{size: size}
	switch n, isCount := ids.Uint(); {
	case isCount && n > 0 && len(order) == 0:
		sp.last = node(n - 1)
	case ids.Kind() == value.KindInt && ids.String() == "18446744073709551616" && len(order) == 0:
		sp.last = math.MaxUint64
	case ids.Kind() == value.KindSet && ids.Len() > 0:
		if err := sp.name(slices.Collect(ids.All()), order); err != nil {
			return nil, err
		}
	default:
		return nil, fmt.Errorf("the constant Node is %v; give a set of identifiers or, without NodeOrder, their count from 1 to 2^64", ids)
	}
	if sp.last < node(size-1) {
		return nil, fmt.Errorf("a base of size %d needs that many identifiers, and Node has %d", size, sp.last+1)
	}
	sp.all = conformance.Domain[node]{Has: func(node) bool { return true }, Encode: sp.encode, Decode: sp.decode}
	if sp.last < maxListed || sp.names != nil {
		sp.all.All = func(yield func(node) bool) {
			for n := node(0); n <= sp.last && yield(n); n++ {
			}
		}
	}
	return sp, nil
}

func (sp *space) name(names, order []value.Value) error {
	sp.setNames(names)
	if len(order) == 0 {
		return nil
	}
	ordered, seen := make([]value.Value, len(order)), map[node]bool{}
	for i, v := range order {
		if n, ok := sp.decode(v); ok {
			ordered[i], seen[n] = names[n], true
		}
	}
	if len(seen) != len(names) || len(order) != len(names) {
		return errors.New("NodeOrder must list each member of Node once")
	}
	sp.setNames(ordered)
	return nil
}

func (sp *space) setNames(names []value.Value) {
	sp.names, sp.last, sp.byHash = names, node(len(names)-1), make(map[uint64][]node, len(names))
	for i, v := range names {
		sp.byHash[v.Hash()] = append(sp.byHash[v.Hash()], node(i))
	}
}

func (sp *space) encode(n node) value.Value {
	if sp.names == nil {
		return value.Int(n)
	}
	return sp.names[n]
}

func (sp *space) decode(v value.Value) (node, bool) {
	if sp.names == nil {
		n, ok := v.Uint()
		return node(n), ok && node(n) <= sp.last
	}
	for _, n := range sp.byHash[v.Hash()] {
		if value.Match(v, sp.names[n]) {
			return n, true
		}
	}
	return 0, false
}

func (sp *space) encodeAll(nodes []node) []value.Value {
	values := make([]value.Value, len(nodes))
	for i, n := range nodes {
		values[i] = sp.encode(n)
	}
	return values
}

func (sp *space) decodeAll(v value.Value) ([]node, bool) {
	var nodes []node
	for item := range v.All() {
		n, ok := sp.decode(item)
		if !ok {
			return nil, false
		}
		nodes = append(nodes, n)
	}
	return nodes, true
}

// among is the domain Node for an action whose guards admit only the candidates.
func (sp *space) among(candidates []node) conformance.Domain[node] {
	d := sp.all
	d.All = slices.Values(candidates)
	return d
}

// joiners is the domain Node, narrowed by what the event says of the next state.
func (sp *space) joiners(x *step, s *state) conformance.Domain[node] {
	if v, known := x.Observed("members"); known {
		members, _ := sp.decodeAll(v)
		return sp.among(members)
	}
	if sp.all.All != nil {
		return sp.all
	}
	// Only a member has a list or a predecessor, so a stranger with one has just joined.
	for _, variable := range []string{"succ", "prdc"} {
		for path, v := range x.Observations(variable) {
			keys := path[:min(len(path), 1)]
			if len(path) == 0 {
				keys = keysOf(v)
			}
			for _, key := range keys {
				if j, ok := sp.decode(key); ok && !slices.Contains(s.members, j) {
					return sp.among([]node{j})
				}
			}
		}
	}
	return sp.all
}

// keysOf returns the domain of a function on integers, which a JSON object gives as text.
func keysOf(f value.Value) (keys []value.Value) {
	for key := range f.Pairs() {
		if text, ok := key.Text(); ok {
			key, _ = value.Parse(text)
		}
		keys = append(keys, key)
	}
	return keys
}
