package bootstrap

import (
	"crypto/sha256"
	"fmt"

	"github.com/tracefit/tracefit/conformance/value"
	"github.com/tracefit/tracefit/impl/bootstrap"
	"github.com/tracefit/tracefit/impl/bootstrap/bootstraptest"
)

// The chains that simulated peers know. The first three are those of
// BootstrapModel.tla, and each of the others has one flaw.
const (
	honest = iota
	fork
	alien   // does not start from the node's head
	weak    // fitness falls at its third block
	flat    // its first block is no fitter than the node's head
	gapped  // skips a level
	crowded // has a block with too many operations
	chainCount
)

// library holds real blocks, and the integers that the finite model has for their hashes.
type library struct {
	chains [chainCount][]bootstrap.Block // each begins with the node's head
	blocks map[bootstrap.Hash]bootstrap.Block
	ops    map[bootstrap.Hash][]byte

	finite bool
	small  map[bootstrap.Hash]int
}

func newLibrary(head bootstrap.Block, length, maxOps int, finite bool) *library {
	lib := &library{
		finite: finite, blocks: map[bootstrap.Hash]bootstrap.Block{}, ops: map[bootstrap.Hash][]byte{},
		small: map[bootstrap.Hash]int{{}: 0, head.Header.OpsHash: 0, head.Header.Hash(): 100},
	}
	for c := range chainCount {
		if finite && c > alien {
			break
		}
		lib.chains[c] = []bootstrap.Block{head}
		for l := 1; l <= length; l++ {
			ops := [][]byte{fmt.Appendf(nil, "operation %d of chain %d", l, c)}
			for i := 0; c == crowded && l == 2 && i < min(maxOps, 1<<10); i++ {
				ops = append(ops, fmt.Append(nil, i))
			}
			b := lib.chains[c][l-1].Next(bootstrap.Hash{byte(c)}, int64(c+1), ops...)
			switch {
			case c == alien && l == 1:
				b.Header.Predecessor = bootstrap.Hash{}
			case c == weak && l == 3, c == flat && l == 1:
				b.Header.Fitness -= int64(c + 1)
			case c == gapped && l == 2:
				b.Header.Level++
			}
			lib.chains[c], lib.blocks[b.Header.Hash()] = append(lib.chains[c], b), b
			lib.small[b.Header.Hash()], lib.small[b.Header.Context], lib.small[b.Header.OpsHash] = 100*(c+1)+l, c, 10*c+l
			for _, op := range b.Ops {
				lib.ops[sha256.Sum256(op)], lib.small[sha256.Sum256(op)] = op, 10*c+l
			}
		}
	}
	return lib
}

// name returns what the spec calls a hash. One that the finite model lacks stays as it is, and so matches nothing.
func (lib *library) name(h bootstrap.Hash) value.Value {
	if n, ok := lib.small[h]; ok && lib.finite {
		return value.Int(n)
	}
	return value.String(h.String())
}

func point(h bootstrap.Header) bootstraptest.Point {
	return bootstraptest.Point{Hash: h.Hash(), Level: h.Level}
}

// branch announces the l'th block of a chain, with all its ancestors.
func (lib *library) branch(c, l int) bootstraptest.Message {
	m := bootstraptest.Message{Kind: bootstraptest.CurrentBranch, Header: lib.chains[c][l].Header}
	for l--; l > 0; l-- {
		m.History = append(m.History, point(lib.chains[c][l].Header))
	}
	return m
}

// answer serves a block of any chain.
func (lib *library) answer(request bootstraptest.Message) bootstraptest.Message {
	b, ok := lib.blocks[request.Point.Hash]
	switch {
	case !ok:
		return bootstraptest.Message{Kind: bootstraptest.Disconnect}
	case request.Kind == bootstraptest.GetBlockHeader:
		return bootstraptest.Message{Kind: bootstraptest.BlockHeader, Header: b.Header}
	}
	return bootstraptest.Message{Kind: bootstraptest.Operations, Point: request.Point, Ops: b.Ops}
}
