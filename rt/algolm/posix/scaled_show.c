// Lets a trace or a post-mortem show scaled decimals.
#include "algolm/posix/scaled.h"
#include "testing.h"

static const char *image_of(const void *decimal) {
    const AlgolmScaled *x = decimal;
    return algol_algolm_scaled_image(x->digits, x->form, x->awaits_trimming);
}

void algol_algolm_show_scaled(void) {
    algol_decimal_shower = image_of;
}
