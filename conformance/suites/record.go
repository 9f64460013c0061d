package suites

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/tracefit/tracefit/conformance/trace"
)

// ErrJob marks an error of [Suite.Run]: the implementation did not do its job.
var ErrJob = errors.New("job not done")

// Record runs the suite and writes the nodes' logs to w as one, which needs
// nothing else to be checked. It does so even if the job was not done, since
// the log may show why. opts.Log is ignored.
func (s Suite) Record(ctx context.Context, opts RunOptions, w io.Writer) (Report, error) {
	var recorder trace.Recorder
	opts.Log = recorder.Log
	report, err := s.Run(ctx, opts)
	if err != nil && ctx.Err() == nil {
		err = fmt.Errorf("%w: %w", ErrJob, err)
	}
	_, writeErr := recorder.WriteTo(w)
	return report, errors.Join(err, writeErr)
}
