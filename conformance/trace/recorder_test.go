package trace_test

import (
	"errors"
	"io"
	"log/slog"
	"strconv"
	"sync"
	"testing"

	"github.com/tracefit/tracefit/conformance/emit"
	"github.com/tracefit/tracefit/conformance/trace"
	"github.com/tracefit/tracefit/conformance/value"
)

func TestRecorderKeepsCausesFirst(t *testing.T) {
	const nodes, rounds = 4, 200
	var rec trace.Recorder
	token := make(chan int, 1)
	var wg sync.WaitGroup
	for n := range nodes {
		log := rec.Log(strconv.Itoa(n))
		log.Header("Ring", nil, nil)
		wg.Go(func() {
			for range rounds {
				count := <-token
				log.Step("Pass").Args(slog.Int("count", count)).Emit()
				token <- count + 1
			}
		})
	}
	token <- 0
	if _, err := rec.WriteTo(io.Discard); err != nil {
		t.Error(err)
	}
	wg.Wait()
	tr, err := rec.Trace()
	if err != nil {
		t.Fatal(err)
	}
	events(t, tr)
	all := events(t, tr)
	if tr.Spec != "Ring" || len(all) != nodes*rounds {
		t.Fatalf("%d events of %q", len(all), tr.Spec)
	}
	for i, e := range all {
		if !e.Args[0].Value.Equal(value.Int(i)) || e.Line != i+2 {
			t.Fatalf("event %d, on line %d, is %v", i, e.Line, e)
		}
	}
}

func TestRecorderReportsLoss(t *testing.T) {
	var rec trace.Recorder
	_, err := rec.Trace()
	requireError(t, err, "no trace found")
	rec.Log("a").Step("A").Args(slog.Any("c", make(chan int))).Emit()
	_, err = rec.Trace()
	requireError(t, err, "cannot write a chan int")
}

func TestSink(t *testing.T) {
	var tr trace.Trace
	var got []string
	refused := errors.New("refused")
	sink := trace.NewSink(&tr, func(e *trace.Event) error {
		if got = append(got, tr.Spec+" "+e.String()); e.Action == "Bad" {
			return refused
		}
		return nil
	})
	log := emit.To(sink)
	log.Header("S", nil, []slog.Attr{slog.Int("x", 0)})
	_, _ = io.WriteString(sink, `{"action"`)
	_, _ = io.WriteString(sink, `:"Split"}`+"\n")
	log.Step("Bad").Emit()
	log.Step("After").Emit()
	if len(got) != 3 || got[0] != "S initial state" || got[1] != "S Split" || !errors.Is(log.Err(), refused) {
		t.Errorf("got %q, %v", got, log.Err())
	}
}
