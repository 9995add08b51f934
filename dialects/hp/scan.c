// The scanner of HP ALGOL. It reads the cards (cards.c), and gives each token its span in the source.
//
// A tape holds units, each after a control statement. Nothing between the end of one and the next control statement
// is read, so the scanner counts BEGINs and ENDs. A format is one token, a string, whose text follows its bracket.
#include "dialects/hp/hp.h"
#include "hp/format.h"

#include <inttypes.h>
#include <string.h>
#include <strings.h>

typedef struct {
    Scanner *s;
    Arena *arena;
    HpCards cards;
    const char *at; // in the cards
    const char *cuts_noted; // how far in the cards the text beyond column 72 has been dealt with
    size_t unit; // the index of the first token of this unit after its control statement
    int depth;
    bool in_format_declaration;
} Reader;

static const Spelling words[] = {
    {"AND", TOKEN_AND},
    {"ARRAY", TOKEN_ARRAY},
    {"BACKSPACE", TOKEN_SPECIAL},
    {"BEGIN", TOKEN_BEGIN},
    {"BOOLEAN", TOKEN_BOOLEAN},
    {"CASE", TOKEN_SPECIAL},
    {"CODE", TOKEN_CODE},
    {"COMMENT", TOKEN_COMMENT},
    {"DO", TOKEN_DO},
    {"ELSE", TOKEN_ELSE},
    {"END", TOKEN_END},
    {"ENDFILE", TOKEN_SPECIAL},
    {"EQUATE", TOKEN_SPECIAL},
    {"FOR", TOKEN_FOR},
    {"FORMAT", TOKEN_SPECIAL},
    {"GO", TOKEN_GOTO},
    {"IF", TOKEN_IF},
    {"INPUT", TOKEN_SPECIAL},
    {"INTEGER", TOKEN_INTEGER},
    {"LABEL", TOKEN_LABEL},
    {"MOD", TOKEN_MODULO},
    {"NOT", TOKEN_NOT},
    {"OR", TOKEN_OR},
    {"OUTPUT", TOKEN_SPECIAL},
    {"PAUSE", TOKEN_SPECIAL},
    {"PROCEDURE", TOKEN_PROCEDURE},
    {"READ", TOKEN_SPECIAL},
    {"REAL", TOKEN_REAL},
    {"REWIND", TOKEN_SPECIAL},
    {"SPACE", TOKEN_SPECIAL},
    {"STEP", TOKEN_STEP},
    {"SWITCH", TOKEN_SWITCH},
    {"THEN", TOKEN_THEN},
    {"TO", TOKEN_SPECIAL},
    {"UNLOAD", TOKEN_SPECIAL},
    {"UNTIL", TOKEN_UNTIL},
    {"VALUE", TOKEN_VALUE},
    {"WHILE", TOKEN_WHILE},
    {"WRITE", TOKEN_SPECIAL},
    {NULL, TOKEN_ERROR},
};

static const Spelling signs[] = {
    {"+", TOKEN_PLUS},           {"-", TOKEN_MINUS},           {"*", TOKEN_TIMES},  {"/", TOKEN_SLASH},
    {"\\", TOKEN_DIVIDE},        {"^", TOKEN_POWER},           {"<", TOKEN_LESS},   {"=", TOKEN_EQUAL},
    {">", TOKEN_GREATER},        {"#", TOKEN_NOT_EQUAL},       {",", TOKEN_COMMA},  {":", TOKEN_COLON},
    {";", TOKEN_SEMICOLON},      {"_", TOKEN_BECOMES},         {"(", TOKEN_OPEN},   {")", TOKEN_CLOSE},
    {"[", TOKEN_OPEN_SUBSCRIPT}, {"]", TOKEN_CLOSE_SUBSCRIPT}, {NULL, TOKEN_ERROR},
};

static const char *origin(const Reader *r, const char *card) {
    return r->s->source->text + r->cards.origins[card - r->cards.text];
}

// Just after the character of the source that a byte of the cards belongs to.
static const char *origin_end(const Reader *r, const char *card) {
    const char *end = origin(r, card) + 1;
    while ((*end & 0xC0) == 0x80)
        end++;
    return end;
}

// Puts the scanner's cursor at the reader's, and returns the place in the source of `start`.
static const char *from(const Reader *r, const char *start) {
    r->s->at = r->at > start ? origin_end(r, r->at - 1) : origin(r, start);
    return origin(r, start);
}

