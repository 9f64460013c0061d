package htmlreport_test

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/internal/htmlreport"
	"github.com/tracefit/tracefit/conformance/trace"
)

const hostile = `</script><script>window.hacked=1</script><img src=x onerror=window.hacked=1>`

type cell struct {
	Text string `tla:"text"`
}

var cellSpec = conformance.Define("Cell", func(struct{}) (conformance.Definition[cell], error) {
	texts := conformance.Domain[string]{Has: func(string) bool { return true }}
	return conformance.Definition[cell]{
		Init: func(x *conformance.Step[cell]) { x.Next(cell{}) },
		Actions: []conformance.Action[cell]{
			{Name: "Write", Params: []string{"v"}, Do: func(x *conformance.Step[cell], _ cell) {
				for v := range conformance.Exists(x, "v", texts) {
					x.Next(cell{v})
				}
			}},
			{Name: "Read", Params: []string{"v"}, Do: func(x *conformance.Step[cell], s cell) {
				for v := range conformance.Exists(x, "v", texts) {
					if x.Guard("text = v", s.Text == v) {
						x.Next(s)
					}
				}
			}},
			{Name: "Erase", Do: func(x *conformance.Step[cell], _ cell) { x.Next(cell{}) }},
		},
	}, nil
})

// report checks a log and returns the path of its page.
func report(t *testing.T, log string) (string, conformance.Result) {
	dir := t.TempDir()
	path := filepath.Join(dir, "run.jsonl")
	check(t, os.WriteFile(path, []byte(log), 0o666))
	var c htmlreport.Case
	for tr, err := range trace.Open(path, trace.Options{}) {
		check(t, err)
		opts := conformance.CheckOptions{Coverage: true, Window: htmlreport.Window}
		c = htmlreport.Case{Name: hostile, Result: conformance.Check(t.Context(), cellSpec, tr, opts), Sources: []*trace.Trace{tr}}
	}
	var page bytes.Buffer
	check(t, htmlreport.Write(&page, hostile, []htmlreport.Case{c}))
	check(t, os.WriteFile(filepath.Join(dir, "report.html"), page.Bytes(), 0o666))
	return filepath.Join(dir, "report.html"), c.Result
}

func event(action, v, node string, more ...string) string {
	return fmt.Sprintf(`{"action":%q,"args":{"v":%q},"node":%q%s}`+"\n", action, v, node, strings.Join(more, ""))
}

func TestThePageInABrowser(t *testing.T) {
	b := newBrowser(t)
	expect := func(expression, want string) {
		t.Helper()
		if got := b.eval(expression); !strings.Contains(got, want) {
			t.Errorf("%s is %q, which lacks %q", expression, got, want)
		}
	}
	const (
		detail = `document.getElementById("detail").textContent`
		chosen = `document.querySelector("tr[aria-selected=true]")`
	)
	path, _ := report(t, strings.Repeat(event("Write", "a", "n1"), 100)+event("Write", hostile, hostile)+event("Read", "a", "n2")+event("Write", "b", "n1"))
	b.open(path)
	expect(chosen+`.className`, "failed")
	expect(`(r => r.top > 0 && r.bottom < innerHeight)(`+chosen+`.getBoundingClientRect())`, "true")
	expect(`document.querySelector(".source .refused").textContent`, `x.Guard("text = v"`)
	expect(`[...document.querySelectorAll("#lanes th")].map(th => th.textContent)`, "line,"+hostile+",n1,n2")

	b.press("ArrowUp")
	expect(detail, "Event 101")
	expect(`document.querySelector("#detail .minus").textContent`, `- text = "a"`)
	expect(`document.querySelector("#detail .plus").textContent`, hostile)
	b.press("End")
	expect(detail, "Event 103, not reached")
	b.press("Home")
	expect(detail, "Initial state")
	b.press("f")
	expect(detail, "Refused by")
	expect(`document.querySelector("#coverage-view .never").textContent`, "Erase")
	expect(`[window.hacked, document.images.length, document.scripts.length, performance.getEntriesByType("resource").length]`, ",0,2,0")

	// Porcupine's page, which the report shows in a sandbox, must be safe by itself too.
	path, result := report(t, event("Write", hostile, "n1", `,"start":1,"end":2`)+event("Read", "a", "n2", `,"start":3,"end":4`))
	b.open(path)
	expect(`(document.getElementById("timeline-tab").click(), document.querySelector("iframe").srcdoc)`, "Write(v=")
	framed := filepath.Join(t.TempDir(), "framed.html")
	check(t, os.WriteFile(framed, []byte(b.eval(`document.querySelector("iframe").srcdoc`)), 0o666))
	b.open(framed)
	expect(`document.querySelector(".selected") != null`, "true") // it opens on the failure
	var timeline bytes.Buffer
	check(t, result.Failure.WriteTimeline(&timeline))
	path = filepath.Join(t.TempDir(), "timeline.html")
	check(t, os.WriteFile(path, timeline.Bytes(), 0o666))
	b.open(path)
	expect(`(document.querySelectorAll(".target-rect").forEach(r => ["mouseover", "mousemove"].forEach(type => r.dispatchEvent(new MouseEvent(type)))),
		document.querySelector(".tooltip").textContent)`, "window.hacked")
	expect(`[window.hacked, document.images.length]`, ",0")
}

func TestALongLogGivesASmallPage(t *testing.T) {
	run := strings.Repeat(event("Write", "a", "n1"), 20_000)
	path, result := report(t, run+event("Read", "b", "n1")+run)
	info, err := os.Stat(path)
	check(t, err)
	if result.Failure.Index != 20_001 || len(result.Steps) != htmlreport.Window || info.Size() > 100_000 {
		t.Errorf("the page has %d bytes and %d steps, for %v", info.Size(), len(result.Steps), result)
	}
}
