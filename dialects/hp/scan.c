// The scanner of HP ALGOL. It reads the cards (cards.c), and gives each token its span in the source.
//
// A tape holds units, each after a control statement. Nothing between the end of one and the next control statement
// is read, so the scanner counts BEGINs and ENDs.
#include "dialects/hp/reader.h"

#include <string.h>
#include <strings.h>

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

static void add_comment(Reader *r, const char *start) {
    if (scan_skip_layout(start) < r->at)
        scan_add_comment(r->s, from(r, scan_skip_layout(start)));
    r->cuts_noted = r->at;
}

// True if a line, from `cut` to `end`, has signs that a sequence number would not, and is no `&` comment.
static bool looks_like_program(const char *cut, const char *end) {
    return *cut != '&' && cut + strcspn(cut, ";,:=()[]$\"\n") < end;
}

// What stands beyond column 72 is a comment. It draws a warning unless it could be a sequence number.
static void note_cut(const Reader *r, const char *line_end) {
    Scanner *s = r->s;
    const char *cut = scan_skip_layout(origin_end(r, line_end - 1));
    s->at = origin(r, line_end);
    if (cut >= s->at)
        return;
    Span span = scan_span(s, cut);
    bool is_inside_token = s->tokens.count > 0 && VEC_LAST(&s->tokens).span.end > span.start;
    if (!is_inside_token)
        scan_add_comment(s, cut);
    if (looks_like_program(cut, s->at))
        diag_warning(s->frontend->diag, span, "beyond-last-column",
                     "this is not read, because it stands beyond column 72");
}

static void note_cuts(Reader *r) {
    for (; r->cuts_noted < r->at; r->cuts_noted++)
        if (*r->cuts_noted == '\n')
            note_cut(r, r->cuts_noted);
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

// True if only blanks stand between the end of an earlier line and `at`.
static bool opens_later_line(const Reader *r, const char *at) {
    while (at > r->cards.text && at[-1] == ' ')
        at--;
    return at > r->cards.text && at[-1] == '\n';
}

// True at the end of the tape too. Only a control statement in capitals counts here, since this may be prose.
static bool at_next_unit(const Reader *r, const char *at) {
    if (*at == '\0')
        return true;
    return *at == 'H' && opens_later_line(r, at) && hp_at_control_statement(at);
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
        if (*r->at == '"')
            in_quotes = !in_quotes;
        else if (!in_quotes && is_digit(*r->at))
            has_number = true;
        else if (!in_quotes && to_capital(*r->at) == 'P')
            is_procedure = true;
    }
    VEC_LAST(&r->s->tokens).integer = is_procedure ? HP_OPTION_P : 0;
    add_comment(r, options);
    if (has_number)
        diag_restriction(r->s->frontend->diag, span_from(r, start), "control-statement",
                         "numbers in the control statement");
    r->unit = r->s->tokens.count;
}

// True if there is a `$` at the cursor that finishes the unit. After an inner END it does so only if nothing follows.
static bool at_final_dollar(Reader *r) {
    if (*r->at != '$')
        return false;
    if (r->depth <= 0 || at_next_unit(r, scan_skip_layout(r->at + 1)))
        return true;
    r->at++;
    diag_restriction(r->s->frontend->diag, span_from(r, r->at - 1), "dollar-in-comment", "a '$' after an inner END");
    r->at--;
    return false;
}

// Only a word in the same letter case as the END counts, so the comment in "END of the else part" goes on.
static bool is_closing_word(const char *at, const char *end_word) {
    if (is_capital(*at) != is_capital(*end_word))
        return false;
    return is_word(at, "END") || is_word(at, "ELSE") || is_word(at, "UNTIL");
}

static bool ends_end_comment(Reader *r, const char *end_word) {
    if (*r->at == '\0' || *r->at == ';' || at_final_dollar(r))
        return true;
    if (r->depth <= 0 && at_next_unit(r, r->at))
        return true;
    return is_closing_word(r->at, end_word);
}

static void scan_end_comment(Reader *r, const char *end_word) {
    const char *start = r->at;
    while (!ends_end_comment(r, end_word)) {
        if (*r->at == '&')
            r->at += strcspn(r->at, "\n");
        else if (is_letter(*r->at) || is_digit(*r->at))
            r->at = word_end(r->at);
        else
            r->at++;
    }
    // The check for a forgotten semicolon reads the source, and would be misled by what the original never saw.
    bool has_line_comment = memchr(start, '&', (size_t)(r->at - start));
    bool differs_from_source = origin(r, r->at) - origin(r, start) != r->at - start;
    if (has_line_comment || differs_from_source)
        add_comment(r, start);
    else if (r->at > start)
        scan_add_end_comment(r->s, from(r, start));
    r->cuts_noted = r->at;
}

