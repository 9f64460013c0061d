package trace

import (
	"bytes"
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"

	"github.com/tracefit/tracefit/conformance/internal/jsonval"
	"github.com/tracefit/tracefit/conformance/internal/suggest"
	"github.com/tracefit/tracefit/conformance/internal/val"
)

// A mapper rewrites the lines of one foreign log as ours.
type mapper struct {
	prefix, ignore *regexp.Regexp
	match          []condition
	rename         map[string]string
	// renamed says that the action has a field of the mapping's choosing, so
	// fields named init and complete are not taken to be ours.
	renamed bool

	sources                 map[string]*source
	all                     []*source
	version, init, complete *source
	action                  *rule // nil if the log has no actions
	parts, args, state      []*rule

	json      jsonval.Scanner
	path, out []byte
	// The counts and the names of other fields explain a mapping that found nothing.
	objects, matched, events int
	others                   map[string]bool
}

var (
	objectStart = regexp.MustCompile(`\{\s*"`)
	// remains matches the end of an object that has lost its beginning.
	remains = regexp.MustCompile(`":.*\}$`)
)

// rewrite returns the line in our format, or nil if it is unrelated.
func (c *mapper) rewrite(line []byte, unterminated bool) ([]byte, error) {
	for _, s := range c.all {
		s.raw = nil
	}
	object, err := c.extract(line, unterminated)
	if object == nil || err != nil {
		return nil, err
	}
	if c.objects++; c.version.raw != nil {
		return object, nil
	}
	for _, m := range c.match {
		if m.from.raw == nil || c.text(m.from.raw) != m.want {
			return nil, nil
		}
	}
	c.matched++

	action := ""
	switch {
	case c.action != nil && given(c.action.from.raw):
		name := c.text(c.action.from.raw)
		var listed bool
		if action, listed = c.rename[name]; !listed {
			if action = name; name == "" || c.ignore != nil && c.ignore.MatchString(name) {
				return nil, nil
			}
		}
	case !c.renamed && (c.init.raw != nil || c.complete.raw != nil):
		return object, nil
	case c.action != nil && !c.action.assumed && c.action.required:
		return nil, nil
	case !slices.ContainsFunc(c.args, (*rule).present) && !slices.ContainsFunc(c.state, (*rule).present):
		return nil, nil
	}
	c.events++
	return c.build(action)
}

func given(raw []byte) bool { return raw != nil && string(raw) != "null" }

// present reports whether the line has the rule's field. An unrelated field
// that is merely called state or args, such as "state":"idle", does not count.
func (r *rule) present() bool {
	raw := r.from.raw
	if r.key == "*" && given(raw) {
		return !r.assumed || raw[0] == '{' || raw[0] == '[' && r.from.path == "args"
	}
	return r.key != "*" && raw != nil
}

// text returns the contents of a JSON string, and other JSON as it is.
func (c *mapper) text(raw []byte) string {
	if raw[0] == '"' {
		c.json.Reset(raw)
		if text := c.json.String(); c.json.Err() == nil {
			return text
		}
	}
	return c.json.Intern(raw)
}

// extract finds the line's JSON object and fills the sources from it.
func (c *mapper) extract(line []byte, unterminated bool) ([]byte, error) {
	from := 0
	if c.prefix != nil {
		m := c.prefix.FindSubmatchIndex(line)
		if m == nil {
			return nil, nil
		}
		from = m[1]
		for i, name := range c.prefix.SubexpNames() {
			if s := c.sources[name]; s != nil && m[2*i] >= 0 {
				s.raw = captured(string(line[m[2*i]:m[2*i+1]]))
			}
		}
	}
	start := from + bytes.IndexByte(line[from:], '{')
	if start < from || !bytes.HasPrefix(line[start:], []byte(`{"`)) {
		at := objectStart.FindIndex(line[from:])
		switch {
		case at != nil:
			start = from + at[0]
		case remains.Match(line[from:]) || bytes.IndexByte(line, 0) >= 0 && !unterminated:
			return nil, errors.New("the line is damaged: its JSON has lost its beginning")
		case unterminated && (bytes.HasSuffix(line, []byte("{")) || bytes.HasSuffix(line, []byte{0})):
			return nil, &jsonval.Error{Message: "the JSON is missing", Truncated: true}
		default:
			return nil, nil
		}
	}

	c.json.Reset(line[start:])
	c.path = c.path[:0]
	c.walk(line[start:])
	if err := c.json.Err(); err != nil {
		return nil, err
	}
	end := start + c.json.Offset()
	if bytes.Contains(line[from:start], []byte(`":`)) || bytes.ContainsAny(line[end:], `{}"`) {
		return nil, errors.New("the line is damaged: it has more JSON than one object; if that is right, set the mapping's prefix to skip the rest")
	}
	return line[start:end], nil
}

// captured turns a group of the prefix into JSON.
func captured(text string) []byte {
	if bareKey(text).Kind() == val.KindInt {
		return []byte(text)
	}
	return jsonval.AppendString(nil, text)
}

