package export

import (
	"iter"
	"regexp"
	"slices"
	"strings"

	"github.com/tracefit/tracefit/conformance/internal/textin"
)

// Node is one state of a graph.
type Node struct {
	Line    int
	Initial bool
	Vars    []Binding
	Edges   []Edge
}

// Edge is a step to the node with index To.
type Edge struct {
	Step
	To int
}

var (
	dotHeading = regexp.MustCompile(`^(?:strict )?digraph `)
	dotItem    = regexp.MustCompile(`^(-?\d+)(?: -> (-?\d+))?(?: \[|;$)`)
	dotLayout  = regexp.MustCompile(`^(?:node ?\[|edge ?\[|nodesep=|subgraph |color=|\{ ?rank ?=|\}+$)`)
	dotEscapes = strings.NewReplacer(`\\`, `\`, `\"`, `"`, `\n`, "\n")
)

// IsDot reports whether a file's first line begins a graph.
func IsDot(line []byte) bool { return dotHeading.Match(line) }

// ReadDot reads the state graph that TLC's -dump dot writes.
func ReadDot(lines *textin.Lines) ([]Node, error) {
	s := newSource(lines)
	if !dotHeading.MatchString(s.text) {
		if err := s.failure(); err != nil {
			return nil, err
		}
		return nil, errorAt(s.line(), "expected a graph from TLC's -dump dot, found %.40q", s.text)
	}
	g := dotGraph{index: map[string]int{}}
	legend := false
	for depth := 1; depth > 0; {
		if s.advance(); s.eof || s.lines.Unterminated() && !strings.HasPrefix(s.text, "}") {
			return nil, s.cutOff("inside the graph")
		}
		legend = legend || strings.HasPrefix(s.text, "subgraph cluster_legend")
		if m := dotItem.FindStringSubmatch(s.text[:min(len(s.text), 64)]); m != nil {
			if err := g.add(m[1], m[2], s.text[len(m[0]):], s.line()); err != nil {
				return nil, errorAt(s.line(), "%v", err)
			}
		} else if legend || dotLayout.MatchString(s.text) {
			depth += strings.Count(s.text, "{") - strings.Count(s.text, "}")
		} else {
			return nil, errorAt(s.line(), "expected a state or a step, found %.40q", s.text)
		}
	}
	if s.advance(); !s.eof {
		return nil, errorAt(s.line(), "unexpected %.40q after the graph", s.text)
	}
	if err := s.failure(); err != nil {
		return nil, err
	}
	return g.nodes, g.validate()
}

type dotGraph struct {
	nodes []Node
	index map[string]int
}

// node returns the index of a fingerprint, which a step may use before it is declared.
func (g *dotGraph) node(id string, line int) int {
	i, ok := g.index[id]
	if !ok {
		i = len(g.nodes)
		g.index[strings.Clone(id)], g.nodes = i, append(g.nodes, Node{Line: line})
	}
	return i
}

func (g *dotGraph) add(from, to, attributes string, line int) error {
	label, rest := "", attributes
	if quoted, ok := strings.CutPrefix(attributes, `label="`); ok {
		end := 0
		for ; end < len(quoted) && quoted[end] != '"'; end++ {
			if quoted[end] == '\\' {
				end++
			}
		}
		if end >= len(quoted) {
			return errorAt(0, "the label has no closing quote")
		}
		label, rest = dotEscapes.Replace(quoted[:end]), quoted[end+1:]
	}
	i := g.node(from, line)
	if to != "" {
		e := Edge{Step{Line: line}, g.node(to, line)}
		e.Label, e.Args = parseLabel(label)
		g.nodes[i].Edges = append(g.nodes[i].Edges, e)
		return nil
	}
	vars, err := parseState(label)
	n := &g.nodes[i]
	n.Line, n.Vars = line, vars
	n.Initial = n.Initial || strings.HasSuffix(strings.TrimSuffix(rest, ";"), "style = filled]")
	return err
}

func (g *dotGraph) validate() error {
	for _, n := range g.nodes {
		if n.Vars == nil {
			return errorAt(n.Line, "this step uses a state that the graph does not define")
		}
		if name := missing(n.Vars, g.nodes[0].Vars) + missing(g.nodes[0].Vars, n.Vars); name != "" {
			return errorAt(n.Line, "this state and the first differ in the variable %s", name)
		}
	}
	if !slices.ContainsFunc(g.nodes, func(n Node) bool { return n.Initial }) {
		return errorAt(0, "no trace found: the graph has no initial state")
	}
	return nil
}

// Cover yields behaviours that between them visit every state and take every
// step of a graph. Each goes by a shortest path to a step not yet taken, and on
// from there while it finds more.
func Cover(nodes []Node) iter.Seq2[*Behaviour, error] {
	return func(yield func(*Behaviour, error) bool) {
		type arrival struct {
			from int // -1 for an initial state
			by   Step
		}
		reached := make(map[int]arrival, len(nodes))
		var order []int
		for i, n := range nodes {
			if n.Initial {
				reached[i], order = arrival{-1, Step{Line: n.Line}}, append(order, i)
			}
		}
		for next := 0; next < len(order); next++ {
			for _, e := range nodes[order[next]].Edges {
				if _, ok := reached[e.To]; !ok {
					reached[e.To], order = arrival{order[next], e.Step}, append(order, e.To)
				}
			}
		}
		for i, n := range nodes {
			if _, ok := reached[i]; !ok {
				yield(nil, errorAt(n.Line, "no step of the graph leads to this state from an initial one"))
				return
			}
		}

		taken := make([]int, len(nodes)) // how many of each node's edges, in order
		for _, start := range order {
			for alone := nodes[start].Initial && nodes[start].Edges == nil; alone || taken[start] < len(nodes[start].Edges); alone = false {
				b := &Behaviour{}
				for i := start; i >= 0; i = reached[i].from {
					b.States = append(b.States, State{reached[i].by, nodes[i].Vars})
				}
				slices.Reverse(b.States)
				for i := start; taken[i] < len(nodes[i].Edges); {
					e := nodes[i].Edges[taken[i]]
					taken[i]++
					b.States, i = append(b.States, State{e.Step, nodes[e.To].Vars}), e.To
				}
				if !yield(b, nil) {
					return
				}
			}
		}
	}
}
