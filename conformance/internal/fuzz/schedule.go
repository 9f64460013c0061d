// Package fuzz searches for a schedule under which an implementation parts
// from its spec, and shrinks it.
//
// One list of choices drives generation, mutation, shrinking and repeating. A
// choice holds a key, not a position: it takes the move whose name hashes to
// that key, or else the move that ranks highest for it. So it mostly means the
// same when choices before it are changed or removed.
package fuzz

import (
	"encoding/base64"
	"encoding/binary"
	"errors"
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"
)

// version changes whenever the same bytes would mean another schedule.
const version = 1

// Schedule says where a run starts and what happens in it.
type Schedule struct {
	model uint8
	start uint16
	// swarm, unless zero, makes some kinds of move rare and others common.
	swarm   uint8
	choices []choice
}

type choice struct {
	flags uint8
	// action is the first action of the spec to try.
	action uint8
	key    uint32
	// detail answers a move's picks.
	detail uint32
}

const (
	// flagAction asks for an action of the spec, not a move of the simulator.
	flagAction = 1 << iota
	// flagExact skips the choice unless something has just its key.
	flagExact
)

const headerSize, choiceSize = 5, 10

// Bytes returns the schedule as an input of a fuzz target.
func (s Schedule) Bytes() []byte {
	b := append(binary.BigEndian.AppendUint16([]byte{version, s.model}, s.start), s.swarm)
	for _, c := range s.choices {
		b = binary.BigEndian.AppendUint32(binary.BigEndian.AppendUint32(append(b, c.flags, c.action), c.key), c.detail)
	}
	return b
}

// Decode reads any bytes that begin with the format's version. Missing ones count as zero.
func Decode(b []byte) (Schedule, error) {
	var head [headerSize]byte
	b = b[copy(head[:], b):]
	if head[0] != version {
		return Schedule{}, formatError(strconv.Itoa(int(head[0])))
	}
	s := Schedule{model: head[1], start: binary.BigEndian.Uint16(head[2:]), swarm: head[4]}
	for len(b) > 0 {
		var c [choiceSize]byte
		b = b[copy(c[:], b):]
		s.choices = append(s.choices, choice{c[0], c[1], binary.BigEndian.Uint32(c[2:]), binary.BigEndian.Uint32(c[6:])})
	}
	return s, nil
}

func formatError(found string) error {
	return fmt.Errorf("the schedule is in format %.10q, and this version of tracefit reads format %d", found, version)
}

// String returns the schedule as one word for a command line.
func (s Schedule) String() string {
	return fmt.Sprintf("%d.%s", version, base64.RawURLEncoding.EncodeToString(s.Bytes()[1:]))
}

// Parse is the reverse of String.
func Parse(text string) (Schedule, error) {
	format, body, _ := strings.Cut(text, ".")
	if format != strconv.Itoa(version) {
		return Schedule{}, formatError(format)
	}
	b, err := base64.RawURLEncoding.DecodeString(body)
	if err != nil || len(b)%choiceSize != headerSize-1 {
		return Schedule{}, errors.New("the schedule is damaged or cut short: copy all of it")
	}
	return Decode(append([]byte{version}, b...))
}

func (s Schedule) with(choices []choice) Schedule {
	s.choices = choices
	return s
}

// randomChoices returns n choices, of which the given share ask for actions of the spec.
func randomChoices(random *rand.Rand, n int, share float64) []choice {
	choices := make([]choice, n)
	for i := range choices {
		choices[i] = choice{action: uint8(random.Uint32()), key: random.Uint32(), detail: random.Uint32()}
		if random.Float64() < share {
			choices[i].flags = flagAction
		}
	}
	return choices
}

// Len counts the choices.
func (s Schedule) Len() int { return len(s.choices) }
