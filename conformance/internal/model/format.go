package model

import (
	"fmt"
	"strings"

	"github.com/tracefit/tracefit/conformance/internal/val"
)

func (p Pos) String() string {
	switch {
	case p.File == "":
		return ""
	case p.Column == 0:
		return fmt.Sprintf("%s:%d", p.File, p.Line)
	}
	return fmt.Sprintf("%s:%d:%d", p.File, p.Line, p.Column)
}

func (a *Action) String() string { return call(a.Name, a.Params) }

// String prints the step as Action(param=value, ...).
func (s Step) String() string {
	if s.Action == nil {
		return "(stutter)"
	}
	var args []string
	for i, v := range s.Args {
		if v.Kind() != val.KindInvalid {
			args = append(args, s.Action.Params[i]+"="+val.Brief(v))
		}
	}
	return call(s.Action.Name, args)
}

func call(name string, args []string) string {
	if len(args) == 0 {
		return name
	}
	return name + "(" + strings.Join(args, ", ") + ")"
}
