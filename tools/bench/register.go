package main

import (
	"github.com/anishathalye/porcupine"

	"github.com/tracefit/tracefit/conformance"
)

type register struct {
	Reg int `tla:"reg"`
}

const neverWritten = -1

// registerSpec encodes the compare-and-set register of the Jepsen histories, as a user would: with no hooks for speed.
var registerSpec = conformance.Define("Register", func(struct{}) (conformance.Definition[register], error) {
	values, readable, booleans := conformance.Range(0, 4), conformance.Range(neverWritten, 4), conformance.Among(false, true)
	type step = conformance.Step[register]
	return conformance.Definition[register]{
		Init: func(x *step) { x.Next(register{neverWritten}) },
		Actions: []conformance.Action[register]{
			{Name: "Read", Params: []string{"v"}, Do: func(x *step, s register) {
				for v := range conformance.Exists(x, "v", readable) {
					if x.Guard("reg = v", s.Reg == v) {
						x.Next(s)
					}
				}
			}},
			{Name: "Write", Params: []string{"v"}, Do: func(x *step, _ register) {
				for v := range conformance.Exists(x, "v", values) {
					x.Next(register{v})
				}
			}},
			{Name: "Cas", Params: []string{"old", "new", "ok"}, Do: func(x *step, s register) {
				for old := range conformance.Exists(x, "old", values) {
					for updated := range conformance.Exists(x, "new", values) {
						for ok := range conformance.Exists(x, "ok", booleans) {
							switch {
							case !x.Guard("ok = (reg = old)", ok == (s.Reg == old)):
							case ok:
								x.Next(register{updated})
							default:
								x.Next(s)
							}
						}
					}
				}
			}},
		},
	}, nil
})

// operation is a line of a history, for the plain porcupine model. A nil result is unknown.
type operation struct {
	Action string
	Args   struct {
		V        *int
		Old, New int
		OK       *bool
	}
	Start int64
	End   *int64
}

// registerModel is the same register as a porcupine user would write it.
var registerModel = porcupine.Model{
	Init: func() any { return neverWritten },
	Hash: func(state any) uint64 { return uint64(state.(int)) },
	Step: func(state, input, _ any) (bool, any) {
		reg, op := state.(int), input.(*operation)
		switch args := &op.Args; op.Action {
		case "Read":
			return args.V == nil || *args.V == reg, state
		case "Write":
			return true, *args.V
		default:
			if reg == args.Old {
				return args.OK == nil || *args.OK, args.New
			}
			return args.OK == nil || !*args.OK, state
		}
	},
}
