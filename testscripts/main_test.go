// Package testscripts tests the command line end to end: the scripts in
// testdata, and the commands and code in the manual.
package testscripts

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

// repo is the root of the checkout, and bin a folder that holds the tracefit binary.
var repo, bin string

func TestMain(m *testing.M) {
	code, err := withBinary(m.Run)
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		code = 1
	}
	os.Exit(code)
}

func withBinary(run func() int) (code int, err error) {
	if repo, err = filepath.Abs(".."); err != nil {
		return 0, err
	}
	if bin, err = os.MkdirTemp("", "tracefit-bin"); err != nil {
		return 0, err
	}
	defer func() { _ = os.RemoveAll(bin) }()
	if out, err := exec.Command("go", "build", "-o", bin+string(filepath.Separator), "../tools/tracefit").CombinedOutput(); err != nil {
		return 0, fmt.Errorf("building tracefit: %w\n%s", err, out)
	}
	// The scripts run offline, and a workspace reads the go.mod of dependencies that a build has no use for.
	if out, err := exec.Command("go", "mod", "graph").CombinedOutput(); err != nil {
		return 0, fmt.Errorf("loading the module graph: %w\n%s", err, out)
	}
	return run(), nil
}

// dependOnSources makes go test's cache notice a change to the binary, which this package does not import.
func dependOnSources(t *testing.T) {
	for _, dir := range []string{"conformance", "impl", "tools", "traces"} {
		err := filepath.Walk(filepath.Join(repo, dir), func(_ string, _ os.FileInfo, err error) error { return err })
		if err != nil {
			t.Fatal(err)
		}
	}
}

func params(t *testing.T) testscript.Params {
	dependOnSources(t)
	names := []string{"GOCACHE", "GOMODCACHE", "GOFLAGS", "GOROOT"}
	values, err := exec.Command("go", append([]string{"env"}, names...)...).Output()
	if err != nil {
		t.Fatal(err)
	}
	return testscript.Params{
		RequireExplicitExec: true,
		Cmds:                map[string]func(*testscript.TestScript, bool, []string){"exits": exits, "transcript": transcript},
		Setup: func(env *testscript.Env) error {
			for i, v := range strings.Split(string(values), "\n")[:len(names)] {
				env.Setenv(names[i], v)
			}
			env.Setenv("GOPROXY", "off")
			env.Setenv("GOTOOLCHAIN", "local")
			env.Setenv("TRACEFIT", repo)
			env.Setenv("PATH", bin+string(filepath.ListSeparator)+env.Getenv("PATH"))
			return os.Symlink(filepath.Join(repo, "traces"), filepath.Join(env.WorkDir, "traces"))
		},
	}
}

// exits runs a program and requires its exit code: exits 1 tracefit check ...
func exits(ts *testscript.TestScript, _ bool, args []string) {
	if got := exitCode(ts, ts.Exec(args[1], args[2:]...)); got != args[0] {
		ts.Fatalf("exit code %s, want %s", got, args[0])
	}
}

func exitCode(ts *testscript.TestScript, err error) string {
	if exit, ok := err.(*exec.ExitError); ok {
		return fmt.Sprint(exit.ExitCode())
	}
	ts.Check(err)
	return "0"
}

func TestCommands(t *testing.T) {
	p := params(t)
	p.Dir = "testdata"
	testscript.Run(t, p)
}
