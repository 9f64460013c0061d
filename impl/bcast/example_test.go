package bcast_test

import (
	"context"
	"crypto/ed25519"
	"fmt"
	"log"
	"net"

	"github.com/tracefit/tracefit/impl/bcast"
)

func Example() {
	configs := make([]bcast.Config, 4)
	peers := make([]bcast.Peer, len(configs))
	delivered := make(chan bcast.Delivery, len(configs))
	for i := range configs {
		public, private, err := ed25519.GenerateKey(nil)
		if err != nil {
			log.Fatal(err)
		}
		listener, err := net.Listen("tcp", "127.0.0.1:0")
		if err != nil {
			log.Fatal(err)
		}
		peers[i] = bcast.Peer{Addr: listener.Addr().String(), Key: public}
		configs[i] = bcast.Config{Peers: peers, Key: private, Listener: listener, Deliver: func(d bcast.Delivery) { delivered <- d }}
	}

	// Four nodes tolerate one fault, so the last need not start.
	defer func() { _ = configs[3].Listener.Close() }()
	var nodes []*bcast.Node
	for _, config := range configs[:3] {
		node, err := bcast.Start(config)
		if err != nil {
			log.Fatal(err)
		}
		defer func() { _ = node.Close() }()
		nodes = append(nodes, node)
	}

	if _, err := nodes[1].Broadcast(context.Background(), []byte("hello")); err != nil {
		log.Fatal(err)
	}
	for range nodes {
		d := <-delivered
		fmt.Printf("%s from node %d\n", d.Payload, d.ID.Origin)
	}
	// Output:
	// hello from node 2
	// hello from node 2
	// hello from node 2
}
