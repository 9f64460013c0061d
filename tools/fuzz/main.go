// Command fuzz runs every fuzz target of the module in turn, since go test takes only one at a time.
//
//	go run ./tools/fuzz [-time 2m] [-run REGEXP] [-parallel N] [-list] [PACKAGE...]
//
// It goes on after a finding, and exits 1 if there was any.
package main

import (
	"context"
	"encoding/json"
	"flag"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

type target struct{ pkg, name string }

func (t target) String() string { return t.pkg + "." + t.name }

func main() {
	each := flag.String("time", "10s", "how long to run each target, as for go test -fuzztime")
	match := flag.String("run", "", "run only targets whose package.Name matches this regular expression")
	parallel := flag.Int("parallel", 0, "the number of fuzzing processes; the default is one per core")
	list := flag.Bool("list", false, "print the targets and run none")
	flag.Parse()
	patterns := flag.Args()
	if len(patterns) == 0 {
		patterns = []string{"./..."}
	}
	targets, err := find(context.Background(), ".", patterns, *match)
	if err != nil {
		fmt.Fprintln(os.Stderr, "fuzz:", err)
		os.Exit(2)
	}
	var failed []string
	for i, t := range targets {
		fmt.Printf("[%d/%d] %s\n", i+1, len(targets), t)
		if *list {
			continue
		}
		// By default go test may spend a minute on minimizing each new input, in which it finds nothing.
		args := []string{"test", "-run=^$", "-fuzz=^" + t.name + "$", "-fuzztime=" + *each, "-fuzzminimizetime=20x", "-timeout=0"}
		if *parallel > 0 {
			args = append(args, "-parallel="+strconv.Itoa(*parallel))
		}
		cmd := exec.Command("go", append(args, t.pkg)...)
		cmd.Stdout, cmd.Stderr = os.Stdout, os.Stderr
		if err := cmd.Run(); err != nil {
			failed = append(failed, fmt.Sprintf("%s: %v", t, err))
		}
	}
	if failed != nil {
		fmt.Printf("%d of %d targets failed:\n  %s\n", len(failed), len(targets), strings.Join(failed, "\n  "))
		os.Exit(1)
	}
}

// find reads the targets from the sources, which saves building every test binary.
func find(ctx context.Context, dir string, patterns []string, match string) ([]target, error) {
	wanted, err := regexp.Compile(match)
	if err != nil {
		return nil, err
	}
	cmd := exec.CommandContext(ctx, "go", append([]string{"list", "-json=Dir,ImportPath,TestGoFiles,XTestGoFiles"}, patterns...)...)
	cmd.Dir, cmd.Stderr = dir, os.Stderr
	listing, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("go list: %w", err)
	}
	var targets []target
	for d := json.NewDecoder(strings.NewReader(string(listing))); d.More(); {
		var pkg struct {
			Dir, ImportPath           string
			TestGoFiles, XTestGoFiles []string
		}
		if err := d.Decode(&pkg); err != nil {
			return nil, err
		}
		for _, name := range slices.Concat(pkg.TestGoFiles, pkg.XTestGoFiles) {
			file, err := parser.ParseFile(token.NewFileSet(), filepath.Join(pkg.Dir, name), nil, parser.SkipObjectResolution)
			if err != nil {
				return nil, err
			}
			for _, decl := range file.Decls {
				if f, ok := decl.(*ast.FuncDecl); ok && f.Recv == nil && targetName.MatchString(f.Name.Name) {
					if t := (target{pkg.ImportPath, f.Name.Name}); wanted.MatchString(t.String()) {
						targets = append(targets, t)
					}
				}
			}
		}
	}
	if len(targets) == 0 {
		return nil, fmt.Errorf("no fuzz target in %s matches %q", strings.Join(patterns, " "), match)
	}
	return targets, nil
}

var targetName = regexp.MustCompile(`^Fuzz($|\P{Ll})`)
