// Loops that count without being plain step elements. Each of these writes one statement.
#ifndef ALGOLC_TEST_GENERATOR_COUNTING_H
#define ALGOLC_TEST_GENERATOR_COUNTING_H

#include "generator.h"

void put_counting_loop(Generator *g);
void put_loop_to_computed_limit(Generator *g);
void put_loop_of_located_variable(Generator *g);

#endif
