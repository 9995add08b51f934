// Finds the digits for `rwrite` from the exact ones.
//
// While a number's digits fit the working room, doubling and halving are exact. Otherwise each of at most 150 steps may
// lose up to a unit in the last place of that room, so the result is low by less than 2 in the 20th digit. That changes
// none of the sure digits, unless it has to borrow from them through zeros.
#include "rml/rml.h"

#include <math.h>

enum { GUARD_DIGITS = 3 };

bool algol_rml_try_digits(AlgolDigits *d, float x, bool needs_all) {
    if (x != 0 && !isnormal(x))
        return false;
    algol_exact_digits(d, x, RML_WORKING_DIGITS);
    if (!d->is_cut && d->count <= RML_WORKING_DIGITS && d->point <= RML_WORKING_DIGITS)
        return true;
    for (int place = RML_SURE_DIGITS; place < RML_SURE_DIGITS + GUARD_DIGITS && !needs_all; place++)
        if (algol_digit_at(d, place) != 0)
            return true;
    return false;
}
