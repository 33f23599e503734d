# The front door. CMake does the building, and each target first installs the packages that it needs.
PREFIX ?= /usr/local
JOBS ?= $(shell nproc)

BUILD := build
FUZZ_SECONDS ?= 60
FUZZED := $(BUILD)/fuzzed
SANITIZED := $(BUILD)/sanitized
THREADS := $(BUILD)/threads
CONFIGURE := cmake -S . -G Ninja --log-level=WARNING
CTEST := ctest --output-on-failure --no-tests=error --timeout 600 --parallel $(JOBS) $(if $(TESTS),-R '$(TESTS)')

.NOTPARALLEL:
.PHONY: all configure demo test test-sanitized test-threads test-packages lint format bench bench-scale fuzz install tarball package install-maven-plugin clean

all: configure
	@cmake --build $(BUILD) --parallel $(JOBS) --target jelixir worker

configure:
	@scripts/install-packages.sh build
	@$(CONFIGURE) -B $(BUILD) -DCMAKE_BUILD_TYPE=RelWithDebInfo >/dev/null

demo: all
	$(BUILD)/jelixir repair examples/hotel --report examples/hotel/bug-report.txt

# TESTS=REGEX chooses tests by name.
test: configure
	@scripts/install-packages.sh test
	@cmake --build $(BUILD) --parallel $(JOBS) --target all unit-tests
	@cd $(BUILD) && $(CTEST)

test-sanitized:
	@scripts/install-packages.sh build test
	@$(CONFIGURE) -B $(SANITIZED) -DCMAKE_BUILD_TYPE=Debug -DJELIXIR_SANITIZE=ON >/dev/null
	@cmake --build $(SANITIZED) --parallel $(JOBS) --target all unit-tests
	@cd $(SANITIZED) && $(CTEST) --label-exclude once

# ThreadSanitizer needs addresses that are not random, and memory that GLib does not hand from thread to thread.
test-threads:
	@scripts/install-packages.sh build test
	@$(CONFIGURE) -B $(THREADS) -DCMAKE_BUILD_TYPE=Debug -DJELIXIR_SANITIZE_THREADS=ON >/dev/null
	@cmake --build $(THREADS) --parallel $(JOBS) --target jelixir worker
	@cd $(THREADS) && G_SLICE=always-malloc setarch --addr-no-randomize $(CTEST) -R e2e/test_threads

test-packages:
	@scripts/install-packages.sh build test-packages
	@bash tests/packaging/test_install.sh
	@bash tests/packaging/test_readme.sh

# FILES="a.c B.java" chooses files.
lint: configure
	@scripts/install-packages.sh lint
	@scripts/lint.sh $(FILES)

format:
	@scripts/install-packages.sh lint
	@scripts/lint.sh --format $(FILES)

bench: all
	@scripts/install-packages.sh bench
	@scripts/speed/run.sh

bench-scale: all
	@scripts/install-packages.sh bench
	@scripts/scale/run.sh

# FUZZ_SECONDS is for each parser; TARGETS="diff report" chooses parsers.
fuzz:
	@scripts/install-packages.sh build fuzz
	@$(CONFIGURE) -B $(FUZZED) -DCMAKE_C_COMPILER=clang -DCMAKE_BUILD_TYPE=Debug -DJELIXIR_SANITIZE=ON -DJELIXIR_FUZZ=ON >/dev/null
	@cmake --build $(FUZZED) --parallel $(JOBS) --target fuzz
	@scripts/fuzz.sh $(FUZZED) $(FUZZ_SECONDS) $(TARGETS)

install: configure
	@cmake --build $(BUILD) --parallel $(JOBS)
	@cmake --install $(BUILD) --prefix '$(PREFIX)'

tarball: configure
	@scripts/install-packages.sh package
	@rm -f $(BUILD)/jelixir-*.tar.gz
	@cmake --build $(BUILD) --parallel $(JOBS) --target tarball
	@ls $(BUILD)/jelixir-*.tar.gz

package: tarball
	@cmake --build $(BUILD) --target licences
	@cmake --build $(BUILD) --parallel $(JOBS) --target package

install-maven-plugin: tarball
	@scripts/package/maven-plugin.sh $(BUILD)/jelixir-*.tar.gz

clean:
	rm -rf $(BUILD) worker/target
