package search

import "slices"

// Summary is the outcome of many sessions.
type Summary struct {
	Err error
	// Stopped names the limit that cut the search, which had got to the event At.
	Stopped string
	At      *Item
	// Branchiest is the action that had the most alternatives, Branches, if the search was cut.
	Branchiest string
	Branches   int
	// Retry lists the instances that need an exact pass.
	Retry []string

	// Instances counts those that were judged, and Rejected those that surely do not conform.
	Instances, Rejected int
	// Rejection is the earliest, sure ones first. It is not sure if Cut is set.
	// Ordered says that the file is its instance's order, so that no later line can undo it.
	Rejection    *Rejection
	Cut, Ordered bool
	Instance     string
	// Path leads to the rejection, or else ends the last instance.
	Path []Taken

	Open     []string
	Coverage *Coverage
}

func (s *Summary) noteBranching(st *Stepper) { s.Branchiest, s.Branches = st.Branchiest() }

// Merge adds o to s.
func (s *Summary) Merge(o *Summary) {
	if s.Err == nil {
		s.Err = o.Err
	}
	if o.Branchiest != "" && (s.Branchiest == "" || o.Branches > s.Branches) {
		s.Branchiest, s.Branches = o.Branchiest, o.Branches
	}
	if s.Stopped == "" {
		s.Stopped, s.At = o.Stopped, o.At
	}
	s.Retry = append(s.Retry, o.Retry...)
	s.Instances += o.Instances
	s.Rejected += o.Rejected
	switch {
	case o.Rejection != nil && (s.Rejection == nil || s.Cut && !o.Cut || s.Cut == o.Cut && o.Rejection.before(s.Rejection)):
		s.Rejection, s.Cut, s.Ordered, s.Instance, s.Path = o.Rejection, o.Cut, o.Ordered, o.Instance, o.Path
	case s.Rejection == nil && lastIndex(o.Path) > lastIndex(s.Path):
		s.Path = o.Path
	}
	for _, name := range o.Open {
		if !slices.Contains(s.Open, name) {
			s.Open = append(s.Open, name)
		}
	}
	if s.Coverage == nil {
		s.Coverage = o.Coverage
	} else if o.Coverage != nil {
		s.Coverage.merge(o.Coverage)
	}
}

func (r *Rejection) before(o *Rejection) bool {
	return r.Item.Index < o.Item.Index || r.Item.Index == o.Item.Index && r.Item.Line < o.Item.Line
}

func lastIndex(path []Taken) int {
	index := -1
	for _, t := range path {
		index = max(index, t.Index)
	}
	return index
}
