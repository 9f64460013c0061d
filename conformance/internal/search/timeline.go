package search

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/anishathalye/porcupine"

	"github.com/tracefit/tracefit/conformance/internal/printable"
	"github.com/tracefit/tracefit/conformance/internal/val"
)

// inert swaps markup for look-alikes. Porcupine's page shows a description both
// as text and as HTML, so escaping would be wrong in one place or the other.
var inert = strings.NewReplacer("<<", "\u27e8", ">>", "\u27e9", "<", "\uff1c", "&", "\uff06")

// timelineMargin is how many operations after the refused one are drawn.
const timelineMargin = 8

// timeline draws the segment up to its failure. The search is over, so it uses only the steps that it remembered.
func (g *segment) timeline(w io.Writer) error {
	start := g.furthest[0]
	until := g.ops[min(g.progress(start)+timelineMargin, g.closing-1)].deadline
	for start.from != nil {
		start = start.from
	}
	history := slices.DeleteFunc(g.history(start, false), func(op porcupine.Operation) bool { return op.Call > until })
	for i, lane := range g.lanes(history) {
		history[i].ClientId, history[i].Return = lane, min(history[i].Return, until+1)
	}
	m := g.model(start)
	m.StepContext = func(_ context.Context, state, input, _ any) (bool, any) {
		p, op := state.(*point), input.(int)
		set := p.set.next[g.ops[op]]
		if set == nil || !g.mayFollow(p, op) || set == p.set && g.ops[op].optional() {
			return false, nil
		}
		return true, p.then(op, set)
	}
	m.DescribeOperation = func(input, _ any) string { return inert.Replace(printable.Line(g.ops[input.(int)].String())) }
	m.DescribeState = func(state any) string {
		nodes := state.(*point).set.nodes
		record := val.Seq(nil)
		for name, v := range g.st.Values(nodes[0].State) {
			record = record.With(val.String(name), v)
		}
		text := inert.Replace(val.Brief(record))
		if len(nodes) > 1 {
			text += fmt.Sprintf(", or one of %d others", len(nodes)-1)
		}
		return text
	}
	_, info := porcupine.CheckOperationsVerbose(m, history, 10*time.Second)
	return porcupine.Visualize(m, info, w)
}

// lanes gives each operation a row. Porcupine labels rows with numbers, so a node named by a small one gets that row.
func (g *segment) lanes(history []porcupine.Operation) []int {
	const mostRows = 32
	rows, numbered := make([]int, len(history)), true
	for i, op := range history {
		it := g.ops[op.Input.(int)]
		n, err := strconv.Atoi(it.Node)
		rows[i], numbered = n, numbered && err == nil && n >= 0 && n < mostRows
	}
	if numbered {
		return rows
	}
	byChain := map[*chain]int{}
	for i, op := range history {
		c := g.ops[op.Input.(int)].chain
		if _, ok := byChain[c]; !ok {
			byChain[c] = len(byChain)
		}
		rows[i] = byChain[c]
	}
	return rows
}
