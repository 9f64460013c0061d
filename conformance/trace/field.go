package trace

import (
	"math/bits"
	"strings"
)

// A field is one of a log line's known keys, or a set of them.
type field uint16

const (
	fieldAction field = 1 << iota
	fieldArgs
	fieldState
	fieldInit
	fieldConstants
	fieldNode
	fieldClock
	fieldStart
	fieldEnd
	fieldInstance
	fieldComplete
	fieldVersion
	fieldSpec
	fieldStates
	fieldLabel
	fieldLoop

	// exportFields count only in a log whose header has "states":true.
	exportFields  = fieldLabel | fieldLoop
	contentFields = fieldAction | fieldArgs | fieldState | exportFields
	// stepFields make a line a step.
	stepFields = contentFields | fieldNode | fieldClock | fieldStart | fieldEnd
)

var fieldNames = [...]string{"action", "args", "state", "init", "constants", "node", "clock", "start", "end",
	"instance", "complete", "tracefit", "spec", "states", "label", "loop"}

func (f field) String() string { return fieldNames[bits.TrailingZeros16(uint16(f))] }

// fieldNamed returns 0 for a key that is not known.
func fieldNamed(key []byte) field {
	for i := range fieldNames {
		if name := fieldNames[i]; len(name) == len(key) && name[0] == key[0] && name == string(key) {
			return 1 << i
		}
	}
	return 0
}

// accepts reports whether the field's value can begin with the byte c.
func (f field) accepts(c byte) bool {
	number := c == '-' || c-'0' < 10
	switch f {
	case fieldAction:
		return c == '"'
	case fieldArgs:
		return c == '{' || c == '['
	case fieldState, fieldInit, fieldConstants:
		return c == '{'
	case fieldClock:
		return c == '{' || number
	case fieldComplete:
		return c == 't'
	}
	return c == '"' || number
}

// resembledField returns the field of which key looks like a misspelling. A
// changed letter does not count, since that gives honest words: stage, stats,
// block, mode.
func resembledField(key string) field {
	key = strings.ToLower(strings.TrimSpace(key))
	if key == "arguments" {
		return fieldArgs
	}
	for f := fieldAction; f <= fieldComplete; f <<= 1 {
		name := f.String()
		if key == name || key == name+"s" && f <= fieldState {
			return f
		}
		for i := range len(name) {
			swapped := i > 0 && key == name[:i-1]+name[i:i+1]+name[i-1:i]+name[i+1:]
			dropped, doubled := key == name[:i]+name[i+1:], key == name[:i+1]+name[i:]
			if swapped || doubled || dropped && f <= fieldConstants {
				return f
			}
		}
	}
	return 0
}
