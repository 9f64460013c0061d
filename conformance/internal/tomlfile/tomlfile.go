// Package tomlfile decodes TOML strictly, with errors that give a line and suggest a key.
package tomlfile

import (
	"bytes"
	"errors"
	"fmt"
	"reflect"
	"strings"

	"github.com/pelletier/go-toml/v2"

	"github.com/tracefit/tracefit/conformance/internal/suggest"
	"github.com/tracefit/tracefit/conformance/trace"
)

// Decode reads the contents of the file at path into a struct with toml tags.
func Decode[T any](path string, data []byte) (doc T, err error) {
	if err = toml.NewDecoder(bytes.NewReader(data)).DisallowUnknownFields().Decode(&doc); err == nil {
		return doc, nil
	}
	at, ok := errors.AsType[*toml.DecodeError](err)
	if !ok {
		return doc, &trace.Error{File: path, Err: err}
	}
	line, _ := at.Position()
	if _, unknown := errors.AsType[*toml.StrictMissingError](err); unknown {
		err = unknownKey(reflect.TypeFor[T](), at.Key())
	} else {
		err = errors.New(strings.TrimPrefix(at.Error(), "toml: "))
	}
	return doc, &trace.Error{File: path, Line: line, Err: err}
}

func unknownKey(root reflect.Type, key toml.Key) error {
	t := root
	for depth, name := range key {
		known, types := fields(t)
		if t = types[name]; t != nil {
			continue
		}
		if _, top := fields(root); depth > 0 && top[name] != nil {
			return fmt.Errorf("%s must come before the first table", name)
		}
		return fmt.Errorf("unknown key %s%s", strings.Join(key[:depth+1], "."), suggest.Hint(name, known))
	}
	return fmt.Errorf("unknown key %s", strings.Join(key, "."))
}

func fields(t reflect.Type) (names []string, types map[string]reflect.Type) {
	for t.Kind() == reflect.Pointer || t.Kind() == reflect.Slice {
		t = t.Elem()
	}
	types = map[string]reflect.Type{}
	for i := 0; t.Kind() == reflect.Struct && i < t.NumField(); i++ {
		if name, _, _ := strings.Cut(t.Field(i).Tag.Get("toml"), ","); name != "" && name != "-" {
			names, types[name] = append(names, name), t.Field(i).Type
		}
	}
	return names, types
}

// Line returns the first line that sets the key, or 0.
func Line(data []byte, key string) int {
	for i, line := range strings.Split(string(data), "\n") {
		if name, _, ok := strings.Cut(line, "="); ok && strings.Trim(name, " \t\"'") == key {
			return i + 1
		}
	}
	return 0
}
