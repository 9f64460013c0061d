package suites

import (
	"context"
	"io"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/trace"
)

// Replay walks a new driver along a trace of Spec or, failing that, of Published.
func (s Suite) Replay(ctx context.Context, t *trace.Trace, opts conformance.Options) conformance.Replayed {
	var events []*trace.Event
	for e, err := range t.Events {
		if err != nil {
			return conformance.Replayed{File: t.File, Verdict: conformance.Error, Err: err}
		}
		events = append(events, e)
	}
	kept := *t
	kept.Events, kept.Repeatable = trace.Of(events...).Events, true

	r := s.replay(ctx, s.Spec, &kept, opts)
	// Without a step, the trace was never read as a behaviour: it may name what only the published spec has.
	if s.Published != nil && (r.Unfit || r.Verdict == conformance.Error && r.Steps == 0) {
		if other := s.replay(ctx, s.Published, &kept, opts); other.Steps > 0 || r.Verdict == conformance.Error && other.Unfit {
			return other
		}
	}
	return r
}

func (s Suite) replay(ctx context.Context, spec *conformance.Spec, t *trace.Trace, opts conformance.Options) conformance.Replayed {
	d := s.NewDriver()
	r := conformance.Replay(ctx, spec, t, d, opts)
	if c, ok := d.(io.Closer); ok {
		if err := c.Close(); err != nil && r.Verdict == conformance.Conforms {
			r.Verdict, r.Err = conformance.Error, err
		}
	}
	return r
}
