// A seeded generator of random ALGOL programs, whose output and exit status are fully defined.
//
// They stress what an optimiser may get wrong: name parameters that alias, actuals with side effects, loop bounds that
// change, arithmetic that wraps, jumps out of expressions, and subscripts that fail in mid-loop. Every program ends,
// because whatever could go on for ever burns fuel, and jumps to the end when that runs out.
//
// All are written in one *plain* spelling, which language.c turns into a dialect's.
#ifndef ALGOLC_TEST_GENERATOR_H
#define ALGOLC_TEST_GENERATOR_H

#include "language.h"

typedef enum {
    KIND_INTEGER, // may be assigned to
    KIND_READ_ONLY, // a formal whose actual may be any expression
    KIND_SMALL, // holds 0 to 10, and is never assigned to: a size, or the variable of a tame loop
    KIND_EDGE, // holds a number near a power of two, and is never assigned to
    KIND_UNUSED, // a formal that is never evaluated, so that its actual may be nonsense
    KIND_REAL,
    KIND_BOOLEAN,
    KIND_VECTOR,
    KIND_MATRIX,
    KIND_LABEL,
    KIND_SWITCH,
    KIND_FUNCTION, // an integer procedure of one integer
    KIND_PROCEDURE, // an integer procedure with the formals that `formals` lists
    KIND_COUNT,
} Kind;

enum { MOST_NAMES = 200, MOST_FORMALS = 4 };

// Every vector and matrix has at least these bounds.
enum { LOWEST_SUBSCRIPT = -2, HIGHEST_SUBSCRIPT = 12 };

typedef struct {
    Kind kind;
    const char *name;
    int formal_count;
    Kind formals[MOST_FORMALS];
} Entry;

typedef struct {
    Arena *arena;
    Text text;
    uint64_t state;
    const Language *language;
    bool for_cpm;
    bool has_reals;
    int risk; // in a thousand: how often to write what may fail
    Entry names[MOST_NAMES]; // those in scope
    int name_count, numbered;
    int budget; // statements still to be written
    int loops, procedures; // how many are open
} Generator;

#define put(g, ...) text_format(&(g)->text, __VA_ARGS__)

// random.c

int pick(Generator *g, int count); // from 0 to count - 1
int between(Generator *g, int least, int greatest);
bool chance(Generator *g, int percent);
bool risks(Generator *g);

// One of some things to write, and how often to write it.
typedef struct {
    int weight;
    void (*write)(Generator *g);
} Choice;

void put_one_of(Generator *g, const Choice *choices, size_t count);

const char *new_name(Generator *g, char letter); // which is in no table, and so is used only where it is written
Entry *declare(Generator *g, Kind kind);
const Entry *find(Generator *g, Kind kind); // one in scope, or NULL
const char *name_of(Generator *g, Kind kind); // of one in scope; the outermost block has one of most kinds

// edges.c

// A constant that is 2 ^ exponent or, if that is too big, the least integer.
const char *power_of_two(Generator *g, int exponent);
const char *edge_constant(Generator *g); // at or near a power of two, of either sign
const char *greatest_integer(Generator *g);
int edge_exponent(Generator *g);
bool dares_overflow(Generator *g); // often if integers wrap; seldom if that would end the program

// expression.c: `depth` limits the nesting.

void put_subscript(Generator *g, int depth);
void put_integer(Generator *g, int depth);
void put_real(Generator *g, int depth);
void put_boolean(Generator *g, int depth);
void put_variable(Generator *g, int depth); // an integer one
void put_designational(Generator *g, int depth);
void put_call(Generator *g, const Entry *procedure, int depth);

// statement.c

void put_statements(Generator *g, int count);
void put_block(Generator *g, int statements);

// loop.c, affine.c, large.c, whole.c: each writes one statement.

void put_loop(Generator *g);
void put_affine_loop(Generator *g);
void put_padding(Generator *g);
void put_vector_nest(Generator *g);
void put_large_switch(Generator *g);
void put_large_array(Generator *g);
void put_whole_numbers(Generator *g); // for a program that has reals

// decimal.c: one statement, for a language that has decimals.
void put_decimals(Generator *g);

// recursion.c: writes one statement.
void put_recursion_by_name(Generator *g);

// checked.c

bool has_checked_arithmetic(const Generator *g);
void put_checked_loop(Generator *g); // one statement

// workspace.c, shift.c: each writes one statement, for a host.
void put_workspace(Generator *g);
void put_shifting_loop(Generator *g);

// declaration.c

void put_array(Generator *g, Kind kind);
void put_procedure(Generator *g);

// The heading of an integer procedure of one integer `i`, called by value.
void put_function_heading(Generator *g, const char *name);

#endif
