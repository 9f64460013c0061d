package compile

import (
	"slices"

	"github.com/tracefit/tracefit/conformance/internal/tla/resolve"
	"github.com/tracefit/tracefit/conformance/internal/tla/syntax"
)

// survey looks at all that the configuration brings into play. It notes whether the spec
// watches its own search, and which definitions look like properties but are not in use.
func (c env) survey() {
	mod, cfg := c.model, c.model.binding.Config
	used := map[*resolve.Def]bool{}
	var visit func(e *resolve.Expr)
	visit = func(e *resolve.Expr) {
		e.Children(visit)
		if e.Kind != syntax.Apply && e.Kind != syntax.Lambda {
			return
		}
		d := mod.replaced(e)
		if nativeLevels[d.Name] == volatile && d.Kind == resolve.Native {
			key := e.Args[0].Name
			mod.info.Sequential = mod.info.Sequential || key == "config" || key != "level" && !isSetting(key)
		}
		if !used[d] && d.Body != nil {
			used[d] = true
			visit(d.Body)
		}
	}
	for _, e := range mod.spec.Program.Assumes {
		visit(e)
	}
	for _, f := range append(slices.Clip(mod.init), mod.next) {
		if f.expr != nil {
			visit(f.expr)
		}
	}
	for _, name := range slices.Concat(cfg.Invariants, cfg.Properties, cfg.Constraints, cfg.ActionConstraints, []string{cfg.View}) {
		if name != "" {
			visit(mod.reference(name))
		}
	}
	for _, d := range mod.spec.Program.Operators {
		if !used[d] && len(d.Params) == 0 && d.Name != cfg.Specification && d.Name != "Spec" && c.looksLikeProperty(d) {
			mod.info.Unchosen = append(mod.info.Unchosen, d.Name)
		}
	}
}

func (c env) looksLikeProperty(d *resolve.Def) bool {
	l := c.defLevel(d, nil)
	if l&temporalLevel != 0 {
		return true
	}
	in, body := c.peel(d.Body)
	for body.Kind == syntax.Let {
		body = body.Args[0]
	}
	return l&(stateLevel|actionLevel) == stateLevel && in.isPredicate(body)
}
