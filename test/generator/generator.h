// A seeded generator of random ALGOL 60 programs, whose output and exit status are fully defined.
//
// They stress what an optimiser may get wrong: name parameters that alias, actuals with side effects, loop bounds that
// change, jumps out of expressions, and subscripts that fail in mid-loop. Every program ends, because whatever could
// go on for ever burns fuel, and jumps to the end when that runs out.
#ifndef ALGOLC_TEST_GENERATOR_H
#define ALGOLC_TEST_GENERATOR_H

#include <stdbool.h>
#include <stdint.h>

typedef enum {
    KIND_INTEGER, // may be assigned to
    KIND_READ_ONLY, // a formal whose actual may be any expression
    KIND_SMALL, // holds 0 to 10, and is never assigned to: a size, or the variable of a tame loop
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

typedef struct {
    Kind kind;
    int number;
    int formal_count;
    Kind formals[MOST_FORMALS];
} Entry;

typedef struct {
    uint64_t state;
    bool small; // no reals, and no constants beyond 16 bits
    int risk; // in a thousand: how often to write what may fail
    Entry names[MOST_NAMES]; // those in scope
    int name_count, numbered;
    int budget; // statements still to be written
    int loops, procedures; // how many are open
} Generator;

// random.c
int pick(Generator *g, int count); // from 0 to count - 1
int between(Generator *g, int least, int greatest);
bool chance(Generator *g, int percent);
bool risks(Generator *g);
Entry *declare(Generator *g, Kind kind);
const Entry *find(Generator *g, Kind kind); // one in scope, or NULL
void put_name(const Entry *entry);

// expression.c: `depth` limits the nesting.
void put_integer(Generator *g, int depth);
void put_real(Generator *g, int depth);
void put_boolean(Generator *g, int depth);
void put_variable(Generator *g, int depth); // an integer one
void put_designational(Generator *g, int depth);
void put_call(Generator *g, const Entry *procedure, int depth);

// statement.c
void put_statements(Generator *g, int count);
void put_block(Generator *g, int statements);

// declaration.c
void put_array(Generator *g, Kind kind);
void put_procedure(Generator *g);

#endif
