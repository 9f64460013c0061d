package temporal

import "slices"

const chunkSize = 32

// Memory is what the properties still ask of a behaviour. It is immutable, and
// kept in chunks because a step changes few of what may be thousands of residuals.
type Memory struct{ chunks []*[chunkSize]*residual }

func (m *Memory) get(i int) *residual {
	if m == nil {
		return nil
	}
	return m.chunks[i/chunkSize][i%chunkSize]
}

// with sets residual i of n, copying whatever m still shares with old.
func (m *Memory) with(old *Memory, n, i int, r *residual) *Memory {
	switch m {
	case nil:
		m = &Memory{make([]*[chunkSize]*residual, (n+chunkSize-1)/chunkSize)}
		for c := range m.chunks {
			m.chunks[c] = new([chunkSize]*residual)
		}
	case old:
		m = &Memory{slices.Clone(old.chunks)}
	}
	c := i / chunkSize
	if old != nil && m.chunks[c] == old.chunks[c] {
		chunk := *old.chunks[c]
		m.chunks[c] = &chunk
	}
	m.chunks[c][i%chunkSize] = r
	return m
}

// Equal compares two memories of one Monitor.
func (m *Memory) Equal(o *Memory) bool {
	return m == o || m != nil && o != nil &&
		slices.EqualFunc(m.chunks, o.chunks, func(a, b *[chunkSize]*residual) bool { return a == b || *a == *b })
}
