package trace_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/pelletier/go-toml/v2"

	"github.com/tracefit/tracefit/conformance/trace"
)

func mapping(t testing.TB, table string) *trace.Mapping {
	t.Helper()
	var m trace.Mapping
	if err := toml.NewDecoder(strings.NewReader(table)).DisallowUnknownFields().Decode(&m); err != nil {
		t.Fatal(err)
	}
	return &m
}

var mappedLogs = []struct{ name, table, log, want string }{
	{"slog, with groups", `
		match = { level = "INFO", "raft.shard" = "1" }
		action = "msg"
		node = "raft.id"
		start = "time"
		end = "time"
		ignore = ["listening *"]
		actions = { "vote granted" = "Vote" }
		args = { "Vote:term" = "term", peer = "peer?" }
		state = { "role[{raft.id}]" = "state" }`, `
		{"time":"1970-01-01T00:00:01Z","level":"INFO","msg":"listening on :80","raft":{"id":1,"shard":1}}
		{"time":"1970-01-01T00:00:01Z","level":"DEBUG","msg":"Tick","raft":{"id":1,"shard":1}}
		{"time":"1970-01-01T00:00:02Z","level":"INFO","msg":"vote granted","raft":{"id":1,"shard":1},"term":3,"state":"follower"}
		{"time":"1970-01-01T00:00:03Z","level":"INFO","msg":"Timeout","raft.id":"n-2","raft.shard":"1","term":4,"state":"candidate"}`, `
		{"action":"Vote","node":"1","args":{"term":3},"state":{"role[1]":"follower"},"start":2000000000,"end":2000000000}
		{"action":"Timeout","node":"n-2","state":{"role[\"n-2\"]":"candidate"},"start":3000000000,"end":3000000000}`},
	{"zap's console, with a prefix group", `
		prefix = '^(?P<service>\w+) +\| .*\tstep\t'
		action = "op"
		node = "service"
		start = "began"
		end = "ts"
		seconds = true
		args = { "*" = "in" }`,
		"db1  | INFO\tbody\t{\"cut\n" +
			"db1  | INFO\tstep\t{\"op\": \"Put\", \"in\": {\"v\": 1}, \"began\": 1700000000, \"ts\": 1700000000.1234567899}\n", `
		{"action":"Put","node":"db1","args":{"v":1},"start":1700000000000000000,"end":1700000000123456789}`},
	{"zerolog, where unmapped parts keep their names", `
		action = "event"
		instance = "key"
		clock = "lamport"
		node = "-"`, `
		goroutine 1 [running]: main.T{1, 2}
		{"level":"info","message":"upload","complete":true}
		[main] {x} {"event":"Put","key":7,"lamport":2,"node":"a","args":[1],"state":{"x":1},"start":"soon"} (2 ms)
		{"event":"Get","key":7,"lamport":3,"state":"idle"}`, `
		{"action":"Put","args":[1],"instance":"7","state":{"x":1},"clock":2}
		{"action":"Get","instance":"7","clock":3}`},
	{"no actions", `state = { count = "n" }`, `
		{"msg":"hello"}
		{"msg":"counted","n":1}`, `
		{"state":{"count":1}}`},
	{"our own lines behind a prefix", ``, `
		starting
		app[1]: {"tracefit":1}
		app[1]: {"action":"A","args":{"x":1}}
		app[1]: {"node":"1","msg":"unrelated"}
		app[1]: {"complete":true}`, `
		{"action":"A","args":{"x":1}}
		{"complete":true}`},
	{"an array", `action = "e"`, "[{\"e\":\n\"A\"},{\"e\":\"B\"}]", `
		{"action":"A"}
		{"action":"B"}`},
}

func TestMapping(t *testing.T) {
	for _, c := range mappedLogs {
		got, err := asLog(c.log, mapping(t, c.table))
		want := bareHeader + strings.ReplaceAll(strings.TrimSpace(c.want), "\t", "") + "\n"
		if diff := cmp.Diff(want, got); err != nil || diff != "" {
			t.Errorf("%s: %v\n%s", c.name, err, diff)
		}
	}
}

func TestMappingRefuses(t *testing.T) {
	const good, event = `I {"event":"A","count":1}` + "\n", `action = "event"` + "\n"
	for _, c := range []struct{ table, log, want string }{
		{`action = "evnt"`, good, "matches no line"},
		{`action = "evnt"`, good, "did you mean event?"},
		{event, "text\n", "none has a JSON object"},
		{event + `prefix = "^W"`, good, "after the prefix"},
		{event + `match = { count = "2" }`, good, "the values in match"},
		{event + `ignore = ["*"]`, good, "matches no line"},
		{event, bareHeader + `{"msg":"x"}`, "matches no line"},
		{event + `state = { n = "cuont" }`, good, `"cuont", which no event has`},
		{event + `node = "id"`, good, `"id", which no event has`},
		{event + `state = { "n[{id}]" = "count" }`, good, `f:1: the line has "count" but not "id"`},
		{event + `state = { "n[" = "count" }`, good, "not a variable or a path"},
		{event + `args = { "*" = "count" }`, good, "not an object"},
		{event + `prefix = "("`, good, "the mapping's prefix"},
		{event + `start = "t"`, `{"event":"A","t":1.5}`, "fraction"},
		{event, good + `I {"event":"A","cou` + "\n" + good, "f:2: the line is damaged"},
		{event, good + `I {` + "\n" + good + `I {"event":"A",,}` + "\n", "f:4: expected a string"},
		{event, good + `ent":"A","count":1}` + "\n" + good, "f:2: the line is damaged"},
		{event, good + `ent":"A","in":{"count":1}}` + "\n" + good, "f:2: the line is damaged"},
		{event, good + `I {"msg":"x"}I {"event":"A"}` + "\n" + good, "f:2: the line is damaged"},
		{event, good + `I {"event":"A","event":"B"}` + "\n", "occurs twice"},
	} {
		_, err := asLog(c.log, mapping(t, c.table))
		requireError(t, err, c.want)
	}
	if _, err := asLog(good+`I {"event":"A","cou`, mapping(t, event)); !errors.Is(err, trace.ErrTorn) {
		t.Errorf("got %v, want a torn line", err)
	}
}

func TestMappingLeavesExportsAlone(t *testing.T) {
	for _, name := range []string{"lasso.out", "lasso.tool", "lasso.json", "lasso.ttrace", "graph.dot"} {
		want, _ := asLog(lamp(t, name), nil)
		if got, err := asLog(lamp(t, name), mapping(t, `action = "msg"`)); err != nil || got != want {
			t.Errorf("%s: %v", name, err)
		}
	}
}
