package emit_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"log/slog"
	"math"
	"math/big"
	"net/netip"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/tracefit/tracefit/conformance/emit"
)

// both runs f on a direct log and on slog's JSON handler, which must agree.
func both(t *testing.T, want string, f func(*emit.Log)) {
	t.Helper()
	var direct, handled bytes.Buffer
	f(emit.To(&direct))
	f(emit.New(slog.NewJSONHandler(&handled, &slog.HandlerOptions{
		ReplaceAttr: func(groups []string, a slog.Attr) slog.Attr {
			if len(groups) == 0 && (a.Key == "time" || a.Key == "level" || a.Key == "msg") {
				return slog.Attr{}
			}
			return a
		},
	})))
	for name, got := range map[string]string{"To": direct.String(), "New": handled.String()} {
		// A handler puts the node and instance first.
		if name == "New" && strings.Contains(want, `"node"`) {
			got = regexp.MustCompile(`("node":"n","instance":"k",)("action":"A",)`).ReplaceAllString(got, "$2$1")
		}
		if got != want+"\n" {
			t.Errorf("%s wrote\n%swant\n%s", name, got, want)
		}
	}
}

func TestLines(t *testing.T) {
	both(t, `{"tracefit":1}`, func(l *emit.Log) { l.Header("", nil, nil) })
	both(t, `{"instance":"k","init":{"x":0}}`, func(l *emit.Log) { l.Node("n").Instance("k").Init(slog.Int("x", 0)) })
	both(t, `{"instance":"k","complete":true}`, func(l *emit.Log) { l.Instance("k").Complete() })
	both(t, `{"state":{}}`, func(l *emit.Log) { l.Step("").Emit() })
	both(t, `{"action":"A","node":"n","instance":"k","args":{"a":1,"b":2},"clock":7,"start":0,"end":5}`, func(l *emit.Log) {
		l.Instance("k").Node("n").Step("A").Args(slog.Int("a", 1), slog.Attr{}).Args(slog.Group("", "b", 2)).Clock(7).Between(0, 5).Emit()
	})
	both(t, `{"action":"A","clock":{"a":1,"b":2},"start":3}`, func(l *emit.Log) {
		l.Step("A").VectorClock(map[string]int64{"b": 2, "a": 1}).Pending(3).Emit()
	})
}

type phase int

func (p phase) LogValue() slog.Value { return slog.StringValue("phase" + strconv.Itoa(int(p))) }

type inner struct{ Deep bool }

type message struct {
	inner
	Kind   string `json:"kind,omitempty"`
	Peers  []string
	Secret int `json:"-"`
}

func TestValues(t *testing.T) {
	type id uint8
	for _, c := range []struct {
		value any
		want  string
	}{
		{uint64(math.MaxUint64), "18446744073709551615"},
		{[]uint64{math.MaxUint64}, "[18446744073709551615]"},
		{new(big.Int).Lsh(big.NewInt(1), 70), "1180591620717411303424"},
		{[]int(nil), "[]"},
		{[][]string{nil, {"a"}}, `[[],["a"]]`},
		{map[string]int(nil), "{}"},
		{[]byte{0xab, 1}, `"ab01"`},
		{[2]byte{0, 255}, `"00ff"`},
		{[]id{1, 2}, "[1,2]"},
		{map[int]struct{}{10: {}, 9: {}}, "[9,10]"},
		{map[int]bool{10: true, 9: false}, `{"9":false,"10":true}`},
		{map[[2]int]int{{1, 2}: 3}, `{"#map":[[[1,2],3]]}`},
		{message{}, `{"Deep":false,"kind":"","Peers":[]}`},
		{[]phase{1}, `["phase1"]`},
		{slog.GroupValue(), "{}"},
		{netip.MustParseAddr("127.0.0.1"), `"127.0.0.1"`},
		{errors.New("no"), `"no"`},
		{time.Second, "1000000000"},
		{json.RawMessage("[1,\n2]"), "[1,2]"},
		{"é\"\\\x01\xff", `"é\"\\\u0001\\xff"`},
		{(*int)(nil), "null"},
	} {
		both(t, `{"action":"A","state":{"x":`+c.want+`}}`, func(l *emit.Log) {
			l.Step("A").State(slog.Any("x", c.value)).Emit()
			if err := l.Err(); err != nil {
				t.Error(err)
			}
		})
	}
}

