// Package junit writes results as JUnit XML, for CI systems.
package junit

import (
	"encoding/xml"
	"fmt"
	"io"
	"time"

	"github.com/tracefit/tracefit/conformance"
	"github.com/tracefit/tracefit/conformance/internal/printable"
)

// Case is one checked trace.
type Case struct {
	Name    string
	Result  conformance.Result
	Elapsed time.Duration
}

type suite struct {
	XMLName  xml.Name   `xml:"testsuite"`
	Name     string     `xml:"name,attr"`
	Tests    int        `xml:"tests,attr"`
	Failures int        `xml:"failures,attr"`
	Errors   int        `xml:"errors,attr"`
	Time     string     `xml:"time,attr"`
	Cases    []testcase `xml:"testcase"`
}

type testcase struct {
	Name      string   `xml:"name,attr"`
	Classname string   `xml:"classname,attr"`
	File      string   `xml:"file,attr"`
	Line      int      `xml:"line,attr,omitempty"`
	Time      string   `xml:"time,attr"`
	Failure   *problem `xml:"failure"`
	Error     *problem `xml:"error"`
}

type problem struct {
	Type    string `xml:"type,attr"`
	Message string `xml:"message,attr"`
	Report  string `xml:",chardata"`
}

// Write writes a test case per trace. An undecided one is an error, not a skip, so that it cannot pass.
func Write(w io.Writer, spec string, cases []Case) error {
	s := suite{Name: spec, Tests: len(cases)}
	var total time.Duration
	for _, c := range cases {
		r := c.Result
		tc := testcase{Name: printable.Line(c.Name), Classname: spec, File: printable.Line(r.File), Time: seconds(c.Elapsed)}
		switch {
		case r.Verdict == conformance.Violation:
			tc.Line, tc.Failure = r.Failure.Line, &problem{string(r.Failure.Kind), printable.Line(r.Failure.Message), r.String()}
			s.Failures++
		case r.Verdict != conformance.Conforms:
			tc.Error = &problem{string(r.Verdict), printable.Line(r.Err.Error()), r.String()}
			s.Errors++
		}
		s.Cases, total = append(s.Cases, tc), total+c.Elapsed
	}
	s.Time = seconds(total)
	text, err := xml.MarshalIndent(struct {
		XMLName xml.Name `xml:"testsuites"`
		Suite   suite
	}{Suite: s}, "", "  ")
	if err == nil {
		_, err = fmt.Fprintf(w, "%s%s\n", xml.Header, text)
	}
	return err
}

func seconds(d time.Duration) string { return fmt.Sprintf("%.3f", d.Seconds()) }
