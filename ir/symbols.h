// Symbols that the compiler makes up, and that more than one phase must know. The point keeps them apart from C's.
#ifndef ALGOLC_IR_SYMBOLS_H
#define ALGOLC_IR_SYMBOLS_H

// Followed by the name of a `code` procedure: a C function that calls the Fortran routine of that name.
#define IR_FORTRAN_ADAPTER "algol.fortran."

// The function by which a debugger evaluates a parameter called by name.
#define IR_EVALUATOR "algol.value"

#endif
