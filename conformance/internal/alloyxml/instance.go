package alloyxml

import (
	"slices"
	"strconv"
	"strings"

	"github.com/tracefit/tracefit/conformance/internal/val"
)

// Limits far above what Alloy can solve.
const (
	maxArity = 32
	maxDepth = 100
)

// instance is one <instance>: a whole solution, or one state of an Alloy 6 trace.
type instance struct {
	*element
	sigs   []*sig   // the model's own, in file order
	fields []*field // likewise
	atoms  map[string]val.Value
	lines  map[string]int // where each atom is declared
}

type sig struct {
	*element
	name   string
	parent *sig
	subset bool
	atoms  []string // those of its extensions too
	order  []string // its atoms under util/ordering, or nil
}

type field struct {
	*element
	name   string
	owner  *sig
	types  [][]*sig // the alternatives of a union type, all of one length
	tuples [][]string
}

func (s *sig) label() string { return s.attr("label") }

// single reports whether s has the same one atom in every state of every solution.
func (s *sig) single() bool {
	return s.flag("one") && !s.flag("var") && !s.subset && len(s.atoms) == 1
}

func (s *sig) within(ancestor *sig) bool {
	for ; s != nil; s = s.parent {
		if s == ancestor {
			return true
		}
	}
	return false
}

// internal reports whether s belongs to Alloy and not to the model.
func (s *sig) internal() bool { return s.flag("builtin") || s.flag("meta") || s.ordering() }

func (s *sig) ordering() bool { return s.flag("private") && strings.HasSuffix(s.label(), "/Ord") }

func (f *field) arity() int { return len(f.types[0]) }

// is reports whether a column holds only atoms of s.
func (f *field) is(column int, s *sig) bool {
	return !slices.ContainsFunc(f.types, func(t []*sig) bool { return !t[column].within(s) })
}

// columnsOf returns the columns that hold only atoms of s.
func (f *field) columnsOf(s *sig) []int {
	var columns []int
	for c := range f.arity() {
		if f.is(c, s) {
			columns = append(columns, c)
		}
	}
	return columns
}

// indexes reports whether a column holds the positions of a seq.
func (f *field) indexes(column int) bool {
	return column < f.arity()-1 && f.types[0][column].label() == "seq/Int"
}

func (in *instance) mutable() bool {
	return slices.ContainsFunc(in.children, func(e *element) bool { return e.name != "skolem" && e.flag("var") && !e.flag("builtin") })
}

// resolve links the elements and checks that they are consistent.
func (in *instance) resolve() *Error {
	byID, err := in.resolveSigs()
	if err != nil {
		return err
	}
	var all []*field
	for _, e := range in.children {
		if e.name != "field" {
			continue
		}
		f, err := in.resolveField(e, byID)
		if err != nil {
			return err
		}
		all = append(all, f)
		if !f.owner.internal() && !e.flag("meta") {
			in.fields = append(in.fields, f)
		}
	}
	in.nameFields()
	return resolveOrderings(all)
}

func (in *instance) resolveSigs() (map[string]*sig, *Error) {
	byID, uses := map[string]*sig{}, map[string]int{}
	var all []*sig
	for _, e := range in.children {
		if e.name != "sig" {
			continue
		}
		s := &sig{element: e, name: unqualified(e.attr("label"))}
		if s.name == "" || e.attr("ID") == "" || byID[e.attr("ID")] != nil {
			return nil, errorAt(e.line, "a <sig> needs a label and an ID of its own")
		}
		byID[e.attr("ID")], all = s, append(all, s)
		if !s.internal() {
			in.sigs = append(in.sigs, s)
			uses[s.name]++
		}
	}
	for _, s := range all {
		if uses[s.name] > 1 || s.internal() {
			s.name = strings.ReplaceAll(strings.TrimPrefix(s.label(), "this/"), "/", "_")
		}
		id, extends := s.lookup("parentID")
		if s.parent, s.subset = byID[id], !extends; extends && s.parent == nil {
			return nil, errorAt(s.line, "%s extends the unknown signature %q", s.label(), id)
		}
	}
	in.atoms, in.lines = map[string]val.Value{}, map[string]int{}
	for _, s := range all {
		if err := in.declareAtoms(s); err != nil {
			return nil, err
		}
	}
	for _, s := range all {
		for _, a := range s.atoms {
			if !in.known(a) {
				return nil, errorAt(s.line, "%s holds %s, which no signature declares", s.label(), a)
			}
		}
		if s.single() {
			in.atoms[s.atoms[0]] = singleton(s)
		}
	}
	return byID, nil
}

