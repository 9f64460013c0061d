package handshake_test

import (
	"context"
	"fmt"
	"log"

	"github.com/tracefit/tracefit/impl/handshake"
)

func Example() {
	met := make(chan string, 1)
	a, err := handshake.Listen(handshake.Config{
		Addr: "127.0.0.1:0", Min: 1, Max: 2,
		OnConnect: func(_ string, metadata []byte) { met <- string(metadata) },
	})
	if err != nil {
		log.Fatal(err)
	}
	b, err := handshake.Listen(handshake.Config{Addr: "127.0.0.1:0", Min: 1, Max: 2, Metadata: []byte("node b")})
	if err != nil {
		log.Fatal(err)
	}
	for _, node := range []*handshake.Node{a, b} {
		defer func() { _ = node.Close() }()
		if err := node.Discover([]handshake.Peer{a.Self(), b.Self()}); err != nil {
			log.Fatal(err)
		}
		go func() { _ = node.Run(context.Background()) }()
	}
	fmt.Println("connected to", <-met)
	// Output: connected to node b
}
