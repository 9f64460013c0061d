package trace_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"testing"
)

// BenchmarkLog reads the same lines with encoding/json and with this package.
func BenchmarkLog(b *testing.B) {
	const lines = 100_000
	var log []byte
	for i := range lines {
		log = fmt.Appendf(log, `{"action":"Receive","node":"n%d","args":{"peer":%[1]d,"msg":{"type":"block","height":%d}},`+
			`"state":{"pc[%[1]d]":"wait","s.pending":[%[1]d,%[3]d]},"start":%[4]d,"end":%[5]d}`+"\n",
			i%31, i/4, i%7, 1797854378000000000+int64(i)*1000, 1797854378000000900+int64(i)*1000)
	}
	b.Run("encoding/json", func(b *testing.B) {
		b.SetBytes(int64(len(log)))
		for b.Loop() {
			for line := range bytes.Lines(log) {
				var v any
				if err := json.Unmarshal(line, &v); err != nil {
					b.Fatal(err)
				}
			}
		}
	})
	b.Run("trace", func(b *testing.B) {
		b.SetBytes(int64(len(log)))
		for b.Loop() {
			if n, err := readAll(bytes.NewReader(log)); n != lines || err != nil {
				b.Fatal(n, err)
			}
		}
	})
}
