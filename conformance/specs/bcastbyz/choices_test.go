package bcastbyz

import (
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/tracefit/tracefit/conformance"
)

// listing is the encoding with no choice ever left open, as it is when explored.
var listing = conformance.Define("bcastByz", func(c constants) (conformance.Definition[*state], error) {
	m, err := newModel(c)
	if err != nil {
		return conformance.Definition[*state]{}, err
	}
	m.mayLeaveOpen = func(*step) bool { return false }
	return m.definition(), nil
})

// object is a JSON object.
type object = map[string]any

// writer makes up a log: a run that is right but for a few slips, of which it tells only a part.
type writer struct {
	constants
	rng                *rand.Rand
	tell, slip         float64
	corr, faulty, sent []int
	pc                 []string
	rcvd               [][]int
	lines              []object
}

func (w *writer) chance(p float64) bool { return w.rng.Float64() < p }

// blur may add or remove a process.
func (w *writer) blur(processes []int) []int {
	processes = append([]int{}, processes...)
	for w.chance(w.slip) {
		p := 1 + w.rng.IntN(w.N)
		if i := slices.Index(processes, p); i >= 0 {
			processes = slices.Delete(processes, i, i+1)
		} else {
			processes = append(processes, p)
		}
	}
	return processes
}

func echoesOf(senders []int) [][]any {
	messages := [][]any{}
	for _, p := range senders {
		messages = append(messages, []any{p, "ECHO"})
	}
	return messages
}

func (w *writer) observe() object {
	state := object{}
	add := func(key string, v any) {
		if w.chance(w.tell) {
			state[key] = v
		}
	}
	corr := w.corr
	if w.chance(w.slip) {
		corr = w.rng.Perm(w.N)[:len(corr)]
		for i := range corr {
			corr[i]++
		}
	}
	add("Corr", corr)
	add("Faulty", w.blur(w.faulty))
	add("sent", echoesOf(w.blur(w.sent)))
	for p := 1; p <= w.N; p++ {
		pc := w.pc[p]
		if w.chance(w.slip) {
			pc = []string{"V0", "V1"}[w.rng.IntN(2)]
		}
		add(fmt.Sprintf("pc[%d]", p), pc)
		add(fmt.Sprintf("rcvd[%d]", p), echoesOf(w.blur(w.rcvd[p])))
		if len(w.rcvd[p]) > 0 { // these are the ones that can be open
			add(fmt.Sprintf("rcvd[%d]", p), echoesOf(w.blur(w.blur(w.rcvd[p]))))
		}
	}
	return state
}

func (w *writer) step() {
	self := w.corr[w.rng.IntN(len(w.corr))]
	var news []int
	for _, p := range slices.Concat(w.sent, w.faulty) {
		if w.chance(0.75) {
			news = append(news, p)
		}
	}
	rcvd := slices.Compact(slices.Sorted(slices.Values(slices.Concat(news, w.rcvd[self]))))
	action, count := "", len(rcvd)
	if w.chance(w.slip) {
		count++
	}
	switch pc := w.pc[self]; {
	case pc == "V1" && w.chance(0.6):
		action, w.pc[self] = "UponV1", "SE"
	case pc == "SE" && count >= w.N-w.T:
		action, w.pc[self] = "UponAcceptSentBefore", "AC"
	case pc[0] == 'V' && count >= w.N-w.T:
		action, w.pc[self] = "UponAcceptNotSentBefore", "AC"
	case pc[0] == 'V' && count >= w.N-2*w.T:
		action, w.pc[self] = "UponNonFaulty", "SE"
	default:
		if w.chance(0.15) {
			w.lines = append(w.lines, object{"node": "observer", "state": w.observe()})
		}
		return
	}
	if w.rcvd[self] = rcvd; !slices.Contains(w.sent, self) {
		w.sent = append(w.sent, self)
	}
	args := object{}
	if w.chance(0.9) {
		args["self"] = self
	}
	if w.chance(0.35) {
		args["newMessages"] = echoesOf(w.blur(news))
	}
	if w.chance(0.2) {
		action = "Step"
	}
	w.lines = append(w.lines, object{"action": action, "args": args, "state": w.observe()})
}

func randomLog(t *testing.T, seed uint64) string {
	rng := rand.New(rand.NewPCG(seed, 0))
	w := &writer{
		rng: rng, constants: []constants{{4, 1, 1}, {4, 1, 1}, {4, 1, 0}, {3, 0, 0}}[rng.IntN(4)],
		tell: []float64{0.03, 0.1, 0.25}[rng.IntN(3)], slip: []float64{0, 0.05, 0.2}[rng.IntN(3)],
	}
	w.pc, w.rcvd = make([]string, w.N+1), make([][]int, w.N+1)
	for i, p := range rng.Perm(w.N) {
		if w.pc[p+1] = "V1"; w.chance(0.25) {
			w.pc[p+1] = "V0"
		}
		if i < w.F {
			w.faulty = append(w.faulty, p+1)
		} else {
			w.corr = append(w.corr, p+1)
		}
	}
	w.lines = append(w.lines, object{"tracefit": 1, "constants": object{"N": w.N, "T": w.T, "F": w.F}, "init": w.observe()})
	for range rng.IntN(20) {
		w.step()
	}
	w.tell *= 3
	w.lines = append(w.lines, object{"action": "Stutter", "state": w.observe()})
	if w.chance(0.4) {
		w.lines = append(w.lines, object{"complete": true})
	}
	return encode(t, w.lines)
}

func TestOpenChoicesAgreeWithListing(t *testing.T) {
	logs := uint64(1000)
	if os.Getenv("TRACEFIT_LONG") != "" {
		logs = 30_000
	}
	outcomes := map[string]int{}
	for seed := range logs {
		log := randomLog(t, seed)
		got, want := check(t, Spec, log, nil), check(t, listing, log, nil)
		if outcome(got) != outcome(want) {
			t.Fatalf("seed %d:\n%s\nwith open choices: %v\nlisting them: %v", seed, log, got, want)
		}
		outcomes[strings.Fields(outcome(want))[0]]++
	}
	t.Log(outcomes)
	if len(outcomes) != 4 || outcomes["conforms"]*outcomes["init"]*outcomes["step"]*outcomes["property"] == 0 {
		t.Errorf("outcomes %v, want some that conform and some that fail in init, step and property", outcomes)
	}
}