func TestUnwritableValues(t *testing.T) {
	type ring struct{ Left, Right *ring }
	cycle := &ring{}
	cycle.Left, cycle.Right = cycle, cycle
	for _, v := range []any{cycle, make(chan int), math.NaN()} {
		var out bytes.Buffer
		log := emit.To(&out)
		log.Step("A").State(slog.Any("x", v)).Emit()
		if log.Err() == nil || !json.Valid(out.Bytes()) || !strings.Contains(out.String(), "null") {
			t.Errorf("%T: error %v, line %.80s", v, log.Err(), &out)
		}
	}
}

func TestWriteError(t *testing.T) {
	r, w := io.Pipe()
	_ = r.Close()
	for _, log := range []*emit.Log{emit.To(w), emit.New(slog.NewJSONHandler(w, nil))} {
		log.Node("n").Step("A").Emit()
		if !errors.Is(log.Err(), io.ErrClosedPipe) {
			t.Errorf("Err() = %v", log.Err())
		}
	}
}

func TestConcurrentStepsStayWhole(t *testing.T) {
	var out bytes.Buffer
	log := emit.To(&out)
	var wg sync.WaitGroup
	for n := range 4 {
		wg.Go(func() {
			node := log.Node(strconv.Itoa(n))
			for i := range 200 {
				start := node.Now()
				node.Step("A").Args(slog.Int("i", i)).Since(start).Emit()
			}
		})
	}
	wg.Wait()
	next := map[string]int{}
	for line := range bytes.Lines(out.Bytes()) {
		var e struct {
			Node       string
			Args       struct{ I int }
			Start, End int64
		}
		if err := json.Unmarshal(line, &e); err != nil || e.Args.I != next[e.Node] || e.Start <= 0 || e.End < e.Start {
			t.Fatalf("%s: %v", line, err)
		}
		next[e.Node]++
	}
	if len(next) != 4 || next["3"] != 200 {
		t.Errorf("events by node: %v", next)
	}
}

func oneEvent(log *emit.Log, i int) {
	log.Step("UponV1").Args(slog.Int("self", i)).State(slog.String("pc[2]", "SE"), slog.Int("height", i)).Between(1200, 1950).Emit()
}

func TestOffAllocatesNothing(t *testing.T) {
	for _, log := range []*emit.Log{nil, emit.New(slog.DiscardHandler)} {
		allocs := testing.AllocsPerRun(100, func() {
			oneEvent(log, 1000)
			log.Init(slog.Int("x", 1000))
			log.Step("A").Since(log.Now()).Clock(1000).Emit()
			log.Complete()
		})
		if allocs != 0 || log.On() {
			t.Errorf("%v allocations, On() = %v", allocs, log.On())
		}
	}
}

// BenchmarkEvent writes the same fields in each way.
func BenchmarkEvent(b *testing.B) {
	b.Run("slog", func(b *testing.B) {
		b.ReportAllocs()
		log := slog.New(slog.NewJSONHandler(io.Discard, nil)).With("node", "2")
		for i := 0; b.Loop(); i++ {
			log.LogAttrs(b.Context(), slog.LevelInfo, "step", slog.String("action", "UponV1"),
				slog.GroupAttrs("args", slog.Int("self", i)),
				slog.GroupAttrs("state", slog.String("pc[2]", "SE"), slog.Int("height", i)),
				slog.Int64("start", 1200), slog.Int64("end", 1950))
		}
	})
	for _, c := range []struct {
		name string
		log  *emit.Log
	}{
		{"To", emit.To(io.Discard).Node("2")},
		{"New", emit.New(slog.NewJSONHandler(io.Discard, nil)).Node("2")},
		{"off", nil},
	} {
		b.Run(c.name, func(b *testing.B) {
			b.ReportAllocs()
			for i := 0; b.Loop(); i++ {
				oneEvent(c.log, i)
			}
		})
	}
}
