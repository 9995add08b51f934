// Layouts: the strings, such as -ndd.ddc, that say how a number is to be printed.
//
// `format` turns one into an integer. Ours is its place in a table of those seen so far, where each stands once.
#include "kdf9/kdf9.h"
#include "memo.h"

enum { MOST_FIGURES = 12, GREATEST_SPACE_COUNT = 15, MOST_NEWLINES = 3 };

// Far from the small numbers that a variable holds by mistake.
enum { FIRST_FORMAT = 1000000 };

typedef struct {
    const char *rest;
    int symbol;
} Cursor;

static void advance(Cursor *c) {
    c->symbol = kdf9_next_symbol(&c->rest);
}

static bool accept(Cursor *c, int symbol) {
    bool is_there = c->symbol == symbol;
    if (is_there)
        advance(c);
    return is_there;
}

static bool accept_letter(Cursor *c, char letter) {
    return kdf9_small_letter(c->symbol) == letter && accept(c, c->symbol);
}

static bool accept_figure(Cursor *c) {
    return accept_letter(c, 'n') || accept_letter(c, 'd');
}

static int parse_sign(Cursor *c) {
    int sign = c->symbol;
    return accept(c, KDF9_PLUS) || accept(c, KDF9_MINUS) || accept(c, KDF9_NOT_EQUAL) ? sign : 0;
}

// spaces = { [ count ] "s" }
static bool parse_spaces(Cursor *c, Kdf9Layout *layout) {
    while (kdf9_is_digit(c->symbol) || kdf9_small_letter(c->symbol) == 's') {
        int count = 0;
        for (; kdf9_is_digit(c->symbol) && count <= GREATEST_SPACE_COUNT; advance(c))
            count = count * 10 + c->symbol;
        if (count > GREATEST_SPACE_COUNT || !accept_letter(c, 's'))
            return false;
        layout->leading_spaces += count == 0 ? 1 : count;
    }
    return true;
}

// field = places [ "." places ];  places = { "n" | "d" | "0" | "s" }, with no figure after a zero
static bool parse_field(Cursor *c, Kdf9Layout *layout) {
    bool after_point = false;
    for (size_t length = 0; length < KDF9_WIDEST_FIELD; length++) {
        int places = layout->whole_places + layout->fraction_places;
        bool is_n = kdf9_small_letter(c->symbol) == 'n';
        bool is_figure = places == layout->figures && accept_figure(c);
        if (is_figure || (places > 0 && accept(c, 0))) {
            layout->suppresses_zeros |= is_n && places == 0;
            if (is_figure)
                layout->figures++;
            if (after_point)
                layout->fraction_places++;
            else
                layout->whole_places++;
            layout->field[length] = 'd';
        } else if (accept_letter(c, 's')) {
            layout->field[length] = 's';
        } else if (!after_point && accept(c, KDF9_POINT)) {
            after_point = true;
            layout->field[length] = '.';
        } else {
            break;
        }
    }
    bool has_bare_point = after_point && layout->fraction_places == 0;
    return layout->figures > 0 && layout->figures <= MOST_FIGURES && !has_bare_point;
}

// exponent = [ ten sign ( "n" | "d" ) "d" ]
static bool parse_exponent(Cursor *c, Kdf9Layout *layout) {
    if (!accept(c, KDF9_TEN))
        return true;
    layout->exponent_sign = parse_sign(c);
    if (layout->exponent_sign == 0)
        return false;
    bool has_two_figures = accept_figure(c) && accept_letter(c, 'd');
    return has_two_figures && layout->whole_places == 1 && layout->fraction_places > 0;
}

// ending = [ ";" ] [ "c" | "cc" | "ccc" | "p" ] [ ";" ]
static bool parse_ending(Cursor *c, Kdf9Layout *layout) {
    layout->has_semicolon = accept(c, KDF9_SEMICOLON);
    layout->has_new_page = accept_letter(c, 'p');
    while (!layout->has_new_page && layout->newlines < MOST_NEWLINES && accept_letter(c, 'c'))
        layout->newlines++;
    layout->has_semicolon |= accept(c, KDF9_SEMICOLON);
    return c->symbol == KDF9_END_OF_TEXT;
}

// layout = spaces [ sign ] field exponent ending
Kdf9Layout algol_kdf9_parse_layout(const char *string) {
    Kdf9Layout layout = {0};
    Cursor c = {.rest = string};
    advance(&c);
    if (parse_spaces(&c, &layout)) {
        layout.sign = parse_sign(&c);
        layout.is_valid = parse_field(&c, &layout) && parse_exponent(&c, &layout) && parse_ending(&c, &layout);
    }
    return layout;
}

typedef struct {
    const char *string;
    Kdf9Layout layout;
} Known;

static Known *known;
static size_t known_count, known_room;

static void make_room(void) {
    known_room = known_room == 0 ? 16 : 2 * known_room;
    Known *larger = algol_allocate(known_room * sizeof(Known));
    if (!larger)
        algol_fault(KDF9_FAIL(1), "there is no memory for another layout");
    for (size_t i = 0; i < known_count; i++)
        larger[i] = known[i];
    known = larger;
}

AlgolInteger algol_kdf9_format(const char *string) {
    AlgolInteger *memo = algol_find_memo(string, ALGOL_MEMO_OF_KDF9_LAYOUT);
    if (memo)
        return *memo;
    size_t place = 0;
    while (place < known_count && !kdf9_is_same_text(known[place].string, string))
        place++;
    if (place == known_room)
        make_room();
    if (place == known_count) {
        known[known_count++] = (Known){string, algol_kdf9_parse_layout(string)};
        if (!known[place].layout.is_valid)
            algol_warn("kdf9 I FOR", "'%s' is not a layout, so numbers will be printed in full", string);
    }
    AlgolInteger format = FIRST_FORMAT + (AlgolInteger)place;
    memo = algol_add_memo(string, ALGOL_MEMO_OF_KDF9_LAYOUT, sizeof *memo);
    if (memo)
        *memo = format;
    return format;
}

const Kdf9Layout *algol_kdf9_layout_of(AlgolInteger format) {
    static const Kdf9Layout invalid = {0};
    if (format >= FIRST_FORMAT && format - FIRST_FORMAT < (AlgolInteger)known_count)
        return &known[format - FIRST_FORMAT].layout;
    algol_warn(KDF9_FAIL(136), "%ld did not come from format, so the number is printed in full", (long)format);
    return &invalid;
}
