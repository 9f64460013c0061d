package resolve

import (
	"strings"

	"github.com/tracefit/tracefit/conformance/internal/tla/syntax"
)

// An entry is a definition, a named instance or a nested module.
type entry struct {
	def      *Def
	instance *instance
	module   *submodule
	local    bool
	imported bool
}

type instance struct {
	params []*Def
	defs   []*Def // to bind at each use, when there are params
	names  *scope
}

type submodule struct {
	source *syntax.Module
	outer  *scope
}

type scope struct {
	outer *scope
	names map[string]entry
	order []string
	// partial is a built-in module in scope that lacks some of its namesake's definitions.
	partial string
}

func newScope(outer *scope) *scope {
	s := &scope{outer: outer, names: map[string]entry{}}
	if outer != nil {
		s.partial = outer.partial
	}
	return s
}

func (s *scope) find(name string) (entry, bool) {
	for ; s != nil; s = s.outer {
		if e, ok := s.names[name]; ok {
			return e, true
		}
	}
	return entry{}, false
}

func (s *scope) lookupPath(path string) *Def {
	first, rest, qualified := strings.Cut(path, "!")
	e, _ := s.find(syntax.Canonical(path))
	if qualified && e.def == nil {
		if e, _ = s.find(first); e.instance == nil || e.instance.params != nil {
			return nil
		}
		return e.instance.names.lookupPath(rest)
	}
	return e.def
}

func (e entry) fromLibrary() bool { return e.imported && e.def != nil && e.def.Library }

func (s *scope) put(name string, e entry) {
	if _, ok := s.names[name]; !ok {
		s.order = append(s.order, name)
	}
	s.names[name] = e
}

// define adds a name. A spec's own definition may replace a built-in module's, since
// those modules have gained operators over the years.
func (s *scope) define(id syntax.Ident, e entry) {
	if old, ok := s.names[id.Name]; ok && !old.fromLibrary() {
		where := ""
		if old.def != nil {
			where = " at " + old.def.Span.String()
		}
		panic(syntax.Errorf(id.Span, "%s is already defined%s", id.Name, where))
	}
	s.put(id.Name, e)
}

// include adds another module's names. As in SANY, the first of two definitions stays.
func (s *scope) include(from *scope, local, withParameters bool) {
	if from.partial != "" && !local {
		s.partial = from.partial
	}
	for _, name := range from.order {
		e := from.names[name]
		if e.local || !withParameters && e.def != nil && e.def.isParameter() {
			continue
		}
		e.local, e.imported = local, true
		old, ok := s.names[name]
		if !ok || old.fromLibrary() && !e.fromLibrary() || old.local && old.def == e.def {
			s.put(name, e)
		}
	}
}

func (d *Def) isParameter() bool { return d.Kind == Constant || d.Kind == Variable || d.Stands }

func (s *scope) visible() []string {
	var names []string
	for ; s != nil; s = s.outer {
		names = append(names, s.order...)
	}
	return names
}

// core holds the operators of the language itself.
var core = func() *scope {
	s := newScope(nil)
	for arity, names := range []string{
		`TRUE FALSE BOOLEAN STRING`,
		`~ ' [] <> ENABLED UNCHANGED SUBSET UNION DOMAIN`,
		`= # \in \notin \subseteq \cup \cap \ => <=> ~> -+-> \cdot /\ \/`,
	} {
		for name := range strings.FieldsSeq(names) {
			s.put(name, entry{def: &Def{Kind: Native, Name: name, Params: blanks(arity), Library: true}})
		}
	}
	return s
}()

// Core returns one of the language's own operators, such as = or '.
func Core(name string) *Def { return core.names[name].def }

func blanks(n int) []*Def {
	params := make([]*Def, n)
	for i := range params {
		params[i] = &Def{Kind: Bound, Name: "_"}
	}
	return params
}