static Span span_from(const Reader *r, const char *start) {
    return scan_span(r->s, from(r, start));
}

static void add_comment(Reader *r, const char *start) {
    if (scan_skip_layout(start) < r->at)
        scan_add_comment(r->s, from(r, scan_skip_layout(start)));
    r->cuts_noted = r->at;
}

// What stands beyond column 72 is a comment. It draws a warning unless it could be a sequence number.
static void note_cuts(Reader *r) {
    for (; r->cuts_noted < r->at; r->cuts_noted++) {
        if (*r->cuts_noted != '\n')
            continue;
        const char *cut = scan_skip_layout(origin_end(r, r->cuts_noted - 1));
        r->s->at = origin(r, r->cuts_noted);
        if (cut >= r->s->at)
            continue;
        if (r->s->tokens.count == 0 || VEC_LAST(&r->s->tokens).span.end <= scan_span(r->s, cut).start)
            scan_add_comment(r->s, cut);
        if (*cut != '&' && cut + strcspn(cut, ";,:=()[]$\"\n") < r->s->at)
            diag_warning(r->s->frontend->diag, scan_span(r->s, cut), "beyond-last-column",
                         "this is not read, because it stands beyond column 72");
    }
}

static const char *word_end(const char *at) {
    while (is_letter(*at) || is_digit(*at))
        at++;
    return at;
}

static bool is_word(const char *at, const char *word) {
    return strncasecmp(at, word, strlen(word)) == 0 && word_end(at) == at + strlen(word);
}

bool hp_at_control_statement(const char *at) {
    if (!is_word(at, "HPAL"))
        return false;
    at += strlen("HPAL");
    at += strspn(at, " \t");
    return *at == '\0' || strchr(",\"&\n", *at) || is_letter(*at);
}

static bool at_next_unit(const Reader *r, const char *at) {
    const char *before = at;
    while (*at == 'H' && before > r->cards.text && before[-1] == ' ')
        before--;
    return *at == '\0' || (before > r->cards.text && before[-1] == '\n' && *at == 'H' && hp_at_control_statement(at));
}

static void skip_to_next_unit(Reader *r) {
    const char *start = r->at;
    while (!at_next_unit(r, r->at))
        r->at++;
    add_comment(r, start);
    r->depth = 0;
}

// control-statement = "HPAL" { "," ( letter | '"' name '"' | number ) }
static void scan_control_statement(Reader *r) {
    const char *start = r->at;
    bool in_quotes = false;
    bool has_number = false;
    bool is_procedure = false;
    r->at += strlen("HPAL");
    scan_add_named(r->s, TOKEN_SPECIAL, from(r, start), "HPAL");
    const char *options = r->at;
    for (; *r->at && *r->at != '\n' && *r->at != '&'; r->at++) {
        in_quotes ^= *r->at == '"';
        has_number |= !in_quotes && is_digit(*r->at);
        is_procedure |= !in_quotes && to_small_letter(*r->at) == 'p';
    }
    VEC_LAST(&r->s->tokens).integer = is_procedure;
    add_comment(r, options);
    if (has_number)
        diag_restriction(r->s->frontend->diag, span_from(r, start), "control-statement",
                         "numbers in the control statement");
    r->unit = r->s->tokens.count;
}

// Returns true if the `$` at the cursor finishes the unit.
static bool at_final_dollar(Reader *r) {
    if (*r->at != '$' || r->depth <= 0 || at_next_unit(r, scan_skip_layout(r->at + 1)))
        return *r->at == '$';
    r->at++;
    diag_restriction(r->s->frontend->diag, span_from(r, r->at - 1), "dollar-in-comment", "a '$' after an inner END");
    r->at--;
    return false;
}

