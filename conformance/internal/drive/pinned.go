package drive

import (
	"context"

	"github.com/tracefit/tracefit/conformance/internal/model"
	"github.com/tracefit/tracefit/conformance/internal/val"
)

// Pinned is a spec that keeps its first binding. It shows which constants won,
// and lets thousands of short runs share one Model.
type Pinned struct {
	model.Spec
	// Model is nil until the spec has been bound.
	Model model.Model
	// Constants are those of the binding that the spec declares.
	Constants map[string]val.Value
}

// Bind binds the spec the first time, and ignores b after that.
func (p *Pinned) Bind(ctx context.Context, b model.Binding) (model.Model, error) {
	if p.Model != nil {
		return p.Model, nil
	}
	m, err := p.Spec.Bind(ctx, b)
	if err != nil {
		return nil, err
	}
	p.Model, p.Constants = m, map[string]val.Value{}
	for _, name := range p.Outline().Constants {
		if v, ok := b.Config.Constants[name]; ok {
			p.Constants[name] = v
		}
	}
	return m, nil
}

// Bind pins a *conformance.Spec under conformance.Options, with the constants
// that a trace brings. Package conformance sets it, as it does model.Wrap.
var Bind func(ctx context.Context, spec, opts any, brought map[string]val.Value) (*Pinned, error)
