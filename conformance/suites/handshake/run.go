package handshake

import (
	"cmp"
	"context"
	"fmt"
	"log/slog"
	"math/rand/v2"
	"strconv"

	"github.com/tracefit/tracefit/conformance/emit"
	"github.com/tracefit/tracefit/conformance/suites"
)

const defaultNodes = 20

// shape is the constants of a run.
type shape struct {
	good, bad          []string
	min, max, minPeers int
	// roomy says that good nodes can afford to blacklist each other.
	roomy bool
}

// newShape picks limits that keep the spec's assumptions: MAX is below N, and neither 2 nor N-2.
func newShape(nodes int) shape {
	s := shape{min: min(3, max(1, nodes/6)), minPeers: nodes / 2, roomy: nodes >= 8}
	if s.max = 2*s.min + 2; nodes <= 4 {
		s.max = nodes + 1
	}
	for i := range nodes {
		s.good = append(s.good, "n"+strconv.Itoa(i+1))
	}
	for i := range max(2, nodes/5) {
		s.bad = append(s.bad, "bad"+strconv.Itoa(i+1))
	}
	return s
}

// run builds one network after another until there are enough events. A pair of
// nodes shakes hands at most once, so one network can take only so many steps.
func run(ctx context.Context, opts suites.RunOptions) (suites.Report, error) {
	report := suites.Report{Faults: map[string]int{}}
	nodes := cmp.Or(opts.Nodes, defaultNodes)
	if nodes < 2 {
		return report, fmt.Errorf("handshake needs at least 2 nodes, not %d", nodes)
	}
	s := newShape(nodes)
	opts.Log("").Header("Handshaking-fixed", []slog.Attr{
		slog.Any("GOOD_NODES", s.good), slog.Any("BAD_NODES", s.bad),
		slog.Int("MIN", s.min), slog.Int("MAX", s.max), slog.Int("MIN_PEERS", s.minPeers),
	}, nil)

	rng := rand.New(rand.NewPCG(opts.Seed, 0))
	networks, stranded := 0, 0
	for events := 0; networks == 0 || events < opts.Events; networks++ {
		instance := strconv.Itoa(networks + 1)
		n := &network{
			shape: s, rng: rng, faults: report.Faults, stall: networks == 0,
			log: func(node string) *emit.Log { return opts.Log(node).Instance(instance) },
		}
		if err := n.run(ctx); err != nil {
			return report, fmt.Errorf("network %s: %w", instance, err)
		}
		events += n.leastEvents()
		stranded += n.stranded()
	}
	report.Job = fmt.Sprintf("%d nodes reached %d or more connections despite %d bad peers", nodes, s.min, len(s.bad))
	if networks > 1 {
		report.Job += fmt.Sprintf(", %d times", networks)
	}
	if stranded > 0 {
		report.Job += fmt.Sprintf(", except for %d that ran out of peers", stranded)
	}
	return report, nil
}
