// Read before each file of the fuzzed runtime. It gathers their variables where runtime.c can reset them all.
#ifdef __clang__
#pragma clang section data = "runtime_data" bss = "runtime_zeroed"
#endif
