package alloyxml

import (
	"slices"
	"strconv"
)

// temporal reads an Alloy 6 trace, in which each instance is a state.
func temporal(instances []*instance) (*Trace, *Error) {
	first := instances[0]
	length, loop, err := shape(first, len(instances))
	if err != nil {
		return nil, err
	}
	// For past operators Alloy writes the loop out again, which adds nothing.
	instances = instances[:length]
	t := &Trace{Command: first.attr("command"), Loop: loop, States: make([]State, length)}
	var varying [][]table
	var static []table
	for i, in := range instances {
		vars, fixed := in.split()
		if i == 0 {
			static = fixed
		}
		varying, t.States[i].Line = append(varying, vars), in.line
		if !slices.EqualFunc(vars, varying[0], table.sameShape) || !slices.EqualFunc(fixed, static, table.sameShape) {
			return nil, errorAt(in.line, "state %d has other signatures or fields than state 1", i+1)
		}
		for j, f := range fixed {
			if !f.exact().Equal(static[j].exact()) {
				return nil, errorAt(f.line, "%s is not declared var, yet differs in states 1 and %d", f.name, i+1)
			}
		}
	}
	if varying[0] == nil {
		return nil, errorAt(instances[length-1].line, "several instances, but no signature or field is declared var")
	}
	t.Constants = first.constants(static)
	bindStates(t.States, varying)
	return t, nil
}

// split separates what is declared var from what is not.
func (in *instance) split() (vars, fixed []table) {
	add := func(t table, e *element) {
		if e.flag("var") {
			vars = append(vars, t)
		} else {
			fixed = append(fixed, t)
		}
	}
	for _, s := range in.sigs {
		if !s.single() {
			add(in.sigTable(s), s.element)
		}
	}
	lists := in.lists(nil)
	for _, f := range in.fields {
		add(in.fieldTable(f, f.tuples, -1, lists), f.element)
	}
	return vars, fixed
}

// shape returns the trace's length and loop. Versions of Alloy 6 give the loop in three ways.
func shape(in *instance, found int) (length, loop int, err *Error) {
	number := func(name string) (int, bool) {
		text, given := in.lookup(name)
		n, bad := strconv.Atoi(text)
		if given && bad != nil && err == nil {
			err = errorAt(in.line, "%s is %q, expected an integer", name, text)
		}
		return n, given
	}
	length, given := number("tracelength")
	if !given {
		length = found
	}
	loop, looping := -1, false
	for _, name := range []string{"backloop", "loop", "looplength"} {
		n, given := number(name)
		if !given {
			continue
		}
		if name == "looplength" {
			n = length - n
		}
		if looping && n != loop && err == nil {
			err = errorAt(in.line, "%s puts the loop at state %d, and another attribute at state %d", name, n+1, loop+1)
		}
		loop, looping = n, true
	}
	switch {
	case err != nil:
	case length < 1 || length > found:
		err = errorAt(in.line, "tracelength is %d, but the file holds %d instances", length, found)
	case looping && (loop < 0 || loop >= length):
		err = errorAt(in.line, "the trace loops back to state %d, but has states 1 to %d", loop+1, length)
	case found > length && (!looping || (found-length)%(length-loop) != 0):
		err = errorAt(in.line, "tracelength is %d, and the %d instances after those are not whole turns of the loop", length, found-length)
	}
	return length, loop, err
}
