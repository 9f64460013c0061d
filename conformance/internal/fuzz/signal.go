package fuzz

// Go's fuzzer keeps an input only if it reaches new code, and has no other way
// to be told of progress. So each feature of the spec's behaviour is given code
// of its own to reach. The compiler copies a generic function for each shape of
// its type argument, so the lines below become 256 leaves of 8 branches each.

// Signal shows the features of a run to Go's fuzzer.
func (r *Run) Signal() {
	for feature := range r.features {
		fan4[[1]byte](feature)
	}
}

type branches = [4]func(uint64) int

func fan4[T any](n uint64) int {
	return branches{fan3[[1]T], fan3[[2]T], fan3[[3]T], fan3[[4]T]}[n%4](n / 4)
}

func fan3[T any](n uint64) int {
	return branches{fan2[[1]T], fan2[[2]T], fan2[[3]T], fan2[[4]T]}[n%4](n / 4)
}

func fan2[T any](n uint64) int {
	return branches{fan1[[1]T], fan1[[2]T], fan1[[3]T], fan1[[4]T]}[n%4](n / 4)
}

func fan1[T any](n uint64) int {
	return branches{leaf[[1]T], leaf[[2]T], leaf[[3]T], leaf[[4]T]}[n%4](n / 4)
}

//go:noinline
func leaf[T any](n uint64) int {
	switch n % 8 {
	case 0:
		return 2
	case 1:
		return 3
	case 2:
		return 5
	case 3:
		return 7
	case 4:
		return 11
	case 5:
		return 13
	case 6:
		return 17
	}
	return 0
}
