package alloyxml

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/tracefit/tracefit/conformance/internal/val"
	"github.com/tracefit/tracefit/conformance/value"
)

// export returns a file that Alloy wrote, with each old text replaced by the new one after it.
func export(t testing.TB, name string, edits ...string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join("testdata", name+".xml"))
	if err != nil {
		t.Fatal(err)
	}
	for i := 0; i < len(edits); i += 2 {
		if !strings.Contains(string(data), edits[i]) {
			t.Fatalf("%s.xml lacks %q", name, edits[i])
		}
	}
	return strings.NewReplacer(edits...).Replace(string(data))
}

func mustRead(t *testing.T, text string) *Trace {
	t.Helper()
	if !Detect([]byte(text)) {
		t.Error("Detect does not recognise the file")
	}
	trace, err := Read("x.xml", strings.NewReader(text))
	if err != nil {
		t.Fatal(err)
	}
	return trace
}

func show(bindings []Binding) string {
	var parts []string
	for _, b := range bindings {
		parts = append(parts, b.Name+"="+strings.ReplaceAll(b.Value.String(), `"`, ""))
	}
	return strings.Join(parts, "; ")
}

func outline(t *Trace) []string {
	lines := []string{show(t.Constants)}
	for _, s := range t.States {
		lines = append(lines, show(s.Vars))
	}
	return append(lines, fmt.Sprint("loop ", t.Loop))
}

func TestRead(t *testing.T) {
	light := []string{
		"Colour={Amber, Green, Red}; Car={Car$0, Car$1}; ColourOrder=<<Red, Green, Amber>>",
		"Waiting={Car$0, Car$1}; colour={Amber}; changes={-1}; behind=(Car$1 :> Car$0)",
		"Waiting={}; colour={Red}; changes={0}; behind=<<>>",
		"Waiting={}; colour={Green}; changes={1}; behind=<<>>",
		"loop 1",
	}
	tests := []struct {
		name, text string
		want       []string
	}{
		{"looplength", export(t, "light"), light},
		{"backloop", export(t, "light", `looplength="2"`, `backloop="1"`), light},
		{"loop", export(t, "light", `looplength="2"`, `loop="1"`), light},
		{"declaration and sources", `<?xml version="1.0" encoding="UTF-16"?>` + "\n<!-- x -->\n" +
			export(t, "light", "</alloy>", `<source filename="a" content="sig A {}"/></alloy>`), light},
		{"var sig", export(t, "births"), []string{
			"",
			"File={}; links=<<>>",
			"File={File$0}; links=(File$0 :> File$0)",
			"File={File$0, File$1}; links=<<>>",
			"loop 2",
		}},
		{"ordered state sig", export(t, "queue"), []string{
			"Job={Build, Test}; State={State$0, State$1, State$2}; name=(Build :> make all @@ Test :> make <test>); StateOrder=<<State$0, State$1, State$2>>",
			"queue=<<Test, Build>>; done={}",
			"queue=<<Build>>; done={Test}",
			"queue=<<>>; done={Build, Test}",
			"loop -1",
		}},
		{"time column", export(t, "token"), []string{
			"Time={Time$0, Time$1, Time$2}; Station={Station$0, Station$1, Station$2}; TimeOrder=<<Time$0, Time$1, Time$2>>; StationOrder=<<Station$0, Station$1, Station$2>>",
			"holds={Station$2}", "holds={Station$1}", "holds={Station$0}",
			"loop -1",
		}},
		{"order is not in the names", export(t, "token", "Time$0", "Time$2", "Time$2", "Time$0", "Station$0", "Station$1", "Station$1", "Station$0"), []string{
			"Time={Time$0, Time$1, Time$2}; Station={Station$0, Station$1, Station$2}; TimeOrder=<<Time$2, Time$1, Time$0>>; StationOrder=<<Station$1, Station$0, Station$2>>",
			"holds={Station$2}", "holds={Station$0}", "holds={Station$1}",
			"loop -1",
		}},
		{"integer time field", export(t, "clock"), []string{
			"Snapshot={Snapshot$0, Snapshot$1, Snapshot$2}",
			"level={7}", "level={4}", "level={0}",
			"loop -1",
		}},
		{"wrapped sequences, Booleans and shared field names", export(t, "route"), []string{
			"Time={Time$0, Time$1}; Path={Path$0, Path$1}; Stop={Home, Work}; Bool={FALSE, TRUE}; hops=(Path$0 :> <<Work>> @@ Path$1 :> <<Home, Work>>); Stop_lit=(Home :> TRUE @@ Work :> FALSE); TimeOrder=<<Time$0, Time$1>>",
			"Bus_lit=TRUE; plan={<<Home, Work>>}",
			"Bus_lit=FALSE; plan={<<Work>>}",
			"loop -1",
		}},
		{"no time", export(t, "static"), []string{"Person={Person$0, Person$1}", "parent=(Person$1 :> Person$0)", "loop -1"}},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			if diff := cmp.Diff(test.want, outline(mustRead(t, test.text))); diff != "" {
				t.Error(diff)
			}
		})
	}
}

