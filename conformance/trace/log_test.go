package trace_test

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"go.uber.org/goleak"

	"github.com/tracefit/tracefit/conformance/trace"
	"github.com/tracefit/tracefit/conformance/value"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

const bareHeader = `{"tracefit":1}` + "\n"

// everyField is a log as Write writes it.
const everyField = `{"tracefit":1,"spec":"S","constants":{"N":4,"Peers":["a","b"]},"init":{"pc[2]":"V0"}}
{"action":"A","node":"2","args":{"self":2,"m":{"to":"é"}},"state":{"pc[2]":"SE","s.height":-3}}
{"action":"B","args":[1,{"#set":[true]}],"start":1200,"end":9223372036854775807}
{"instance":"k","init":{"x":{"#map":[[{"#tup":[1,2]},{"#bigint":"18446744073709551615"}]]}}}
{"node":"n","instance":"k","state":{},"clock":7}
{"action":"C","clock":{"a":1,"b":2},"start":5}
{"instance":"k","complete":true}
{"complete":true}
`

func TestLogLines(t *testing.T) {
	for _, c := range []struct{ name, log, want string }{
		{"every field", everyField, everyField},
		{"other fields and lines", `{"msg":"up","msg":null,"x":1.5}` + "\n" + `{"time":"t","action":"A","label":3,"loop":1,"spec":2,"stats":{},"block":4}`, bareHeader + `{"action":"A"}`},
		{"null is absent", `{"action":"A","args":null,"node":null,"end":null}`, bareHeader + `{"action":"A"}`},
		{"numbers", `{"node":7,"args":[3.0,1e3,-0,250e-1,-9223372036854775808]}`, bareHeader + `{"node":"7","args":[3,1000,0,25,{"#bigint":"-9223372036854775808"}],"state":{}}`},
		{"times", `{"action":"A","start":"1970-01-01T01:00:00.5+01:00","end":"1970-01-01 00:00:02Z"}`, bareHeader + `{"action":"A","start":500000000,"end":2000000000}`},
		{"escapes", `{"\u0061ction":"\ud834\udd1e\n\/"}`, bareHeader + `{"action":"𝄞\n/"}`},
		{"brackets in strings", `{"args":[["]"],["]",1],["]"]]}`, bareHeader + `{"args":[["]"],["]",1],["]"]],"state":{}}`},
		{"a logger's node is no step", `{"node":"1","init":{"x":0}}` + "\n" + `{"node":"1","complete":true}`, `{"tracefit":1,"init":{"x":0}}` + "\n" + `{"complete":true}`},
		{"unmarked header", `{"constants":{"N":1}}` + "\n" + `{"action":"A"}`, `{"tracefit":1,"constants":{"N":1}}` + "\n" + `{"action":"A"}`},
		{"header from each node", strings.Repeat(`{"tracefit":1,"init":{"x":0}}`+"\n", 2), `{"tracefit":1,"init":{"x":0}}`},
	} {
		got, err := asLog(c.log, nil)
		if diff := cmp.Diff(strings.TrimSpace(c.want), strings.TrimSpace(got)); err != nil || diff != "" {
			t.Errorf("%s: %v\n%s", c.name, err, diff)
		}
	}
}

