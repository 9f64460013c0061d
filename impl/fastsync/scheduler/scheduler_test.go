package scheduler_test

import (
	"bytes"
	"errors"
	"fmt"
	"testing"

	"github.com/tracefit/tracefit/conformance/emit"
	"github.com/tracefit/tracefit/impl/fastsync/chain"
	"github.com/tracefit/tracefit/impl/fastsync/scheduler"
)

func Example() {
	s, err := scheduler.New(scheduler.Config{Peers: 1, MaxHeight: 100, Window: 2})
	if err != nil {
		panic(err)
	}
	defer s.Close()
	c := s.Caller("main")
	for _, ev := range []scheduler.Event{
		{Kind: scheduler.AddPeer, Peer: 0},
		{Kind: scheduler.Status, Peer: 0, Height: 9},
		{Kind: scheduler.Schedule, Peer: scheduler.NoPeer},
		{Kind: scheduler.Schedule, Peer: scheduler.NoPeer},
	} {
		if out, err := c.Handle(ev); err == nil && out.Result == scheduler.Request {
			fmt.Println("ask peer", out.Peer, "for block", out.Height)
		}
	}
	// Output:
	// ask peer 0 for block 1
	// ask peer 0 for block 2
}

func TestBadEventsAreRefusedAndNotLogged(t *testing.T) {
	var log bytes.Buffer
	s, err := scheduler.New(scheduler.Config{Peers: 2, MaxHeight: 5, Window: 1, Log: emit.To(&log)})
	if err != nil {
		t.Fatal(err)
	}
	log.Reset()
	for _, ev := range []scheduler.Event{
		{Kind: 99},
		{Kind: scheduler.AddPeer, Peer: 2},
		{Kind: scheduler.RemovePeer, Peer: scheduler.NoPeer},
		{Kind: scheduler.Schedule, Peer: -2},
		{Kind: scheduler.Status, Height: 6},
		{Kind: scheduler.Processed, Height: -1},
		{Kind: scheduler.Response},
		{Kind: scheduler.Response, Block: &chain.Block{Height: 6}},
		{Kind: scheduler.Invalid, Accomplice: 2},
	} {
		if _, err := s.Caller("test").Handle(ev); !errors.Is(err, scheduler.ErrBadEvent) {
			t.Errorf("%+v: got %v, want ErrBadEvent", ev, err)
		}
	}
	s.Close()
	if _, err := s.Caller("test").Handle(scheduler.Event{}); !errors.Is(err, scheduler.ErrStopped) {
		t.Errorf("after Close: got %v, want ErrStopped", err)
	}
	if log.Len() > 0 {
		t.Errorf("logged %s", &log)
	}
}

func TestBadConfigs(t *testing.T) {
	for _, c := range []scheduler.Config{
		{Window: 1},
		{Peers: 1},
		{Peers: 1, Window: 1, Start: 1},
		{Peers: 1, Window: 1, Names: []string{"a", "b"}},
	} {
		if _, err := scheduler.New(c); err == nil {
			t.Errorf("%+v was accepted", c)
		}
	}
}
