package chord_test

import (
	"context"
	"fmt"
	"log"
	"net"
	"sync"

	"github.com/tracefit/tracefit/impl/chord"
)

// Four nodes found a ring, and one of them finds the owner of a key.
func Example() {
	ctx := context.Background()
	var nodes []*chord.Node
	var founders []chord.Peer
	names := map[chord.ID]string{}
	for _, name := range []string{"ash", "birch", "cedar", "elm"} {
		listener, err := net.Listen("tcp", "127.0.0.1:0")
		if err != nil {
			log.Fatal(err)
		}
		node, err := chord.New(listener, chord.Config{Name: name})
		if err != nil {
			log.Fatal(err)
		}
		nodes, founders, names[node.Self().ID] = append(nodes, node), append(founders, node.Self()), name
	}
	var founding sync.WaitGroup
	for _, node := range nodes {
		founding.Go(func() {
			if err := node.Found(ctx, founders); err != nil {
				log.Fatal(err)
			}
		})
	}
	founding.Wait()

	owner, err := nodes[0].Lookup(ctx, chord.Hash([]byte("cedar")))
	fmt.Println(names[owner.ID], err)

	for _, node := range nodes {
		node.Quiesce()
	}
	for _, node := range nodes {
		_ = node.Close()
	}
	// Output: cedar <nil>
}
