// Package library holds the built-in modules: their TLA+ text, and the operators
// on plain values that they declare NATIVE. The compiler supplies the other native
// operators, which take operators, leave sets unlisted or look at the run.
package library

import (
	"embed"
	"fmt"
	"strings"

	"github.com/tracefit/tracefit/conformance/internal/tla/resolve"
	"github.com/tracefit/tracefit/conformance/internal/tla/syntax"
)

//go:embed modules
var modules embed.FS

// proofLibraries hold theorems, so all that matters of each is what it extends.
var proofLibraries = map[string]string{
	"TLAPS":                 "",
	"NaturalsInduction":     "Integers",
	"WellFoundedInduction":  "NaturalsInduction",
	"FiniteSetTheorems":     "FiniteSets, Functions, WellFoundedInduction",
	"FunctionTheorems":      "FiniteSets, Functions",
	"SequenceTheorems":      "Sequences, Functions",
	"SequenceOpTheorems":    "Sequences, Functions",
	"SequencesExtTheorems":  "SequencesExt, WellFoundedInduction",
	"FiniteSetsExtTheorems": "FiniteSetsExt",
	"FoldsTheorems":         "Folds, FiniteSets",
	"BagsTheorems":          "Bags",
	"GraphTheorems":         "Graphs, Sequences",
	"QuorumTheorems":        "Quorum, Integers, FiniteSets",
}

// Fixed reports whether the built-in module is used even when a file has its name.
// The files of these modules only describe what TLC does in Java.
func Fixed(name string) bool {
	return complete(name) || strings.Contains(" TLCExt Json IOUtils Randomization CSV TLAPS ", " "+name+" ")
}

func complete(name string) bool {
	return strings.Contains(" Naturals Integers Reals Sequences FiniteSets Bags TLC ", " "+name+" ")
}

// Find returns a built-in module.
func Find(name string) (src resolve.Source, ok bool) {
	text, err := modules.ReadFile("modules/" + name + ".tla")
	extends, proofs := proofLibraries[name]
	if proofs {
		if extends != "" {
			extends = "EXTENDS " + extends
		}
		text = fmt.Appendf(nil, "---- MODULE %s ----\n%s\n====", name, extends)
	} else if err != nil {
		return src, false
	}
	m, err := syntax.Parse(&syntax.File{Name: name + ".tla", Text: string(text), BuiltIn: !proofs})
	if err != nil {
		panic(err) // the tests load every module
	}
	return resolve.Source{Module: m, Library: true, Partial: !complete(name)}, true
}

// Names lists the built-in modules.
func Names() []string {
	var names []string
	files, _ := modules.ReadDir("modules")
	for _, f := range files {
		names = append(names, strings.TrimSuffix(f.Name(), ".tla"))
	}
	return names
}
