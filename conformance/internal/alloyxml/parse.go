package alloyxml

import (
	"encoding/xml"
	"errors"
	"io"
)

// element is an XML element. Alloy's format has no text.
type element struct {
	name     string
	line     int
	attrs    []xml.Attr
	children []*element
}

func (e *element) lookup(name string) (string, bool) {
	for _, a := range e.attrs {
		if a.Name.Local == name {
			return a.Value, true
		}
	}
	return "", false
}

func (e *element) attr(name string) string { v, _ := e.lookup(name); return v }

func (e *element) flag(name string) bool { return e.attr(name) == "yes" || e.attr(name) == "true" }

// parents says where each element may stand, which also bounds the nesting.
var parents = map[string]map[string]bool{
	"alloy":    {"": true},
	"instance": {"alloy": true},
	"source":   {"alloy": true},
	"sig":      {"instance": true},
	"field":    {"instance": true},
	"skolem":   {"instance": true},
	"tuple":    {"field": true, "skolem": true},
	"types":    {"field": true, "skolem": true},
	"atom":     {"sig": true, "tuple": true},
	"type":     {"sig": true, "types": true},
}

func parse(r io.Reader) ([]*instance, *Error) {
	root, err := parseTree(r)
	if err != nil {
		return nil, err
	}
	var instances []*instance
	for _, e := range root.children {
		if e.name == "instance" {
			instances = append(instances, &instance{element: e})
		}
	}
	if instances == nil {
		return nil, errorAt(root.line, "no trace: <alloy> holds no <instance>")
	}
	return instances, nil
}

func parseTree(r io.Reader) (*element, *Error) {
	d := xml.NewDecoder(r)
	// The caller has decoded the text, whatever its declaration still says.
	d.CharsetReader = func(_ string, in io.Reader) (io.Reader, error) { return in, nil }
	document := &element{}
	open := []*element{document}
	for {
		line, _ := d.InputPos()
		token, err := d.Token()
		parent := open[len(open)-1]
		var syntax *xml.SyntaxError
		switch {
		case errors.Is(err, io.EOF) && document.children == nil:
			return nil, errorAt(line, "no trace: expected <alloy>")
		case errors.Is(err, io.EOF):
			return document.children[0], nil
		case errors.As(err, &syntax) && syntax.Msg == "unexpected EOF" && parent != document:
			return nil, errorAt(syntax.Line, "the file is cut off inside the <%s> of line %d", parent.name, parent.line)
		case syntax != nil:
			return nil, errorAt(syntax.Line, "bad XML: %s", syntax.Msg)
		case err != nil:
			return nil, errorAt(line, "%v", err)
		}
		switch t := token.(type) {
		case xml.StartElement:
			e := &element{name: t.Name.Local, line: line, attrs: t.Attr}
			switch {
			case parent == document && e.name != "alloy":
				return nil, errorAt(line, "expected <alloy>, found <%s>", e.name)
			case parent == document && document.children != nil:
				return nil, errorAt(line, "a second <alloy>; save each solution to a file of its own")
			case !parents[e.name][parent.name]:
				return nil, errorAt(line, "unexpected <%s> inside <%s>", e.name, parent.name)
			}
			parent.children = append(parent.children, e)
			open = append(open, e)
		case xml.EndElement:
			open = open[:len(open)-1]
		case xml.CharData:
			if at, found := strayText(t); found && parent.name != "source" {
				return nil, errorAt(line+at, "unexpected text between elements")
			}
		}
	}
}

// strayText finds the first character that is not a space, and returns the number of lines before it.
func strayText(text []byte) (lines int, found bool) {
	for _, r := range string(text) {
		switch r {
		case '\n':
			lines++
		case ' ', '\t', '\r', '\ufeff':
		default:
			return lines, true
		}
	}
	return 0, false
}
