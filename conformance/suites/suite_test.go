package suites_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"strings"
	"testing"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/internal/toy"
	"github.com/tracefit/tracefit/conformance/suites"
	"github.com/tracefit/tracefit/conformance/trace"
)

func ExampleSuite_Record() {
	suite := suites.Suite{Run: func(_ context.Context, opts suites.RunOptions) (suites.Report, error) {
		client, server := opts.Log("client"), opts.Log("server")
		opts.Log("").Header("Lock", []slog.Attr{slog.Int("N", 1)}, nil)
		client.Step("Request").Emit()
		server.Step("Grant").Emit()
		return suites.Report{Job: "1 lock granted"}, nil
	}}
	report, err := suite.Record(context.Background(), suites.RunOptions{}, os.Stdout)
	fmt.Println(report.Job, err)
	// Output:
	// {"tracefit":1,"spec":"Lock","constants":{"N":1}}
	// {"action":"Request","node":"client"}
	// {"action":"Grant","node":"server"}
	// 1 lock granted <nil>
}

func TestRecordKeepsTheLogOfAFailedJob(t *testing.T) {
	suite := suites.Suite{Run: func(_ context.Context, opts suites.RunOptions) (suites.Report, error) {
		opts.Log("client").Step("Request").Emit()
		return suites.Report{}, errors.New("never granted")
	}}
	var log bytes.Buffer
	if _, err := suite.Record(t.Context(), suites.RunOptions{}, &log); !errors.Is(err, suites.ErrJob) || !strings.Contains(log.String(), "Request") {
		t.Errorf("got %v and %q", err, &log)
	}
}

func TestReplayFallsBackOnThePublishedSpec(t *testing.T) {
	other := conformance.Define("Other", func(struct{}) (conformance.Definition[struct{ X int }], error) {
		return conformance.Definition[struct{ X int }]{Init: func(*conformance.Step[struct{ X int }]) {}}, nil
	})
	suite := suites.Suite{Spec: other, NewDriver: func() conformance.Driver { return &toy.Server{} }}
	for _, want := range []conformance.Verdict{conformance.Error, conformance.Conforms} {
		log := `{"tracefit":1,"constants":{"N":1}}` + "\n" + `{"action":"Request"}`
		for tr, err := range trace.Read(strings.NewReader(log), "log", trace.Options{}) {
			if err != nil {
				t.Fatal(err)
			}
			if r := suite.Replay(t.Context(), tr, conformance.Options{}); r.Verdict != want {
				t.Errorf("want %s, got %s", want, r)
			}
		}
		suite.Published = toy.Spec
	}
}
