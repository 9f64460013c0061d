package main

import (
	"context"
	"encoding/json"
	"fmt"
	"math"
	"path/filepath"
	"strings"

	"github.com/anishathalye/porcupine"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/trace"
)

// eachHistory reads and judges every Jepsen history, and requires the expected verdict.
func eachHistory(shared string, judge func(path string) (conformance.Verdict, error)) (count int, err error) {
	dir := filepath.Join(shared, "corpus", "jepsen-etcd")
	err = eachLine(filepath.Join(dir, "expected.tsv"), func(line []byte) error {
		file, want, _ := strings.Cut(string(line), "\t")
		if file == "file" {
			return nil
		}
		got, err := judge(filepath.Join(dir, file))
		if count++; err == nil && string(got) != want {
			err = fmt.Errorf("%s: got %s, want %s", file, got, want)
		}
		return err
	})
	return count, err
}

func byEncoding(path string) (verdict conformance.Verdict, err error) {
	for t, err := range trace.Open(path, trace.Options{}) {
		if err != nil {
			return "", err
		}
		verdict = conformance.Check(context.Background(), registerSpec, t, conformance.CheckOptions{}).Verdict
	}
	return verdict, nil
}

func byModel(path string) (conformance.Verdict, error) {
	var history []porcupine.Operation
	err := eachLine(path, func(line []byte) error {
		op := &operation{}
		err := json.Unmarshal(line, op)
		history = append(history, porcupine.Operation{Input: op, Call: op.Start, Return: math.MaxInt64})
		if op.End != nil {
			history[len(history)-1].Return = *op.End
		}
		return err
	})
	if err == nil && porcupine.CheckOperations(registerModel, history) {
		return conformance.Conforms, nil
	}
	return conformance.Violation, err
}

func (b *bench) jepsen() error {
	if b.shared == "" {
		return skipped("needs TRACEFIT_SHARED")
	}
	var count int
	all := func(judge func(string) (conformance.Verdict, error)) side {
		return inProcess(func() (err error) {
			count, err = eachHistory(b.shared, judge)
			return err
		})
	}
	s, err := b.alternate(all(byEncoding), all(byModel))
	if err == nil {
		speedRow(fmt.Sprintf("check, %d Jepsen histories, Go encoding", count), seconds(s[0], 1), "porcupine with a model of its own", seconds(s[1], 1))
	}
	return err
}
