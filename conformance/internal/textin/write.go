package textin

import (
	"bufio"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// WriteFile gives path the content that write produces or, on any error, leaves
// it as it was. A device or pipe cannot be replaced, and is written directly.
func WriteFile(path string, write func(io.Writer) error) error {
	target := path
	existing, statErr := os.Stat(path)
	if statErr == nil && !existing.Mode().IsRegular() {
		f, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			return err
		}
		return errors.Join(buffered(f, write), f.Close())
	}
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		target = resolved
	}

	// Unlike os.CreateTemp, this leaves the permissions to the umask.
	temp := filepath.Join(filepath.Dir(target), ".tracefit-"+rand.Text())
	f, err := os.OpenFile(temp, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
			err = pathErr.Err
		}
		return fmt.Errorf("cannot write %s: %w", path, err)
	}
	defer func() { _, _ = f.Close(), os.Remove(temp) }()
	if statErr == nil {
		if err := f.Chmod(existing.Mode().Perm()); err != nil {
			return err
		}
	}
	if err := buffered(f, write); err != nil {
		return err
	}
	if err := errors.Join(f.Sync(), f.Close()); err != nil {
		return fmt.Errorf("cannot write %s: %w", path, err)
	}
	return os.Rename(temp, target)
}

func buffered(f *os.File, write func(io.Writer) error) error {
	w := bufio.NewWriterSize(f, chunkSize)
	if err := write(w); err != nil {
		return err
	}
	return w.Flush()
}
