// The record for standard ALGOL 60: the Revised Report, with the environment of GNU MARST.
#include "dialects/algol60/algol60.h"
#include "dialects/dialects.h"

#include <string.h>

static Recognition recognise(const Source *source) {
    static const char *const channel_procedures[] = {"outstring", "outinteger", "outreal", "outchar",
                                                     "ininteger", "inreal",     "inchar"};
    if (starts_with(scan_skip_layout(source->text), "#lang algol60"))
        return (Recognition){90, "it begins '#lang algol60'"};
    for (size_t i = 0; i < COUNT_OF(channel_procedures); i++) {
        for (const char *at = source->text; (at = strcasestr(at, channel_procedures[i])) != NULL; at++) {
            const char *after = scan_skip_layout(at + strlen(channel_procedures[i]));
            if (*after == '(' && is_digit(*scan_skip_layout(after + 1)))
                return (Recognition){60, "it calls the standard procedures with a channel number"};
        }
    }
    return (Recognition){10, "nothing marks it as another dialect"};
}

static const Syntax syntax = {.recognise = recognise, .scan = algol60_scan, .conventions = &algol60_conventions};

// What MARST refuses of the Revised Report. It has no error numbers.
static const RuleNumber restrictions[] = {
    {"integer-label", NULL},
    {"unspecified-formal", NULL},
    {"subscripted-controlled-variable", NULL},
    {"own-array-bounds", NULL},
    {"ten-dimensions", NULL},
    {"long-identifier", NULL},
    {"varying-formal-use", NULL},
    {NULL, NULL},
};

const Dialect dialect_algol60 = {
    .name = "algol60",
    .title = "the Revised Report, with the libraries of MARST, jff-algol, NASE and Racket",
    .syntax = &syntax,
    .semantics = &algol60_semantics,
    .environment = "stdlib/algol60/environment.alg",
    .restrictions = restrictions,
    .numbers = {.integer_bits = 32},
    .library_ignores_case = true,
};
