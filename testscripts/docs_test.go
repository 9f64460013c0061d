package testscripts

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/rogpeppe/go-internal/txtar"
)

// TestDocs turns each page of the manual into a script. A fenced block is one of:
//
//	console         "$ command" lines with their output, in which ... matches anything
//	LANG file=NAME  a file that later commands use
//	diff file=NAME  a change to that file
//	LANG from=PATH  an excerpt of a file in the repository
//	sh              commands too slow to run, whose make targets and paths must exist
//	text            no code
func TestDocs(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the manual's commands are written for sh")
	}
	p := params(t)
	p.Dir = t.TempDir()
	pages, _ := filepath.Glob("../docs/*.md")
	nested, _ := filepath.Glob("../docs/*/*.md")
	for _, path := range append(append(pages, nested...), "../README.md") {
		page := &page{t: t, path: path, files: map[string]string{}}
		page.read()
		if len(page.script.Comment) > 0 {
			name := filepath.Join(p.Dir, strings.TrimSuffix(filepath.Base(path), ".md")+".txtar")
			if err := os.WriteFile(name, txtar.Format(&page.script), 0o666); err != nil {
				t.Fatal(err)
			}
		}
	}
	testscript.Run(t, p)
}

type page struct {
	t      *testing.T
	path   string
	files  map[string]string
	script txtar.Archive
}

var (
	fence    = regexp.MustCompile("(?ms)^```([^\n]*)\n(.*?)^```$")
	link     = regexp.MustCompile(`\]\(([^):#]+)(#[^)]*)?\)`)
	makeRule = regexp.MustCompile(`\bmake ([a-z-]+)`)
	repoPath = regexp.MustCompile(`\s\./([\w/-]+)`)
)

func (p *page) load(path string) string {
	data, err := os.ReadFile(path)
	if err != nil {
		p.t.Errorf("%s: %v", p.path, err)
	}
	return string(data)
}

func (p *page) exists(path string) {
	if _, err := os.Stat(path); err != nil {
		p.t.Errorf("%s: %v", p.path, err)
	}
}

func (p *page) read() {
	text := p.load(p.path)
	for _, m := range link.FindAllStringSubmatch(fence.ReplaceAllString(text, ""), -1) {
		p.exists(filepath.Join(filepath.Dir(p.path), m[1]))
	}
	for _, m := range fence.FindAllStringSubmatch(text, -1) {
		lang, attribute, _ := strings.Cut(m[1], " ")
		switch key, name, _ := strings.Cut(attribute, "="); {
		case lang == "console":
			p.step("transcript %s", m[2])
		case key == "file" && lang == "diff":
			p.write(name, p.patched(name, m[2]))
		case key == "file":
			p.write(name, m[2])
		case key == "from":
			p.excerpt(name, m[2])
		case lang == "sh":
			p.references(m[2])
		case lang != "text":
			p.t.Errorf("%s: nothing tests the block that starts %.40q", p.path, m[0])
		}
	}
}

// step adds a command to the script, giving it the name of a file that holds text.
func (p *page) step(command, text string) {
	name := fmt.Sprintf(".blocks/%d", len(p.script.Files))
	p.script.Files = append(p.script.Files, txtar.File{Name: name, Data: []byte(text)})
	p.script.Comment = fmt.Appendf(p.script.Comment, command+"\n", name)
}

func (p *page) write(name, text string) {
	p.files[name] = text
	p.step("mkdir "+filepath.Dir(name)+"\ncp %s "+name, text)
}

func (p *page) patched(name, diff string) string {
	var before, after string
	for line := range strings.Lines(diff) {
		if line[0] != '+' {
			before += line[1:]
		}
		if line[0] != '-' {
			after += line[1:]
		}
	}
	if strings.Count(p.files[name], before) != 1 {
		p.t.Errorf("%s: the change does not fit exactly one place in %s", p.path, name)
	}
	return strings.Replace(p.files[name], before, after, 1)
}

func (p *page) excerpt(name, text string) {
	squeeze := func(s string) string { return strings.Join(strings.Fields(s), " ") }
	rest := squeeze(p.load(filepath.Join(repo, name)))
	for part := range strings.SplitSeq(text, "// ...") {
		var found bool
		if _, rest, found = strings.Cut(rest, squeeze(part)); !found {
			p.t.Errorf("%s: %s does not contain\n%s", p.path, name, part)
		}
	}
}

func (p *page) references(commands string) {
	for _, m := range makeRule.FindAllStringSubmatch(commands, -1) {
		if !strings.Contains(p.load(filepath.Join(repo, "Makefile")), "\n"+m[1]+":") {
			p.t.Errorf("%s: the Makefile has no target %s", p.path, m[1])
		}
	}
	for _, m := range repoPath.FindAllStringSubmatch(commands, -1) {
		p.exists(filepath.Join(repo, m[1]))
	}
}

// transcript runs the commands of a console block and compares what they print.
// A command shown without output may print anything, but must succeed.
func transcript(ts *testscript.TestScript, _ bool, args []string) {
	entries, code := strings.Split("\n"+ts.ReadFile(args[0]), "\n$ ")[1:], "0"
	for i, entry := range entries {
		command, want, _ := strings.Cut(entry, "\n")
		script := "{ " + command + "\n} 2>&1"
		if command == "echo $?" {
			script = "echo " + code
		}
		ts.Logf("$ %s", command)
		code = exitCode(ts, ts.Exec("sh", "-c", script))
		if want = strings.TrimSpace(want); want == "" {
			if asked := i+1 < len(entries) && strings.HasPrefix(entries[i+1], "echo $?"); code != "0" && !asked {
				ts.Fatalf("exit code %s", code)
			}
			continue
		}
		pattern := strings.NewReplacer(`\.\.\.`+"\n", `.*`, "\n"+`\.\.\.`, `.*`, `\.\.\.`, `.*`).Replace(regexp.QuoteMeta(want))
		if !regexp.MustCompile(`(?s)^` + pattern + `$`).MatchString(strings.TrimSpace(ts.ReadFile("stdout"))) {
			ts.Fatalf("the manual shows other output:\n%s", want)
		}
	}
}
