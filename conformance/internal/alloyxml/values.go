package alloyxml

import (
	"slices"

	"github.com/tracefit/tracefit/conformance/internal/val"
)

// table is a signature or field in one state: sorted, distinct rows of values.
type table struct {
	name  string
	line  int
	arity int // 0 for a field that had only a one sig and time; it has one empty row or none
	rows  [][]val.Value
	// scalar says that the table is a field of a one sig, so a lone atom is likely meant as such.
	scalar bool
}

func (t table) sameShape(u table) bool { return t.name == u.name && t.arity == u.arity }

func (in *instance) sigTable(s *sig) table {
	t := table{name: s.name, line: s.line, arity: 1}
	for _, a := range s.atoms {
		t.rows = append(t.rows, []val.Value{in.atoms[a]})
	}
	return t.sorted()
}

// fieldTable converts some of f's tuples, leaving out the time column and a one sig as owner.
func (in *instance) fieldTable(f *field, tuples [][]string, time int, lists map[string]val.Value) table {
	var columns []int
	for c := range f.arity() {
		if c != time && (c > 0 || !f.owner.single()) {
			columns = append(columns, c)
		}
	}
	t := table{name: f.name, line: f.line, arity: len(columns), scalar: f.owner.single()}
	for _, tuple := range tuples {
		row := make([]val.Value, len(columns))
		for i, c := range columns {
			row[i] = in.atoms[tuple[c]]
			if list, ok := lists[tuple[c]]; ok && c > 0 {
				row[i] = list
			} else if n, _ := row[i].Int(); f.indexes(c) {
				row[i] = val.Int(n + 1)
			}
		}
		t.rows = append(t.rows, row)
	}
	return t.sorted()
}

func (t table) sorted() table {
	compare := func(a, b []val.Value) int { return slices.CompareFunc(a, b, val.Compare) }
	slices.SortFunc(t.rows, compare)
	t.rows = slices.CompactFunc(t.rows, func(a, b []val.Value) bool { return compare(a, b) == 0 })
	return t
}

// lists gives the sequence that each atom of a wrapper signature stands for.
func (in *instance) lists(states *sig) map[string]val.Value {
	lists := map[string]val.Value{}
	for _, f := range in.fields {
		if !in.wraps(f, states) {
			continue
		}
		for _, a := range f.owner.atoms {
			lists[a] = val.Seq(nil)
		}
		for _, t := range f.tuples {
			if list, ok := lists[t[0]]; ok {
				n, _ := in.atoms[t[1]].Int()
				lists[t[0]] = list.With(val.Int(n+1), in.atoms[t[2]])
			}
		}
	}
	return lists
}

// wraps reports whether f is a seq whose signature exists only to hold it: the
// signature has nothing else, and other fields only ever give it as their value.
func (in *instance) wraps(f *field, states *sig) bool {
	s := f.owner
	if f.arity() != 3 || !f.indexes(1) || f.is(2, s) || f.flag("var") || timeColumn(f, states) >= 0 ||
		s.order != nil || s.flag("one") || s.flag("var") || s.subset || !s.parent.flag("builtin") ||
		slices.ContainsFunc(in.sigs, func(t *sig) bool { return t.parent == s }) {
		return false
	}
	used := false
	for _, g := range in.fields {
		last := g.arity() - 1
		if timeColumn(g, states) == last {
			last--
		}
		for _, c := range g.columnsOf(s) {
			if g != f && (c == 0 || c != last) {
				return false
			}
			used = used || g != f
		}
	}
	return used
}

// functional reports whether the other columns determine the last.
func (t table) functional() bool {
	for i := 1; i < len(t.rows); i++ {
		if slices.EqualFunc(t.rows[i-1][:t.arity-1], t.rows[i][:t.arity-1], val.Value.Equal) {
			return false
		}
	}
	return true
}

// nest reads rows as a set if one column is left, and otherwise as a function of the next column.
func nest(rows [][]val.Value, column, arity int, functional bool, mark func(val.Value) val.Value) val.Value {
	var keys, items []val.Value
	if column == arity-1 {
		for _, row := range rows {
			items = append(items, row[column])
		}
		if functional && column > 0 {
			return items[0]
		}
		return mark(val.SortedSet(items))
	}
	for len(rows) > 0 {
		key, n := rows[0][column], 1
		for n < len(rows) && rows[n][column].Equal(key) {
			n++
		}
		keys, items = append(keys, key), append(items, nest(rows[:n], column+1, arity, functional, mark))
		rows = rows[n:]
	}
	return mark(val.SortedFunc(keys, items))
}

// exact picks one reading, for a constant, which has no value of the spec to be matched against.
func (t table) exact() val.Value {
	if t.scalar && t.arity == 1 && len(t.rows) == 1 {
		return t.rows[0][0]
	}
	return nest(t.rows, 0, t.arity, t.functional(), func(v val.Value) val.Value { return v })
}

// bindStates gives each variable one shape in all the states.
func bindStates(states []State, tables [][]table) {
	for v, first := range tables[0] {
		functional := !slices.ContainsFunc(tables, func(state []table) bool { return !state[v].functional() })
		for i, state := range tables {
			value := val.Bool(len(state[v].rows) > 0)
			if first.arity > 0 {
				value = nest(state[v].rows, 0, first.arity, functional, val.Relation)
			}
			states[i].Vars = append(states[i].Vars, Binding{first.name, value})
		}
	}
}

func (in *instance) constants(static []table) []Binding {
	var constants []Binding
	for _, t := range static {
		constants = append(constants, Binding{t.name, t.exact()})
	}
	for _, s := range in.sigs {
		if s.order == nil {
			continue
		}
		atoms := make([]val.Value, len(s.order))
		for i, a := range s.order {
			atoms[i] = in.atoms[a]
		}
		constants = append(constants, Binding{s.name + "Order", val.Seq(atoms)})
	}
	return constants
}
