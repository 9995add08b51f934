# A thin front for CMake. Each target first installs the packages that it lacks.
BUILD ?= build
FILE ?= examples/man-or-boy.alg
CMAKE_FLAGS ?=

.PHONY: all run test bench clean

all:
	@scripts/setup.sh build
	@cmake -S . -B $(BUILD) -G Ninja --log-level=WARNING $(CMAKE_FLAGS) >&2
	@cmake --build $(BUILD) >&2

run: all
	@$(BUILD)/algolc run "$(FILE)"

test:
	@scripts/setup.sh build test
	@$(MAKE) --no-print-directory all
	ctest --test-dir $(BUILD) --parallel $$(nproc) --output-on-failure --no-tests=error

bench: all
	@for script in bench/*/run.sh; do $$script $(BUILD)/algolc || exit; done

clean:
	rm -rf $(BUILD)
