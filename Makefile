# `make test` runs every check, and first installs the tools that it lacks.

GOLANGCI_LINT_VERSION := v2.15.0
APIDIFF_VERSION := v0.0.0-20261121134650-e1094eeca1b5
TEMPL_VERSION := $(shell go list -m -f '{{.Version}}' github.com/a-h/templ)

BIN := .tools/bin
NODE_BIN := .tools/node_modules/.bin
# An empty file stands for each installed version, so that a new pin installs again.
TEMPL := $(BIN)/.templ-$(TEMPL_VERSION)
GOLANGCI_LINT := $(BIN)/.golangci-lint-$(GOLANGCI_LINT_VERSION)
APIDIFF := $(BIN)/.apidiff-$(APIDIFF_VERSION)
NODE_TOOLS := .tools/node_modules/.package-lock.json

GO_FOLDERS := cmd diagram importers migrations static store web
BROWSER_TESTS := ./cmd/eulermark/internal/browsertest
DURABILITY_TESTS := ./cmd/eulermark/internal/durabilitytest

.PHONY: build dist test-install test test-api promise test-go test-js test-browser test-durability test-long lint lint-go lint-generated lint-browser generate format fuzz bench chromium

build:
	go build -o eulermark ./cmd/eulermark

VERSION = $(shell git describe --tags --always --dirty)
RELEASE = eulermark-$(VERSION)-$(shell go env GOOS)-$(shell go env GOARCH)

dist:
	rm -rf .dist && mkdir -p .dist/$(RELEASE)
	go build -trimpath -ldflags '-s -X main.stampedVersion=$(VERSION)' -o .dist/$(RELEASE)/eulermark ./cmd/eulermark
	cp -R README.md docs .dist/$(RELEASE)
	mkdir .dist/$(RELEASE)/web && cp web/openapi.yaml .dist/$(RELEASE)/web
	.tools/notices > .dist/$(RELEASE)/THIRD-PARTY-NOTICES.txt
	tar -C .dist -czf .dist/$(RELEASE).tar.gz $(RELEASE)

# Installs the last commit in three ways, and uses each. SQLite is compiled afresh the first time.
test-install:
	go test -count=1 -timeout 30m -v ./cmd/eulermark/internal/installtest -install

test: lint test-api test-go test-js test-browser test-durability

# They start first, or the last of them would run alone while the other cores wait.
SLOW_PACKAGES := ./web ./store

# The race detector makes these up to ten times slower, and they do one thing at a time: large inputs, pictures and
# long histories. So they run without it, as do the tests of package importers, which starts no goroutine.
BULK_TESTS := RequestsAtALimit NoSharedReplyHas NoFormOfAShare OwnersFilesTakeATitle NoAddressBypasses \
	UndoAndRedoRetrace UndoingStepsInAnyOrder HistoryIsLimited BusyMemberPushesOut DiagramsSizeIsLimited
BULK_PATTERN = $(shell echo $(BULK_TESTS) | tr ' ' '|')

# With the first variable set, a client that is missing fails its test instead of skipping it.
# The second spares each package the second that the race detector sleeps at its end. lint-go runs vet.
test-go: export EULERMARK_TEST_CLIENTS = required
test-go: export GORACE = atexit_sleep_ms=0
test-go: $(NODE_TOOLS)
	go test -race -vet=off -skip '$(BULK_PATTERN)' $(SLOW_PACKAGES) $$(go list ./... | grep -Ev '/(browsertest|durabilitytest|importers)$$')
	go test -vet=off -run '$(BULK_PATTERN)' $(SLOW_PACKAGES)
	go test -vet=off ./importers

