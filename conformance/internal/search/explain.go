package search

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/tracefit/tracefit/conformance/internal/model"
	"github.com/tracefit/tracefit/conformance/internal/statediff"
	"github.com/tracefit/tracefit/conformance/internal/val"
	"github.com/tracefit/tracefit/conformance/trace"
)

// Explainer answers questions about steps, with bounded effort. It is for one
// goroutine, and works after a search has been cancelled.
type Explainer struct {
	model  model.Model
	info   *model.Info
	probe  model.Machine
	cancel context.CancelCauseFunc
	level  int
	// covered counts the steps added to any Coverage, by the action that they name.
	covered map[*model.Action]int
}

// NewExplainer returns an Explainer.
func NewExplainer(m model.Model) *Explainer {
	return &Explainer{model: m, info: m.Info(), covered: map[*model.Action]int{}}
}

// Guard is a guard that refused a step.
type Guard struct {
	Action, Text string
	Pos          model.Pos
	Values       []trace.Arg
	depth        int
}

// Refusal says why a state has no successor that fits an event.
type Refusal struct {
	// Guards are the refusals that got furthest, one per action.
	Guards []Guard
	// Enabled says that the event's action can be taken, but leads elsewhere.
	Enabled bool
	// Nearest is the step that comes closest to what was observed, and Diff how it differs, if at all.
	Nearest string
	Diff    statediff.Diff
	// Possible names the actions that the state allows.
	Possible []string
}

func (r *Refusal) closer(o *Refusal) bool {
	if r.Enabled != o.Enabled {
		return r.Enabled
	}
	if r.Diff.Len() != o.Diff.Len() {
		return r.Diff.Len() < o.Diff.Len()
	}
	return len(r.Guards) > 0 && len(o.Guards) > 0 && r.Guards[0].depth > o.Guards[0].depth
}

// Effort, in guards and states, for one question.
const (
	thorough = 100_000
	brief    = 5_000
	glance   = 200
)

var errEffort = errors.New("out of effort")

// enumerate runs a query, giving up when the effort is spent or the spec fails:
// an action that nobody took may well be impossible to evaluate.
func (e *Explainer) enumerate(s model.State, q model.Query, effort int, yield func(model.State) bool) {
	m, probe := e.machine(), q.Probe
	q.Probe = func(g model.Guard) {
		if effort--; effort < 0 {
			e.cancel(errEffort)
		} else if probe != nil {
			probe(g)
		}
	}
	each := func(t model.State) bool {
		effort--
		return yield(t) && effort > 0
	}
	var err error
	func() {
		defer model.Recover(&err)
		if s == nil {
			m.Init(&q, each)
		} else {
			m.Next(s, &q, each)
		}
	}()
	if err != nil || effort < 0 {
		e.probe = nil
	}
}

func (e *Explainer) machine() model.Machine {
	if e.probe == nil {
		var ctx context.Context
		ctx, e.cancel = context.WithCancelCause(context.Background())
		e.probe = e.model.NewMachine(ctx)
		e.SetLevel(e.level)
	}
	return e.probe
}

// SetLevel gives the depth of the states asked about next, for specs that read it.
func (e *Explainer) SetLevel(level int) {
	e.level = level
	if r, ok := e.probe.(model.Runner); ok && level > 0 {
		r.SetLevel(level)
	}
}

// Values returns the variables of a state by name.
func (e *Explainer) Values(s model.State) map[string]val.Value {
	values := map[string]val.Value{}
	for i, v := range model.Values(e.machine(), len(e.info.Variables), s) {
		values[e.info.Variables[i]] = v
	}
	return values
}

// Identify finds the action and arguments of the step from s to t. it, which
// may be nil, narrows the search. The action is nil for a stutter.
func (e *Explainer) Identify(s, t model.State, it *Item, probe func(model.Guard)) (found model.Step) {
	var step model.Step
	m, q := e.machine(), model.Query{Step: &step, Probe: probe}
	if it != nil {
		q.Action, q.Args, q.Known = it.Act, it.Given, it.Known
	}
	for _, effort := range []int{brief, thorough} {
		e.enumerate(s, q, effort, func(u model.State) bool {
			if m.Equal(t, u) {
				found = step
			}
			return found.Action == nil
		})
		if found.Action != nil {
			break
		}
		// Converting the whole state is costly, so it is the second resort.
		q.Known = model.Exactly(model.Values(m, len(e.info.Variables), t))
	}
	return found
}

