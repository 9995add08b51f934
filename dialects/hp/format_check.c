// Finds the mistakes in a format that the runtime would meet if it got so far.
#include "dialects/hp/hp.h"
#include "hp/format.h"

int hp_format_depth_change(const HpItem *item) {
    switch (item->kind) {
    case HP_OPEN: return 1;
    case HP_CLOSE: return -1;
    default: return 0;
    }
}

const char *hp_format_problem(const char *text, const char **start, const char **end) {
    HpItem item = {0};
    for (int depth = 0; depth >= 0;) {
        *end = text = algol_hp_format_item(text, &item);
        *start = item.start;
        depth += hp_format_depth_change(&item);
        if (item.problem || depth > 1)
            return item.problem ? item.problem : "a group cannot stand inside another";
    }
    return NULL;
}

const char *hp_format_problem_in_use(const char *text, bool is_output, size_t least_elements) {
    HpItem item = {0};
    size_t fields = 0;
    size_t rounds = 1;
    bool repeats_a_field = false;
    for (int depth = 0; depth >= 0;) {
        text = algol_hp_format_item(text, &item);
        depth += hp_format_depth_change(&item);
        if (item.problem || depth > 1)
            return NULL;
        if (is_output && item.kind == HP_FIELD_E && item.width <= HP_EXPONENT_WIDTH)
            return "an E field for output needs a width of at least 5";
        if (item.kind == HP_OPEN || item.kind == HP_CLOSE)
            rounds = item.kind == HP_OPEN ? (size_t)item.count : 1;
        fields += hp_is_field(&item) ? rounds * (size_t)item.count : 0;
        // A format that runs out starts again at its last group, so only the fields from there on can repeat.
        if (item.kind == HP_OPEN)
            repeats_a_field = false;
        else if (hp_is_field(&item))
            repeats_a_field = true;
    }
    return !repeats_a_field && fields < least_elements ? "it has no field for some elements of the list" : NULL;
}
