// A scaled decimal is read by way of its digits.
#include "algolm/posix/scaled.h"

bool algol_algolm_field_scaled(AlgolmScaled *result) {
    uint8_t room[ALGOLM_RESULT_BYTES];
    AlgolmDecimal *decimal = (AlgolmDecimal *)room;
    bool goes_on = algol_algolm_field_decimal(decimal);
    *result = algolm_scaled_of_digits(decimal);
    return goes_on;
}
