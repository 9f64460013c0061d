package fastsync_test

import (
	"context"
	"fmt"
	"io"

	"github.com/tracefit/tracefit/conformance/suites"
	"github.com/tracefit/tracefit/conformance/suites/fastsync"
)

func Example() {
	report, err := fastsync.Suite.Record(context.Background(), suites.RunOptions{Nodes: 3, Events: 60}, io.Discard)
	fmt.Println(report.Job, err)
	// Output: synced 12 blocks from 3 peers <nil>
}
