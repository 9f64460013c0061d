// Package journal words one node's steps as events of the spec bcastByz. Each
// broadcast is an instance of its own.
package journal

import (
	"log/slog"
	"strconv"

	"github.com/tracefit/tracefit/conformance/emit"
	"github.com/tracefit/tracefit/impl/bcast/internal/core"
)

// Journal writes for node Self of N. With a nil Log it does nothing.
type Journal struct {
	Log     *emit.Log
	Self, N int
	// Single says that the log follows one broadcast, and so names no instance.
	Single bool
}

// Open logs a broadcast's initial state, which only its origin knows: V1 for
// the nodes that it is about to send INIT to.
func (j Journal) Open(id core.ID, reached func(node int) bool) {
	if !j.Log.On() {
		return
	}
	pc := make([]string, j.N)
	for i := range pc {
		pc[i] = "V0"
		if reached(i + 1) {
			pc[i] = "V1"
		}
	}
	j.of(id).Init(slog.Any("pc", pc))
}

func (j Journal) of(id core.ID) *emit.Log {
	if j.Single {
		return j.Log
	}
	return j.Log.Instance(id.String())
}

var actions = map[core.Rule]string{
	core.EchoInit:       "UponV1",
	core.Relay:          "UponNonFaulty",
	core.RelayAndAccept: "UponAcceptNotSentBefore",
	core.Accept:         "UponAcceptSentBefore",
	core.IgnoreRepeat:   "Stutter",
}

// Step logs a step that began at start and is over now.
func (j Journal) Step(step core.Step, start int64) {
	if !j.Log.On() {
		return
	}
	end, self, pc := j.Log.Now(), strconv.Itoa(j.Self), "SE"
	if step.Accepts() {
		pc = "AC"
	}
	event := j.of(step.ID).Node(self).Step(actions[step.Rule])
	if step.Rule != core.IgnoreRepeat {
		event.Args(slog.Int("self", j.Self), slog.Any("newMessages", echoes(step.Counted)))
	}
	event.State(slog.String("pc["+self+"]", pc)).Between(start, end).Emit()
}

// echoes writes senders as the spec's messages, <<sender, "ECHO">>.
type echoes []int

func (e echoes) MarshalJSON() ([]byte, error) {
	text := append(make([]byte, 0, 2+13*len(e)), '[')
	for i, sender := range e {
		if i > 0 {
			text = append(text, ',')
		}
		text = strconv.AppendInt(append(text, '['), int64(sender), 10)
		text = append(text, `,"ECHO"]`...)
	}
	return append(text, ']'), nil
}
