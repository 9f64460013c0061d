package core

import (
	"bytes"
	"slices"
	"testing"
)

func TestRules(t *testing.T) {
	// In a round, n is an echo from node n and -n an INIT. Node 1 is the origin.
	for name, test := range map[string]struct {
		rounds [][]int
		want   []Rule
	}{
		"init":           {[][]int{{-1}, {-1}, {1, 2, 3, 4}, {5}}, []Rule{EchoInit, Accept}},
		"relay":          {[][]int{{2, 3}, {4}, {-1}, {5}, {6}}, []Rule{Relay, Accept}},
		"catch up":       {[][]int{{2, 3, 4, 5, 6}, {-1, 1, 2, 3, 4, 5}}, []Rule{RelayAndAccept}},
		"all at once":    {[][]int{{2, 3, 4, 5, 6, -1}}, []Rule{EchoInit, Accept}},
		"forged init":    {[][]int{{-2}}, nil},
		"repeats":        {[][]int{{6, 7, 6, 7, 6}}, nil},
		"repeats, noted": {[][]int{{-1}, {7, 7}, {7}}, []Rule{EchoInit, IgnoreRepeat}},
	} {
		c := New(Config{N: 7, T: 2, MaxUnconfirmed: 1})
		var got []Rule
		for _, round := range test.rounds {
			for _, from := range round {
				m := Message{Kind: Echo, Origin: 1, Payload: []byte("p")}
				if from < 0 {
					m.Kind, from = Init, -from
				}
				c.Receive(from, m)
			}
			for c.Due() {
				got = append(got, c.Step().Rule)
			}
		}
		if !slices.Equal(got, test.want) {
			t.Errorf("%s: rules %v, want %v", name, got, test.want)
		}
	}
}

func TestUnconfirmedAllowance(t *testing.T) {
	c := New(Config{N: 4, T: 1, MaxUnconfirmed: 1})
	for i, test := range []struct {
		from, origin int
		seq          uint64
		taken        bool
	}{
		{4, 1, 1, true},
		{4, 1, 2, false},
		{4, 2, 2, true}, // another origin has its own allowance
		{3, 1, 1, true}, // confirms the first
		{4, 1, 2, true},
	} {
		if got := c.Receive(test.from, Message{Kind: Echo, Origin: test.origin, Seq: test.seq}); got != test.taken {
			t.Errorf("echo %d: taken = %v", i, got)
		}
		for c.Due() {
			c.Step()
		}
	}
}

func FuzzDecode(f *testing.F) {
	f.Add(Message{Kind: Echo, Origin: 3, Seq: 9, Payload: []byte("p")}.Encode())
	f.Add([]byte{1})
	f.Fuzz(func(t *testing.T, data []byte) {
		if m, err := Decode(data, 4); err == nil && (!bytes.Equal(m.Encode(), data) || m.Origin < 1 || m.Origin > 4) {
			t.Errorf("%x decodes to %+v", data, m)
		}
	})
}
