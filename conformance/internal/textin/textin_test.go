package textin

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf16"
)

const sample = "x = \"é𝄞\"\n\n  /\\ y\n"

func gz(s string) string {
	var b bytes.Buffer
	w := gzip.NewWriter(&b)
	_, _ = io.WriteString(w, s)
	_ = w.Close()
	return b.String()
}

func wide(s string, order binary.AppendByteOrder) string {
	var b []byte
	for _, u := range utf16.Encode([]rune(s)) {
		b = order.AppendUint16(b, u)
	}
	return string(b)
}

func prefixed(prefix string) string {
	return prefix + strings.ReplaceAll(strings.TrimSuffix(sample, "\n"), "\n", "\n"+prefix) + "\n"
}

func TestSavedForms(t *testing.T) {
	crlf := strings.ReplaceAll(sample, "\n", "\r\n")
	for name, saved := range map[string]string{
		"plain":       sample,
		"bom":         bom + sample,
		"crlf":        crlf,
		"cr":          strings.ReplaceAll(sample, "\n", "\r"),
		"crcrlf":      strings.ReplaceAll(sample, "\n", "\r\r\n"),
		"powershell":  wide(bom+crlf, binary.LittleEndian),
		"utf16be":     wide(bom+sample, binary.BigEndian),
		"utf16le raw": wide(sample, binary.LittleEndian),
		"utf16be raw": wide(sample, binary.BigEndian),
		"gzip":        gz(sample),
		"gzip joined": gz(sample[:5]) + gz(sample[5:]),
		"gzip utf16":  gz(wide(bom+crlf, binary.LittleEndian)),
		"colour":      prefixed("\x1b[1;31m\x1b[K"),
		"github":      prefixed("2026-01-02T03:04:05.1234567Z "),
		"gh":          prefixed("test\tRun TLC\t2026-01-02T03:04:05.1234567Z "),
		"gitlab":      prefixed("2026-01-02T03:04:05.123456Z 01O "),
		"jenkins":     prefixed("[2026-01-02T03:04:05.123Z] "),
		"clock":       prefixed("\x1b[2m03:04:05\x1b[0m "),
		"ts":          prefixed("Jan  2 03:04:05 "),
	} {
		got, err := ReadAll(iotest.OneByteReader(strings.NewReader(saved)))
		if err != nil || string(got) != sample {
			t.Errorf("%s: ReadAll gave %q, %v", name, got, err)
		}
		got, err = NewLines(strings.NewReader(saved)).Rest(nil)
		if err != nil || string(got) != sample {
			t.Errorf("%s: Lines gave %q, %v", name, got, err)
		}
	}
}

func TestOneStampIsContent(t *testing.T) {
	const text = "03:04:05 is a time\nand this is not\n"
	if got, err := ReadAll(strings.NewReader(text)); err != nil || string(got) != text {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestRefusals(t *testing.T) {
	defer func(line, file int, free int64) { MaxLine, MaxFile, freeExpansion = line, file, free }(MaxLine, MaxFile, freeExpansion)
	MaxLine, MaxFile, freeExpansion = 1<<20, 8<<20, 0
	packed := gz(strings.Repeat(sample, 50))
	for want, saved := range map[string]string{
		"gzip data is cut off": packed[:len(packed)-12],
		"gzip data is damaged": packed[:len(packed)-8] + "12345678",
		"expands beyond":       gz(strings.Repeat("\n", 6<<20)),
		"gzip twice":           gz(packed),
		"zip archive":          "PK\x03\x04....",
		"UTF-32":               "\xff\xfe\x00\x00x\x00\x00\x00",
		"inside a character":   "\xff\xfex\x00y",
		"surrogate":            "\xff\xfex\x00\x00\xd8y\x00",
		"line is longer":       strings.Repeat("x", 2<<20),
		"text is larger":       strings.Repeat(strings.Repeat("x", 1<<16)+"\n", 130),
	} {
		if _, err := NewLines(strings.NewReader(saved)).Rest(nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestWriteFileIsWholeOrNothing(t *testing.T) {
	path := filepath.Join(t.TempDir(), "out")
	write := func(text string, result error) error {
		return WriteFile(path, func(w io.Writer) error {
			_, err := io.WriteString(w, text)
			return errors.Join(err, result)
		})
	}
	if err := write("old", nil); err != nil {
		t.Fatal(err)
	}
	if err := write(strings.Repeat("new", chunkSize), io.ErrClosedPipe); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("got %v", err)
	}
	text, err := ReadFile(path)
	entries, _ := os.ReadDir(filepath.Dir(path))
	if err != nil || string(text) != "old" || len(entries) != 1 {
		t.Errorf("left %.9q among %d files, %v", text, len(entries), err)
	}
}

// FuzzDecode requires the same text however the input is split into reads.
func FuzzDecode(f *testing.F) {
	for _, s := range []string{sample, "a\r\r\rb\r\n", gz(sample), wide(bom+sample, binary.BigEndian)} {
		f.Add([]byte(s))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		whole, err := ReadAll(bytes.NewReader(data))
		split, splitErr := ReadAll(iotest.OneByteReader(bytes.NewReader(data)))
		if (err == nil) != (splitErr == nil) || !bytes.Equal(whole, split) || bytes.Contains(whole, []byte("\r")) {
			t.Errorf("whole %q, %v; split %q, %v", whole, err, split, splitErr)
		}
	})
}
