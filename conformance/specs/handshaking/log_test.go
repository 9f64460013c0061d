package handshaking_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/specs/handshaking"
	"github.com/tracefit/tracefit/conformance/trace"
)

func check(t *testing.T, log string) conformance.Result {
	t.Helper()
	for tr, err := range trace.Read(strings.NewReader(log), "log", trace.Options{}) {
		if err != nil {
			t.Fatal(err)
		}
		return conformance.Check(t.Context(), handshaking.Fixed, tr, conformance.CheckOptions{})
	}
	t.Fatal("no trace")
	return conformance.Result{}
}

func header(good, bad string, least, most, peers int) string {
	return fmt.Sprintf(`{"tracefit":1,"constants":{"GOOD_NODES":[%s],"BAD_NODES":[%s],"MIN":%d,"MAX":%d,"MIN_PEERS":%d}}`+"\n", good, bad, least, most, peers)
}

func act(action string, g, n int) string {
	return fmt.Sprintf(`{"action":%q,"args":{"g":%d,"n":%d}}`+"\n", action, g, n)
}

func handle(action string, g int, kind string, from int) string {
	return fmt.Sprintf(`{"action":%q,"args":{"g":%d,"msg":{"type":%q,"from":%d}}}`+"\n", action, g, kind, from)
}

func connect(g, h int) string {
	return act("InitiateConnection", g, h) +
		handle("RespondToConnectionMessage", h, "conn", g) + handle("RespondToConnectionMessage", g, "conn", h) +
		handle("ExchangeMeta", h, "meta", g) + handle("ExchangeMeta", g, "meta", h) +
		handle("ExchangeAck", h, "ack", g) + handle("ExchangeAck", g, "ack", h)
}

func seed(n int, peers string) string {
	return fmt.Sprintf(`{"action":"InitPeers","args":{"n":%d,"ps":[%s]}}`+"\n", n, peers)
}

func numbers(from, to, except int) string {
	var list []string
	for n := from; n <= to; n++ {
		if n != except {
			list = append(list, fmt.Sprint(n))
		}
	}
	return strings.Join(list, ",")
}

func TestAssumptions(t *testing.T) {
	for want, log := range map[string]string{
		`BAD_NODES \cap GOOD_NODES`: header("1,2,3", "3", 1, 2, 1),
		"MIN > 0":                   header("1,2,3", "", 0, 2, 1),
		"MAX < Cardinality":         header("1,2,3", "", 1, 3, 1),
		"Cardinality(GOOD_NODES)":   header("1", "2,3", 1, 2, 1),
		"MAX /= N - 2":              header("1,2,3,4,5", "", 1, 3, 1),
		"MIN <= MIN_PEERS":          header("1,2,3", "", 2, 2, 1),
	} {
		if got := check(t, log+seed(1, "2,3")); got.Verdict != conformance.Error || !strings.Contains(got.Err.Error(), want) {
			t.Errorf("want an error about %s, got:\n%v", want, got)
		}
	}
}

func TestRefusalsNameTheirGuard(t *testing.T) {
	start := header("1,2", "3", 1, 2, 1) + seed(1, "2,3") + seed(2, "1")
	ready := start + seed(3, "1")
	for want, log := range map[string]string{
		"MIN_PEERS":               start + act("InitiateConnection", 1, 2),
		`n \in peers[g]`:          ready + act("InitiateConnection", 2, 3),
		`m \in messages[g]`:       ready + act("InitiateConnection", 1, 2) + act("InitiateConnection", 2, 1),
		`g \notin connections[n]`: ready + connect(1, 2) + act("Timeout", 1, 2),
		"Can_start_connection":    ready + connect(1, 2) + act("InitiateConnection", 1, 3) + handle("BadNodeSendsGoodNodeMessage", 1, "conn", 3) + handle("RespondToConnectionMessage", 1, "conn", 3),
		"msg is in its domain":    ready + handle("BadNodeSendsGoodNodeMessage", 1, "conn", 2),
		"~Blacklisted(g, n)":      ready + act("InitiateConnection", 1, 3) + act("Timeout", 1, 3) + handle("BadNodeSendsGoodNodeMessage", 1, "ack", 3),
	} {
		if got := check(t, log); got.Verdict != conformance.Violation || !strings.Contains(got.String(), want) {
			t.Errorf("want a refusal by %s, got:\n%v", want, got)
		}
	}
}

func TestLivenessOnCompleteRuns(t *testing.T) {
	start := header("1,2,3", "", 1, 2, 1) + seed(1, "2,3") + seed(2, "1,3") + seed(3, "1,2") + connect(1, 2)
	full := start + connect(3, 2)
	for want, log := range map[string]string{
		"": full,
		"GoodNodesEventuallyExceedMinConnections": start,
		// Node 3 ends with no usable peer, and node 2 never hears that it left.
		"ConnectionsBetweenGoodNodesAreEventuallyBidirectionalOrClosed": full +
			act("Disconnect", 3, 2) + act("InitiateConnection", 3, 1) + act("Timeout", 3, 1),
	} {
		got := check(t, log+`{"complete":true}`+"\n")
		if want == "" && got.Verdict != conformance.Conforms || want != "" && (got.Verdict != conformance.Violation || got.Failure.Property != want) {
			t.Errorf("want %q broken, got:\n%v", want, got)
		}
	}
}

// Listing the subsets of 99 peers would never end.
func TestNextStateSparesTheSubsets(t *testing.T) {
	log := header(numbers(1, 99, 0), "100", 1, 5, 50)
	for n := 1; n <= 100; n++ {
		log += fmt.Sprintf(`{"action":"InitPeers","args":{"n":%d},"state":{"peers[%[1]d]":[%s]}}`+"\n", n, numbers(1, 100, n))
	}
	nack := func(action string, g, to, from int) string {
		return fmt.Sprintf(`{"action":%q,"args":{"g":%d},"state":{"messages[%d]":[{"type":"nack","from":%d,"peers":[%s]}]}}`+"\n",
			action, g, to, from, numbers(10, 90, 0))
	}
	log += connect(1, 2) + act("InitiateConnection", 99, 1) +
		handle("RespondToConnectionMessage", 1, "conn", 99) + handle("RespondToConnectionMessage", 99, "conn", 1) +
		nack("Nack", 1, 99, 1) + nack("BadNodeSendsGoodNodeMessage", 70, 70, 100)
	if got := check(t, log); got.Verdict != conformance.Conforms {
		t.Error(got)
	}
}