// walk reads an object whose own path, with its dot, is c.path.
func (c *mapper) walk(text []byte) {
	s, base := &c.json, len(c.path)
	for more := s.Object(); more; more = s.Next('}') {
		c.path = append(c.path[:base], s.Key()...)
		found, first := c.sources[string(c.path)], s.Peek()
		start := s.Offset()
		if found == nil {
			c.remember()
		}
		if found != nil && found.parent && first == '{' {
			c.path = append(c.path, '.')
			c.walk(text)
		} else {
			s.Skip()
		}
		if found != nil && found.wanted && s.Err() == nil {
			raw := text[start:s.Offset()]
			if found.raw != nil && !bytes.Equal(found.raw, raw) {
				s.Failf("the field %q occurs twice, with different values", found.path)
			}
			found.raw = raw
		}
	}
}

func (c *mapper) remember() {
	const most = 200
	if len(c.others) < most && !c.others[string(c.path)] {
		if c.others == nil {
			c.others = map[string]bool{}
		}
		c.others[string(c.path[:min(len(c.path), 80)])] = true
	}
}

func (c *mapper) build(action string) ([]byte, error) {
	b := appendText(append(c.out[:0], '{'), "action", action)
	for _, r := range c.parts {
		if r.applied = true; given(r.from.raw) {
			b, r.used = append(jsonval.AppendKey(b, r.key), r.from.raw...), true
		}
	}
	b, err := c.appendMembers(jsonval.AppendKey(b, "args"), c.args, action)
	if err == nil {
		b, err = c.appendMembers(jsonval.AppendKey(b, "state"), c.state, action)
	}
	c.out = append(b, '}')
	return c.out, err
}

func (c *mapper) appendMembers(b []byte, rules []*rule, action string) ([]byte, error) {
	b = append(b, '{')
	for i, r := range rules {
		hides := func(o *rule) bool { return o.only == action && o.key == r.key }
		if r.only != action && (r.only != "" || slices.ContainsFunc(rules[:i], hides)) {
			continue
		}
		if r.applied = true; !r.present() {
			continue
		}
		r.used = true
		switch raw := r.from.raw; {
		case r.key != "*":
			key, err := c.fill(r)
			if err != nil {
				return nil, err
			}
			b = append(jsonval.AppendKey(b, key), raw...)
		case raw[0] == '{':
			if members := bytes.TrimSpace(raw[1 : len(raw)-1]); len(members) > 0 {
				b = append(jsonval.Comma(b), members...)
			}
		case raw[0] == '[' && len(rules) == 1:
			return append(b[:len(b)-1], raw...), nil
		default:
			return nil, fmt.Errorf("the mapping takes the members of %q, which is %.24s and not an object", r.from.path, raw)
		}
	}
	return append(b, '}'), nil
}

// fill returns the rule's key with the line's fields in its holes.
func (c *mapper) fill(r *rule) (string, error) {
	if r.holes == nil {
		return r.key, nil
	}
	key := r.literals[0]
	for i, h := range r.holes {
		if !given(h.raw) {
			return "", fmt.Errorf("the line has %q but not %q, which the mapping's %s needs", r.from.path, h.path, r.key)
		}
		// Loggers quote numbers freely, so "2" is the key 2, as it is in an object.
		switch h.raw[0] {
		case 't', 'f':
			key += val.Bool(h.raw[0] == 't').String()
		case '{', '[':
			return "", fmt.Errorf("the mapping's %s needs a number or a string in %q, found %.24s", r.key, h.path, h.raw)
		default:
			key += bareKey(c.text(h.raw)).String()
		}
		key += r.literals[i+1]
	}
	return key, nil
}

// unused reports a mapping, or part of one, that matched nothing in the whole log.
func (c *mapper) unused() error {
	others := slices.Sorted(maps.Keys(c.others))
	const none = "the mapping matches no line: "
	switch {
	case c.events > 0:
	case c.objects == 0 && c.prefix != nil:
		return fmt.Errorf(none+"none has JSON after the prefix %s", c.prefix)
	case c.objects == 0:
		return errors.New(none + "none has a JSON object")
	case c.matched == 0 && c.match != nil:
		return fmt.Errorf(none+"none of %d has the values in match", c.objects)
	case c.action == nil:
		return fmt.Errorf(none+"none of %d has a field of args or state", c.matched)
	default:
		path := c.action.from.path
		return fmt.Errorf(none+"none of %d has the field %q with an action that is not ignored%s", c.matched, path, suggest.Hint(path, others))
	}
	for _, r := range slices.Concat(c.parts, c.args, c.state) {
		if r.required && r.applied && !r.used {
			return fmt.Errorf("the mapping reads %s from the field %q, which no event has (write %q if that can be right)%s",
				r.key, r.from.path, r.from.path+"?", suggest.Hint(r.from.path, others))
		}
	}
	return nil
}