func TestUnrolledLoopIsReadOnce(t *testing.T) {
	text := export(t, "births")
	last := text[strings.LastIndex(text, "<instance "):strings.LastIndex(text, "</alloy>")]
	trace := mustRead(t, strings.Replace(text, "</alloy>", last+"</alloy>", 1))
	if len(trace.States) != 3 || trace.Loop != 2 {
		t.Errorf("%d states and loop %d, want 3 and 2", len(trace.States), trace.Loop)
	}
}

func TestEveryReadingOfARelationMatches(t *testing.T) {
	state := mustRead(t, export(t, "light")).States[0].Vars
	waiting, changes, behind := state[0].Value, state[2].Value, state[3].Value
	for _, test := range []struct {
		seen val.Value
		spec string
		want bool
	}{
		{changes, `-1`, true},
		{changes, `{-1}`, true},
		{changes, `1`, false},
		{changes, `{}`, false},
		{waiting, `{"Car$0", "Car$1"}`, true},
		{waiting, `"Car$0"`, false},
		{waiting, `<<"Car$0", "Car$1">>`, false},
		{behind, `("Car$1" :> "Car$0")`, true},
		{behind, `{<<"Car$1", "Car$0">>}`, true},
		{behind, `("Car$0" :> {} @@ "Car$1" :> {"Car$0"})`, true},
		{behind, `{<<"Car$0", "Car$1">>}`, false},
		{behind, `{}`, false},
		{behind, `<<>>`, false},
		{behind, `("Car$1" :> {"Car$0", "Car$1"})`, false},
		{behind, `("Car$0" :> "Car$1" @@ "Car$1" :> "Car$0")`, false},
		{behind, `("Car$0" :> {"Car$1"} @@ "Car$1" :> {"Car$0"})`, false},
	} {
		spec, err := val.Parse(test.spec)
		if err != nil {
			t.Fatal(err)
		}
		if got := val.Match(test.seen, spec); got != test.want {
			t.Errorf("Match(%v, %v) = %v", test.seen, spec, got)
		}
	}
}

func TestRelationsDecodeIntoGoTypes(t *testing.T) {
	state := mustRead(t, export(t, "light")).States[0].Vars
	changes, behind := state[2].Value, state[3].Value
	decodes(t, changes, -1)
	decodes(t, changes, map[int]struct{}{-1: {}})
	decodes(t, behind, map[string]string{"Car$1": "Car$0"})
	decodes(t, behind, map[string]map[string]struct{}{"Car$1": {"Car$0": {}}})
	decodes(t, behind, map[[2]string]struct{}{{"Car$1", "Car$0"}: {}})
}

func decodes[T any](t *testing.T, v val.Value, want T) {
	t.Helper()
	if got, err := value.To[T](v); err != nil || !cmp.Equal(got, want) {
		t.Errorf("To[%T](%v) = %v, %v", want, v, got, err)
	}
}

