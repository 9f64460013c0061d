package trace

import "github.com/tracefit/tracefit/conformance/value"

// Config is a TLC configuration: the contents of a .cfg file.
type Config struct {
	// File names the source in messages.
	File string
	// Constants holds each NAME = VALUE. A name may be that of a definition too.
	Constants map[string]value.Value
	// Overrides holds each NAME <- OTHER, and each assignment limited to one module.
	Overrides []Override

	Specification, Init, Next      string
	Invariants, Properties         []string
	Constraints, ActionConstraints []string
	Symmetry, View                 string
	Postconditions                 []string
	// AllowDeadlock is CHECK_DEADLOCK FALSE.
	AllowDeadlock bool
	// Lines gives the line on which each name above first occurs.
	Lines map[string]int
}

// Override replaces a constant or definition by another definition (With) or by a value.
// Module, if set, limits it to that module, as in Nat <- [Other] SmallNat.
type Override struct {
	Name, Module, With string
	Value              value.Value
}
