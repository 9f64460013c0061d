package chord

import (
	"errors"
	"fmt"
	"log/slog"
	"math"
	"slices"

	"github.com/tracefit/tracefit/conformance/value"
	"github.com/tracefit/tracefit/impl/chord"
)

// names translates between the spec's identifiers and the implementation's.
type names struct {
	last  chord.ID
	order []value.Value // nil if they are the same
}

func newNames(constants map[string]value.Value) (names, error) {
	ids := constants["Node"]
	if ids.Kind() == value.KindInt {
		if count, ok := ids.Uint(); ok {
			return names{last: chord.ID(count - 1)}, nil
		}
		return names{last: math.MaxUint64}, nil
	}
	order := slices.Collect(constants["NodeOrder"].All())
	if order == nil {
		order = slices.SortedFunc(ids.All(), value.Compare)
	}
	if order == nil {
		return names{}, errors.New("the constant Node is missing")
	}
	return names{last: chord.ID(len(order) - 1), order: order}, nil
}

func (n names) id(v value.Value) (chord.ID, error) {
	if id, ok := v.Uint(); ok && n.order == nil {
		return chord.ID(id), nil
	}
	if i := slices.IndexFunc(n.order, func(name value.Value) bool { return value.Match(name, v) }); i >= 0 {
		return chord.ID(i), nil
	}
	return 0, fmt.Errorf("%v is not in Node", v)
}

func (n names) value(id chord.ID) value.Value {
	if n.order == nil {
		return value.Int(id)
	}
	return n.order[id]
}

// logged is the form of an identifier in the nodes' events.
func (n names) logged(id chord.ID) slog.Value {
	if n.order == nil {
		return slog.Uint64Value(uint64(id))
	}
	if i, ok := n.order[id].Int(); ok {
		return slog.Int64Value(i)
	}
	if i, ok := n.order[id].Uint(); ok {
		return slog.Uint64Value(i)
	}
	text, _ := n.order[id].Text()
	return slog.StringValue(text)
}
