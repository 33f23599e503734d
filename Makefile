# The front door. CMake does the building, and each target first installs the packages that it needs.
PREFIX ?= /usr/local
JOBS ?= $(shell nproc)

BUILD := build
SANITIZED := $(BUILD)/sanitized
CONFIGURE := cmake -S . -G Ninja --log-level=WARNING
CTEST := ctest --output-on-failure --no-tests=error --timeout 600 --parallel $(JOBS) $(if $(TESTS),-R '$(TESTS)')

.NOTPARALLEL:
.PHONY: all configure demo test test-sanitized test-packages lint format bench install package clean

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

test-packages:
	@scripts/install-packages.sh build test
	@bash tests/packaging/test_install.sh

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

install: configure
	@cmake --build $(BUILD) --parallel $(JOBS)
	@cmake --install $(BUILD) --prefix '$(PREFIX)'

package: configure
	@scripts/install-packages.sh package
	@cmake --build $(BUILD) --parallel $(JOBS) --target package

clean:
	rm -rf $(BUILD) worker/target
