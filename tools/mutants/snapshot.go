package main

import (
	"encoding/json"
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"strings"
)

// snapshot pins the module's Go files as they were when the baseline passed. A
// run is long, and an edit made meanwhile must not be taken for a catch.
type snapshot struct {
	root, dir string
	// copies maps each file to its copy.
	copies map[string]string
}

func takeSnapshot(root, scratch string) (*snapshot, error) {
	dir, err := os.MkdirTemp(scratch, "sources")
	if err != nil {
		return nil, err
	}
	s := &snapshot{root, dir, map[string]string{}}
	return s, s.walk(func(path string) error {
		source, err := os.ReadFile(path)
		if err != nil {
			return err
		}
		s.copies[path] = filepath.Join(dir, strings.TrimPrefix(path, root))
		return errors.Join(os.MkdirAll(filepath.Dir(s.copies[path]), 0o700), os.WriteFile(s.copies[path], source, 0o600))
	})
}

func (s *snapshot) walk(visit func(path string) error) error {
	return filepath.WalkDir(s.root, func(path string, d fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case d.IsDir() && path != s.root && strings.HasPrefix(d.Name(), "."):
			return filepath.SkipDir
		case d.Type().IsRegular() && strings.HasSuffix(path, ".go"):
			return visit(path)
		}
		return nil
	})
}

// overlay returns the build flag for the snapshot with the mutant, if there is one, planted in it.
func (s *snapshot) overlay(m *mutant) (string, error) {
	replace := maps.Clone(s.copies)
	// An empty name hides a file that has appeared since.
	if err := s.walk(func(path string) error { replace[path] = s.copies[path]; return nil }); err != nil {
		return "", err
	}
	if m != nil {
		source, err := m.apply(s.dir)
		if err != nil {
			return "", err
		}
		mutated := filepath.Join(s.dir, ".mutated.go")
		if err := os.WriteFile(mutated, source, 0o600); err != nil {
			return "", err
		}
		replace[filepath.Join(s.root, m.File)] = mutated
	}
	path := filepath.Join(s.dir, ".overlay.json")
	index, err := json.Marshal(struct{ Replace map[string]string }{replace})
	return "-overlay=" + path, errors.Join(err, os.WriteFile(path, index, 0o600))
}