static void scan_after_end(Reader *r) {
    const char *start = r->at;
    const TokenList *tokens = &r->s->tokens;
    if (--r->depth <= 0 && (tokens->items[r->unit].kind == TOKEN_BEGIN || tokens->items[r->unit].kind == TOKEN_END)) {
        skip_to_next_unit(r);
        return;
    }
    while (*r->at && *r->at != ';' && !at_final_dollar(r) && !(r->depth <= 0 && at_next_unit(r, r->at))) {
        // Small letters are the comment's own, unless the program is written in them.
        if (*r->at == start[-3] - 'E' + 'U' ? is_word(r->at, "UNTIL")
                                            : *r->at == start[-3] && (is_word(r->at, "END") || is_word(r->at, "ELSE")))
            break;
        if (*r->at == '&')
            r->at += strcspn(r->at, "\n");
        else
            r->at = word_end(r->at) > r->at ? word_end(r->at) : r->at + 1;
    }
    if (memchr(start, '&', (size_t)(r->at - start)) || origin(r, r->at) - origin(r, start) != r->at - start)
        add_comment(r, start);
    else if (r->at > start)
        scan_add_end_comment(r->s, from(r, start));
    r->cuts_noted = r->at;
    if (*r->at == ';' && r->depth <= 0) {
        r->at++;
        scan_add(r->s, TOKEN_SEMICOLON, from(r, r->at - 1));
        skip_to_next_unit(r);
    } else if (*r->at == '$') {
        skip_to_next_unit(r);
    }
}

static void scan_comment(Reader *r, const char *start) {
    const char *end = strchr(r->at, ';');
    if (!end)
        scan_error(r->s, from(r, start), "unterminated-comment",
                   "this comment has no ';' in columns 1 to 72 to end it");
    r->at = end ? end + 1 : r->at + strlen(r->at);
    add_comment(r, start);
}

static Token *previous_name(const Reader *r, const char *name) {
    Token *token = scan_previous(r->s) == TOKEN_IDENTIFIER ? &VEC_LAST(&r->s->tokens) : NULL;
    return token && strcmp(token->name, name) == 0 ? token : NULL;
}

// OWN and GOTO are ordinary names. They become the Report's symbols where a name could not stand.
static void revise_previous_name(const Reader *r, TokenKind next) {
    Token *own = previous_name(r, "OWN");
    Token *jump = previous_name(r, "GOTO");
    if (own && (next == TOKEN_INTEGER || next == TOKEN_REAL || next == TOKEN_BOOLEAN || next == TOKEN_ARRAY))
        own->kind = TOKEN_OWN;
    if (jump && (next == TOKEN_IDENTIFIER || next == TOKEN_IF || next == TOKEN_INTEGER_NUMBER)) {
        jump->kind = TOKEN_GOTO;
        diag_restriction(r->s->frontend->diag, jump->span, "goto-as-one-word", "GOTO as one word");
    }
}

static void scan_word(Reader *r) {
    const char *start = r->at;
    r->at = word_end(start);
    char *word = arena_copy(r->arena, start, (size_t)(r->at - start));
    for (char *c = word; *c; c++)
        *c = (char)(is_small_letter(*c) ? *c - 'a' + 'A' : *c);
    if (!starts_with(start, word))
        diag_restriction(r->s->frontend->diag, span_from(r, start), "bad-character", "small letters");
    TokenKind kind = scan_look_up(words, word);
    if (kind == TOKEN_COMMENT) {
        scan_comment(r, start);
        return;
    }
    revise_previous_name(r, kind);
    if (strcmp(word, "TO") == 0 && scan_previous(r->s) == TOKEN_GOTO) {
        VEC_LAST(&r->s->tokens).span.end = span_from(r, start).end;
        return;
    }
    scan_add_named(r->s, kind, from(r, start), word);
    r->depth += kind == TOKEN_BEGIN;
    r->in_format_declaration |= strcmp(word, "FORMAT") == 0;
    if (kind == TOKEN_END)
        scan_after_end(r);
}

static size_t take_digits(Reader *r, Text *digits) {
    size_t count = strspn(r->at, "0123456789");
    text_add(digits, r->at, count);
    r->at += count;
    return count;
}

// number = [ digits ] [ "." [ digits ] ] [ "'" [ sign ] digits ]
static void scan_number(Reader *r) {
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
    revise_previous_name(r, TOKEN_INTEGER_NUMBER);
    scan_add_number(r->s, from(r, start), text_string(&digits));
}

static void add_word_constant(const Reader *r, const char *start, uint32_t word) {
    int64_t value = (int16_t)word;
    scan_add_named(r->s, TOKEN_INTEGER_NUMBER, from(r, start), arena_format(r->arena, "%" PRId64, value))->integer =
        value;
}

static void scan_octal(Reader *r) {
    const char *start = r->at++;
    uint32_t word = 0;
    for (; *r->at >= '0' && *r->at <= '7'; r->at++)
        word = word > UINT16_MAX ? word : word * 8 + (uint32_t)(*r->at - '0');
    if (r->at == start + 1 || is_digit(*r->at)) {
        r->at += strspn(r->at, "0123456789");
        scan_error(r->s, from(r, start), "bad-octal", "only digits from 0 to 7 can follow '@'");
    } else if (word > UINT16_MAX) {
        scan_error(r->s, from(r, start), "octal-too-big", "this number is too big: the greatest is @177777");
    } else {
        add_word_constant(r, start, word);
    }
}

