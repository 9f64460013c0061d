// Package bootstrap encodes TezEdge's Bootstrap.tla, a Tezos node downloading
// the chain, as completed by traces/bootstrap/BootstrapFixed.tla. The published
// draft does not run, so there is no encoding of it.
//
// The spec leaves Hash open. Here it is SHA-256: hashes, contexts and operations
// are strings of 64 lower-case hexadecimal digits, any message may arrive and any
// peer may stall. Giving the constant LENGTH selects the finite world of
// BootstrapModel.tla, with its integer hashes.
package bootstrap

import (
	"errors"
	"fmt"
	"slices"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/specs/internal/bitset"
	"github.com/tracefit/tracefit/conformance/value"
)

// Fixed is the completed spec, named Bootstrap-fixed.
var Fixed = conformance.Define("Bootstrap-fixed", define)

type constants struct {
	Nodes           value.Value   `tla:"NODES" example:"{1, 2, 3, 4}"`
	MinPeers        int           `tla:"MIN_PEERS" example:"3"`
	MaxPeers        int           `tla:"MAX_PEERS" example:"4"`
	MaxOps          int           `tla:"MAX_OPS" example:"1"`
	MaxScore        int           `tla:"MAX_SCORE" example:"1"`
	IncrScore       int           `tla:"INCR_SCORE" example:"1"`
	DecrScore       int           `tla:"DECR_SCORE" example:"1"`
	InitChain       []value.Value `tla:"INIT_CHAIN" default:"<<>>"` // genesis alone, if empty
	InitHead        value.Value   `tla:"INIT_HEAD" default:"{}"`    // follows from INIT_CHAIN
	InitConnections value.Value   `tla:"INIT_CONNECTIONS" example:"{1, 2, 3, 4}"`
	None            value.Value   `tla:"NONE" default:"NONE"`
	Window          int           `tla:"WINDOW" example:"2"`

	Length int64       `tla:"LENGTH" default:"0"`
	Ahead  value.Value `tla:"AHEAD" default:"{}"`
	Slow   value.Value `tla:"SLOW" default:"{}"`
	Faulty value.Value `tla:"FAULTY" default:"{}"`
	Lies   value.Value `tla:"LIES" default:"{}"`
}

// spec is the module with its constants. Peers are indexes into NODES.
type spec struct {
	constants
	codec
	all       bitset.Set
	first     bitset.Set // INIT_CONNECTIONS
	initChain *link
	world     *world // nil when the environment is open

	hashes conformance.Domain[digest]
	places conformance.Domain[place]
	// incoming is too large to list, so an event must give the message.
	incoming conformance.Domain[*message]
}

type step = conformance.Step[*state]

func define(c constants) (conformance.Definition[*state], error) {
	m, err := newSpec(c)
	if err != nil {
		return conformance.Definition[*state]{}, err
	}
	def := conformance.Definition[*state]{
		Init:       m.init,
		Actions:    m.actions(),
		Properties: m.properties(),
		Aliases:    map[string]func(*conformance.Step[*state]){"FixedNext": nil, "FixedBootstrappingOK": nil},
		Variables:  m.variables(),
		Hash:       (*state).hash,
		Equal:      (*state).equal,
	}
	for _, a := range def.Actions[:draftActions] {
		def.Aliases["Fixed"+a.Name] = nil
	}
	if m.world != nil {
		for _, name := range []string{"Spec", "Hash", "Chain", "Head", "Sendable", "MayStall"} {
			def.Aliases["Model"+name] = nil
		}
	}
	return def, nil
}

func newSpec(c constants) (*spec, error) {
	if c.Nodes.Kind() != value.KindSet {
		return nil, fmt.Errorf("NODES must be a set, not %s", c.Nodes)
	}
	m := &spec{constants: c, all: bitset.Range(0, c.Nodes.Len()-1)}
	m.codec = codec{nodes: conformance.Indexes(c.Nodes), small: c.Length != 0}
	m.hashes = conformance.Domain[digest]{Has: anything[digest], Encode: m.digestValue, Decode: m.decodeDigest}
	m.places = conformance.Domain[place]{Has: anything[place], Encode: m.placeValue, Decode: m.decodePlace}
	m.incoming = conformance.Domain[*message]{Has: anything[*message], Encode: m.messageValue, Decode: m.decodeMessage}
	var ok bool
	switch m.first, ok = m.decodePeers(c.InitConnections); {
	case !ok:
		return nil, errors.New(`ASSUME INIT_CONNECTIONS \subseteq NODES is false`)
	case m.first.Len() > c.MaxPeers:
		return nil, errors.New("ASSUME Card(INIT_CONNECTIONS) <= MAX_PEERS is false")
	case c.MinPeers < 1 || c.MinPeers > c.MaxPeers:
		return nil, errors.New(`ASSUME MIN_PEERS \in 1..MAX_PEERS is false`)
	case min(c.Window, c.MaxScore, c.DecrScore) <= 0:
		return nil, errors.New(`ASSUME WINDOW > 0 /\ MAX_SCORE > 0 /\ DECR_SCORE > 0 is false`)
	case min(c.IncrScore, c.MaxOps) < 0:
		return nil, errors.New(`ASSUME INCR_SCORE \in Nat /\ MAX_OPS \in Nat is false`)
	}
	if err := m.readChain(); err != nil {
		return nil, err
	}
	var err error
	if m.small {
		m.world, err = newWorld(m)
	} else if c.Ahead.Len()+c.Slow.Len()+c.Faulty.Len()+c.Lies.Len() > 0 {
		err = errors.New("AHEAD, SLOW, FAULTY and LIES describe the finite model, so give LENGTH too")
	}
	return m, err
}

func anything[T any](T) bool { return true }

func (m *spec) readChain() error {
	for _, v := range slices.Backward(m.InitChain) {
		hd, ops, ok := m.decodeBlock(v)
		if !ok {
			return fmt.Errorf("INIT_CHAIN must be a sequence of blocks [header, ops], but holds %s", v)
		}
		m.initChain = m.initChain.push(hd, ops)
	}
	if m.initChain == nil {
		none := m.newOperation(digest{}, nil)
		m.initChain = m.initChain.push(m.newHeader(fields{context: none.opsHash, opsHash: none.opsHash}), none)
	}
	want := m.hashedValue(m.initChain.header)
	if !m.InitHead.Equal(value.Set()) && !value.Match(m.InitHead, want) {
		return fmt.Errorf("INIT_HEAD must be the first header of INIT_CHAIN with its hash, %s, not %s", want, m.InitHead)
	}
	return nil
}

func (m *spec) init(x *step) {
	s := &state{chain: m.initChain, currentHead: m.initChain.header}
	s.setSeats(seats{connections: m.first, known: m.first, branches: make([]*message, m.Nodes.Len())})
	scores := make([]int, m.Nodes.Len())
	for n := range scores {
		scores[n] = m.MaxScore
	}
	s.scores = newScores(scores)
	x.Next(s)
}
