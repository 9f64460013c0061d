package trace

import (
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
)

// Mapping says where the parts of an event are in a JSON log that was not
// written for tracefit. It is the [log] table of a model file.
//
// Each value names a field, with dots for nesting: "peer.id". A part left empty
// is read from the field of its own name, and "-" says that the log has none;
// but once Action is set, an instance, clock or time is read only if named.
// Naming a field that no event has is an error, unless the name ends in "?".
//
// A line's JSON may follow a text prefix. Lines without JSON, and those without
// the action's field, are unrelated and skipped.
type Mapping struct {
	// Prefix is a regular expression. If it is set, only lines that it matches
	// count, their JSON comes after the match, and its named groups are fields.
	Prefix string `toml:"prefix"`
	// Match keeps only the lines whose fields have these values, compared as text.
	Match map[string]string `toml:"match"`

	Action string `toml:"action"`
	// Actions gives the spec's name for values of the action's field. Other
	// values stand for themselves, unless they match a pattern of Ignore, in
	// which * is any text.
	Actions map[string]string `toml:"actions"`
	Ignore  []string          `toml:"ignore"`

	// Args gives the field of each parameter, and State that of each variable or
	// path. A path may use fields, as in "pc[{peer.id}]". The key "*" takes all
	// the members of an object. "Vote:term" limits a key to one action.
	Args  map[string]string `toml:"args"`
	State map[string]string `toml:"state"`

	Node     string `toml:"node"`
	Instance string `toml:"instance"`
	Clock    string `toml:"clock"`
	Start    string `toml:"start"`
	End      string `toml:"end"`
	// Seconds says that numeric times are seconds, with fractions, as zap writes them.
	Seconds bool `toml:"seconds"`
}

// A source is one field of the log's lines that a mapping reads.
type source struct {
	path string
	// raw is its JSON on the current line, or nil.
	raw []byte
	// parent says that other sources lie within it, and wanted that it is read itself.
	parent, wanted bool
}

// A rule fills one part of an event from a source.
type rule struct {
	key  string // the field, parameter or path
	only string // the one action to which the rule applies, if any
	from *source
	// The path is literals[0], holes[0], literals[1] and so on.
	literals []string
	holes    []*source
	// A rule that is assumed was not asked for. One that is required must be
	// used in some event to which it applied.
	assumed, required, applied, used bool
}

type condition struct {
	from *source
	want string
}

var (
	hole       = regexp.MustCompile(`\{([^{}]+)\}`)
	actionOnly = regexp.MustCompile(`^([\w!]+):(.*)$`)
)

func (m *Mapping) compile() (*mapper, error) {
	c := &mapper{sources: map[string]*source{}, rename: m.Actions, renamed: m.Action != ""}
	var err error
	if m.Prefix != "" {
		if c.prefix, err = regexp.Compile(m.Prefix); err != nil {
			return nil, fmt.Errorf("the mapping's prefix: %w", err)
		}
	}
	if len(m.Ignore) > 0 {
		patterns := make([]string, len(m.Ignore))
		for i, p := range m.Ignore {
			patterns[i] = strings.ReplaceAll(regexp.QuoteMeta(p), `\*`, ".*")
		}
		if c.ignore, err = regexp.Compile(`(?s)^(?:` + strings.Join(patterns, "|") + `)$`); err != nil {
			return nil, fmt.Errorf("the mapping's ignore: %w", err)
		}
	}
	for _, path := range slices.Sorted(maps.Keys(m.Match)) {
		c.match = append(c.match, condition{c.source(path), m.Match[path]})
	}
	if c.args, err = c.rules("args", m.Args); err != nil {
		return nil, err
	}
	if c.state, err = c.rules("state", m.State); err != nil {
		return nil, err
	}

	parts := [][2]string{{"action", m.Action}, {"node", m.Node}, {"instance", m.Instance}, {"clock", m.Clock}, {"start", m.Start}, {"end", m.End}}
	for _, part := range parts {
		if part[1] != "" && part[1] != "-" {
			c.parts = append(c.parts, c.rule(part[0], part[1]))
		}
	}
	// A field that the mapping uses for something else has lost its usual meaning.
	assume := func(rules []*rule, key, path string) []*rule {
		if s := c.sources[path]; s != nil && (s.wanted || s.parent) && !c.onlyLooks(s) {
			return rules
		}
		return append(rules, &rule{key: key, from: c.source(path), assumed: true})
	}
	for _, part := range parts {
		// A foreign log's "start" or "instance" may mean anything, and could excuse a bad step.
		if part[1] == "" && (!c.renamed || part[0] == "node") {
			c.parts = assume(c.parts, part[0], part[0])
		}
	}
	if m.Args == nil {
		c.args = assume(nil, "*", "args")
	}
	if m.State == nil {
		c.state = assume(nil, "*", "state")
	}
	if i := slices.IndexFunc(c.parts, func(r *rule) bool { return r.key == "action" }); i >= 0 {
		c.action = c.parts[i]
		c.parts = slices.Delete(c.parts, i, i+1)
	}
	c.version, c.init, c.complete = c.source("tracefit"), c.source("init"), c.source("complete")
	return c, nil
}

// onlyLooks reports whether no rule takes a value from s, or from within it.
// The node's field is an exception: it is often an argument as well.
func (c *mapper) onlyLooks(s *source) bool {
	return s.path == "node" && !s.parent || !slices.ContainsFunc(slices.Concat(c.parts, c.args, c.state), func(r *rule) bool {
		return r.from == s || strings.HasPrefix(r.from.path, s.path+".")
	})
}

func (c *mapper) source(path string) *source {
	at := func(path string) *source {
		if c.sources[path] == nil {
			c.sources[path] = &source{path: path}
			c.all = append(c.all, c.sources[path])
		}
		return c.sources[path]
	}
	for i := range len(path) {
		if path[i] == '.' {
			at(path[:i]).parent = true
		}
	}
	s := at(path)
	s.wanted = true
	return s
}

func (c *mapper) rule(key, path string) *rule {
	path, optional := strings.CutSuffix(path, "?")
	return &rule{key: key, from: c.source(path), required: !optional}
}

func (c *mapper) rules(table string, fields map[string]string) ([]*rule, error) {
	var rules []*rule
	for _, key := range slices.Sorted(maps.Keys(fields)) {
		if fields[key] == "-" {
			continue
		}
		r := c.rule(key, fields[key])
		if m := actionOnly.FindStringSubmatch(key); m != nil {
			r.only, r.key = m[1], strings.TrimSpace(m[2])
		}
		if r.key == "" || r.from.path == "" {
			return nil, fmt.Errorf("the mapping's %s has an empty key or field: %q = %q", table, key, fields[key])
		}
		if table == "state" && r.key != "*" {
			if _, err := ParseObservation(hole.ReplaceAllString(r.key, "1"), Observation{}.Value); err != nil {
				return nil, fmt.Errorf("the mapping's state: %w", err)
			}
			r.literals = hole.Split(r.key, -1)
			for _, m := range hole.FindAllStringSubmatch(r.key, -1) {
				r.holes = append(r.holes, c.source(m[1]))
			}
		}
		rules = append(rules, r)
	}
	// A rule for one action comes first, and hides the general one with its key.
	slices.SortStableFunc(rules, func(a, b *rule) int { return cmp.Compare(b.only, a.only) })
	return rules, nil
}