// A program ends at its last END. A unit that is a procedure goes on to the `;` after that.
static void scan_after_end(Reader *r, const char *end_word) {
    r->depth--;
    TokenKind first = r->s->tokens.items[r->unit].kind;
    bool is_procedure = first != TOKEN_BEGIN && first != TOKEN_END;
    if (r->depth <= 0 && !is_procedure) {
        skip_to_next_unit(r);
        return;
    }
    scan_end_comment(r, end_word);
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
void hp_revise_previous_name(const Reader *r, TokenKind next) {
    Token *own = previous_name(r, "OWN");
    Token *jump = previous_name(r, "GOTO");
    bool opens_declaration = token_is_type(next) || next == TOKEN_ARRAY;
    bool opens_jump_target = next == TOKEN_IDENTIFIER || next == TOKEN_IF || next == TOKEN_INTEGER_NUMBER;
    if (own && opens_declaration)
        own->kind = TOKEN_OWN;
    if (jump && opens_jump_target) {
        jump->kind = TOKEN_GOTO;
        diag_restriction(r->s->frontend->diag, jump->span, "goto-as-one-word", "GOTO as one word");
    }
}

static void scan_word(Reader *r) {
    const char *start = r->at;
    r->at = word_end(start);
    char *word = arena_copy(r->arena, start, (size_t)(r->at - start));
    for (char *c = word; *c; c++)
        *c = to_capital(*c);
    if (!starts_with(start, word))
        diag_restriction(r->s->frontend->diag, span_from(r, start), "bad-character", "small letters");
    TokenKind kind = scan_look_up(words, word);
    if (kind == TOKEN_COMMENT) {
        scan_comment(r, start);
        return;
    }
    hp_revise_previous_name(r, kind);
    if (strcmp(word, "TO") == 0 && scan_previous(r->s) == TOKEN_GOTO) {
        VEC_LAST(&r->s->tokens).span.end = span_from(r, start).end;
        return;
    }
    scan_add_named(r->s, kind, from(r, start), word);
    if (kind == TOKEN_BEGIN)
        r->depth++;
    else if (kind == TOKEN_END)
        scan_after_end(r, start);
    else if (strcmp(word, "FORMAT") == 0)
        r->in_format_declaration = true;
}

// The symbol that a sign makes with an `=` after it; TOKEN_ERROR if there is none.
static TokenKind with_equals(TokenKind sign) {
    switch (sign) {
    case TOKEN_COLON: return TOKEN_BECOMES;
    case TOKEN_LESS: return TOKEN_NOT_GREATER;
    case TOKEN_GREATER: return TOKEN_NOT_LESS;
    default: return TOKEN_ERROR;
    }
}

// `#` means "not equal" after an operand. At the start of a parameter, `#(` opens a format.
static bool at_start_of_parameter(const Reader *r) {
    return scan_previous(r->s) == TOKEN_COMMA || scan_previous(r->s) == TOKEN_OPEN;
}

static void scan_sign(Reader *r) {
    const char *start = r->at++;
    TokenKind kind = scan_look_up(signs, (char[]){*start, '\0'});
    const char *next = scan_skip_layout(r->at);
    if (kind == TOKEN_IDENTIFIER) {
        while (is_continuation_byte(*r->at))
            r->at++;
        r->s->at = origin(r, start);
        scan_reject_character(r->s);
    } else if (*start == '#' && *next == '(' && at_start_of_parameter(r)) {
        r->at = next;
        hp_scan_format(r, start);
    } else if (*next == '=' && with_equals(kind) != TOKEN_ERROR) {
        r->at = next + 1;
        scan_add(r->s, with_equals(kind), from(r, start));
    } else {
        if (kind == TOKEN_SEMICOLON)
            r->in_format_declaration = false;
        scan_add(r->s, kind, from(r, start));
    }
}

// The first control statement of a tape need not open a line, nor be in capitals.
static bool at_start_of_unit(const Reader *r) {
    if (r->depth != 0)
        return false;
    return r->s->tokens.count == 0 ? hp_at_control_statement(r->at) : at_next_unit(r, r->at);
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
        r->cuts_noted = skip_optional(r->at, '\n'); // what this line has beyond column 72 is part of the comment
    } else if (at_start_of_unit(r)) {
        scan_control_statement(r);
    } else if (c == '$' && r->depth == 0 && r->s->tokens.count > r->unit) {
        skip_to_next_unit(r);
    } else if (is_letter(c)) {
        scan_word(r);
    } else if (is_digit(c) || c == '\'' || (c == '.' && is_digit(start[1]))) {
        hp_scan_number(r);
    } else if (c == '@') {
        hp_scan_octal(r);
    } else if (c == '"') {
        hp_scan_quoted(r);
    } else if (c == '(' && r->in_format_declaration) {
        hp_scan_format(r, start);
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
