// Versions of hot loops for processors with wider vectors, among which the program chooses when it starts.
#ifndef ALGOLC_IR_VERSIONS_H
#define ALGOLC_IR_VERSIONS_H

#include "ir/ir.h"

// Makes those that the optimiser has asked for. Takes an analysed module, and leaves it analysed.
void ir_add_vector_versions(IrModule *m);

#endif
