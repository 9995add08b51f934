// Prepares an unoptimised module for a debugger.
#ifndef ALGOLC_IR_EXPOSE_H
#define ALGOLC_IR_EXPOSE_H

#include "ir/ir.h"

// Lets every function reach all the variables around it, whether it uses them or not. This overrides what ir_analyse
// has found, so nothing may analyse the module afterwards.
void ir_expose_variables(IrModule *m);

#endif
