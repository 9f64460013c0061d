package chain_test

import (
	"crypto/ed25519"
	"errors"
	"fmt"
	"testing"

	"github.com/tracefit/tracefit/impl/fastsync/chain"
)

func Example() {
	public, private, _ := ed25519.GenerateKey(nil)
	producer, follower := chain.New(public), chain.New(public)
	fmt.Println(producer.Produce(private, []byte("pay 5")))

	forged := *producer.Block(1)
	forged.Payload = []byte("pay 500")
	fmt.Println(follower.Append(&forged))
	fmt.Println(follower.Append(producer.Block(1)), follower.Height())
	// Output:
	// <nil>
	// chain: invalid block: block 1 is not signed by the producer
	// <nil> 1
}

func TestOnlyTheNextBlockIsTaken(t *testing.T) {
	public, private, _ := ed25519.GenerateKey(nil)
	produce := func(payloads ...string) *chain.Chain {
		c := chain.New(public)
		for _, p := range payloads {
			if err := c.Produce(private, []byte(p)); err != nil {
				t.Fatal(err)
			}
		}
		return c
	}
	main, fork := produce("a", "b", "c"), produce("x", "b")
	c := main.Prefix(1)
	for name, b := range map[string]*chain.Block{"repeat": main.Block(1), "gap": main.Block(3), "fork": fork.Block(2), "empty": {}} {
		if err := c.Append(b); !errors.Is(err, chain.ErrInvalid) {
			t.Errorf("%s: got %v, want ErrInvalid", name, err)
		}
	}
	if err := c.Produce(private, make([]byte, chain.MaxPayload+1)); err == nil {
		t.Error("an oversized payload was taken")
	}
	if _, other, _ := ed25519.GenerateKey(nil); c.Produce(other, nil) == nil {
		t.Error("another key produced a block")
	}
	if err := c.Append(main.Block(2)); err != nil || c.Height() != 2 || main.Height() != 3 || c.Block(3) != nil {
		t.Errorf("got %v at height %d, with the original at %d", err, c.Height(), main.Height())
	}
}