func (in *instance) declareAtoms(s *sig) *Error {
	var own []string
	for _, e := range s.children {
		label := e.attr("label")
		if e.name != "atom" {
			continue
		}
		own = append(own, label)
		if s.subset || s.flag("builtin") {
			continue
		}
		if _, taken := in.atoms[label]; taken || label == "" {
			return errorAt(e.line, "the atom %q is empty or declared twice", label)
		}
		name := label
		if i := strings.LastIndexByte(label, '$'); i >= 0 && unqualified(label[:i]) == unqualified(s.label()) {
			name = s.name + label[i:]
		}
		in.atoms[label], in.lines[label] = val.Text(name), e.line
	}
	for depth, p := 0, s; p != nil; depth, p = depth+1, p.parent {
		if depth == maxDepth {
			return errorAt(s.line, "%s extends itself, or more than %d signatures", s.label(), maxDepth)
		}
		p.atoms = append(p.atoms, own...)
	}
	return nil
}

// singleton is the value of a one sig's atom.
func singleton(s *sig) val.Value {
	name := unqualified(s.label())
	if s.parent != nil && strings.HasSuffix(s.parent.label(), "boolean/Bool") && (name == "True" || name == "False") {
		return val.Bool(name == "True")
	}
	return val.Text(s.name)
}

// known reports whether an atom has a value. Integers and strings need no declaration.
func (in *instance) known(label string) bool {
	if _, ok := in.atoms[label]; ok {
		return true
	}
	if n, err := strconv.ParseInt(label, 10, 32); err == nil {
		in.atoms[label] = val.Int(n)
		return true
	}
	if len(label) >= 2 && label[0] == '"' && label[len(label)-1] == '"' {
		in.atoms[label] = val.String(label[1 : len(label)-1])
		return true
	}
	return false
}

func (in *instance) resolveField(e *element, byID map[string]*sig) (*field, *Error) {
	f := &field{element: e, name: e.attr("label"), owner: byID[e.attr("parentID")]}
	if f.name == "" || f.owner == nil {
		return nil, errorAt(e.line, "a <field> needs a label, and a signature as its parentID")
	}
	for _, child := range e.children {
		if child.name != "types" {
			continue
		}
		var types []*sig
		for _, t := range child.children {
			types = append(types, byID[t.attr("ID")])
		}
		if slices.Contains(types, nil) {
			return nil, errorAt(child.line, "the type of %s names an unknown signature", f.name)
		}
		if f.types = append(f.types, types); len(types) < 2 || len(types) > maxArity || len(types) != f.arity() {
			return nil, errorAt(child.line, "the types of %s must agree on 2 to %d columns", f.name, maxArity)
		}
	}
	if f.types == nil {
		return nil, errorAt(e.line, "the field %s has no <types>", f.name)
	}
	for _, child := range e.children {
		if child.name != "tuple" {
			continue
		}
		if len(child.children) != f.arity() {
			return nil, errorAt(child.line, "a tuple of %s has %d atoms, expected %d", f.name, len(child.children), f.arity())
		}
		tuple := make([]string, f.arity())
		for c, a := range child.children {
			tuple[c] = a.attr("label")
			if !in.known(tuple[c]) {
				return nil, errorAt(a.line, "a tuple of %s holds %q, which no signature declares", f.name, tuple[c])
			}
			if n, ok := in.atoms[tuple[c]].Int(); f.indexes(c) && (!ok || n < 0) {
				return nil, errorAt(a.line, "%s has %s as a position in a sequence", f.name, tuple[c])
			}
		}
		f.tuples = append(f.tuples, tuple)
	}
	return f, nil
}

// nameFields prefixes a field with its signature where its label alone is ambiguous.
func (in *instance) nameFields() {
	uses := map[string]int{}
	for _, s := range in.sigs {
		uses[s.name]++
	}
	for _, f := range in.fields {
		uses[f.name]++
	}
	for _, f := range in.fields {
		if uses[f.name] > 1 {
			f.name = f.owner.name + "_" + f.name
		}
	}
}

// resolveOrderings follows First and Next of each util/ordering.
func resolveOrderings(fields []*field) *Error {
	firsts := map[*sig]*field{}
	for _, f := range fields {
		if f.owner.ordering() && f.attr("label") == "First" {
			firsts[f.owner] = f
		}
	}
	for _, next := range fields {
		if !next.owner.ordering() || next.attr("label") != "Next" {
			continue
		}
		first := firsts[next.owner]
		if first == nil || next.arity() != 3 {
			return errorAt(next.line, "%s is not an ordering: it needs First, and Next with three columns", next.owner.label())
		}
		s, after := first.types[0][1], map[string]string{}
		for _, t := range next.tuples {
			after[t[1]] = t[2]
		}
		order := []string{}
		if len(first.tuples) == 1 {
			for a, ok := first.tuples[0][1], true; ok && len(order) <= len(s.atoms); a, ok = after[a] {
				order = append(order, a)
			}
		}
		if len(next.tuples) != max(len(order)-1, 0) || !sameAtoms(order, s.atoms) {
			return errorAt(next.line, "First and Next of %s do not put the %d atoms of %s in one line", next.owner.label(), len(s.atoms), s.name)
		}
		s.order = order
	}
	return nil
}

func sameAtoms(a, b []string) bool {
	return slices.Equal(slices.Sorted(slices.Values(a)), slices.Sorted(slices.Values(b)))
}

func unqualified(label string) string { return label[strings.LastIndexByte(label, '/')+1:] }
