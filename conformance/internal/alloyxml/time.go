package alloyxml

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
)

// Names only ever choose which relation is time. The order comes from that relation.
var (
	timeSig   = regexp.MustCompile(`(Time|Tick|State|Step|Instant|Moment|Snapshot)s?$|(?i)^(time|tick|state|step)s?$`)
	timeField = regexp.MustCompile(`(?i)^(t|ts|at|now|when|time|timestamp|tick|step|clock|instant)$`)
)

// timeline is the atoms that stand for states, in order.
type timeline struct {
	sig   *sig
	atoms []string
	field *field // the field that ordered them, or nil
}

// explicit reads a model that has no var, and so keeps its states in a signature.
func explicit(in *instance) (*Trace, *Error) {
	line, err := in.timeline()
	if err != nil {
		return nil, err
	}
	t := &Trace{Command: in.attr("command"), Loop: -1, States: []State{{Line: in.line}}}
	if line.sig != nil {
		if len(line.atoms) == 0 {
			return nil, errorAt(line.sig.line, "no trace: %s has no atoms", line.sig.name)
		}
		t.States = make([]State, len(line.atoms))
	}
	position := map[string]int{}
	for i, a := range line.atoms {
		position[a], t.States[i].Line = i, in.lines[a]
	}
	var static []table
	for _, s := range in.sigs {
		if !s.single() {
			static = append(static, in.sigTable(s))
		}
	}
	varying, lists := make([][]table, len(t.States)), in.lists(line.sig)
	for _, f := range in.fields {
		column := timeColumn(f, line.sig)
		switch {
		case f == line.field:
		case line.sig == nil:
			varying[0] = append(varying[0], in.fieldTable(f, f.tuples, -1, lists))
		case column < 0:
			static = append(static, in.fieldTable(f, f.tuples, -1, lists))
		default:
			byState := make([][][]string, len(t.States))
			for _, tuple := range f.tuples {
				i, ok := position[tuple[column]]
				if !ok {
					return nil, errorAt(f.line, "%s has %s where an atom of %s belongs", f.name, tuple[column], line.sig.name)
				}
				byState[i] = append(byState[i], tuple)
			}
			for i, tuples := range byState {
				varying[i] = append(varying[i], in.fieldTable(f, tuples, column, lists))
			}
		}
	}
	if varying[0] == nil {
		return nil, errorAt(in.line, "no trace: the instance has no field that could be a variable")
	}
	t.Constants = in.constants(static)
	bindStates(t.States, varying)
	return t, nil
}

// timeColumn returns the column that says in which state a tuple holds, or -1.
func timeColumn(f *field, states *sig) int {
	if states == nil {
		return -1
	}
	switch columns := f.columnsOf(states); {
	case columns == nil:
		return -1
	case columns[0] == 0:
		return 0
	default:
		return columns[len(columns)-1]
	}
}

// timeline finds the states. The zero timeline means that the model has no notion of time.
func (in *instance) timeline() (timeline, *Error) {
	clock, err := in.orderedTime()
	if err != nil {
		return timeline{}, err
	}
	if clock != nil {
		mentions := in.fieldsWhere(func(f *field) bool { return f.columnsOf(clock) != nil })
		if len(mentions) == 1 && in.stamps(mentions[0]) && mentions[0].owner != clock {
			rank := map[string]int64{}
			for i, a := range clock.order {
				rank[a] = int64(i)
			}
			return orderBy(mentions[0], func(a string) (int64, bool) { r, ok := rank[a]; return r, ok })
		}
		if timeSig.MatchString(clock.name) || in.integerStamps() == nil {
			return timeline{sig: clock, atoms: clock.order}, nil
		}
	}
	switch stamps := in.integerStamps(); len(stamps) {
	case 0:
	case 1:
		return orderBy(stamps[0], func(a string) (int64, bool) { return in.atoms[a].Int() })
	default:
		return timeline{}, errorAt(stamps[1].line, "both %s and %s have a time field; only one signature can hold the states", stamps[0].owner.name, stamps[1].owner.name)
	}
	for _, s := range in.sigs {
		if timeSig.MatchString(s.name) && !s.flag("abstract") && len(in.fieldsWhere(func(f *field) bool { return f.owner == s })) > 0 {
			if len(s.atoms) > 1 {
				return timeline{}, errorAt(s.line, "nothing puts the %d atoms of %s in order; open util/ordering[%[2]s] or give it a time field", len(s.atoms), s.name)
			}
			return timeline{sig: s, atoms: s.atoms}, nil
		}
	}
	return timeline{}, nil
}

// orderedTime picks, among the signatures under util/ordering, the one that is time.
func (in *instance) orderedTime() (*sig, *Error) {
	var named, plausible []*sig
	for _, s := range in.sigs {
		if s.order == nil || s.flag("enum") || in.fieldsWhere(func(f *field) bool { return f.columnsOf(s) != nil }) == nil {
			continue
		}
		if timeSig.MatchString(s.name) {
			named = append(named, s)
		}
		// A field says when it holds just once, but may well mention two nodes.
		if in.fieldsWhere(func(f *field) bool { return len(f.columnsOf(s)) > 1 }) == nil {
			plausible = append(plausible, s)
		}
	}
	if named != nil {
		plausible = named
	}
	if len(plausible) > 1 {
		return nil, errorAt(plausible[1].line, "both %s and %s are ordered and could be time; name just one of them Time or State", plausible[0].name, plausible[1].name)
	}
	if plausible == nil {
		return nil, nil
	}
	return plausible[0], nil
}

// stamps reports whether f looks like the time of a state signature that has other fields.
func (in *instance) stamps(f *field) bool {
	return f.arity() == 2 && (timeField.MatchString(f.attr("label")) || timeSig.MatchString(f.owner.name)) &&
		len(in.fieldsWhere(func(g *field) bool { return g != f && g.columnsOf(f.owner) != nil })) > 0
}

func (in *instance) integerStamps() []*field {
	return in.fieldsWhere(func(f *field) bool {
		return strings.HasSuffix(f.types[0][1].label(), "Int") && f.types[0][1].flag("builtin") &&
			timeField.MatchString(f.attr("label")) && in.stamps(f)
	})
}

func (in *instance) fieldsWhere(keep func(*field) bool) []*field {
	var kept []*field
	for _, f := range in.fields {
		if keep(f) {
			kept = append(kept, f)
		}
	}
	return kept
}

// orderBy sorts the atoms of f's signature by the rank of their value of f.
func orderBy(f *field, rank func(atom string) (int64, bool)) (timeline, *Error) {
	times := map[string]int64{}
	for _, t := range f.tuples {
		r, ok := rank(t[1])
		if _, twice := times[t[0]]; twice || !ok {
			return timeline{}, errorAt(f.line, "%s must have exactly one %s, of the declared type", t[0], f.name)
		}
		times[t[0]] = r
	}
	atoms := slices.SortedStableFunc(slices.Values(f.owner.atoms), func(a, b string) int { return cmp.Compare(times[a], times[b]) })
	for _, a := range atoms {
		if _, ok := times[a]; !ok {
			return timeline{}, errorAt(f.line, "%s has no %s, so it has no place in the trace", a, f.name)
		}
	}
	for i := 1; i < len(atoms); i++ {
		if times[atoms[i-1]] == times[atoms[i]] {
			return timeline{}, errorAt(f.line, "%s and %s have the same %s, so their order is unknown", atoms[i-1], atoms[i], f.name)
		}
	}
	return timeline{sig: f.owner, atoms: atoms, field: f}, nil
}
