package bootstrap_test

import (
	"context"
	"fmt"
	"log"
	"net"

	"github.com/tracefit/tracefit/impl/bootstrap"
)

func Example() {
	genesis := bootstrap.Genesis(bootstrap.Hash{})
	chain := bootstrap.NewStore(genesis)
	for i := range 100 {
		if err := chain.Append(chain.Head().Next(bootstrap.Hash{}, 1, fmt.Append(nil, "operation ", i))); err != nil {
			log.Fatal(err)
		}
	}

	var cfg bootstrap.Config
	for range 4 {
		listener, err := net.Listen("tcp", "127.0.0.1:0")
		if err != nil {
			log.Fatal(err)
		}
		server := bootstrap.Serve(listener, chain)
		defer func() { _ = server.Close() }()
		cfg.Peers = append(cfg.Peers, server.Addr())
	}

	store := bootstrap.NewStore(genesis)
	result, err := bootstrap.Sync(context.Background(), store, cfg)
	fmt.Println(result.Head.Level, string(store.Head().Ops[0]), err)
	// Output: 100 operation 99 <nil>
}
