// Package bcastbyz encodes bcastByz.tla, by Igor Konnov, Thanh Hai Tran and
// Josef Widder: one round of Srikanth and Toueg's reliable broadcast among N
// processes, of which F are Byzantine and up to T may be.
//
// The actions are UponV1, UponNonFaulty, UponAcceptNotSentBefore and
// UponAcceptSentBefore, each a Step(self) that first receives newMessages, and
// Stutter, the UNCHANGED alternative of Next. A log may leave out any argument
// and any part of the initial state, whatever N is.
package bcastbyz

import (
	"fmt"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/specs/internal/bitset"
	"github.com/tracefit/tracefit/conformance/value"
)

// Spec is bcastByz as published. It needs no repair.
var Spec = conformance.Define("bcastByz", func(c constants) (conformance.Definition[*state], error) {
	m, err := newModel(c)
	if err != nil {
		return conformance.Definition[*state]{}, err
	}
	return m.definition(), nil
})

// maxN keeps a mistyped constant from exhausting memory.
const maxN = 1 << 16

type constants struct {
	N int `example:"4"`
	T int `example:"1"`
	F int `example:"1"`
}

// model is the spec for given constants.
type model struct {
	constants
	proc   bitset.Set
	echoes []value.Value // <<p, "ECHO">>, by p
	// mayLeaveOpen says whether one state may stand for many. See choices.
	mayLeaveOpen func(*step) bool
}

type step = conformance.Step[*state]

func newModel(c constants) (*model, error) {
	switch {
	case c.N > maxN:
		return nil, fmt.Errorf("found N = %d, expected at most %d", c.N, maxN)
	case c.N <= 0 || c.T > (c.N-1)/3 || c.T < c.F || c.F < 0:
		return nil, fmt.Errorf(
			"assumption NTF is false: expected N > 3*T and T >= F >= 0, found N = %d, T = %d, F = %d", c.N, c.T, c.F)
	}
	m := &model{constants: c, proc: bitset.Range(1, c.N), echoes: make([]value.Value, c.N+1), mayLeaveOpen: (*step).Checking}
	for p := range m.proc.All() {
		m.echoes[p] = value.Seq(value.Int(p), value.String("ECHO"))
	}
	return m, nil
}

func (m *model) definition() conformance.Definition[*state] {
	params, within := []string{"self", "newMessages"}, []string{"Step"}
	return conformance.Definition[*state]{
		Init: m.init,
		Actions: []conformance.Action[*state]{
			{Name: "UponV1", Params: params, Within: within, Do: m.uponV1},
			{Name: "UponNonFaulty", Params: params, Within: within, Do: m.uponNonFaulty},
			{Name: "UponAcceptNotSentBefore", Params: params, Within: within, Do: m.uponAcceptNotSentBefore},
			{Name: "UponAcceptSentBefore", Params: params, Within: within, Do: m.uponAcceptSentBefore},
			{Name: "Stutter", Do: m.next},
		},
		Properties: m.properties(),
		Aliases:    map[string]func(*step){"InitNoBcast": m.initNoBcast, "SpecNoBcast": m.initNoBcast},
		Variables:  m.variables(),
		Hash:       (*state).hash,
		Equal:      (*state).equal,
	}
}

// In each action the guard on pc comes ahead of ReceiveFromAnySender, so that
// a process which cannot step costs no subsets.

func (m *model) uponV1(x *step, s *state) {
	for self := range conformance.Exists(x, "self", m.corr(x, s)) {
		if !x.Guard(`pc[self] = "V1"`, s.pc(self) == v1) {
			continue
		}
		for r := range m.receiveFromAnySender(x, s, self, size{0, m.N}) {
			m.next(x, r.then(se))
		}
	}
}

func (m *model) uponNonFaulty(x *step, s *state) {
	for self := range conformance.Exists(x, "self", m.corr(x, s)) {
		if !x.Guard(`pc[self] \in {"V0", "V1"}`, s.pc(self) == v0 || s.pc(self) == v1) {
			continue
		}
		for r := range m.receiveFromAnySender(x, s, self, size{m.N - 2*m.T, m.N - m.T - 1}) {
			if r.sample && r.s.pc(self) == v1 && m.mayLeaveOpen(x) && !x.Named() {
				continue // UponV1 stands for this step too; keeping both would double the search
			}
			if x.Guard(`Cardinality(rcvd'[self]) >= N - 2*T`, r.cardinality >= m.N-2*m.T) &&
				x.Guard(`Cardinality(rcvd'[self]) < N - T`, r.cardinality < m.N-m.T) {
				m.next(x, r.then(se))
			}
		}
	}
}

func (m *model) uponAcceptNotSentBefore(x *step, s *state) {
	for self := range conformance.Exists(x, "self", m.corr(x, s)) {
		if !x.Guard(`pc[self] \in {"V0", "V1"}`, s.pc(self) == v0 || s.pc(self) == v1) {
			continue
		}
		for r := range m.receiveFromAnySender(x, s, self, size{m.N - m.T, m.N}) {
			if x.Guard(`Cardinality(rcvd'[self]) >= N - T`, r.cardinality >= m.N-m.T) {
				m.next(x, r.then(ac))
			}
		}
	}
}

func (m *model) uponAcceptSentBefore(x *step, s *state) {
	for self := range conformance.Exists(x, "self", m.corr(x, s)) {
		if !x.Guard(`pc[self] = "SE"`, s.pc(self) == se) {
			continue
		}
		for r := range m.receiveFromAnySender(x, s, self, size{m.N - m.T, m.N}) {
			if x.Guard(`Cardinality(rcvd'[self]) >= N - T`, r.cardinality >= m.N-m.T) {
				m.next(x, r.then(ac))
			}
		}
	}
}

// corr is the domain of self.
func (m *model) corr(x *step, s *state) conformance.Domain[int] {
	return conformance.Domain[int]{
		All: func(yield func(int) bool) { m.movers(x, s).All()(yield) },
		Has: func(p int) bool { return s.maybeCorr().Has(p) },
	}
}

// next offers t, with what the event observes of its open choices filled in.
func (m *model) next(x *step, t *state) {
	if t.open != nil {
		if t = m.settle(x, t); t == nil {
			return
		}
	}
	x.Next(t)
}
