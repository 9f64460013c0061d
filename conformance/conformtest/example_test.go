package conformtest_test

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"testing"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/conformtest"
	"github.com/tracefit/tracefit/conformance/value"
)

type pool struct{ Used int }

var poolSpec = conformance.Define("Pool", func(c struct{ Size int }) (conformance.Definition[pool], error) {
	return conformance.Definition[pool]{
		Init: func(x *conformance.Step[pool]) { x.Next(pool{}) },
		Actions: []conformance.Action[pool]{
			{Name: "Get", Do: func(x *conformance.Step[pool], s pool) {
				if x.Guard("one is free", s.Used < c.Size) {
					x.Next(pool{s.Used + 1})
				}
			}},
			{Name: "Put", Do: func(x *conformance.Step[pool], s pool) {
				if x.Guard("one is in use", s.Used > 0) {
					x.Next(pool{s.Used - 1})
				}
			}},
		},
	}, nil
})

// poolDriver drives a buffered channel.
type poolDriver struct{ slots chan struct{} }

func (d *poolDriver) Reset(start conformance.Start) error {
	size, err := value.To[int](start.Constants["Size"])
	d.slots = make(chan struct{}, size)
	return err
}

func (d *poolDriver) Do(call conformance.Call) error {
	switch call.Action {
	case "Get":
		d.slots <- struct{}{}
	case "Put":
		<-d.slots
	default:
		return errors.New("unknown action")
	}
	return nil
}

func (d *poolDriver) Observe() []slog.Attr {
	return []slog.Attr{slog.Int("Used", len(d.slots))}
}

func newPoolDriver() conformance.Driver { return &poolDriver{} }

func TestPool(t *testing.T) {
	model := conformance.Options{Constants: conformtest.Constants(t, "Size=3")}
	covered := conformtest.ReplayGenerated(t, poolSpec, newPoolDriver, conformance.GenerateOptions{Options: model})
	covered.RequireActions(t)
}

func FuzzPool(f *testing.F) {
	model := conformance.Options{Constants: conformtest.Constants(f, "Size=3")}
	conformtest.Fuzz(f, poolSpec, newPoolDriver, conformtest.FuzzOptions{Models: []conformance.Options{model}})
}

// TestPool and FuzzPool, beside this example, are whole tests of a driver. This is what the first one does.
func Example() {
	ctx, model := context.Background(), conformance.Options{Constants: map[string]value.Value{"Size": value.Int(3)}}
	generated, err := conformance.Generate(ctx, poolSpec, conformance.GenerateOptions{Options: model})
	if err != nil {
		panic(err)
	}
	for _, t := range generated.Traces {
		fmt.Println(conformance.Replay(ctx, poolSpec, t, newPoolDriver(), model))
	}
	// Output: Pool-1: conforms (followed 6 of 6 steps)
}
