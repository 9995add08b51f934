// The start of a run, and the settings of PRINT and READ. A setting that is out of range gives the default.
#include "elliott/elliott.h"
#include "picture.h"
#include "quick.h"
#include "text.h"

enum { DEFAULT_DIGITS = 6, MOST_INTEGER_DIGITS = 12, MOST_REAL_DIGITS = 8, MOST_ALIGNED_DIGITS = 15 };

static const ElliottLayout default_layout = {ELLIOTT_FREEPOINT, 7, 0};

ElliottRun algol_elliott;

ElliottSettings *algol_elliott_settings(AlgolInteger local) {
    return local ? &algol_elliott.local : &algol_elliott.global;
}

void algol_elliott_put(int character) {
    if (character == ELLIOTT_TEN && algol_elliott.is_920)
        algol_put_text(algol_standard_output(), ELLIOTT_920_TEN);
    else
        algol_quick_put(algol_quick_standard_output(), character);
}

void algol_elliott_start(const char *heading, const char *data, const char *plot_name, AlgolInteger is_920) {
    algol_elliott = (ElliottRun){
        .global = {.prefix = "\n", .digits = DEFAULT_DIGITS, .layout = default_layout, .punch = algol_elliott_put},
        .is_920 = is_920 != 0,
        .data = *data ? data : NULL,
    };
    algol_picture_prepare(plot_name, ELLIOTT_ERROR(2));
    algol_elliott_begin_list();
    algol_put_text(algol_standard_output(), heading);
}

void algol_elliott_begin_list(void) {
    algol_elliott.local = algol_elliott.global;
}

void algol_elliott_prefix(AlgolInteger local, const char *text) {
    algol_elliott_settings(local)->prefix = text;
}

void algol_elliott_digits(AlgolInteger local, AlgolInteger digits) {
    algol_elliott_settings(local)->digits = digits >= 1 && digits <= MOST_INTEGER_DIGITS ? (int)digits : DEFAULT_DIGITS;
}

static void set_layout(AlgolInteger local, bool is_valid, ElliottLayout layout) {
    algol_elliott_settings(local)->layout = is_valid ? layout : default_layout;
}

void algol_elliott_freepoint(AlgolInteger local, AlgolInteger digits) {
    set_layout(local, digits >= 1 && digits <= MOST_REAL_DIGITS, (ElliottLayout){ELLIOTT_FREEPOINT, (int)digits, 0});
}

void algol_elliott_scaled(AlgolInteger local, AlgolInteger digits) {
    set_layout(local, digits >= 2 && digits <= MOST_REAL_DIGITS, (ElliottLayout){ELLIOTT_SCALED, (int)digits, 0});
}

void algol_elliott_aligned(AlgolInteger local, AlgolInteger digits, AlgolInteger decimals) {
    bool fits = digits >= 0 && decimals >= 0 && digits <= MOST_ALIGNED_DIGITS - decimals;
    bool is_valid = fits && digits + decimals > 0;
    set_layout(local, is_valid, (ElliottLayout){ELLIOTT_ALIGNED, (int)digits, (int)decimals});
}

void algol_elliott_reader(AlgolInteger local, AlgolInteger device) {
    algol_elliott_settings(local)->reads_teletype = device == ELLIOTT_TELETYPE;
}

void algol_elliott_unsigned(AlgolInteger on) {
    algol_elliott.is_unsigned = on != 0;
}

void algol_elliott_leading_zeros(AlgolInteger on) {
    algol_elliott.has_leading_zeros = on != 0;
}
