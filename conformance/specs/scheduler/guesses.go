package scheduler

// A guess lists the likely values of a field, given the fields before it. It
// orders the search and changes no step.
type guess func(sc *record, in inEvent) []int32

func peerIn(state peerState) guess {
	return func(sc *record, _ inEvent) []int32 {
		for id, p := range sc.peers.byID {
			if p.state == state {
				return []int32{int32(id)}
			}
		}
		return nil
	}
}

func holderOf(state blockState) guess {
	return func(sc *record, _ inEvent) []int32 {
		for _, c := range sc.window {
			if c.state == state {
				return []int32{int32(c.peerID)}
			}
		}
		return nil
	}
}

func samePeer(_ *record, in inEvent) []int32   { return []int32{int32(in.peerID)} }
func sameHeight(_ *record, in inEvent) []int32 { return []int32{in.height} }

func currentOrPast(sc *record, _ inEvent) []int32 { return []int32{sc.height, 0} }

func (m *model) reportedHeights(sc *record, in inEvent) []int32 {
	top, most := int32(m.ultimateHeight), sc.maxHeightScheduler()
	return []int32{sc.peers.byID[in.peerID].height, top, top - 1, most, most - 1, 0}
}

// pendingHeights ends with 0, which is never pending and so stands for every answer that was not asked for.
func pendingHeights(sc *record, in inEvent) (heights []int32) {
	for i, c := range sc.window {
		if c.holder(blockStatePending) == in.peerID {
			heights = append(heights, sc.height+int32(i))
		}
	}
	return append(heights, 0)
}
