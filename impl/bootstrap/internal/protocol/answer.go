package protocol

import "github.com/tracefit/tracefit/impl/bootstrap/internal/block"

// recent is how many of the head's nearest ancestors a branch lists.
const recent = 8

// Answer returns an honest peer's answer to a request, and false if its chain has none.
func Answer(chain block.Source, request Message) (Message, bool) {
	if request.Kind == GetCurrentBranch {
		return branch(chain), true
	}
	b, ok := chain.Block(request.Point.Level)
	switch {
	case !ok || b.Header.Hash() != request.Point.Hash:
		return Message{}, false
	case request.Kind == GetBlockHeader:
		return Message{Kind: BlockHeader, Header: b.Header}, true
	}
	return Message{Kind: Operations, Point: block.Point{Hash: request.Point.Hash}, Ops: b.Ops}, true
}

// branch lists the recent blocks, then ever rounder levels, so that peers whose
// heads differ still list some of the same blocks.
func branch(chain block.Source) Message {
	m := Message{Kind: CurrentBranch, Header: chain.Head().Header}
	stride := int64(1)
	for level := m.Header.Level - 1; level > 0; level = (level - 1) / stride * stride {
		b, ok := chain.Block(level)
		if !ok {
			break
		}
		m.History = append(m.History, block.Point{Hash: b.Header.Hash(), Level: level})
		if len(m.History) >= recent && len(m.History)%2 == 0 && stride < level {
			stride *= 2
		}
	}
	return m
}