// The first character of a constant may itself be a quote. After CODE, the quotes hold the name of a C function.
static void scan_quoted(Reader *r) {
    const char *start = r->at++;
    r->at += *r->at == '"';
    r->at += strcspn(r->at, "\"\n");
    Bytes text = {start + 1, (size_t)(r->at - start - 1)};
    bool is_closed = *r->at == '"';
    r->at += is_closed;
    uint32_t word = 0;
    for (size_t i = 0; i < text.length; i++)
        word = word << 8 | (unsigned char)text.bytes[i];
    if (is_closed && scan_previous(r->s) == TOKEN_CODE)
        scan_add_string(r->s, from(r, start), (Bytes){arena_copy(r->arena, text.bytes, text.length), text.length});
    else if (is_closed && text.length <= 2 && (word & 0x8080) == 0)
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

static void scan_format(Reader *r, const char *start) {
    const char *text = ++r->at;
    HpItem item = {0};
    for (int depth = 0; depth >= 0; depth += (item.kind == HP_OPEN) - (item.kind == HP_CLOSE)) {
        r->at = algol_hp_format_item(r->at, &item);
        bool at_semicolon = item.kind == HP_UNKNOWN && r->at[-1] == ';';
        if (at_semicolon || item.kind == HP_END_OF_TEXT) {
            r->at -= at_semicolon;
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

static void scan_sign(Reader *r) {
    const char *start = r->at++;
    TokenKind kind = scan_look_up(signs, (char[]){*start, '\0'});
    const char *next = scan_skip_layout(r->at);
    if (kind == TOKEN_IDENTIFIER) {
        while ((*r->at & 0xC0) == 0x80)
            r->at++;
        r->s->at = origin(r, start);
        scan_reject_character(r->s);
    } else if (kind == TOKEN_NOT_EQUAL && *next == '(' &&
               (scan_previous(r->s) == TOKEN_COMMA || scan_previous(r->s) == TOKEN_OPEN)) {
        r->at = next;
        scan_format(r, start);
    } else if (*next == '=' && (kind == TOKEN_COLON || kind == TOKEN_LESS || kind == TOKEN_GREATER)) {
        r->at = next + 1;
        kind = kind == TOKEN_COLON ? TOKEN_BECOMES : (kind == TOKEN_LESS ? TOKEN_NOT_GREATER : TOKEN_NOT_LESS);
        scan_add(r->s, kind, from(r, start));
    } else {
        r->in_format_declaration &= kind != TOKEN_SEMICOLON;
        scan_add(r->s, kind, from(r, start));
    }
}

static void scan_next(Reader *r) {
    const char *start = r->at;
    char c = *start;
    if (is_layout(c)) {
        r->at++;
        if (c == '\t')
            diag_restriction(r->s->frontend->diag, span_from(r, start), "bad-character", "a tab");
    } else if (c == '&') {
        r->at += strcspn(start, "\n");
        add_comment(r, start);
        r->cuts_noted += *r->at == '\n';
    } else if (r->depth == 0 && (r->s->tokens.count == 0 ? hp_at_control_statement(start) : at_next_unit(r, start))) {
        scan_control_statement(r);
    } else if (c == '$' && r->depth == 0 && r->s->tokens.count > r->unit) {
        skip_to_next_unit(r);
    } else if (is_letter(c)) {
        scan_word(r);
    } else if (is_digit(c) || c == '\'' || (c == '.' && is_digit(start[1]))) {
        scan_number(r);
    } else if (c == '@') {
        scan_octal(r);
    } else if (c == '"') {
        scan_quoted(r);
    } else if (c == '(' && r->in_format_declaration) {
        scan_format(r, start);
    } else {
        scan_sign(r);
    }
}

void hp_scan(Scanner *s) {
    Reader r = {.s = s, .arena = s->frontend->arena, .cards = hp_read_cards(s->frontend->arena, s->source)};
    r.at = r.cuts_noted = r.cards.text;
    while (*r.at && !diag_is_full(s->frontend->diag)) {
        scan_next(&r);
        note_cuts(&r);
    }
    s->at = s->source->text + s->source->length;
}
