package bcasttest

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/tracefit/tracefit/conformance/emit"
	"github.com/tracefit/tracefit/impl/bcast/internal/core"
	"github.com/tracefit/tracefit/impl/bcast/internal/journal"
)

// SimOptions describe one simulated broadcast.
type SimOptions struct {
	N, T      int
	Byzantine []int
	// Reached lists the nodes to which the origin sends INIT.
	Reached []int
	// Log takes the steps of the broadcast, without header or instance. Nil is off.
	Log *emit.Log
}

// Packet is a message on its way from one node to another.
type Packet struct {
	From, To int
	Init     bool // otherwise it is an echo
	Rival    bool // it carries another payload under the same origin and number
}

func (p Packet) String() string {
	kind := "ECHO"
	if p.Init {
		kind = "INIT"
	}
	if p.Rival {
		kind = "rival " + kind
	}
	return fmt.Sprintf("%s %d->%d", kind, p.From, p.To)
}

// View is what a correct node has done about the broadcast.
type View struct {
	Echoed, Accepted bool
	Sent             bool  // its echo is on the network
	Due              bool  // it has a step to take
	Counted          []int // the echoes on which its steps have acted
}

// Sim hosts the same core as a TCP node does, for one broadcast. Nothing
// happens unless the caller makes it, so the same calls give the same run.
type Sim struct {
	options  SimOptions
	message  core.Message
	id       core.ID
	honest   bool       // the origin sent INIT to every correct node
	nodes    []*simNode // by number; nil if Byzantine
	frames   map[Packet][]byte
	inFlight []Packet
	arrived  []Packet
}

type simNode struct {
	core      *core.Core
	journal   journal.Journal
	counted   []int
	delivered [][]byte
}

// NewSim puts the origin's INITs on the network. The origin is a correct node
// if it reaches all correct nodes or none, and otherwise Byzantine if any is.
func NewSim(options SimOptions) (*Sim, error) {
	n := options.N
	outside := func(node int) bool { return node < 1 || node > n }
	if n < 1 || n > core.MaxNodes || slices.ContainsFunc(slices.Concat(options.Byzantine, options.Reached), outside) {
		return nil, fmt.Errorf("nodes %v and %v, expected numbers from 1 to N = %d", options.Byzantine, options.Reached, n)
	}
	if options.T > (n-1)/3 || len(options.Byzantine) > options.T {
		return nil, fmt.Errorf("found N = %d, T = %d and %d Byzantine, expected N > 3T and at most T", n, options.T, len(options.Byzantine))
	}
	s := &Sim{options: options, nodes: make([]*simNode, n+1), frames: map[Packet][]byte{}}
	var correct, reached []int
	for number := 1; number <= n; number++ {
		if slices.Contains(options.Byzantine, number) {
			continue
		}
		correct = append(correct, number)
		if slices.Contains(options.Reached, number) {
			reached = append(reached, number)
		}
		s.nodes[number] = &simNode{
			core:    core.New(core.Config{N: n, T: options.T, MaxUnconfirmed: 2}),
			journal: journal.Journal{Log: options.Log, Self: number, N: n, Single: true},
		}
	}
	s.honest = len(reached) == len(correct)
	s.message = core.Message{Kind: core.Init, Origin: correct[0], Seq: 1, Payload: []byte("payload")}
	if !s.honest && len(reached) > 0 && len(options.Byzantine) > 0 {
		s.message.Origin = options.Byzantine[0]
	}
	s.id = s.message.ID()
	for _, to := range reached {
		s.send(Packet{From: s.message.Origin, To: to, Init: true}, s.message)
	}
	return s, nil
}

// Origin returns the node in whose name the broadcast is made.
func (s *Sim) Origin() int { return s.message.Origin }

// InFlight lists the packets that were sent and have not arrived, oldest first.
func (s *Sim) InFlight() []Packet { return slices.Clone(s.inFlight) }

// Arrived lists the packets that have arrived at least once.
func (s *Sim) Arrived() []Packet { return slices.Clone(s.arrived) }

func (s *Sim) send(p Packet, m core.Message) {
	if _, again := s.frames[p]; !again {
		s.inFlight = append(s.inFlight, p)
	}
	s.frames[p] = m.Encode()
}

func (s *Sim) node(number int) *simNode {
	if number < 1 || number > s.options.N {
		return nil
	}
	return s.nodes[number]
}

// Deliver hands a packet to a correct node, which does not yet act on it. The
// packet may be in flight, a repeat, or anything from a Byzantine node but a
// further INIT of the origin. Deliver reports whether it was one of those.
func (s *Sim) Deliver(p Packet) bool {
	frame, sent := s.frames[p]
	forgeable := slices.Contains(s.options.Byzantine, p.From) && (!p.Init || p.Rival || p.From != s.Origin())
	if s.node(p.To) == nil || !sent && !forgeable {
		return false
	}
	if !sent {
		m := s.message
		if !p.Init {
			m.Kind = core.Echo
		}
		if p.Rival {
			m.Payload = []byte("rival payload")
		}
		frame = m.Encode()
	}
	s.inFlight = slices.DeleteFunc(s.inFlight, func(q Packet) bool { return q == p })
	if !slices.Contains(s.arrived, p) {
		s.arrived = append(s.arrived, p)
	}
	m, err := core.Decode(frame, s.options.N)
	if err == nil {
		s.nodes[p.To].core.Receive(p.From, m)
	}
	return err == nil
}

// Step lets a node run until it has taken one step of the broadcast, and reports whether it had one.
func (s *Sim) Step(number int) bool {
	node := s.node(number)
	for node != nil && node.core.Due() {
		start := s.options.Log.Now()
		step := node.core.Step()
		followed := step.ID == s.id
		if followed {
			node.journal.Step(step, start)
			node.counted = append(node.counted, step.Counted...)
			if step.Accepts() {
				node.delivered = append(node.delivered, step.Payload)
			}
		}
		if echo, ok := step.Echo(); ok {
			for to, receiver := range s.nodes {
				if receiver != nil {
					s.send(Packet{From: number, To: to, Rival: !bytes.Equal(echo.Payload, s.message.Payload)}, echo)
				}
			}
		}
		if followed {
			return true
		}
	}
	return false
}

// View returns the state of a correct node, and nothing of a Byzantine one.
func (s *Sim) View(number int) View {
	node := s.node(number)
	if node == nil {
		return View{}
	}
	view := View{Due: node.core.Due(), Counted: slices.Clone(node.counted)}
	view.Echoed, view.Accepted = node.core.Status(s.id)
	_, view.Sent = s.frames[Packet{From: number, To: number}]
	return view
}

// Settle delivers everything in flight and lets every node finish. It fails
// unless the correct nodes have then delivered what the protocol promises.
func (s *Sim) Settle() error {
	for busy := true; busy; busy = len(s.inFlight) > 0 {
		for _, p := range s.InFlight() {
			s.Deliver(p)
		}
		for number := range s.nodes {
			for stepped := true; stepped; {
				stepped = s.Step(number)
			}
		}
	}
	var done, waiting []int
	for number, node := range s.nodes {
		switch {
		case node == nil:
		case len(node.delivered) == 0:
			waiting = append(waiting, number)
		case len(node.delivered) > 1 || !bytes.Equal(node.delivered[0], s.message.Payload):
			return fmt.Errorf("node %d delivered %q, expected %q once", number, node.delivered, s.message.Payload)
		default:
			done = append(done, number)
		}
	}
	if len(waiting) > 0 && (s.honest || len(done) > 0) {
		return fmt.Errorf("nodes %v never delivered, though every correct node must", waiting)
	}
	return nil
}
