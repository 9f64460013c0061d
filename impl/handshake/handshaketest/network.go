package handshaketest

import (
	"slices"

	"github.com/tracefit/tracefit/impl/handshake/internal/core"
)

// simLink stands for a TCP connection: each direction keeps its order, and loses
// messages only by breaking.
type simLink struct {
	caller, callee *end
	granted        bool // a script has answered the call, so the callee's Welcome is not needed
	turns          int  // messages that a bad end has sent
}

// end is one node's side of a link.
type end struct {
	link   *simLink
	node   core.ID
	handle core.Link // 0 at a callee that has yet to accept
	inbox  [][]byte
	closed bool
}

func (e *end) other() *end {
	if e == e.link.caller {
		return e.link.callee
	}
	return e.link.caller
}

func (s *Sim) dial(caller core.ID, handle core.Link, callee core.ID) *simLink {
	l := new(simLink)
	l.caller, l.callee = &end{link: l, node: caller, handle: handle}, &end{link: l, node: callee}
	s.links = append(s.links, l)
	return l
}

// ends lists the good nodes' ends, oldest link first.
func (s *Sim) ends() []*end {
	var ends []*end
	for _, l := range s.links {
		for _, e := range [...]*end{l.caller, l.callee} {
			if !s.isBad(e.node) {
				ends = append(ends, e)
			}
		}
	}
	return ends
}

func (s *Sim) find(match func(*end) bool) *end {
	for _, l := range s.links {
		for _, e := range [...]*end{l.caller, l.callee} {
			if match(e) {
				return e
			}
		}
	}
	return nil
}

// execute carries out what a node asked for.
func (s *Sim) execute(id core.ID) {
	for _, cmd := range s.nodes[id].Commands() {
		e := s.find(func(e *end) bool { return e.node == id && e.handle == cmd.Link && !e.closed })
		switch {
		case cmd.Op == core.Dial:
			s.dial(id, cmd.Link, cmd.Peer.ID)
		case e == nil:
		case cmd.Op == core.Close:
			e.closed = true
		case cmd.Op == core.Send && !s.isBad(e.other().node) && (cmd.Message.Kind != core.Welcome || !e.link.granted):
			e.other().inbox = append(e.other().inbox, cmd.Message.Encode())
		}
	}
	s.links = slices.DeleteFunc(s.links, func(l *simLink) bool {
		return l.caller.closed && l.callee.closed && len(l.caller.inbox)+len(l.callee.inbox) == 0
	})
}

func (s *Sim) accept(e *end) {
	if e.handle == 0 {
		s.lastLink++
		e.handle = s.lastLink
		s.nodes[e.node].Accept(e.handle, e.other().node)
		s.execute(e.node)
	}
}

func (s *Sim) receive(e *end, payload []byte) {
	s.accept(e)
	s.nodes[e.node].Receive(e.handle, e.other().node, core.Decode(payload))
	s.execute(e.node)
}

// endOfFile tells a node that its link is gone.
func (s *Sim) endOfFile(e *end) {
	e.closed = true
	s.nodes[e.node].Closed(e.handle, e.other().node)
	s.execute(e.node)
}

// pending names what would reach e next, or is empty.
func (e *end) pending() string {
	switch {
	case e.handle == 0 && !e.closed:
		return "call"
	case len(e.inbox) > 0:
		return core.Decode(e.inbox[0]).Kind.String()
	case e.other().closed && !e.closed:
		return "eof"
	}
	return ""
}

func (s *Sim) deliver(e *end) {
	switch e.pending() {
	case "":
	case "call":
		s.accept(e)
	case "eof":
		s.endOfFile(e)
	default:
		payload := e.inbox[0]
		e.inbox = e.inbox[1:]
		s.receive(e, payload)
	}
}

// drain delivers until the network is quiet.
func (s *Sim) drain() {
	for {
		e := s.find(func(e *end) bool { return !s.isBad(e.node) && e.pending() != "" })
		if e == nil {
			return
		}
		s.deliver(e)
	}
}

// cut loses what is in flight, and tells e. The other end finds out later.
func (s *Sim) cut(e *end) {
	e.inbox, e.other().inbox = nil, nil
	s.endOfFile(e)
}
