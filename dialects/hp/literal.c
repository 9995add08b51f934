// The symbols that have a spelling of their own: numbers, constants in octal or in quotes, and formats.
#include "dialects/hp/reader.h"
#include "hp/format.h"

#include <inttypes.h>
#include <string.h>

static size_t take_digits(Reader *r, Text *digits) {
    size_t count = strspn(r->at, "0123456789");
    text_add(digits, r->at, count);
    r->at += count;
    return count;
}

// number = [ digits ] [ "." [ digits ] ] [ "'" [ sign ] digits ]
void hp_scan_number(Reader *r) {
    const char *start = r->at;
    Text digits = {.arena = r->arena};
    if (take_digits(r, &digits) == 0)
        text_add_string(&digits, *r->at == '.' ? "0" : "1");
    if (*r->at == '.') {
        text_add_byte(&digits, *r->at++);
        take_digits(r, &digits);
    }
    if (*r->at == '.') {
        r->at += strspn(r->at, ".0123456789");
        scan_error(r->s, from(r, start), "second-point", "this number has more than one point");
        return;
    }
    if (*r->at == '\'') {
        text_add_byte(&digits, 'e');
        r->at++;
        if (*r->at == '+' || *r->at == '-')
            text_add_byte(&digits, *r->at++);
        if (take_digits(r, &digits) == 0 || *r->at == '.') {
            r->at += strspn(r->at, ".0123456789");
            scan_error(r->s, from(r, start), "bad-exponent", "an integer must follow the apostrophe of a number");
            return;
        }
    }
    hp_revise_previous_name(r, TOKEN_INTEGER_NUMBER);
    scan_add_number(r->s, from(r, start), text_string(&digits));
}

// The 16 bits of a word, taken as a signed integer.
static void add_word_constant(const Reader *r, const char *start, uint32_t word) {
    int64_t value = (int16_t)word;
    scan_add_named(r->s, TOKEN_INTEGER_NUMBER, from(r, start), arena_format(r->arena, "%" PRId64, value))->integer =
        value;
}

void hp_scan_octal(Reader *r) {
    const char *start = r->at++;
    uint32_t word = 0;
    for (; *r->at >= '0' && *r->at <= '7'; r->at++)
        if (word <= UINT16_MAX) // once it is too big it is left so, and cannot wrap
            word = word * 8 + (uint32_t)(*r->at - '0');
    if (r->at == start + 1 || is_digit(*r->at)) {
        r->at += strspn(r->at, "0123456789");
        scan_error(r->s, from(r, start), "bad-octal", "only digits from 0 to 7 can follow '@'");
    } else if (word > UINT16_MAX) {
        scan_error(r->s, from(r, start), "octal-too-big", "this number is too big: the greatest is @177777");
    } else {
        add_word_constant(r, start, word);
    }
}

// A word holds two characters. A single one goes in its lower half.
static bool pack_characters(Bytes text, uint32_t *word) {
    if (text.length > 2)
        return false;
    for (size_t i = 0; i < text.length; i++) {
        unsigned char c = (unsigned char)text.bytes[i];
        if (c >= 0x80)
            return false;
        *word = *word << 8 | c;
    }
    return true;
}

// The first character of a constant may itself be a quote. After CODE, the quotes hold the name of a C function.
void hp_scan_quoted(Reader *r) {
    const char *start = r->at++;
    r->at = skip_optional(r->at, '"');
    r->at += strcspn(r->at, "\"\n");
    Bytes text = {start + 1, (size_t)(r->at - start - 1)};
    bool is_closed = *r->at == '"';
    if (is_closed)
        r->at++;
    uint32_t word = 0;
    if (is_closed && scan_previous(r->s) == TOKEN_CODE)
        scan_add_string(r->s, from(r, start), (Bytes){arena_copy(r->arena, text.bytes, text.length), text.length});
    else if (is_closed && pack_characters(text, &word))
        add_word_constant(r, start, word);
    else
        scan_error(r->s, from(r, start), "ascii-constant", "a constant in quotes holds one or two ASCII characters")
            ->hint = is_closed ? "longer text belongs in a format, as in #(\"TEXT\")" : "the closing quote is missing";
}

static void warn_of_format(Reader *r, const char *text) {
    const char *end = r->at;
    const char *start = NULL;
    const char *problem = hp_format_problem(text, &start, &r->at);
    if (problem)
        diag_warning(r->s->frontend->diag, span_from(r, start), "format",
                     "a transfer that comes this far in the format will fail: %s", problem);
    r->at = end;
}

void hp_scan_format(Reader *r, const char *start) {
    const char *text = ++r->at;
    HpItem item = {0};
    for (int depth = 0; depth >= 0; depth += hp_format_depth_change(&item)) {
        r->at = algol_hp_format_item(r->at, &item);
        bool at_semicolon = item.kind == HP_UNKNOWN && r->at[-1] == ';';
        if (at_semicolon)
            r->at--; // it still ends the statement
        if (at_semicolon || item.kind == HP_END_OF_TEXT) {
            scan_error(r->s, from(r, start), "unterminated-format", "this format has no closing bracket")->hint =
                "is a quote missing, or the count of an H wrong?";
            return;
        }
    }
    warn_of_format(r, text);
    size_t length = (size_t)(r->at - text);
    char *copy = arena_copy(r->arena, text, length);
    for (char *c = copy; (c = strchr(c, '\n')) != NULL;)
        *c = ' ';
    scan_add_string(r->s, from(r, start), (Bytes){copy, length});
}
