// Lets a unit test take a text through the compiler.
#ifndef ALGOLC_TEST_SUPPORT_COMPILE_H
#define ALGOLC_TEST_SUPPORT_COMPILE_H

#include "driver/driver.h"

// cmocka needs these before it.
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

// Compiles as far as optimised IR. `flags` are options of the command line, with blanks between them.
Compilation *test_compile(const char *flags, const char *text);
void test_release(Compilation *c);

// The diagnostics in the order of the source, as "LINE:RULE" with blanks between them.
const char *test_diagnostics(Compilation *c);

// The printed IR or syntax tree.
const char *test_ir(Compilation *c);
const char *test_ast(Compilation *c);

// How often `part` occurs in `text`.
size_t test_count(const char *text, const char *part);

// The same for the IR that a program is compiled to.
size_t test_count_in_ir(const char *flags, const char *program, const char *part);

#endif