func TestErrors(t *testing.T) {
	light, queue := export(t, "light"), export(t, "queue")
	for _, test := range []struct{ text, at, want string }{
		{"", "", "no trace"},
		{"<html/>", "<html", "expected <alloy>"},
		{"<alloy>\n</alloy>", "<alloy", "no <instance>"},
		{queue[:strings.Index(queue, `<atom label="State$1"`)+8], "<atom la\x00", "cut off inside the <sig>"},
		{queue + "<alloy >", "<alloy >", "a second <alloy>"},
		{export(t, "queue", "</instance>", "oops</instance>"), "oops", "unexpected text"},
		{export(t, "queue", "</instance>", "<sag/></instance>"), "<sag", "unexpected <sag>"},
		{export(t, "queue", `<atom label="1"/> <atom label="Build$0"/>`, `<atom label="1"/> <atom label="Lint$0"/>`), "Lint", "no signature declares"},
		{export(t, "queue", `<atom label="1"/> <atom label="Build$0"/>`, `<atom label="7"/>`), `label="7"`, "has 2 atoms, expected 3"},
		{export(t, "queue", `<atom label="1"/>`, `<atom label="-1"/>`), `label="-1"`, "position in a sequence"},
		{export(t, "queue", `"State$1"/> <atom label="State$2"`, `"State$1"/> <atom label="State$0"`), `label="Next"`, "in one line"},
		{export(t, "queue", `ID="5" parentID="2"`, `ID="5" parentID="4"`), `this/Build`, "extends itself"},
		{export(t, "token", "this/Time", "this/Round"), "this/Station", "both Round and Station"},
		{export(t, "clock", `<atom label="-2"/>`, `<atom label="1"/>`), `label="time"`, "the same time"},
		{export(t, "clock", `label="time"`, `label="rank"`), "this/Snapshot", "nothing puts the 3 atoms"},
		{export(t, "light", `looplength="2"`, `looplength="4"`), "<instance", "loops back to state 0"},
		{export(t, "light", `looplength="2"`, `looplength="2" backloop="0"`), "<instance", "another attribute"},
		{export(t, "light", `looplength="2"`, `looplength="x"`), "<instance", "expected an integer"},
		{light[:strings.LastIndex(light, "<instance ")] + "</alloy>", "<instance", "holds 2 instances"},
		{export(t, "light", `tracelength="3" looplength="2"`, `tracelength="2" looplength="2"`), "<instance", "not whole turns"},
	} {
		_, err := Read("x.xml", strings.NewReader(test.text))
		before, _, _ := strings.Cut(test.text+"\x00", test.at)
		var e *Error
		if line := 1 + strings.Count(before, "\n"); !errors.As(err, &e) || e.File != "x.xml" || e.Line != line || !strings.Contains(e.Msg, test.want) {
			t.Errorf("got %v, want x.xml:%d: ...%s...", err, line, test.want)
		}
	}
}

func TestStaticFieldMayNotChange(t *testing.T) {
	_, err := Read("x.xml", strings.NewReader(export(t, "light", `ID="9" parentID="8" var="yes"`, `ID="9" parentID="8"`)))
	if err == nil || !strings.Contains(err.Error(), "colour is not declared var") {
		t.Errorf("got %v", err)
	}
}

func FuzzRead(f *testing.F) {
	for _, name := range []string{"births", "clock", "light", "queue", "route", "static", "token"} {
		f.Add(export(f, name))
	}
	f.Fuzz(func(t *testing.T, text string) {
		trace, err := Read("x.xml", strings.NewReader(text))
		if err != nil {
			if e := new(Error); !errors.As(err, &e) || e.Line < 1 {
				t.Fatalf("an error without a line: %v", err)
			}
			return
		}
		if len(trace.States) == 0 || trace.Loop < -1 || trace.Loop >= len(trace.States) {
			t.Fatalf("%d states and loop %d", len(trace.States), trace.Loop)
		}
		for _, s := range trace.States {
			if len(s.Vars) == 0 || len(s.Vars) != len(trace.States[0].Vars) {
				t.Fatalf("states differ in their variables: %v", outline(trace))
			}
		}
	})
}
