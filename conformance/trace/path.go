package trace

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/tracefit/tracefit/conformance/internal/val"
	"github.com/tracefit/tracefit/conformance/value"
)

// ParseObservation reads a key of a log's state, such as "pc[2]",
// "scheduler.height" or "link[1, 2].up", and pairs it with v.
func ParseObservation(key string, v value.Value) (Observation, error) {
	name, rest := cutName(key)
	o := Observation{Variable: name, Value: v}
	ok := name != ""
	for ok && rest != "" {
		var step value.Value
		switch rest[0] {
		case '.':
			name, rest = cutName(rest[1:])
			step, ok = bareKey(name), name != ""
		case '[':
			step, rest, ok = cutIndex(rest[1:])
		default:
			ok = false
		}
		o.Path = append(o.Path, step)
	}
	if !ok {
		return Observation{}, fmt.Errorf("%.80q is not a variable or a path such as pc[2] or scheduler.height", key)
	}
	return o, nil
}

func cutName(text string) (name, rest string) {
	end := 0
	for end < len(text) && text[end] != '.' && text[end] != '[' && text[end] != ']' {
		end++
	}
	return strings.TrimSpace(text[:end]), text[end:]
}

// bareKey reads a key without quotes. Only an integer as it prints is one, so
// that an identifier such as 007 keeps its zeros.
func bareKey(text string) value.Value {
	if text == "TRUE" || text == "FALSE" {
		return val.Bool(text == "TRUE")
	}
	digits := strings.TrimPrefix(text, "-")
	if text == "0" || digits != "" && digits[0] != '0' && !strings.ContainsFunc(digits, func(c rune) bool { return c < '0' || c > '9' }) {
		if n, err := strconv.ParseInt(text, 10, 64); err == nil {
			return val.Int(n)
		}
		if n, err := strconv.ParseUint(text, 10, 64); err == nil {
			return val.Uint(n)
		}
		if v, err := val.Parse(text); err == nil {
			return v
		}
	}
	return val.Text(text)
}

// cutIndex reads keys up to a closing bracket. Several make a tuple, as in TLA+.
func cutIndex(text string) (key value.Value, rest string, ok bool) {
	var keys []value.Value
	for {
		if text = strings.TrimLeft(text, " "); text == "" {
			return key, "", false
		}
		if strings.IndexByte(`"<{[(`, text[0]) >= 0 {
			v, n, err := val.ParsePrefix(text)
			if err != nil {
				return key, "", false
			}
			key, text = val.Loosen(v, false), strings.TrimLeft(text[n:], " ")
		} else {
			end := strings.IndexAny(text, ",[]")
			if end <= 0 {
				return key, "", false
			}
			key, text = bareKey(strings.TrimRight(text[:end], " ")), text[end:]
		}
		if rest, ok = strings.CutPrefix(text, "]"); ok {
			if keys != nil {
				key = val.Seq(append(keys, key))
			}
			return key, rest, true
		}
		if text, ok = strings.CutPrefix(text, ","); !ok {
			return key, "", false
		}
		keys = append(keys, key)
	}
}

// Key prints the variable and path as ParseObservation reads them.
func (o Observation) Key() string {
	key := o.Variable
	for _, step := range o.Path {
		if name, ok := step.Text(); ok && val.IsName(name) && name != "TRUE" && name != "FALSE" {
			if step.Kind() == val.KindModel {
				key += "[" + name + "]"
			} else {
				key += "." + name
			}
		} else {
			key += "[" + val.Tighten(step).String() + "]"
		}
	}
	return key
}

// String describes the event in one short line, such as "Send(to=2) by n1".
func (e *Event) String() string {
	var b strings.Builder
	switch {
	case e.Kind == KindInit:
		b.WriteString("initial state")
	case e.Kind == KindComplete:
		b.WriteString("end of the run")
	case e.Kind == KindLoop:
		fmt.Fprintf(&b, "back to state %d", e.Loop)
	case e.Action == "":
		b.WriteString("any action")
	default:
		b.WriteString(e.Action)
	}
	if len(e.Args) > 0 && e.Kind == KindStep {
		args := make([]string, len(e.Args))
		for i, a := range e.Args {
			if args[i] = val.Brief(a.Value); a.Name != "" {
				args[i] = a.Name + "=" + args[i]
			}
		}
		b.WriteString("(" + strings.Join(args, ", ") + ")")
	}
	if e.Node != "" {
		b.WriteString(" by " + e.Node)
	}
	if e.Instance != "" {
		b.WriteString(" in " + e.Instance)
	}
	return b.String()
}
