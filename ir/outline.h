// Shrinks an unoptimised module, so that it is compiled sooner.
#ifndef ALGOLC_IR_OUTLINE_H
#define ALGOLC_IR_OUTLINE_H

#include "ir/ir.h"

// In a large module, has checked subscripts of one form share a function. Takes and leaves an analysed module.
void ir_outline_subscripts(IrModule *m);

#endif
