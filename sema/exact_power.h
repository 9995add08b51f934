// Powers whose results are exact, and so are the same however they are computed.
#ifndef ALGOLC_SEMA_EXACT_POWER_H
#define ALGOLC_SEMA_EXACT_POWER_H

#include "sema/lower.h"

// What the library's `procedure` gives for a base and an integer exponent; but in line where the base is a constant
// and the result exact. `as_integer` says that the library computes in integers if the exponent is not negative.
IrNode *sema_exact_power(Sema *s, const char *procedure, Value base, Value exponent, bool as_integer);

#endif
