// Lets a trace or a post-mortem show decimals.
#include "algolm/algolm.h"
#include "testing.h"

static const char *image_of(const void *decimal) {
    return algol_algolm_decimal_image(decimal);
}

void algol_algolm_show_decimals(void) {
    algol_decimal_shower = image_of;
}
