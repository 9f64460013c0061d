package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/pelletier/go-toml/v2"
)

// mutant is one planted bug: File with Old replaced by New.
type mutant struct {
	Name, Bug, File, Old, New string
	// Survives explains why nothing catches it.
	Survives string
}

type suite struct {
	name, dir string
	Mutants   []mutant `toml:"mutant"`
}

// loadSuites reads the lists and tries every replacement, so that a stale one is reported before any build.
func loadSuites(root, only string) ([]suite, error) {
	if only == "" {
		only = "*"
	}
	pattern := filepath.Join("conformance", "suites", only, "mutants.toml")
	paths, err := filepath.Glob(filepath.Join(root, pattern))
	if err != nil || len(paths) == 0 {
		return nil, fmt.Errorf("no file matches %s; run this from the module's root", pattern)
	}
	var suites []suite
	for _, path := range paths {
		s, err := loadSuite(root, path)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", path, err)
		}
		suites = append(suites, s)
	}
	return suites, nil
}

func loadSuite(root, path string) (suite, error) {
	s := suite{dir: filepath.Dir(path), name: filepath.Base(filepath.Dir(path))}
	data, err := os.ReadFile(path)
	if err != nil {
		return s, err
	}
	if err := toml.NewDecoder(bytes.NewReader(data)).DisallowUnknownFields().Decode(&s); err != nil {
		if at, ok := errors.AsType[*toml.DecodeError](err); ok {
			line, _ := at.Position()
			return s, fmt.Errorf("line %d: %w (%s)", line, at, strings.Join(at.Key(), "."))
		}
		return s, err
	}
	if len(s.Mutants) == 0 {
		return s, errors.New("it lists no [[mutant]]")
	}
	seen := map[string]bool{}
	for i, m := range s.Mutants {
		if m.Name == "" || m.Bug == "" || m.File == "" || m.Old == m.New || seen[m.Name] {
			return s, fmt.Errorf("mutant %d (%q) needs a name of its own, a bug, a file, and an old and a new that differ", i+1, m.Name)
		}
		seen[m.Name] = true
		if _, err := m.apply(root); err != nil {
			return s, fmt.Errorf("%s: %w", m.Name, err)
		}
	}
	return s, nil
}

// apply returns the mutated source.
func (m mutant) apply(root string) ([]byte, error) {
	source, err := os.ReadFile(filepath.Join(root, m.File))
	if err != nil {
		return nil, err
	}
	if n := bytes.Count(source, []byte(m.Old)); n != 1 {
		return nil, fmt.Errorf("old must occur once in %s, but occurs %d times", m.File, n)
	}
	return bytes.Replace(source, []byte(m.Old), []byte(m.New), 1), nil
}