test-js:
	node --test static/test/*.test.js

# Never cached: go test cannot see that these tests depend on the binary that they build.
test-browser: chromium $(NODE_TOOLS)
	go test -count=1 -timeout 15m $(BROWSER_TESTS)

test-durability:
	go test -count=1 $(DURABILITY_TESTS)

SEED = 1

test-long:
	go test -count=1 -timeout 30m -v $(DURABILITY_TESTS) -run Kills -kills 200 -seed $(SEED)
	go test -timeout 30m ./importers/syncer -run RandomEditsAndFailures -seeds 100
	go test -count=1 -timeout 30m -v ./web -run TwentyMembers -changes 300 -seed $(SEED)

MODULE := github.com/eulermark/eulermark
RELEASED_API := cmd/eulermark/testdata/released/go-api.apidiff

# apidiff reports a break without failing.
test-api: $(APIDIFF)
	@report=$$($(BIN)/apidiff -m -incompatible $(RELEASED_API) $(MODULE) 2>&1) || { echo "$$report" >&2; exit 1; }; \
	if echo "$$report" | grep -v '^Ignoring internal package' | grep . >&2; then echo "The released Go API must keep working." >&2; exit 1; fi

# At a release, adds today's Go names, routes, commands and flags to those that are promised.
promise: test-api
	GOFLAGS=-trimpath $(BIN)/apidiff -m -w $(RELEASED_API) $(MODULE)
	go test ./web ./cmd/eulermark -run EveryReleased -release

lint: lint-generated lint-browser lint-go

lint-go: $(GOLANGCI_LINT)
	@unformatted=$$(gofmt -l $(GO_FOLDERS)) && [ -z "$$unformatted" ] || { echo "Run 'make format' for: $$unformatted" >&2; exit 1; }
	go vet ./...
	$(BIN)/golangci-lint run

# Generates afresh in a copy, so that uncommitted work does not matter.
lint-generated: $(TEMPL)
	@copy=$$(mktemp -d) && trap 'rm -rf "$$copy"' EXIT && cp -R go.mod web "$$copy" && \
	find "$$copy" -name '*_templ.go' -delete && \
	(cd "$$copy" && "$(CURDIR)/$(BIN)/templ" generate -log-level error) && \
	diff -rq web "$$copy/web" || { echo "Generated files are out of date: run 'make generate'." >&2; exit 1; }

lint-browser: $(NODE_TOOLS)
	$(NODE_BIN)/biome ci --config-path .biome.json --error-on-warnings static
	$(NODE_BIN)/biome ci --config-path .tools/biome-client.json --error-on-warnings .tools/pinboard-client.js
	$(NODE_BIN)/tsc --project .tools/tsconfig.json

generate: $(TEMPL)
	$(BIN)/templ generate

format: $(NODE_TOOLS)
	gofmt -w $(GO_FOLDERS)
	$(NODE_BIN)/biome check --config-path .biome.json --write static

BENCH = .

# BENCH picks benchmarks by name, such as Library/100000$ or Canvas.
bench: chromium
	go test -p 1 -timeout 60m -run '^$$' -bench '$(value BENCH)' ./...

FUZZTIME = 30s

# go test fuzzes one target at a time. What fails is saved in the package's testdata, and then runs with the tests.
fuzz:
	@set -e; for file in $$(grep -rl --include='*_test.go' '^func Fuzz' $(GO_FOLDERS)); do \
		for target in $$(sed -n 's/^func \(Fuzz[A-Za-z0-9_]*\).*/\1/p' $$file); do \
			echo "$$file: $$target"; \
			go test -run '^$$' -fuzz "^$$target\$$" -fuzztime $(FUZZTIME) -fuzzminimizetime 100x ./$$(dirname $$file); \
		done; \
	done

chromium:
	@.tools/install-chromium

$(TEMPL):
	GOBIN="$(CURDIR)/$(BIN)" go install github.com/a-h/templ/cmd/templ@$(TEMPL_VERSION)
	@rm -f $(BIN)/.templ-* && touch $@

$(GOLANGCI_LINT):
	GOBIN="$(CURDIR)/$(BIN)" go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(GOLANGCI_LINT_VERSION)
	@rm -f $(BIN)/.golangci-lint-* && touch $@

$(APIDIFF):
	GOBIN="$(CURDIR)/$(BIN)" go install golang.org/x/exp/cmd/apidiff@$(APIDIFF_VERSION)
	@rm -f $(BIN)/.apidiff-* && touch $@

$(NODE_TOOLS): .tools/package.json .tools/package-lock.json
	cd .tools && npm ci --no-audit --no-fund
