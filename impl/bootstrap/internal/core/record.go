package core

import (
	"log/slog"

	"github.com/tracefit/tracefit/conformance/emit"
	"github.com/tracefit/tracefit/impl/bootstrap/internal/block"
	"github.com/tracefit/tracefit/impl/bootstrap/internal/protocol"
)

// RecordHeader writes the first line of the node's log.
func (n *Node) RecordHeader(log *emit.Log) {
	if !log.On() {
		return
	}
	type loggedBlock struct {
		Header loggedHeader `json:"header"`
		Ops    []block.Hash `json:"ops"`
	}
	c := n.cfg
	log.Header("Bootstrap-fixed", []slog.Attr{
		slog.Any("NODES", c.Known), slog.Any("INIT_CONNECTIONS", c.Initial),
		slog.Int("MIN_PEERS", c.MinPeers), slog.Int("MAX_PEERS", c.MaxPeers),
		slog.Int("MAX_OPS", c.MaxOps), slog.Int("WINDOW", c.Window),
		slog.Int("MAX_SCORE", c.MaxScore), slog.Int("INCR_SCORE", c.Reward), slog.Int("DECR_SCORE", c.Penalty),
		slog.Any("INIT_CHAIN", []loggedBlock{{loggedHeader(c.Head.Header), block.IDs(c.Head.Ops)}}),
		slog.Group("INIT_HEAD", slog.Any("header", loggedHeader(n.head.Header)), slog.Any("hash", n.head.hash)),
	}, nil)
}

type loggedHeader struct {
	Level       int64      `json:"level"`
	Predecessor block.Hash `json:"predecessor"`
	Context     block.Hash `json:"context"`
	Fitness     int64      `json:"fitness"`
	OpsHash     block.Hash `json:"ops_hash"`
}

type loggedPoint struct {
	Hash  block.Hash `json:"hash"`
	Level int64      `json:"level"`
}

// Record describes the move that the node has just made, for the host to time and emit.
func (n *Node) Record(log *emit.Log, m Move) *emit.Step {
	s := log.Step(string(m.Action))
	if s == nil {
		return nil
	}
	p := n.byName[m.Peer]
	if p != nil {
		s.Args(slog.String("n", p.name))
	}
	of := func(variable string) string { return variable + `["` + m.Peer + `"]` }
	switch m.Action {
	case Receive:
		s.Args(slog.GroupAttrs("msg", p.inbox.attrs(p.name)...))
	case SendGetBlockHeaders:
		s.Args(slog.Any("p", loggedPoint(n.effects.Request.Point)))
	case SendGetOperations:
		s.Args(slog.Any("bh", n.effects.Request.Point.Hash))
	case HandleCurrentBranch:
		branch := make([]loggedPoint, len(p.branch))
		for i, point := range p.branch {
			branch[i] = loggedPoint(point)
		}
		s.State(slog.Any(of("peer_head")+".hash", p.head.hash), slog.Any(of("recv_branch"), branch))
	case HandleBlockHeader, HandleOperation:
		s.State(slog.Int(of("peer_score"), p.score))
	case HandleAdvertise, HandleSwapRequest, HandleSwapAck, Timeout, Greylist, BanNode, Readmit:
		if m.Action == HandleAdvertise {
			s.Args(slog.Any("ps", n.effects.Dial))
		}
		s.State(slog.Any("connections", n.at(connected)), slog.Any("greylist", n.at(greylisted)),
			slog.Any("banned", n.at(banned)), slog.Int(of("peer_score"), p.score))
	case ChooseTarget:
		s.Args(slog.Any("p", loggedPoint(n.target)))
	case EnqueueHeader:
		var earliest []block.Hash
		if n.missing.Level > 0 {
			earliest = append(earliest, n.missing.Hash)
		}
		s.State(slog.Any("earliest_hashes", earliest), slog.Int("mem_size", n.memory))
	case EnqueueOperations:
		s.State(slog.Int("mem_size", n.memory))
	case ApplyBlock:
		s.Args(slog.Any("bh", n.effects.Apply.Header.Hash())).State(slog.Int("mem_size", n.memory))
	case AdoptHead:
		s.State(slog.Any("current_head.hash", n.head.hash))
	}
	return s
}

func (in *letter) attrs(from string) []slog.Attr {
	message := func(kind string, fields ...slog.Attr) []slog.Attr {
		return append([]slog.Attr{slog.String("type", kind), slog.String("from", from)}, fields...)
	}
	switch in.Kind {
	case protocol.CurrentBranch:
		history := make([][2]any, len(in.History))
		for i, p := range in.History {
			history[i] = [2]any{p.Level, p.Hash}
		}
		return message("Current_branch", slog.Group("locator", slog.Any("current_head", loggedHeader(in.Header)), slog.Any("history", history)))
	case protocol.BlockHeader:
		return message("Block_header", slog.Any("header", loggedHeader(in.Header)))
	case protocol.Operations:
		return message("Operation", slog.Group("operation", slog.Any("block_hash", in.Point.Hash), slog.Any("op", in.ids)))
	case protocol.Advertise:
		return message("Advertise", slog.Any("peers", in.Peers))
	case protocol.SwapRequest:
		return message("Swap_request", slog.String("peer", in.Peers[0]))
	case protocol.SwapAck:
		return message("Swap_ack")
	}
	return message("Disconnect")
}