// Explain says why no successor of s fits the item. With s nil, it is about the initial state.
func (e *Explainer) Explain(s model.State, it *Item) *Refusal {
	r, m := &Refusal{}, e.machine()
	var step model.Step
	var nearest model.Step
	found := false
	consider := func(t model.State) bool {
		if len(it.Known) == 0 {
			return false
		}
		if diff := statediff.Compare(m, e.info.Variables, t, it.Known); !found || diff.Len() < r.Diff.Len() {
			found, r.Diff, nearest = true, diff, step
		}
		return r.Diff.Len() > 0
	}

	guards := refusals{passed: map[string]bool{}}
	q := model.Query{Action: it.Act, Args: it.Given, Known: it.Known, Step: &step, Probe: guards.note, Detail: true}
	e.enumerate(s, q, thorough, consider)
	offered := found
	q.Known, q.Probe = nil, nil
	e.enumerate(s, q, brief, consider)
	r.Enabled = found && (it.Act != nil || s == nil)
	r.Guards = guards.furthest()
	if offered && r.Enabled {
		// The action ran to its end, so any guard that failed was on another branch.
		r.Guards = nil
	}

	for _, act := range e.info.Actions {
		possible := false
		if s != nil {
			e.enumerate(s, model.Query{Action: act, Step: &step}, brief, func(t model.State) bool {
				possible = true
				return !r.Enabled && consider(t)
			})
		}
		if possible && !slices.Contains(r.Possible, act.Name) {
			r.Possible = append(r.Possible, act.Name)
		}
	}
	if !found && s != nil {
		step = model.Step{}
		consider(s)
	}
	if found && s != nil && (nearest.Action != nil || r.Diff.Len() > 0) {
		r.Nearest = nearest.String()
	}
	if act := nearest.Action; act != nil && s != nil && r.Diff.Len() > 0 && (r.Guards == nil && r.Enabled || it.Act == nil) {
		far := r.Diff.Len() > 2
		own := func(g Guard) bool { return g.Action == act.Name }
		// With no action named, one that failed its very first guard is no suspect.
		r.Guards = slices.DeleteFunc(r.Guards, func(g Guard) bool { return own(g) && offered && !far || !guards.passed[g.Action] })
		differs := Guard{Action: act.Name, Text: r.Diff.First() + " becomes what was observed", Pos: cmp.Or(nearest.Pos, act.Pos)}
		// A state that is far from any allowed one was more likely reached past a failed guard. A tie goes to the nearest action.
		at := 0
		if far {
			if i := slices.IndexFunc(r.Guards, own); i > 0 && r.Guards[i].depth == r.Guards[0].depth {
				r.Guards[0], r.Guards[i] = r.Guards[i], r.Guards[0]
			}
			at = min(len(r.Guards), 2)
		}
		r.Guards = slices.Insert(r.Guards, at, differs)
	}
	r.Guards = r.Guards[:min(len(r.Guards), 3)]
	return r
}

// refusals keeps, per action, the failed guard that got furthest.
type refusals struct {
	failed []Guard
	passed map[string]bool
}

func (rs *refusals) note(g model.Guard) {
	if g.OK {
		rs.passed[g.Action] = true
		return
	}
	i := slices.IndexFunc(rs.failed, func(old Guard) bool { return old.Action == g.Action })
	if i < 0 {
		i, rs.failed = len(rs.failed), append(rs.failed, Guard{depth: -1})
	}
	if g.Depth > rs.failed[i].depth {
		rs.failed[i] = Guard{Action: g.Action, Text: g.Text, Pos: g.Pos, depth: g.Depth}
		if g.Values != nil {
			rs.failed[i].Values = g.Values()
		}
	}
}

func (rs *refusals) furthest() []Guard {
	slices.SortStableFunc(rs.failed, func(a, b Guard) int { return cmp.Compare(b.depth, a.depth) })
	return rs.failed
}
