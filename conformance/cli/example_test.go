package cli_test

import (
	"context"
	"fmt"
	"os"
	"strings"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/cli"
)

type lamp struct{ On bool }

var lampSpec = conformance.Define("Lamp", func(struct{}) (conformance.Definition[lamp], error) {
	return conformance.Definition[lamp]{
		Init:    func(x *conformance.Step[lamp]) { x.Next(lamp{}) },
		Actions: []conformance.Action[lamp]{{Name: "Flip", Do: func(x *conformance.Step[lamp], s lamp) { x.Next(lamp{!s.On}) }}},
	}, nil
})

// A program's main would call app.Main.
func Example() {
	app := cli.App{Name: "lampcheck", Specs: []*conformance.Spec{lampSpec}}
	log := strings.NewReader(`{"action":"Flip","state":{"On":true}}`)
	code := app.Run(context.Background(), []string{"check", "lamp", "-", "--json"}, log, os.Stdout, os.Stderr)
	fmt.Println("exit code", code)
	// Output:
	// {"file":"-","verdict":"conforms","events":1}
	// exit code 0
}
