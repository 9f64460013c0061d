package library

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"

	"github.com/tracefit/tracefit/conformance/internal/textin"
	"github.com/tracefit/tracefit/conformance/internal/val"
)

// ReadJSON reads a file as TLC's Json module does: arrays are sequences, objects are
// records and fractions are cut to integers. With lines, the result has one item per line.
func ReadJSON(path string, lines bool, intern func(string) val.Value) (val.Value, error) {
	data, err := textin.ReadFile(path)
	if err != nil {
		return val.Value{}, err
	}
	r := jsonReader{intern: intern, known: map[uint64]val.Value{}}
	if !lines {
		v, err := r.document(data)
		if err != nil {
			line := 1
			if bad := (*json.SyntaxError)(nil); errors.As(err, &bad) {
				line += bytes.Count(data[:min(int(bad.Offset), len(data))], []byte("\n"))
			}
			err = fmt.Errorf("%s:%d: %w", path, line, err)
		}
		return v, err
	}
	var items []val.Value
	n := 0
	for line := range bytes.Lines(data) {
		if n++; len(bytes.TrimSpace(line)) == 0 {
			continue
		}
		v, err := r.document(line)
		if err != nil {
			return v, fmt.Errorf("%s:%d: %w", path, n, err)
		}
		items = append(items, v)
	}
	return val.Seq(items), nil
}

type jsonReader struct {
	intern func(string) val.Value
	known  map[uint64]val.Value // logs repeat themselves, and shared values compare at once
}

func (r jsonReader) document(data []byte) (val.Value, error) {
	d := json.NewDecoder(bytes.NewReader(data))
	d.UseNumber()
	var tree any
	if err := d.Decode(&tree); err != nil {
		return val.Value{}, fmt.Errorf("not JSON: %w", err)
	}
	if _, err := d.Token(); err != io.EOF {
		return val.Value{}, errors.New("text follows the JSON value")
	}
	return r.convert(tree)
}

func (r jsonReader) convert(tree any) (v val.Value, err error) {
	var keys, items []val.Value
	switch t := tree.(type) {
	case bool:
		return val.Bool(t), nil
	case string:
		return r.intern(t), nil
	case json.Number:
		return number(t)
	case []any:
		items = make([]val.Value, len(t))
		for i, x := range t {
			if items[i], err = r.convert(x); err != nil {
				return v, err
			}
		}
		v = val.Seq(items)
	case map[string]any:
		keys, items = make([]val.Value, 0, len(t)), make([]val.Value, 0, len(t))
		for key, x := range t {
			if v, err = r.convert(x); err != nil {
				return v, err
			}
			keys, items = append(keys, r.intern(key)), append(items, v)
		}
		v, _ = val.Func(keys, items)
	default:
		return v, errors.New("null has no TLA+ value")
	}
	if old := r.known[v.Hash()]; old.Equal(v) {
		return old, nil
	}
	r.known[v.Hash()] = v
	return v, nil
}

func number(text json.Number) (val.Value, error) {
	if n, err := text.Int64(); err == nil {
		return val.Int(n), nil
	}
	if x, err := text.Float64(); err == nil && math.Abs(x) < 1<<53 {
		return val.Int(int64(x)), nil
	}
	if n, err := strconv.ParseUint(string(text), 10, 64); err == nil {
		return val.Uint(n), nil
	}
	return val.Value{}, fmt.Errorf("the number %s is too large", text)
}

func appendJSON(b []byte, v val.Value, asObject bool) []byte {
	quote := func(s string) {
		quoted, _ := json.Marshal(s)
		b = append(b, quoted...)
	}
	switch v.Kind() {
	case val.KindBool:
		truth, _ := v.Bool()
		return strconv.AppendBool(b, truth)
	case val.KindInt:
		return append(b, v.String()...)
	case val.KindString, val.KindModel:
		quote(val.KeyText(v))
		return b
	}
	marks := "[]"
	if asObject = v.Kind() == val.KindFunc && (asObject || !val.IsSeq(v)); asObject {
		marks = "{}"
	}
	b = append(b, marks[0])
	for i, x := range val.Items(v) {
		if i > 0 {
			b = append(b, ',')
		}
		if asObject {
			quote(val.KeyText(val.KeyAt(v, i)))
			b = append(b, ':')
		}
		b = appendJSON(b, x, false)
	}
	return append(b, marks[1])
}
