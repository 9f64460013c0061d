package search

import (
	"errors"
	"maps"
	"slices"

	"github.com/tracefit/tracefit/conformance/internal/limit"
	"github.com/tracefit/tracefit/conformance/internal/model"
	"github.com/tracefit/tracefit/conformance/trace"
)

// worker owns the sessions of some instances.
type worker struct {
	st       *Stepper
	source   Source
	file     string
	sessions map[string]*Session
	// ended holds the line on which each finished instance was declared complete.
	ended map[string]int
	// inits and over are the events that speak of all instances.
	inits   []*Item
	over    *Item
	summary Summary
}

func newWorker(st *Stepper, source Source, file string) *worker {
	return &worker{st: st, source: source, file: file, sessions: map[string]*Session{}, ended: map[string]int{}}
}

// guard runs f unless the worker has stopped, and stops it if f panics.
func (w *worker) guard(f func()) {
	if w.summary.Err != nil || w.summary.Stopped != "" {
		return
	}
	var err error
	func() {
		defer model.Recover(&err)
		f()
	}()
	if err == nil {
		return
	}
	var placed *trace.Error
	switch w.summary.Stopped = limit.Stopped(w.st.ctx, err); {
	case w.summary.Stopped != "":
		w.summary.noteBranching(w.st)
		w.summary.At = w.st.Current
	case errors.As(err, &placed) && placed.File == w.file || w.st.Current == nil || w.source.Merged && placed != nil:
		w.summary.Err = err
	default:
		w.summary.Err = w.st.Current.Errorf("%w", err)
	}
}

func (w *worker) take(items []*Item) {
	w.guard(func() {
		for _, it := range items {
			w.add(it)
		}
	})
}

func (w *worker) add(it *Item) {
	if w.over != nil && it.Kind != trace.KindComplete && !w.source.Merged {
		panic(it.Errorf("the run was declared complete on line %d, but goes on here", w.over.Line))
	}
	switch {
	case it.Instance == "" && it.Kind == trace.KindComplete:
		w.over = it
		return
	case it.Instance == "" && it.Kind == trace.KindInit:
		w.inits = append(w.inits, it)
		if len(w.ended) > 0 {
			panic(it.Errorf("init must come before the first step"))
		}
		for _, s := range w.sessions {
			s.Add(it)
		}
		return
	}
	s := w.sessions[it.Instance]
	if s == nil {
		if line, ended := w.ended[it.Instance]; ended && it.Kind == trace.KindComplete {
			return
		} else if ended {
			panic(it.Errorf("instance %s was declared complete on line %d, but goes on here", it.Instance, line))
		}
		s = w.session(it.Instance)
	}
	s.Add(it)
	if it.Kind == trace.KindComplete && !w.source.Merged {
		s.Finish(true)
		delete(w.sessions, it.Instance)
		w.ended[it.Instance] = it.Line
	}
	w.report(it.Instance, s)
}

func (w *worker) session(instance string) *Session {
	s := w.st.NewSession(w.source, w.file)
	for _, init := range w.inits {
		s.Add(init)
	}
	w.sessions[instance] = s
	return s
}

func (w *worker) finish(complete bool) {
	w.guard(func() {
		for _, instance := range slices.Sorted(maps.Keys(w.sessions)) {
			s := w.sessions[instance]
			s.Finish(complete || w.over != nil)
			w.report(instance, s)
			delete(w.sessions, instance)
		}
	})
}

// report adds a session's outcome to the summary, once.
func (w *worker) report(instance string, s *Session) {
	out := s.outcome
	if out == nil || s.reported {
		return
	}
	s.reported = true
	one := Summary{Instances: 1, Open: out.Open, Path: out.Path, Coverage: out.Coverage}
	switch {
	case out.Retry:
		one = Summary{Retry: []string{instance}}
	case out.Rejection != nil:
		one.Rejection, one.Cut, one.Instance, one.Ordered = out.Rejection, out.Cut, instance, s.order.sequential()
		if out.Cut {
			one.noteBranching(w.st)
		} else {
			one.Rejected = 1
		}
	}
	w.summary.Merge(&one)
}
