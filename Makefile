GOLANGCI := github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0
FUZZTIME ?= 2m

.PHONY: build test lint race fuzz mutants bench golden

build:
	CGO_ENABLED=0 go build ./...

test:
	go test ./...

lint:
	@unformatted=$$(gofmt -l .); test -z "$$unformatted" || { echo "not formatted: $$unformatted"; exit 1; }
	go vet ./...
	go run $(GOLANGCI) run ./...

# The packages left out run on one goroutine, or only start other programs.
race:
	TRACEFIT_SHARED= go test -race ./impl/... ./conformance ./conformance/cli ./conformance/conformtest ./conformance/emit ./conformance/trace ./conformance/tla
	TRACEFIT_SHARED= TRACEFIT_SEEDS=1 go test -race -run Linearizable ./conformance/suites/...

fuzz:
	go run ./tools/fuzz -time $(FUZZTIME)

mutants:
	go run ./tools/mutants

bench:
	go run ./tools/bench $(BENCHFLAGS)

golden:
	@test -n "$(TRACEFIT_SHARED)" -a -n "$(TLA2TOOLS)" -a -n "$(ALLOY_JAR)" || { echo "set TRACEFIT_SHARED, TLA2TOOLS and ALLOY_JAR"; exit 1; }
	for script in $$(find traces conformance -name regenerate.sh); do \
		TRACEFIT_SHARED=$(abspath $(TRACEFIT_SHARED)) TLA2TOOLS=$(abspath $(TLA2TOOLS)) ALLOY_JAR=$(abspath $(ALLOY_JAR)) $$script || exit 1; \
	done
