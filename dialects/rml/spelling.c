// The conventions of RML ALGOL: key words in quotes among capitals, key words in capitals among small letters, and the
// first of these with the signs that a TRS-80 could type. Key words are written in full, however they were spelled.
#include "dialects/rml/rml.h"
#include "frontend/convert/respell.h"

#include <string.h>

static const Spelling symbols[] = {
    {"*", TOKEN_TIMES},
    {"%", TOKEN_DIVIDE},
    {"^", TOKEN_POWER},
    {"<=", TOKEN_NOT_GREATER},
    {">=", TOKEN_NOT_LESS},
    {"#", TOKEN_NOT_EQUAL},
    {"not", TOKEN_NOT},
    {"and", TOKEN_AND},
    {"or", TOKEN_OR},
    {"implies", TOKEN_IMPLIES},
    {"equivalent", TOKEN_EQUIVALENT},
    {NULL, 0},
};

static const Spelling trs80_symbols[] = {
    {"<<", TOKEN_OPEN_SUBSCRIPT}, {">>", TOKEN_CLOSE_SUBSCRIPT}, {"@", TOKEN_POWER}, {NULL, 0}};

static const Convention conventions[] = {
    {"quoted", {.open = "'", .close = "'", .capitals = true}, NULL, "E", NULL, NULL},
    {"capitals", {.capitals = true}, NULL, "e", NULL, NULL},
    {"trs80", {.open = "'", .close = "'", .capitals = true}, trs80_symbols, "E", NULL, NULL},
    {0},
};

static bool is_quoted(const Writer *w) {
    return w->convention->words.open != NULL;
}

static bool was_quoted(const Writer *w) {
    VEC_EACH(piece, &w->pieces->list)
        if (piece.kind == PIECE_TOKEN)
            return *piece.text.bytes == '\'';
    return false;
}

static void write_in_case_of_names(Writer *w, Bytes text) {
    char *copy = arena_copy(w->frontend->arena, text.bytes, text.length);
    for (char *c = copy; *c; c++)
        *c = is_quoted(w) && is_letter(*c) ? (char)(to_small_letter(*c) - 'a' + 'A') : to_small_letter(*c);
    respell_word(w, (Bytes){copy, text.length});
}

static void write_identifier(Writer *w, const Piece *piece) {
    write_in_case_of_names(w, piece->text);
}

// &^C is &@C on the TRS-80.
static bool write_control_character(Writer *w, const Piece *piece) {
    const char *text = piece->text.bytes;
    if (piece->text.length != 3 || text[0] != '&' || (text[1] != '^' && text[1] != '@') || !is_letter(text[2]))
        return false;
    respell_word(w, (Bytes){(char[]){'&', w->convention->symbols ? '@' : '^', text[2]}, 3});
    return true;
}

// Respells the key word that a text begins with, if any, and returns the rest. `meant` is its full spelling, if known.
static Bytes write_marked_word(Writer *w, Bytes text, const char *meant) {
    bool has_quotes = text.length > 0 && *text.bytes == '\'';
    Text word = {.arena = w->frontend->arena};
    size_t at = has_quotes;
    for (; at < text.length && (has_quotes ? text.bytes[at] != '\'' : is_capital(text.bytes[at])); at++)
        if (is_letter(text.bytes[at]))
            text_add_byte(&word, to_small_letter(text.bytes[at]));
    if (word.length == 0 || (has_quotes && at == text.length))
        return text;
    respell_keyword(w, meant && strncmp(word.bytes, meant, 2) == 0 ? meant : word.bytes);
    return bytes_from(text, at + has_quotes);
}

static size_t length_of_string(Bytes text) {
    size_t at = 1;
    while (at < text.length && text.bytes[at] != '"')
        at += text.bytes[at] == '*' || text.bytes[at] == '^' ? 2 : 1;
    return at < text.length ? at + 1 : text.length;
}

// For what the scanner makes no tokens of: LIBRARY and its name, and code that is switched off. It ends at FINISH.
static void write_unscanned(Writer *w, Bytes text, bool has_names) {
    bool capitals_are_words = !has_names || !was_quoted(w);
    while (text.length > 0) {
        char c = *text.bytes;
        bool is_finish = starts_with(text.bytes + (c == '\''), "FI") || starts_with(text.bytes, "'fi");
        Bytes rest =
            c == '\'' || capitals_are_words ? write_marked_word(w, text, is_finish ? "finish" : "library") : text;
        size_t length = c == '"' ? length_of_string(text) : 1U + (c == '&' && text.length > 1);
        if (rest.length < text.length && is_finish) {
            respell_word(w, rest);
            return;
        }
        if (rest.length == text.length && is_letter(c)) {
            while (length < text.length && (is_small_letter(text.bytes[length]) || is_digit(text.bytes[length]) ||
                                            (!capitals_are_words && is_capital(text.bytes[length]))))
                length++;
            write_in_case_of_names(w, (Bytes){text.bytes, length});
        } else if (rest.length == text.length) {
            respell_copy(w, (Bytes){text.bytes, length});
        }
        text = rest.length < text.length ? rest : bytes_from(text, length);
    }
}

static void write_gap(Writer *w, const Piece *piece) {
    write_unscanned(w, piece->text, false);
}

// Capitals after END would be key words in the new convention, and some would end the comment.
static void write_comment(Writer *w, const Piece *piece) {
    const char *letters = piece->text.bytes + (*piece->text.bytes == '\'');
    if (piece->kind == PIECE_END_COMMENT && was_quoted(w) && !is_quoted(w))
        write_in_case_of_names(w, piece->text);
    else if (piece->kind == PIECE_END_COMMENT)
        respell_word(w, piece->text);
    else if (starts_with(letters, "CC"))
        write_unscanned(w, piece->text, true);
    else
        respell_word(w, write_marked_word(w, piece->text, "comment"));
}

const Conventions rml_conventions = {
    .conventions = conventions,
    .symbols = symbols,
    .has_words_in_gaps = true,
    .token = write_control_character,
    .identifier = write_identifier,
    .comment = write_comment,
    .gap = write_gap,
};
