package main

import (
	"context"
	"fmt"
	"io"
	"log/slog"
	"testing"

	"github.com/tracefit/tracefit/conformance/emit"
)

func (b *bench) emit() error {
	const events = 300_000
	step := func(log *emit.Log) {
		log.Step("Vote").Args(slog.Int("self", 2), slog.Int("term", 7)).State(slog.String("role[2]", "leader")).Since(log.Now()).Emit()
	}
	repeat := func(f func()) side {
		return inProcess(func() error {
			for range events {
				f()
			}
			return nil
		})
	}
	log, logger := emit.To(io.Discard).Node("n2"), slog.New(slog.NewJSONHandler(io.Discard, nil)).With("node", "n2")
	s, err := b.alternate(repeat(func() { step(log) }), repeat(func() { step(nil) }), repeat(func() {
		logger.LogAttrs(context.Background(), slog.LevelInfo, "", slog.String("action", "Vote"),
			slog.GroupAttrs("args", slog.Int("self", 2), slog.Int("term", 7)), slog.GroupAttrs("state", slog.String("role[2]", "leader")),
			slog.Int64("start", log.Now()), slog.Int64("end", log.Now()))
	}))
	if err != nil {
		return err
	}
	speedRow("emit, one event", seconds(s[0], events), "slog's JSON handler", seconds(s[2], events))
	off := fmt.Sprintf("emit, off, %.0f allocations", testing.AllocsPerRun(100, func() { step(nil) }))
	speedRow(off, seconds(s[1], events), "slog's JSON handler", seconds(s[2], events))
	return log.Err()
}
