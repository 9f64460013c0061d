package fuzz

import (
	"cmp"
	"math"
	"strings"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/internal/model"
	"github.com/tracefit/tracefit/conformance/internal/val"
)

// The hashes here are saved with schedules, so unlike Value.Hash they are the same in every process.

func hashText(h uint64, text string) uint64 {
	for i := range len(text) {
		h = (h ^ uint64(text[i])) * 0x100000001b3
	}
	return mix(h, uint64(len(text)))
}

// mix is the finalizer of SplitMix64.
func mix(a, b uint64) uint64 {
	x := a*0x9e3779b97f4a7c15 + b + 1
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

func hashValue(h uint64, v val.Value) uint64 {
	switch v.Kind() {
	case val.KindInvalid:
	case val.KindSet:
		for _, x := range val.Items(v) {
			h = hashValue(h, x)
		}
	case val.KindFunc:
		for k, x := range v.Pairs() {
			h = hashValue(hashValue(h, k), x)
		}
	default:
		if n, ok := v.Int(); ok {
			return mix(h, uint64(n))
		}
		return hashText(h, val.KeyText(v))
	}
	return mix(h, uint64(v.Kind()))
}

func hashStep(s model.Step) uint64 {
	h := hashText(0, s.Action.Name)
	for _, v := range s.Args {
		h = hashValue(h, v)
	}
	return h
}

// keys gives options their keys. Those of one name are told apart by their order.
type keys map[uint64]uint64

func (k keys) next(name uint64) uint32 {
	k[name]++
	return uint32(mix(name, k[name]))
}

// rank is lowest for the option that a choice takes. It is exponentially distributed, so weights act as odds.
func (c choice) rank(key uint32, weight float64) float64 {
	switch {
	case c.key == key:
		return -1
	case c.flags&flagExact != 0 || !(weight > 0):
		return math.Inf(1)
	}
	return -math.Log(float64(mix(uint64(c.key), uint64(key))>>11+1)/(1<<53)) / weight
}

func kind(name string) string {
	word, _, _ := strings.Cut(name, " ")
	return word
}

var swarmFactors = [...]float64{1, 1, 1, 1, 0.01, 0.01, 0.2, 5}

// move returns the position and key of the chosen move, or -1.
func (c choice) move(moves []conformance.Move, swarm uint8, k keys) (chosen int, key uint32) {
	clear(k)
	chosen, best := -1, math.Inf(1)
	for i, m := range moves {
		weight := cmp.Or(m.Weight, 1)
		if swarm != 0 {
			weight *= swarmFactors[hashText(uint64(swarm), kind(m.Name))%uint64(len(swarmFactors))]
		}
		own := k.next(hashText(0, m.Name))
		if r := c.rank(own, weight); r < best {
			chosen, key, best = i, own, r
		}
	}
	return chosen, key
}

// picker answers a move's picks with the digits of a choice's detail, so that a smaller detail gives smaller picks.
type picker struct {
	detail uint32
	// rest is what is left of the current block of digits, and span the product of the ranges taken from it.
	rest, span uint64
	picks      []int
	// lower lists details that differ from this one by one smaller pick.
	lower []uint32
}

func newPicker(detail uint32) *picker { return &picker{detail: detail, rest: uint64(detail), span: 1} }

func (p *picker) pick(n int) int {
	if n <= 0 {
		panic(usageError("a move called pick with no number to choose from"))
	}
	digit := uint64(0)
	switch {
	case uint64(n) <= 1<<32/p.span:
		digit = p.rest % uint64(n)
		for less := digit; less > 0; less /= 2 {
			p.lower = append(p.lower, p.detail-uint32(less*p.span))
		}
		p.rest, p.span = p.rest/uint64(n), p.span*uint64(n)
	case p.detail != 0:
		digit = mix(uint64(p.detail), uint64(len(p.picks))) % uint64(n)
	}
	p.picks = append(p.picks, int(digit))
	return int(digit)
}

// usageError is a panic that is the driver's fault, and no crash of the implementation.
type usageError string
