# A thin front for CMake. Each target first installs the packages that it lacks.
# LLVM=22 builds with that version of LLVM, in a folder of its own.
ifdef LLVM
BUILD ?= build-llvm-$(LLVM)
LLVM_PACKAGES = llvm$(LLVM)
LLVM_FLAGS = -DLLVM_CONFIG="$$(command -v llvm-config-$(LLVM) || echo llvm-config-$(LLVM))"
endif
BUILD ?= build
FILE ?= examples/man-or-boy.alg
CMAKE_FLAGS ?=

.PHONY: all run test bench clean

all:
	@scripts/setup.sh build $(LLVM_PACKAGES)
	@cmake -S . -B $(BUILD) -G Ninja --log-level=WARNING $(LLVM_FLAGS) $(CMAKE_FLAGS) >&2
	@cmake --build $(BUILD) >&2

run: all
	@$(BUILD)/algolc run "$(FILE)"

test:
	@scripts/setup.sh build test $(LLVM_PACKAGES)
	@$(MAKE) --no-print-directory all
	ctest --test-dir $(BUILD) --parallel $$(nproc) --output-on-failure --no-tests=error

bench: all
	@for script in bench/*/run.sh; do $$script $(BUILD)/algolc || exit; done

clean:
	rm -rf $(BUILD)
