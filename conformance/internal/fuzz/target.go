package fuzz

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"math"
	"slices"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/internal/drive"
	"github.com/tracefit/tracefit/conformance/internal/model"
	"github.com/tracefit/tracefit/conformance/internal/val"
	"github.com/tracefit/tracefit/conformance/trace"
)

// Target is an implementation with the models and initial states to run it from. It is for one goroutine.
type Target struct {
	// Steps is the length of a random schedule.
	Steps int
	// Seeds are the schedules of the traces added.
	Seeds []Schedule
	// Unlisted says, by action, why the spec could not list its steps. Only moves can take those.
	Unlisted map[string]error

	ctx       context.Context
	spec      *conformance.Spec
	newDriver func() conformance.Driver
	driver    conformance.Driver
	worlds    []*world
	keys      keys
}

// world is the spec under one set of constants.
type world struct {
	*drive.Follower
	config *trace.Config
	starts []model.State
}

// NewTarget returns a target with no models yet.
func NewTarget(ctx context.Context, spec *conformance.Spec, newDriver func() conformance.Driver, steps int) *Target {
	return &Target{Steps: steps, Unlisted: map[string]error{}, ctx: ctx, spec: spec, newDriver: newDriver, driver: newDriver(), keys: keys{}}
}

// Close closes the driver, if it has a Close.
func (t *Target) Close() error {
	if c, ok := t.driver.(io.Closer); ok {
		return c.Close()
	}
	return nil
}

// world finds or makes the world with the given constants and properties.
func (t *Target) world(opts conformance.Options, brought map[string]val.Value) (int, error) {
	pinned, err := drive.Bind(t.ctx, t.spec, opts, brought)
	if err != nil {
		return 0, err
	}
	sameName := func(a, b *model.Property) bool { return a.Name == b.Name }
	if i := slices.IndexFunc(t.worlds, func(w *world) bool {
		return sameEntry(w.config, opts.Config) &&
			maps.EqualFunc(w.Spec.Constants, pinned.Constants, val.Value.Equal) &&
			slices.EqualFunc(w.Spec.Model.Info().Properties, pinned.Model.Info().Properties, sameName)
	}); i >= 0 {
		return i, nil
	}
	if len(t.worlds) > math.MaxUint8 {
		return 0, errors.New("a fuzz target can have at most 256 models")
	}
	t.worlds = append(t.worlds, &world{Follower: drive.NewFollower(t.ctx, pinned), config: opts.Config})
	return len(t.worlds) - 1, nil
}

// sameEntry reports whether two configurations give a spec the same steps, constants aside.
func sameEntry(a, b *trace.Config) bool {
	a, b = cmp.Or(a, &trace.Config{}), cmp.Or(b, &trace.Config{})
	return a.Specification == b.Specification && a.Init == b.Init && a.Next == b.Next &&
		(len(a.Overrides)+len(b.Overrides) == 0 || a.File == b.File && a.File != "")
}

func (w *world) addStart(s model.State) uint16 {
	i := slices.IndexFunc(w.starts, func(u model.State) bool { return w.Machine.Equal(s, u) })
	if i < 0 {
		i, w.starts = len(w.starts), append(w.starts, s)
	}
	return uint16(i)
}

// maxStarts is how many of a model's initial states are used.
const maxStarts = 256

// AddModel lets runs start from the first initial states under opts.
func (t *Target) AddModel(opts conformance.Options) (err error) {
	defer model.Recover(&err)
	i, err := t.world(opts, nil)
	if err != nil {
		return err
	}
	w, offered := t.worlds[i], 0
	w.Machine.Init(&model.Query{}, func(s model.State) bool {
		w.addStart(s)
		offered++
		return offered < maxStarts
	})
	if offered == 0 {
		return fmt.Errorf("%s has no initial state", t.spec.Name())
	}
	return nil
}

// AddTrace lets runs start where a trace does, and adds the trace to Seeds.
func (t *Target) AddTrace(tr *trace.Trace, opts conformance.Options) (err error) {
	defer model.Recover(&err)
	i, err := t.world(opts, tr.Constants)
	if err != nil {
		return err
	}
	w := t.worlds[i]
	script, err := w.Script(tr)
	if err != nil {
		return err
	}
	seed := Schedule{model: uint8(i), start: w.addStart(script[0].State)}
	for n, scene := range script[1:] {
		from := script[n].State
		candidates := w.Candidates(from, scene)
		if len(candidates) == 0 {
			continue
		}
		step := candidates[0]
		c := choice{flags: flagAction | flagExact, action: uint8(slices.Index(w.Spec.Model.Info().Actions, step.Action))}
		t.list(w, from, step.Action, step.Args, maxListed, func(o option) bool {
			c.key = o.key
			return !w.Machine.Equal(o.to, scene.State)
		})
		seed.choices = append(seed.choices, c)
	}
	t.Seeds = append(t.Seeds, seed)
	return nil
}

// option is a step that the spec allows.
type option struct {
	model.Step
	to  model.State
	key uint32
}

// A random choice is among the first maxRanked steps of an action, and an exact one among the first maxListed.
const (
	maxRanked = 256
	maxListed = 1 << 14
)

// list yields the steps of an action, or none if the spec cannot list them.
func (t *Target) list(w *world, from model.State, action *model.Action, args []val.Value, most int, yield func(option) bool) {
	var err error
	defer func() {
		if err != nil {
			t.Unlisted[action.Name] = err
			w.Machine = w.Spec.Model.NewMachine(t.ctx)
		}
	}()
	defer model.Recover(&err)
	clear(t.keys)
	var step model.Step
	w.Machine.Next(from, &model.Query{Action: action, Args: args, Step: &step}, func(to model.State) bool {
		most--
		return yield(option{step, to, t.keys.next(hashStep(step))}) && most > 0
	})
}

// step returns the step that a choice asks for. An action that is not enabled passes its turn to the next.
func (t *Target) step(w *world, from model.State, c choice) (chosen option, action uint8) {
	actions := w.Spec.Model.Info().Actions
	tries, most := len(actions), maxRanked
	if c.flags&flagExact != 0 {
		tries, most = min(tries, 1), maxListed
	}
	best := math.Inf(1)
	for i := 0; i < tries && chosen.to == nil; i++ {
		action = uint8((int(c.action) + i) % len(actions))
		t.list(w, from, actions[action], nil, most, func(o option) bool {
			if r := c.rank(o.key, 1); r < best {
				chosen, best = o, r
			}
			return best >= 0
		})
	}
	return chosen, action
}
