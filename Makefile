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
CTEST = ctest --test-dir $(BUILD) --parallel $$(nproc) --output-on-failure --no-tests=error

.PHONY: all configured compiler testable run test soak bench clean

all: configured
	@cmake --build $(BUILD) >&2

# The build runs CMake again by itself when that is needed, so it is run here only at first, or to take in flags.
configured:
	@scripts/setup.sh build $(LLVM_PACKAGES)
ifeq ($(CMAKE_FLAGS),)
	@[ -f $(BUILD)/build.ninja ] || cmake -S . -B $(BUILD) -G Ninja --log-level=WARNING $(LLVM_FLAGS) >&2
else
	@cmake -S . -B $(BUILD) -G Ninja --log-level=WARNING $(LLVM_FLAGS) $(CMAKE_FLAGS) >&2
endif

compiler: configured
	@cmake --build $(BUILD) --target algolc >&2

run: compiler
	@$(BUILD)/algolc run "$(FILE)"

testable:
	@scripts/setup.sh build test $(LLVM_PACKAGES)
	@$(MAKE) --no-print-directory all

test: testable
	$(CTEST)

soak: testable
	SOAK=1 $(CTEST) --build-config soak

bench: compiler
	@for script in bench/*/run.sh; do $$script $(BUILD)/algolc || exit; done

clean:
	rm -rf $(BUILD)
