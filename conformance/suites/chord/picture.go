package chord

import (
	"fmt"
	"maps"
	"slices"

	"github.com/tracefit/tracefit/impl/chord"
)

// picture is every member's pointers at one instant, as only a test can see them.
type picture map[chord.ID]pointers

type pointers struct {
	successors  []chord.ID
	predecessor chord.ID
}

func (p picture) members() []chord.ID { return slices.Sorted(maps.Keys(p)) }

// leastLive returns the smallest number of live entries in any list.
func (p picture) leastLive() int {
	least := len(p)
	for _, m := range p {
		live := 0
		for _, id := range m.successors {
			if _, alive := p[id]; alive {
				live++
			}
		}
		least = min(least, live)
	}
	return least
}

// principals returns the members that no list skips.
func (p picture) principals() []chord.ID {
	principals := p.members()
	for from, m := range p {
		for _, to := range m.successors {
			principals = slices.DeleteFunc(principals, func(id chord.ID) bool { return id-from-1 < to-from-1 })
			from = to
		}
	}
	return principals
}

// mayFail reports whether the model's conditions on Fail hold for f.
func (p picture) mayFail(f chord.ID, base int) bool {
	rest := maps.Clone(p)
	delete(rest, f)
	principals := p.principals()
	return rest.leastLive() > 0 && (len(principals) > base || !slices.Contains(principals, f))
}

// flaw says why the ring is not ideal, or returns nil.
func (p picture) flaw() error {
	members := p.members()
	for i, id := range members {
		if got, want := p[id].predecessor, members[(i+len(members)-1)%len(members)]; got != want {
			return fmt.Errorf("node %d has the predecessor %d, want %d", id, got, want)
		}
		for j, got := range p[id].successors {
			if want := members[(i+j+1)%len(members)]; got != want {
				return fmt.Errorf("node %d has %d as successor %d, want %d", id, got, j+1, want)
			}
		}
	}
	return nil
}

// owner returns the first of the ascending members at or after key.
func owner(members []chord.ID, key chord.ID) chord.ID {
	i, _ := slices.BinarySearch(members, key)
	return members[i%len(members)]
}
