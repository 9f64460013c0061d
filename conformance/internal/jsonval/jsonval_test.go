package jsonval

import (
	"bytes"
	"encoding/json"
	"math/big"
	"testing"

	"github.com/tracefit/tracefit/conformance/internal/val"
)

func TestExact(t *testing.T) {
	s := Scanner{Exact: true}
	got, err := s.Parse([]byte(`{"b":[1,"x",{}],"#set":[true]}`))
	want, _ := val.Parse(`("b" :> <<1, "x", <<>>>> @@ "#set" :> <<TRUE>>)`)
	if err != nil || !got.Equal(want) {
		t.Errorf("got %v, %v; want %v", got, err, want)
	}
}

// FuzzScanner holds the scanner to encoding/json: the same texts are well
// formed, and they mean the same.
func FuzzScanner(f *testing.F) {
	for _, seed := range []string{`{"a":[1,-2.50e1,"\u00e9\n",true],"b":{"c":"]"}}`, `[null,0.5]`, `18446744073709551616`, `{"#map":[[{"#set":[1]},{"#bigint":"-7"}]]}`} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, text []byte) {
		var s Scanner
		s.Reset(text)
		s.Skip()
		if s.End(); (s.Err() == nil) != json.Valid(text) && len(text) < val.MaxDepth {
			t.Fatalf("Skip gave %v, but json.Valid gave %v", s.Err(), json.Valid(text))
		}
		v, err := s.Parse(text)
		if err != nil {
			return
		}
		if cached, err := s.Parse(text); err != nil || !cached.Equal(v) {
			t.Fatalf("read as %v, and then as %v, %v", v, cached, err)
		}
		if back, err := s.Parse(Append(nil, v)); err != nil || !val.Tighten(back).Equal(val.Tighten(v)) {
			t.Fatalf("%v came back as %v, %v", v, back, err)
		}
		d := json.NewDecoder(bytes.NewReader(text))
		d.UseNumber()
		var want any
		if err := d.Decode(&want); err != nil || !agrees(v, want) {
			t.Fatalf("read as %v; encoding/json gave %v, %v", v, want, err)
		}
	})
}

func agrees(v val.Value, want any) bool {
	switch want := want.(type) {
	case bool:
		return v.Equal(val.Bool(want))
	case string:
		return v.Equal(val.Text(want))
	case json.Number:
		n, ok := new(big.Rat).SetString(string(want))
		return !ok || n.IsInt() && v.Equal(val.BigInt(n.Num()))
	case []any:
		for i, x := range want {
			if i >= v.Len() || !agrees(val.Items(v)[i], x) {
				return false
			}
		}
		return v.Len() == len(want)
	case map[string]any:
		if v.Kind() != val.KindObject {
			return len(want) == 1 // one of ITF's tags
		}
		for key, x := range want {
			if member, ok := v.At(val.Text(key)); !ok || !agrees(member, x) {
				return false
			}
		}
		return v.Len() == len(want)
	}
	return false
}