func TestBadLine(t *testing.T) {
	var many []string
	for i := range 20 {
		many = append(many, fmt.Sprintf(`"x%d":1`, i%19))
	}
	for line, want := range map[string]string{
		`{"action":"A","action":"B"}`:                  `"action" occurs twice`,
		`{"args":{"a":1,"a":1}}`:                       `"a" occurs twice`,
		`{"state":{` + strings.Join(many, ",") + `}}`:  `"x0" occurs twice`,
		`{"state":{"x":{"k":1,"k":2}}}`:                `"k" occurs twice`,
		`{"state":{"x":[null]}}`:                       `in state: "x": null is not a value`,
		`{"args":{"t":0.5}}`:                           "0.5 is a fraction",
		`{"args":[1e99999999999]}`:                     "more digits than the limit",
		`{"args":[01]}`:                                `expected "," or "]"`,
		`{"args":[{"#set":[],"x":1}]}`:                 "no other key",
		`{"args":[{"#map":[[1]]}]}`:                    "[key, value]",
		`{"args":[{"#bigint":"1.5"}]}`:                 "decimal digits",
		`{"args":["\ud800"]}`:                          "surrogate",
		"{\"args\":[\"caf\xe9\"]}":                     "not UTF-8",
		`{"args":` + strings.Repeat("[", 2000):         "nested deeper",
		`{"x":` + strings.Repeat("[", 2000):            "nested deeper",
		`{"args":3}`:                                   "expected an object or an array",
		`{"state":"idle"}`:                             "in state: expected an object",
		`{"state":{"pc[2":1}}`:                         "not a variable or a path",
		`{"action":""}`:                                "name is empty",
		`{"action":3}`:                                 "in action: expected a string",
		`{"node":{}}`:                                  "a string or an integer",
		`{"clock":"3"}`:                                "expected an integer",
		`{"start":18446744073709551615}`:               "at most 64 bits",
		`{"start":5,"end":4}`:                          "end is before start",
		`{"start":5,"end":"2026-01-01T00:00:00Z"}`:     "mixes integers",
		`{"start":"yesterday"}`:                        "RFC 3339",
		`{"end":"0001-01-01T00:00:00Z"}`:               "outside the years",
		`{"complete":"true"}`:                          "true or false",
		`{"tracefit":2}`:                               "in format 2",
		`{"tracefit":1}`:                               "header comes after an event",
		`{"acton":"A"}`:                                `did you mean "action"`,
		`{"action":"A","State":{"x":1}}`:               `did you mean "state"`,
		`{"action":"A","states":{"x":1}}`:              `did you mean "state"`,
		`{"action":"A","agrs":[1]}`:                    `did you mean "args"`,
		`{"action":"A","start":1,"End":2}`:             `did you mean "end"`,
		`{"Init":{"x":1}}`:                             `did you mean "init"`,
		`{"action":"A","args":`:                        "the line is damaged",
		`{"action":"A"}{"action":"B"}`:                 "expected nothing more",
		`tion":"A"}`:                                   "needs a mapping",
		`{"action":"A","args":{"a{"action":"B"}`:       `expected ":"`,
		"\x00\x00\x00" + `{"action":"A"}`:              "expected an object",
		`{"action":"A","note":"broken\x"}`:             "unknown escape",
		`{"args":[{"#unserializable":"Nat"}]}`:         "was not exported",
		`{"init":{"x":null}}`:                          "in init",
		`{"action":"A","unrelated":[1,2,],"node":"1"}`: "expected a JSON value",
	} {
		_, err := asLog(`{"action":"First"}`+"\n\n"+line+"\n"+`{"action":"Last"}`+"\n", nil)
		requireError(t, err, "f:3: ")
		requireError(t, err, want)
		if errors.Is(err, trace.ErrTorn) {
			t.Errorf("%.60s is not the last line: %v", line, err)
		}
	}
}

func TestBadLog(t *testing.T) {
	const states = `{"tracefit":1,"states":true,"init":{"x":0}}` + "\n"
	for text, want := range map[string]string{
		"":                      "no trace found",
		"\n \n":                 "no trace found",
		"[]":                    "no trace found",
		bareHeader:              "no trace found",
		`{"msg":"hello"}`:       "no trace found",
		`INFO {"action":"A"}`:   "needs a mapping",
		everyField + everyField: "f:9: a second header",
		`[{"action":"A"},3]`:    "expected an object",
		`{"action":"A",` + "\n" + `"b":` + "\n" + `?}`: "f:3: expected a JSON value",
		`{"action":"A"` + "\n" + `{"action":"B"}`:      "f:1: the line is damaged",
		states + `{"loop":2}`:                          "goes back to state 2",
		states + `{"state":{"y":1}}`:                   "f:2: not a list of states",
	} {
		_, err := asLog(text, nil)
		requireError(t, err, want)
	}
}

func readAll(r io.Reader) (n int, err error) {
	for tr, err := range trace.Read(r, "f", trace.Options{}) {
		if err != nil {
			return n, err
		}
		for _, err := range tr.Events {
			if err != nil {
				return n, err
			}
			n++
		}
	}
	return n, nil
}

func TestTornLastLine(t *testing.T) {
	const good, last = `{"action":"A"}` + "\n", `{"action":"B","args":[-1.5e1,true,"é\u00e9\ud834\udd1e"],"x":null,"state":{"pc[2]":{"#set":[12]}}}`
	for cut := 1; cut < len(last); cut++ {
		for _, tail := range []string{"", "\n", "\x00\x00"} {
			if n, err := readAll(strings.NewReader(good + good + last[:cut] + tail)); n != 2 || !errors.Is(err, trace.ErrTorn) {
				t.Errorf("%q: %d events, then %v", last[:cut]+tail, n, err)
			}
		}
	}
	if n, err := readAll(strings.NewReader(strings.Repeat(good, 2000) + last[:9])); n != 2000 || !errors.Is(err, trace.ErrTorn) {
		t.Errorf("long log: %d events, then %v", n, err)
	}
	if n, err := readAll(strings.NewReader("[" + good + "," + good)); n != 2 || !errors.Is(err, trace.ErrTorn) {
		t.Errorf("open array: %d events, then %v", n, err)
	}
}

