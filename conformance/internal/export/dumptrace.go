package export

import "github.com/tracefit/tracefit/conformance/internal/val"

// counterExample reads what -dumpTrace writes, in JSON or TLA+: a set of states
// <<number, variables>> and a set of steps <<state, action, state>>.
func counterExample(v val.Value, line int) (*Behaviour, error) {
	states, _ := v.At(val.String("state"))
	steps, hasSteps := v.At(val.String("action"))
	n := states.Len()
	if n == 0 || !hasSteps {
		return nil, errorAt(line, "no trace found: the counterexample has no states or no actions")
	}
	number := func(state val.Value) int {
		first, _ := state.At(val.Int(1))
		if i, ok := first.Int(); ok && 1 <= i && i <= int64(n) && state.Len() == 2 {
			return int(i)
		}
		return 0
	}

	b := &Behaviour{States: make([]State, n)}
	for state := range states.All() {
		record, _ := state.At(val.Int(2))
		vars, ok := recordBindings(record)
		i := number(state)
		if !ok || i == 0 || b.States[i-1].Vars != nil {
			return nil, errorAt(line, "expected states numbered 1 to %d, each once, found %s", n, val.Brief(state))
		}
		b.States[i-1] = State{Step{Line: line}, vars}
	}
	for step := range steps.All() {
		first, _ := step.At(val.Int(1))
		action, _ := step.At(val.Int(2))
		last, _ := step.At(val.Int(3))
		switch from, to := number(first), number(last); {
		case from != 0 && to == from+1:
			b.States[to-1].Step = dumpedStep(action, line)
		case from != n || to == 0 || b.Loop != 0:
			return nil, errorAt(line, "a step does not join two states of the trace: %s", val.Brief(step))
		case to == n: // stuttering, to which TLC gives the last step's label
			b.Loop, b.Back = to, Step{Line: line}
		default:
			b.Loop, b.Back = to, dumpedStep(action, line)
		}
	}
	return b, b.validate()
}

func dumpedStep(action val.Value, line int) Step {
	s := Step{Line: line}
	name, _ := action.At(val.String("name"))
	s.Label, _ = name.Text()
	context, _ := action.At(val.String("context"))
	parameters, _ := action.At(val.String("parameters"))
	for parameter := range parameters.All() {
		arg, ok := context.At(parameter)
		if !ok {
			s.Args = nil
			break
		}
		s.Args = append(s.Args, arg)
	}
	return s
}
