package chord

import (
	"fmt"
	"io"
	"iter"
	"math/bits"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/internal/model"
	"github.com/tracefit/tracefit/conformance/trace"
	"github.com/tracefit/tracefit/conformance/value"
)

var long = os.Getenv("TRACEFIT_LONG") == "1"

// world is an edition with its constants, stepped by hand.
type world struct {
	t       *testing.T
	model   model.Model
	machine model.Machine
}

func bind(t *testing.T, spec *conformance.Spec, constants map[string]value.Value) world {
	t.Helper()
	m, err := model.Unwrap(spec).Bind(t.Context(), model.Binding{Config: &trace.Config{Constants: constants}, Workers: 1, Output: io.Discard})
	if err != nil {
		t.Fatal(err)
	}
	return world{t, m, m.NewMachine(t.Context())}
}

func sized(t *testing.T, spec *conformance.Spec, nodes, size int) world {
	return bind(t, spec, map[string]value.Value{"Node": value.Int(nodes), "size": value.Int(size)})
}

func (w world) known(variable string, v value.Value) model.Known {
	return model.Known{Variable: slices.Index(w.model.Info().Variables, variable), Value: v}
}

func (w world) initial(known ...model.Known) (states []*state) {
	w.machine.Init(&model.Query{Known: known}, func(s model.State) bool { states = append(states, s.(*state)); return true })
	return states
}

// after returns the states that an action by n leads to.
func (w world) after(s *state, action string, n node) (states []*state) {
	a, _ := w.model.Action(action)
	args := make([]value.Value, len(a.Params))
	args[0] = s.sp.encode(n)
	w.machine.Next(s, &model.Query{Action: a, Args: args}, func(s model.State) bool { states = append(states, s.(*state)); return true })
	return states
}

func (w world) show(s *state) string {
	var b strings.Builder
	for i, name := range w.model.Info().Variables {
		v, _ := w.machine.Get(s, i, nil)
		fmt.Fprintf(&b, "\n\t%s = %v", name, v)
	}
	return b.String()
}

// topologies yields one state for each choice of members and lists that satisfies Invariant.
func (w world) topologies(nodes, size int) iter.Seq[*state] {
	return func(yield func(*state) bool) {
		for set := range uint(1) << nodes {
			if bits.OnesCount(set) < size {
				continue
			}
			members, prdc := value.Set(), value.Seq()
			for n := range nodes {
				if set>>n&1 == 1 {
					members, prdc = members.Add(value.Int(n)), prdc.With(value.Int(n), value.Int(0))
				}
			}
			for _, s := range w.initial(w.known("members", members), w.known("prdc", prdc), w.known("status", value.Seq())) {
				if !yield(s) {
					return
				}
			}
		}
	}
}

// randomState returns a state with no status that satisfies Invariant: an ideal
// ring, with some of its lists and predecessors replaced at random.
func randomState(r *rand.Rand, sp *space) *state {
	n := int(sp.last) + 1
	var members []node
	for _, m := range r.Perm(n)[:sp.size+r.IntN(n-sp.size+1)] {
		members = append(members, node(m))
	}
	slices.Sort(members)
	s := sp.idealRing(members)
	for range r.IntN(6 * len(members)) {
		i := r.IntN(len(members))
		list, at := make([]node, sp.size-1), int(members[i])
		for j := range list {
			at += 1 + r.IntN(3)*r.IntN(2)
			list[j] = node(at % n)
		}
		if t := s.withList(i, list); t.invariant() {
			s = t
		}
	}
	for range r.IntN(3) * r.IntN(len(members)) {
		s = s.withLocal(r.IntN(len(members)), local{prdc: node(r.IntN(n))})
	}
	return s
}

func mustSpace(t *testing.T, nodes, size int) *space {
	sp, err := newSpace(value.Int(nodes), nil, size)
	if err != nil {
		t.Fatal(err)
	}
	return sp
}

func editions(t *testing.T, test func(*testing.T, *conformance.Spec)) {
	for _, spec := range []*conformance.Spec{Spec, Fixed} {
		t.Run(spec.Name(), func(t *testing.T) { test(t, spec) })
	}
}
