// A scaled decimal is printed by way of its digits.
#include "algolm/posix/scaled.h"

const char *algol_algolm_scaled_image(ALGOLM_WHOLE(a)) {
    uint8_t room[ALGOLM_RESULT_BYTES];
    return algol_algolm_decimal_image(
        algol_algolm_scaled_digits((AlgolmDecimal *)room, a_digits, a_form, a_awaits_trimming));
}