func TestPipeHoldsNothingBack(t *testing.T) {
	const lines = 1000
	r, w := io.Pipe()
	seen := make(chan struct{})
	go func() {
		for range lines {
			_, _ = io.WriteString(w, `{"action":"A"}`+"\r\n")
			<-seen
		}
		_ = w.Close()
	}()
	for tr, err := range trace.Read(r, "-", trace.Options{}) {
		if err != nil || tr.Repeatable {
			t.Fatal(tr, err)
		}
		for _, err := range tr.Events {
			if err != nil {
				t.Fatal(err)
			}
			seen <- struct{}{}
		}
		for _, err := range tr.Events {
			requireError(t, err, "only once")
		}
	}
}

func writeFile(t testing.TB, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "f")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestFileRepeatsAndEventsLast(t *testing.T) {
	const n = 5000
	var log strings.Builder
	for i := range n {
		fmt.Fprintf(&log, `{"action":"A%d","args":{"i":[%[1]d]},"state":{"x[%[1]d]":"%[1]d"}}`+"\n", i)
	}
	path := writeFile(t, log.String())
	tr := openOne(t, path)
	for e, err := range tr.Events {
		if err != nil || e.Line == 1000 {
			break // must stop the goroutine that reads ahead
		}
	}
	if err := os.WriteFile(path, []byte(log.String()+`{"act`), 0o600); err != nil {
		t.Fatal(err)
	}
	all := events(t, tr)
	if !tr.Repeatable || len(all) != n {
		t.Fatalf("%d events, Repeatable = %v", len(all), tr.Repeatable)
	}
	for i, e := range all {
		got := fmt.Sprintf("%d %v %s=%v", e.Line-1, e, e.State[0].Key(), e.State[0].Value)
		if want := fmt.Sprintf(`%d A%[1]d(i=[%[1]d]) x[%[1]d]="%[1]d"`, i); got != want {
			t.Fatalf("got %s, want %s", got, want)
		}
	}
	if err := os.Truncate(path, int64(strings.Index(log.String(), "\n")+1)); err != nil {
		t.Fatal(err)
	}
	requireError(t, trace.Write(io.Discard, tr, trace.JSONL), "shortened")
}

func TestPaths(t *testing.T) {
	state, _ := value.Parse(`[f |-> (2 :> 1 @@ -3 :> 2 @@ n1 :> 3 @@ "a.b]" :> 4 @@ <<1, n1>> :> [up |-> 5] @@ TRUE :> 6 @@
		"007" :> 7 @@ "10.0.0.1:80" :> 8 @@ 18446744073709551615 :> 9 @@ {1, 2} :> 10 @@ "2" :> 11)]`)
	for key, want := range map[string]int{
		"f[2]": 1, "f[ 2 ]": 1, "f.2": 1, "f[-3]": 2, "f[n1]": 3, `f["n1"]`: 3, "f.n1": 3, `f["a.b]"]`: 4,
		"f[1, n1].up": 5, `f[<<1,"n1">>]["up"]`: 5, "f[TRUE]": 6, "f[007]": 7, "f[10.0.0.1:80]": 8,
		"f[18446744073709551615]": 9, "f[{2, 1}]": 10, `f["2"]`: 11,
	} {
		for range 2 { // as written, and as printed
			o, err := trace.ParseObservation(key, value.Value{})
			got, _ := state.At(value.String(o.Variable))
			for _, step := range o.Path {
				got, _ = got.At(step)
			}
			if err != nil || !got.Equal(value.Int(want)) {
				t.Errorf("%s is %v, %v; want %d", key, got, err, want)
			}
			key = o.Key()
		}
	}
	for _, key := range []string{"", "[1]", "f[", "f[]", "f[1", "f[1]x", "f.", "f..a", "f]", `f["a]`, "f[1,]", "f[<<1]"} {
		if o, err := trace.ParseObservation(key, value.Value{}); err == nil {
			t.Errorf("%q was read as %v", key, o)
		}
	}
}
