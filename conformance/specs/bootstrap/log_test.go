package bootstrap_test

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/specs/bootstrap"
	"github.com/tracefit/tracefit/conformance/trace"
)

// sum hashes bytes that are written in hexadecimal.
func sum(format string, args ...any) string {
	b, err := hex.DecodeString(fmt.Sprintf(format, args...))
	if err != nil {
		panic(err)
	}
	return fmt.Sprintf("%x", sha256.Sum256(b))
}

var (
	zero    = strings.Repeat("0", 64)
	genesis = sum("%016x%s%s%016x%s", 0, zero, sum(""), 0, sum(""))
	op      = sum("ab")
	block   = sum("%016x%s%s%016x%s", 1, genesis, zero, 5, sum("%s", op))

	// oneBlock is a whole run, with its hashes worked out as the manual says.
	oneBlock = []string{
		`{"tracefit":1,"constants":{"NODES":["a"],"INIT_CONNECTIONS":["a"],"MIN_PEERS":1,"MAX_PEERS":1,"MAX_OPS":1,"WINDOW":1,"MAX_SCORE":1,"INCR_SCORE":1,"DECR_SCORE":1}}`,
		`{"action":"SendGetCurrentBranch"}`,
		`{"action":"Receive","args":{"msg":{"type":"Current_branch","from":"a","locator":{"history":[],"current_head":` +
			`{"level":1,"predecessor":"` + genesis + `","context":"` + zero + `","fitness":5,"ops_hash":"` + sum("%s", op) + `"}}}}}`,
		`{"action":"HandleCurrentBranch"}`,
		`{"action":"ChooseTarget","state":{"target_hash":"` + block + `"}}`,
		`{"action":"EnqueueHeader"}`,
		`{"action":"SendGetOperations"}`,
		`{"action":"Receive","state":{"messages[a]":[{"type":"Operation","from":"a","operation":{"block_hash":"` + block + `","op":["` + op + `"]}}]}}`,
		`{"action":"HandleOperation"}`,
		`{"action":"EnqueueOperations"}`,
		`{"action":"ApplyBlock","state":{"chain[1].ops":["` + op + `"]}}`,
		`{"action":"AdoptHead"}`,
		`{"complete":true}`,
	}
)

func check(lines []string) (result conformance.Result) {
	for tr, err := range trace.Read(strings.NewReader(strings.Join(lines, "\n")), "log", trace.Options{}) {
		if err != nil {
			return conformance.Result{Verdict: conformance.Error, Err: err}
		}
		result = conformance.Check(context.Background(), bootstrap.Fixed, tr, conformance.CheckOptions{})
	}
	return result
}

func Example() {
	fmt.Println(check(oneBlock).Verdict)
	// Output: conforms
}

func TestDamagedLogs(t *testing.T) {
	for _, c := range []struct {
		name     string
		line     int
		old, new string
		verdict  conformance.Verdict
		want     string
	}{
		{"forged operations", 8, op, sum("cd"), conformance.Violation, "the answer is sound"},
		{"altered header", 3, `"fitness":5`, `"fitness":6`, conformance.Violation, "target_hash"},
		{"short hash", 3, zero, "00", conformance.Violation, "msg is in its domain"},
		{"upper-case hash", 3, genesis, strings.ToUpper(genesis), conformance.Violation, "msg is in its domain"},
		{"extra field", 3, `"from":"a"`, `"from":"a","via":"a"`, conformance.Violation, "msg is in its domain"},
		{"wrong type", 3, "Current_branch", "Swap_ack", conformance.Violation, "msg is in its domain"},
		{"unfinished", 5, oneBlock[4], `{"action":"AdoptHead"}`, conformance.Violation, "the chain has reached the target"},
		{"message left out", 3, oneBlock[2], `{"action":"Receive"}`, conformance.Error, "must give it"},
		{"false assumption", 1, `"MIN_PEERS":1`, `"MIN_PEERS":2`, conformance.Error, "ASSUME MIN_PEERS"},
		{"head off the chain", 1, `"WINDOW":1`, `"WINDOW":1,"INIT_HEAD":{"hash":1}`, conformance.Error, "INIT_HEAD must be"},
	} {
		t.Run(c.name, func(t *testing.T) {
			lines := slices.Clone(oneBlock)
			lines[c.line-1] = strings.Replace(lines[c.line-1], c.old, c.new, 1)
			if r := check(lines); r.Verdict != c.verdict || !strings.Contains(r.String(), c.want) {
				t.Errorf("want %v with %q, got:\n%v", c.verdict, c.want, r)
			}
		})
	}
}

func TestGivingUpBreaksLiveness(t *testing.T) {
	r := check(append(slices.Clone(oneBlock[:2]), `{"complete":true}`))
	if r.Verdict != conformance.Violation || r.Failure.Property != "EventuallyBootstrapped" {
		t.Error(r)
	}
}
